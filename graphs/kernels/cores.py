"""Core numbers, by Batagelj and Zaveršnik's peeling."""

import numpy as np

from graphs.base import BaseGraph
from graphs.runtime.arrays import Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered


@remembered
def core_numbers(graph: BaseGraph) -> Ints:
    """For each node, the greatest k of a subgraph that has it and no degree under k."""
    order = np.argsort(graph.degrees, kind="stable")
    first = np.searchsorted(graph.degrees[order], np.arange(graph.degrees.max(initial=0) + 1))
    return frozen(_peel(*graph.adjacency[:2], graph.degrees.copy(), order, first))


@kernel
def _peel(start: Ints, neighbours: Ints, degree: Ints, order: Ints, first: Ints) -> Ints:
    """`order` stays sorted by the degree that is left, and degree d begins at `first[d]`."""
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    for turn in range(len(order)):
        u = order[turn]
        for w in neighbours[start[u] : start[u + 1]]:
            if degree[w] > degree[u]:
                front = first[degree[w]]
                other = order[front]
                order[front], order[place[w]] = w, other
                place[other], place[w] = place[w], front
                first[degree[w]] += 1
                degree[w] -= 1
    return degree
