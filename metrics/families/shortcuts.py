"""Scores for shortcuts. Distances are hops, unless the algorithm was asked for lengths."""

import math
from collections.abc import Callable
from functools import partial

from graphs import Graph, Reduction
from graphs.kernels.shortcuts.sampling import Estimate
from graphs.runtime.arrays import Floats
from metrics.distances import distances, hop_distances
from metrics.families.family import Measures
from metrics.general import general_scores, profile
from metrics.length_savings import LengthSavings, is_by_length, length_savings
from metrics.profile import Profiles
from metrics.savings import (
    chosen_saving,
    for_sampling,
    hop_sum,
    how_sampled,
    sources_for,
    total_saving,
)
from metrics.score import Measured, Score, Undefined, per_reduction


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    original, reduced = sides = reduction.original, reduction.reduced
    if is_by_length(reduction):
        before = profile(original, lambda: distances(original, exact))
        after = profile(reduced, lambda: distances(reduced, exact, original))
        return Profiles(reduction.origins, before, after)
    # Decided once, so that the two sides are never one exact and the other sampled.
    exact = sources_for(reduction.original, exact) == reduction.original.n

    before, after = (profile(side, partial(hop_distances, side, exact, original)) for side in sides)
    return Profiles(reduction.origins, before, after)


def _pairs(graph: Graph) -> float:
    return graph.n * (graph.n - 1) / 2


def _mean_before(reduction: Reduction, exact: bool) -> Measured:
    graph = reduction.original
    exact = sources_for(graph, exact) == graph.n
    mean, hops = hop_sum(graph, exact) / _pairs(graph), hop_distances(graph, exact)
    return Measured(mean, hops.sampled, hops.mean_error if hops.sampled else None)


def _mean_after(reduction: Reduction, exact: bool) -> Measured:
    before, saved = _mean_before(reduction, exact), _saved(reduction, exact)
    pairs, sampled = _pairs(reduction.original), before.sampled or saved.sampled
    error = math.hypot(before.error or 0, (saved.error or 0) / pairs)
    return Measured(before.value - saved.value / pairs, sampled, error if sampled else None)


@per_reduction
def _chosen(reduction: Reduction, exact: bool) -> Estimate:
    return chosen_saving(for_sampling(reduction, exact), sources_for(reduction.original, exact))


def _from_sources(reduction: Reduction, exact: bool, value: float, variance: float) -> Measured:
    sampled = how_sampled(reduction.original, sources_for(reduction.original, exact))
    return Measured(value, sampled, math.sqrt(variance) if sampled else None)


def _saved(reduction: Reduction, exact: bool) -> Measured:
    return _from_sources(reduction, exact, *_chosen(reduction, exact))


def _effectiveness(reduction: Reduction, exact: bool) -> Measured:
    saved = _chosen(reduction, exact)
    total = total_saving(
        for_sampling(reduction, exact), saved, sources_for(reduction.original, exact)
    )
    share = saved.value / total.value
    # With every candidate chosen the two are one estimate, and the share is certain.
    variance = 0 if total is saved else saved.variance + share**2 * total.variance
    return _from_sources(reduction, exact, share, variance / total.value**2)


def _or_by_length(
    in_hops: Callable[[Reduction, bool], Measured], rows: Callable[[LengthSavings, float], Floats]
) -> Callable[[Reduction, bool], Measured]:
    """`rows` takes the savings and the number of pairs, and its mean is the score."""

    def measure(reduction: Reduction, exact: bool) -> Measured:
        if not is_by_length(reduction):
            return in_hops(reduction, exact)
        by_source = length_savings(reduction, exact)
        each = rows(by_source, _pairs(reduction.original))
        error = float(by_source.error(each)) if by_source.sampled else None
        return Measured(float(each.mean()), by_source.sampled, error)

    return measure


def _share_of_all(by_source: LengthSavings, pairs: float) -> Floats:
    """Rows whose mean is the ratio of two means, and whose spread gives its error."""
    if not by_source.total.any():
        raise Undefined("No candidate shortens any path.")
    share = by_source.chosen.mean() / by_source.total.mean()
    return share + (by_source.chosen - share * by_source.total) / by_source.total.mean()


# Every pair stays connected, and distances only fall, so their shift is the fall in their mean.
_SAYS_NOTHING_NEW = ("reachable_pairs_kept", "distance_emd", "efficiency_kept")

_SCORES = (
    Score(
        "mean_distance_before",
        "Path length before",
        "The average distance between two nodes, in hops or by length, before any "
        "shortcut is added.",
        None,
        ",.3f",
        _or_by_length(_mean_before, lambda rows, pairs: rows.before / pairs),
    ),
    Score(
        "mean_distance_after",
        "Path length after",
        "The average distance between two nodes, with the shortcuts added.",
        "low",
        ",.3f",
        _or_by_length(_mean_after, lambda rows, pairs: (rows.before - rows.chosen) / pairs),
    ),
    Score(
        "distance_saved",
        "Distance saved",
        "How much shorter the shortest paths are, summed over all pairs of nodes.",
        "high",
        ",.0f",
        _or_by_length(_saved, lambda rows, pairs: rows.chosen),
    ),
    Score(
        "effectiveness",
        "Effectiveness",
        "The distance that these shortcuts save, as a share of what adding every "
        "candidate would save.",
        "high",
        ".1%",
        _or_by_length(_effectiveness, _share_of_all),
    ),
    *(score for score in general_scores(profiles) if score.name not in _SAYS_NOTHING_NEW),
)

FAMILY = Measures("shortcuts", _SCORES, profiles)
