"""What a reduction did to the distances between its terminals."""

from dataclasses import dataclass

import numpy as np

from graphs import Graph, InputError, Reduction
from graphs.kernels.canonical import linked_count
from graphs.kernels.components import components
from graphs.kernels.dijkstra import Search
from graphs.kernels.dijkstra_pairs import Pairs, stretches, without_rounding
from graphs.runtime.arrays import Floats, Ints, frozen
from metrics.aligned import remaining_in_order
from metrics.score import per_reduction

_SEARCH_WORK = 30_000_000  # nodes and edges visited on one side, above which sources are sampled
_MOST_EXACT_PAIRS = 20_000_000


@dataclass(frozen=True)
class TerminalDistances:
    """The distances of the terminal pairs that the original connects."""

    pairs: Ints  # (q, 2) indices into the reduction's terminals
    before: Floats
    after: Floats
    sampled: str | None = None
    mean_error: float | None = None  # one standard error of the mean stretch, if it is sampled

    @property
    def stretch(self) -> Floats:
        """After over before; infinite for a pair that was at distance 0 and no longer is."""
        return stretches(self.before, self.after)


def terminal_distances(reduction: Reduction, exact: bool = False) -> TerminalDistances:
    """Each connected terminal pair's distance on both sides, or a sample if there are very many."""
    return _terminal_distances(reduction, exact)


@per_reduction
def _terminal_distances(reduction: Reduction, exact: bool) -> TerminalDistances:
    sides, k = (reduction.original, reduction.reduced), len(reduction.terminals)
    # Sized by the original alone, so that every algorithm is scored on the same pairs.
    searches = _SEARCH_WORK // (linked_count(sides[0]) + sides[0].m + 1)
    pairs = Pairs(k, k, _MOST_EXACT_PAIRS) if exact else Pairs(k, searches)
    order = np.arange(k)
    if pairs.sampled:
        places = np.argsort(remaining_in_order(reduction))
        order = np.argsort(places[_nodes(reduction.reduced, reduction.terminals)])
    before, after = (pairs.distances(g, _nodes(g, reduction.terminals)[order]) for g in sides)
    joined = np.isfinite(before)
    before, after = before[joined], without_rounding(before, after)[joined]
    error = pairs.error_of_mean(joined, stretches(before, after)) if pairs.sampled else None
    return TerminalDistances(
        frozen(np.sort(order[pairs.ends[joined]])),
        frozen(before),
        frozen(after),
        pairs.sampled,
        error,
    )


def unconnected_pairs(reduction: Reduction) -> int:
    """The terminal pairs that have no path between them in the original."""
    graph, k = reduction.original, len(reduction.terminals)
    together = np.bincount(components(graph)[_nodes(graph, reduction.terminals)])
    return (k * k - int((together * together).sum())) // 2


def shortest_path(graph: Graph, a_label: str, b_label: str) -> tuple[list[int], float] | None:
    """The nodes of a shortest path from a to b and its length, or None if there is no path.

    Edges count 1 unless the graph has lengths. Of equal paths it takes the one that SPT keeps.
    """
    a, b = ends = _nodes(graph, (a_label, b_label))
    tree = Search(graph, ends, break_ties=True).tree([a], "Finding the shortest path")
    if np.isinf(tree.distance[b]):
        return None
    path = [int(b)]
    while path[-1] != a:
        path.append(int(graph.edges[tree.via[path[-1]]].sum()) - path[-1])
    return path[::-1], float(tree.distance[b])


def _nodes(graph: Graph, labels: tuple[str, ...]) -> Ints:
    if missing := [label for label in labels if label not in graph.index]:
        raise InputError(f"The graph has no node {missing[0]!r}. Choose one of its labels.")
    return np.array([graph.index[label] for label in labels], np.int64)
