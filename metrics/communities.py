"""Communities, and whether a reduction keeps them."""

from dataclasses import dataclass

import numpy as np

from graphs import Graph
from graphs.kernels.direction import undirected
from graphs.kernels.louvain import communities
from graphs.kernels.node_sums import node_sums
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from metrics.statistics import adjusted_rand

_OTHER_SEEDS = (1, 2)


@dataclass(frozen=True)
class Clarity:
    """How plainly a graph has communities at all."""

    modularity: float
    agreement: float  # the adjusted Rand index between runs with different seeds


def _ties(graph: Graph) -> Floats:
    """Strengths or probabilities with a mean of 1. A negative strength draws no nodes together."""
    if graph.meaning not in ("strength", "probability") or graph.weights is None:
        return np.ones(graph.m)
    ties = graph.weights.clip(0)
    if ties.any():
        ties = ties / ties.max()  # the plain mean could overflow
        ties /= ties.mean()
    return ties


@remembered
def partition(graph: Graph, seed: int = 0) -> Ints:
    """Each node's community, by the Louvain method. A node with no edge is alone in its own."""
    graph = undirected(graph)
    matrix = graph.matrix(_ties(graph))
    matrix.eliminate_zeros()
    return frozen(communities(matrix, np.random.default_rng(seed)))


def modularity(graph: Graph, community: Ints) -> float:
    graph = undirected(graph)
    ties, (u, v) = _ties(graph), community[graph.edges].T
    if not ties.any():
        return 0.0
    shares = np.bincount(community, node_sums(graph, ties)) / (2 * ties.sum())
    return float(ties[u == v].sum() / ties.sum() - (shares**2).sum())


@remembered
def clarity(graph: Graph) -> Clarity:
    first = partition(graph)
    again = [adjusted_rand(first, partition(graph, seed)) for seed in _OTHER_SEEDS]
    return Clarity(modularity(graph, first), float(np.mean(again)))
