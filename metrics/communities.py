"""Whether a graph has communities, and whether a reduction keeps them."""

from dataclasses import dataclass

import numpy as np

from graphs import Graph, Reduction
from graphs.base import BaseGraph
from graphs.kernels.canonical import canonical
from graphs.kernels.direction import undirected
from graphs.kernels.ensemble import (
    between_shares,
    louvain_runs,
    rewired,
    run_count,
    unremembered_runs,
)
from graphs.kernels.node_sums import node_sums
from graphs.kernels.ties import attraction
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from metrics.aligned import aligned
from metrics.jackknife import squared_error
from metrics.score import Measured, Undefined, per_reduction
from metrics.statistics import adjusted_rand

SEED = 0
_SETTLED = 0.022  # a standard error that leaves room for its own error, under 3 points
_MOST_RUNS, _MOST_WORK = 256, 12_000_000  # of a side; the work is in edges over all its runs
_LEAST_AGREEMENT = 0.3
# Random graphs have a high modularity too. Against rewired copies, the odds Q / (1 − Q) must be
# this many times as high, and Q this many of their standard deviations higher.
_LEAST_ODDS, _LEAST_DEVIATIONS = 1.15, 3


def modularity(graph: BaseGraph, community: Ints) -> float:
    graph = undirected(graph)
    ties, (u, v) = attraction(graph), community[graph.edges].T
    if not ties.any():
        return 0.0
    shares = np.bincount(community, node_sums(graph, ties)) / (2 * ties.sum())
    return float(ties[u == v].sum() / ties.sum() - (shares**2).sum())


def has_communities(graph: Graph) -> bool:
    """Whether runs agree on groups that are tighter than chance makes them, by strength or not."""
    return _has_communities(canonical(graph), SEED)


@remembered
def _has_communities(graph: Graph, seed: int) -> bool:
    count = run_count(graph)
    if graph.m == 0 or _across_seeds(_agreement(graph, (count,), seed)) < _LEAST_AGREEMENT:
        return False
    runs, graph = louvain_runs(graph, count, seed), undirected(graph)
    if _beats_chance(graph, runs, seed):
        return True
    # A few very strong ties make tight groups wherever they are put, and so hide real ones.
    ties = attraction(graph)
    plain = graph.with_edges(ties > 0).replace(weights=None, meaning="none")
    return bool(np.ptp(ties)) and _beats_chance(plain, unremembered_runs(plain, 4, seed), seed)


def _beats_chance(graph: Graph, runs: Ints, seed: int) -> bool:
    own = np.mean([modularity(graph, run) for run in runs[:4]])
    copies = (rewired(graph, seed + i) for i in range(min(max(10_000 // (graph.m + 1), 1), 10)))
    luck = np.array([modularity(copy, unremembered_runs(copy, 1, seed)[0]) for copy in copies])
    mean = max(luck.mean(), 1e-9)
    is_large = own / (1 - own) > _LEAST_ODDS * mean / (1 - mean)
    return bool(is_large and own > mean + _LEAST_DEVIATIONS * luck.std())


def _runs(graph: Graph, batches: tuple[int, ...], seed: int) -> Ints:
    """Each batch is remembered, so that adding one repeats no work."""
    return np.concatenate([louvain_runs(graph, n, seed + (i << 32)) for i, n in enumerate(batches)])


@remembered
def _agreement(graph: Graph, batches: tuple[int, ...], seed: int) -> Floats:
    runs = _runs(graph, batches, seed)
    return frozen(adjusted_rand(runs, runs))


def _across_seeds(matches: Floats) -> float:
    """Runs from one seed share their luck, so they are not compared."""
    return float((matches.sum() - matches.trace()) / (matches.size - len(matches)))


@dataclass(frozen=True)
class Match:
    """[i, j] = the adjusted Rand index of the original's run i with run j on each side."""

    before: Floats
    after: Floats

    @property
    def ceiling(self) -> float:
        return _across_seeds(self.before)

    @property
    def kept(self) -> float:
        return _across_seeds(self.after)

    @property
    def share(self) -> Measured:
        """With its error, from leaving out each seed in turn."""
        before, after = (
            each.sum() - each.trace() - each.sum(0) - each.sum(1) + 2 * each.diagonal()
            for each in (self.before, self.after)
        )
        error = np.sqrt(squared_error(list(after / before)))
        return Measured(self.kept / self.ceiling, error=float(error))

    @property
    def is_settled(self) -> bool:
        share = self.share
        return (share.error or 0) <= _SETTLED or share.value - 2 * (share.error or 0) >= 1


def _sides(reduction: Reduction) -> tuple[Graph, Graph]:
    if reduction.original.m == 0:
        raise Undefined("No node had an edge to begin with.")
    return aligned(reduction).before, aligned(reduction).after


@per_reduction
def match(reduction: Reduction, exact: bool) -> Match:
    """Where runs fall into a few rival partitions, it takes more until the share settles."""
    before, after = _sides(reduction)
    batches: tuple[int, ...] = (run_count(before),)
    most = min(_MOST_RUNS, _MOST_WORK // before.m) if has_communities(reduction.original) else 0
    while True:
        runs = (_runs(side, batches, SEED) for side in (before, after))
        found = Match(_agreement(before, batches, SEED), adjusted_rand(*runs))
        if 2 * sum(batches) > most or found.is_settled:
            return found
        batches += (sum(batches),)


def bridges_expected(reduction: Reduction) -> float:
    """How many of the result's edges would lie between communities, had that share held."""
    return _share_of_bridges(_sides(reduction)[0], SEED) * reduction.measured.m


@remembered
def _share_of_bridges(graph: Graph, seed: int) -> float:
    runs = louvain_runs(graph, run_count(graph), seed)
    return float(between_shares(graph.replace(weights=None, meaning="none"), runs).mean())


@remembered
def _own_mixing(graph: Graph, seed: int) -> Floats:
    return frozen(between_shares(graph, louvain_runs(graph, run_count(graph), seed)))


def mixing_ratio(reduction: Reduction, exact: bool) -> Measured:
    """The share that lies between the original's communities, afterwards over before."""
    original, result = _sides(reduction)
    before = _own_mixing(original, SEED)
    after = between_shares(result, louvain_runs(original, run_count(original), SEED))
    if len(ratios := after[before > 0] / before[before > 0]) < 2:
        raise Undefined("No ties lie between the original's communities.")
    return Measured(ratios.mean(), error=ratios.std(ddof=1) / np.sqrt(len(ratios)))
