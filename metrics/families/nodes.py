"""Scores for fewer nodes. A sample is compared with the original by distributions."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.kernels.node_sums import node_sums
from graphs.kernels.pagerank import pagerank
from graphs.reduction import Summary
from graphs.runtime.arrays import Floats
from metrics.aligned import without_lone_nodes
from metrics.clustering import clustering
from metrics.communities import modularity
from metrics.distances import distances
from metrics.families.family import Measures
from metrics.general import profile
from metrics.jackknife import standard_error
from metrics.profile import Profile, Profiles
from metrics.properties import (
    Evidence,
    Kept,
    Property,
    check_clustered,
    check_degrees_differ,
    check_incomplete,
    check_leaders,
    verdict,
)
from metrics.same_nodes import strengths
from metrics.score import Measured, Score, Undefined, per_reduction
from metrics.statistics import earth_movers, ks_distance, ks_of_counts, top_membership

_FEWEST_NODES = 10  # a smaller sample can match by luck, and its own top is easily kept


@per_reduction
def profiles(reduction: Reduction, exact: bool) -> Profiles:
    """A sample's nodes on each side, with PageRank as shares of their total. Groups have none."""
    before, after = (
        profile(g, partial(distances, g, exact or None))
        for g in (reduction.original, reduction.reduced)
    )
    nodes = reduction.origins[:0] if reduction.summary else reduction.origins
    scale = reduction.original.n / max(reduction.reduced.n, 1)
    return Profiles(nodes, _at(before, nodes), _at(after, np.arange(len(nodes))), scale)


def _at(whole: Profile, nodes: np.ndarray) -> Profile:
    ranks, parts = whole.pagerank[nodes], whole.out_and_in
    return replace(
        whole,
        degree=whole.degree[nodes],
        pagerank=ranks / (ranks.sum() or 1),
        clustering=whole.clustering[nodes],
        out_and_in=parts and (parts[0][nodes], parts[1][nodes]),
    )


def component_shares(graph: Graph) -> Floats:
    """For each node, the share of the nodes that are in its component."""
    return np.bincount(components(graph))[components(graph)] / max(graph.n, 1)


def _check_sample(reduction: Reduction) -> None:
    if reduction.reduced.n == 0:
        raise Undefined("The sample has no node that had an edge.")


def _gap(of: Callable[[Graph], np.ndarray]) -> Callable[[Reduction, bool], Measured]:
    def measure(reduction: Reduction, exact: bool) -> Measured:
        _check_sample(reduction)
        return Measured(ks_distance(of(reduction.original) * 1.0, of(reduction.reduced) * 1.0))

    return measure


def _component_gap(reduction: Reduction, exact: bool) -> Measured:
    """Not the KS distance, by which components of 99% and 100% would differ wholly."""
    _check_sample(reduction)
    a, b = map(component_shares, (reduction.original, reduction.reduced))
    return Measured(earth_movers(a, np.ones(len(a)), b, np.ones(len(b))))


def _distance_gap(reduction: Reduction, exact: bool) -> Measured:
    graphs, both = (reduction.original, reduction.reduced), profiles(reduction, exact)
    if reduction.reduced.n < 2:
        raise Undefined("The sample has no pair of nodes.")
    a, b = both.before.distances, both.after.distances
    pairs = [graph.n * (graph.n - 1) / (1 if graph.directed else 2) for graph in graphs]

    def gap(before: Floats, after: Floats) -> float:
        """Pairs with no path lie beyond every distance."""
        before, after = (
            np.append(each, max(total - each.sum(), 0))
            for each, total in zip((before, after), pairs, strict=True)
        )
        return ks_of_counts(a.values, before, b.values, after)

    sampled = a.sampled or b.sampled
    return Measured(
        gap(a.pairs, b.pairs), sampled, standard_error(gap, a.sample, b.sample) if sampled else None
    )


