"""The noise-corrected backbone: keep the edges that are heavier than both their ends explain."""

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
from reducers.shedding.backbones.significance import TEST_PARAMETERS, keep_significant
from reducers.shedding.narration import EDGES_KEPT, scored, short
from reducers.values import TIES, if_all_equal

_NO_COUNTS = (
    "The noise-corrected test takes the values for counts, and these are not. Its order of the "
    "edges is still a guide, but its p-values depend on the unit."
)


def noise_corrected(graph: Graph, **cut: Any) -> Outcome:
    """The p-value is the normal tail beyond an edge's lift, in its standard deviations."""
    from scipy.special import ndtr

    notes = if_all_equal(graph, "The noise-corrected test", "it favours edges between small nodes")
    if graph.meaning in TIES and graph.weights is not None:
        whole = graph.meaning == "strength" and np.array_equal(
            graph.weights, np.rint(graph.weights)
        )
        if not whole:
            notes.append(_NO_COUNTS)
    z_scores = deviations(graph)
    return keep_significant(graph, z_scores, ndtr(-z_scores), notes, **cut)


@remembered
def deviations(graph: Graph) -> Floats:
    is_own = graph.meaning in ("strength", "probability") and graph.weights is not None
    counts = np.abs(np.asarray(graph.weights)) if is_own else tie_strengths(graph)
    if not is_own or not 2 < counts.sum() < 1e60:  # the formula needs a total of several counts
        counts = tie_strengths(graph)
        counts = counts / counts[counts > 0].min(initial=1).clip(1e-12)
    total = counts.sum() * (1 if graph.directed else 2)
    ends = split(graph)
    return frozen(_deviations(ends.edges, counts, node_sums(ends, counts), total))


@kernel
def _deviations(edges: Ints, counts: Floats, strengths: Floats, total: float) -> Floats:
    z_scores = np.zeros(len(edges))
    for edge in range(len(edges)):
        w, a, b = counts[edge], strengths[edges[edge, 0]], strengths[edges[edge, 1]]
        if w > 0 and a < total and b < total:  # or else the ends leave the edge no freedom
            kappa, mean = total / (a * b), a * b / total**2
            variance = mean * (1 - a / total) * (1 - b / total) / (total - 1)
            # The prior is a beta distribution with that mean and variance.
            hits = mean**2 * (1 - mean) / variance - mean
            misses = mean * (1 - mean**2) / variance - (1 - mean)
            chance = (hits + w) / (hits + misses + total)
            slope = 2 * (kappa + w * (1 - kappa * (a + b)) / (a * b)) / (kappa * w + 1) ** 2
            spread = np.sqrt(max(total * chance * (1 - chance), 0.0)) * abs(slope)
            z_scores[edge] = (kappa * w - 1) / (kappa * w + 1) / max(spread, 1e-150)
    return z_scores


def _why(reduction: Reduction, edge: int) -> str:
    graph = reduction.original
    strengths = tie_strengths(graph)
    expected = node_sums(graph, strengths)[graph.edges[edge]].prod() / (2 * strengths.sum())
    times = short(strengths[edge] / max(expected, 1e-300))
    return f"it is {times} times as strong as the totals of its two ends would make it by chance"


ENTRY = Algorithm(
    name="noise_corrected",
    title="Noise-corrected",
    gloss="ties heavier than expected",
    family="shedding",
    summary="Keeps the edges that are heavier than their two ends explain. For counts.",
    use="Use it on noisy counts, where big nodes should not win by size alone.",
    citation="Coscia and Neffke. Network backboning with noisy data. ICDE, 2017.",
    parameters=TEST_PARAMETERS,
    run=noise_corrected,
    objective=EDGES_KEPT,
    narrate=scored(
        _why, "the chance of so strong an edge if all strength were dealt out at random"
    ),
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
)
