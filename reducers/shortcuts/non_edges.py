"""Pairs of nodes that are not yet edges: telling them apart, and drawing them at random."""

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Ints, Mask, frozen
from graphs.runtime.memo import remembered


def pair_keys(n: int, pairs: Ints) -> Ints:
    """One number for each pair, the same whichever way round it is given."""
    u, v = pairs.astype(np.int64).T
    return np.minimum(u, v) * n + np.maximum(u, v)


@remembered
def _edge_keys(graph: Graph) -> Ints:
    # The closing key is above all others, so that a search never runs off the end.
    return frozen(np.append(np.sort(pair_keys(graph.n, graph.edges)), graph.n**2))


def are_edges(graph: Graph, pairs: Ints) -> Mask:
    edges, keys = _edge_keys(graph), pair_keys(graph.n, pairs)
    return edges[np.searchsorted(edges, keys)] == keys


def first_mentions(n: int, pairs: Ints) -> Mask:
    first = np.zeros(len(pairs), bool)
    first[np.unique(pair_keys(n, pairs), return_index=True)[1]] = True
    return first


def non_edge_count(graph: Graph) -> int:
    return graph.n * (graph.n - 1) // 2 - graph.m


@remembered
def random_non_edges(graph: Graph, count: int, seed: int) -> Ints:
    """`count` distinct non-edges drawn uniformly, or all of them if there are fewer."""
    rng = np.random.default_rng(seed)
    if non_edge_count(graph) < max(graph.m, 2 * count):
        # Most draws would miss, and here the pairs are few enough to list.
        pairs = np.column_stack(np.triu_indices(graph.n, 1))
        return frozen(rng.permutation(pairs[~are_edges(graph, pairs)])[:count], np.int32)
    pairs = np.empty((0, 2), np.int64)
    while len(pairs) < count:
        drawn = np.sort(rng.integers(0, graph.n, (2 * count, 2)), axis=1)
        drawn = drawn[(drawn[:, 0] != drawn[:, 1]) & ~are_edges(graph, drawn)]
        pairs = np.concatenate((pairs, drawn))
        pairs = pairs[first_mentions(graph.n, pairs)]
    return frozen(pairs[:count], np.int32)
