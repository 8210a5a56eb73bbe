"""Scores for the families that keep every node and drop edges."""

import numpy as np

from graphs import Graph, Reduction
from graphs.runtime.arrays import Floats
from graphs.runtime.memo import remembered
from metrics.communities import match, mixing_ratio
from metrics.score import Measured, Score, Undefined

_RUNS = "several runs of Louvain"


def strengths(graph: Graph) -> Floats | None:
    """The size of each edge's strength or probability, if it has one."""
    if graph.meaning not in ("strength", "probability") or graph.weights is None:
        return None
    return np.abs(graph.weights)


def _strength_kept(reduction: Reduction, exact: bool) -> Measured:
    before, after = strengths(reduction.original), strengths(reduction.measured)
    if before is None or after is None or not before.any():
        raise Undefined("The edges have no strengths.")
    return Measured((after / before.max()).sum() / (before / before.max()).sum())


def _strongest_hold(reduction: Reduction, exact: bool) -> Measured:
    if (sizes := strengths(reduction.original)) is None or not sizes.any():
        raise Undefined("The edges have no strengths.")
    held = _held_by_strongest(reduction.original)
    return Measured(held[min(reduction.measured.m, len(sizes))] / held[-1])


@remembered
def _held_by_strongest(graph: Graph) -> Floats:
    """[k] = what the k strongest edges hold."""
    sizes = np.sort(np.asarray(strengths(graph)))[::-1]
    return np.append(0, np.cumsum(sizes / sizes[0]))


def _linked_nodes(graph: Graph) -> int:
    if graph.meaning == "probability" and graph.weights is not None:
        graph = graph.with_edges(graph.weights > 0)
    return int(np.count_nonzero(graph.degrees))


def _check_edges(graph: Graph) -> None:
    if _linked_nodes(graph) == 0:
        raise Undefined("No node had an edge to begin with.")


def _coverage(reduction: Reduction, exact: bool) -> Measured:
    _check_edges(reduction.original)
    return Measured(_linked_nodes(reduction.measured) / _linked_nodes(reduction.original))


SAME_NODES = (
    Score(
        "strength_kept",
        "Strength kept",
        "The sum of the edges' strengths or probabilities, afterwards over before. A negative "
        "strength counts by its size.",
        "high",
        ".1%",
        _strength_kept,
    ),
    Score(
        "strength_of_strongest",
        "Strength of the strongest",
        "The share of the strength that lies in as many of the strongest edges.",
        None,
        ".1%",
        _strongest_hold,
    ),
    Score(
        "node_coverage",
        "Nodes still linked",
        "The nodes with an edge afterwards, over those with one before.",
        "high",
        ".1%",
        _coverage,
    ),
    Score(
        "communities_kept",
        "Community match",
        "How alike the communities found on each side are (the adjusted Rand index), on average "
        "over runs from different seeds. 1 is the same, and 0 is no more alike than chance. Read "
        "it against the original's match with itself.",
        "high",
        ".2f",
        lambda reduction, exact: Measured(match(reduction, False).kept),
        is_late=True,
        basis=_RUNS,
    ),
    Score(
        "communities_ceiling",
        "Original's match with itself",
        "The community match between searches of the original. The method is noisy, so this is "
        "what a graph left whole scores. A result with sharper groups can score more.",
        None,
        ".2f",
        lambda reduction, exact: Measured(match(reduction, False).ceiling),
        is_late=True,
        basis=_RUNS,
    ),
    Score(
        "mixing_ratio",
        "Mixing ratio",
        "The share of the strength, or of the edges, that lies between the original's "
        "communities, afterwards over before. Under 1 the groups look sharper than they are, and "
        "over 1 more blurred.",
        None,
        ".2f",
        mixing_ratio,
        is_late=True,
        basis=_RUNS,
    ),
)
