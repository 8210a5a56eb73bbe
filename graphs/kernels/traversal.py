"""What the many-source searches share: node order, source samples and scratch rows."""

from typing import Any

import numpy as np

from graphs.base import BaseGraph
from graphs.errors import InputError
from graphs.runtime.arrays import Array, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.prefetch import prefetch_queued
from graphs.runtime.sorting import ascending


def search_order(graph: BaseGraph, in_patches: bool = False) -> tuple[BaseGraph, Ints]:
    """The graph renumbered breadth first from its hubs, and each node's new number.

    Neighbouring numbers are then close in the graph, so a batch of consecutive sources reaches a
    node at nearly one level, and close in memory. Edge ids do not change.
    `in_patches` numbers a few hundred nodes around one place at a time, which suits a search that
    may cross a map in any direction.
    """
    start, neighbours, _ = graph.adjacency
    order = np.empty(graph.n, np.int32)
    renumbered = np.full(graph.n, -1, np.int32)
    _visit(start, neighbours, ascending(-graph.degrees), order, renumbered)
    if in_patches:
        renumbered[:] = -1
        _patch(start, neighbours, order.copy(), order, renumbered)
    near = BaseGraph(
        graph.labels, renumbered[graph.edges], graph.weights, graph.meaning, directed=graph.directed
    )
    return near, renumbered.astype(np.int64)


@kernel
def _visit(start: Ints, neighbours: Ints, roots: Ints, order: Ints, renumbered: Ints) -> None:
    head = tail = 0
    for root in roots:
        if renumbered[root] < 0:
            order[tail], renumbered[root] = root, tail
            tail += 1
        while head < tail:
            prefetch_queued(start, neighbours, order, head, tail)
            for slot in range(start[order[head]], start[order[head] + 1]):
                if renumbered[neighbours[slot]] < 0:
                    order[tail], renumbered[neighbours[slot]] = neighbours[slot], tail
                    tail += 1
            head += 1


@kernel
def _patch(start: Ints, neighbours: Ints, roots: Ints, order: Ints, renumbered: Ints) -> None:
    tail = 0
    for root in roots:
        if renumbered[root] < 0:
            first = head = tail
            order[tail], renumbered[root], tail = root, tail, tail + 1
            while head < tail < first + 256:
                for w in neighbours[start[order[head]] : start[order[head] + 1]]:
                    if renumbered[w] < 0:
                        order[tail], renumbered[w], tail = w, tail, tail + 1
                head += 1


@remembered
def is_deep(graph: BaseGraph, hub: int | None = None) -> bool:
    """Whether it is like a map: so many hops across that searches from two places share nothing."""
    if graph.m == 0:
        return False
    counts = np.zeros(graph.n + 1, np.int64)
    source = np.array([graph.degrees.argmax() if hub is None else hub])
    depth = count_levels(*graph.adjacency[:2], source, counts)
    return bool(np.average(np.arange(depth), weights=counts[:depth]) > 25)


@kernel
def count_levels(start: Ints, neighbours: Ints, sources: Ints, counts: Ints) -> int:
    """Plain breadth-first searches: add the nodes d hops away to `counts[d]`; return the depth."""
    queue, seen_from = np.empty(len(start), np.uint32), np.full(len(start), -1, np.int32)
    deepest = 1
    for source in sources:
        queue[0], seen_from[source], head, tail, depth = source, source, 0, 1, 0
        while head < tail:
            depth, level_end = depth + 1, tail
            for place in range(head, level_end):
                prefetch_queued(start, neighbours, queue, place, level_end)
                u = queue[place]
                for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                    w = np.uint32(neighbours[slot])
                    queue[np.uint64(tail)] = w
                    tail += seen_from[w] != source
                    seen_from[w] = source
            head = level_end
            counts[depth] += tail - head
        deepest = max(deepest, depth)
    return deepest


def sampled_sources(n: int, count: int) -> Ints:
    """`count` of the n nodes in random order: always the same ones, so before and after agree."""
    return np.random.default_rng(0).choice(n, min(count, n), replace=False).astype(np.int32)


def aligned_rows(rows: int, width: int, dtype: Any) -> Array:
    """Zeros whose rows start on cache lines, which halves the cost of a vector load."""
    spare = np.zeros(rows * width + 8, dtype)
    skip = -spare.ctypes.data % 64 // 8
    return spare[skip : skip + rows * width].reshape(rows, width)


def check_lengths(graph: BaseGraph) -> None:
    """Refuse negative lengths, under which shortest paths do not exist."""
    if graph.meaning == "length" and graph.weights is not None and (graph.weights < 0).any():
        edge = int(graph.weights.argmin())
        u, v = (graph.labels[node] for node in graph.edges[edge])
        raise InputError(
            f"The edge {u} – {v} has the negative length {graph.weights[edge]:g}, so shortest "
            "paths are undefined. Correct it, or read the values as strengths or as none."
        )
