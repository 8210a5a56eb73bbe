"""Link prediction: the non-edges that a graph is likeliest to gain, likeliest first.

Adamic and Adar, "Friends and neighbors on the web", 2003. Rooted PageRank is from Liben-Nowell and
Kleinberg, "The link-prediction problem for social networks", 2007. Edge values are ignored.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel, report_progress, spans
from reducers.shortcuts.non_edges import are_edges, first_mentions, random_non_edges

if TYPE_CHECKING:
    from scipy.sparse import csr_array

MOST_PATHS = 60_000_000  # two-hop paths that Adamic-Adar follows
WALK_WORK = 6e9  # multiplications that rooted PageRank spends
DAMPING = 0.85
_ITERATIONS = 30  # each leaves 0.56 of the error, and all together about 1e-7
_PIECE = 1_000_000
_TASK = "Predicting links"

Predicted = tuple[Ints, tuple[str, ...]]  # the pairs, and notes on any corner that was cut


class _Leaders:
    """The best non-edges offered so far."""

    def __init__(self, graph: Graph, count: int, seed: int) -> None:
        self._graph, self._count = graph, count
        self._lots = np.random.default_rng(seed).random(graph.n)
        self._scores = np.empty(0)
        self.pairs = np.empty((0, 2), np.int32)
        self.floor = 0.0  # a score at or below this cannot get in

    def offer(self, u: Ints, v: Ints, scores: Floats) -> None:
        # Ties go by lot: in node order, all of a grid's candidates would lie in one corner.
        scores = scores * (1 - 1e-9 * abs(abs(self._lots[u] - self._lots[v]) - 0.5))
        high = scores > self.floor
        pairs = np.sort(np.column_stack((u[high], v[high])), axis=1)
        new = ~are_edges(self._graph, pairs)
        pairs = np.concatenate((self.pairs, pairs[new]))
        scores = np.concatenate((self._scores, scores[high][new]))
        if len(scores) >= self._count:
            self.floor = np.partition(scores, -self._count)[-self._count]
        best = np.flatnonzero(scores >= self.floor)
        best = best[np.argsort(-scores[best], kind="stable")[: self._count]]
        self.pairs, self._scores = pairs[best], scores[best]


def adamic_adar(graph: Graph, pairs: Ints) -> Floats:
    """For each pair, the sum of 1 / log(degree) over the neighbours that it shares."""
    matrix, worth = graph.matrix(), _worth(graph)
    scores = np.zeros(len(pairs))
    for first, last in _pieces(graph.degrees[pairs].sum(axis=1)):
        report_progress(first / len(pairs), _TASK)
        u, v = pairs[first:last].T
        scores[first:last] = matrix[u].multiply(matrix[v]) @ worth
    return scores.round(10)  # equal sums tie, in whatever order they were added


@remembered
def by_adamic_adar(graph: Graph, count: int, seed: int) -> Predicted:
    """The top `count` pairs by Adamic-Adar score; only pairs two hops apart have one."""
    from scipy.sparse import diags_array

    report_progress(0.0, _TASK)
    limit = _neighbour_limit(graph)
    whole = limit == graph.degrees.max()
    middles = graph.matrix() if whole else _best_connected_neighbours(graph, limit, seed)
    report_progress(0.0, _TASK)
    ends = (middles.T @ diags_array(_worth(graph))).tocsr()
    leaders = _Leaders(graph, count if whole else 4 * count, seed)

    def score(span: tuple[int, int]) -> tuple[Ints, Ints, Floats]:
        products = (ends[slice(*span)] @ middles).tocoo()
        # The floor only rises, so reading it early lets more through and changes no result.
        kept = np.flatnonzero(
            (products.data > leaders.floor) & (products.row + span[0] < products.col)
        )
        return products.row[kept] + span[0], products.col[kept], products.data[kept]

    for scored_pairs in in_parallel(score, _pieces(middles.T @ np.diff(middles.indptr)), _TASK):
        leaders.offer(*scored_pairs)
    if whole:
        return frozen(leaders.pairs, np.int32), ()
    pairs = leaders.pairs
    if len(pairs) < count:  # in a near-clique, the best-connected nodes are all joined already
        pairs = np.concatenate((pairs, random_non_edges(graph, count, seed)))
        pairs = pairs[first_mentions(graph.n, pairs)]
    best = np.argsort(-adamic_adar(graph, pairs), kind="stable")[:count]
    note = (
        "The graph has too many two-hop paths to follow them all, so pairs were sought among each "
        f"node's {limit:,} best-connected neighbours. Some high-scoring pairs may be missing."
    )
    return frozen(pairs[best], np.int32), (note,)


def _worth(graph: Graph) -> Floats:
    return 1 / np.log(np.maximum(graph.degrees, 2))


def _pieces(work: Ints) -> list[tuple[int, int]]:
    """Cut items into runs of about equal, and small, total `work`."""
    starts = np.flatnonzero(np.diff(np.cumsum(work) // _PIECE, prepend=-1)).tolist()
    return list(zip(starts, [*starts[1:], len(work)], strict=True))


def _neighbour_limit(graph: Graph) -> int:
    """The most neighbours that each node may pair up, within MOST_PATHS paths in all."""
    nodes = np.bincount(graph.degrees)
    squares = np.arange(len(nodes), dtype=np.float64) ** 2
    paths = np.cumsum(nodes * squares) + (graph.n - np.cumsum(nodes)) * squares
    if paths[-1] <= MOST_PATHS:
        return len(nodes) - 1
    # Without the upper bound, a star would spend it all on ties among its leaves.
    return int(np.clip(np.searchsorted(paths, MOST_PATHS, "right") - 1, 2, 2000))


def _best_connected_neighbours(graph: Graph, limit: int, seed: int) -> csr_array:
    """The adjacency matrix, with each row cut to its `limit` neighbours of highest degree."""
    start, neighbours, _ = graph.adjacency
    lots = np.random.default_rng(seed).random(graph.n)
    rank = np.argsort(np.argsort(lots - graph.degrees))
    owners = np.repeat(np.arange(graph.n), graph.degrees)
    order = np.argsort(owners * graph.n + rank[neighbours])
    matrix = graph.matrix()
    matrix.data[order[np.arange(len(order)) - start[owners] >= limit]] = 0
    matrix.eliminate_zeros()
    return matrix


@remembered
def by_rooted_pagerank(graph: Graph, count: int, seed: int) -> Predicted:
    """The top `count` pairs by r_x(y) + r_y(x), where r_x is PageRank that restarts at x."""
    from scipy.sparse import diags_array

    size = 2 * graph.m + 4 * graph.n
    root_count = min(graph.n, max(int(WALK_WORK / _ITERATIONS / size), 16))
    roots = np.sort(np.random.default_rng(seed).permutation(graph.n)[:root_count])
    is_root = np.isin(np.arange(graph.n), roots)
    step = graph.matrix() @ diags_array(DAMPING / graph.degrees)

    def walk(span: tuple[int, int]) -> tuple[Ints, Floats]:
        some = roots[slice(*span)]
        # Walks are reversible, so r_y(x) = r_x(y)·deg(x) / deg(y) needs no second solve.
        both_ways = 1 + graph.degrees[some] / graph.degrees[:, None]
        return some, _rooted_pagerank(step, some) * both_ways

    leaders = _Leaders(graph, count, seed)
    for some, scores in in_parallel(walk, spans(root_count, min(16, 8 * _PIECE // size)), _TASK):
        v, column = np.nonzero(scores > leaders.floor)
        once = ~is_root[v] | (some[column] < v)
        leaders.offer(some[column[once]], v[once], scores[v[once], column[once]])
    note = (
        f"Rooted PageRank was run from {root_count:,} sampled roots of {graph.n:,} nodes, so every "
        "candidate has one of those as an end."
    )
    return frozen(leaders.pairs, np.int32), (() if root_count == graph.n else (note,))


def _rooted_pagerank(step: csr_array, roots: Ints) -> Floats:
    """Solve r = step·r + restart for each root, by Chebyshev's quickened power iteration."""
    restarts = (roots, np.arange(len(roots)))
    before, ranks = np.zeros((2, step.shape[0], len(roots)))
    ranks[restarts] = 1 - DAMPING
    stride = 2.0
    for _ in range(_ITERATIONS):
        stride = 1 / (1 - DAMPING**2 * stride / 4)
        following = step @ ranks
        following[restarts] += 1 - DAMPING
        following -= before
        following *= stride
        following += before
        before, ranks = ranks, following
    return ranks
