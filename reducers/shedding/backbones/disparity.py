"""The disparity filter: keep the edges that carry a surprising share of a node's strength."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.direction import split
from graphs.kernels.node_sums import node_sums
from graphs.kernels.ties import has_ties, tie_strengths
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from reducers.catalogue import Algorithm, Outcome
from reducers.shedding.backbones.significance import (
    NO_TIE,
    TEST_PARAMETERS,
    keep_significant,
    tie_counts,
)
from reducers.shedding.narration import EDGES_KEPT, ends_of, scored
from reducers.values import TIES, if_all_equal


def disparity(graph: Graph, **cut: Any) -> Outcome:
    """An edge's p-value is (1 − share)^(deg − 1), at the end where that is less.

    It is the chance of so large a share if the node had split its strength at random.
    """
    outcome = "it ranks edges only by the larger degree of their ends"
    notes, surprise = if_all_equal(graph, "The disparity filter", outcome), scores(graph)
    return keep_significant(graph, surprise, np.exp(-surprise), notes, **cut)


@remembered
def scores(graph: Graph) -> Floats:
    """−log of the p-value, which still tells edges apart where that would round to 0."""
    graph = split(graph)
    strengths = tie_strengths(graph)
    totals, degrees = node_sums(graph, strengths), tie_counts(graph, strengths)
    return frozen(_scores(graph.edges, strengths, totals, degrees))


@kernel
def _scores(edges: Ints, strengths: Floats, totals: Floats, degrees: Ints) -> Floats:
    surprise = np.zeros(len(edges))
    for edge in range(len(edges)):
        for u in (edges[edge, 0], edges[edge, 1]):
            if totals[u] > 0:
                # The share is 1 where the node has no other tie.
                share = min(strengths[edge] / totals[u], 1 - 2.0**-53)
                surprise[edge] = max(surprise[edge], (1 - degrees[u]) * np.log1p(-share))
    return surprise


def _why(reduction: Reduction, edge: int) -> str:
    graph = reduction.original
    strengths = tie_strengths(graph)
    if strengths[edge] == 0:
        return NO_TIE
    totals, degrees = node_sums(graph, strengths), tie_counts(graph, strengths)
    share, degree, name = min(
        ((strengths[edge] / totals[u], degrees[u], name) for u, name in ends_of(reduction, edge)),
        key=lambda end: max(1 - end[0], 0) ** (end[1] - 1),
    )
    return (
        f"it holds {share:.0%} of {name}'s strength, where an even split would give "
        f"{1 / degree:.0%}"
    )


ENTRY = Algorithm(
    name="disparity",
    title="Disparity filter",
    gloss="each node's standout ties",
    family="shedding",
    summary="Keeps the edges that are unusually strong for one of their ends.",
    use="Use it on flows whose sizes differ widely.",
    citation=(
        "Serrano, Boguñá and Vespignani. Extracting the multiscale backbone of complex weighted "
        "networks. PNAS, 2009."
    ),
    parameters=TEST_PARAMETERS,
    run=disparity,
    objective=EDGES_KEPT,
    narrate=scored(_why, "the chance of so large a share if a node split its strength at random"),
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
)
