"""An order of the nodes that follows from a graph's structure, for whatever draws at random.

Nodes are told apart by colour refinement: by their edges, then by the kinds of node at the far
ends, and so on. Of nodes that are still alike, one is singled out and the refinement goes on
(McKay, 1981). Such nodes are all but always interchangeable, so that it does not matter which.
Where they are not, as in a random regular graph, the labels decide. The order of a file's rows
never does.
"""

from typing import NamedTuple

import numpy as np

from graphs.base import Adjacency, AnyGraph, BaseGraph
from graphs.runtime.arrays import Array, Ints, Mask, frozen
from graphs.runtime.draws import scrambled
from graphs.runtime.jit import kernel
from graphs.runtime.memo import recall, remembered
from graphs.runtime.sorting import ascending

SEED = 0  # another gives another order, and so another sample of everything that is sampled


def linked_count(graph: BaseGraph) -> int:
    """How many nodes have an edge. They come first in `canonical_order`."""
    return int(np.count_nonzero(graph.degrees))


def canonical_order(graph: BaseGraph, changed: BaseGraph | None = None) -> Ints:
    """All the nodes. Those that `graph` cannot tell apart go by what they became in `changed`.

    With or without `changed`, `renumbered` makes the same graph of `graph`.
    """
    key = canonical_order, graph.fingerprint, hash(graph.labels)
    own = recall(key, lambda: _by_structure(graph))
    if changed is None:
        return own
    return recall((*key, changed.fingerprint), lambda: _by_change(graph, changed, own))


def renumbered(graph: AnyGraph, nodes: Ints) -> AnyGraph:
    """The graph among `nodes`, numbered in that order, with sorted edges and no names."""
    number = np.full(graph.n, -1, np.int32)
    number[nodes] = np.arange(len(nodes))
    u, v = number.take(graph.edges).T
    if not graph.directed:
        u, v = np.minimum(u, v), np.maximum(u, v)
    inside = np.flatnonzero((u >= 0) & (v >= 0))
    inside = inside[ascending(u[inside].astype(np.int64) * len(nodes) + v[inside])]
    edges = np.column_stack((u[inside], v[inside]))
    weights = None if graph.weights is None else graph.weights[inside]
    return type(graph)(("",) * len(nodes), edges, weights, graph.meaning, directed=graph.directed)


def canonical(graph: AnyGraph) -> AnyGraph:
    """The graph in `canonical_order`, without its lone nodes."""
    key = "canonical", type(graph).__name__, graph.fingerprint, hash(graph.labels)
    return recall(key, lambda: renumbered(graph, canonical_order(graph)[: linked_count(graph)]))


def _marks(graph: BaseGraph, edges: Ints | slice, side: int = 0) -> Array:
    """[edge, end] = a hash of the edge's value, whatever its unit, and of its direction."""
    ends = (np.arange(2) * graph.directed + 2 * side + 4 * SEED + 1).astype(np.uint64) << 32
    if graph.weights is None or not graph.weights.any():
        pair = scrambled(ends).astype(np.uint32).view(np.uint64)
        return pair.repeat(len(graph.edges[edges])).view(np.uint32).reshape(-1, 2)
    # Single precision forgives the rounding of a change of unit, or of a sum in another order.
    shares = (graph.weights[edges] / np.abs(graph.weights).max() + 0.0).astype(np.float32)
    return scrambled(shares.view(np.uint32)[:, None] + ends).astype(np.uint32)


class _Cells(NamedTuple):
    """The sets of nodes that refinement cannot tell apart."""

    first: Ints  # for each node, the first place of its cell
    is_tied: Mask  # whether it shares its cell
    edges: Ints  # among the tied nodes
    marks: Array


@remembered
def _cells(graph: BaseGraph) -> _Cells:
    start = np.where(graph.degrees > 0, 0, linked_count(graph))
    first = _refine(graph.adjacency, graph.edges, _marks(graph, slice(None)), start, start[:0])
    is_tied = np.bincount(first)[first] > 1
    among = np.flatnonzero(is_tied.take(graph.edges[:, 0]) & is_tied.take(graph.edges[:, 1]))
    return _Cells(first, is_tied, graph.edges[among], _marks(graph, among))


def _places(graph: BaseGraph, edges: Ints, marks: Array, precedence: Ints) -> Ints:
    """Each node's own place, within its cell."""
    few = BaseGraph(graph.labels, edges)
    return _refine(few.adjacency, few.edges, marks, _cells(graph).first.copy(), precedence)


def _inverse(permutation: Ints) -> Ints:
    inverse = np.empty(len(permutation), np.int64)
    inverse[permutation] = np.arange(len(permutation))
    return inverse


