"""The shortcuts paper's experiment: each snapshot of a timed graph, and the edges to come."""

import contextlib
import itertools
from typing import Any

import numpy as np

import metrics
import reducers
from graphs import Graph, InputError
from graphs.reduction import Selection
from graphs.runtime.work import report_progress
from graphshed.plots.palette import GROUPS, NEUTRAL
from graphshed.plots.plot import Plot, Series
from reducers.budget import share_of

_MOMENTS = np.arange(2, 11) / 10  # the shares of the edges that are there by each
_CHOSEN = 0.05  # of the candidates


def snapshots_plot(graph: Graph, algorithm: str, seed: int) -> Plot:
    names = dict.fromkeys((algorithm, "greedy", "farthest", "degree_product", "random_shortcuts"))
    curves: dict[str, list[tuple[float, float]]] = {name: [] for name in names}
    times, is_sampled = np.asarray(graph.weights), False
    for done, (now, then) in enumerate(itertools.pairwise(_MOMENTS)):
        report_progress(done / len(_MOMENTS), "Going through the snapshots")
        so_far = graph.with_edges(times <= np.quantile(times, then, method="inverted_cdf"))
        task: dict[str, Any] = {"candidates": "later_edges", "split": now / then, "seed": seed}
        with contextlib.suppress(InputError):  # no later edge falls inside the snapshot
            offered = reducers.reduce(so_far, "random_shortcuts", **task).details_as(Selection)
            k = max(1, share_of(len(offered.candidates), _CHOSEN))
            for name, points in curves.items():
                result = reducers.reduce(so_far, name, k=k, **task)
                scored = metrics.compare(result, ["effectiveness"])
                points.append((now, scored.scores["effectiveness"]))
                is_sampled |= bool(scored.sampled)
    if not curves[algorithm]:
        raise InputError("No snapshot is followed by an edge inside its largest component.")
    symbols = ("circle", "square", "diamond", "triangle-up", "x")
    series = [
        Series(
            entry.title,
            np.array(curves[entry.name])[:, 0],
            np.array(curves[entry.name])[:, 1],
            NEUTRAL if entry.baseline else colour,
            symbol=symbol,
        )
        for entry, colour, symbol in zip(
            map(reducers.ALGORITHMS.__getitem__, names), GROUPS, symbols, strict=False
        )
    ]
    caption = (
        f"{'Sampled' if is_sampled else 'Exact'}. At each moment the candidates are the next tenth "
        f"of the edges, up to 1,000, and each method picks {_CHOSEN:.0%} of them."
    )
    axes = "share of the edges so far", "effectiveness"
    return Plot("snapshots", "Over time", caption, *axes, series, x_format="~%", y_format="~%")
