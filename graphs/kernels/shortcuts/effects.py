"""The effect of a new edge (x, y): the hops that it saves, summed over all unordered pairs.

Only a pair with one node on each side of the edge can gain, where x's side is the nodes that the
edge brings closer to y, and y's side likewise. For v on y's side and any node s, the saving is
max(0, d(v, s) − (d(v, y) + 1 + d(x, s))), which is 0 by itself unless s is on x's side. So one
side is listed, and its rows of distances are compared with one other row, 64 columns at a time.

Every graph here must be connected. Edge values are ignored.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphs.base import AnyGraph, BaseGraph
from graphs.errors import InputError
from graphs.kernels.shortcuts.distances import (
    Searches,
    hub_radius,
    insert_edge,
    shared_table,
    table_fits,
)
from graphs.kernels.shortcuts.lanes import WIDTH, excess_lanes
from graphs.kernels.shortcuts.sampling import Estimate, source_count, spread_sample, spread_total
from graphs.kernels.traversal import search_order
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.work import in_parallel, report_progress, spans

MOST_LISTED = 4_000_000  # side nodes held at once when there is no table
_TASK = "Measuring the effect of shortcuts"


def affected_sets(graph: BaseGraph, u: int, v: int) -> tuple[Ints, Ints]:
    """u's side, the nodes that the edge (u, v) brings closer to v, and then v's side."""
    (ends,) = _checked(graph, u, v)
    from_u, from_v = Searches(graph).rows(ends)
    return np.flatnonzero(from_u + 1 < from_v), np.flatnonzero(from_v + 1 < from_u)


def exact_effect(graph: BaseGraph, u: int, v: int) -> int:
    """The hops that the edge (u, v) saves over all pairs; 0 if it is there already."""
    _checked(graph, u, v)
    return Effects(graph).of_one(u, v)


def quick_effect(graph: BaseGraph, u: int, v: int) -> tuple[Estimate, str | None]:
    """The exact effect and None, or where that would take long an estimate and its sample."""
    smaller, sources = min(map(len, affected_sets(graph, u, v))), source_count(graph)
    sampled = f"{sources:,} sampled sources" if smaller > sources else None
    return Effects(graph, sources).estimate(u, v), sampled


def with_shortcuts(graph: AnyGraph, pairs: Array) -> AnyGraph:
    """The bare graph with `pairs` as further edges."""
    return type(graph)(graph.labels, np.concatenate((graph.edges, pairs.reshape(-1, 2))))


class Effects:
    """The effects of new edges on a graph to which edges are being added.

    Distances come from a table where one fits under the cap, and otherwise from fresh searches.
    With `sources` below n those start from that many sampled nodes, and effects are estimates.
    """

    def __init__(self, graph: BaseGraph, sources: int | None = None) -> None:
        self._graph, self._radius = graph, hub_radius(graph)
        self._sources = graph.n if sources is None else sources
        self._tabled = self._sources == graph.n and table_fits(graph)
        self._table: Array | None = None
        self._waiting: list[tuple[int, int]] = []

    def add(self, x: int, y: int) -> None:
        """Add an edge. It costs nothing until effects are next asked for."""
        self._waiting.append((int(x), int(y)))

    def of(self, pairs: Ints) -> Ints:
        """The effect that each of `pairs` would have, alone, on the graph as it now is."""
        if not self._tabled:
            near, number = search_order(self._current_graph())
            return self._sweep(Searches(near, self._radius), number[pairs])
        table = self._current_table()

        def look_up(span: tuple[int, int]) -> Ints:
            some = pairs[slice(*span)]
            return _savings(table, _sides(some, table[some[:, 0]], table[some[:, 1]]))

        pieces = spans(len(pairs), min(10**9 // table.size, 2**20 // len(table)) + 1)
        return np.concatenate(list(in_parallel(look_up, pieces, _TASK)))

    def of_leaders(self, pairs: Ints) -> Ints:
        """`of`, but a pair that is sure to be beaten may get 0.

        Two nodes save no more than the hops that the edge saves its own ends, so the sides' sizes
        bound an effect. Where few pairs can lead, searching from their smaller sides is far less
        work than searching from every node.
        """
        if self._tabled or self._sources < self._graph.n:
            return self.of(pairs)
        near, number = search_order(self._current_graph())
        searches, ends, bounds, costs = Searches(near, self._radius), number[pairs], [], []
        for some, from_x, from_y in searches.ends(ends, _TASK):
            sizes = [(a + 1 < b).sum(axis=1) for a, b in ((from_x, from_y), (from_y, from_x))]
            bounds += (
                sizes[0] * sizes[1] * (from_x[np.arange(len(some)), some[:, 1]] - 1)
            ).tolist()
            costs += (np.minimum(*sizes) + 2 * WIDTH).tolist()
        saved, spent = np.zeros(len(pairs), np.int64), 0
        for pair in np.argsort(bounds)[::-1].tolist():
            if bounds[pair] < saved.max():
                break
            if (spent := spent + costs[pair]) > near.n // 2:
                return self._sweep(searches, ends)
            rows = next(searches.ends(ends[pair : pair + 1], _TASK))
            saved[pair] = _savings_from(
                searches, _sides(*rows, smaller=False), _sides(*rows).nodes
            )[0]
        return saved

    def of_one(self, x: int, y: int) -> int:
        """The effect of one edge. It is exact if its smaller side has at most `sources` nodes."""
        return self.estimate(x, y).value

    def estimate(self, x: int, y: int) -> Estimate:
        """`of_one`, with its variance."""
        pair = _checked(self._graph, x, y)
        if self._tabled:
            return Estimate(int(self.of(pair)[0]))
        searches = Searches(self._current_graph(), self._radius)
        rows = next(searches.ends(pair, _TASK))
        small, large = _sides(*rows), _sides(*rows, smaller=False)
        if len(small.nodes) <= self._sources:
            return Estimate(int(_savings_from(searches, large, small.nodes)[0]))
        # A node's saving rises with its lead, the hops that it gains, and falls with its distance.
        lead = np.maximum(rows[1], rows[2])[0, large.nodes] - large.across
        drawn = spread_sample(large.nodes[np.lexsort((large.across, lead))], self._sources)
        return spread_total(_savings_of_each(searches, small, drawn), len(large.nodes))

    def _current_graph(self) -> BaseGraph:
        if self._waiting:
            self._graph, self._waiting = with_shortcuts(self._graph, np.array(self._waiting)), []
        return self._graph

    def _current_table(self) -> Array:
        if self._table is None:
            if not self._waiting:
                return shared_table(self._graph)
            if len(self._waiting) > 8:  # by then, searching again is the quicker way
                self._table = Searches(self._current_graph(), self._radius).table()
            else:
                self._table = shared_table(self._graph).copy()
        while self._waiting:
            report_progress(0.0, _TASK)
            insert_edge(self._table, *self._waiting.pop())
        return self._table

    def _sweep(self, searches: Searches, pairs: Ints) -> Ints:
        n = searches.graph.n
        sources = spread_sample(np.arange(n), self._sources)
        saved = [_savings_from(searches, lot, sources) for lot in _smaller_sides(searches, pairs)]
        if len(sources) == n:
            return np.concatenate(saved)
        return np.rint(np.concatenate(saved) * (n / len(sources))).astype(np.int64)


class _Sides(NamedTuple):
    """One side of each of some edges, end to end."""

    sizes: Ints  # for each edge
    far: Ints  # for each edge, its end on the other side
    nodes: Ints
    across: Array  # for each node, the hops to `far` by way of the edge


def _sides(pairs: Ints, from_x: Array, from_y: Array, smaller: bool = True) -> _Sides:
    with_x, with_y = from_x + 1 < from_y, from_y + 1 < from_x
    sizes_x, sizes_y = (
        side.view(np.uint8).sum(axis=1, dtype=np.int32) for side in (with_x, with_y)
    )
    take_x = (sizes_x <= sizes_y) == smaller
    with_y[take_x] = with_x[take_x]
    cells = np.flatnonzero(with_y)
    return _Sides(
        np.where(take_x, sizes_x, sizes_y),
        np.where(take_x, pairs[:, 1], pairs[:, 0]).astype(np.int32),
        (cells % with_y.shape[1]).astype(np.int32),
        np.minimum(from_x, from_y).ravel()[cells] + 1,
    )


def _smaller_sides(searches: Searches, pairs: Ints) -> Iterator[_Sides]:
    """In as few lots as memory allows, since each lot costs a search from every source."""
    lot: list[_Sides] = []
    for rows in searches.ends(pairs, _TASK):
        if sum(len(sides.nodes) for sides in lot) > MOST_LISTED:
            yield _Sides(*map(np.concatenate, zip(*lot, strict=True)))
            lot = []
        lot.append(_sides(*rows))
    yield _Sides(*map(np.concatenate, zip(*lot, strict=True)))


def _savings_from(searches: Searches, sides: _Sides, sources: Ints) -> Ints:
    """What each edge saves between its listed side and `sources`."""

    def search(span: tuple[int, int]) -> Ints:
        return _savings(searches.columns(sources[slice(*span)]), sides)

    parts = in_parallel(search, spans(len(sources), WIDTH), _TASK)
    return sum(parts, np.zeros(len(sides.far), np.int64))


def _savings_of_each(searches: Searches, side: _Sides, sources: Ints) -> Ints:
    """What one edge saves between its listed side and each of `sources`."""

    def search(span: tuple[int, int]) -> Ints:
        columns = searches.columns(sources[slice(*span)])
        # Unsigned, so each subtraction stops at 0.
        beyond = np.maximum(columns[side.nodes], columns[side.far]) - columns[side.far]
        saved = np.maximum(beyond, side.across[:, None]) - side.across[:, None]
        return saved.sum(axis=0, dtype=np.int64)[: span[1] - span[0]]

    return np.concatenate(list(in_parallel(search, spans(len(sources), WIDTH), _TASK)))


def _savings(columns: Array, sides: _Sides) -> Ints:
    saved = np.zeros(len(sides.far), np.int64)
    _add_savings(frozen(columns), *sides, saved)
    return saved


@kernel
def _add_savings(
    columns: Array, sizes: Ints, far: Ints, nodes: Ints, across: Array, saved: Ints
) -> None:
    first = 0
    for edge in range(len(far)):
        total = 0
        for place in range(np.uint64(first), np.uint64(first + sizes[edge])):
            for column in range(0, columns.shape[1], WIDTH):
                total += excess_lanes(columns, nodes[place], far[edge], column, across[place])
        saved[edge] = total
        first += sizes[edge]


def _checked(graph: BaseGraph, u: int, v: int) -> Ints:
    if not (0 <= u < graph.n and 0 <= v < graph.n):
        raise InputError(f"Give two node indices from 0 to {graph.n - 1:,}, not {u} and {v}.")
    return np.array([[u, v]], np.int32)
