"""Hop distances in a connected graph: from a few sources, or as a table of all pairs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from graphs.base import BaseGraph
from graphs.errors import InputError
from graphs.kernels.shortcuts.lanes import WIDTH, set_lanes
from graphs.kernels.traversal import aligned_rows
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel, spans

TABLE_CAP_BYTES = 128 * 2**20
_TASK = "Measuring distances"


@remembered
def hub_radius(graph: BaseGraph) -> int:
    """The hops from the largest hub to the farthest node: at least half the diameter."""
    from scipy.sparse.csgraph import breadth_first_order

    hub = int(graph.degrees.argmax())
    order, parents = breadth_first_order(graph.matrix(), hub)
    if len(order) < graph.n:
        raise InputError(
            "The effect of a shortcut is defined on a connected graph, and this one is in pieces. "
            "Use its largest component."
        )
    node, hops = order[-1], 0
    while node != hub:
        node, hops = parents[node], hops + 1
    return hops


def hop_type(radius: int) -> np.dtype[Any]:
    """The narrowest unsigned type that is sure to hold every distance, and one hop more."""
    return np.min_scalar_type(2 * radius + 1)


class Searches:
    """Breadth-first searches of one graph, from up to 64 sources at a time.

    `radius` is the `hub_radius` of the graph, or of one that had fewer edges.
    """

    def __init__(self, graph: BaseGraph, radius: int | None = None) -> None:
        self.graph, self.radius = graph, hub_radius(graph) if radius is None else radius
        self.dtype = hop_type(self.radius)
        # Sources share work when they reach a node at the same level: in a deep graph, seldom.
        self._together = self.radius < WIDTH

    def columns(self, sources: Ints) -> Array:
        """(n, 64): [v, i] is the distance from source i to v. Spare columns are 0."""
        n = self.graph.n
        columns = aligned_rows(n, WIDTH * self.dtype.itemsize // 8, np.uint64).view(self.dtype)
        if self._together:
            _fill_columns(self.graph, sources, columns)
        else:
            _transpose(self.rows(sources), columns.T[: len(sources)])
        return columns

    def rows(self, sources: Ints) -> Array:
        """[i, v] is the distance from source i to v."""
        start, neighbours, _ = self.graph.adjacency
        rows = np.zeros((len(sources), self.graph.n), self.dtype)
        if self._together:
            _transpose(self.columns(sources).T[: len(sources)], rows)
        else:
            queue = np.empty(self.graph.n, np.uint32)
            for source, row in zip(sources.tolist(), rows, strict=True):
                _search_alone(start, neighbours, source, queue, row)
        return rows

    def ends(self, pairs: Ints, task: str) -> Iterator[tuple[Ints, Array, Array]]:
        """Yield the pairs (x, y) a few at a time, with their rows of d(x, ·) and of d(y, ·)."""

        def search(span: tuple[int, int]) -> tuple[Ints, Array, Array]:
            rows = self.rows(pairs[slice(*span)].ravel())
            return pairs[slice(*span)], rows[0::2], rows[1::2]

        return in_parallel(search, spans(len(pairs), WIDTH // 2), task)

    def table(self) -> Array:
        """All distances. Rows are padded with zeros to a multiple of 64."""
        n = self.graph.n
        table = np.empty((n, -(-n // WIDTH) * WIDTH), self.dtype)

        def fill(span: tuple[int, int]) -> None:
            table[:, span[0] : span[0] + WIDTH] = self.columns(np.arange(*span))

        list(in_parallel(fill, spans(n, WIDTH), _TASK))
        return table


def _transpose(source: Array, target: Array) -> None:
    """Copy between arrays laid out crosswise, in tiles that stay in cache."""
    for first, last in spans(source.shape[1], 1024):
        target[:, first:last] = source[:, first:last]


@kernel
def _search_alone(start: Ints, neighbours: Ints, source: int, queue: Ints, hops: Array) -> None:
    queue[0], size = source, 1
    hops[source] = 1  # for now, since 0 marks a node as not yet reached
    for head in range(len(queue)):
        u = queue[head]
        further = hops[u] + (head > 0)
        for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
            w = np.uint32(neighbours[slot])
            if hops[w] == 0:
                hops[w], queue[size] = further, w
                size += 1
    hops[source] = 0


def _fill_columns(graph: BaseGraph, sources: Ints, columns: Array) -> None:
    start, neighbours, _ = graph.adjacency
    seen, arriving = np.zeros((2, graph.n), np.uint64)
    bits = np.uint64(1) << np.arange(len(sources), dtype=np.uint64)
    np.bitwise_or.at(seen, sources, bits)
    active, touched = np.empty((2, graph.n + 1), np.uint32)
    first = np.unique(sources)
    active[: len(first)] = first
    _search(start, neighbours, bits.sum(), len(first), active, touched, seen, arriving, columns)


@kernel
def _search(
    start: Ints,
    neighbours: Ints,
    everyone: int,
    size: int,
    active: Ints,
    touched: Ints,
    seen: Array,
    arriving: Array,
    columns: Array,
) -> None:
    """Each node holds one bit for each source that has reached it."""
    depth = ahead = 0
    while size:
        depth += 1
        reached = 0
        if 4 * ahead < len(neighbours):
            for place in range(size):
                u = active[place]
                sources = seen[u]
                for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                    w = np.uint32(neighbours[slot])
                    touched[np.uint64(reached)] = w
                    reached += arriving[w] == 0
                    arriving[w] |= sources
        else:
            # With a wide front it is quicker for each unfinished node to ask its neighbours.
            for node in range(len(seen)):
                if seen[node] != everyone:
                    heard = np.uint64(0)
                    for slot in range(np.uint64(start[node]), np.uint64(start[node + 1])):
                        heard |= seen[np.uint32(neighbours[slot])]
                    arriving[node], touched[reached] = heard, node
                    reached += 1
        size = ahead = 0
        for place in range(reached):
            w = touched[place]
            new = arriving[w] & ~seen[w]
            arriving[w] = 0
            if new:
                seen[w] |= new
                set_lanes(columns, w, new, depth)
                active[size] = w
                size += 1
                ahead += start[w + 1] - start[w]


def table_fits(graph: BaseGraph) -> bool:
    return graph.n * (graph.n + WIDTH) * hop_type(hub_radius(graph)).itemsize <= TABLE_CAP_BYTES


@remembered
def shared_table(graph: BaseGraph) -> Array:
    return frozen(Searches(graph).table())


def insert_edge(table: Array, x: int, y: int) -> None:
    """Bring `table` up to date with the new edge (x, y). Only affected nodes' rows change."""
    from_x, from_y = table[x].copy(), table[y].copy()
    ceiling = np.iinfo(table.dtype).max
    for near, far in ((from_x, from_y), (from_y, from_x)):
        side = np.flatnonzero(near + 1 < far)
        for first, last in spans(len(side), 2**18 // len(table)):
            nodes = side[first:last]
            across = near[nodes, None] + 1
            table[nodes] = np.minimum(table[nodes], np.minimum(far, ceiling - across) + across)
