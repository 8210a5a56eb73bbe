"""Put a result on the original's own nodes, in its order, with its direction and kind of value."""

import numpy as np

from graphs import Graph
from graphs.base import PLURALS, Meaning
from graphs.errors import Doubt
from graphs.kernels.direction import undirected
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.straight import ruler
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import counted, listed

_ROUNDING = 1e-5  # C++ streams, and so NetworKit, write six digits


def aligned(original: Graph, result: Graph, nodes: Ints) -> tuple[Graph, Graph, list[str]]:
    """Both graphs, and what it took. The result has every node, and its new edges come last."""
    notes: list[str] = []
    if (nodes < 0).any():
        result, nodes = _without_strangers(result, nodes, notes)
    result = Graph(
        original.labels,
        nodes[result.edges],
        result.weights,
        result.meaning,
        directed=result.directed,
    )
    if clash := _clash_of_direction(original, result):
        notes.append(Doubt(f"{clash}, so the two are compared without direction."))
        original, result = undirected(original), undirected(result)
    origins = find_edges(original.edges, result.edges, original.n, original.directed)
    order = np.argsort(np.where(origins < 0, original.m, origins), kind="stable")
    origins, edges = origins[order], result.edges[order]
    edges[origins >= 0] = original.edges[origins[origins >= 0]]
    values = None if result.weights is None else result.weights[order]
    placed = original.replace(edges=edges, weights=None, meaning="none", notes=())
    return original, _with_values(original, placed, origins, values, result.meaning, notes), notes


def _without_strangers(result: Graph, nodes: Ints, notes: list[str]) -> tuple[Graph, Ints]:
    known, strangers = result.with_nodes(nodes >= 0), np.flatnonzero(nodes < 0)
    notes.append(
        Doubt(
            f"Left out, since the original lacks them: {counted(len(strangers), 'node')} "
            f"({listed([result.labels[node] for node in strangers])}) and their "
            f"{counted(result.m - known.m, result.noun)}."
        )
    )
    return known, nodes[nodes >= 0]


def _clash_of_direction(original: Graph, result: Graph) -> str | None:
    if original.directed != result.directed:
        first, second = ("original", "result") if original.directed else ("result", "original")
        return f"The {first} is directed and the {second} is not"
    if not original.directed:
        return None
    new = result.edges[find_edges(original.edges, result.edges, original.n, True) < 0]
    if len(new) and (find_edges(original.edges, new, original.n) >= 0).all():
        return (
            f"The result has {counted(len(new), 'arc')} that the original has only the other way "
            "round, as when a tool has dropped direction"
        )
    return None


def _with_values(
    original: Graph,
    result: Graph,
    origins: Ints,
    values: Floats | None,
    meaning: Meaning,
    notes: list[str],
) -> Graph:
    """Many tools write a weight of 1 where there is none, so such strengths stand for no values."""
    are_absent = values is None or (meaning == "strength" and bool((values == 1).all()))
    if original.weights is None:
        if values is None or are_absent:
            return result
        return result.replace(
            weights=values, meaning=meaning if meaning == "length" else "strength"
        )
    before = np.append(original.weights, np.nan)[origins]
    is_measured = meaning == "length" != original.meaning  # as when paths replace removed nodes
    if values is not None and is_measured and not np.allclose(values, before, _ROUNDING, 0):
        return result.replace(weights=values, meaning=meaning)
    if values is None or (are_absent and (before[origins >= 0] != 1).any()):
        values = _borrowed(original, result, before, notes) if result.m else before
    values = np.where(np.isclose(values, before, _ROUNDING, 0), before, values)
    if original.meaning == "probability" and ((values < 0) | (values > 1)).any():
        return result.replace(weights=values, meaning="strength")
    return result.replace(weights=values, meaning=original.meaning)


def _borrowed(original: Graph, result: Graph, before: Floats, notes: list[str]) -> Floats:
    said = f"The result has no {PLURALS[original.meaning]}, so its edges take the original's."
    if (is_new := np.isnan(before)).any():
        usual = np.median(np.asarray(original.weights)) if original.m else 1.0
        measure = ruler(original) if original.meaning == "length" else None
        new = measure.between(result.edges[is_new]) if measure else np.full(is_new.sum(), usual)
        before[is_new] = np.where(np.isfinite(new), new, usual)
        said += f" A new edge's is {measure.how if measure else f'their median, {usual:g}'}."
    notes.append(said)
    return before
