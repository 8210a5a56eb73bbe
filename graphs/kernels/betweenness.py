"""Betweenness: which sources to search from, and how their searches add up."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from graphs.base import BaseGraph
from graphs.errors import InputError
from graphs.kernels.brandes import Scratch, search_by_hops
from graphs.kernels.brandes_lengths import search_by_length
from graphs.kernels.components import components
from graphs.kernels.direction import reach_counts
from graphs.kernels.folding import fold_trees
from graphs.kernels.lanes import LANES
from graphs.kernels.node_sums import node_sums
from graphs.kernels.traversal import check_lengths, is_deep, sampled_sources, search_order
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import called_off, in_parallel, spans

_TASK = "Ranking edges by betweenness"


class _Searching(NamedTuple):
    """How to search one graph."""

    search: Callable[[Ints], Floats]  # sources -> their dependencies on each edge
    number: Ints  # of each node, as `search` knows it
    batch: int
    job_bytes: int = 0


def source_count(graph: BaseGraph, exact: bool | None = None) -> int:
    """How many sources to search from. By default all n, if that takes a second or two."""
    if exact is not None:
        return graph.n if exact else min(graph.n, 1024)
    if graph.m > 5e6:  # whatever its shape, which is costly to find out
        return min(graph.n, 256)
    cost = graph.m * (100 if graph.meaning == "length" else 20 if is_deep(graph) else 1)
    return graph.n if graph.n * cost <= 2e9 else min(graph.n, 1024 if cost <= 5e6 else 256)


def edge_betweenness(graph: BaseGraph, exact: bool | None = None) -> Floats:
    """For each edge, the node pairs whose shortest paths use it, shared among equal paths.

    In edge order, not normalised, each pair once, or with direction once each way. Paths follow
    lengths where the graph has them.
    `exact=False` scales up from 1,024 sampled sources; by default only large graphs are sampled.

    >>> import networkx as nx
    >>> import graphs, metrics
    >>> path = graphs.Graph.from_networkx(nx.path_graph(4))
    >>> metrics.edge_betweenness(path).tolist()
    [3.0, 4.0, 3.0]
    """
    return _from_sources(graph, source_count(graph, exact))


@remembered
def node_betweenness(graph: BaseGraph) -> Floats:
    """For each node, the pairs of other nodes whose shortest paths pass through it, exactly."""
    if graph.directed:
        everyone = np.arange(graph.n)
        return frozen(onward_from(graph, edge_betweenness(graph, exact=True), everyone, 1.0))
    component = components(graph)
    ending = np.bincount(component)[component] - 1.0
    return frozen(through_nodes(graph, edge_betweenness(graph, exact=True), ending))


def onward_from(graph: BaseGraph, on_arcs: Floats, sources: Ints, weight: float) -> Floats:
    """The paths that leave a node along its arcs, less those that start there."""
    leaving = np.bincount(graph.edges[:, 0], on_arcs, graph.n)
    through = leaving - np.bincount(sources, weight * reach_counts(graph, sources), graph.n)
    return np.where(through > 1e-11 * leaving, through, 0)


def through_nodes(graph: BaseGraph, on_edges: Floats, ending: Floats) -> Floats:
    """A path through a node uses two of its edges, and one that ends there uses one."""
    touching = node_sums(graph, on_edges)
    through = (touching - ending) / 2
    return np.where(through > 1e-11 * touching, through, 0)


def source_groups(eligible: Ints, count: int, groups: int) -> tuple[list[Ints], float]:
    """The sample of the `eligible` nodes in groups, and how many each of its nodes stands for."""
    sources = eligible[sampled_sources(len(eligible), count)]
    return [sources[group::groups] for group in range(groups)], max(len(eligible) / count, 1)


@remembered
def _from_sources(graph: BaseGraph, count: int) -> Floats:
    (scores,) = betweenness_parts(graph, count, 1)
    return frozen(scores)


def betweenness_parts(graph: BaseGraph, count: int, groups: int) -> Iterator[Floats]:
    """What each group of `count` sources gives. These add up to the edge betweenness."""
    if graph.m == 0:
        yield from np.zeros((groups, 0))
        return
    check_lengths(graph)
    if graph.meaning == "length":
        sources, weight = source_groups(np.arange(graph.n), count, groups)
        yield from _summed(graph, _by_length(graph, weight), sources)
        return
    if graph.directed:  # a tree's pairs need not reach each other, so none is folded
        sources, weight = source_groups(np.arange(graph.n), count, groups)
        searching = _by_hops(graph, np.full(graph.n, weight), np.ones(graph.n))
        yield from _summed(graph, searching, sources)
        return
    core = fold_trees(graph)
    # A tree's pairs enter the core at its root, so only core nodes are sources.
    sources, weight = source_groups(np.flatnonzero(core.graph.degrees), count, groups)
    searching = _by_hops(core.graph, weight * core.carried, core.carried)
    for part in _summed(core.graph, searching, sources):
        scores = core.tree_betweenness / groups
        scores[core.inside] = part
        yield scores


def _summed(graph: BaseGraph, searching: _Searching, groups: list[Ints]) -> Iterator[Floats]:
    ordered = [np.sort(searching.number[sources]) for sources in groups]
    jobs = [[each[slice(*span)] for span in spans(len(each), searching.batch)] for each in ordered]
    every_job = [job for some in jobs for job in some]
    parts = in_parallel(searching.search, every_job, _TASK, searching.job_bytes)
    for some in jobs:
        total = np.zeros(graph.m)
        for _ in some:
            total += next(parts)
        if not np.isfinite(total).all():
            raise InputError(
                "This graph has more equal shortest paths than floating point can count. "
                "Use a method that does not need betweenness, such as BM2."
            )
        total /= 1 if graph.directed else 2  # each pair was found from both its ends
        yield total


def _by_hops(graph: BaseGraph, as_source: Floats, as_target: Floats) -> _Searching:
    """Each pair (s, t) counts as_source[s] * as_target[t] times."""
    near, number = search_order(graph.replace())  # a copy, so that its adjacency is not kept
    n = int(np.count_nonzero(near.degrees))  # isolated nodes come last
    weights, adjacency = (np.empty(graph.n), np.empty(graph.n)), near.onward
    weights[0][number], weights[1][number] = as_source, as_target
    largest_degree = int(near.degrees.max(initial=0))

    def search(sources: Ints) -> Floats:
        scores, scratch = np.zeros(graph.m), Scratch.for_graph(n, largest_degree)
        sources = sources[sources < n]
        for first, last in spans(len(sources), LANES):
            search_by_hops(
                *adjacency, *scratch, sources[first:last], *weights, scores, called_off()
            )
        return scores

    batches = max(1, min(8, 2_000_000 // (graph.m + 1)))
    return _Searching(search, number, LANES * batches, 8 * LANES * n)


def _by_length(graph: BaseGraph, weight: float) -> _Searching:
    near, number = search_order(graph.replace(), in_patches=True)
    start, neighbours, edge_ids = near.onward
    lengths, has_zeros = np.asarray(graph.weights)[edge_ids], not np.all(graph.weights)

    def search(sources: Ints) -> Floats:
        scores = np.zeros(len(edge_ids))
        for source in sources:
            search_by_length(start, neighbours, lengths, has_zeros, source, float(weight), scores)
        return np.bincount(edge_ids, scores, graph.m).astype(np.float64, copy=False)

    return _Searching(search, number, int(np.clip(2_500_000 // graph.m, 1, 64)))
