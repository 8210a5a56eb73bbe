"""Communities, and whether a reduction keeps them."""

from dataclasses import dataclass

import numpy as np

from graphs import Graph
from graphs.kernels.direction import undirected
from graphs.kernels.louvain import partition
from graphs.kernels.node_sums import node_sums
from graphs.kernels.ties import attraction
from graphs.runtime.arrays import Ints
from graphs.runtime.memo import remembered
from metrics.statistics import adjusted_rand

_OTHER_SEEDS = (1, 2)


@dataclass(frozen=True)
class Clarity:
    """How plainly a graph has communities at all."""

    modularity: float
    agreement: float  # the adjusted Rand index between runs with different seeds


def modularity(graph: Graph, community: Ints) -> float:
    graph = undirected(graph)
    ties, (u, v) = attraction(graph), community[graph.edges].T
    if not ties.any():
        return 0.0
    shares = np.bincount(community, node_sums(graph, ties)) / (2 * ties.sum())
    return float(ties[u == v].sum() / ties.sum() - (shares**2).sum())


@remembered
def clarity(graph: Graph) -> Clarity:
    first = partition(graph)
    again = [adjusted_rand(first, partition(graph, seed)) for seed in _OTHER_SEEDS]
    return Clarity(modularity(graph, first), float(np.mean(again)))