def _top_retained(reduction: Reduction, exact: bool) -> Measured:
    _check_sample(reduction)
    count = min(max(1, int(reduction.original.n / 10 + 0.5)), reduction.reduced.n)
    return Measured(
        top_membership(pagerank(reduction.original), count)[reduction.origins].sum() / count
    )


def _had(reduction: Reduction) -> float:
    _check_sample(reduction)
    if (degrees := float(reduction.original.degrees[reduction.origins].sum())) == 0:
        raise Undefined("No node of the sample had an edge.")
    return degrees


def _hub_bias(reduction: Reduction, exact: bool) -> Measured:
    return Measured(_had(reduction) / reduction.reduced.n / reduction.original.degrees.mean())


def _sizes(graph: Graph) -> Floats:
    sizes = np.ones(graph.m) if (own := strengths(graph)) is None else own
    if not sizes.any():
        raise Undefined("The graph has no strength to share out.")
    return sizes / sizes.max()


def _inside(reduction: Reduction, exact: bool) -> Measured:
    sizes, (u, v) = (
        _sizes(reduction.original),
        reduction.details_as(Summary).groups[reduction.original.edges].T,
    )
    return Measured(sizes[u == v].sum() / sizes.sum())


def _inside_by_chance(reduction: Reduction, exact: bool) -> Measured:
    graph, groups = reduction.original, reduction.details_as(Summary).groups
    totals = np.bincount(groups, node_sums(graph, _sizes(graph)))
    return Measured(((totals / totals.sum()) ** 2).sum())


def _modularity(reduction: Reduction, exact: bool) -> Measured:
    _sizes(reduction.original)
    return Measured(modularity(reduction.original, reduction.details_as(Summary).groups))


def _of_groups(*about: Any) -> Score:
    return replace(Score(*about), applies=lambda reduction: reduction.summary is not None)


def _of_samples(*about: Any) -> Score:
    score = Score(*about)
    return replace(
        score,
        measure=lambda reduction, exact: score.measure(without_lone_nodes(reduction), exact),
        applies=lambda reduction: reduction.summary is None,
    )


_KS = (
    "The largest gap between the cumulative distributions of {} (the KS distance). 0 is a "
    "perfect match and 1 the worst."
)

_SCORES = (
    _of_groups(
        "strength_inside",
        "Inside groups",
        "The share of the strength, or of the edges, that lies inside a group. A negative "
        "strength counts by its size.",
        "high",
        ".1%",
        _inside,
    ),
    _of_groups(
        "inside_by_chance",
        "Inside by chance",
        "The share that would lie inside these groups if each node's ties went to "
        "others at random.",
        None,
        ".1%",
        _inside_by_chance,
    ),
    _of_groups(
        "modularity",
        "Modularity",
        "How much more of the strength lies inside the groups than chance would put there. It "
        "ignores direction and negative strengths.",
        "high",
        ".3f",
        _modularity,
    ),
    _of_samples(
        "degree_ks",
        "Degree gap",
        _KS.format("degree in the original and in the sample"),
        "low",
        ".3f",
        _gap(lambda graph: graph.degrees),
    ),
    _of_samples(
        "distance_ks",
        "Distance gap",
        _KS.format("distance, with no path as the farthest"),
        "low",
        ".3f",
        _distance_gap,
    ),
    _of_samples(
        "clustering_ks",
        "Clustering gap",
        _KS.format("the nodes' clustering"),
        "low",
        ".3f",
        _gap(clustering),
    ),
    _of_samples(
        "component_gap",
        "Component gap",
        "How far the share of the nodes that lie in a node's component has moved, on average "
        "(the earth mover's distance).",
        "low",
        ".3f",
        _component_gap,
    ),
    _of_samples(
        "top_retained",
        "Top nodes retained",
        "Of the original's top tenth by PageRank, the share that are in the sample. For a "
        "smaller sample, the top is as many nodes as it has.",
        "high",
        ".1%",
        _top_retained,
    ),
    _of_samples(
        "hub_bias",
        "Bias to hubs",
        "The mean degree that the sample's nodes had in the original, over that of all nodes. "
        "1 is no bias.",
        None,
        ".2f",
        _hub_bias,
    ),
    _of_samples(
        "degree_kept",
        "Own edges kept",
        "The share of their edges that the sample's nodes still have.",
        None,
        ".1%",
        lambda reduction, exact: Measured(2 * reduction.reduced.m / _had(reduction)),
    ),
)


