"""A sweep's plots, and its runs as a table."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from graphs.formats.writing import table_csv
from graphshed.analysis.measures import Measure, measures_of
from graphshed.analysis.plan import Job, Plan, Variant
from graphshed.analysis.sweep import Run, Sweep
from graphshed.families import FAMILIES
from graphshed.plots.palette import GROUPS, NEUTRAL, OWN
from graphshed.plots.plot import Plot, Series, basis
from graphshed.reporting.figures import error_text
from metrics.comparison import scores_of

SYMBOLS = {
    "circle": "●",
    "square": "■",
    "diamond": "◆",
    "triangle-up": "▲",
    "triangle-down": "▼",
    "star": "★",
    "cross": "✚",
    "x": "✖",  # which is kept for the user's own results
}
_BAND = re.compile(r"; the band is [^.]*")  # in a caption. Overlaid lines have none
OWN_LOOKS: dict[str, Any] = {"name": "Yours", "colour": OWN, "symbol": "x"}

# A row of the CSV: what it was run for, the job or a name, and the result or why there is none.
Record = tuple[str, Job | Variant | str, Run | str]


def looks(plan: Plan, variant: Variant) -> dict[str, Any]:
    """A variant's name, colour and marker, the same in every plot."""
    if variant.is_baseline:
        return {"name": variant.title, "colour": NEUTRAL, "symbol": "circle", "dash": "dash"}
    place = plan.variants.index(variant)
    return {
        "name": variant.title,
        "colour": GROUPS[place % len(GROUPS)],
        "symbol": list(SYMBOLS)[place % (len(SYMBOLS) - 1)],
        "dash": "dash" if variant.entry.baseline_for else "solid",
    }


def _caption(sweep: Sweep, measure: Measure) -> str:
    runs, score = sweep.runs.values(), scores_of(sweep.plan.family).get(measure.name)
    better = {"low": " Lower is better.", "high": " Higher is better.", None: ""}[measure.better]
    error = max(map(measure.error_of, runs), default=0)
    if measure.is_property:
        return "The share kept." + (f" Errors are up to ±{error:.0%}." if error >= 0.005 else "")
    if score is None:
        return f"Seconds, measured here.{better}"
    sampled = next(filter(None, (run.comparison.sampled.get(score.name) for run in runs)), None)
    opening = basis(sampled) if score.basis == "exact" else f"From {score.basis}"
    return f"{opening}{f'; errors up to {error_text(score, error)}' if error else ''}.{better}"


def _line(sweep: Sweep, variant: Variant, measure: Measure, is_budget: bool) -> Series:
    """One that does not take the axis is a point at its own size, or else a level line."""
    plan, points = sweep.plan, dict[float, list[float]]()
    for value, runs in sweep.by_value(variant).items():
        if by_seed := [each for run in runs if (each := measure.of(run)) is not None]:
            fixed = (
                [runs[0].place[plan.axis]] if is_budget else [min(plan.values), max(plan.values)]
            )
            points |= dict.fromkeys(fixed if value is None else [value], by_seed)
    x = sorted(points)
    mean, low, high = (np.array([f(points[at]) for at in x]) for f in (np.mean, min, max))
    return Series(x=np.array(x), y=mean, band=(low, high), **looks(plan, variant))


def curve(sweep: Sweep, name: str, own: Mapping[str, Run] = {}) -> Plot:
    """A property, a score or "seconds": its mean over seeds, in a band from lowest to highest."""
    plan, measure = sweep.plan, measures_of(sweep.plan.family)[name]
    is_budget = is_along_budget(plan)
    series = [_line(sweep, variant, measure, is_budget) for variant in plan.variants]
    marked = {title: run for title, run in own.items() if measure.of(run) is not None}
    if marked and is_budget:
        x, y = np.array([(run.place[plan.axis], measure.of(run)) for run in marked.values()]).T
        sizes = np.full(len(marked), 12)
        series.append(Series(x=x, y=y, style="points", text=list(marked), sizes=sizes, **OWN_LOOKS))
    ys, is_share = np.concatenate([each.y for each in series]), "%" in measure.format
    return Plot(
        name,
        measure.title,
        _caption(sweep, measure),
        plan.axis.replace("_", " "),
        "",
        series,
        log_y=bool(not is_share and len(ys) and ys.min() > 0 and ys.max() > 100 * ys.min()),
        y_format="~%" if is_share else "",
    )


def is_along_budget(plan: Plan) -> bool:
    axes = FAMILIES[plan.family].sweeping.axes
    return any(axis.name == plan.axis and not axis.sets_the_task for axis in axes)


def overlay(sweep: Sweep, name: str) -> Plot | None:
    """One distribution of the original and of each variant. None until one of them has it."""
    plan = sweep.plan
    plots = {job.variant: run.plots[name] for job, run in sweep.runs.items() if name in run.plots}
    if not plots:
        return None
    first = next(iter(plots.values()))
    series = [replace(first.series[0], style="line", colour=NEUTRAL, symbol="circle-open")]
    series += [
        replace(plot.series[1], style="line", band=None, **looks(plan, variant))
        for variant, plot in plots.items()
    ]
    caption = f"At {plan.axis} = {plan.values[0]:g}. {_BAND.sub('', first.caption)}"
    return replace(first, key=f"{name}_distribution", caption=caption, series=series)


def sweep_csv(sweep: Sweep) -> bytes:
    records = [("curves", job, outcome) for job, outcome in sweep.outcomes.items()]
    return runs_csv(sweep.plan.family, records)


def runs_csv(family: str, records: Iterable[Record]) -> bytes:
    """It has only the columns that some row fills."""
    measures, rows = measures_of(family).values(), []
    for part, what, outcome in records:
        row: dict[str, Any] = {"part": part, "method": what}
        if not isinstance(what, str):
            variant = what.variant if isinstance(what, Job) else what
            row |= {"method": variant.title, "algorithm": variant.algorithm}
        if isinstance(what, Job):
            row |= {what.axis: what.value, "seed": what.seed}
        if isinstance(outcome, str):
            row["failure"] = outcome
        else:
            row |= {"nodes": outcome.nodes, "edges": outcome.edges}
            row |= {each.name: each.of(outcome) for each in measures}
            row |= {f"{e.name}_standard_error": e.error_of(outcome) or None for e in measures}
            row["sampled"] = " ".join(outcome.comparison.sampled) or None
        rows.append({name: value for name, value in row.items() if value is not None})
    filled = dict.fromkeys(name for row in rows for name in row)
    last = ["seed", "nodes", "edges", *(each.name for each in measures), "sampled", "failure"]
    last += [f"{each.name}_standard_error" for each in measures]
    header = [name for name in filled if name not in last] + [n for n in last if n in filled]
    return table_csv(header, [[row.get(name, "") for name in header] for row in rows])
