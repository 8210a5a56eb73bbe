"""Brandes' algorithm along lengths, with one Dijkstra search for each source.

Paths whose lengths differ by rounding alone are equally short, so the unit of length does not
matter. A length of 0 counts as vanishingly small: of equally short paths, those with the fewest
such edges are the shortest. Otherwise a path could cross one for nothing, or circle on several.
"""

import heapq
from typing import Any

import numpy as np

from graphs.kernels.brandes import ONE_PATH
from graphs.runtime.arrays import Array, Floats, Ints
from graphs.runtime.jit import kernel

ROUNDING = 1e-13  # of a distance; about what the sum of a thousand lengths can be off by


@kernel
def search_by_length(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    lengths: Array | None,
    has_zeros: bool,
    source: int,
    worth: float,
    scores: Floats,
) -> None:
    """Add one source's dependencies to `scores`."""
    assert lengths is not None
    n = len(start) - 1
    distance, rank, order = settle(start, neighbours, edge_ids, lengths, source)
    zeros = np.zeros(n, np.int64)
    if has_zeros:
        order = _count_zeros(start, neighbours, edge_ids, lengths, distance, rank, order, zeros)
    paths, credit = np.zeros(n), np.zeros(n)
    steps, first_step = np.empty(len(neighbours), np.int64), np.zeros(len(order) + 1, np.int64)
    paths[source], count = ONE_PATH, 0
    for place, u in enumerate(order):
        for slot in range(start[u], start[u + 1]):
            w, length = neighbours[slot], lengths[edge_ids[slot]]
            if leads(distance, rank, u, w, length) and zeros[w] == zeros[u] + (length == 0):
                paths[w] += paths[u]
                steps[count] = slot
                count += 1
        first_step[place + 1] = count
    for place in range(len(order) - 1, -1, -1):
        u = order[place]
        credit[u] = worth / paths[u]
        for slot in steps[first_step[place] : first_step[place + 1]]:
            scores[edge_ids[slot]] += paths[u] * credit[neighbours[slot]]
            credit[u] += credit[neighbours[slot]]


@kernel
def settle(
    start: Ints, neighbours: Ints, edge_ids: Ints, lengths: Array, source: int
) -> tuple[Floats, Ints, Ints]:
    """Each node's distance, its place in the order of settling, and that order."""
    n = len(start) - 1
    distance, rank, order = np.full(n, np.inf), np.full(n, n), np.empty(n, np.int64)
    distance[source], count = 0.0, 0
    heap = [(0.0, np.int64(source))]
    while heap:
        reached, u = heapq.heappop(heap)
        if rank[u] == n:
            rank[u], order[count] = count, u
            count += 1
            for slot in range(start[u], start[u + 1]):
                w: Any = np.int64(neighbours[slot])
                through = reached + lengths[edge_ids[slot]]
                if through < distance[w]:
                    distance[w] = through
                    heapq.heappush(heap, (through, w))
    return distance, rank, order[:count]


@kernel
def leads(distance: Floats, rank: Ints, u: int, w: int, length: float) -> bool:
    """Whether some path of the least length reaches w by this edge from u."""
    return distance[u] + length <= distance[w] * (1 + ROUNDING) and (
        length == 0 or rank[w] > rank[u]
    )


@kernel
def _count_zeros(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    lengths: Array,
    distance: Floats,
    rank: Ints,
    order: Ints,
    zeros: Ints,
) -> Ints:
    """Fill in each node's fewest edges of length 0, and order the nodes by that and distance."""
    zeros[:], zeros[order[0]] = len(zeros), 0
    heap, new_order, count = [(0, 0)], np.empty_like(order), 0
    while heap:
        crossed, place = heapq.heappop(heap)
        u = order[place]
        if crossed == zeros[u]:
            new_order[count] = u
            count += 1
            for slot in range(start[u], start[u + 1]):
                w, length = neighbours[slot], lengths[edge_ids[slot]]
                if leads(distance, rank, u, w, length) and crossed + (length == 0) < zeros[w]:
                    zeros[w] = crossed + (length == 0)
                    heapq.heappush(heap, (zeros[w], rank[w]))
    return new_order[:count]
