"""The distance that shortcuts save, R, summed over all unordered pairs of nodes."""

import functools
import hashlib
from dataclasses import dataclass

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.shortcuts.distances import Searches
from graphs.kernels.shortcuts.effects import Effects, with_shortcuts
from graphs.kernels.shortcuts.lanes import WIDTH
from graphs.kernels.shortcuts.sampling import Estimate, source_count, source_strata
from graphs.reduction import Selection
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.memo import recall
from graphs.runtime.work import in_parallel, report_progress, spans
from metrics.aligned import reordered
from metrics.distances import hop_distances
from metrics.length_savings import is_by_length, length_savings


@dataclass(frozen=True)
class Savings:
    cumulative: Array  # R after each of the k shortcuts, in order
    total: float  # R of all the candidates together
    sampled: str | None = None  # how these were estimated, unless they are exact
    errors: Floats | None = None  # one standard error of each of `cumulative`
    total_error: float = 0.0


def savings(reduction: Reduction, exact: bool = False) -> Savings:
    """The saving as k grows. Large graphs are sampled unless `exact` is set."""
    reduction = reduction.on_pairs or reduction
    if is_by_length(reduction):
        by_source = length_savings(reduction, exact)
        means = by_source.cumulative.mean(axis=0), float(by_source.total.mean()), by_source.sampled
        errors = by_source.error(by_source.cumulative) if by_source.sampled else None
        return Savings(*means, errors, float(by_source.error(by_source.total)))
    reduction = for_sampling(reduction, exact)
    graph, sources = reduction.original, sources_for(reduction.original, exact)
    gains, sampled = _gains(reduction, sources), how_sampled(graph, sources)
    cumulative = frozen(np.cumsum([gain.value for gain in gains], dtype=np.int64))
    errors = frozen(np.sqrt(np.cumsum([gain.variance for gain in gains]))) if sampled else None
    total = total_saving(reduction, _added(gains), sources)
    return Savings(cumulative, total.value, sampled, errors, total.variance**0.5)


def sources_for(graph: Graph, exact: bool) -> int:
    """The sources that savings are measured from: all n, unless the graph is large."""
    # Scores are taken again at every move of a slider, so they wait less than an algorithm does.
    return graph.n if exact else source_count(graph, patience=0.4)


def for_sampling(reduction: Reduction, exact: bool) -> Reduction:
    """The reduction, in an order that does not depend on the file's if its savings are sampled."""
    graph = reduction.original
    return reduction if sources_for(graph, exact) == graph.n else reordered(reduction)


def how_sampled(graph: Graph, sources: int) -> str | None:
    return None if sources == graph.n else f"{sources:,} sampled sources"


def hop_sum(graph: Graph, exact: bool) -> float:
    """The sum of the hop distances of all pairs."""
    hops = hop_distances(graph, exact)
    return float((hops.values * hops.pairs).sum())


def chosen_saving(reduction: Reduction, sources: int) -> Estimate:
    """R(S)."""
    if sources < reduction.original.n:
        # Two sampled sums differ by mostly noise; edge by edge, the sample falls where it counts.
        return _added(_gains(reduction, sources))
    return Estimate(round(hop_sum(reduction.original, True) - hop_sum(reduction.reduced, True)))


def total_saving(reduction: Reduction, saved: Estimate, sources: int) -> Estimate:
    """R(C), given R(S). Even as an estimate it is at least R(S), and equal where S is all of C."""
    graph, candidates = reduction.original, reduction.details_as(Selection).candidates
    if len(reduction.details_as(Selection).chosen) == len(candidates):
        return saved

    def measure() -> Estimate:
        full = with_shortcuts(graph, candidates)
        if sources == graph.n:
            return Estimate(round(hop_sum(graph, True) - hop_sum(full, True)))
        both_ways = variance = 0.0
        for drawn, weight in source_strata(graph.n, candidates, sources):
            each = _hops_from(graph, drawn) - _hops_from(full, drawn)
            both_ways += weight * int(each.sum())
            variance += weight * (weight - 1) * len(each) * each.var(ddof=len(each) > 1)
        return Estimate(round(both_ways / 2), variance / 4)

    digest = hashlib.sha256(candidates.tobytes()).digest()
    total = recall((total_saving, graph.fingerprint, digest, sources), measure)
    return Estimate(max(saved.value, total.value), total.variance)


def _added(estimates: list[Estimate]) -> Estimate:
    """Each has a sample of its own, so their variances add up too."""
    return Estimate(sum(e.value for e in estimates), sum(e.variance for e in estimates))


def _hops_from(graph: Graph, sources: Ints) -> Ints:
    """Each source's summed distance to all nodes."""
    searches = Searches(graph)

    def add_up(span: tuple[int, int]) -> Ints:
        return searches.rows(sources[slice(*span)]).sum(axis=1, dtype=np.int64)

    pieces = in_parallel(add_up, spans(len(sources), WIDTH), "Adding up the savings")
    return np.concatenate(list(pieces))


def _gains(reduction: Reduction, sources: int) -> list[Estimate]:
    """What each shortcut adds to those before it, remembered so that moving k is quick."""
    graph = reduction.original
    shortcuts = reduction.reduced.edges[graph.m :]
    effects, so_far, gains = Effects(graph, sources), hashlib.sha256(graph.fingerprint), []
    for done, (x, y) in enumerate(shortcuts):
        report_progress(done / len(shortcuts), "Adding up the savings")
        so_far.update(shortcuts[done].tobytes())
        measure = functools.partial(effects.estimate, x, y)
        gains.append(recall((_gains, so_far.digest(), sources), measure))
        effects.add(x, y)
    return gains
