"""A graph as its user listed it, before loops were dropped and repeats were merged.

Every graph made from a read one carries the same `Records`, and is matched to them by its labels.
So an algorithm need not know of them.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from graphs import columns
from graphs.assemble import assemble
from graphs.base import BaseGraph
from graphs.kernels.direction import undirected
from graphs.kernels.edge_lookup import count_listings, edge_keys, find_edges
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.lazy import lazy

Columns = Mapping[str, Sequence[Any]]  # None stands for no value


class ListedEnds:
    """The ends of the listed edges. Only those that the graph's edges do not repeat take room."""

    def __init__(self, ends: Ints, edges: Ints) -> None:
        pairs, self._edges = _as_words(ends), _as_words(edges)
        is_other = _unmatched(pairs, self._edges)
        self._is_other, self._others = np.packbits(is_other), pairs[is_other]
        self.count, self.nbytes = len(pairs), self._is_other.nbytes + self._others.nbytes

    def unpacked(self) -> Ints:
        is_other = np.unpackbits(self._is_other, count=self.count).view(np.bool_)
        pairs = np.empty(self.count, np.int64)
        pairs[is_other] = self._others
        pairs[~is_other] = self._edges[: self.count - len(self._others)]
        return pairs.view(np.int32).reshape(-1, 2)


def _distinct(keys: Array) -> Array:
    """As `np.unique`, whose hashing is many times slower on these."""
    keys = np.sort(keys)
    return keys[np.append(True, keys[1:] != keys[:-1])[: len(keys)]]


def _as_words(ends: Ints) -> Ints:
    return frozen(np.ascontiguousarray(ends, np.int32).reshape(-1).view(np.int64))


@kernel
def _unmatched(pairs: Ints, edges: Ints) -> Mask:
    """Edges keep the order of their first listing, so one pass finds each."""
    is_other, edge = np.ones(len(pairs), np.bool_), 0
    for row in range(len(pairs)):
        if edge < len(edges) and pairs[row] == edges[edge]:
            is_other[row] = False
            edge += 1
    return is_other


