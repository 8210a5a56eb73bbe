"""A result's distributions, in a form that lets several results share a plot."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from graphs import Reduction
from graphshed.plots.main import clustering_plot, degree_plot, distance_plot
from graphshed.plots.plot import Plot
from graphshed.plots.shedding import betweenness_plot, hop_plot
from metrics.comparison import profiles

DISTRIBUTIONS = {
    "degree": "Degree",
    "distance": "Distance",
    "betweenness": "Betweenness",
    "clustering": "Clustering",
    "hop_plot": "Hop plot",
}


def distributions(reduction: Reduction, names: Iterable[str]) -> dict[str, Plot]:
    """Each has the original's series, and then the result's. One that has no meaning is absent."""
    has_all_nodes = reduction.measured.n == reduction.original.n
    return {
        name: _MAKERS[name](reduction) for name in names if has_all_nodes or name != "betweenness"
    }


def _degree(reduction: Reduction) -> Plot:
    both = profiles(reduction)
    what = "expected degree" if both.worlds else "degree"
    plot = degree_plot(both, (both.before.degree, both.after.degree), what, False, "")
    scaled = "" if both.degree_scale == 1 else " A result's degrees are divided by its p."
    plot = replace(plot, caption=f"Exact. How many nodes have each {what}.{scaled}")
    return plot if plot.log_x else _per_unit(plot, "share of nodes, per degree")


def _distance(reduction: Reduction) -> Plot:
    plot = distance_plot(profiles(reduction), 1.0, "")
    plot = replace(plot, caption=f"{plot.caption} Pairs that are cut off do not count.")
    return _per_unit(plot, "share of connected pairs" if plot.x_title == "hops" else "density")


def _per_unit(plot: Plot, y_title: str) -> Plot:
    """Each result has bins of its own width, so its shares are divided by that width."""
    x = plot.series[0].x
    width = float(np.diff(x).mean()) if len(x) > 1 else 1.0
    series = [replace(each, y=each.y / width, band=None) for each in plot.series]
    return replace(
        plot, series=series, y_title=y_title, y_format="" if y_title == "density" else "~%"
    )


_MAKERS: dict[str, Callable[[Reduction], Plot]] = {
    "degree": _degree,
    "distance": _distance,
    "betweenness": lambda reduction: betweenness_plot(reduction, False),
    "clustering": lambda reduction: clustering_plot(profiles(reduction), ""),
    "hop_plot": lambda reduction: hop_plot(reduction, False),
}
