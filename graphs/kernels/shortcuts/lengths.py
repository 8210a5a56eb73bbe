"""What shortcuts save when paths are measured along lengths. Every graph here is connected.

A shortcut (u, v) of length ℓ saves the pair (x, y) max(0, d(x,y) − d(x,u) − ℓ − d(v,y)), or the
same the other way round. Only an x that it brings closer to v, and a y closer to u, can gain.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.settling import settle
from graphs.kernels.traversal import check_lengths, sampled_sources
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import recall, remembered
from graphs.runtime.work import in_parallel, spans

TABLE_NODES = 7000  # whose distances take 392 MB
_TARGETS = 4000
_ROUNDING = 1e-12  # of a distance, under which a saving is none
_TASK = "Measuring distances"


def source_count(graph: BaseGraph) -> int:
    """All n while their table fits, and otherwise as many as take a few seconds."""
    return graph.n if graph.n <= TABLE_NODES else int(np.clip(5e7 // graph.m, 64, 1024))


def rows_from(graph: BaseGraph, sources: Ints, targets: Ints | None = None) -> Iterator[Floats]:
    """The distances from the sources, a few rows at a time."""
    check_lengths(graph)
    start, neighbours, edge_ids = graph.adjacency
    lengths = np.asarray(graph.weights)[edge_ids]
    columns = slice(None) if targets is None else targets

    def search(span: tuple[int, int]) -> Floats:
        some = sources[slice(*span)].tolist()
        return np.array([settle(start, neighbours, lengths, each)[0][columns] for each in some])

    return in_parallel(search, spans(len(sources), min(400_000 // graph.m, 256)), _TASK)


def _stacked(rows: Iterator[Floats], shape: tuple[int, int]) -> Floats:
    table, done = np.empty(shape), 0
    for some in rows:
        table[done : done + len(some)] = some
        done += len(some)
    return frozen(table)


@remembered
def all_distances(graph: BaseGraph) -> Floats:
    return _stacked(rows_from(graph, np.arange(graph.n)), (graph.n, graph.n))


def known_rows(graph: BaseGraph, sources: Ints) -> Iterator[Floats]:
    """`rows_from`, by way of the table where it fits."""
    if graph.n > TABLE_NODES:
        return rows_from(graph, sources)
    table = all_distances(graph)
    return (table[sources[first:last]] for first, last in spans(len(sources), 256))


def sides_of(graph: BaseGraph, u: int, v: int, length: float) -> tuple[Ints, Ints]:
    """u's side, the nodes that the shortcut brings closer to v, and then v's side."""
    from_u, from_v = np.concatenate(list(rows_from(graph, np.array([u, v]))))
    return _side(from_u, from_v, length), _side(from_v, from_u, length)


@kernel
def _side(near: Floats, far: Floats, length: float) -> Ints:
    return np.flatnonzero(near + length < far * (1 - _ROUNDING))


def with_lengths(graph: BaseGraph, pairs: Ints, lengths: Floats) -> BaseGraph:
    edges = np.concatenate((graph.edges, pairs.reshape(-1, 2)))
    return BaseGraph(graph.labels, edges, np.append(np.asarray(graph.weights), lengths), "length")


class Gains:
    """What each of some candidates would save, on a graph to which some are being added.

    With `sources` below n, the table's rows are that many sampled nodes and its columns a larger
    sample, each followed by the candidates' ends. The gains are then estimates.
    """

    def __init__(self, graph: BaseGraph, pairs: Ints, lengths: Floats, sources: int) -> None:
        self._graph, self._pairs, self._lengths = graph, pairs, lengths
        self._is_exact, self._waiting = sources == graph.n, list[int]()
        self._sizes = (sources, graph.n if self._is_exact else min(_TARGETS, graph.n))
        self._table: Floats | None = None

    def add(self, candidate: int) -> None:
        """It costs nothing until gains are next asked for."""
        self._waiting.append(candidate)

    def bounds(self) -> Floats:
        """For each candidate, a quick figure that its gain cannot pass."""
        return self._each(_bound, np.arange(len(self._pairs)), 64)

    def of(self, candidates: Ints) -> Floats:
        start, neighbours, edge_ids = self._graph.adjacency
        lengths = np.asarray(self._graph.weights)[edge_ids]
        measure = partial(_gain_outwards, start, neighbours, lengths) if self._is_exact else _gain
        return self._each(measure, candidates, max(8, 30_000_000 // int(np.prod(self._sizes))))

    def _each(self, measure: Callable[..., float], candidates: Ints, at_once: int) -> Floats:
        table, n = self._current(), self._graph.n
        scale = 1 if self._is_exact else n * n / np.prod(self._sizes) / 2

        def one(candidate: int) -> float:
            total, (rows, columns), length = 0.0, self._sizes, self._lengths[candidate]
            for near, far, on, back in self._ways(table, candidate)[: 1 if self._is_exact else 2]:
                total += measure(
                    table, near[:rows], far[:rows], on[:columns], back[:columns], length
                )
            return scale * total

        def some(span: tuple[int, int]) -> list[float]:
            return [one(candidate) for candidate in candidates[slice(*span)].tolist()]

        batches = in_parallel(some, spans(len(candidates), at_once), "Measuring the shortcuts")
        return np.array([gain for gains in batches for gain in gains])

    def _ways(self, table: Floats, candidate: int) -> list[tuple[Floats, ...]]:
        """For each way across: from the rows to its near and far end, and on from far and near."""
        if self._is_exact:
            down = across = table[self._pairs[candidate]]
        else:
            places = self._places[candidate]
            down = np.ascontiguousarray(table[:, self._sizes[1] + places].T)
            across = table[self._sizes[0] + places]
        return [(down[k], down[1 - k], across[1 - k], across[k]) for k in (0, 1)]

    def _current(self) -> Floats:
        if self._table is None:
            self._table = all_distances(self._graph) if self._is_exact else self._sampled()
        for candidate in self._waiting:
            if not self._table.flags.writeable:
                self._table = self._table.copy()
            for near, far, on, _ in self._ways(self._table, candidate):
                _insert(self._table, near, far, on, self._lengths[candidate])
        self._waiting.clear()
        return self._table

    def _sampled(self) -> Floats:
        ends, places = np.unique(self._pairs, return_inverse=True)
        self._places, rng = places.reshape(-1, 2), np.random.default_rng(1)
        # Not the sample that scores the result, which would share the luck of the choice.
        rows, columns = (
            np.append(rng.choice(self._graph.n, size, False), ends) for size in self._sizes
        )
        key = ("sampled distances", self._graph.fingerprint, ends.tobytes(), self._sizes)
        return recall(
            key, lambda: _stacked(rows_from(self._graph, rows, columns), (len(rows), len(columns)))
        )


@kernel
def _bound(
    table: Floats, near: Floats, far: Floats, on: Floats, back: Floats, length: float
) -> float:
    """A pair saves no more than either of its nodes saves on the way to the other's end."""
    ours, theirs = far - near - length, back - on - length
    ours, theirs = np.sort(ours[ours > 0]), np.sort(theirs[theirs > 0])
    total, below, count = 0.0, 0.0, 0
    for lead in ours:
        while count < len(theirs) and theirs[count] < lead:
            below, count = below + theirs[count], count + 1
        total += below + lead * (len(theirs) - count)
    return total * (1 + 1e-9)


