"""Which group each node is in."""

import heapq

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.direction import undirected
from graphs.kernels.louvain import merged, partition
from graphs.kernels.ties import attraction
from graphs.runtime.arrays import Ints, frozen
from graphs.runtime.memo import remembered
from graphs.wording import in_a_list

NO_VALUE = "(no value)"


def by_attribute(graph: Graph, name: str) -> tuple[Ints, list[str]]:
    """With each group's name. The nodes that have no value are one group."""
    import pandas as pd

    if name not in graph.attributes:
        known = in_a_list([repr(each[:40]) for each in list(graph.attributes)[:12]])
        way_out = f"Choose from {known}" if known else "Add a node table that has one"
        raise InputError(f"The nodes have no attribute {name[:60]!r}. {way_out}, or leave out by.")
    cells = np.array(graph.attributes[name], object)
    cells[cells == ""] = None
    groups, values = pd.factorize(cells, use_na_sentinel=False)
    names = [NO_VALUE if pd.isna(x) else x if isinstance(x, str) else f"{x:.15g}" for x in values]
    return groups, names


@remembered
def exactly(graph: Graph, k: int, seed: int) -> Ints:
    """k communities: from the first resolution that gives enough, the smallest are merged."""
    if not 1 <= k <= graph.n:
        raise InputError(f"k must be from 1 to the number of nodes, {graph.n:,}, not {k:,}.")
    graph = undirected(graph)
    finer = (partition(graph, seed, 2.0**power) for power in range(12))
    groups = next((each for each in finer if each.max() >= k - 1), np.arange(graph.n))
    return frozen(_merged_down(graph, groups, k)[groups])


def _merged_down(graph: Graph, groups: Ints, k: int) -> Ints:
    """The smallest joins the neighbour that costs least modularity. Those with none join up."""
    between = merged(graph.matrix(attraction(graph) + 1e-9), groups).tolil()
    links = [dict(zip(*row, strict=True)) for row in zip(between.rows, between.data, strict=True)]
    totals, sizes = [sum(each.values()) for each in links], np.bincount(groups).tolist()
    whole, into, rest = sum(totals), list(range(len(sizes))), None
    heap = sorted((size, group) for group, size in enumerate(sizes))
    left = len(sizes)
    while left > k:
        size, a = heapq.heappop(heap)
        if into[a] != a or size != sizes[a]:
            continue
        links[a].pop(a, None)
        b = max(links[a], key=lambda c: links[a][c] - totals[a] * totals[c] / whole, default=rest)
        if b is None:
            rest = a
            continue
        for c, strength in links[a].items():
            del links[c][a]
            if c != b:
                links[b][c] = links[c][b] = links[b].get(c, 0) + strength
        into[a], totals[b], sizes[b], left = b, totals[a] + totals[b], sizes[a] + sizes[b], left - 1
        if b != rest:
            heapq.heappush(heap, (sizes[b], b))
    ends = np.array(into)
    while (ends[ends] != ends).any():
        ends = ends[ends]
    return np.unique(ends, return_inverse=True)[1]
