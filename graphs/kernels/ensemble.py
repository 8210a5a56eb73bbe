"""Many runs of the Louvain method, since one is too noisy to measure anything by."""

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.canonical import canonical, canonical_order, linked_count
from graphs.kernels.direction import undirected
from graphs.kernels.louvain_level import (
    Rows,
    draw_order,
    lay_out,
    merge,
    room_for,
    rows_from,
    settle,
)
from graphs.kernels.ties import attraction
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.draws import draw_below, new_state
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import called_off, in_parallel, spans

_EDGES_A_PIECE = 25_000


def run_count(graph: BaseGraph) -> int:
    """More on a small graph, where a run costs little and a few nodes sway it."""
    affordable = min(2_500_000 // (graph.m + 1), 100_000 // (linked_count(graph) + 1))
    return 5 if graph.m > 1_000_000 else min(max(affordable, 10), 64)


def partitions(graph: BaseGraph, seed: int = 0) -> Ints:
    """[run, node] = its community. Neither the order of the nodes nor their names play a part."""
    linked = linked_count(graph)
    communities = np.tile(np.arange(graph.n, dtype=np.int32), (run_count(graph), 1))
    communities[:, :linked] = louvain_runs(canonical(graph), run_count(graph), seed)
    return communities[:, np.argsort(canonical_order(graph))]


def between_shares(graph: BaseGraph, runs: Ints) -> Floats:
    """For each run, the share of the strength, or of the edges, that lies between communities."""
    ties = attraction(graph)
    return _between(graph.edges, ties, runs) / (ties.sum() or 1)


@remembered
def louvain_runs(graph: BaseGraph, count: int, seed: int) -> Ints:
    """`partitions` of the graph as it is numbered."""
    return frozen(unremembered_runs(undirected(graph), count, seed))


def unremembered_runs(graph: BaseGraph, count: int, seed: int) -> Ints:
    """`louvain_runs` of an undirected graph that will not be seen again."""
    start, neighbours, edge_ids = graph.adjacency
    # In single precision, a change of unit cannot tip a near tie.
    rows = rows_from(start, neighbours, attraction(graph).astype(np.float32).take(edge_ids))
    states = np.random.default_rng(seed).integers(0, 2**63, (count, 1), np.uint64)
    runs = np.empty((count, graph.n), np.int32)

    def run(span: tuple[int, int]) -> None:
        some = slice(*span)
        _louvain(rows, room_for(rows), room_for(rows), states[some], runs[some], called_off())

    pieces = spans(count, _EDGES_A_PIECE // (graph.m + 1))
    list(in_parallel(run, pieces, "Finding communities", 50 * graph.m))
    return runs


def rewired(graph: BaseGraph, seed: int) -> BaseGraph:
    """A random graph with the same degrees, and the same values in random places."""
    rng, edges = np.random.default_rng(seed), graph.edges.astype(np.int64)
    state = new_state(rng)

    def swap(edges: Ints) -> Ints:
        _swap_ends(edges, state, called_off())
        return edges

    [edges] = in_parallel(swap, [edges], "Rewiring the graph", 50 * graph.m)
    weights = None if graph.weights is None else rng.permutation(graph.weights)
    return BaseGraph(graph.labels, edges, weights, graph.meaning)


@kernel
def _between(edges: Ints, ties: Floats, runs: Ints) -> Floats:
    totals = np.zeros(len(runs))
    for run, community in enumerate(runs):
        total = 0.0
        for edge in range(len(edges)):
            u, v = np.uint32(edges[edge, 0]), np.uint32(edges[edge, 1])
            total += ties[edge] * (community[u] != community[v])
        totals[run] = total
    return totals


@kernel
def _swap_ends(edges: Ints, state: Array, called_off: Mask) -> None:
    """Edges are counted by their hash. A clash forbids a swap needlessly, which does no harm."""
    size = 16 * len(edges) + 1
    present = np.zeros(size, np.uint8)
    for edge in range(len(edges)):
        present[_hashed(edges[edge, 0], edges[edge, 1], size)] += 1
    for attempt in range(3 * len(edges)):
        if called_off[0]:
            return
        one, other, end = attempt % len(edges), draw_below(state, len(edges)), draw_below(state, 2)
        a, b, c, d = edges[one, 0], edges[one, 1], edges[other, end], edges[other, 1 - end]
        if a != d and c != b and not present[_hashed(a, d, size)] + present[_hashed(c, b, size)]:
            for u, v, change in ((a, b, -1), (c, d, -1), (a, d, 1), (c, b, 1)):
                present[_hashed(u, v, size)] += change
            edges[one, 1], edges[other, 1 - end] = d, b


@kernel
def _hashed(u: int, v: int, size: int) -> np.int64:
    mixed = np.uint64(min(u, v) << 32 | max(u, v)) * np.uint64(0x9E3779B97F4A7C15)
    return np.int64((mixed >> np.uint64(16)) % np.uint64(size))


@kernel
def _louvain(
    given: Rows, laid: Rows, merged: Rows, states: Array, runs: Ints, called_off: Mask
) -> None:
    """Fill in whole runs. On a small graph, `louvain` spends most of its time between kernels."""
    for run, community in enumerate(runs):
        rows, n = given, len(community)
        for u in range(n):
            community[u] = u
        while not called_off[0]:
            order, degrees, luck = draw_order(rows, n, states[run])
            turn_of = lay_out(rows, order, luck, laid)
            group = settle(laid, order, degrees, degrees.sum(), called_off)
            rows, n = merged, merge(laid, turn_of, group, merged)
            for u in range(len(community)):
                community[u] = group[turn_of[np.uint32(community[u])]]
            if n == len(order):
                break
