"""Scores for uncertain graphs."""

from dataclasses import replace

import numpy as np

from graphs import Reduction
from metrics.aligned import by_name
from metrics.families.family import Measures
from metrics.general import general_scores
from metrics.profile import Profiles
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
)
from metrics.same_nodes import SAME_NODES
from metrics.score import Measured, Score, Undefined, per_reduction
from metrics.worlds.cuts import cut_errors
from metrics.worlds.expectations import (
    Expectation,
    entropy,
    expectation,
    expected_degrees,
    in_file_order,
)
from metrics.worlds.queries import compare_queries
from metrics.worlds.reliability import reliability_kept
from metrics.worlds.sampling import WORLDS, world_count


@per_reduction
def _both_sides(reduction: Reduction, exact: bool) -> tuple[Expectation, Expectation]:
    # Worlds are always sampled. All that `exact` can ask is not to cut their number.
    sides = by_name(reduction)
    worlds = WORLDS if exact else world_count(sides.before)
    return expectation(sides.before, worlds), expectation(sides.after, worlds)


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    sides, (before, after) = by_name(reduction), _both_sides(reduction, exact)
    return Profiles(
        reduction.origins,
        in_file_order(before.profile, sides.before, sides.order),
        in_file_order(after.profile, sides.after, sides.order),
        worlds=len(before.connected_pairs),
    )


def _reliability_kept(reduction: Reduction, exact: bool) -> Measured:
    before, after = _both_sides(reduction, exact)
    return reliability_kept(by_name(reduction).before, before.components, after.components)


def _degree_error(reduction: Reduction, exact: bool) -> Measured:
    if reduction.original.n == 0:
        raise Undefined("There are no nodes to compare.")
    delta = expected_degrees(reduction.original) - expected_degrees(reduction.reduced)
    return Measured(float(np.abs(delta).mean()))


def _degrees_kept(given: Evidence) -> Kept:
    if (mean := expected_degrees(given.reduction.original).mean()) == 0:
        raise Undefined("No edge of the original can exist.")
    return Kept(1 - given.scores["expected_degree_error"] / mean)


def _cut_error(reduction: Reduction, exact: bool) -> Measured:
    cuts = cut_errors(reduction)
    if len(cuts.sizes) == 0:
        raise Undefined("A graph of fewer than two nodes has no cuts.")
    return Measured(float(cuts.errors.mean()), cuts.sampled, cuts.error_of_mean)


def _entropy_ratio(reduction: Reduction, exact: bool) -> Measured:
    if (before := entropy(reduction.original)) == 0:
        raise Undefined("No edge was uncertain to begin with.")
    return Measured(entropy(reduction.reduced) / before)


def _reachable(reduction: Reduction, exact: bool) -> Measured:
    before, after = (side.connected_pairs for side in _both_sides(reduction, exact))
    if not before.any():
        raise Undefined("No two nodes were connected in any sampled world.")
    ratio = after.mean() / before.mean()
    # The two sides share their luck, so the error is that of the paired differences.
    error = (after - ratio * before).std(ddof=1) / np.sqrt(len(before)) / before.mean()
    return Measured(float(ratio), f"{len(before):,} sampled worlds", float(error))


def _query_score(name: str, query: str, title: str, meaning: str, format: str) -> Score:
    def measure(reduction: Reduction, exact: bool) -> Measured:
        queries = compare_queries(reduction)
        if query not in queries.emd:
            raise Undefined(queries.omitted[query])
        sampled = f"{queries.worlds:,} sampled worlds"
        if query in ("distance", "reliability"):
            sampled += f", {len(queries.pairs):,} pairs"
        return Measured(queries.emd[query], sampled, queries.emd_error[query])

    return Score(name, title, meaning, "low", format, measure, on_demand=True)


