"""A graph whose edges come and go: each node has a hash table from neighbour to length.

The tables lie in one pool, `keys` and `lengths`, and probe linearly. Node u's takes
`rows[u, WIDTH]` slots, a power of two, from `rows[u, START]`, and holds `rows[u, DEGREE]`
neighbours. Each edge is in the tables of both its ends. Unlike a list, a table lets a leaf leave
its hub in constant time.
"""

import itertools

import numpy as np

from graphs import Graph
from graphs.kernels.dijkstra import lengths_of
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch
from graphs.runtime.work import report_progress, spans

# Kernels widen 32-bit nodes before a call, as each new argument type costs a compilation.
Node = int | np.int64

START, WIDTH, DEGREE = range(3)
EMPTY = -1
SLOT_BYTES = 12
_SCATTER = 0x9E3779B1  # multiplying by it spreads consecutive nodes over a table


def widths_for(degrees: Ints) -> Ints:
    """Tables that are at most two thirds full."""
    return 2 ** np.frexp(degrees + degrees // 2)[1].astype(np.int64)


def new_pool(slots: int) -> tuple[Ints, Floats]:
    return np.full(slots, EMPTY, np.int32), np.empty(slots)


def fill(graph: Graph, rows: Ints, keys: Ints, lengths: Floats) -> None:
    """Enter the edges of `graph` in empty tables."""
    weights = lengths_of(graph)
    for first, last in spans(graph.m, 1_000_000):
        report_progress(first / graph.m, "Preparing to remove nodes")
        _fill(graph.edges[first:last], weights[first:last], rows, keys, lengths)


@kernel
def _fill(edges: Ints, weights: Floats, rows: Ints, keys: Ints, lengths: Floats) -> None:
    last = len(edges) - 1
    for edge in range(len(edges)):
        later, soon = min(edge + 2 * AHEAD, last), min(edge + AHEAD, last)
        for end in range(2):
            prefetch(rows, edges[later, end])
            expect(rows, keys, lengths, np.int64(edges[soon, end]), np.int64(edges[soon, 1 - end]))
        u, w = np.int64(edges[edge, 0]), np.int64(edges[edge, 1])
        offer(rows, keys, lengths, u, w, weights[edge])
        offer(rows, keys, lengths, w, u, weights[edge])


@kernel
def expect(rows: Ints, keys: Ints, lengths: Floats, u: Node, w: Node) -> None:
    """Prefetch the slot where u's table would first look for w."""
    slot = rows[u, START] + ((w * _SCATTER >> 16) & (rows[u, WIDTH] - 1))
    prefetch(keys, slot)
    prefetch(lengths, slot)


@kernel
def offer(rows: Ints, keys: Ints, lengths: Floats, u: Node, w: Node, length: float) -> None:
    """Give u an edge to w of this length, unless it has a shorter one. The table has room."""
    start, mask = rows[u, START], rows[u, WIDTH] - 1
    at = (w * _SCATTER >> 16) & mask
    while keys[np.uint64(start + at)] != w and keys[np.uint64(start + at)] != EMPTY:
        at = (at + 1) & mask
    slot = np.uint64(start + at)
    if keys[slot] == EMPTY:
        keys[slot], lengths[slot] = w, length
        rows[u, DEGREE] += 1
    elif length < lengths[slot]:
        lengths[slot] = length


@kernel
def forget(rows: Ints, keys: Ints, lengths: Floats, u: int, w: int) -> None:
    """Take w out of u's table, and close the gap so that later probes do not stop short at it."""
    start, mask = rows[u, START], rows[u, WIDTH] - 1
    gap = (w * _SCATTER >> 16) & mask
    while keys[start + gap] != w:
        gap = (gap + 1) & mask
    at = (gap + 1) & mask
    while keys[start + at] != EMPTY:
        home = keys[start + at] * _SCATTER >> 16
        if (at - home) & mask >= (at - gap) & mask:
            keys[start + gap], lengths[start + gap] = keys[start + at], lengths[start + at]
            gap = at
        at = (at + 1) & mask
    keys[start + gap] = EMPTY
    rows[u, DEGREE] -= 1


@kernel
def gather(rows: Ints, keys: Ints, lengths: Floats, u: int, near: Ints, far: Floats) -> int:
    """List u's neighbours in `near` and their lengths in `far`, and return how many."""
    degree = 0
    for slot in range(rows[u, START], rows[u, START] + rows[u, WIDTH]):
        if keys[slot] != EMPTY:
            near[degree], far[degree] = keys[slot], lengths[slot]
            degree += 1
    return degree


@kernel
def widen(rows: Ints, keys: Ints, lengths: Floats, u: int, start: int, width: int) -> None:
    """Move u's table to `width` unused slots from `start`."""
    old = range(rows[u, START], rows[u, START] + rows[u, WIDTH])
    rows[u, START], rows[u, WIDTH], rows[u, DEGREE] = start, width, 0
    for slot in old:
        if keys[slot] != EMPTY:
            offer(rows, keys, lengths, u, np.int64(keys[slot]), lengths[slot])


def repack(rows: Ints, keys: Ints, lengths: Floats, new_keys: Ints, new_lengths: Floats) -> None:
    """Copy the tables side by side into a new pool, leaving behind the slots of abandoned ones."""
    starts = np.cumsum(rows[:, WIDTH]) - rows[:, WIDTH]
    cuts = np.flatnonzero(np.diff(starts // 4_000_000, prepend=-1))
    for first, last in itertools.pairwise([*cuts, len(rows)]):
        report_progress(first / len(rows), "Making room for new edges")
        _copy(rows[first:last], keys, lengths, new_keys, new_lengths, starts[first])


@kernel
def _copy(
    rows: Ints, keys: Ints, lengths: Floats, new_keys: Ints, new_lengths: Floats, top: int
) -> None:
    for u in range(len(rows)):
        start, rows[u, START] = rows[u, START], top
        for slot in range(start, start + rows[u, WIDTH]):
            new_keys[top], new_lengths[top] = keys[slot], lengths[slot]
            top += 1


@kernel
def list_edges(rows: Ints, keys: Ints, lengths: Floats, edges: Ints, weights: Floats) -> None:
    """Write out each edge once, lower end first."""
    count = 0
    for u in range(len(rows)):
        for slot in range(rows[u, START], rows[u, START] + rows[u, WIDTH]):
            if keys[slot] > u:
                edges[count, 0], edges[count, 1], weights[count] = u, keys[slot], lengths[slot]
                count += 1
