"""The triangulated maximally filtered graph: a planar skeleton of a correlation matrix."""

import itertools

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.ties import has_ties, tie_strengths
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress, spans
from graphs.wording import in_a_list
from reducers.catalogue import Algorithm, Need, Outcome
from reducers.shedding.narration import EDGES_KEPT, opening
from reducers.shedding.paper import with_values
from reducers.steps import Step
from reducers.values import TIES, if_all_equal

MAX_NODES = 5000  # whose matrix takes 200 MB


def tmfg(graph: Graph, *, seed: int) -> Outcome:
    """Start from four nodes, and keep putting into a triangle the node most tied to its corners."""
    if graph.n <= 4:
        return Outcome(graph.replace(notes=()))
    edges = find_edges(graph.edges, triangulation(graph), graph.n)
    notes = if_all_equal(graph, "TMFG", "it goes by the order of the nodes")
    if absent := int((edges < 0).sum()):
        notes.append(
            f"TMFG is meant for a full matrix. Of the {len(edges):,} pairs that it chose, "
            f"{absent:,} are no edge here, and are left out."
        )
    return Outcome(graph.with_edges(edges[edges >= 0]), tuple(notes))


@remembered
def triangulation(graph: Graph) -> Ints:
    """3n − 6 pairs. The first four nodes have the most strength in edges above the mean."""
    n, strengths = graph.n, tie_strengths(graph)
    ties, (u, v) = np.zeros((n, n)), graph.edges.T
    ties[u, v] = ties[v, u] = strengths
    above = np.repeat(strengths * (strengths > 2 * strengths.sum() / n**2), 2)
    first = np.argsort(-np.bincount(graph.edges.ravel(), above, n), kind="stable")[:4]
    faces, pairs = np.zeros((2 * n - 4, 3), np.int64), np.zeros((3 * n - 6, 2), np.int64)
    faces[:4], pairs[:6] = (list(itertools.combinations(first, size)) for size in (3, 2))
    waiting = np.setdiff1d(np.arange(n), first)
    best, gain = np.full(len(faces), -1), np.full(len(faces), np.inf)
    placed = np.isin(np.arange(n), first)
    for span in spans(n - 4, 200):
        report_progress(span[0] / n, "Triangulating")
        _insert(ties, *span, waiting, placed, faces, best, gain, pairs)
    return frozen(pairs)


@kernel
def _insert(
    ties: Floats,
    first: int,
    last: int,
    waiting: Ints,
    placed: Mask,
    faces: Ints,
    best: Ints,
    gain: Floats,
    pairs: Ints,
) -> None:
    """A face's gain can only fall, so its best node is sought again only when the face leads."""
    for step in range(first, last):
        count, left = 4 + 2 * step, len(waiting) - step
        face = int(gain[:count].argmax())
        while best[face] < 0 or placed[best[face]]:
            best[face], gain[face] = _best_node(ties, faces[face], waiting[:left])
            face = int(gain[:count].argmax())
        node, a, b, c = best[face], faces[face, 0], faces[face, 1], faces[face, 2]
        placed[node] = True
        for at in range(left - 1):
            waiting[at] = waiting[at + (waiting[at] >= node)]
        for k, (new, u, v) in enumerate(((face, a, b), (count, c, a), (count + 1, b, c))):
            pairs[6 + 3 * step + k, 0], pairs[6 + 3 * step + k, 1] = u, node
            faces[new, 0], faces[new, 1], faces[new, 2] = u, v, node
            best[new], gain[new] = -1, np.inf


@kernel
def _best_node(ties: Floats, face: Ints, waiting: Ints) -> tuple[int, float]:
    best, gain = -1, -1.0
    for node in waiting:
        offer = ties[face[0], node] + ties[face[1], node] + ties[face[2], node]
        if offer > gain:
            best, gain = node, offer
    return best, gain


def _too_large(graph: Graph) -> str | None:
    said = (
        f"TMFG takes up to {MAX_NODES:,} nodes, and this graph has {graph.n:,}. Use LANS instead."
    )
    return said if graph.n > MAX_NODES else None


def _narrate(reduction: Reduction) -> list[Step]:
    graph = reduction.original
    if graph.n <= 4:
        return [opening(graph)]
    pairs, count = triangulation(graph), 0
    steps: list[Step] = []
    for part in np.split(pairs, range(6, len(pairs), 3)):
        edge_ids = find_edges(graph.edges, part, graph.n)
        edges, (*corners, node) = edge_ids[edge_ids >= 0].tolist(), [*part[:, 0], part[0, 1]]
        said = (
            "It starts with the four most strongly tied nodes, which make four triangles. The "
            "others will join one at a time, each inside a triangle."
        )
        if steps:
            names = in_a_list([graph.labels[corner] for corner in corners])
            said = (
                f"Of the nodes still outside, {graph.labels[node]} has the strongest ties to a "
                f"triangle, that of {names}, so it keeps its edges to those three."
            )
        if absent := len(part) - len(edges):
            said += f" The graph lacks {absent} of these {len(part)} edges."
        count += len(edges)
        steps.append(Step(said, count, with_values(graph, edges)))
    return steps


ENTRY = Algorithm(
    name="tmfg",
    title="TMFG",
    gloss="a planar mesh of strong ties",
    family="shedding",
    summary="Builds a planar mesh of triangles from the strongest ties. For correlation matrices.",
    use="Use it to draw a matrix of correlations or similarities.",
    citation=(
        "Massara, Di Matteo and Aste. Network filtering for big data: triangulated maximally "
        "filtered graph. Journal of Complex Networks, 2016."
    ),
    parameters=(),
    run=tmfg,
    objective=EDGES_KEPT,
    narrate=_narrate,
    needs=(Need(f"at most {MAX_NODES:,} nodes", _too_large),),
    values=TIES,
    listed_for=has_ties,
    exact_budget=False,
)
