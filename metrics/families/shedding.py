"""Scores for edge shedding."""

from dataclasses import replace
from functools import partial

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.kernels.direction import split
from graphs.runtime.arrays import frozen
from metrics.aligned import aligned
from metrics.betweenness import order_kept
from metrics.bounds import least_discrepancy
from metrics.distances import distances, weighted_distances
from metrics.families.family import Measures
from metrics.general import general_scores, pairs_kept, profile, ratio_of_sums
from metrics.link_prediction import link_prediction
from metrics.paper_utility import PAPER_UTILITY
from metrics.profile import Profile, Profiles
from metrics.properties import (
    BRIDGES,
    CLUSTERING,
    COMMUNITIES,
    CONNECTIVITY,
    DISTANCES,
    STRENGTH,
    TOP_NODES,
    Evidence,
    Kept,
    Property,
    check_degrees_differ,
)
from metrics.same_nodes import SAME_NODES, strengths
from metrics.score import Measured, Score, Undefined, per_reduction
from metrics.spectrum import SPECTRUM_ERROR

# Past this share of the kept edges' ends, Δ is mostly rounding, whichever edges are kept.
_MOST_UNAVOIDABLE = 0.5


def _degree_share(reduction: Reduction) -> float:
    """The share of each degree that should be left. A summary stands for the whole graph."""
    return 1.0 if reduction.summary else reduction.share


def _has_strengths(reduction: Reduction) -> bool:
    before, after = reduction.original, reduction.measured
    if not (before.m and before.meaning == after.meaning == "strength"):
        return False
    sizes = (np.asarray(strengths(side)) for side in (before, after))
    return any((each != abs(np.asarray(before.weights)[0])).any() for each in sizes)


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    share, original = _degree_share(reduction), reduction.original

    def side(graph: Graph, sampled_as: Graph | None) -> Profile:
        made = profile(graph, partial(distances, graph, exact or None, sampled_as))
        weighted = partial(weighted_distances, graph, exact, sampled_as)
        return (
            replace(made, find_weighted_distances=weighted) if _has_strengths(reduction) else made
        )

    # A summary can expand to far more edges than the original has, and so needs its own sample.
    after = side(reduction.measured, None if reduction.measured.m > 2 * original.m else original)
    nodes = frozen(np.arange(original.n))
    return Profiles(nodes, side(original, None), after, 1 / share if share else np.inf)


def _weighted_efficiency(reduction: Reduction, exact: bool) -> Measured:
    both = profiles(reduction, exact)
    sides = both.before.weighted_distances, both.after.weighted_distances
    return ratio_of_sums(*sides, lambda side: side.efficiency)


def _discrepancy(reduction: Reduction, exact: bool) -> Measured:
    wanted = _degree_share(reduction) * split(reduction.original).degrees
    return Measured(float(np.abs(split(reduction.measured).degrees - wanted).sum()))


def _degrees_kept(given: Evidence) -> Kept:
    original, share = given.reduction.original, _degree_share(given.reduction)
    check_degrees_differ(original)
    if given.reduction.measured.m == 0 or share == 0:
        return Kept(0.0)
    ends, unavoidable = 2 * original.m * share, least_discrepancy(split(original).degrees, share)
    if unavoidable > _MOST_UNAVOIDABLE * ends:
        raise Undefined("Too few edges are left to tell.")
    return Kept(1 - (given.scores["degree_discrepancy"] - unavoidable) / ends)


def _reachable(reduction: Reduction, exact: bool) -> Measured:
    if reduction.original.directed:
        both = profiles(reduction, exact)
        return ratio_of_sums(both.before.distances, both.after.distances, lambda side: side.sample)
    return pairs_kept(components(reduction.original), components(reduction.measured))


def _betweenness_order(reduction: Reduction, exact: bool) -> Measured:
    return order_kept(*aligned(reduction).with_lone_nodes, exact or None)


def _links_predicted(reduction: Reduction, exact: bool) -> Measured:
    prediction = link_prediction(reduction)
    return Measured(prediction.kept, prediction.sampled)


_SCORES = (
    Score(
        "degree_discrepancy",
        "Degree error Δ",
        "How far each node's degree is from p times its original degree (for UDS, from the "
        "original degree), summed over all nodes. Degrees are whole numbers, so it can seldom "
        "reach 0.",
        "low",
        ",.1f",
        _discrepancy,
    ),
    *general_scores(profiles, _reachable),
    Score(
        "weighted_efficiency_kept",
        "Efficiency kept, by strength",
        "The efficiency kept, with each edge as long as 1 / its strength. A negative strength "
        "counts by its size, and a strength of 0 is no edge.",
        "high",
        ".1%",
        _weighted_efficiency,
        is_late=True,
        applies=_has_strengths,
    ),
    *SAME_NODES,
    Score(
        "betweenness_spearman",
        "Betweenness order",
        "How well the order of all nodes by betweenness, the shortest paths that pass through "
        "them, is kept (Spearman). 1 is the same order.",
        "high",
        ".3f",
        _betweenness_order,
        on_demand=True,
    ),
    PAPER_UTILITY,
    SPECTRUM_ERROR,
    Score(
        "link_prediction",
        "Predicted links kept",
        "Of the pairs two hops apart that a node2vec embedding puts in one cluster, the share "
        "still in one. The method is noisy: even the original, embedded again, is under 100%.",
        "high",
        ".1%",
        _links_predicted,
        on_demand=True,
    ),
)

_DEGREES = Property(
    "degrees",
    "Degrees",
    "How near each node is to p times its degree. The part of the error Δ that whole numbers "
    "make unavoidable is not counted. It is a sum over nodes, so a few can be far off, and it "
    "does not see who their neighbours are.",
    ("degree_discrepancy",),
    _degrees_kept,
)

FAMILY = Measures(
    "shedding",
    _SCORES,
    profiles,
    (_DEGREES, DISTANCES, CONNECTIVITY, TOP_NODES, CLUSTERING, COMMUNITIES, BRIDGES, STRENGTH),
    follows_direction=True,
)
