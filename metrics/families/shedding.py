"""Scores for edge shedding."""

import numpy as np

from graphs import Reduction
from graphs.kernels.components import components
from graphs.kernels.direction import split
from graphs.runtime.arrays import frozen
from metrics.betweenness import order_kept
from metrics.bounds import least_discrepancy
from metrics.distances import distances
from metrics.families.family import Measures
from metrics.general import general_scores, pairs_kept, profile, ratio_of_sums
from metrics.link_prediction import link_prediction
from metrics.profile import Distances, Profiles
from metrics.properties import (
    CLUSTERING,
    COMMUNITIES,
    CONNECTIVITY,
    DISTANCES,
    STRENGTH,
    TOP_NODES,
    Evidence,
    Property,
)
from metrics.same_nodes import SAME_NODES
from metrics.score import Measured, Score, Undefined, per_reduction
from metrics.spectrum import SPECTRUM_ERROR


def _degree_share(reduction: Reduction) -> float:
    """The share of each degree that should be left. A summary stands for the whole graph."""
    return 1.0 if reduction.summary else reduction.share


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    share, nodes = _degree_share(reduction), frozen(np.arange(reduction.original.n))
    original, measured, is_summary = reduction.original, reduction.measured, bool(reduction.summary)
    before = profile(original, lambda: distances(original, exact or None))

    def afterwards() -> Distances:
        # A summary can expand to far more edges than the original has, and so needs its own sample.
        return distances(measured, exact or None, None if is_summary else before.distances.sources)

    after = profile(measured, afterwards)
    return Profiles(nodes, before, after, 1 / share if share else np.inf)


def _discrepancy(reduction: Reduction, exact: bool) -> Measured:
    wanted = _degree_share(reduction) * split(reduction.original).degrees
    return Measured(float(np.abs(split(reduction.measured).degrees - wanted).sum()))


def _degrees_kept(given: Evidence) -> float:
    original, share = given.reduction.original, _degree_share(given.reduction)
    if original.m == 0:
        raise Undefined("The original has no edges.")
    if given.reduction.measured.m == 0 or share == 0:
        return 0.0
    avoidable = given.scores["degree_discrepancy"] - least_discrepancy(
        split(original).degrees, share
    )
    return 1 - avoidable / (2 * original.m * share)


def _reachable(reduction: Reduction, exact: bool) -> Measured:
    if reduction.original.directed:
        return ratio_of_sums(profiles(reduction, exact), lambda side: side.sample)
    return pairs_kept(components(reduction.original), components(reduction.measured))


def _betweenness_order(reduction: Reduction, exact: bool) -> Measured:
    return order_kept(reduction.original, reduction.measured, exact or None)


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
    "make unavoidable is not counted.",
    ("degree_discrepancy",),
    _degrees_kept,
)

FAMILY = Measures(
    "shedding",
    _SCORES,
    profiles,
    (_DEGREES, DISTANCES, CONNECTIVITY, TOP_NODES, CLUSTERING, COMMUNITIES, STRENGTH),
    follows_direction=True,
)