@kernel
def _gain(
    table: Floats, near: Floats, far: Floats, on: Floats, back: Floats, length: float
) -> float:
    columns = _side(on, back, length).astype(np.uint32)
    onward, total = on[columns], 0.0
    for x in _side(near, far, length):
        row, across, saved = table[x], near[x] + length, 0.0
        for place in range(len(columns)):
            saved += max(row[columns[place]] - onward[place] - across, 0.0)
        total += saved
    return total


@kernel
def _gain_outwards(
    start: Ints,
    neighbours: Ints,
    lengths: Floats,
    table: Floats,
    near: Floats,
    far: Floats,
    on: Floats,
    back: Floats,
    length: float,
) -> float:
    """`_gain`, for a whole table. A node gains only towards those that its parent gains towards,
    in the tree of shortest paths from the near end. So each one filters its parent's list.
    """
    rows, columns, root = _side(near, far, length), _side(on, back, length), len(near)
    inside, child, sibling = (
        np.zeros(root, np.bool_),
        np.full(root + 1, -1),
        np.empty(root, np.int64),
    )
    inside[rows] = True
    for x in rows:
        parent = root  # also for a node that is reached by an earlier shortcut
        for slot in range(start[x], start[x + 1]):
            w = neighbours[slot]
            if inside[w] and near[w] < near[x] and near[w] + lengths[slot] <= near[x] * (1 + 1e-14):
                parent = w
        sibling[x], child[parent] = child[parent], x
    lists = np.empty((len(rows) + 1) * len(columns) + 1, np.uint32)
    lists[: len(columns)] = columns
    waiting: list[tuple[Any, Any, Any]] = [(child[root], 0, len(columns))]
    total = 0.0
    while waiting:
        x, first, last = waiting.pop()
        if x < 0:
            continue
        row, across, end = table[x], near[x] + length, np.uint64(last)
        for place in range(np.uint64(first), np.uint64(last)):
            lists[end] = y = lists[place]
            saved = row[y] - on[y] - across
            total += max(saved, 0.0)
            end += np.uint64(saved > _ROUNDING * row[y])
        waiting.append((sibling[x], first, last))
        if np.int64(end) > last:
            waiting.append((child[x], last, np.int64(end)))
    return total


