"""The local clustering coefficient."""

import numpy as np

from graphs import Graph
from graphs.kernels.direction import undirected
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Floats, frozen
from graphs.runtime.memo import remembered


@remembered
def clustering(graph: Graph) -> Floats:
    """For each node, the share of its neighbour pairs that are joined; 0 below degree 2.

    Direction is ignored. Here is a triangle with a tail:

    >>> import networkx as nx
    >>> import graphs, metrics
    >>> graph = graphs.Graph.from_networkx(nx.lollipop_graph(3, 1))
    >>> metrics.clustering(graph).round(2).tolist()
    [1.0, 1.0, 0.33, 0.0]
    """
    graph = undirected(graph)
    pairs = graph.degrees * (graph.degrees - 1) / 2
    return frozen(node_triangles(graph) / np.maximum(pairs, 1))
