"""The stochastic degree sequence model: keep the pairs that share surprisingly many neighbours."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.base import BaseGraph
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress
from reducers.catalogue import Algorithm, Need, Outcome
from reducers.shedding.backbones.significance import TEST_PARAMETERS, keep_significant
from reducers.shedding.narration import EDGES_KEPT, ends_of, scored


def sdsm(graph: Graph, **cut: Any) -> Outcome:
    """The shared neighbours are a sum of unequal coin tosses, taken as normal with a skew."""
    from scipy.special import ndtr

    assert graph.two_mode is not None and graph.weights is not None
    kind, moments = shared_by_chance(graph.two_mode)
    u, v = kind[[graph.two_mode.index[label] for label in graph.labels]][graph.edges].T
    mean, spread, skew = moments[:, u, v]
    z = (np.abs(graph.weights) - 0.5 - mean) / spread
    density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    p_values = (ndtr(-z) - skew * (1 - z**2) * density / 6).clip(0, 1)
    merit = 1e-9 * z.clip(-1e3, 1e3) - np.log(p_values.clip(1e-300))
    return keep_significant(graph, merit, p_values, **cut)


@remembered
def shared_by_chance(two_mode: BaseGraph) -> tuple[Ints, Floats]:
    """Each node's kind, and for two kinds the mean, spread and skew of what they share.

    The model treats nodes of one degree alike, so a kind is a degree.
    """
    down, across = (np.bincount(ends, minlength=two_mode.n) for ends in two_mode.edges.T)
    rows, row_counts = np.unique(down[down > 0], return_counts=True)
    columns, column_counts = np.unique(across[across > 0], return_counts=True)
    chance = _fitted(rows, row_counts, columns, column_counts)
    once, twice, thrice = ((chance**k * column_counts) @ (chance**k).T for k in (1, 2, 3))
    spread = np.sqrt((once - twice).clip(1e-12))
    moments = np.stack((once, spread, (once - 3 * twice + 2 * thrice) / spread**3))
    return frozen(np.searchsorted(rows, down)), frozen(moments)


def _fitted(rows: Ints, row_counts: Ints, columns: Ints, column_counts: Ints) -> Floats:
    """The chances xy / (1 + xy) of an edge that give every node its degree on average."""
    x, y = rows / np.sqrt(rows @ row_counts), columns / np.sqrt(rows @ row_counts)
    for turn in range(5000):
        report_progress(turn / 5000, "Fitting the degrees")
        x = rows / ((y / (1 + np.outer(x, y))) @ column_counts)
        y = columns / (row_counts @ (x[:, None] / (1 + np.outer(x, y))))
        chance = 1 - 1 / (1 + np.outer(x, y))
        if np.abs(chance @ column_counts / rows - 1).max() < 1e-10:
            break
    return chance


def _no_projection(graph: Graph) -> str | None:
    if graph.two_mode is not None and graph.meaning == "strength":
        return None
    return (
        "SDSM tests the counts in a projection of two-mode data, and this graph is none. Project "
        "one on the Data page, with --project or with Graph.projection; or use Noise-corrected."
    )


def _why(reduction: Reduction, edge: int) -> str:
    graph = reduction.original
    assert graph.two_mode is not None and graph.weights is not None
    kind, (mean, *_) = shared_by_chance(graph.two_mode)
    u, v = (kind[graph.two_mode.index[name]] for _, name in ends_of(reduction, edge))
    return (
        f"its ends have {graph.weights[edge]:g} events, papers or the like in common, where "
        f"chance would give them {mean[u, v]:.1f}"
    )


ENTRY = Algorithm(
    name="sdsm",
    title="SDSM",
    gloss="overlaps beyond chance",
    family="shedding",
    summary="Keeps the pairs that share more neighbours than chance would give. For projections.",
    use="Use it on co-authorship, co-voting and other projections.",
    citation="Neal. The backbone of bipartite projections. Social Networks, 2014.",
    parameters=TEST_PARAMETERS,
    run=sdsm,
    objective=EDGES_KEPT,
    narrate=scored(
        _why, "the chance that two nodes as active as its ends would share so much by luck"
    ),
    needs=(Need("a projection", _no_projection),),
    values=("strength",),
    listed_for=lambda graph: graph.two_mode is not None,
)
