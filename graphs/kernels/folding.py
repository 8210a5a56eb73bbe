"""Shrink a graph without changing its shortest paths, before searching from every node."""

from dataclasses import dataclass

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.components import components
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.jit import kernel


@dataclass(frozen=True)
class Core:
    """What is left when the trees are cut off."""

    graph: BaseGraph  # the same nodes, with the edges of the 2-core
    inside: Mask  # which edges of the whole graph those are
    carried: Floats  # for each node, itself plus the nodes of the trees cut from it
    tree_betweenness: Floats  # for every edge of the whole graph; 0 on core edges


def fold_trees(graph: BaseGraph) -> Core:
    """A tree edge carries every pair that it separates, so it needs no search."""
    component = components(graph)
    carried, scores = np.ones(graph.n), np.zeros(graph.m)
    sizes = np.bincount(component)[component]
    _peel(graph.edges, graph.degrees.copy(), sizes, carried, scores)
    inside = scores == 0
    return Core(
        BaseGraph(graph.labels, graph.edges.compress(inside, axis=0)), inside, carried, scores
    )


@kernel
def _peel(edges: Ints, degree: Ints, size: Ints, carried: Floats, scores: Floats) -> None:
    # The exclusive or of a node's edge ids is, once it is a leaf, the id of its one edge.
    left = np.zeros(len(degree), np.int32)
    for edge in range(len(edges)):
        left[edges[edge, 0]] ^= edge
        left[edges[edge, 1]] ^= edge
    for first in range(len(degree)):
        leaf = first
        while degree[leaf] == 1:
            edge = left[leaf]
            parent = edges[edge, 0] + edges[edge, 1] - leaf
            scores[edge] = carried[leaf] * (size[leaf] - carried[leaf])
            carried[parent] += carried[leaf]
            left[parent] ^= edge
            degree[leaf] = 0
            degree[parent] -= 1
            leaf = parent
