"""From a result on an undirected view of a directed graph, back to arcs."""

from dataclasses import replace

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.edge_lookup import find_edges


def from_split(graph: Graph, reduced: Graph) -> Graph:
    arcs = reduced.edges - np.array([0, graph.n], np.int32)
    return graph.replace(edges=arcs, weights=reduced.weights, meaning=reduced.meaning, notes=())


def from_pairs(graph: Graph, result: Reduction) -> Reduction:
    """A pair that stays keeps the arcs that it had. A new edge becomes an arc each way."""
    if result.summary:
        return result
    before, after = result.original, result.reduced
    original = _arcs_among(graph, before)
    renumbered = np.full(original.n, -1)
    renumbered[result.origins] = np.arange(after.n)
    ends = renumbered[original.edges]
    pair = np.where(ends.min(axis=1) < 0, -1, find_edges(after.edges, ends, original.n))
    staying, new = np.flatnonzero(pair >= 0), np.flatnonzero(result.edge_origins < 0)
    both_ways = np.column_stack((after.edges[new], after.edges[new, ::-1])).reshape(-1, 2)
    weights = after.weights
    if weights is not None:
        pair, values = pair[staying], weights[pair[staying]]
        if original.weights is not None and before.weights is not None:
            # Opposite arcs may differ, so each keeps its own value unless the pair's changed.
            same = values == before.weights[result.edge_origins[pair]]
            values = np.where(
                same & (after.meaning == before.meaning), original.weights[staying], values
            )
        weights = np.append(values, weights[new].repeat(2))
    edges = np.concatenate((ends[staying], both_ways))
    reduced = after.replace(edges=edges, weights=weights, directed=True)
    details = result.details
    if result.ranking:
        details = result.ranking.at(find_edges(before.edges, original.edges, original.n))
    return replace(result, original=original, reduced=reduced, details=details, on_pairs=result)


def _arcs_among(graph: Graph, part: Graph) -> Graph:
    """The arcs behind `part`, which is the undirected graph or a part of it."""
    if part.n < graph.n:
        graph = graph.with_nodes(np.array([graph.index[label] for label in part.labels]))
    inside = find_edges(part.edges, graph.edges, graph.n) >= 0
    return graph if inside.all() else graph.with_edges(inside)