@dataclass(frozen=True, eq=False)
class Records:
    """Nodes are numbered as in `graph`, which is what the listed edges that `passed` became."""

    graph: BaseGraph
    ids: Sequence[str]
    listed: ListedEnds
    values: Floats | None = None
    value: str | None = None  # the name of the column in `edges` that gave the values
    directed: bool = False  # whether the source says so
    two_way: Mask | bool = False  # the edges of which it says that they have no direction
    edges: Columns = field(default_factory=dict)
    nodes: Columns = field(default_factory=dict)
    about: Mapping[str, Any] = field(default_factory=dict)  # the graph's own attributes
    extras: tuple[str, ...] = ()  # names for whatever else the source holds
    file: Any = None  # what its format needs to write the source again
    file_bytes: int = 0  # roughly the memory of all the above but the arrays
    derived: bool = False  # whether the graph's values were worked out, and so are in no column
    merge: str | None = None  # how the values of repeats became one: one of MERGES, or "count"
    is_edge: Mask | None = None  # false for a row of value 0, where those were dropped
    passed: Mask | None = None  # the listed edges that filters have left, if there were any
    originals: Sequence[Hashable] | None = None  # NetworkX's own nodes, of which `ids` is the text

    @property
    def nbytes(self) -> int:
        return self.file_bytes + self.listed.nbytes

    @lazy
    def ends(self) -> Ints:
        """Of each listed edge, in the order and direction of the listing."""
        return self.listed.unpacked()

    @lazy
    def in_use(self) -> Mask | None:
        """The listed edges that went into the graph, or would but for being loops. None for all."""
        if self.passed is None or self.is_edge is None:
            return self.is_edge if self.passed is None else self.passed
        return self.passed & self.is_edge

    @lazy
    def is_one_way(self) -> bool:
        """Whether some edge is not also listed the other way round, with the same value."""
        arcs = np.flatnonzero(~np.broadcast_to(self.two_way, len(self.ends)))
        there = edge_keys(self.ends[arcs], self.graph.n, True)
        back = edge_keys(self.ends[arcs, ::-1], self.graph.n, True)
        if not np.array_equal(_distinct(there), _distinct(back)):
            return True
        if self.values is None:
            return False
        values = 1j * self.values[arcs]
        return not np.array_equal(_distinct(there + values), _distinct(back + values))

    def nodes_of(self, graph: BaseGraph) -> Ints:
        """For each of `graph`'s nodes, its number here, or -1."""
        if graph.labels == self.graph.labels:
            return np.arange(graph.n)
        return np.array([self.graph.index.get(label, -1) for label in graph.labels], np.int64)

    def edges_of(self, graph: BaseGraph) -> Ints:
        """For each listed edge, the edge of `graph` that it became, or -1."""
        own, n = self.nodes_of(graph)[graph.edges], self.graph.n
        matches = find_edges(own, self.ends, n, graph.directed)
        if graph.directed and np.any(self.two_way):
            back = find_edges(own, self.ends[:, ::-1], n, True)
            matches = np.where((matches < 0) & self.two_way, back, matches)
        return matches if self.passed is None else np.where(self.passed, matches, -1)

    def edges_as_read(self, graph: BaseGraph) -> Ints:
        """For each of `graph`'s edges, that of `self.graph`, or -1."""
        first = self.graph if graph.directed else undirected(self.graph)
        return find_edges(first.edges, self.nodes_of(graph)[graph.edges], first.n, first.directed)

    def values_as_read(self, graph: BaseGraph) -> Floats:
        """For each of `graph`'s edges, the value that its listings merged to, or NaN."""
        first = self.graph if graph.directed else undirected(self.graph)
        return np.append(np.asarray(first.weights), np.nan)[self.edges_as_read(graph)]

    def with_rows(self, passing: Mask) -> "Records":
        """As if the source listed only those of its edges that are `passing`."""
        passed = passing if self.passed is None else passing & self.passed
        rows = passed if self.is_edge is None else passed & self.is_edge
        first, is_counted = self.graph, self.merge == "count"
        ends, two_way = self.ends[rows], np.broadcast_to(self.two_way, len(rows))[rows]
        merged = assemble(
            BaseGraph,
            first.labels,
            ends,
            None if self.values is None else self.values[rows],
            first.meaning,
            directed=first.directed,
            two_way=two_way,
            merge=None if is_counted else self.merge,
        )
        weights = count_listings(merged, ends, two_way) if is_counted else merged.weights
        records = replace(
            self, graph=first.replace(edges=merged.edges, weights=weights), passed=passed
        )
        vars(records).update(ends=self.ends, _columns=self._columns)  # which took work
        return records

    @lazy
    def _columns(self) -> dict[str, columns.Column]:
        return {}

    def column(self, name: str) -> columns.Column:
        """One of `edges`. A table makes it from its text, with no object for each cell."""
        if name not in self._columns:
            own = getattr(self.edges, "column", None)
            self._columns[name] = own(name) if own else columns.of_cells(name, self.edges[name])
        return self._columns[name]

    def first_listings(self, graph: BaseGraph) -> Ints:
        """For each of `graph`'s edges, where it is first listed, or -1."""
        n, ends, rows = self.graph.n, self.ends, np.arange(len(self.ends))
        if graph.directed:
            again = np.flatnonzero(np.broadcast_to(self.two_way, len(ends)))
            ends, rows = np.concatenate((ends, ends[again, ::-1])), np.append(rows, again)
        if self.in_use is not None:
            ends, rows = ends[self.in_use[rows]], rows[self.in_use[rows]]
        first = np.unique(edge_keys(ends, n, graph.directed), return_index=True)[1]
        matches = find_edges(ends[first], self.nodes_of(graph)[graph.edges], n, graph.directed)
        return np.append(rows[first], -1)[matches]

    def attributes_at(self, rows: Ints, most: int | None = None) -> dict[str, tuple[Any, ...]]:
        """The attributes other than the value, for these listed edges. Row -1 has none."""
        wanted = rows.tolist()
        names = [name for name in self.edges if name != self.value][:most]
        return {
            name: tuple(None if row < 0 else column[row] for row in wanted)
            for name, column in zip(names, map(self.edges.__getitem__, names), strict=True)
        }


def columns_of(records: Sequence[Mapping[Any, Any]]) -> dict[str, list[Any]]:
    """From one mapping for each thing to one list for each key, with the values as they are."""
    by_key: dict[str, list[Any]] = {}
    for row, record in enumerate(records):
        for key, value in record.items():
            if str(key) not in by_key:
                by_key[str(key)] = [None] * len(records)
            by_key[str(key)][row] = value
    return by_key
