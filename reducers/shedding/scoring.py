"""What the sparsifiers that score every edge and keep the best have in common."""

import numpy as np

from graphs import Graph
from graphs.kernels.traversal import check_lengths
from graphs.runtime.arrays import Array, Floats, Ints
from graphs.runtime.jit import kernel
from reducers.budget import share_of, top_edges

SURVEY = (
    "Hamann, Lindner, Meyerhenke, Staudt and Wagner. Structure-preserving sparsification methods "
    "for social networks. Social Network Analysis and Mining, 2016."
)
_TOUCHING = 1e12  # how many times as strong as the shortest other edge one of length 0 is


def keep_best(graph: Graph, scores: Array, p: float, seed: int) -> Graph:
    """Exactly p·m edges, those of highest score, with ties broken by the seed."""
    return graph.with_edges(top_edges(scores, share_of(graph.m, p), np.random.default_rng(seed)))


def local_scores(graph: Graph, ranks: Ints) -> Floats:
    """1 − e for the least e at which an edge is among the best deg^e of one of its ends.

    `ranks[edge]` is the edge's place, from 1, at its lower-numbered end and at its other end.
    Every node's best edge scores 1.
    """
    logs = np.log(np.arange(graph.degrees.max(initial=1) + 1).clip(1))
    scores = np.empty(graph.m)
    _score(graph.edges, ranks, logs, np.log(graph.degrees.clip(2)), scores)
    return scores


@kernel
def _score(edges: Ints, ranks: Ints, logs: Floats, log_degrees: Floats, scores: Floats) -> None:
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        low, high = log_degrees[min(u, v)], log_degrees[max(u, v)]
        scores[edge] = 1 - min(logs[ranks[edge, 0]] / low, logs[ranks[edge, 1]] / high)


def tie_strengths(graph: Graph) -> Floats:
    """How strong each edge is, up to 1: by its strength's size, probability or inverse length."""
    check_lengths(graph)
    if graph.weights is None or graph.meaning == "time" or not graph.weights.any():
        return np.ones(graph.m)
    values = np.abs(graph.weights)
    if graph.meaning == "length":
        shortest = values[values > 0].min()
        values = np.where(values > 0, shortest / values.clip(shortest), _TOUCHING)
    return values / values.max()
