"""Count node pairs by hop distance, with 512 sources sharing each breadth-first search."""

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.lanes import WORDS, count_bits, or_words
from graphs.kernels.traversal import aligned_rows, count_levels, is_deep, search_order
from graphs.runtime.arrays import Array, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch
from graphs.runtime.work import called_off, in_parallel, spans

GROUP = 64


def hop_counts(graph: BaseGraph, sources: Ints | None = None) -> Ints:
    """[g, d] = (source, node) pairs d hops apart, for each group g of 64 consecutive sources.

    With no `sources`, every node is one, in an order of this function's choosing.
    """
    near, number = search_order(graph)
    n = int(np.count_nonzero(near.degrees))  # isolated nodes come last, and reach nothing
    chosen = np.arange(n) if sources is None else number[sources]
    start, neighbours, _ = near.onward

    def search(span: tuple[int, int]) -> Ints:
        seen, front, arriving = (aligned_rows(n, WORDS, np.uint64) for _ in range(3))
        counts = np.zeros((n + 1, WORDS), np.int64)
        some = chosen[slice(*span)]
        depth = _search(start, neighbours, some, seen, front, arriving, counts, called_off())
        return counts[:depth, : -(-(span[1] - span[0]) // GROUP)].T.copy()

    def search_singly(span: tuple[int, int]) -> Ints:
        counts = np.zeros(n + 2, np.int64)
        return counts[None, : count_levels(start, neighbours, chosen[slice(*span)], counts)].copy()

    run, batch = (search_singly, GROUP) if is_deep(graph) else (search, GROUP * WORDS)
    parts = list(in_parallel(run, spans(len(chosen), batch), "Measuring distances", 200 * n))
    depth = max((part.shape[1] for part in parts), default=1)
    padded = [np.pad(part, ((0, 0), (0, depth - part.shape[1]))) for part in parts]
    return np.concatenate(padded) if parts else np.zeros((1, 1), np.int64)


@kernel
def _search(
    start: Ints,
    neighbours: Ints,
    sources: Ints,
    seen: Array,
    front: Array,
    arriving: Array,
    counts: Ints,
    called_off: Mask,
) -> int:
    """Fill `counts[d, word]`, and return one more than the greatest distance found."""
    n, last = len(seen), np.uint64(len(neighbours) - 1)
    active, touched = np.empty(n + 1, np.uint32), np.empty(n + 1, np.uint32)
    is_touched = np.zeros(n, np.uint8)
    size = 0
    for bit in range(len(sources)):
        source = sources[bit]
        if source < n:
            seen[source, bit // 64] = front[source, bit // 64] = np.uint64(1) << np.uint64(bit % 64)
            active[size] = source
            size += 1
    depth = 0
    while size:
        depth += 1
        reached = 0
        for u in active[:size]:
            if called_off[0]:
                return depth
            for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                prefetch(arriving, neighbours[min(slot + np.uint64(AHEAD), last)])
                w = np.uint32(neighbours[slot])
                or_words(arriving, w, front, u)
                touched[np.uint64(reached)] = w
                reached += is_touched[w] == 0
                is_touched[w] = 1
        if 16 * reached > n:  # a wide level goes in node order, which is that of memory
            reached = 0
            for node in range(n):
                touched[reached] = node
                reached += is_touched[node] != 0
        size = 0
        for w in touched[:reached]:
            is_touched[w] = 0
            anything = np.uint64(0)
            for word in range(WORDS):
                new = arriving[w, word] & ~seen[w, word]
                front[w, word], arriving[w, word] = new, np.uint64(0)
                seen[w, word] |= new
                counts[depth, word] += count_bits(new)
                anything |= new
            active[size] = w
            size += anything != 0
    return max(depth, 1)