def _relative_variance(reduction: Reduction, exact: bool) -> Measured:
    queries = compare_queries(reduction)
    if not queries.relative_variance:
        raise Undefined("No query's answers varied between the original's sampled worlds.")
    worst = max(queries.relative_variance, key=queries.relative_variance.__getitem__)
    sampled = f"{queries.worlds:,} sampled worlds"
    return Measured(queries.relative_variance[worst], sampled, queries.variance_error[worst])


def _variance_score(query: str, title: str) -> Score:
    def measure(reduction: Reduction, exact: bool) -> Measured:
        queries = compare_queries(reduction)
        if query not in queries.relative_variance:
            raise Undefined(queries.omitted[query])
        sampled = f"{queries.worlds:,} sampled worlds"
        return Measured(queries.relative_variance[query], sampled, queries.variance_error[query])

    help = "The relative variance of this query alone."
    return Score(f"{query}_variance", title, help, "low", ".3g", measure, on_demand=True)


_SCORES = (
    Score(
        "expected_degree_error",
        "Expected-degree error",
        "How far a node's expected degree, the sum of its edges' probabilities, moved on average.",
        "low",
        ",.3f",
        _degree_error,
    ),
    Score(
        "cut_error",
        "Cut error",
        "How far the expected number of edges that leave a random set of nodes moved, on average "
        "over sets from one node to half of them.",
        "low",
        ",.2f",
        _cut_error,
    ),
    Score(
        "entropy_ratio",
        "Entropy left",
        "The uncertainty in the edges afterwards, over that before. With less of it, possible "
        "worlds are more alike and fewer need to be sampled.",
        "low",
        ".1%",
        _entropy_ratio,
    ),
    *general_scores(profiles, reachable=_reachable),
    Score(
        "reliability_kept",
        "Reliability kept",
        "How much of each pair's chance of a path is left, over all pairs. A pair whose chance "
        "rose counts as kept, and cannot make up for one whose chance fell.",
        "high",
        ".1%",
        _reliability_kept,
    ),
    *SAME_NODES,
    _query_score(
        "pagerank_emd",
        "pagerank",
        "PageRank query error",
        "How far a node's PageRank over possible worlds moved (the earth mover's distance), on "
        "average. A typical PageRank is 1 over the number of nodes.",
        ".2e",
    ),
    _query_score(
        "distance_query_emd",
        "distance",
        "Distance query error",
        "How many hops a pair's distance moved over the worlds that connect it (the earth mover's "
        "distance), on average. A pair that one side never connects is left out.",
        ",.3f",
    ),
    _query_score(
        "reliability_emd",
        "reliability",
        "Reliability error",
        "How far the probability that a path joins two nodes moved, on average over pairs.",
        ".3f",
    ),
    _query_score(
        "clustering_emd",
        "clustering",
        "Clustering query error",
        "How far a node's clustering over possible worlds moved (the earth mover's distance), on "
        "average.",
        ".3f",
    ),
    Score(
        "relative_variance",
        "Relative variance",
        "The variance of a sampled answer afterwards, over that before, for whichever of the four "
        "queries gains least. At 0.25, a quarter of the worlds give the same precision.",
        "low",
        ",.3f",
        _relative_variance,
        on_demand=True,
    ),
    _variance_score("pagerank", "PageRank query variance"),
    _variance_score("distance", "Distance query variance"),
    _variance_score("reliability", "Reliability variance"),
    _variance_score("clustering", "Clustering query variance"),
)

_DEGREES = Property(
    "degrees",
    "Degrees",
    "One less the mean error of a node's expected degree, as a share of the mean expected degree. "
    "It is a mean, so a few nodes can be far off, and it does not see who their neighbours are.",
    ("expected_degree_error",),
    _degrees_kept,
)

_CONNECTIVITY = replace(
    CONNECTIVITY,
    help="How much of each pair's chance of a path is left. It does not see chances that rose, so "
    "making every edge certain gets 100%.",
)

FAMILY = Measures(
    "uncertain",
    _SCORES,
    profiles,
    (_DEGREES, DISTANCES, _CONNECTIVITY, TOP_NODES, CLUSTERING, COMMUNITIES, BRIDGES, STRENGTH),
)
