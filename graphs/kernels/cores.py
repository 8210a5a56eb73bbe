"""Core numbers, by peeling."""

import numpy as np

from graphs.base import BaseGraph
from graphs.runtime.arrays import Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.prefetch import prefetch_queued


@remembered
def core_numbers(graph: BaseGraph) -> Ints:
    """For each node, the greatest k of a subgraph that has it and no degree under k."""
    return frozen(_peel(*graph.adjacency[:2], graph.degrees.astype(np.int32)), np.int64)


@kernel
def _peel(start: Ints, neighbours: Ints, degree: Ints) -> Ints:
    """For each k in turn, take away the nodes that have only k neighbours left."""
    n = len(degree)
    rest, queue = np.arange(n), np.empty(n + 1, np.uint32)
    k = head = tail = 0
    while tail < n:
        left = 0
        for u in rest:
            queue[tail] = rest[left] = u
            tail, left = tail + (degree[u] == k), left + (degree[u] > k)
        while head < tail:
            prefetch_queued(start, neighbours, queue, head, tail)
            for slot in range(np.uint64(start[queue[head]]), np.uint64(start[queue[head] + 1])):
                w = queue[tail] = np.uint32(neighbours[slot])
                tail += degree[w] == k + 1
                degree[w] -= degree[w] > k
            head += 1
        rest, k = rest[:left], k + 1
    return degree
