"""Slow, plain answers from SciPy and NetworkX, for the shortcuts tests to compare with."""

import itertools

import networkx as nx
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import shortest_path

from graphs import Graph
from graphs.kernels.shortcuts import distances, sampling
from graphs.runtime import memo


def connected_graph(seed, largest=40):
    """A tree, a ring, a grid or a graph with hubs, with a few more edges and shuffled nodes."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(12, largest))
    source = (
        nx.random_labeled_tree(n, seed=seed),
        nx.cycle_graph(n),
        nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, n // 3)),
        nx.barabasi_albert_graph(n, 2, seed=seed),
    )[seed % 4]
    for _ in range(seed % 3):
        source.add_edge(*rng.choice(len(source), 2, replace=False).tolist())
    edges = rng.permutation(len(source))[rng.permutation(np.array(source.edges))]
    return Graph([f"n{node}" for node in range(len(source))], edges)


def numbered(graph):
    """As a NetworkX graph on node indices, with neighbours in the same order."""
    result = nx.empty_graph(graph.n)
    result.add_edges_from(graph.edges.tolist())
    return result


def some_non_edges(graph, count):
    joined = numbered(graph)
    pairs = [pair for pair in itertools.permutations(range(graph.n), 2) if pair not in joined.edges]
    return np.random.default_rng(0).permutation(pairs)[:count]


def all_hops(graph, added=()):
    edges = np.concatenate((graph.edges, np.array(added, np.int32).reshape(-1, 2)))
    matrix = coo_array((np.ones(len(edges)), tuple(edges.T)), (graph.n, graph.n))
    return shortest_path(matrix.tocsr(), "D", directed=False, unweighted=True).astype(int)


def saved(graph, added):
    """R, by working out all pairs before and after."""
    return int((all_hops(graph) - all_hops(graph, added)).sum()) // 2


def without_table(monkeypatch):
    memo.clear()
    monkeypatch.setattr(distances, "TABLE_CAP_BYTES", 0)


def as_if_huge(monkeypatch):
    """Make any graph of over 256 nodes count as too large to search from every node."""
    without_table(monkeypatch)
    monkeypatch.setattr(sampling, "EXACT_WORK", 0)
    monkeypatch.setattr(sampling, "_SAMPLE_WORK", 0)
