"""Brandes' algorithm in hops ("A faster algorithm for betweenness centrality", 2001).

32 sources share each search: a bit mask says which of them an edge advances, and one
vector instruction moves all their path counts.
"""

from typing import Any, NamedTuple

import numpy as np

from graphs.kernels.lanes import LANES, add_lanes, dot_lanes, invert_lanes
from graphs.kernels.traversal import aligned_rows
from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, CACHED_NODES, prefetch, prefetch_lanes

# Path counts start this low so that they can grow by 1e580; a large grid needs the room.
ONE_PATH = 1e-280
# Steps are listed about this many at a time and then taken, so that their rows can be prefetched.
_LISTED = 1024
_FROM, _TO, _MASK, _EDGE = range(4)


class Scratch(NamedTuple):
    """What `search_by_hops` works in. One serves any number of searches, one after another."""

    rows: Array  # path counts; zeros between searches
    visited: Ints  # every visit in search order: a node,
    lanes: Ints  # and the lanes that reach it at that level
    steps: Ints

    @staticmethod
    def for_graph(n: int, largest_degree: int) -> "Scratch":
        visited, lanes = np.empty((2, n * LANES + AHEAD), np.uint32)
        steps = np.zeros((_LISTED + largest_degree + AHEAD, 4), np.uint32)
        return Scratch(aligned_rows(n, LANES, np.float64), visited, lanes, steps)


@kernel
def search_by_hops(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    rows: Array,
    visited: Ints,
    lanes: Ints,
    steps: Ints,
    sources: Ints,
    as_source: Floats,
    as_target: Floats,
    scores: Floats,
    called_off: Mask,
) -> None:
    """Add the dependencies of up to 32 sources to `scores`.

    On the way out rows[w] holds Brandes' σ. On the way back it turns into (1 + δ) / σ, level by
    level, so that an edge u -> w earns rows[u] * rows[w].
    """
    n, ahead = len(rows), np.uint64(AHEAD)
    unseen = np.full(n, 0xFFFFFFFF, np.uint32)
    arriving = np.zeros(n, np.uint32)
    level_start = np.zeros(n + 3, np.int64)
    worth = np.zeros(LANES)
    for lane in range(len(sources)):
        source = sources[lane]
        visited[lane], lanes[lane] = source, 1 << lane
        unseen[source] ^= lanes[lane]
        rows[source, lane], worth[lane] = ONE_PATH, as_source[source]

    depth, end = 0, len(sources)
    while level_start[depth] < end:
        visit, stop = level_start[depth], end
        level_start[depth + 1] = stop
        while visit < stop:
            if called_off[0]:
                return
            visit, listed = _list_steps(
                start, neighbours, edge_ids, visited, lanes, visit, stop, unseen, steps
            )
            for step in range(listed):
                prefetch_lanes(rows, steps[step + ahead, _TO])
                if n > CACHED_NODES:  # the rows then crowd all else out of the cache
                    prefetch_lanes(rows, steps[step + ahead, _FROM])
                    prefetch(arriving, steps[step + ahead, _TO])
                w, mask = steps[step, _TO], steps[step, _MASK]
                add_lanes(rows, w, rows, steps[step, _FROM], mask)
                visited[end] = w
                end += arriving[w] == 0
                arriving[w] |= mask
        depth += 1
        if 16 * (end - stop) > n:  # a wide level goes in node order, which is that of memory
            visit = stop
            for node in range(n):
                visited[visit] = node
                visit += arriving[node] != 0
        for visit in range(stop, end):
            w = visited[visit]
            lanes[visit], arriving[w] = arriving[w], 0
            unseen[w] ^= lanes[visit]

    level_start[depth + 1] = end
    onward = np.zeros((1, LANES))
    for level in range(depth, 0, -1):
        first, stop = level_start[level - 1], level_start[level]
        for visit in range(stop, level_start[level + 1]):
            arriving[visited[visit]] = lanes[visit]
        while first < stop:
            if called_off[0]:
                return
            last, listed = _list_steps(
                start, neighbours, edge_ids, visited, lanes, first, stop, arriving, steps
            )
            steps[listed, _FROM], at = n, np.uint64(0)
            for visit in range(first, last):
                u = visited[visit]
                prefetch_lanes(rows, visited[visit + AHEAD // 4])
                while steps[at, _FROM] == u:
                    prefetch_lanes(rows, steps[at + ahead, _TO])
                    prefetch(scores, steps[at + ahead, _EDGE])
                    w, mask = steps[at, _TO], steps[at, _MASK]
                    scores[steps[at, _EDGE]] += dot_lanes(rows, u, rows, w, mask)
                    add_lanes(onward, 0, rows, w, mask)
                    at += np.uint64(1)
                invert_lanes(rows, u, worth, as_target[u], onward, lanes[visit])
            first = last
        for visit in range(stop, level_start[level + 1]):
            arriving[visited[visit]] = 0

    for node in range(n):
        if unseen[node] != 0xFFFFFFFF:
            for lane in range(LANES):
                rows[node, lane] = 0.0


@kernel
def _list_steps(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    visited: Ints,
    lanes: Ints,
    visit: int,
    stop: int,
    open_to: Ints,
    steps: Ints,
) -> tuple[int, Any]:
    """List the edges that some lane may take from `visit` on, without a branch to mispredict.

    Returns the first visit that is left for later, and the number of steps.
    """
    listed, ahead, last = np.uint64(0), np.uint64(2 * AHEAD), np.uint64(len(neighbours) - 1)
    while visit < stop and listed < _LISTED:
        u, here = visited[visit], lanes[visit]
        for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
            if len(open_to) > CACHED_NODES:
                prefetch(open_to, neighbours[min(slot + ahead, last)])
            w = np.uint32(neighbours[slot])
            mask = here & open_to[w]
            steps[listed, _FROM], steps[listed, _TO] = u, w
            steps[listed, _MASK], steps[listed, _EDGE] = mask, edge_ids[slot]
            listed += np.uint64(mask != 0)
        visit += 1
    return visit, listed