def _checked(given: Evidence, check: Callable[[Graph], None]) -> None:
    reduction = without_lone_nodes(given.reduction)
    check(reduction.original)
    if reduction.reduced.n < min(_FEWEST_NODES, reduction.original.n / 3):
        raise Undefined("Too few nodes are left to tell.")


def _check_enough(share: float, reason: str) -> None:
    """A sample with no edges at all is off by only `share`, and must not get "well"."""
    if verdict(1 - share) == "well":
        raise Undefined(reason)


def _others_reached(graph: Graph) -> Floats:
    """For each node, the share of the other nodes that are in its component."""
    return (np.bincount(components(graph))[components(graph)] - 1) / max(graph.n - 1, 1)


def _check_connected(graph: Graph) -> None:
    _check_enough(_others_reached(graph).mean(), "Few pairs are connected in the original.")


def _check_distances(graph: Graph) -> None:
    _check_connected(graph)
    if graph.directed:
        reached = distances(graph).pairs.sum() / (graph.n * (graph.n - 1))
        _check_enough(reached, "Few pairs have a path in the original.")
    if graph.meaning != "length":
        check_incomplete(graph)


def _check_triangles(graph: Graph) -> None:
    check_clustered(graph, clustering(graph))
    _check_enough((clustering(graph) > 0).mean(), "The original has few triangles.")


def _alike(
    name: str, score: str, what: str, blind: str, check: Callable[[Graph], None]
) -> Property:
    def share(given: Evidence) -> Kept:
        _checked(given, check)
        gap, error, _ = given.score(score)
        return Kept(1 - gap, error)

    help = f"How alike the sample and the original are in {what}: one less the gap. {blind}"
    return Property(name, name.capitalize(), help, (score,), share)


def _connectivity(given: Evidence) -> Kept:
    """Not quite one less the component gap, in which a node of a tiny sample gains by itself."""
    _checked(given, _check_connected)
    reduction = without_lone_nodes(given.reduction)
    a, b = map(_others_reached, (reduction.original, reduction.reduced))
    return Kept(1 - earth_movers(a, np.ones(len(a)), b, np.ones(len(b))))


def _top_nodes(given: Evidence) -> Kept:
    _checked(given, lambda graph: check_leaders(graph, pagerank(graph)))
    return given.score("top_retained")


_PROPERTIES = (
    _alike(
        "degrees",
        "degree_ks",
        "their degrees",
        "Hubs are few, so it hardly sees their loss.",
        check_degrees_differ,
    ),
    _alike(
        "distances",
        "distance_ks",
        "their distances, by length or else in hops",
        "It compares the spread of distances, and not those of the same pairs.",
        _check_distances,
    ),
    Property(
        "connectivity",
        "Connectivity",
        "How alike the sample and the original are in the share of the other nodes that each node "
        "has a path to. Any connected sample of a connected graph gets 100%.",
        ("component_gap",),
        _connectivity,
    ),
    Property(
        "top_nodes",
        "Top nodes",
        "Of the original's top tenth by PageRank, the share that the sample has. For a smaller "
        "sample, the top is as many nodes as it has. They need not rank high in the sample.",
        ("top_retained",),
        _top_nodes,
    ),
    _alike(
        "clustering",
        "clustering_ks",
        "their clustering",
        "Every node counts alike, so a few dense ones can take most of the triangles with them.",
        _check_triangles,
    ),
)

FAMILY = Measures("nodes", _SCORES, profiles, _PROPERTIES, follows_direction=True)
