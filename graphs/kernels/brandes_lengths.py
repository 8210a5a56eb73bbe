"""Brandes' algorithm along lengths, with one Dijkstra search for each source.

Paths whose lengths differ by rounding alone are equally short, so the unit of length does not
matter. A length of 0 counts as vanishingly small: of equally short paths, those with the fewest
such edges are the shortest. Otherwise a path could cross one for nothing, or circle on several.
"""

import heapq
from typing import Any

import numpy as np

from graphs.kernels.brandes import ONE_PATH
from graphs.kernels.settling import ranks_in, settle
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel

ROUNDING = 1e-13  # of a distance; about what the sum of a thousand lengths can be off by


@kernel
def search_by_length(
    start: Ints,
    neighbours: Ints,
    lengths: Floats,
    has_zeros: bool,
    source: int,
    worth: float,
    scores: Floats,
) -> None:
    """Add one source's dependencies to `scores`. They and `lengths` follow `neighbours`."""
    n = len(start) - 1
    distance, order = settle(start, neighbours, lengths, source)
    rank, zeros = ranks_in(order, n), np.zeros(n * has_zeros, np.int64)
    if has_zeros:
        order = _count_zeros(start, neighbours, lengths, distance, rank, order, zeros)
    paths, credit = np.zeros(n), np.empty(n)
    steps, first_step = np.empty(len(neighbours), np.uint32), np.zeros(len(order) + 1, np.uint32)
    paths[source], count = ONE_PATH, 0
    for place, u in enumerate(order):
        for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
            w, length = np.uint32(neighbours[slot]), lengths[slot]
            if leads(distance, rank, u, w, length) and not (
                has_zeros and zeros[w] != zeros[u] + (length == 0)
            ):
                paths[w] += paths[u]
                steps[count] = slot
                count += 1
        first_step[place + 1] = count
    for place in range(len(order) - 1, -1, -1):
        u = order[place]
        own = worth / paths[u]
        for step in range(first_step[place], first_step[place + 1]):
            onward = credit[np.uint32(neighbours[steps[step]])]
            scores[steps[step]] += paths[u] * onward
            own += onward
        credit[u] = own


@kernel
def leads(distance: Floats, rank: Ints, u: int, w: Any, length: float) -> bool:
    """Whether some path of the least length reaches w by this edge from u."""
    return distance[u] + length <= distance[w] * (1 + ROUNDING) and (
        length == 0 or rank[w] > rank[u]
    )


@kernel
def _count_zeros(
    start: Ints,
    neighbours: Ints,
    lengths: Floats,
    distance: Floats,
    rank: Ints,
    order: Ints,
    zeros: Ints,
) -> Ints:
    """Fill in each node's fewest edges of length 0, and order the nodes by that and distance."""
    zeros[:], zeros[order[0]] = len(zeros), 0
    heap, new_order, count = [(np.int64(0), np.int64(0))], np.empty_like(order), 0
    while heap:
        crossed, place = heapq.heappop(heap)
        u = order[place]
        if crossed == zeros[u]:
            new_order[count] = u
            count += 1
            for slot in range(start[u], start[u + 1]):
                w, length = neighbours[slot], lengths[slot]
                if leads(distance, rank, u, w, length) and crossed + (length == 0) < zeros[w]:
                    zeros[w] = crossed + (length == 0)
                    heapq.heappush(heap, (zeros[w], np.int64(rank[w])))
    return new_order[:count]
