"""Hop distances and connected pairs in every world of a batch."""

import numpy as np

from graphs.kernels.lanes import count_bits
from graphs.runtime.arrays import Array, Floats, Ints
from graphs.runtime.jit import kernel
from metrics.worlds.sampling import Batch

SOURCES = 64  # one bit each, so that they share a search


def components_by_world(batch: Batch) -> tuple[Ints, Floats]:
    """[world, node] = its component, and each world's connected pairs."""
    from scipy.sparse.csgraph import connected_components

    _, component = connected_components(batch.union.matrix(), connection="strong")
    component = component.reshape(batch.count, batch.n)
    return component, (np.bincount(component.ravel())[component] - 1).sum(axis=1) / 2


def distance_counts_by_world(batch: Batch) -> Floats:
    """[world, d] = unordered pairs d hops apart, scaled up from 64 sources drawn for each world."""
    size = min(batch.n, SOURCES)
    worlds = range(batch.first, batch.first + batch.count)
    sources = np.array([np.random.default_rng(w).choice(batch.n, size, False) for w in worlds])
    counts, _ = _search_all(batch, sources, np.zeros((0, 2), np.int64))
    return counts * (batch.n / max(size, 1) / 2)


def hops_by_world(batch: Batch, pairs: Ints) -> Ints:
    """[world, pair] = the hops between the two nodes, or 0 where no path joins them."""
    hops = np.zeros((batch.count, len(pairs)), np.int32)
    sources, source_of = np.unique(pairs[:, 0], return_inverse=True)
    for first in range(0, len(sources), SOURCES):
        chosen = np.flatnonzero((first <= source_of) & (source_of < first + SOURCES))
        chosen = chosen[np.argsort(pairs[chosen, 1])]
        asked = np.column_stack((source_of[chosen] - first, pairs[chosen, 1]))
        same = np.tile(sources[first : first + SOURCES], (batch.count, 1))
        hops[:, chosen] = _search_all(batch, same, asked)[1]
    return hops


def _search_all(batch: Batch, sources: Ints, asked: Ints) -> tuple[Ints, Ints]:
    """Counts by distance, and the hops of each `asked` (source's bit, node), sorted by node."""
    counts = np.zeros((batch.count, batch.n + 1), np.int64)
    hops = np.zeros((batch.count, len(asked)), np.int32)
    questions = np.searchsorted(asked[:, 1], np.arange(batch.n + 1)), asked[:, 0].astype(np.uint64)
    seen, front, arriving = np.zeros((3, batch.union.n), np.uint64)
    active, touched = np.zeros((2, batch.n + 1), np.uint32)
    scratch = seen, front, arriving, active, touched
    start, neighbours, _ = batch.union.adjacency
    _search(start, neighbours, sources.astype(np.int64), *questions, *scratch, counts, hops)
    return counts[:, : np.count_nonzero(counts.any(axis=0)) + 1], hops


@kernel
def _search(
    start: Ints,
    neighbours: Ints,
    sources: Ints,
    first_question: Ints,
    asked_bit: Array,
    seen: Array,
    front: Array,
    arriving: Array,
    active: Array,
    touched: Array,
    counts: Ints,
    hops: Ints,
) -> None:
    n, one = len(first_question) - 1, np.uint64(1)
    for world in range(len(sources)):
        size, depth = sources.shape[1], 0
        for bit in range(size):
            active[bit] = source = world * n + sources[world, bit]
            seen[source] = front[source] = one << np.uint64(bit)
        while size:
            depth += 1
            reached = 0
            for i in range(size):
                u = active[i]
                for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                    w = np.uint32(neighbours[slot])
                    new = front[u] & ~seen[w]
                    touched[np.uint64(reached)] = w
                    reached += (arriving[w] == 0) & (new != 0)
                    arriving[w] |= new
            for i in range(reached):
                active[i] = w = touched[i]
                front[w], arriving[w] = arriving[w], np.uint64(0)
                seen[w] |= front[w]
                counts[world, depth] += count_bits(front[w])
                node = w - world * n
                for question in range(first_question[node], first_question[node + 1]):
                    if front[w] >> asked_bit[question] & one:
                        hops[world, question] = depth
            size = reached
