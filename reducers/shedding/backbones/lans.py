"""Locally adaptive network sparsification: keep each node's own heaviest edges."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.direction import split
from graphs.kernels.ties import has_ties, tie_strengths
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.sorting import ascending
from reducers.catalogue import Algorithm, Outcome
from reducers.shedding.backbones.significance import (
    NO_TIE,
    TEST_PARAMETERS,
    keep_significant,
    tie_counts,
)
from reducers.shedding.narration import EDGES_KEPT, ends_of, scored
from reducers.values import TIES, if_all_equal


def lans(graph: Graph, **cut: Any) -> Outcome:
    """An edge's p-value is the share of an end's edges that are heavier, at its better end."""
    tails = p_values(graph)
    # Unequal fractions with denominators up to d differ by 1/d² or more, so this moves only ties.
    merit = tie_strengths(graph) / (2 * float(graph.degrees.max(initial=1)) ** 2) - tails
    notes = if_all_equal(graph, "LANS", "every edge has a p-value of 0")
    return keep_significant(graph, merit, tails, notes, **cut)


@remembered
def p_values(graph: Graph) -> Floats:
    graph = split(graph)
    strengths = tie_strengths(graph)
    heavier = _count_heavier(graph.edges, strengths, ascending(-strengths), graph.n)
    return frozen((heavier / tie_counts(graph, strengths).clip(1)[graph.edges]).min(axis=1))


@kernel
def _count_heavier(edges: Ints, strengths: Floats, heaviest_first: Ints, n: int) -> Ints:
    seen, above, last = np.zeros(n, np.int64), np.zeros(n, np.int64), np.full(n, np.inf)
    heavier = np.empty((len(edges), 2), np.int64)
    for edge in heaviest_first:
        for end in range(2):
            u = edges[edge, end]
            if strengths[edge] < last[u]:
                above[u], last[u] = seen[u], strengths[edge]
            heavier[edge, end] = above[u]
            seen[u] += 1
    return heavier


def _why(reduction: Reduction, edge: int) -> str:
    graph = reduction.original
    strengths = tie_strengths(graph)
    if strengths[edge] == 0:
        return NO_TIE
    degrees = tie_counts(graph, strengths)
    heavier, degree, name = min(
        (
            (
                ((graph.edges == u).any(axis=1) & (strengths > strengths[edge])).sum(),
                degrees[u],
                name,
            )
            for u, name in ends_of(reduction, edge)
        ),
        key=lambda end: end[0] / end[1],
    )
    return f"of the edges at {name}, {heavier} in {degree} are stronger"


ENTRY = Algorithm(
    name="lans",
    title="LANS",
    gloss="each node's heaviest ties",
    family="shedding",
    summary="Keeps the heaviest share of each node's own edges, so that weak nodes stay in.",
    use="Use it on a dense weighted graph in which every node should stay.",
    citation=(
        "Foti, Hughes and Rockmore. Nonparametric sparsification of complex multiscale networks. "
        "PLOS ONE, 2011."
    ),
    parameters=TEST_PARAMETERS,
    run=lans,
    objective=EDGES_KEPT,
    narrate=scored(
        _why, "the share of an end's edges that are stronger, at the end where that is least"
    ),
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
)
