"""Plots of probabilities, cuts and queries."""

import numpy as np

import reducers
from graphs import Reduction
from graphs.kernels.probabilities import probabilities
from graphs.reduction import Descent
from graphshed.plots.plot import Plot, error_band, error_basis, original, reduced
from metrics.worlds.cuts import cut_errors
from metrics.worlds.queries import Queries


def probability_plot(reduction: Reduction) -> Plot:
    edges = np.linspace(0, 1, 11).round(1)
    series = [
        make(edges[1:] - 0.05, np.histogram(probabilities(graph), edges)[0], style="bars")
        for make, graph in ((original, reduction.original), (reduced, reduction.reduced))
    ]
    caption = "Exact. The probability of dropped edges moves on to those that stay."
    return Plot("probabilities", "Edge probabilities", caption, "probability", "edges", series)


def cut_plot(reduction: Reduction) -> Plot:
    cuts = cut_errors(reduction)
    caption = (
        f"{error_basis(cuts.sampled)}. "
        "The error in the expected number of edges that leave a set of nodes."
    )
    band = error_band(cuts.errors, cuts.error_of_each)
    series = [reduced(cuts.sizes, cuts.errors, dash="solid", band=band)]
    return Plot("cut_error", "Cut error by size", caption, "nodes in the set", "mean error", series)


def objective_plot(reduction: Reduction) -> Plot:
    values = np.asarray(reduction.details_as(Descent).objective, np.float64)
    log = bool(values.min() > 0 and values.max() > 50 * values.min())
    series = [reduced(np.arange(len(values)), values, dash="solid")]
    caption = (
        f"Exact. {reducers.ALGORITHMS[reduction.algorithm].objective}, from the bare backbone on."
    )
    return Plot(
        "objective", "Objective by iteration", caption, "iteration", "objective", series, log_y=log
    )


def reliability_plot(reduction: Reduction, queries: Queries) -> Plot:
    labels = reduction.original.labels
    text = [f"{labels[a]} – {labels[b]}" for a, b in queries.pairs]
    series = reduced(
        queries.reliability_before,
        queries.reliability_after,
        name="pairs",
        style="points",
        text=text,
    )
    caption = (
        f"From {queries.worlds:,} sampled worlds and {len(text):,} pairs. The chance that a path "
        "joins two nodes; on the dashed line it is unchanged. "
        f"A standard error is at most {0.5 / queries.worlds**0.5:.1%}."
    )
    return Plot(
        "reliability",
        "Reliability",
        caption,
        "before",
        "after",
        [series],
        x_format="~%",
        y_format="~%",
        diagonal=True,
    )


def samples_needed(relative_variance: float) -> str:
    """A relative variance, in words."""
    if relative_variance == 0:
        return "is the same in every world"
    if relative_variance <= 1:
        return f"needs {1 / relative_variance:,.1f} times fewer samples"
    return f"needs {relative_variance:,.1f} times more samples"
