"""Connectivity as a local test: sets of edges, of each of which at least one must stay.

Nodes are ordered outwards from their component's hub, and a node's lifeline is its edges to earlier
ones. With direction, each strong component has two such orders, to its hub and from it. The arcs
from one strong component to another are a lifeline too, unless a longer way leads there. While no
lifeline is cut, every pair of nodes that had a path still has one.
"""

from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.components import components
from graphs.kernels.ties import tie_strengths
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.sorting import ascending
from graphs.runtime.work import report_progress, spans

_MOST_STEPS = 200_000_000  # in the search for longer ways. An arc that it misses stays a lifeline.


class Lifelines(NamedTuple):
    """Lifeline 0 stands for none, and has no stake."""

    of_edge: Ints  # (m, 2): the lifelines that each edge is in
    load: Floats  # about how many nodes hang from each
    size: Floats  # of what they hang from, as a share of the largest


@remembered
def lifelines(graph: Graph, by_strength: bool) -> Lifelines:
    """The order goes by hops, or so that a strong edge is likelier to lead to an earlier node."""
    from scipy.sparse.csgraph import connected_components

    n, (u, v), lengths = graph.n, graph.edges.T, np.ones(graph.m)
    if by_strength:
        lengths = ((ties := tie_strengths(graph)) / ties.mean()).clip(0.01, 100) ** -0.5
    of_edge = np.zeros((graph.m, 2), np.int32)
    if not graph.directed:
        part = components(graph)
        of_edge[:, 0], load = _outwards(graph, lengths, part, graph.degrees)
        sizes = np.bincount(part)[part]
        return _numbered(of_edge, load, sizes / sizes.max())
    # SciPy numbers strong components as it finishes them, so every arc leads to a lower number.
    part = connected_components(graph.matrix(), connection="strong")[1]
    inside, loads = part[u] == part[v], []
    for side, ends in enumerate((graph.edges[inside], graph.edges[inside, ::-1])):
        arcs = Graph(graph.labels, ends, directed=True)
        found, load = _outwards(arcs, lengths[inside], part, graph.degrees)
        of_edge[inside, side] = np.where(found > 0, found + side * n, 0)
        loads.append(load)
    keys, link = np.unique(part[u[~inside]] * np.int64(n) + part[v[~inside]], return_inverse=True)
    tails, heads, sizes = keys // n, keys % n, np.bincount(part)
    of_edge[~inside, 0] = _is_only_way(tails, heads, len(sizes))[link] * (link + 2 * n + 1)
    above, below = _longest(heads[::-1], tails[::-1], sizes), _longest(tails, heads, sizes)
    most = float(below.max())
    within = np.tile(np.sqrt(above * below)[part] / most, 2)
    between = above[tails] * below[heads] / most
    load = np.concatenate((*loads, between.clip(1)))
    return _numbered(of_edge, load, np.concatenate((within, between.clip(max=1))))


def _numbered(of_edge: Ints, load: Floats, size: Floats) -> Lifelines:
    """Those that have no edge, as a hub's has none, are left out."""
    is_used = np.bincount(of_edge.ravel(), minlength=len(load) + 1) > 0
    is_used[0] = True
    load, size = (frozen(np.append(0, each)[is_used]) for each in (load, size))
    return Lifelines(frozen((np.cumsum(is_used) - 1)[of_edge], np.int32), load, size)


def _outwards(graph: Graph, lengths: Floats, part: Ints, degrees: Ints) -> tuple[Ints, Floats]:
    """For each edge, 1 + the later node that it leads to, or else 0; and each node's load."""
    from scipy.sparse.csgraph import dijkstra

    by_degree = ascending(-degrees)
    hubs = by_degree[np.unique(part[by_degree], return_index=True)[1]]
    far = dijkstra(graph.matrix(lengths), indices=hubs, min_only=True)
    place, (u, v) = ascending(by_degree[ascending(far[by_degree])]), graph.edges.T
    is_outward = place[u] < place[v]
    counts = is_outward | (not graph.directed)
    inner, outer = np.where(is_outward, u, v), np.where(is_outward, v, u)
    inwards, load = np.flatnonzero(counts)[ascending(-place[outer[counts]])], np.ones(graph.n)
    _pass_inwards(inner[inwards], outer[inwards], np.bincount(outer[counts]), load)
    return np.where(counts, outer + 1, 0), load


@kernel
def _pass_inwards(inner: Ints, outer: Ints, ways_in: Ints, load: Floats) -> None:
    for edge in range(len(inner)):
        load[inner[edge]] += load[outer[edge]] / ways_in[outer[edge]]


@kernel
def _longest(tails: Ints, heads: Ints, sizes: Ints) -> Floats:
    """The most nodes on any path from each component. A head's own arcs must come before it."""
    most = sizes.astype(np.float64)
    for arc in range(len(tails)):
        most[tails[arc]] = max(most[tails[arc]], sizes[tails[arc]] + most[heads[arc]])
    return most


def _is_only_way(tails: Ints, heads: Ints, count: int) -> Mask:
    """The transitive reduction of arcs that lead to lower numbers, and are sorted by tail."""
    is_only, most = np.ones(len(tails), np.bool_), 64 * _MOST_STEPS // count
    for first, last in spans(count, max(count // 640, 1) * 64):
        report_progress(first / count, "Following arcs")
        _mark_bypassed(tails, heads, first, last, count, most, is_only)
    return is_only


@kernel
def _mark_bypassed(
    tails: Ints, heads: Ints, first: int, last: int, count: int, most: int, is_only: Mask
) -> None:
    """For 64 heads at a time, a word says which of them a node reaches, and which by a detour."""
    reaches, by_detour = np.zeros((2, count), np.int64)
    for low in range(first, last, 64):
        start = int(np.searchsorted(tails, low))
        arcs = range(start, min(start + most, len(tails)))
        for arc in arcs:
            tail, head = tails[arc], heads[arc]
            by_detour[tail] |= reaches[head]
            reaches[tail] |= reaches[head] | (1 << (head - low) if 0 <= head - low < 64 else 0)
        for arc in arcs:
            if 0 <= heads[arc] - low < 64 and by_detour[tails[arc]] >> (heads[arc] - low) & 1:
                is_only[arc] = False
        for arc in arcs:
            reaches[tails[arc]] = by_detour[tails[arc]] = 0
