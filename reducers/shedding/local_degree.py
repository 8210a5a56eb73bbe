"""Local Degree: every node keeps its edges to its best-connected neighbours."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.prefetch import AHEAD, prefetch, prefetch_queued
from graphs.runtime.sorting import ascending
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.local import SURVEY, local_scores
from reducers.shedding.narration import EDGES_KEPT, ends_of, scored
from reducers.shedding.ranking import CONNECTED, keep_best


def local_degree(graph: Graph, *, seed: int, **cut: Any) -> Outcome:
    """Each node keeps edges to its deg^e neighbours of highest degree, with e set by the budget.

    Scoring takes O(m + n log n).
    """
    return keep_best(graph, "local degree score", scores(graph, seed), seed=seed, **cut)


@remembered
def scores(graph: Graph, seed: int) -> Floats:
    lots = np.random.default_rng([seed, 1]).random(graph.n)
    ranks = np.empty((graph.m, 2), np.int32)
    _rank(*graph.adjacency, ascending(lots - graph.degrees), ranks)
    return frozen(local_scores(graph, ranks))


@kernel
def _rank(start: Ints, neighbours: Ints, edge_ids: Ints, hubs_first: Ints, ranks: Ints) -> None:
    """Hubs call on their neighbours first, so no node's list needs sorting."""
    callers = np.zeros(len(hubs_first), np.int32)
    for place, hub in enumerate(hubs_first):
        prefetch_queued(start, neighbours, hubs_first, place, len(hubs_first))
        prefetch_queued(start, edge_ids, hubs_first, place, len(hubs_first))
        soon = hubs_first[min(place + AHEAD // 4, len(hubs_first) - 1)]
        for slot in range(start[soon], start[soon + 1]):
            prefetch(ranks, edge_ids[slot])
        for slot in range(start[hub], start[hub + 1]):
            u, edge = neighbours[slot], edge_ids[slot]
            callers[u] += 1
            ranks[edge, int(u > hub)] = callers[u]


def _why(reduction: Reduction, edge: int) -> str:
    degrees = reduction.original.degrees
    (u, small), (v, big) = sorted(ends_of(reduction, edge), key=lambda end: degrees[end[0]])
    around = degrees[reduction.original.matrix()[[u]].indices]
    if len(around) == 1:
        return f"node {big} is the only neighbour of {small}, and so its first choice"
    return (
        f"node {big} has degree {degrees[v]}, which is beaten by {(around > degrees[v]).sum()} of "
        f"the {counted(len(around), 'neighbour')} of {small}"
    )


ENTRY = Algorithm(
    name="local_degree",
    title="Local degree",
    gloss="the ways to hubs",
    family="shedding",
    summary="Each node keeps its edges to the biggest hubs nearby, so paths stay short.",
    use="Use it when distances matter most, or the graph is large.",
    citation=SURVEY,
    parameters=(EDGE_SHARE, CONNECTED),
    run=local_degree,
    objective=EDGES_KEPT,
    narrate=scored(_why, "each node ranks its neighbours by degree, and a first choice scores 1"),
)
