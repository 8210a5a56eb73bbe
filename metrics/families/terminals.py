"""Scores for the terminals family."""

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.canonical import linked_count
from graphs.kernels.pagerank import pagerank
from graphs.runtime.arrays import Ints
from metrics.aligned import remaining_in_order
from metrics.clustering import clustering
from metrics.distances import FEWEST_SOURCES, Sources, distances_among, sample_of
from metrics.families.family import Measures
from metrics.general import general_scores
from metrics.profile import Profile, Profiles
from metrics.properties import Evidence, Kept, Property
from metrics.score import Measured, Score, Undefined, per_reduction
from metrics.stretch import TerminalDistances, terminal_distances, unconnected_pairs

_SEARCH_WORK = 2_000_000


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    """Both graphs' measures on the nodes that remain, with distances from the same sources."""
    original, reduced = reduction.original, reduction.reduced
    if original.meaning != "length":
        # The algorithm set these values aside, so PageRank must not use them on one side only.
        original = original.replace(weights=None, meaning="none")
    size = linked_count(original) + max(original.m, reduced.m) // 2 + 1
    sources = reduced.n if exact else max(FEWEST_SOURCES, _SEARCH_WORK // size)
    nodes, order = np.arange(reduced.n), np.arange(reduced.n)
    if sources < reduced.n:
        order = remaining_in_order(reduction)
    before, after = (
        _profile_on(graph, own, sample_of(own[order], sources))
        for graph, own in ((original, reduction.origins), (reduced, nodes))
    )
    return Profiles(reduction.origins, before, after)


def _profile_on(graph: Graph, nodes: Ints, sample: Sources | None) -> Profile:
    ranks = pagerank(graph)[nodes]
    return Profile(
        graph.degrees[nodes].astype(np.float64),
        ranks / ranks.sum(),  # shares of the remaining nodes' total, so that the sides compare
        clustering(graph)[nodes],
        lambda: distances_among(graph, nodes, sample),
    )


def _stretches(reduction: Reduction, exact: bool) -> TerminalDistances:
    distances = terminal_distances(reduction, exact)
    if len(distances.pairs) == 0:
        raise Undefined("No two terminals are connected, so there is no distance to stretch.")
    if parted := np.count_nonzero((distances.before == 0) & (distances.after > 0)):
        raise Undefined(
            f"Stretch is infinite: {parted:,} of the terminal pairs were at distance 0 and no "
            "longer are."
        )
    return distances


def _mean_stretch(reduction: Reduction, exact: bool) -> Measured:
    distances = _stretches(reduction, exact)
    return Measured(float(distances.stretch.mean()), distances.sampled, distances.mean_error)


def _worst_stretch(reduction: Reduction, exact: bool) -> Measured:
    distances = _stretches(reduction, exact)
    # No error could say how far above a sample's worst the true worst lies.
    sampled = distances.sampled and f"{distances.sampled} (a lower bound)"
    return Measured(float(distances.stretch.max()), sampled)


_SCORES = (
    Score(
        "nodes_left",
        "Nodes left",
        "The terminals, and the other nodes that were not removed.",
        "low",
        ",.0f",
        lambda reduction, exact: Measured(reduction.reduced.n),
    ),
    Score(
        "edges_left",
        "Edges left",
        "Original and new edges together. Removing a node can add more edges than it takes away.",
        "low",
        ",.0f",
        lambda reduction, exact: Measured(reduction.reduced.m),
    ),
    Score(
        "stretch_mean",
        "Mean stretch",
        "The distance between two terminals afterwards over their distance before, averaged over "
        "the connected pairs. 1 means that every distance is kept; it is never less.",
        "low",
        ",.3f",
        _mean_stretch,
    ),
    Score(
        "stretch_max",
        "Worst stretch",
        "The stretch of the terminal pair that fared worst. 2 means twice as far apart as before.",
        "low",
        ",.3f",
        _worst_stretch,
    ),
    Score(
        "unconnected_pairs",
        "Pairs never connected",
        "Terminal pairs with no path between them in the original. Stretch leaves them out.",
        None,
        ",.0f",
        lambda reduction, exact: Measured(unconnected_pairs(reduction)),
    ),
    *general_scores(profiles),
)


def _nearness(given: Evidence) -> Kept:
    """A result that was made elsewhere can shorten distances, which must not cancel a stretch."""
    stretch = terminal_distances(given.reduction, given.exact).stretch
    with np.errstate(divide="ignore"):
        mean = np.maximum(stretch, 1 / stretch).mean()
    return Kept(1 / mean, given.score("stretch_mean").error / mean**2)


_DISTANCES = Property(
    "distances",
    "Distances",
    "One over the mean stretch between terminals, so 50% means twice as far apart, or half. It is "
    "a mean, so a few pairs can be much further apart: see the worst stretch.",
    ("stretch_mean",),
    _nearness,
)

FAMILY = Measures("terminals", _SCORES, profiles, (_DISTANCES,))
