"""The scores that go with the four main plots, for any family."""

from collections.abc import Callable

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.kernels.pagerank import pagerank
from graphs.runtime.arrays import Floats
from metrics.clustering import clustering
from metrics.jackknife import Parts, standard_error, whole
from metrics.profile import Distances, Profile, Profiles
from metrics.score import Measured, Score, Undefined
from metrics.statistics import earth_movers, ks_distance, ks_to_whole_numbers, spearman, top_overlap


def profile(graph: Graph, distances: Callable[[], Distances]) -> Profile:
    """A graph's measures, taking every edge as certain."""
    degrees, parts = graph.degrees.astype(np.float64), None
    if graph.directed:
        out = np.bincount(graph.edges[:, 0], minlength=graph.n).astype(np.float64)
        parts = out, degrees - out
    return Profile(degrees, pagerank(graph), clustering(graph), distances, out_and_in=parts)


def _check_nodes(both: Profiles) -> None:
    if len(both.nodes) == 0:
        raise Undefined("There are no nodes to compare.")


def _on_nodes(
    both: Profiles, measure: str, statistic: Callable[[Floats, Floats], float], smooth: bool = True
) -> Measured:
    """`statistic` of the nodes' "pagerank" or "clustering", before and after."""
    _check_nodes(both)
    sides = both.before, both.after
    value = statistic(*(getattr(side, measure) for side in sides))
    if not both.worlds:
        return Measured(value)
    parts = (getattr(side, f"{measure}_parts") for side in sides)
    # All are biased, but a jackknife cannot find the bias of one that moves in steps.
    error = standard_error(statistic, *parts, biased=smooth)
    return Measured(value, f"{both.worlds:,} sampled worlds", error)


def _degree_ks(both: Profiles) -> Measured:
    if not np.isfinite(both.degree_scale):
        raise Undefined("At p = 0 the original degrees cannot be estimated.")
    _check_nodes(both)
    before, after = (side.out_and_in or (side.degree,) for side in (both.before, both.after))
    gap = ks_distance if both.degree_scale == 1 else ks_to_whole_numbers
    return Measured(max(gap(a / both.degree_scale, b) for a, b in zip(before, after, strict=True)))


def _distance_emd(both: Profiles) -> Measured:
    return distance_shift(both.before.distances, both.after.distances)


def distance_shift(a: Distances, b: Distances) -> Measured:
    def shift(before: Floats, after: Floats) -> float:
        if not (before.any() and after.any()):
            raise Undefined("On one side no two nodes are connected.")
        return earth_movers(a.values, before, b.values, after)

    value, sampled = shift(a.pairs, b.pairs), a.sampled or b.sampled
    return Measured(value, sampled, standard_error(shift, a.sample, b.sample) if sampled else None)


def _efficiency_kept(both: Profiles) -> Measured:
    return ratio_of_sums(both.before.distances, both.after.distances, lambda side: side.efficiency)


def ratio_of_sums(
    a: Distances, b: Distances, of: Callable[[Distances], Parts | Floats]
) -> Measured:
    def ratio(before: Floats, after: Floats) -> float:
        if not before.any():
            raise Undefined("No two nodes were any distance apart to begin with.")
        return float(after.sum() / before.sum())

    value, sampled = ratio(whole(of(a)), whole(of(b))), a.sampled or b.sampled
    return Measured(value, sampled, standard_error(ratio, of(a), of(b)) if sampled else None)


def _top_tenth(both: Profiles, original: Graph) -> Measured:
    linked = original.degrees[both.nodes] > 0
    if len(linked) and not linked.any():
        raise Undefined("No node had an edge to begin with.")

    def overlap(before: Floats, after: Floats) -> float:
        return top_overlap(before[linked], after[linked], 0.1)

    return _on_nodes(both, "pagerank", overlap, smooth=False)


def _rank_agreement(both: Profiles) -> Measured:
    return _on_nodes(both, "pagerank", spearman)


def _clustering_error(both: Profiles) -> Measured:
    return _on_nodes(both, "clustering", lambda before, after: abs(after - before).mean())


def pairs_kept(before: np.ndarray, after: np.ndarray) -> Measured:
    """Connected pairs after over before, given each node's component on both sides."""
    was, now = (float((np.bincount(c) * (np.bincount(c) - 1.0)).sum()) for c in (before, after))
    if was == 0:
        raise Undefined("No two nodes were connected to begin with.")
    return Measured(now / was)


def _reachable(reduction: Reduction, exact: bool) -> Measured:
    before = components(reduction.original)[reduction.origins]
    return pairs_kept(before, components(reduction.reduced))


def general_scores(
    profiles: Callable[[Reduction, bool], Profiles],
    reachable: Callable[[Reduction, bool], Measured] = _reachable,
) -> tuple[Score, ...]:
    """The scores, taken on a family's own `profiles`."""

    def on_profiles(measure: Callable[[Profiles], Measured]) -> Callable[..., Measured]:
        return lambda reduction, exact: measure(profiles(reduction, exact))

    return (
        Score(
            "degree_ks",
            "Degree gap",
            "The largest gap between the two cumulative degree distributions (the KS distance). "
            "0 is a perfect match and 1 the worst. In shedding, the aim is p times each degree, "
            "shared between the two whole numbers around it.",
            "low",
            ".3f",
            on_profiles(_degree_ks),
        ),
        Score(
            "efficiency_kept",
            "Efficiency kept",
            "The sum of 1 / distance over all pairs, afterwards over before. A pair that is cut "
            "off adds 0, so a graph in pieces cannot score well.",
            "high",
            ".1%",
            on_profiles(_efficiency_kept),
        ),
        Score(
            "distance_emd",
            "Distance shift",
            "How far the distances between connected pairs moved, on average (the earth mover's "
            "distance). It leaves out pairs that were cut off, so a graph in pieces can "
            "score well.",
            "low",
            ",.2f",
            on_profiles(_distance_emd),
        ),
        Score(
            "reachable_pairs_kept",
            "Connected pairs",
            "Node pairs with a path between them afterwards, over those with one before. Where "
            "probabilities rise, it can pass 100%.",
            "high",
            ".1%",
            reachable,
        ),
        Score(
            "pagerank_top10",
            "Top tenth kept",
            "Of the tenth of nodes with the highest PageRank, the share still in the top tenth. "
            "Nodes that are alone in the original do not count.",
            "high",
            ".1%",
            lambda reduction, exact: _top_tenth(profiles(reduction, exact), reduction.original),
        ),
        Score(
            "pagerank_spearman",
            "PageRank order",
            "How well the order of all nodes by PageRank is kept (Spearman). 1 is the same order.",
            "high",
            ".3f",
            on_profiles(_rank_agreement),
        ),
        Score(
            "clustering_error",
            "Clustering error",
            "How much a node's clustering, the share of its neighbours that know each other, "
            "changed on average. 0 is no change and 1 the most.",
            "low",
            ".3f",
            on_profiles(_clustering_error),
        ),
    )
