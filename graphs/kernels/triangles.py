"""Triangles, and the pairs two hops apart that would close one."""

from collections.abc import Iterator

import numpy as np

from graphs.base import BaseGraph
from graphs.runtime.arrays import Ints
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import CACHED_NODES, prefetch_queued
from graphs.runtime.work import in_parallel, report_progress, spans

_TASK = "Counting triangles"


def node_triangles(graph: BaseGraph) -> Ints:
    """The triangles at each node, in O(m√m): each is found from its corner of least degree."""
    start, higher, _ = _upwards(graph)

    def count(span: tuple[int, int]) -> Ints:
        counts = np.zeros(graph.n, np.int64)
        _count(start, higher, *span, counts)
        return counts

    return sum(in_parallel(count, _pieces(graph), _TASK), np.zeros(graph.n, np.int64))


def edge_triangles(graph: BaseGraph) -> Ints:
    """The triangles on each edge, which is the number of neighbours that its ends share."""
    start, higher, edge_ids = _upwards(graph)

    def count(span: tuple[int, int]) -> Ints:
        counts = np.zeros(graph.m + 1, np.int32)
        _count_on_edges(start, higher, *span, counts)
        return counts

    by_slot = sum(in_parallel(count, _pieces(graph), _TASK), np.zeros(graph.m + 1, np.int32))
    triangles = np.empty(graph.m, np.int64)
    triangles[edge_ids[:-1]] = by_slot[:-1]
    return triangles


def wedge_count(graph: BaseGraph) -> int:
    """The paths of two edges: the cost of `two_hop_pairs`, and a bound on their number."""
    return int((graph.degrees * (graph.degrees - 1) // 2).sum())


def two_hop_pairs(graph: BaseGraph) -> Iterator[Ints]:
    """Each pair u < w that has a common neighbour and no edge, once, in blocks of rows (u, w)."""
    start, neighbours, _ = graph.adjacency
    seen_from, node = np.full(graph.n, -1, np.int32), 0
    while node < graph.n:
        report_progress(node / graph.n, "Listing pairs two hops apart")
        block = np.empty((graph.n + 500_000, 2), np.int32)
        node, count = _list_pairs(start, neighbours, node, seen_from, block)
        yield block[:count]


def _pieces(graph: BaseGraph) -> list[tuple[int, int]]:
    # An edge costs about as much as the mean degree, so dense graphs need more pieces.
    count = 1 if graph.m < 20_000 else 8 + graph.m * (200 + graph.m // graph.n) // 200_000_000
    return spans(graph.n, -(-graph.n // count))


def _upwards(graph: BaseGraph) -> tuple[Ints, Ints, Ints]:
    """The adjacency with each edge listed only at its end of lower degree, and one spare slot."""
    start = np.zeros(graph.n + 1, np.int64)
    higher, edge_ids = np.empty((2, graph.m + 1), np.uint32)
    _point_upwards(*graph.adjacency, graph.degrees.astype(np.int32), start, higher, edge_ids)
    return start, higher, edge_ids


@kernel
def _point_upwards(
    first: Ints, neighbours: Ints, ids: Ints, degree: Ints, start: Ints, higher: Ints, via: Ints
) -> None:
    end = 0
    for u in range(len(degree)):
        for slot in range(np.uint64(first[u]), np.uint64(first[u + 1])):
            w = np.uint32(neighbours[slot])
            higher[np.uint64(end)], via[np.uint64(end)] = w, ids[slot]
            end += (degree[w] << 32) + w > (degree[u] << 32) + u
        start[u + 1] = end


@kernel
def _count(start: Ints, higher: Ints, first: int, last: int, counts: Ints) -> None:
    marked = np.zeros(len(counts), np.uint8)
    for u in range(first, last):
        for slot in range(start[u], start[u + 1]):
            marked[higher[slot]] = 1
        for slot in range(start[u], start[u + 1]):
            if len(counts) > CACHED_NODES:
                prefetch_queued(start, higher, higher, slot, start[last])
            v, closed = higher[slot], 0
            for onward in range(np.uint64(start[v]), np.uint64(start[v + 1])):
                w = higher[onward]
                closed += marked[w]
                counts[w] += marked[w]
            counts[u] += closed
            counts[v] += closed
        for slot in range(start[u], start[u + 1]):
            marked[higher[slot]] = 0


@kernel
def _count_on_edges(start: Ints, higher: Ints, first: int, last: int, counts: Ints) -> None:
    marked, closing = np.zeros(len(start), np.uint8), np.zeros(len(start), np.int32)
    for u in range(first, last):
        for slot in range(start[u], start[u + 1]):
            marked[higher[slot]] = 1
        for slot in range(start[u], start[u + 1]):
            if len(start) > CACHED_NODES:
                prefetch_queued(start, higher, higher, slot, start[last])
            v, closed = higher[slot], 0
            for onward in range(np.uint64(start[v]), np.uint64(start[v + 1])):
                w = higher[onward]
                closed += marked[w]
                closing[w] += marked[w]
                counts[onward] += marked[w]
            counts[slot] += closed
        for slot in range(start[u], start[u + 1]):
            w = higher[slot]
            counts[slot] += closing[w]
            marked[w] = closing[w] = 0


@kernel
def _list_pairs(
    start: Ints, neighbours: Ints, u: int, seen_from: Ints, block: Ints
) -> tuple[int, int]:
    """Fill `block` from node u on. Returns the node to resume at, and the rows filled."""
    n, count, steps = len(seen_from), 0, 0
    while u < n and count + n <= len(block) and steps < 20_000_000:
        for v in neighbours[start[u] : start[u + 1]]:
            seen_from[v] = u
        for v in neighbours[start[u] : start[u + 1]]:
            steps += start[v + 1] - start[v]
            for w in neighbours[start[v] : start[v + 1]]:
                if w > u and seen_from[w] != u:
                    seen_from[w] = u
                    block[count, 0], block[count, 1] = u, w
                    count += 1
        u += 1
    return u, count
