"""Dijkstra's search of a whole graph, for work that runs it from many sources."""

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel


@kernel
def settle(start: Ints, neighbours: Ints, lengths: Floats, source: int) -> tuple[Floats, Ints]:
    """Each node's distance, and the nodes reached, nearest first. `lengths` follow `neighbours`.

    The heap has four children a node, of which the least is found without a branch.
    """
    distance, order = np.full(len(start) - 1, np.inf), np.empty(len(start) - 1, np.uint32)
    keys, nodes = np.empty(len(neighbours) + 8), np.empty(len(neighbours) + 8, np.uint32)
    one, two, four = np.uint64(1), np.uint64(2), np.uint64(4)
    keys[:5] = np.inf  # the four places past the end always hold that
    distance[source], keys[0], nodes[0], size, count = 0.0, 0.0, source, one, 0
    while size:
        reached, u, size = keys[0], nodes[0], size - one
        key, node, hole = keys[size], nodes[size], np.uint64(0)
        keys[size] = np.inf
        while four * hole + one < size:
            first = four * hole + one
            left = first + np.uint64(keys[first + one] < keys[first])
            right = first + two + np.uint64(keys[first + two + one] < keys[first + two])
            child = right if keys[right] < keys[left] else left
            if keys[child] >= key:
                break
            keys[hole], nodes[hole], hole = keys[child], nodes[child], child
        if size:
            keys[hole], nodes[hole] = key, node
        if reached > distance[u]:
            continue
        order[count], count = u, count + 1
        for slot in range(np.uint64(start[u]), np.uint64(start[u + one])):
            w, through = np.uint32(neighbours[slot]), reached + lengths[slot]
            if through < distance[w]:
                distance[w], hole, size = through, size, size + one
                keys[hole + four] = np.inf
                while hole and keys[(hole - one) >> two] > through:
                    parent = (hole - one) >> two
                    keys[hole], nodes[hole], hole = keys[parent], nodes[parent], parent
                keys[hole], nodes[hole] = through, w
    return distance, order[:count]


@kernel
def ranks_in(order: Ints, n: int) -> Ints:
    rank = np.full(n, n, np.int32)
    for place in range(len(order)):
        rank[order[place]] = place
    return rank
