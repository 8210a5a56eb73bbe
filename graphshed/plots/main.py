"""The four plots that every reduction gets: degree, distance, PageRank and clustering."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

import numpy as np

from graphs import Reduction
from graphs.runtime.arrays import Array, Floats, Ints
from graphshed.plots.nodes import before_and_after
from graphshed.plots.palette import DROPPED
from graphshed.plots.plot import Plot, Series, error_band, error_basis, original, reduced
from metrics.jackknife import standard_error
from metrics.profile import Distances, Profiles

# The other form of a plot: its switch's label, and what it shows.
VARIANTS = {
    "degree": ("Raw degrees", "Show the reduced degrees as they are, not divided by p."),
    "pagerank": ("By rank", "Sort each side separately. That hides which node has which rank."),
    "clustering": ("By degree", "Show the mean clustering of the nodes of each degree."),
}


def main_plots(
    reduction: Reduction, both: Profiles, connected: float, after: str, variants: Collection[str]
) -> list[Plot]:
    """`connected` is the share of pairs that stay connected, and `after` names the result."""
    return [
        *degree_plots(both, "degree" in variants, after),
        distance_plot(both, connected, after),
        *(node_plot(reduction, both, key, variants, after) for key in ("pagerank", "clustering")),
    ]


def node_plot(
    reduction: Reduction, both: Profiles, key: str, variants: Collection[str], after: str
) -> Plot:
    """Of "pagerank" or "clustering"."""
    if key in variants:
        return (pagerank_plot if key == "pagerank" else clustering_plot)(both, after)
    labels = reduction.original.labels
    if len(both.nodes) < len(labels):
        labels = tuple(labels[node] for node in both.nodes.tolist())
    opening = f"Means of {both.worlds:,} sampled worlds." if both.worlds else "Exact."
    sides = getattr(both.before, key), getattr(both.after, key)
    log = key == "pagerank" and len(labels) > 100 and bool(sides[0].max() > 8 * np.median(sides[0]))
    title = "PageRank" if key == "pagerank" else "Clustering"
    return before_and_after(key, title, opening, labels, sides, both.before.degree, log, both.nodes)


def _basis(both: Profiles, band: str) -> str:
    return f"Means of {both.worlds:,} sampled worlds; {band}." if both.worlds else "Exact."


def heavy_tailed(values: Floats) -> bool:
    return len(values) > 100 and values.max() > max(30, 8 * np.median(values))


def degree_bins(largest: float, log: bool, step: float = 1.0) -> Floats:
    """Edges halfway between multiples of `step`, so that every bin can hold an estimate."""
    top = int(largest / step + 0.5) + 1
    if log:
        multiples = np.unique(np.concatenate(([0], np.geomspace(1, top, 18).round())))
    else:
        width = -(-top // 30)
        multiples = np.arange(0, top + width, width)
    return (multiples - 0.5) * step


def _middles(edges: Floats) -> Floats:
    middles = (edges[:-1] + edges[1:]) / 2
    return middles.round(6)


def degree_plots(both: Profiles, raw: bool, after: str) -> list[Plot]:
    if both.before.out_and_in is None or both.after.out_and_in is None:
        what = "expected degree" if both.worlds else "degree"
        return [degree_plot(both, (both.before.degree, both.after.degree), what, raw, after)]
    out, into = zip(both.before.out_and_in, both.after.out_and_in, strict=True)
    return [
        replace(degree_plot(both, out, "out-degree", raw, after), title="Out-degree"),
        replace(
            degree_plot(both, into, "in-degree", raw, after), title="In-degree", key="in_degree"
        ),
    ]


def degree_plot(
    both: Profiles, degrees: tuple[Floats, Floats], what: str, raw: bool, after: str
) -> Plot:
    scale = 1.0 if raw or not np.isfinite(both.degree_scale) else both.degree_scale
    sides = (degrees[0], degrees[1] * scale)
    log, largest = heavy_tailed(sides[0]), max(side.max(initial=0) for side in sides)
    step = largest / 12 if both.worlds and 0 < largest < 6 else scale
    edges = degree_bins(largest, log, step)
    names = ("original", after if scale == 1 else f"{after} ÷ p")
    series = []
    for make, values, name in zip((original, reduced), sides, names, strict=True):
        share = np.histogram(values, edges)[0] / max(len(values), 1)
        shown = share > 0 if log else slice(None)
        share = share / np.diff(edges) if log else share
        series.append(
            make(_middles(edges)[shown], share[shown], name=name, style="line" if log else "area")
        )
    caption = f"Exact. How many nodes have each {what}."
    if scale != 1:
        caption += " The reduced ones are divided by p, which estimates the original's."
    if (
        both.before.degree_spread is not None
        and both.after.degree_spread is not None
        and len(both.nodes)
    ):
        spreads = (both.before.degree_spread.mean(), both.after.degree_spread.mean())
        caption += " Between worlds a degree varies by ±{:.2g} before and ±{:.2g} after.".format(
            *spreads
        )
    y_title = "share of nodes, per degree" if log else "share of nodes"
    return Plot(
        "degree",
        "Degree",
        caption,
        what,
        y_title,
        series,
        log,
        log,
        y_format="" if log else "~%",
        zero_on_log=True,
    )


def distance_shares(
    sides: tuple[Distances, Distances], cumulative: bool = False
) -> tuple[Floats, list[Floats], list[Floats]]:
    """Shared bins, with each side's share of its connected pairs and the error of that share."""
    values = np.concatenate([side.values for side in sides])
    if (values % 1).any():
        edges = np.linspace(0, values.max() * (1 + 1e-9), 31)
    else:
        low, high = (values.min(), values.max()) if len(values) else (1, 1)
        width = (high - low) // 40 + 1
        edges = np.arange(low, high + width + 1, width) - 0.5

    def binned(side: Distances, pairs: Floats) -> Floats:
        shares = np.histogram(side.values, edges, weights=pairs)[0] / (pairs.sum() or 1)
        return shares.cumsum() if cumulative else shares

    errors = [standard_error(partial(binned, side), side.sample) for side in sides]
    return _middles(edges), [binned(side, side.pairs) for side in sides], errors


