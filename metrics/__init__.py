"""Properties of one graph, and the comparison of two."""

from graphs.kernels.betweenness import edge_betweenness
from graphs.kernels.pagerank import pagerank
from metrics.clustering import clustering
from metrics.comparison import compare
from metrics.distances import distance_counts

__all__ = ["clustering", "compare", "distance_counts", "edge_betweenness", "pagerank"]
