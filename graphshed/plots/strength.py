"""Where a weighted graph's strength lies, and how much of it was kept."""

import numpy as np

from graphs import Reduction
from graphshed.plots.plot import Plot, original, reduced

_BINS = 24


def strength_plot(reduction: Reduction) -> Plot:
    """Summed and not counted, since the few heaviest ties would vanish among the many light."""
    sides = [np.asarray(graph.weights) for graph in (reduction.original, reduction.measured)]
    values = sides[0][sides[0] != 0]
    low, high = values.min(), values.max()
    log = bool(low > 0 and high > 200 * low)
    if log:
        edges = np.geomspace(low, high, _BINS + 1)
    elif not (values % 1).any() and high - low <= 40:
        edges = np.arange(low, high + 2) - 0.5
    else:
        edges = np.histogram_bin_edges(values, _BINS)
    x = np.sqrt(edges[:-1]) * np.sqrt(edges[1:]) if log else (edges[:-1] + edges[1:]) / 2
    largest = np.abs(values).max()
    before, after = (np.histogram(w, edges, weights=np.abs(w) / largest)[0] for w in sides)
    series = [
        make(x, y / before.sum(), style="area" if log else "bars")
        for make, y in ((original, before), (reduced, after))
    ]
    what = reduction.original.meaning
    caption = f"Exact. How much of the original's total lies in edges of each {what}."
    y_title = "share of the original's total"
    return Plot("strength", what.capitalize(), caption, what, y_title, series, log, y_format="~%")
