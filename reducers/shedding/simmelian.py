"""The Simmelian backbone, in the form that needs no cut-off rank."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.triangles import edge_triangles
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.prefetch import CACHED_NODES, prefetch_queued
from graphs.runtime.work import report_progress, spans
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.narration import EDGES_KEPT, scored
from reducers.shedding.ranking import CONNECTED, keep_best


def simmelian(graph: Graph, **cut: Any) -> Outcome:
    """Keep the edges whose ends agree on who their closest neighbours are.

    Each node ranks its neighbours by shared triangles. An edge scores the best Jaccard overlap,
    over every k, of the neighbours that its two ends rank in their top k, the ends left out.
    """
    return keep_best(graph, "overlap", scores(graph), **cut)


@remembered
def scores(graph: Graph) -> Floats:
    start, neighbours, edge_ids = graph.adjacency
    ranks, within = _rank_neighbours(graph)
    overlap = np.zeros(graph.m)
    for first, last in spans(graph.n, max(graph.n * 20_000 // (graph.m + 1), graph.n // 500)):
        report_progress(first / graph.n, "Comparing neighbourhoods")
        _best_overlaps(start, neighbours, edge_ids, ranks, within, first, last, overlap)
    return frozen(overlap)


def _rank_neighbours(graph: Graph) -> tuple[Ints, Ints]:
    """Each adjacency slot's rank from 0, shared by ties; and at slot k, how many rank k or less."""
    start, _, edge_ids = graph.adjacency
    return _ranked(start, edge_triangles(graph).astype(np.int32).take(edge_ids))


@kernel
def _ranked(start: Ints, triangles: Ints) -> tuple[Ints, Ints]:
    """By counting: an edge has fewer triangles than its node has neighbours."""
    ranks, within = np.empty_like(triangles), np.empty_like(triangles)
    above = np.zeros(len(start), np.int32)
    for u in range(len(start) - 1):
        first, last = start[u], start[u + 1]
        for slot in range(first, last):
            above[triangles[slot]] += 1
        rank = 0
        for count in range(last - first - 1, -1, -1):
            tied, above[count] = above[count], rank
            within[first + rank : first + rank + tied] = rank + tied
            rank += tied
        for slot in range(first, last):
            ranks[slot] = above[triangles[slot]]
        above[: last - first] = 0
    return ranks, within


@kernel
def _best_overlaps(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    ranks: Ints,
    within: Ints,
    first: int,
    last: int,
    overlap: Floats,
) -> None:
    rank_at_u = np.full(len(start), -1, np.int32)
    joining = np.zeros(len(start), np.int32)  # [k]: neighbours that enter both top lists at k
    for u in range(first, last):
        u_degree = start[u + 1] - start[u]
        for slot in range(start[u], start[u + 1]):
            rank_at_u[neighbours[slot]] = ranks[slot]
        for slot in range(start[u], start[u + 1]):
            if len(start) > CACHED_NODES:
                prefetch_queued(start, neighbours, neighbours, slot, len(neighbours))
            v = neighbours[slot]
            v_degree = start[v + 1] - start[v]
            if v_degree > u_degree or (v_degree == u_degree and v > u):
                continue  # scored from v, which scans the shorter list
            common = back = 0
            for other in range(start[v], start[v + 1]):
                w = neighbours[other]
                if w == u:
                    back = other
                elif rank_at_u[w] >= 0:
                    joining[max(rank_at_u[w], ranks[other])] += 1
                    common += 1
            k = both = 0
            while both < common:
                if joining[k]:
                    both += joining[k]
                    joining[k] = 0
                    mine = within[start[u] + k] - (ranks[slot] <= k)
                    theirs = within[start[v] + min(k, v_degree - 1)] - (ranks[back] <= k)
                    edge = edge_ids[slot]
                    overlap[edge] = max(overlap[edge], both / (mine + theirs - both))
                k += 1
        for slot in range(start[u], start[u + 1]):
            rank_at_u[neighbours[slot]] = -1


def _why(reduction: Reduction, edge: int) -> str:
    shared = counted(int(edge_triangles(reduction.original)[edge]), "neighbour")
    return f"its ends have {shared} in common"


ENTRY = Algorithm(
    name="simmelian",
    title="Simmelian backbone",
    gloss="tight groups",
    family="shedding",
    summary="Keeps the edges deep inside tight groups, and lets the bridges between groups go.",
    use="Use it to pull a hairball of friendships apart into its groups.",
    citation=(
        "Nick, Lee, Cunningham and Brandes. Simmelian backbones: amplifying hidden homophily in "
        "Facebook networks. ASONAM, 2013."
    ),
    parameters=(EDGE_SHARE, CONNECTED),
    run=simmelian,
    objective=EDGES_KEPT,
    narrate=scored(_why, "how far its two ends agree on who their closest neighbours are"),
)
