"""Which edges pull in a layout, and how hard."""

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.components import spanning_forest
from graphs.kernels.ties import attraction, has_strengths
from graphs.runtime.sorting import ascending

_DENSE = 12  # edges a node, past which all that pulling leaves a plain disc
_STRONGEST = 6  # of each node's edges, the number that pull in a dense graph


def springs_of(graph: BaseGraph) -> BaseGraph:
    """Strong edges pull harder, but gently, so that no one edge folds the picture."""
    if not has_strengths(graph):
        return BaseGraph(graph.labels, graph.edges) if graph.weights is not None else graph
    pulls = np.sqrt(np.sqrt(attraction(graph))).clip(0.3, 3)  # a power's last digit varies by CPU
    springs = BaseGraph(graph.labels, graph.edges, pulls / pulls.mean(), "strength")
    if graph.m <= _DENSE * graph.n:
        return springs
    best_first = ascending(-attraction(graph))
    ends = graph.edges[best_first].ravel()
    by_node = np.argsort(ends, kind="stable")
    place = np.arange(len(ends)) - (np.cumsum(graph.degrees) - graph.degrees)[ends[by_node]]
    pulling = spanning_forest(graph, best_first)
    pulling[best_first[by_node[place < _STRONGEST] // 2]] = True
    return springs.with_edges(pulling)
