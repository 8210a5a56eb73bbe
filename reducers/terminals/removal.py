"""Remove non-terminals one at a time: the loop that Gauss, REC and their variants share."""

from collections.abc import Callable

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.sorting import ascending
from graphs.runtime.work import report_progress
from reducers.catalogue import Outcome
from reducers.terminals import memory, rows
from reducers.terminals.dense import Dense, table_bytes
from reducers.terminals.moves import contract, draw, eliminate
from reducers.terminals.problem import Problem
from reducers.terminals.rows import DEGREE, START, WIDTH, expect, forget, gather, widen

_OFFERS_A_PIECE = 4_000_000
# A table takes over at the first elimination that joins this many nodes, and this share of all.
_DENSE_DEGREE, _DENSE_SHARE = 64, 1 / 8
_TOO_DENSE = -1
_NEVER = np.iinfo(np.int64).max


class Removal:
    """A graph part of the way through losing its non-terminals.

    A share `exact` of the nodes, chosen by lot, is eliminated, and the rest are contracted.
    Nodes go by initial or live degree, as `order` says, with ties in node order. With `batches`,
    that function names the next nodes to go whenever its last batch is used up.

    The edges are held in hash tables until eliminations make the graph dense, then in a table.
    """

    def __init__(
        self,
        problem: Problem,
        *,
        exact: float,
        order: str = "initial",
        batches: Callable[["Removal"], Ints] | None = None,
    ) -> None:
        graph = problem.graph
        self.problem, self.removed, self._batches = problem, 0, batches
        self._budgeted = exact > 0  # contraction alone never adds to the number of edges
        # Drawn beforehand for each node, so a run that pauses or stops early draws the same.
        coins, self._lots = np.random.default_rng([problem.seed, 1]).random((2, graph.n))
        self._exact = coins < exact
        self._queue = by_degree(np.flatnonzero(~problem.is_terminal), graph.degrees)
        self._queued = 0 if batches else len(self._queue)
        self._ranks = _tournament(problem) if order == "live" else np.zeros(0, np.int64)
        self._near, self._far = np.empty(graph.n, np.int64), np.empty(graph.n)

        self._dense: Dense | None = None
        widths = rows.widths_for(graph.degrees)
        self.rows = np.column_stack((np.cumsum(widths) - widths, widths, np.zeros_like(widths)))
        self._top = int(widths.sum())
        self.keys, self._lengths = rows.new_pool(self._pool_size(self._top))
        rows.fill(graph, *self._tables)

    @property
    def alive(self) -> Mask:
        return self.rows[:, WIDTH] > 0

    @property
    def degrees(self) -> Ints:
        return self.rows[:, DEGREE]

    @property
    def edge_count(self) -> int:
        return int(self.degrees.sum()) // 2

    def advance(self, count: int) -> None:
        """Go on until `count` nodes have been removed in all."""
        while self.removed < count:
            report_progress(self.removed / count, "Removing nodes")
            if self._dense is None:
                self._advance_sparse(count)
            else:
                self._advance_dense(self._dense, count)

    def upcoming(self) -> tuple[int, int | None]:
        """The next node to go, and the neighbour that it merges into unless it is eliminated."""
        self._refill()
        if len(self._ranks) == 0:
            v = int(self._queue[self.removed])
        elif self._dense is None:
            v = int(self._ranks[1] % len(self.rows))
        else:
            waiting = np.flatnonzero(self.alive & ~self.problem.is_terminal)
            v = int(waiting[self.degrees[waiting].argmin()])
        if self._exact[v] or self.degrees[v] <= 2:
            return v, None
        near, far = self._gather(v)
        return v, int(near[draw(far, len(far), self._lots[v])])

    def neighbours(self, node: int) -> dict[int, float]:
        """Neighbour -> the length of the edge to it, in the problem's scale."""
        near, far = self._gather(node)
        return dict(zip(near.tolist(), far.tolist(), strict=True))

    def current(self) -> Graph:
        """The graph as it stands, in the problem's scale, with removed nodes left isolated."""
        edges, lengths = self._edges()
        return Graph(self.problem.graph.labels, edges, lengths, "length")

    def outcome(self) -> Outcome:
        return self.problem.outcome(self.alive, *self._edges())

    @property
    def _tables(self) -> tuple[Ints, Ints, Floats]:
        return self.rows, self.keys, self._lengths

    @property
    def _held(self) -> int:
        table = 0 if self._dense is None else table_bytes(len(self._dense.nodes))
        return table + len(self.keys) * rows.SLOT_BYTES

    def _gather(self, node: int) -> tuple[Ints, Floats]:
        if self._dense is not None:
            return self._dense.gather(node)
        degree = gather(*self._tables, node, self._near, self._far)
        return self._near[:degree], self._far[:degree]

    def _edges(self) -> tuple[Ints, Floats]:
        m = self.edge_count
        self._check(self._held + m * memory.RESULT_EDGE_BYTES)
        edges, lengths = np.empty((m, 2), np.int32), np.empty(m)
        if self._dense is None:
            rows.list_edges(*self._tables, edges, lengths)
        else:
            self._dense.list_edges(edges, lengths)
        return edges, lengths

    def _advance_sparse(self, count: int) -> None:
        self._refill()
        self.removed, self._top, lacking = _remove(
            *self._tables,
            self._top,
            self._queue,
            self.removed,
            min(count, self._queued),
            self._ranks,
            self._exact,
            self._lots,
            self._near,
            self._far,
        )
        if lacking == _TOO_DENSE:
            self._move_to_table()
        elif lacking:
            self._move_to_larger_pool(lacking)

    def _advance_dense(self, dense: Dense, count: int) -> None:
        # From here the nodes that stay end up nearly all joined. If those edges cannot fit, say
        # so now and not at the end.
        staying = len(self.rows) - count
        edges = min(int(dense.degrees.sum()), staying * (staying - 1)) // 2
        self._check(self._held + edges * memory.RESULT_EDGE_BYTES)
        v, into = self.upcoming()
        dense.remove(v, into)
        self.rows[dense.nodes, DEGREE], self.rows[v, WIDTH] = dense.degrees, 0
        self.removed += 1

    def _move_to_table(self) -> None:
        going = self._queue[self.alive[self._queue]]
        nodes = np.concatenate((self.problem.terminals, going[::-1]))
        self._check(self._held + table_bytes(len(nodes)))
        dense = Dense(nodes, len(self.rows))
        for done, u in enumerate(nodes.tolist()):
            report_progress(done / len(nodes), "Making room for a dense graph")
            dense.offer(u, *self._gather(u))
        self._dense, (self.keys, self._lengths) = dense, rows.new_pool(0)

    def _refill(self) -> None:
        if self._batches and self.removed == self._queued:
            batch = self._batches(self)
            self._queued += len(batch)
            self._queue[self.removed : self._queued] = batch

    def _move_to_larger_pool(self, lacking: int) -> None:
        self._top = int(self.rows[:, WIDTH].sum())
        pool = rows.new_pool(self._pool_size(self._top + lacking))
        rows.repack(*self._tables, *pool)
        self.keys, self._lengths = pool

    def _pool_size(self, needed: int) -> int:
        # Two pools are held during a move. One with under an eighth to spare would move endlessly.
        self._check(2 * (needed + needed // 8) * rows.SLOT_BYTES)
        most = memory.budget_bytes() // (2 * rows.SLOT_BYTES)
        return min(2 * needed, most) if self._budgeted else needed + needed // 2

    def _check(self, size: int) -> None:
        if self._budgeted and size > memory.budget_bytes():
            raise memory.over_budget(
                f"after removing {self.removed:,} of {len(self._queue):,} nodes, with "
                f"{self.edge_count if self.removed else self.problem.graph.m:,} edges in hand",
                "Raise p or try the live order. For far less memory, use Gauss at p = 0 or SPT, "
                "which are exact, or REC or Nearest terminal.",
            )


def by_degree(nodes: Ints, degrees: Ints) -> Ints:
    """`nodes` from the lowest degree up, with ties in the order given."""
    return nodes[ascending(degrees[nodes])]


def _tournament(problem: Problem) -> Ints:
    """A tree of minima: [n + u] is degree·n + u, and [i] is the lesser of [2i] and [2i + 1]."""
    n = problem.graph.n
    ranks = np.full(2 * n, _NEVER)
    ranks[n:] = np.where(problem.is_terminal, _NEVER, problem.graph.degrees * n + np.arange(n))
    while n > 1:
        first = (n + 1) // 2
        ranks[first:n] = ranks[2 * first : 2 * n].reshape(-1, 2).min(axis=1)
        n = first
    return ranks


@kernel
def _rerank(ranks: Ints, node: int, rank: int | np.int64) -> None:
    at = len(ranks) // 2 + node
    if ranks[at] != _NEVER:
        ranks[at] = rank
        while at > 1:
            at >>= 1
            left, right = ranks[2 * at], ranks[2 * at + 1]
            ranks[at] = left if left < right else right


@kernel
def _remove(
    rows: Ints,
    keys: Ints,
    lengths: Floats,
    top: int,
    queue: Ints,
    removed: int,
    count: int,
    ranks: Ints,
    exact: Mask,
    lots: Floats,
    near: Ints,
    far: Floats,
) -> tuple[int, int, int]:
    """Remove nodes until `count` are gone, a piece of work is done, or the pool is full.

    Returns the nodes now removed, the pool's first unused slot, and the slots that it lacked
    or `_TOO_DENSE`.
    """
    n, offers = len(rows), 0
    while removed < count and offers < _OFFERS_A_PIECE:
        v = ranks[1] % n if len(ranks) else queue[removed]
        degree = gather(rows, keys, lengths, v, near, far)
        if exact[v] and degree >= _DENSE_DEGREE and degree >= _DENSE_SHARE * (n - removed):
            return removed, top, _TOO_DENSE
        for i in range(degree):
            expect(rows, keys, lengths, near[i], v)
        # Up to degree 2 a contraction is an elimination, whichever neighbour is drawn.
        drawn = -1 if exact[v] or degree <= 2 else draw(far, degree, lots[v])

        for i in range(degree) if drawn < 0 else range(drawn, drawn + 1):
            most, width = rows[near[i], DEGREE] + degree - 2, rows[near[i], WIDTH]
            if most > n - removed:
                most = n - removed
            while width <= most + most // 2:
                width *= 2
            if width > rows[near[i], WIDTH]:
                if top + width > len(keys):
                    return removed, top, width
                widen(rows, keys, lengths, near[i], top, width)
                top += width

        for i in range(degree):
            forget(rows, keys, lengths, near[i], v)
        rows[v, START] = rows[v, WIDTH] = rows[v, DEGREE] = 0
        if drawn < 0:
            eliminate(rows, keys, lengths, near, far, degree)
        else:
            contract(rows, keys, lengths, near, far, degree, drawn)

        if len(ranks):
            _rerank(ranks, v, np.int64(_NEVER))
            for i in range(degree):
                _rerank(ranks, near[i], rows[near[i], DEGREE] * n + near[i])
        removed += 1
        offers += 10 + degree * (degree if drawn < 0 else 10)
    return removed, top, 0
