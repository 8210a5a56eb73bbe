"""Plots of what shortcuts save."""

import numpy as np

from graphs import Reduction
from graphs.reduction import Selection
from graphshed.palette import ADDED, NEUTRAL
from graphshed.plots.plot import Plot, Series, error_band, error_basis, reduced
from metrics.savings import savings
from reducers.shortcuts.effects import estimated_and_exact

TABLE_HEADER = ("order", "source", "target", "hops saved", "saved so far")


def shortcut_rows(
    reduction: Reduction, exact: bool = False
) -> list[tuple[int, str, str, int, int]]:
    labels, total = reduction.original.labels, savings(reduction, exact).cumulative.tolist()
    added = reduction.reduced.edges[reduction.original.m :]
    return [
        (i + 1, labels[u], labels[v], total[i] - (total[i - 1] if i else 0), total[i])
        for i, (u, v) in enumerate(added)
    ]


def saving_plot(reduction: Reduction, exact: bool = False) -> Plot:
    saved = savings(reduction, exact)
    y = np.concatenate(([0], saved.cumulative))
    total = f"{saved.total:,}" + (f" ± {saved.total_error:,.0f}" if saved.sampled else "")
    caption = (
        f"{error_basis(saved.sampled)}. Summed over all pairs; "
        f"every candidate together would save {total}."
    )
    band = None if saved.errors is None else error_band(y, np.append(0, saved.errors))
    series = [reduced(np.arange(len(y)), y, name="saved", dash="solid", band=band)]
    return Plot("saving", "Saving as k grows", caption, "shortcuts added", "hops saved", series)


def estimate_plot(reduction: Reduction, exact: bool = False) -> Plot:
    found, labels = estimated_and_exact(reduction, exact), reduction.original.labels
    pairs, chosen = (
        reduction.details_as(Selection).candidates,
        np.isin(found.candidates, reduction.details_as(Selection).chosen),
    )
    series = [
        Series(
            name,
            found.exact[part],
            found.estimated[part],
            colour,
            "points",
            symbol,
            text=[f"{labels[u]} – {labels[v]}" for u, v in pairs[found.candidates[part]]],
        )
        for name, part, colour, symbol in (
            ("other", ~chosen, NEUTRAL, "circle"),
            ("chosen", chosen, ADDED, "diamond"),
        )
    ]
    caption = "Each candidate added alone. On the dashed line the paper's estimate is right."
    caption += f" Drawn: {found.subset}." if found.subset else ""
    caption += f" The effects are from {found.sampled}." if found.sampled else ""
    return Plot(
        "estimates",
        "Estimated against exact effect",
        caption,
        "exact hops saved",
        "estimated",
        series,
        diagonal=True,
    )
