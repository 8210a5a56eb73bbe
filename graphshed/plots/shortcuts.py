"""Plots of what shortcuts save."""

from typing import Any

import numpy as np

from graphs import Reduction
from graphs.reduction import Selection
from graphs.runtime.arrays import Array
from graphshed.plots.palette import ADDED, NEUTRAL
from graphshed.plots.plot import Plot, Series, error_band, error_basis, reduced
from metrics.length_savings import is_by_length
from metrics.savings import savings
from reducers.shortcuts.effects import estimated_and_exact


def unit_of(reduction: Reduction) -> str:
    return "length" if is_by_length(reduction) else "hops"


def shortcut_columns(reduction: Reduction, exact: bool = False) -> dict[str, Array]:
    offered, total = reduction.details_as(Selection), savings(reduction, exact).cumulative
    ends = np.array(reduction.original.labels, object)[offered.candidates[offered.chosen]]
    columns = {"order": np.arange(len(ends)) + 1, "source": ends[:, 0], "target": ends[:, 1]}
    if is_by_length(reduction):
        columns["length"] = np.asarray(offered.values)[offered.chosen]
    return columns | {
        f"{unit_of(reduction)} saved": np.diff(total, prepend=0),
        "saved so far": total,
    }


def shortcut_rows(columns: dict[str, Array]) -> list[tuple[str, ...]]:
    def shown(cell: Any) -> str:
        return cell if isinstance(cell, str) else f"{cell:,.0f}" if cell >= 1000 else f"{cell:.4g}"

    return list(zip(*([shown(cell) for cell in each] for each in columns.values()), strict=True))


def saving_plot(reduction: Reduction, exact: bool = False) -> Plot:
    saved = savings(reduction, exact)
    y = np.concatenate(([0], saved.cumulative))
    total = f"{saved.total:,.0f}" + (f" ± {saved.total_error:,.0f}" if saved.sampled else "")
    caption = (
        f"{error_basis(saved.sampled)}. Summed over all pairs; "
        f"every candidate together would save {total}."
    )
    band = None if saved.errors is None else error_band(y, np.append(0, saved.errors))
    series = [reduced(np.arange(len(y)), y, name="saved", dash="solid", band=band)]
    return Plot(
        "saving",
        "Saving as k grows",
        caption,
        "shortcuts added",
        f"{unit_of(reduction)} saved",
        series,
    )


def estimate_plot(reduction: Reduction, exact: bool = False) -> Plot:
    effects, labels = estimated_and_exact(reduction, exact), reduction.original.labels
    pairs, chosen = (
        reduction.details_as(Selection).candidates,
        np.isin(effects.candidates, reduction.details_as(Selection).chosen),
    )
    series = [
        Series(
            name,
            effects.exact[part],
            effects.estimated[part],
            colour,
            "points",
            symbol,
            text=[f"{labels[u]} – {labels[v]}" for u, v in pairs[effects.candidates[part]]],
        )
        for name, part, colour, symbol in (
            ("other", ~chosen, NEUTRAL, "circle"),
            ("chosen", chosen, ADDED, "diamond"),
        )
    ]
    caption = "Each candidate added alone. On the dashed line the paper's estimate is right."
    caption += f" Drawn: {effects.subset}." if effects.subset else ""
    caption += f" The effects are from {effects.sampled}." if effects.sampled else ""
    return Plot(
        "estimates",
        "Estimated against exact effect",
        caption,
        "exact hops saved",
        "estimated",
        series,
        diagonal=True,
    )
