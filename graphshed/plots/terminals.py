"""Plots of what happened to the distances between terminals."""

import numpy as np

from graphs import Reduction
from graphshed.palette import NEUTRAL
from graphshed.plots.plot import Plot, basis, error_band, reduced
from metrics.stretch import terminal_distances
from reducers.terminals.curve import Curve

_MOST_POINTS = 1500


def pair_plot(reduction: Reduction, exact: bool = False) -> Plot:
    found, names = terminal_distances(reduction, exact), reduction.terminals
    shown = np.random.default_rng(0).permutation(len(found.pairs))[:_MOST_POINTS]
    text = [f"{names[a]} – {names[b]}" for a, b in found.pairs[shown]]
    opening = basis(found.sampled)
    if len(shown) < len(found.pairs):
        opening += f"; {len(shown):,} random pairs of {len(found.pairs):,} are drawn"
    series = reduced(
        found.before[shown], found.after[shown], name="pairs", style="points", text=text
    )
    caption = f"{opening}. A pair on the dashed line kept its distance."
    return Plot(
        "terminal_pairs",
        "Each pair of terminals",
        caption,
        "distance before",
        "distance after",
        [series],
        diagonal=True,
    )


def stopping_plot(curve: Curve) -> Plot:
    band = error_band(curve.stretch_mean, curve.mean_error)
    series = [
        reduced(curve.removed, curve.stretch_mean, name="mean", dash="solid", band=band),
        reduced(curve.removed, curve.stretch_max, name="worst", colour=NEUTRAL),
    ]
    caption = " ".join(("One run, measured at each hundredth of the way.", *curve.notes))
    caption += " The band is one standard error." if band else ""
    log = bool(curve.stretch_max.max(initial=1) > 20)
    return Plot(
        "early_stopping",
        "Stopping early",
        caption,
        "share of other nodes removed",
        "stretch",
        series,
        log_y=log,
        x_format="~%",
    )
