"""When a graph is too large to search from every node, and which nodes to search from instead."""

from typing import NamedTuple

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.shortcuts.distances import hub_radius, table_fits
from graphs.kernels.shortcuts.lanes import WIDTH
from graphs.kernels.traversal import sampled_sources
from graphs.runtime.arrays import Array, Ints

# Work is counted in passes over one edge. A search from every node is allowed a few seconds.
EXACT_WORK = 2.5e9
_SAMPLE_WORK = 2e8


class Estimate(NamedTuple):
    value: int
    variance: float = 0.0  # 0 if it is exact


def search_work(graph: BaseGraph) -> float:
    """One source's share of a search for 64, which passes over an edge at most once a level."""
    return graph.m * min(hub_radius(graph) + 1, WIDTH) / WIDTH


def sample_size(graph: BaseGraph, work_per_source: float) -> int:
    return min(graph.n, WIDTH * int(np.clip(_SAMPLE_WORK / work_per_source / WIDTH, 4, 32)))


def source_count(graph: BaseGraph, patience: float = 1.0) -> int:
    """The sources to measure from: all n, unless that takes over `patience` times EXACT_WORK."""
    if table_fits(graph) or graph.n * search_work(graph) <= patience * EXACT_WORK:
        return graph.n
    return sample_size(graph, search_work(graph))


def spread_sample(nodes: Ints, count: int) -> Ints:
    """One node from each of `count` equal runs, or all if there are no more than that.

    Where like nodes stand together, this varies far less than a plain sample.
    """
    if count >= len(nodes):
        return nodes
    places = (np.arange(count) + np.random.default_rng(0).random(count)) * (len(nodes) / count)
    return nodes[places.astype(np.int64)]


def spread_total(values: Array, size: int) -> Estimate:
    """The sum over `size` nodes, from the `values` of their `spread_sample`.

    A run has only one value, so the variance within runs is judged from neighbouring ones.
    """
    count, steps = len(values), np.diff(values).astype(np.float64)
    variance = size * (size - count) / count * (steps * steps).mean() / 2
    return Estimate(round(int(values.sum()) * size / count), float(variance))


def source_strata(n: int, pairs: Ints, count: int) -> list[tuple[Ints, float]]:
    """Groups of sources, each with the number of nodes that one of its sources stands for.

    A shortcut saves far more for its own ends than for other nodes, and a plain sample would
    mostly miss them. So up to `count` ends are drawn apart from up to `count` other nodes.
    """
    ends = np.unique(pairs)
    strata = []
    for nodes in (ends, np.setdiff1d(np.arange(n), ends, assume_unique=True)):
        if len(nodes):
            drawn = nodes[sampled_sources(len(nodes), count)]
            strata.append((drawn, len(nodes) / len(drawn)))
    return strata
