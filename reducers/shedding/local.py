"""What the sparsifiers in which each node ranks its own edges have in common."""

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel

SURVEY = (
    "Hamann, Lindner, Meyerhenke, Staudt and Wagner. Structure-preserving sparsification methods "
    "for social networks. Social Network Analysis and Mining, 2016."
)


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
