"""Find edges by their ends."""

import numpy as np

from graphs.base import BaseGraph
from graphs.runtime.arrays import Ints, Mask


def find_edges(edges: Ints, wanted: Ints, n: int, directed: bool = False) -> Ints:
    """The row of `edges` that joins each `wanted` pair, or -1."""
    if len(edges) == 0:
        return np.full(len(wanted), -1)
    keys, sought = (edge_keys(each, n, directed) for each in (edges, wanted))
    order = np.argsort(keys)
    rows = order[np.searchsorted(keys[order], sought).clip(max=len(keys) - 1)]
    return np.where(keys[rows] == sought, rows, -1)


def count_listings(graph: BaseGraph, ends: Ints, two_way: Mask) -> Ints:
    """How many of the listed `ends` became each of the graph's edges."""
    if graph.directed:
        ends = np.concatenate((ends, ends[two_way, ::-1]))
    edges = find_edges(graph.edges, ends, graph.n, graph.directed)
    return np.bincount(edges[edges >= 0], minlength=graph.m)


def edge_keys(edges: Ints, n: int, directed: bool = False) -> Ints:
    """One number for each pair of nodes, or with direction for each ordered pair."""
    u, v = edges[:, 0], edges[:, 1]
    if not directed:
        u, v = np.minimum(u, v), np.maximum(u, v)
    return u.astype(np.int64) * n + v
