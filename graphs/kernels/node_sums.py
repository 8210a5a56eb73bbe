"""From a value an edge to a value a node."""

import numpy as np

from graphs.base import BaseGraph
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel


def node_sums(graph: BaseGraph, values: Floats) -> Floats:
    """For each node, the sum of one value an edge. Of probabilities, the expected degree."""
    sums = np.zeros(graph.n)
    _add_to_ends(graph.edges, frozen(values.reshape(graph.m), np.float64), sums)
    return sums


@kernel
def _add_to_ends(edges: Ints, values: Floats, sums: Floats) -> None:
    for edge in range(len(edges)):
        sums[edges[edge, 0]] += values[edge]
        sums[edges[edge, 1]] += values[edge]
