"""Where to cut a ranking of the edges."""

import numpy as np

from graphs import Reduction
from graphs.kernels.components import pairs_joined
from graphs.reduction import Ranking
from graphs.runtime.arrays import Ints
from graphs.runtime.sorting import ascending
from graphs.wording import percent
from graphshed.plots.palette import GROUPS, NEUTRAL, REDUCED
from graphshed.plots.plot import Plot, Series
from metrics.same_nodes import strengths

_POINTS = 300
_SHARE = "share of edges kept, p"


def cut_plots(reduction: Reduction) -> list[Plot]:
    if reduction.ranking is None or reduction.original.m < 2:
        return []
    order = _order(reduction, reduction.ranking)
    return [_scores_plot(reduction, reduction.ranking), _survival_plot(reduction, order)]


def _order(reduction: Reduction, ranking: Ranking) -> Ints:
    """As the edges would be taken while p rises. Of tied edges, those now kept come first."""
    lots = np.random.default_rng(0).permutation(len(ranking.merit))
    order = lots[ascending(-ranking.merit[lots])]
    for first in (reduction.kept, ranking.forest):
        if first is not None:
            order = np.concatenate((order[first[order]], order[~first[order]]))
    return order


def _places(count: int) -> Ints:
    return np.unique(np.linspace(0, count - 1, _POINTS).round().astype(np.int64))


def _scores_plot(reduction: Reduction, ranking: Ranking) -> Plot:
    m, order = len(ranking.merit), ascending(-ranking.merit)
    kept = np.asarray(reduction.kept)[order]
    scores, series = ranking.scores[order].astype(np.float64), []
    log = bool(
        scores.min() > 0 and scores.max() / scores.min() > 1e3 and "p-value" not in ranking.title
    )
    for name, colour, symbol, which in (
        ("kept", REDUCED, "square", kept),
        ("dropped", NEUTRAL, "circle", ~kept),
    ):
        if len(ranks := np.flatnonzero(which)):
            ranks = ranks[_places(len(ranks))]
            series.append(Series(name, (ranks + 1) / m, scores[ranks], colour, "points", symbol))
    caption = (
        "Every edge's score, best first"
        if m <= _POINTS
        else "The scores, best first, at even steps"
    )
    cut = int(kept.argmin()) if not kept.all() else m
    if ranking.forest is not None and kept[cut:].any():
        caption += ". Those kept past the cut hold the graph together"
    x_title, marks = "edges in order of score", [(cut / m, "cut")]
    return Plot(
        "edge_scores",
        "Edge scores",
        f"{caption}.",
        x_title,
        ranking.title,
        series,
        False,
        log,
        "~%",
        marks=marks,
    )


def _survival_plot(reduction: Reduction, order: Ints) -> Plot:
    graph, m = reduction.original, reduction.original.m
    first_edge = np.full(graph.n, m)
    np.minimum.at(first_edge, graph.edges.take(order, axis=0).ravel(), np.arange(m).repeat(2))
    gains = {
        "connected pairs": pairs_joined(graph, order),
        "nodes with an edge": np.bincount(first_edge, minlength=m + 1)[:m],
    }
    if (sizes := strengths(graph)) is not None and sizes.any():
        gains["strength"] = sizes[order] / sizes.max()
    curves = {name: np.append(0, np.cumsum(gain)) / gain.sum() for name, gain in gains.items()}
    apart = int(np.searchsorted(curves["connected pairs"], 0.5))
    counts = np.union1d(_places(m + 1), [apart - 1, apart, reduction.reduced.m])
    looks = zip(GROUPS, ("solid", "dash", "dot"), strict=False)
    series = [
        Series(name, counts / m, curve[counts], colour, dash=dash)
        for (name, curve), (colour, dash) in zip(curves.items(), looks, strict=False)
    ]
    caption = (
        f"Exact. With under {percent(apart / m)} of the {graph.noun}s, over half of the pairs are "
        f"cut off{', even without regard to direction' * graph.directed}."
    )
    marks = [(reduction.reduced.m / m, "now"), (apart / m, "falls apart")]
    return Plot(
        "where_to_cut",
        "Where to cut",
        caption,
        _SHARE,
        "share that is left",
        series,
        x_format="~%",
        y_format="~%",
        marks=marks,
    )
