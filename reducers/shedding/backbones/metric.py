"""The metric backbone: drop each edge that some other path beats."""

import heapq

import numpy as np

from graphs import Graph
from graphs.kernels.brandes_lengths import ROUNDING
from graphs.kernels.ties import has_strengths, has_ties, tie_lengths
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import called_off, in_parallel, spans
from reducers.catalogue import Algorithm, Outcome
from reducers.shedding.backbones.common import TIES, if_all_equal

_BY_INVERSE = (
    "Every distance is kept when an edge's length is one over its strength. The scores count "
    "hops, which can grow."
)


def metric_backbone(graph: Graph, *, seed: int) -> Outcome:
    notes = if_all_equal(graph, "The metric backbone", "every edge stays")
    notes += [_BY_INVERSE] * has_strengths(graph)
    return Outcome(graph.with_edges(~beaten(graph)), tuple(notes))


@remembered
def beaten(graph: Graph) -> Mask:
    lengths, found = tie_lengths(graph), np.zeros(graph.m, np.bool_)
    if not has_ties(graph):
        return frozen(found)
    start, neighbours, edge_ids = graph.onward
    # With each node's edges shortest first, a search can stop partway down a list.
    tails = np.repeat(np.arange(graph.n), np.diff(start))
    order = np.lexsort((lengths[edge_ids], tails))
    neighbours, edge_ids = neighbours[order], edge_ids[order]
    # Each edge is tried from one end: its larger, since then most nodes need no search.
    size = graph.degrees * graph.n + np.arange(graph.n)
    is_tried = (size[tails] > size[neighbours]) | graph.directed
    slots = start, neighbours, edge_ids, lengths[edge_ids], is_tried

    def search(span: tuple[int, int]) -> None:
        _mark_beaten(*slots, *span, found, called_off())

    list(in_parallel(search, spans(graph.n, max(32, graph.n // 500)), "Looking for shorter paths"))
    return frozen(found)


@kernel
def _mark_beaten(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    lengths: Floats,
    is_tried: Mask,
    first: int,
    last: int,
    found: Mask,
    called_off: Mask,
) -> None:
    """Dijkstra's search from each node, no further than its longest edge that is still unbeaten."""
    distance = np.full(len(start), np.inf)
    for source in range(first, last):
        distance[source], top = 0.0, start[source + 1] - 1
        heap, touched = [(0.0, np.int64(source))], [np.int64(source)]
        while heap and not called_off[0]:
            reached, u = heapq.heappop(heap)
            while top >= start[source] and (
                not is_tried[top] or distance[neighbours[top]] < lengths[top] * (1 - ROUNDING)
            ):
                top -= 1
            if top < start[source] or reached >= lengths[top]:
                break
            for slot in range(start[u], start[u + 1] if reached == distance[u] else 0):
                w, through = np.int64(neighbours[slot]), reached + lengths[slot]
                if through >= lengths[top]:
                    break
                if through < distance[w]:
                    distance[w] = through
                    touched.append(w)
                    heapq.heappush(heap, (through, w))
        for slot in range(start[source], start[source + 1]):
            if is_tried[slot] and distance[neighbours[slot]] < lengths[slot] * (1 - ROUNDING):
                found[edge_ids[slot]] = True
        for w in touched:
            distance[w] = np.inf


ENTRY = Algorithm(
    name="metric_backbone",
    title="Metric backbone",
    family="shedding",
    summary="Drops only the edges that some other path beats, so no weighted distance changes.",
    citation=(
        "Simas, Correia and Rocha. The distance backbone of complex networks. Journal of Complex "
        "Networks, 2021."
    ),
    parameters=(),
    run=metric_backbone,
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
    exact_budget=False,
)
