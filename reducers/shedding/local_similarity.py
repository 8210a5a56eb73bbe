"""Local Similarity (L-Spar): every node keeps its edges to the neighbours most like it."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.triangles import edge_triangles
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.prefetch import AHEAD, prefetch
from graphs.runtime.sorting import ascending
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.local import local_scores
from reducers.shedding.narration import EDGES_KEPT, scored
from reducers.shedding.ranking import CONNECTED, keep_best


def local_similarity(graph: Graph, *, seed: int, **cut: Any) -> Outcome:
    """Each node keeps its deg^e edges of highest Jaccard similarity, with e set by the budget.

    Similarities are exact, from one triangle count, where the paper estimates them by hashing.
    """
    return keep_best(graph, "local similarity score", scores(graph, seed), seed=seed, **cut)


@remembered
def scores(graph: Graph, seed: int) -> Floats:
    # Unequal fractions with denominators up to d differ by 1/d² or more, so this moves only ties.
    nudge = np.random.default_rng([seed, 1]).random(graph.m)
    nudge /= 2 * (2.0 * graph.degrees.max(initial=1)) ** 2
    ranks = np.empty((graph.m, 2), np.int32)
    _rank(graph.edges, ascending(nudge - similarity(graph)), np.zeros(graph.n, np.int32), ranks)
    return frozen(local_scores(graph, ranks))


@remembered
def similarity(graph: Graph) -> Floats:
    """For each edge, the neighbours of both ends over the neighbours of either."""
    shared, (u, v) = edge_triangles(graph), graph.edges.T
    return frozen(shared / (graph.degrees[u] + graph.degrees[v] - shared))


@kernel
def _rank(edges: Ints, best_first: Ints, ranked: Ints, ranks: Ints) -> None:
    for place, edge in enumerate(best_first):
        later = best_first[min(place + AHEAD, len(edges) - 1)]
        prefetch(edges, later)
        prefetch(ranks, later)
        for end in range(2):
            u = edges[edge, end]
            ranked[u] += 1
            ranks[edge, int(u > edges[edge, 1 - end])] = ranked[u]


def _why(reduction: Reduction, edge: int) -> str:
    alike = similarity(reduction.original)[edge]
    place = "neither end ranks it first"
    if np.asarray(reduction.edge_scores)[edge] == 1:
        place = "one end has no better edge"
    return f"its ends share {alike:.0%} of their neighbours, and {place}"


ENTRY = Algorithm(
    name="local_similarity",
    title="Local similarity",
    gloss="ties between similar nodes",
    family="shedding",
    summary="Each node keeps its edges to the neighbours that share most of its neighbours.",
    use="Use it to sharpen communities before you look for them.",
    citation=(
        "Satuluri, Parthasarathy and Ruan. Local graph sparsification for scalable clustering. "
        "SIGMOD, 2011."
    ),
    parameters=(EDGE_SHARE, CONNECTED),
    run=local_similarity,
    objective=EDGES_KEPT,
    narrate=scored(
        _why, "each node ranks its neighbours by how many they share, and a first choice scores 1"
    ),
)