def distance_plot(both: Profiles, connected: float, after: str) -> Plot:
    """Both sides are shares of the pairs that the original connects, so lost pairs show."""
    sides = (both.before.weighted_distances, both.after.weighted_distances)
    x, shares, errors = distance_shares(sides)
    style = "bars" if len(x) <= 4 else "area"
    series = [
        make(x, y * part, name=name, style=style, band=error_band(y * part, error * part))
        for make, name, part, y, error in zip(
            (original, reduced), ("original", after), (1, connected), shares, errors, strict=True
        )
    ]
    caption = f"{error_basis(sides[0].sampled or sides[1].sampled)}. How far apart nodes are."
    cut_off = None
    if connected < 1 - 1e-12:
        cut_off = Series(
            "cut off", np.array(["cut off"]), np.array([1 - connected]), DROPPED, "bars"
        )
        caption += " Pairs that are cut off have no path any more."
    x_title = sides[0].unit
    y_title = "share of the original's pairs"
    return Plot(
        "distance", "Distance", caption, x_title, y_title, series, y_format="~%", aside=cut_off
    )


def pagerank_plot(both: Profiles, after: str) -> Plot:
    n, log = len(both.nodes), len(both.nodes) > 100
    ranks = (
        np.unique(np.geomspace(1, n, 100).round()).astype(np.int64) if log else np.arange(1, n + 1)
    )
    series = []
    for make, side, name in ((original, both.before, "original"), (reduced, both.after, after)):
        nodes = np.argsort(-side.pagerank)[ranks - 1]
        y, spread = side.pagerank[nodes], side.pagerank_spread
        band = None if spread is None else error_band(y, spread[nodes])
        series.append(make(ranks, y, name=name, band=band))
    caption = (
        f"{_basis(both, 'the band is their spread')} Each side's nodes, from the highest down."
    )
    return Plot("pagerank", "PageRank", caption, "rank", "PageRank", series, log, log)


def by_degree(degree: Floats, values: Array) -> tuple[Floats, Floats, bool]:
    """Mean degree and value in each bin that has a node, and whether the bins are logarithmic."""
    log = heavy_tailed(degree)
    bins: Ints = np.digitize(degree, degree_bins(degree.max(initial=0), log))
    counts = np.bincount(bins)
    x, y = (np.bincount(bins, part)[counts > 0] / counts[counts > 0] for part in (degree, values))
    return x, y, log


def clustering_plot(both: Profiles, after: str) -> Plot:
    series: list[Series] = []
    degree = both.before.degree
    for make, side, name in ((original, both.before, "original"), (reduced, both.after, after)):
        x, y, log = by_degree(degree, side.clustering)
        band = None
        if side.clustering_spread is not None:
            spread = by_degree(degree, side.clustering_spread)[1]
            band = ((y - spread).clip(0), (y + spread).clip(max=1))
        series.append(make(x, y, name=name, band=band))
    caption = (
        f"{_basis(both, 'the band is their spread')} How often a node's neighbours know each other."
    )
    x_title = "degree in the original"
    return Plot(
        "clustering",
        "Clustering",
        caption,
        x_title,
        "mean clustering",
        series,
        log,
        zero_on_log=True,
    )
