"""Baswana and Sen's spanner on the likeliest paths: Algorithm 5 of the uncertain-graph paper."""

import numpy as np
from numpy.random import Generator

from graphs import Graph
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.uncertain import paper
from reducers.uncertain.backbone import likeliest_first, spanning_forest, top_up


def spanner(graph: Graph, *, p: float, seed: int) -> Outcome:
    """Find the spanner of least stretch that fits in p·m edges, then draw edges to fill up.

    Lengths are −log probability, so a short path is a likely one. Probabilities do not change.
    """
    budget, rng = share_of(graph.m, p), np.random.default_rng(seed)
    ranked = likeliest_first(graph, rng)
    smallest = np.ones(graph.m, np.bool_)
    # The expected size, t·n^(1 + 1/t), has stopped falling well before t = log₂ n.
    for t in range(1, graph.n.bit_length() + 2):
        kept = baswana_sen(graph, ranked, t, rng)
        if kept.sum() <= budget:
            note = (
                f"A spanner of stretch {2 * t - 1} took {kept.sum():,} of the {budget:,} edges; "
                "any others were drawn by probability."
            )
            return paper.outcome(
                graph, top_up(graph, kept, budget, rng), probabilities(graph), note
            )
        smallest = min(smallest, kept, key=np.count_nonzero)
    note = (
        f"The smallest spanner found has {smallest.sum():,} edges, so it was cut to the budget and "
        "no bound on its stretch holds. Raise p to keep a whole spanner."
    )
    return paper.outcome(
        graph, _cut(graph, ranked[smallest[ranked]], budget), probabilities(graph), note
    )


def baswana_sen(graph: Graph, ranked: Ints, t: int, rng: Generator) -> Mask:
    """Edges that stretch no distance by more than 2t − 1, in O(t·m). `ranked` is shortest first."""
    rank = np.empty(graph.m, np.int64)
    rank[ranked] = np.arange(graph.m)
    kept, waiting = np.zeros(graph.m, np.bool_), np.ones(graph.m, np.bool_)
    cluster = np.arange(graph.n)
    for level in range(1, t + 1):
        report_progress(level / t, f"Building a spanner of stretch {2 * t - 1}")
        # No cluster survives the last level, which so joins each node to every cluster beside it.
        survives = rng.random(graph.n) < (max(graph.n, 1) ** (-1 / t) if level < t else 0)
        joined, shortest = np.full(graph.n, -1), np.full(graph.n, graph.m)
        _grow(*graph.adjacency, ranked, rank, cluster, survives, shortest, joined, waiting, kept)
        cluster = joined
        waiting &= cluster[graph.edges[:, 0]] != cluster[graph.edges[:, 1]]
    return kept


@kernel
def _grow(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    ranked: Ints,
    rank: Ints,
    cluster: Ints,
    survives: Mask,
    shortest: Ints,
    joined: Ints,
    waiting: Mask,
    kept: Mask,
) -> None:
    """Each node joins the nearest surviving cluster, and keeps an edge to every nearer cluster."""
    none = len(rank)
    for u in range(len(cluster)):
        if cluster[u] < 0:
            continue
        if survives[cluster[u]]:
            joined[u] = cluster[u]
            continue
        nearest = none
        for slot in range(start[u], start[u + 1]):
            edge, other = edge_ids[slot], cluster[neighbours[slot]]
            if waiting[edge]:
                shortest[other] = min(shortest[other], rank[edge])
                if survives[other] and rank[edge] < nearest:
                    nearest, joined[u] = rank[edge], other
        for slot in range(start[u], start[u + 1]):
            edge, other = edge_ids[slot], cluster[neighbours[slot]]
            if waiting[edge] and shortest[other] <= nearest:
                kept[ranked[shortest[other]]], waiting[edge] = True, False
        for slot in range(start[u], start[u + 1]):
            shortest[cluster[neighbours[slot]]] = none


def _cut(graph: Graph, ranked: Ints, budget: int) -> Ints:
    """`budget` of the `ranked` edges: a spanning forest, then the likeliest."""
    forest = spanning_forest(graph, ranked)
    return np.concatenate((forest, ranked[~np.isin(ranked, forest)]))[:budget]


ENTRY = Algorithm(
    name="spanner",
    title="Spanner",
    gloss="likely paths",
    family="uncertain",
    summary="Keeps a likely path between every two nodes, and leaves probabilities as they are.",
    use="Use it when likely paths matter more than degrees.",
    citation=(
        "Baswana and Sen. A simple and linear time randomized algorithm for computing sparse "
        "spanners in weighted graphs. Random Structures & Algorithms, 2007. As adapted in: "
        f"{paper.CITATION}"
    ),
    parameters=(EDGE_SHARE,),
    run=spanner,
    needs=paper.NEEDS,
    values=("probability",),
)
