"""Scores for edge shedding."""

import numpy as np

from graphs import Reduction
from graphs.kernels.components import components
from graphs.runtime.arrays import frozen
from metrics.betweenness import order_kept
from metrics.families.family import Measures
from metrics.general import general_scores, pairs_kept, profile
from metrics.link_prediction import link_prediction
from metrics.profile import Profiles
from metrics.score import Measured, Score, per_reduction


def _degree_share(reduction: Reduction) -> float:
    """The share of each degree that should be left. A summary stands for the whole graph."""
    return 1.0 if reduction.summary else reduction.params["p"]


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    share, nodes = _degree_share(reduction), frozen(np.arange(reduction.original.n))
    before, after = profile(reduction.original, exact), profile(reduction.measured, exact)
    return Profiles(nodes, before, after, 1 / share if share else np.inf)


def _discrepancy(reduction: Reduction, exact: bool) -> Measured:
    wanted = _degree_share(reduction) * reduction.original.degrees
    return Measured(float(np.abs(reduction.measured.degrees - wanted).sum()))


def _reachable(reduction: Reduction, exact: bool) -> Measured:
    return pairs_kept(components(reduction.original), components(reduction.measured))


def _betweenness_order(reduction: Reduction, exact: bool) -> Measured:
    return order_kept(reduction.original, reduction.measured, exact or None)


def _links_predicted(reduction: Reduction, exact: bool) -> Measured:
    found = link_prediction(reduction)
    return Measured(found.kept, found.sampled)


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
        "betweenness_spearman",
        "Betweenness order",
        "How well the order of all nodes by betweenness, the shortest paths that pass through "
        "them, is kept (Spearman). 1 is the same order.",
        "high",
        ".3f",
        _betweenness_order,
        on_demand=True,
    ),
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

FAMILY = Measures("shedding", _SCORES, profiles)
