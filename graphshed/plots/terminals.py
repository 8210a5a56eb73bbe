"""Plots of what happened to the distances between terminals."""

import numpy as np

from graphs import Reduction
from graphs.runtime.arrays import Array
from graphshed.plots.palette import NEUTRAL, ORIGINAL
from graphshed.plots.plot import Plot, Series, basis, error_band, reduced
from metrics.stretch import terminal_distances
from reducers.terminals.curve import Curve

_MOST_POINTS = 500
_MOST_IN_A_MAP = 30


def pair_plot(reduction: Reduction, exact: bool = False) -> Plot:
    distances, names = terminal_distances(reduction, exact), reduction.terminals
    shown = np.random.default_rng(0).permutation(len(distances.pairs))[:_MOST_POINTS]
    text = [f"{names[a]} – {names[b]}" for a, b in distances.pairs[shown]]
    opening = basis(distances.sampled)
    if len(shown) < len(distances.pairs):
        opening += f"; {len(shown):,} random pairs of {len(distances.pairs):,} are drawn"
    series = reduced(
        distances.before[shown], distances.after[shown], name="pairs", style="points", text=text
    )
    caption = f"{opening}. A pair on the dashed line kept its distance."
    return Plot(
        "terminal_pairs",
        "Distance after against before",
        caption,
        "distance before",
        "distance after",
        [series],
        diagonal=True,
    )


def pair_columns(reduction: Reduction, exact: bool = False) -> dict[str, Array]:
    """The most stretched first."""
    distances, names = terminal_distances(reduction, exact), np.array(reduction.terminals, object)
    ends, order = names[distances.pairs], np.argsort(-distances.stretch.round(9), kind="stable")
    columns = {
        "from": ends[:, 0],
        "to": ends[:, 1],
        "before": distances.before,
        "after": distances.after,
    }
    return {
        name: column[order] for name, column in (columns | {"stretch": distances.stretch}).items()
    }


def heat_plot(reduction: Reduction, exact: bool = False) -> Plot:
    distances, names = terminal_distances(reduction, exact), reduction.terminals[:_MOST_IN_A_MAP]
    shown = distances.pairs.max(axis=1, initial=0) < len(names)
    low, high = np.sort(distances.pairs[shown], axis=1).T
    before, after = distances.before[shown], distances.after[shown]
    text = [
        f"{names[a]} – {names[b]}: {was:,.6g} before, {now:,.6g} after"
        for a, b, was, now in zip(low, high, before, after, strict=True)
    ]
    x, y, heat = np.append(high, low), np.append(low, high), np.append(before, after)
    caption = f"{basis(distances.sampled)}. Above the diagonal is before, and below it after."
    if len(names) < len(reduction.terminals):
        caption += f" These are the first {len(names)} terminals."
    series = [Series("distance", x, y, ORIGINAL, "heat", text=text * 2, heat=heat)]
    return Plot(
        "terminal_heat", "Distances between the terminals", caption, "", "", series, ticks=names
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
