"""Plots for the rest of the shedding paper's tasks."""

from dataclasses import replace

import numpy as np

from graphs import Reduction
from graphs.wording import percent
from graphshed.plots.main import by_degree, distance_shares
from graphshed.plots.palette import NEUTRAL, REDUCED
from graphshed.plots.plot import Plot, Series, basis, error_band, error_basis, original, reduced
from metrics.betweenness import betweenness_sample, how_sampled
from metrics.bounds import discrepancy_bounds
from metrics.distances import hop_distances
from metrics.jackknife import standard_error, whole
from metrics.profile import Profiles
from metrics.spectrum import spectra
from metrics.statistics import top_overlap
from metrics.time_saved import analysis_times
from reducers.running import by_chance


def betweenness_plot(reduction: Reduction, exact: bool) -> Plot:
    sides = (reduction.original, reduction.measured)
    degree, series = reduction.original.degrees.astype(np.float64), []
    for make, graph in zip((original, reduced), sides, strict=True):
        sample = betweenness_sample(graph, exact or None)
        x, y, log = by_degree(degree, whole(sample))
        error = standard_error(lambda values: by_degree(degree, values)[1], sample)
        shown = y > 0 if log else slice(None)
        series.append(make(x[shown], y[shown], band=error_band(y[shown], error[shown])))
    sampled = how_sampled(*sides, exact=exact or None)
    caption = f"{error_basis(sampled)}. Shortest paths through a node."
    x_title = "degree in the original"
    return Plot(
        "betweenness",
        "Betweenness",
        caption,
        x_title,
        "mean betweenness",
        series,
        log,
        log,
        zero_on_log=True,
    )


def hop_plot(reduction: Reduction, exact: bool) -> Plot:
    before, after = (
        hop_distances(g, exact or None) for g in (reduction.original, reduction.measured)
    )
    x, shares, errors = distance_shares((before, after), cumulative=True)
    series = [
        make(x, y, band=error_band(y, error))
        for make, y, error in zip((original, reduced), shares, errors, strict=True)
    ]
    sampled = before.sampled or after.sampled
    caption = f"{error_basis(sampled)}. Connected pairs within so many hops."
    return Plot(
        "hop_plot", "Hop plot", caption, "hops", "share of connected pairs", series, y_format="~%"
    )


def top_plot(both: Profiles, percent: int) -> Plot:
    """At 10% it gives the scorecard's Top nodes, so it too leaves out the lone nodes."""
    linked = both.before.degree > 0 if both.before.degree.any() else slice(None)
    before, after = both.before.pagerank[linked], both.after.pagerank[linked]
    shares = np.union1d([1, 2, 3, 4, *range(5, 51, 5)], [percent]) / 100
    kept = np.array([top_overlap(before, after, t) for t in shares])
    series = [
        reduced(shares, kept, dash="solid"),
        Series("by chance", shares, shares, NEUTRAL, dash="dash"),
    ]
    here = kept[shares == percent / 100][0]
    caption = f"Exact. Of the top {percent}% of nodes by PageRank, {here:.1%} stay there."
    return Plot(
        "top_nodes",
        "Top t% kept",
        caption,
        "top share, t",
        "share kept",
        series,
        x_format="~%",
        y_format="~%",
    )


def spectrum_plot(reduction: Reduction, exact: bool) -> Plot:
    """Beside the result stands the simplest reweighting, in which each edge counts 1 / p times."""
    both, scale = spectra(reduction, exact), reduction.original.m / max(reduction.measured.m, 1)
    is_reweighted = reduction.algorithm == "spectral"
    plain = spectra(by_chance(reduction, 0), exact) if is_reweighted else both
    ranks = np.unique(np.linspace(0, len(both.before) - 1, 300).round().astype(np.int64))
    x, name = (ranks + 1) / len(both.before), "random ÷ p" if is_reweighted else "reduced ÷ p"
    series = [
        original(x, both.before[ranks]),
        reduced(x, both.after[ranks]),
        Series(name, x, scale * plain.after[ranks], NEUTRAL, dash="dash"),
    ]
    # A piece that breaks off has an eigenvalue of 0, which a log axis cannot show.
    floor = both.before[0] / 10
    series = [replace(each, x=x[each.y > floor], y=each.y[each.y > floor]) for each in series]
    caption = (
        f"{basis(both.sampled)}. The eigenvalues are off by {percent(both.error())} on average. "
        f"With {'random' if is_reweighted else 'the kept'} edges counted 1 / p times, they are off "
        f"by {percent(plain.error(scale))}."
    )
    axes = "eigenvalues, smallest first", "eigenvalue"
    return Plot("spectrum", "Laplacian spectrum", caption, *axes, series, False, True, "~%")


def bounds_plot(reduction: Reduction) -> Plot:
    bounds = discrepancy_bounds(reduction)
    limits = np.array([bounds.floor, bounds.crr_bound, bounds.bm2_bound])
    series = [
        Series("this run", np.array(["this run"]), np.array([bounds.achieved]), REDUCED, "bars"),
        Series("limits", np.array(["floor", "CRR bound", "BM2 bound"]), limits, NEUTRAL, "bars"),
    ]
    caption = "Exact. No method goes under the floor; the paper's two theorems give the bounds."
    return Plot("bounds", "Degree error per node, and its limits", caption, "", "Δ / n", series)


def time_plot(reduction: Reduction) -> Plot:
    times = analysis_times(reduction)
    tasks = np.array([each.task for each in times])
    before = np.array([each.before_seconds for each in times])
    after = np.array([each.after_seconds for each in times])
    series = [original(tasks, before, style="bars"), reduced(tasks, after, style="bars")]
    caption = (
        f"Measured here, just now: {before.sum():.2g} s on the original and {after.sum():.2g} s on "
        f"the reduced graph. Reducing it took {reduction.seconds:.2g} s."
    )
    return Plot("time_saved", "Time an analysis saves", caption, "", "seconds", series)
