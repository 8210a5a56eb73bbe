"""The four queries of the uncertain-graph paper's section 6.3, before and after a reduction."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from graphs import Graph, Reduction
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress
from metrics.aligned import by_name
from metrics.jackknife import squared_error
from metrics.score import per_reduction
from metrics.worlds.nodes import clustering_by_world, pagerank_by_world
from metrics.worlds.paths import SOURCES, hops_by_world
from metrics.worlds.sampling import Batch, in_worlds, world_count

QUERIES = ("pagerank", "distance", "reliability", "clustering")
_PAIRS = 1000
_PAIR_SOURCES = 2 * SOURCES
_JACKKNIFE_GROUPS = 5


@dataclass(frozen=True)
class Queries:
    """A query missing from `emd` or `relative_variance` has its reason in `omitted`."""

    worlds: int
    pairs: Ints  # (count, 2) nodes of the original
    reliability_before: Floats  # for each pair, the share of worlds that connect it
    reliability_after: Floats
    emd: dict[str, float]  # between the answers over worlds, averaged over nodes or pairs
    emd_error: dict[str, float]  # one standard error of `emd`
    relative_variance: dict[str, float]  # 0.25 means that a quarter of the worlds will do
    variance_error: dict[str, float]  # one standard error of `relative_variance`
    omitted: dict[str, str]


def compare_queries(reduction: Reduction) -> Queries:
    """PageRank and clustering of every node; distance and reliability of up to 1,000 pairs."""
    return _compare(reduction, False)


@per_reduction
def _compare(reduction: Reduction, exact: bool) -> Queries:
    worlds = world_count(reduction.original)
    pairs = by_name(reduction).order[sampled_pairs(reduction.original.n)]
    before, after = (answers(side, worlds) for side in by_name(reduction).with_lone_nodes)
    reliability = (frozen(side["reliability"].mean(axis=1)) for side in (before, after))
    result = Queries(worlds, pairs, next(reliability), next(reliability), {}, {}, {}, {}, {})
    pair_share = len(pairs) / max(reduction.original.n * (reduction.original.n - 1) / 2, 1)
    for done, query in enumerate(QUERIES):
        report_progress(done / len(QUERIES), "Comparing the answers")
        a, b = before[query], after[query]
        gaps = _gaps(query, a, b)
        if len(gaps) == 0:
            result.omitted[query] = (
                "No sampled pair is ever connected on both sides."
                if len(a)
                else "There are too few nodes to ask about."
            )
            continue
        result.emd[query] = float(gaps.mean())
        variance = _variance_from_worlds(partial(_mean_gap, query), a, b, result.emd[query])
        if query in ("distance", "reliability"):
            variance += gaps.var() / len(gaps) * (1 - pair_share)
        result.emd_error[query] = float(np.sqrt(variance))
        if (relative := _relative_variance(query, a, b)) is not None:
            result.relative_variance[query] = relative
            variance = _variance_from_worlds(partial(_relative_variance, query), a, b, relative)
            result.variance_error[query] = float(np.sqrt(variance))
        else:
            result.omitted[query] = (
                "The original's answers did not vary between the sampled worlds."
            )
    return result


def sampled_pairs(n: int) -> Ints:
    """All pairs if there are few; else 1,000 that start from 128 nodes, to share searches."""
    if n * (n - 1) // 2 <= _PAIRS:
        return frozen(np.column_stack(np.triu_indices(n, 1)))
    rng = np.random.default_rng(0)
    sources = rng.choice(n, min(n, _PAIR_SOURCES), replace=False)
    drawn: dict[frozenset[int], tuple[int, int]] = {}
    while len(drawn) < _PAIRS:
        u, v = int(rng.choice(sources)), int(rng.integers(n))
        if u != v:
            drawn.setdefault(frozenset((u, v)), (u, v))
    return frozen(list(drawn.values()))


@remembered
def answers(graph: Graph, worlds: int) -> dict[str, Array]:
    """Query -> [node or pair, world]. A distance of 0 stands for no path."""
    pairs = sampled_pairs(graph.n)

    def measure(batch: Batch) -> tuple[Array, ...]:
        of_nodes = pagerank_by_world(batch), clustering_by_world(batch)
        return *(each.astype(np.float32) for each in of_nodes), hops_by_world(batch, pairs)

    batches = in_worlds(graph, worlds, measure, "Answering queries in possible worlds")
    ranks, clustering, hops = (
        frozen(np.concatenate(each).T) for each in zip(*batches, strict=True)
    )
    return dict(zip(QUERIES, (ranks, hops, frozen(hops > 0), clustering), strict=True))


def _gaps(query: str, a: Array, b: Array) -> Floats:
    """The earth mover's distance between the rows of `a` and `b`, wherever both have answers."""
    if query == "reliability":
        return np.abs(a.mean(axis=1) - b.mean(axis=1))
    if query != "distance":
        return np.abs(np.sort(a) - np.sort(b)).mean(axis=1, dtype=np.float64)
    both = a.any(axis=1) & b.any(axis=1)
    # Only distances that occur get a column: a long chain has few of them, but large.
    hops = np.union1d(a, b)
    hops = hops[hops > 0]
    gap = np.abs(_cumulative(a[both], hops) - _cumulative(b[both], hops))
    return gap[:, :-1] @ np.diff(hops)


def _cumulative(rows: Ints, hops: Ints) -> Floats:
    """[pair, i] = of the worlds that connect the pair, the share with at most `hops[i]` hops."""
    pair, world = np.nonzero(rows)
    cells = pair * len(hops) + np.searchsorted(hops, rows[pair, world])
    counts = np.bincount(cells, minlength=len(rows) * len(hops)).reshape(len(rows), len(hops))
    return counts.cumsum(axis=1) / counts.sum(axis=1, keepdims=True)


def _mean_gap(query: str, a: Array, b: Array) -> float | None:
    gaps = _gaps(query, a, b)
    return float(gaps.mean()) if len(gaps) else None


def _variance_from_worlds(
    statistic: Callable[[Array, Array], float | None], a: Array, b: Array, of_all: float
) -> float:
    """What `statistic` owes to the draw of worlds, bias included, by leaving out each fifth."""
    group = np.arange(a.shape[1]) % _JACKKNIFE_GROUPS
    rests = (group != left_out for left_out in range(_JACKKNIFE_GROUPS))
    estimates = (statistic(a.compress(rest, axis=1), b.compress(rest, axis=1)) for rest in rests)
    values = [each for each in estimates if each is not None]
    return float(squared_error(values, of_all)) if values else 0.0


def _relative_variance(query: str, a: Array, b: Array) -> float | None:
    """The variance of a mean over the worlds, summed over nodes or pairs, after over before.

    Worlds are independent, so it is the variance of one answer over the number of answers.
    """
    if query != "distance":
        was, now = (side.var(axis=1, ddof=1, dtype=np.float64) / side.shape[1] for side in (a, b))
    else:
        both = (np.count_nonzero(a, axis=1) > 1) & (np.count_nonzero(b, axis=1) > 1)
        was, now = (
            side.var(axis=1, ddof=1, where=side > 0) / np.count_nonzero(side, axis=1)
            for side in (a[both], b[both])
        )
    return float(now.sum() / was.sum()) if was.any() else None
