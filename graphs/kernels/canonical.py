"""An order of the nodes that follows from a graph's structure, for whatever draws at random.

Nodes are told apart by colour refinement: by their edges, then by the kinds of node at the far
ends, and so on. Of nodes that are still alike, one is singled out and the refinement goes on
(McKay, 1981). Such nodes are all but always interchangeable, so that it does not matter which.
Where they are not, as in a random regular graph, the labels decide. The order of a file's rows
never does.
"""

import numpy as np

from graphs.base import Adjacency, AnyGraph, BaseGraph
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.draws import scrambled
from graphs.runtime.jit import kernel
from graphs.runtime.memo import recall, remembered
from graphs.runtime.sorting import ascending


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


def _marks(graph: BaseGraph, salt: int) -> Array:
    """[edge, end] = a hash of the edge's value, whatever its unit, and of its direction."""
    values = np.zeros(graph.m, np.uint64)
    if graph.weights is not None and graph.weights.any():
        # Single precision forgives the rounding of a change of unit, or of a sum in another order.
        shares = (graph.weights / np.abs(graph.weights).max()).astype(np.float32) + np.float32(0)
        values = shares.view(np.uint32).astype(np.uint64)
    ends = np.array([2 * salt + 1, 2 * salt + 1 + graph.directed], np.uint64) << np.uint64(32)
    return scrambled(values[:, None] + ends).astype(np.uint32)


@remembered
def _cells(graph: BaseGraph) -> Ints:
    """For each node, the first place of the nodes that refinement cannot tell from it."""
    start = np.where(graph.degrees > 0, 0, linked_count(graph))
    return frozen(_refine(graph.adjacency, graph.edges, _marks(graph, 0), start, start[:0]))


def _ties(graph: BaseGraph) -> tuple[Array, Ints, Array]:
    """Which nodes share a cell, and the edges among them with their marks."""
    cells = _cells(graph)
    tied = np.bincount(cells)[cells] > 1
    among = np.flatnonzero(tied[graph.edges[:, 0]] & tied[graph.edges[:, 1]])
    return tied, graph.edges[among], _marks(graph, 0)[among] if len(among) else _NO_MARKS


_NO_MARKS = np.zeros((0, 2), np.uint32)


def _places(graph: BaseGraph, edges: Ints, marks: Array, precedence: Ints) -> Ints:
    """Each node's own place, within its cell."""
    few = BaseGraph(graph.labels, edges)
    return _refine(few.adjacency, few.edges, marks, _cells(graph).copy(), precedence)


def _inverse(permutation: Ints) -> Ints:
    inverse = np.empty(len(permutation), np.int64)
    inverse[permutation] = np.arange(len(permutation))
    return inverse


def _by_structure(graph: BaseGraph) -> Ints:
    tied, edges, marks = _ties(graph)
    by_label = sorted(np.flatnonzero(tied).tolist(), key=graph.labels.__getitem__)
    precedence = np.zeros(graph.n, np.int64)
    precedence[by_label] = np.arange(len(by_label))
    return frozen(_inverse(_places(graph, edges, marks, precedence)))


def _by_change(graph: BaseGraph, changed: BaseGraph, own: Ints) -> Ints:
    tied, edges, marks = _ties(graph)
    telling = np.flatnonzero(tied[changed.edges[:, 0]] | tied[changed.edges[:, 1]])
    if len(telling) == 0:
        return own
    both = np.concatenate((edges, changed.edges[telling]))
    both_marks = np.concatenate((marks, _marks(changed, 1)[telling]))
    places = _places(graph, edges, marks, _places(graph, both, both_marks, _inverse(own)))

    def digest(place: Ints) -> int:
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
    n = len(cell)
    order, place, end = np.empty(n, np.int64), np.empty(n, np.int64), np.arange(n)
    for u in range(n):
        order[end[cell[u]]], place[u] = u, end[cell[u]]
        end[cell[u]] += 1
    waiting, head, tail = np.empty(n, np.int64), 0, 0  # a place starts a new cell only once
    for u in range(n):
        if cell[order[u]] == u:
            waiting[tail], tail = u, tail + 1
    keys, touched = np.full(n, -1), np.empty(n, np.int64)
    first, members, turn = -1, touched[:0], 0
    while True:
        count = 0
        if head < tail:
            for u in order[waiting[head] : end[waiting[head]]]:
                for slot in range(adjacency.start[u], adjacency.start[u + 1]):
                    w = adjacency.neighbours[slot]
                    if end[cell[w]] - cell[w] > 1:
                        if keys[w] < 0:
                            keys[w], touched[count], count = 0, w, count + 1
                        edge = adjacency.edge_ids[slot]
                        keys[w] = (keys[w] + marks[edge, int(edges[edge, 0] == u)]) & 0xFFFFFFFF
            head += 1
        elif turn < len(members):
            if cell[members[turn]] == first:
                keys[members[turn]], touched[0], count = 0, members[turn], 1
            turn += 1
        elif len(precedence) and first + 1 < n:
            first += 1
            if end[first] - first > 1:
                members, turn = order[first : end[first]], 0
                members = members[np.argsort(precedence[members])]
        else:
            return cell
        if count:
            tail = _split(touched[:count], keys, cell, order, place, end, waiting, tail)


@kernel
def _split(
    touched: Ints,
    keys: Ints,
    cell: Ints,
    order: Ints,
    place: Ints,
    end: Ints,
    waiting: Ints,
    tail: int,
) -> int:
    """Move the touched nodes of each key to a new cell, at the end of their old one."""
    for u in touched:
        keys[u] += cell[u] << 32
    if len(touched) > 1:
        touched = touched[np.argsort(keys[touched])]
    last = 0
    while last < len(touched):
        first, old = last, cell[touched[last]]
        while last < len(touched) and keys[touched[last]] == keys[touched[first]]:
            last += 1
        new = end[old] - (last - first)
        if new > old:
            for at in range(new, end[old]):
                u, other = touched[first + at - new], order[at]
                order[place[u]], place[other] = other, place[u]
                order[at], place[u], cell[u] = u, at, new
            end[new], end[old] = end[old], new
            waiting[tail], tail = new, tail + 1
    for u in touched:
        keys[u] = -1
    return tail
