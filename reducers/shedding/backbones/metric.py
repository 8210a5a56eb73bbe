"""The metric backbone: drop each edge that some other path beats."""

import heapq
import itertools

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.brandes_lengths import ROUNDING
from graphs.kernels.ties import has_strengths, has_ties, tie_lengths
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import called_off, in_parallel, spans
from reducers.catalogue import Algorithm, Outcome
from reducers.shedding.narration import EDGES_KEPT, opening, short
from reducers.shedding.paper import named, pair
from reducers.steps import Step
from reducers.values import TIES, if_all_equal

_BY_INVERSE = (
    "Every distance is kept when an edge's length is one over its strength. The scores count "
    "hops, which can grow."
)


def metric_backbone(graph: Graph, *, seed: int) -> Outcome:
    notes = if_all_equal(graph, "The metric backbone", "every edge stays")
    if has_strengths(graph):
        notes.append(_BY_INVERSE)
    return Outcome(graph.with_edges(~beaten(graph)), tuple(notes))


@remembered
def beaten(graph: Graph) -> Mask:
    lengths, is_beaten = tie_lengths(graph), np.zeros(graph.m, np.bool_)
    if not has_ties(graph):
        return frozen(is_beaten)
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
        _mark_beaten(*slots, *span, is_beaten, called_off())

    list(in_parallel(search, spans(graph.n, max(32, graph.n // 500)), "Looking for shorter paths"))
    return frozen(is_beaten)


@kernel
def _mark_beaten(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    lengths: Floats,
    is_tried: Mask,
    first: int,
    last: int,
    is_beaten: Mask,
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
                is_beaten[edge_ids[slot]] = True
        for w in touched:
            distance[w] = np.inf


def _narrate(reduction: Reduction) -> list[Step]:
    from scipy.sparse.csgraph import dijkstra

    graph, steps = reduction.original, [opening(reduction.original)]
    lengths, left = tie_lengths(graph), graph.m
    what = "length"
    if has_strengths(graph) and graph.weights is not None:
        lengths, what = lengths / np.abs(graph.weights).max(), "one over the strength"
    texts = {pair(graph, edge): short(lengths[edge]) for edge in range(graph.m)}
    said = "An edge is of no use to any shortest path if another way between its ends is shorter."
    if what != "length":
        said += " A strong tie counts as a short one."
    steps.append(Step(said, left, edge_text=texts, numbers=f"On edges: {what}."))
    far, before = dijkstra(graph.matrix(lengths), return_predecessors=True)
    for edge in np.flatnonzero(beaten(graph)).tolist():
        (u, v), left = graph.edges[edge], left - 1
        way = [v]
        while way[-1] != u:
            way.append(before[u, way[-1]])
        said = (
            f"{named(graph, edge)} is {texts[pair(graph, edge)]} long, and the shaded way round "
            f"only {short(far[u, v])}, so it goes."
        )
        steps.append(
            Step(said, left, drop=(pair(graph, edge),), looked_at=tuple(itertools.pairwise(way)))
        )
    return [
        *steps,
        Step(
            "Every edge that is left is itself a shortest path, so no distance has changed.", left
        ),
    ]


ENTRY = Algorithm(
    name="metric_backbone",
    title="Metric backbone",
    gloss="every weighted distance",
    family="shedding",
    summary="Drops only the edges that some other path beats, so no weighted distance changes.",
    use="Use it to drop edges with no loss to routing.",
    citation=(
        "Simas, Correia and Rocha. The distance backbone of complex networks. Journal of Complex "
        "Networks, 2021."
    ),
    parameters=(),
    run=metric_backbone,
    objective=EDGES_KEPT,
    narrate=_narrate,
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
    exact_budget=False,
)