@kernel
def _insert(table: Floats, near: Floats, far: Floats, on: Floats, length: float) -> None:
    for x in _side(near, far, length):
        row, across = table[x], near[x] + length
        for y in range(len(on)):
            row[y] = min(row[y], across + on[y])


def savings_by_source(graph: BaseGraph, pairs: Ints, lengths: Floats, sources: int) -> Floats:
    """A row a source: its summed distance to all nodes, and what each shortcut then saves."""
    ends, batches = [], []
    for done, pair in enumerate(pairs):
        so_far = with_lengths(graph, pairs[:done], lengths[:done])
        ends.append(np.concatenate(list(rows_from(so_far, pair))))
    from_ends = np.reshape(ends, (len(pairs), 2, graph.n))
    for rows in known_rows(graph, _sources(graph.n, sources)):
        batches.append(_shortened(rows, pairs.astype(np.int64), lengths.copy(), from_ends))
    return np.concatenate(batches)


@remembered
def distance_sums(graph: BaseGraph, sources: int) -> Floats:
    """The first column of `savings_by_source`, with no table."""
    rows = rows_from(graph, _sources(graph.n, sources))
    return frozen(np.concatenate([some.sum(axis=1) for some in rows]))


def _sources(n: int, count: int) -> Ints:
    return np.arange(n) if count == n else sampled_sources(n, count)


@kernel
def _shortened(rows: Floats, pairs: Ints, lengths: Floats, from_ends: Floats) -> Floats:
    savings = np.zeros((len(rows), len(pairs) + 1))
    for source, row in enumerate(rows):
        savings[source, 0] = row.sum()
        for done in range(len(pairs)):
            near = int(row[pairs[done, 1]] < row[pairs[done, 0]])
            across, on = row[pairs[done, near]] + lengths[done], from_ends[done, 1 - near]
            if across < row[pairs[done, 1 - near]] * (1 - _ROUNDING):
                saved = 0.0
                for y in range(len(row)):
                    shorter = min(row[y], across + on[y])
                    saved, row[y] = saved + (row[y] - shorter), shorter
                savings[source, done + 1] = saved
    return savings
