"""Scores for shortcuts. Distances are hops, whatever the edge values mean."""

import math

from graphs import Graph, Reduction
from graphs.kernels.shortcuts.sampling import Estimate
from metrics.distances import hop_distances
from metrics.families.family import Measures
from metrics.general import general_scores, profile
from metrics.profile import Profiles
from metrics.savings import chosen_saving, hop_sum, how_sampled, sources_for, total_saving
from metrics.score import Measured, Score, per_reduction


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    # Decided once, so that the two sides are never one exact and the other sampled.
    exact = sources_for(reduction.original, exact) == reduction.original.n

    sides = (reduction.original, reduction.reduced)
    before, after = (profile(graph, hop_distances(graph, exact)) for graph in sides)
    return Profiles(reduction.origins, before, after)


def _pairs(graph: Graph) -> float:
    return graph.n * (graph.n - 1) / 2


def _mean_before(reduction: Reduction, exact: bool) -> Measured:
    graph = reduction.original
    exact = sources_for(graph, exact) == graph.n
    mean, found = hop_sum(graph, exact) / _pairs(graph), hop_distances(graph, exact)
    return Measured(mean, found.sampled, found.mean_error if found.sampled else None)


def _mean_after(reduction: Reduction, exact: bool) -> Measured:
    before, saved = _mean_before(reduction, exact), _saved(reduction, exact)
    pairs, sampled = _pairs(reduction.original), before.sampled or saved.sampled
    error = math.hypot(before.error or 0, (saved.error or 0) / pairs)
    return Measured(before.value - saved.value / pairs, sampled, error if sampled else None)


@per_reduction
def _chosen(reduction: Reduction, exact: bool) -> Estimate:
    return chosen_saving(reduction, sources_for(reduction.original, exact))


def _from_sources(reduction: Reduction, exact: bool, value: float, variance: float) -> Measured:
    sampled = how_sampled(reduction.original, sources_for(reduction.original, exact))
    return Measured(value, sampled, math.sqrt(variance) if sampled else None)


def _saved(reduction: Reduction, exact: bool) -> Measured:
    return _from_sources(reduction, exact, *_chosen(reduction, exact))


def _effectiveness(reduction: Reduction, exact: bool) -> Measured:
    saved = _chosen(reduction, exact)
    total = total_saving(reduction, saved, sources_for(reduction.original, exact))
    share = saved.value / total.value
    # With every candidate chosen the two are one estimate, and the share is certain.
    variance = 0 if total is saved else saved.variance + share**2 * total.variance
    return _from_sources(reduction, exact, share, variance / total.value**2)


# Every pair stays connected, and distances only fall, so their shift is the fall in their mean.
_SAYS_NOTHING_NEW = ("reachable_pairs_kept", "distance_emd", "efficiency_kept")

_SCORES = (
    Score(
        "mean_distance_before",
        "Path length before",
        "The average number of hops between two nodes, before any shortcut is added.",
        None,
        ",.3f",
        _mean_before,
    ),
    Score(
        "mean_distance_after",
        "Path length after",
        "The average number of hops between two nodes, with the shortcuts added.",
        "low",
        ",.3f",
        _mean_after,
    ),
    Score(
        "distance_saved",
        "Hops saved",
        "How many hops shorter the shortest paths are, summed over all pairs of nodes.",
        "high",
        ",.0f",
        _saved,
    ),
    Score(
        "effectiveness",
        "Effectiveness",
        "The hops that these shortcuts save, as a share of what adding every candidate would save.",
        "high",
        ".1%",
        _effectiveness,
    ),
    *(score for score in general_scores(profiles) if score.name not in _SAYS_NOTHING_NEW),
)

FAMILY = Measures("shortcuts", _SCORES, profiles)
