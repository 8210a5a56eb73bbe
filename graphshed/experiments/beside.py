"""Our figures beside the paper's, as a table and in the plots."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graphshed.analysis.measures import Measure, measures_of
from graphshed.analysis.plan import Variant
from graphshed.analysis.sweep import Sweep
from graphshed.experiments.claims import figure_of, figure_text, value_text
from graphshed.experiments.experiment import Experiment
from graphshed.plots.plot import Plot, Series
from graphshed.reporting.sweeps import curve, looks


@dataclass(frozen=True)
class Table:
    """Each of `groups` spans all of `columns`. A row begins with its name."""

    title: str
    caption: str
    groups: list[str]
    columns: list[str]
    rows: list[list[str]]


def table_beside(experiment: Experiment, sweep: Sweep, papers_graph: str | None) -> Table | None:
    """There is a difference only on the paper's own graph. None if it prints no figures."""
    if not experiment.printed:
        return None
    plan, is_same = sweep.plan, papers_graph in experiment.printed
    graph = str(papers_graph) if is_same else next(iter(experiment.printed))
    measure = measures_of(plan.family)[(plan.scores or ())[0]]
    waiting = {(job.variant, job.value) for job in sweep.waiting}

    def cells(variant: Variant, value: Any) -> list[str]:
        ours, theirs = figure_of(sweep, measure, variant, value), None
        if figures := experiment.printed[graph].get(variant):
            theirs = figures[plan.values.index(value)]
        absent = "…" if (variant, value) in waiting else "none"
        texts = [
            figure_text(measure, ours.mean) if ours else absent,
            "" if theirs is None else figure_text(measure, theirs),
            _difference(measure, ours.mean, theirs) if ours and theirs is not None else "",
        ]
        return texts if is_same else texts[:2]

    methods = [variant.title for variant in plan.variants]
    values = [value_text(plan.axis, value) for value in plan.values]
    grid = [[cells(variant, value) for value in plan.values] for variant in plan.variants]
    if len(methods) <= len(values):  # the longer list goes down the side
        methods, values, grid = values, methods, [[*column] for column in zip(*grid, strict=True)]
    rows = [
        [name, *(text for group in line for text in group)]
        for name, line in zip(methods, grid, strict=True)
    ]
    columns, caption = ["Ours", "Paper"], f"The paper's figures are for {graph}"
    if is_same:
        columns.append("Paper ÷ ours" if measure.name == "seconds" else "Difference")
    else:
        caption += ". That is another graph, so compare the methods' order and not their values"
    if sweep.failures:
        caption += ". Where we have none, the notice above gives the reason"
    return Table(measure.title, f"{caption}.", values, columns, rows)


def _difference(measure: Measure, ours: float, theirs: float) -> str:
    if measure.name == "seconds":
        return f"{theirs / ours:,.0f}" if theirs >= 10 * ours else f"{theirs / ours:.1f}"
    return format(ours - theirs, f"+z{measure.format}").replace("-", "−").replace("%", " points")


def curves_beside(experiment: Experiment, sweep: Sweep, papers_graph: str | None) -> list[Plot]:
    plan = sweep.plan
    plots = [curve(sweep, name) for name in plan.scores or ()]
    if isinstance(plan.values[0], str):
        return [_as_bars(plot, plan.values) for plot in plots]
    if figures := experiment.printed.get(papers_graph or ""):
        theirs = [_printed(sweep, variant, np.array(each)) for variant, each in figures.items()]
        first = plots[0]
        plots[0] = replace(
            first,
            series=[*first.series, *theirs],
            caption=f"{first.caption} The dotted lines are the paper's.",
        )
    return [replace(plot, log_y=plot.log_y or _is_spread(plot)) for plot in plots]


def _is_spread(plot: Plot) -> bool:
    """Whether a plain axis would flatten the best methods into one line."""
    y = np.concatenate([series.y for series in plot.series])
    return bool(len(y) and not plot.y_format and 0 < 20 * y.min() < y.max())


def _printed(sweep: Sweep, variant: Variant, figures: np.ndarray) -> Series:
    ours = looks(sweep.plan, variant)
    name, x = f"{variant.title}, in the paper", np.array(sweep.plan.values)
    return Series(name, x, figures, ours["colour"], symbol=f"{ours['symbol']}-open", dash="dot")


def _as_bars(plot: Plot, order: tuple[Any, ...]) -> Plot:
    def bars(series: Series) -> Series:
        places = np.argsort([order.index(each) for each in series.x])
        names = np.array([value_text("", each) for each in series.x[places]])
        return replace(series, x=names, y=series.y[places], style="bars", band=None)

    return replace(plot, series=[bars(each) for each in plot.series if len(each.x)])