def _by_structure(graph: BaseGraph) -> Ints:
    _, tied, edges, marks = _cells(graph)
    by_label = sorted(np.flatnonzero(tied).tolist(), key=graph.labels.__getitem__)
    precedence = np.zeros(graph.n, np.int64)
    precedence[by_label] = np.arange(len(by_label))
    return frozen(_inverse(_places(graph, edges, marks, precedence)))


def _by_change(graph: BaseGraph, changed: BaseGraph, own: Ints) -> Ints:
    _, tied, edges, marks = _cells(graph)
    telling = np.flatnonzero(tied.take(changed.edges[:, 0]) | tied.take(changed.edges[:, 1]))
    if len(telling) == 0:
        return own
    both = np.concatenate((edges, changed.edges[telling]))
    both_marks = np.concatenate((marks, _marks(changed, telling, 1)))
    places = _places(graph, edges, marks, _places(graph, both, both_marks, _inverse(own)))

    def digest(place: Ints) -> int:
        """Equal for two orders only if the nodes that changed places are interchangeable."""
        ends = place[edges].astype(np.uint64)
        return int(
            scrambled(
                (ends << np.uint64(32) | ends[:, ::-1]) + scrambled(marks.astype(np.uint64))
            ).sum()
        )

    return frozen(_inverse(places)) if digest(places) == digest(_inverse(own)) else own


@kernel
def _refine(adjacency: Adjacency, edges: Ints, marks: Array, cell: Ints, precedence: Ints) -> Ints:
    """Split cells until the nodes of each have the same edges to every cell.

    A cell is a stretch of `order`, and is known by its first place. Given a `precedence`, nodes
    are then singled out by it, from the first cell on, until each has a cell to itself.
    """
    n, (start, neighbours, edge_ids) = len(cell), adjacency
    order, place, end = np.empty(n, np.int64), np.empty(n, np.int64), np.arange(n)
    for u in range(n):
        order[end[cell[u]]], place[u] = u, end[cell[u]]
        end[cell[u]] += 1
    waiting, head, tail = np.empty(n, np.int64), 0, 0  # a place starts a new cell only once
    for u in range(n):
        if cell[order[u]] == u:
            waiting[tail], tail = u, tail + 1
    is_uniform = len(marks) == 0 or marks.min() == marks.max()
    keys, touched, members = np.full(n, -1), np.empty(n, np.int64), np.empty(n, np.int64)
    first, turn, turns = -1, 0, 0
    while True:
        count = 0
        if head < tail:
            for at in range(waiting[head], end[waiting[head]]):
                u = order[at]
                for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                    w = np.uint32(neighbours[slot])
                    if keys[w] < 0:
                        if end[cell[w]] - cell[w] == 1:
                            continue
                        keys[w], touched[count], count = 0, w, count + 1
                    edge = 0 if is_uniform else edge_ids[slot]
                    keys[w] = (keys[w] + marks[edge, int(edges[edge, 0] == u)]) & 0xFFFFFFFF
            head += 1
        elif turn < turns:
            if cell[members[turn]] == first:
                keys[members[turn]], touched[0], count = 0, members[turn], 1
            turn += 1
        elif len(precedence) and first + 1 < n:
            first += 1
            if end[first] - first > 1:
                turn, turns = 0, end[first] - first
                for i in range(turns):
                    members[i] = order[first + i]
                _sort(members, turns, precedence)
        else:
            return cell
        # The touched nodes of each key move to a new cell, at the end of their old one.
        for i in range(count):
            keys[touched[i]] += cell[touched[i]] << 32
        if count > 1:
            _sort(touched, count, keys)
        i = 0
        while i < count:
            old, size = cell[touched[i]], 1
            while i + size < count and keys[touched[i + size]] == keys[touched[i]]:
                size += 1
            new = end[old] - size
            for at in range(new, end[old]):
                u, other, i = touched[i], order[at], i + 1
                order[place[u]], place[other] = other, place[u]
                order[at], place[u], cell[u], keys[u] = u, at, new, -1
            if new > old:
                end[new], end[old], waiting[tail], tail = end[old], new, new, tail + 1


@kernel
def _sort(nodes: Ints, count: int, keys: Ints) -> None:
    """Shell's sort of the first `count`. Most are a handful, for which NumPy's is slow to start."""
    gap = count
    while gap > 1:
        gap = 1 if gap < 12 else gap * 5 // 13 | 1
        for i in range(gap, count):
            node, at = nodes[i], i
            while at >= gap and keys[nodes[at - gap]] > keys[node]:
                nodes[at], at = nodes[at - gap], at - gap
            nodes[at] = node
