"""Dijkstra's search, with four things that SciPy's does not offer.

It stops once its goals are settled, can refuse to pass through them, breaks ties by a rule that
does not depend on the source, and becomes a breadth-first search where all lengths are equal.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.traversal import check_lengths
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch, prefetch_queued
from graphs.runtime.work import in_parallel, report_progress, spans

T = TypeVar("T")

_SLOTS_A_PIECE = 1_000_000


class Tree(NamedTuple):
    """Shortest paths from some sources. They are final for the goals and the nodes on the way."""

    distance: Floats  # infinite where the search did not reach
    via: Ints  # the edge by which each node was reached, or -1
    source: Ints  # the source from which it was reached, or -1


class Search:
    """Searches of one graph towards `goals`, or everywhere. Without lengths, edges count 1.

    With `through_goals=False` a path ends at the first goal that it meets. With `break_ties`,
    of several equally short paths between two nodes the same one is taken from every source.
    """

    def __init__(
        self,
        graph: BaseGraph,
        goals: Ints | None = None,
        *,
        through_goals: bool = True,
        break_ties: bool = False,
    ) -> None:
        check_lengths(graph)
        lengths = lengths_of(graph)
        self._graph, self._through_goals = graph, through_goals
        self._equal = bool(graph.m and 0 < lengths.min() == lengths.max())
        self._lengths = lengths[:1].copy() if self._equal else lengths[graph.adjacency.edge_ids]
        self._is_goal = np.zeros(graph.n, np.bool_)
        self._is_goal[slice(None) if goals is None else goals] = True
        self._goal_count = int(self._is_goal.sum())
        # A second, random length decides ties: two paths all but never agree in it.
        self._tolls = np.zeros(0, np.int64)
        if break_ties:
            tolls = np.random.default_rng(0).integers(1, 2**36, graph.m)
            self._tolls = tolls.take(graph.adjacency.edge_ids)

    def tree(self, sources: Ints | list[int], task: str = "") -> Tree:
        """One search that starts from all the `sources` at once, and reports on `task` if given."""
        n = self._graph.n
        tree = Tree(np.full(n, np.inf), np.full(n, -1, np.int32), np.full(n, -1, np.int32))
        queue, place = np.empty(n + 1, np.int32), np.full(n, -1, np.int32)
        queue[: len(sources)] = tree.source[sources] = sources
        place[sources], tree.distance[sources] = np.arange(len(sources)), 0
        toll = np.zeros(n, np.int64)
        head, size, goals_left = 0, len(sources), self._goal_count
        while head < size and goals_left:
            if task:
                report_progress(1 - goals_left / self._goal_count, task)
            head, size, goals_left = _settle(
                *self._graph.adjacency,
                self._lengths,
                self._tolls,
                self._equal,
                self._is_goal,
                goals_left,
                self._through_goals,
                queue,
                head,
                size,
                place,
                toll,
                *tree,
            )
        return tree

    def from_each(self, sources: Ints, read: Callable[[int, Tree], T], task: str) -> Iterator[T]:
        """`read(i, the tree of sources[i])` for each i in turn, computed on several threads."""

        def piece(span: tuple[int, int]) -> list[T]:
            return [read(i, self.tree(sources[i : i + 1])) for i in range(*span)]

        size = _SLOTS_A_PIECE // (self._graph.n + 2 * self._graph.m + 1)
        for results in in_parallel(piece, spans(len(sources), size), task):
            yield from results


def lengths_of(graph: BaseGraph) -> Floats:
    """The graph's lengths, or 1 for each edge if its values are anything else."""
    if graph.meaning == "length" and graph.weights is not None:
        return graph.weights
    return np.ones(graph.m)


@kernel
def _settle(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    lengths: Floats,
    tolls: Ints,
    equal: bool,
    is_goal: Mask,
    goals_left: int,
    through_goals: bool,
    queue: Ints,
    head: int,
    size: int,
    place: Ints,
    toll: Ints,
    distance: Floats,
    via: Ints,
    source: Ints,
) -> tuple[int, int, int]:
    """Settle nodes for one piece of work, and return the new `head`, `size` and `goals_left`.

    `queue[head:size]` is a binary heap on (distance, toll), with node u at `place[u]`. Where
    lengths are `equal`, nodes arrive in order of distance, so it is first in, first out,
    and `lengths` holds just the one.
    """
    work = 0
    while head < size and work < _SLOTS_A_PIECE:
        u = queue[head]
        work += 4 + start[u + 1] - start[u]
        if equal:
            prefetch_queued(start, neighbours, queue, head, size)
            if head + AHEAD < size:
                soon, sooner = queue[head + AHEAD // 2], queue[head + AHEAD // 4]
                prefetch(source, soon)
                prefetch(tolls, start[soon])
                prefetch(edge_ids, start[soon])
                prefetch(distance, soon)
                prefetch(toll, soon)
                for slot in range(np.uint64(start[sooner]), np.uint64(start[sooner + 1])):
                    prefetch(distance, neighbours[slot])
                    prefetch(toll, neighbours[slot])
            head += 1
        else:
            size -= 1
            last, at = queue[size], 0
            far, paid = distance[last], toll[last]
            while 2 * at + 1 < size:
                child = 2 * at + 1
                a, b = queue[child], queue[child + 1]
                child += (distance[b] < distance[a]) | (
                    (distance[b] == distance[a]) & (toll[b] < toll[a])
                )
                a = queue[child]
                if distance[a] > far or (distance[a] == far and toll[a] >= paid):
                    break
                queue[at], place[a], at = a, at, child
            queue[at], place[last] = last, at
        if is_goal[u]:
            goals_left -= 1
            if goals_left == 0:
                break
            if not through_goals and via[u] >= 0:
                continue
        for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
            w = np.uint32(neighbours[slot])
            far = distance[u] + (lengths[0] if equal else lengths[slot])
            if far > distance[w]:
                continue
            paid = toll[u] + tolls[slot] if len(tolls) else 0
            if far == distance[w] and paid >= toll[w]:
                continue
            new = distance[w] == np.inf
            distance[w], toll[w], via[w], source[w] = far, paid, edge_ids[slot], source[u]
            if equal:
                queue[size] = w
                size += new
                continue
            at = place[w]
            if at < 0:
                at = size
                size += 1
            while at:
                a = queue[(at - 1) >> 1]
                if distance[a] < far or (distance[a] == far and toll[a] <= paid):
                    break
                queue[at], place[a], at = a, at, (at - 1) >> 1
            queue[at], place[w] = w, at
    return head, size, goals_left
