"""Edge probabilities: checking them, deriving them, and drawing possible worlds from them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType

import numpy as np

from graphs.base import PLURALS, AnyGraph, BaseGraph
from graphs.errors import InputError
from graphs.kernels.direction import undirected
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.triangles import edge_triangles
from graphs.runtime.arrays import Floats, Mask
from graphs.runtime.draws import scrambled


def why_not_probabilities(graph: BaseGraph) -> str | None:
    """The cause and the way out if the edges have no probabilities, else None."""
    if graph.weights is None:
        return (
            "This graph's edges have no probabilities. Choose a graph that has them, or derive "
            "them from neighbourhood overlap or at random."
        )
    if graph.meaning == "probability":
        return None
    way_out = "Derive probabilities" if _outside(graph).any() else "Read them so, or derive some"
    kind = PLURALS[graph.meaning]
    return f"This graph's edge values are read as {kind}, not probabilities. {way_out}."


def why_out_of_range(graph: BaseGraph) -> str | None:
    """The cause and the way out if a value lies outside [0, 1], else None."""
    outside = np.flatnonzero(_outside(graph))
    if graph.weights is None or len(outside) == 0:
        return None
    u, v = (graph.labels[node] for node in graph.edges[outside[0]])
    others = f" ({len(outside):,} edges lie outside that range)" if len(outside) > 1 else ""
    return (
        f"The edge {u} – {v} has the value {graph.weights[outside[0]]:.15g}, but a probability "
        f"lies between 0 and 1{others}. Correct the file, or rescale the values to fit."
    )


def _outside(graph: BaseGraph) -> Mask:
    values = np.zeros(0) if graph.weights is None else graph.weights
    return ~((values >= 0) & (values <= 1))


def probabilities(graph: BaseGraph) -> Floats:
    """Each edge's probability, or an InputError if the graph has none."""
    if graph.weights is None or graph.meaning != "probability":
        raise InputError(why_not_probabilities(graph))
    return graph.weights


def entropy_of(chances: Floats) -> float:
    """H in bits: edges are independent, so it is the sum of their own entropies."""
    outcomes = np.concatenate((chances, 1 - chances))
    possible = outcomes[outcomes > 0]
    return abs(float((possible * np.log2(possible)).sum()))


def possible_world(graph: BaseGraph, seed: int) -> Mask:
    """The edges that exist in one random world.

    An edge's draw depends only on `seed` and the numbers of its two nodes. So a graph and its
    reduction share their luck, and an edge whose probability rose exists whenever it did before.
    """
    return possible_worlds(graph, seed, 1)[0]


def possible_worlds(graph: BaseGraph, first_seed: int, count: int) -> Mask:
    """[i] = `possible_world(graph, first_seed + i)`."""
    u, v = graph.edges.astype(np.uint64).T
    pairs = scrambled(np.minimum(u, v) << np.uint64(32) | np.maximum(u, v))
    seeds = scrambled(~(np.arange(count, dtype=np.uint64) + np.uint64(first_seed % 2**64)))
    draws = scrambled(seeds[:, None] + pairs) >> np.uint64(11)
    return draws.view(np.int64) < probabilities(graph) * 2.0**53


@dataclass(frozen=True)
class Method:
    """A way to get probabilities. `compute(graph, seed)` returns them, and how in words."""

    title: str
    help: str
    needs: str
    suits: Callable[[BaseGraph], bool] = field(repr=False)
    compute: Callable[[BaseGraph, int], tuple[Floats, str]] = field(repr=False)


def available(graph: BaseGraph) -> list[str]:
    """The `METHODS` that suit `graph`, those that use its own values first."""
    return [name for name, method in METHODS.items() if method.suits(graph)]


def derive(graph: AnyGraph, method: str, seed: int = 0) -> AnyGraph:
    """`graph` with probabilities made by one of `METHODS`, and a note that says so."""
    if method not in available(graph):
        cause = f"There is no way to derive probabilities called {method!r}."
        if method in METHODS:
            cause = f"Deriving probabilities by {method!r} needs {METHODS[method].needs}."
        raise InputError(f"{cause} Choose from {', '.join(available(graph))}.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"seed must be a whole number of at least 0, not {seed!r}.")
    values, how = METHODS[method].compute(graph, seed)
    note = f"The probabilities were derived, not measured: {how}."
    return graph.replace(weights=values, meaning="probability", notes=(*graph.notes, note))


def _values(graph: BaseGraph, *meanings: str) -> Floats:
    """The edge values if they have one of `meanings`, else none."""
    return graph.weights if graph.weights is not None and graph.meaning in meanings else np.zeros(0)


def _from_strengths(graph: BaseGraph, seed: int) -> tuple[Floats, str]:
    sizes = np.abs(_values(graph, "strength"))
    shares = sizes / sizes.max()  # the plain mean could overflow
    mean = shares.mean() * sizes.max()
    how = f"1 − exp(−s / {mean:.4g}) for a strength of size s, where {mean:.4g} is their mean"
    return -np.expm1(-shares / shares.mean()), how


def _rescaled(graph: BaseGraph, seed: int) -> tuple[Floats, str]:
    values = _values(graph, "strength", "probability")
    low, high = min(values.min(), 0.0), max(values.max(), 0.0)
    how = f"each value was divided by the largest, {high:g}"
    if low < 0:
        how = f"the values were mapped linearly, {low:g} to 0 and {high:g} to 1"
    return (values / 2 - low / 2) / (high / 2 - low / 2), how  # halves cannot overflow


def _from_overlap(graph: BaseGraph, seed: int) -> tuple[Floats, str]:
    pairs = undirected(graph)
    both, shared = pairs.degrees[graph.edges].sum(axis=1), edge_triangles(pairs)
    shared = shared[find_edges(pairs.edges, graph.edges, graph.n)] if graph.directed else shared
    how = "each is the overlap (Jaccard) of its two ends' neighbourhoods, the ends included"
    return (shared + 2) / (both - shared), how


def _at_random(graph: BaseGraph, seed: int) -> tuple[Floats, str]:
    how = f"each was drawn uniformly between 0 and 1 with seed {seed}, and says nothing of the data"
    return 1 - np.random.default_rng(seed).random(graph.m), how


METHODS: Mapping[str, Method] = MappingProxyType(
    {
        "strengths": Method(
            "From strengths",
            "A stronger edge is likelier; one of average strength gets 0.63.",
            "edge strengths that are not all 0",
            lambda graph: bool(_values(graph, "strength").any()),
            _from_strengths,
        ),
        "rescale": Method(
            "Rescale the values",
            "Shrinks the values linearly until all lie between 0 and 1.",
            "strengths or probabilities of which some lie outside 0 to 1",
            lambda graph: (
                graph.meaning in ("strength", "probability") and bool(_outside(graph).any())
            ),
            _rescaled,
        ),
        "overlap": Method(
            "From neighbourhood overlap",
            "An edge is likelier the more of their neighbours its two ends share.",
            "nothing",
            lambda graph: True,
            _from_overlap,
        ),
        "random": Method(
            "At random",
            "Seeded random probabilities, only for trying the methods out.",
            "nothing",
            lambda graph: True,
            _at_random,
        ),
    }
)
