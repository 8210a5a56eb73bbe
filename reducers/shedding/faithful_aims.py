"""What faithful shedding aims for, as the terms of the annealer's sum."""

from collections.abc import Mapping

import numpy as np

from graphs import Graph
from graphs.kernels.betweenness import betweenness_parts
from graphs.kernels.components import components
from graphs.kernels.direction import split, undirected
from graphs.kernels.ensemble import louvain_runs, unremembered_runs
from graphs.kernels.node_sums import node_sums
from graphs.kernels.pagerank import pagerank
from graphs.kernels.ties import attraction, has_strengths, tie_strengths
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.memo import remembered
from reducers.shedding.annealing import Aims, plan_for
from reducers.shedding.lifelines import lifelines

# What a weight of 1 is worth in each term.
_WORTH = {
    "degree": 2.0,
    "clustering": 2.0,
    "connectivity": 6.0,
    "distance": 2.5,
    "community": 4.5,
    "strength": 5.0,
}
_MOST_PULL = 10.0  # of the mixing on one edge
_MIXING_AIM = 0.975  # of the original's
_FULL = 0.9  # of all pairs, as in a matrix of correlations
# Not that of the scores, so that it is not fitted to the very communities that will judge it.
_LOUVAIN_SEED = 11


def aims_for(graph: Graph, p: float, weight: Mapping[str, float]) -> Aims:
    """The largest weight is 1."""
    worth = {name: _WORTH[name] * value for name, value in weight.items()}
    between = _between(graph) if worth["community"] else np.zeros(graph.m)
    bonus, is_linked = np.zeros(graph.m), graph.degrees > 0
    if worth["distance"]:
        # Edges between communities are evened out, or the few that stay would weld two together.
        central = _centrality(graph)
        level = (central * between).sum() / (between.sum() or 1)
        bonus += worth["distance"] * (central + between * (level - central) / 2)
    if worth["community"]:
        # A node with few edges left is easily drawn into another community.
        frail = np.maximum(p * np.minimum(*graph.degrees[graph.edges.T]), 1) ** -0.5
        bonus -= worth["community"] * between * frail / frail.mean()
    if by_strength := bool(worth["strength"]) and has_strengths(graph):
        bonus += worth["strength"] * _softened(tie_strengths(graph))

    if graph.directed:
        bonus += weight["degree"] * _softened(_rank_passed(graph))

    # Where few nodes are clustered, each must count for more or the term would go unheard.
    clustering = plan_for(graph).clustering[is_linked].mean()
    worth["clustering"] *= np.clip(0.5 / max(clustering, 0.01), 2.2, 6)
    guarded = np.array([weight["degree"] == 1, weight["clustering"] == 1 and clustering >= 0.05])
    nudges, linked = _nudges(graph, p), int(is_linked.sum())
    if by_strength and undirected(graph).m >= _FULL * linked * (linked - 1) / 2:
        # Its degrees and triangles say nothing, so each node gets edges by its strength.
        ports = split(graph)
        strengths = node_sums(ports, tie_strengths(graph))
        nudges += p * (2 * graph.m * strengths / strengths.sum() - ports.degrees)
        worth["clustering"], guarded[:] = 0, False
    lines = lifelines(graph, by_strength)
    return Aims(
        worth=np.array([worth["degree"], worth["clustering"]]),
        guarded=guarded,
        nudges=nudges,
        lifelines=lines,
        stakes=worth["connectivity"] * np.cbrt(lines.load) * np.sqrt(lines.size),
        bonus=bonus,
        mixing=_mixing(graph, between),
        most_pull=_MOST_PULL * weight["community"],
    )


def likeness(graph: Graph, kept: Ints, aims: Aims, weight: Mapping[str, float]) -> float:
    """For choosing among results, by what no single flip can see."""
    result, is_linked = graph.with_edges(kept), graph.degrees > 0

    def pairs(groups: Ints) -> float:
        """The share of pairs of nodes that are in one group, as a mean over the rows."""
        keys = groups + np.arange(len(groups))[:, None] * graph.n**2
        sizes = np.unique(keys[:, is_linked], return_counts=True)[1]
        return float(sizes @ sizes / (len(groups) * is_linked.sum() ** 2))

    before = _runs(graph)[:12]
    after = unremembered_runs(undirected(result), len(before), _LOUVAIN_SEED + 1)
    was, now = pairs(before), pairs(after)
    both = np.mean([pairs(before * np.int64(graph.n) + np.roll(after, i, 0)) for i in range(4)])
    alike = (both - was * now) / ((was + now) / 2 - was * now or 1)  # as the adjusted Rand index
    drift = abs(aims.mixing[kept].sum()) / (np.abs(aims.mixing[kept]).sum() or 1)
    joined = pairs(components(result)[None]) / pairs(components(graph)[None])
    top = _is_top(result, is_linked)[_is_top(graph, is_linked)]
    return float(
        weight["community"] * (alike - drift)
        + weight["connectivity"] * joined
        + weight["degree"] * 0.4 * top.sum() / max(len(top), 1)
    )


def _is_top(graph: Graph, is_linked: Mask) -> Mask:
    return (ranks := pagerank(graph)) > np.quantile(ranks[is_linked], 0.9)


def _nudges(graph: Graph, p: float) -> Floats:
    """The top tenth by PageRank aim high, by about as much as chance would move their degrees."""
    is_linked = graph.degrees > 0
    lead = (_is_top(graph, is_linked) - 0.1) * is_linked
    if graph.directed:  # rank comes by the arcs in
        lead = np.append(np.zeros(graph.n), lead)
    return lead * np.maximum(0.8 * np.sqrt(p * (1 - p) * split(graph).degrees), 0.9)


def _softened(sizes: Floats) -> Floats:
    return np.sqrt(sizes / (sizes.mean() or 1))


@remembered
def _centrality(graph: Graph) -> Floats:
    """From sampled betweenness. More sources than these made the results no better."""
    cost = graph.m * (20 if graph.meaning == "length" else 1)
    one, other = betweenness_parts(graph, min(graph.n, 64 * max(150_000 // cost, 1)), 2)
    return frozen(_softened(one + other))


def _runs(graph: Graph) -> Ints:
    """Many, since on a map each run cuts in other places."""
    return louvain_runs(graph, min(max(300_000 // graph.m, 2), 36), _LOUVAIN_SEED)


@remembered
def _between(graph: Graph) -> Floats:
    """For each edge, the share of Louvain runs that part its ends."""
    runs, (u, v) = _runs(graph), graph.edges.T
    return frozen(np.mean([run[u] != run[v] for run in runs], axis=0))


def _mixing(graph: Graph, between: Floats) -> Floats:
    ties = attraction(graph)
    mixing = ties * (between - _MIXING_AIM * (ties * between).sum() / (ties.sum() or 1))
    return mixing * np.abs(mixing).sum() / ((mixing**2).sum() or 1)


def _rank_passed(graph: Graph) -> Floats:
    """The PageRank that flows along each arc."""
    tails = graph.edges[:, 0]
    ties = tie_strengths(graph) if graph.meaning == "strength" else np.ones(graph.m)
    return pagerank(graph)[tails] * ties / np.bincount(tails, ties)[tails].clip(1e-300)
