"""A sweep's curves and leaderboard."""

from functools import partial
from html import escape
from typing import Any

import streamlit as st

import reducers
from graphs.runtime.memo import recall
from graphshed.analysis.study import reduction_key, reduction_of
from graphshed.analysis.sweep import Job, Sweep
from graphshed.drawing.pictures import thumbnail
from graphshed.families import FAMILIES
from graphshed.plots.plot import Plot
from graphshed.reporting import sweeps as plots
from graphshed.reporting.figures import error_text
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.charts import cells, chart
from graphshed.ui.navigation import go_to
from graphshed.ui.progress import Work
from graphshed.ui.session import RunningSweep
from graphshed.ui.widgets import select
from metrics.comparison import scores_of


def open_in_explore(sweep: Sweep, job: Job) -> None:
    def change(view: View) -> View:
        return view.with_method(view.method.starting_over(job.algorithm, sweep.plan.params(job)))

    go_to("explore", change)


def _open_own(sweep: Sweep, value: float) -> None:
    nearest = min(sweep.own, key=lambda run: abs(run.job.value - value))
    go_to("explore", lambda view: view.with_results(view.results.showing(nearest.job.algorithm)))


def _clickable(sweep: Sweep, plot: Plot, value: float | None = None, **more: Any) -> None:
    """A chart whose points open in Explore. `value` is for one whose x is not the value."""
    if point := chart(plot, clicked=lambda point: None, **more):
        titles = {reducers.ALGORITHMS[name].title: name for name in sweep.plan.algorithms}
        if (name := titles.get(point["series"])) is None:
            _open_own(sweep, point["x"])
            return
        runs = sweep.at_value(point["x"] if value is None else value)
        if name in runs:
            open_in_explore(sweep, runs[name][0].job)


def _ranked_scores(sweep: Sweep) -> list[str]:
    """The scores that have a better direction, headline ones first."""
    known, measured = scores_of(sweep.plan.family), sweep.score_names()
    names = dict.fromkeys((*FAMILIES[sweep.plan.family].headlines, *measured))
    return [name for name in names if name in measured and known[name].better]


def pick_value(view: View, sweep: Sweep) -> float:
    """The value at which the methods are set against each other."""
    values = sorted(sweep.plan.values)
    wanted = (each for each in (view.findings.at, view.sweep.at) if each is not None)
    chosen = next((each for each in wanted if each in values), values[len(values) // 2])
    select(
        f"At {sweep.plan.axis} =",
        "at",
        {each: f"{each:g}" for each in values},
        chosen,
        lambda view, at: view.with_findings(at=at),
        help="The value at which to compare the methods.",
        width=140,
    )
    return chosen


def show_curves(sweep: Sweep) -> None:
    looks = [plots.looks(sweep.plan, name) for name in sweep.plan.algorithms]
    looks += [plots.OWN_LOOKS] if sweep.own else []
    key = "".join(
        f'<span><b style="color: {each["colour"]}">{plots.SYMBOLS[each["symbol"]]}</b> '
        f"{escape(each['name'])}</span>"
        for each in looks
    )
    st.html(
        f'<div class="key">{key}<span class="quiet">'
        "Bands span the seeds. Click a point to open it in Explore.</span></div>"
    )
    known = scores_of(sweep.plan.family)
    names = _ranked_scores(sweep)
    for place, name in zip(cells(len(names), 3), names, strict=True):
        with place:
            _clickable(sweep, plots.curve(sweep, name), help=known[name].help, legend=False)


def show_leaderboard(view: View, loaded: Loaded, running: RunningSweep, work: Work) -> None:
    sweep = running.sweep
    plan, known, names = sweep.plan, scores_of(sweep.plan.family), _ranked_scores(sweep)
    if not names:
        text.quiet("No score is defined for this graph.")
        return
    usual = next(iter(FAMILIES[plan.family].sweeping.limits))
    by = next(each for each in (view.findings.rank_by, usual, names[0]) if each and each in names)
    with st.container(horizontal=True):
        value = pick_value(view, sweep)
        titles = {name: known[name].title for name in names}
        select(
            "Rank by",
            "by",
            titles,
            by,
            lambda view, name: view.with_findings(rank_by=name),
            help="Best first, by the mean over seeds.",
            width=260,
        )
    rows = plots.leaderboard(sweep, value, by)
    shown = [
        name for name in dict.fromkeys((by, *FAMILIES[plan.family].headlines)) if name in names
    ]
    shown = [name for name in shown if name != "edges_left"]  # Edges is always a column
    marked = {name for name in shown if any(name in run.sampled for run in sweep.runs.values())}

    def cell(row: dict[str, Any], name: str) -> str:
        error = f" {error_text(known[name], row['errors'][name])}" if name in row["errors"] else ""
        return format(row[name], known[name].format) + error if name in row else "–"

    text.table(
        [
            "Algorithm",
            *(known[name].title + ("*" if name in marked else "") for name in shown),
            "Edges",
            "Seconds",
        ],
        [
            [
                reducers.ALGORITHMS[row["algorithm"]].title,
                *(cell(row, name) for name in shown),
                f"{row['edges']:,.0f}",
                f"{row['seconds']:.2g}",
            ]
            for row in rows
        ],
    )
    text.quiet(
        "Means over seeds. "
        + (
            "Scores marked * are sampled, ± one standard error."
            if marked
            else "No score is sampled."
        )
    )
    if not rows:
        return
    if not running.is_on:
        _thumbnails(loaded, sweep, [row["job"] for row in rows], work)
    with cells(1)[0]:
        _clickable(sweep, plots.time_plot(sweep, value, by), value)


def _thumbnails(loaded: Loaded, sweep: Sweep, jobs: list[Job], work: Work) -> None:
    def draw(job: Job) -> str:
        return thumbnail(reduction_of(loaded, job.algorithm, sweep.plan.params(job)))

    if FAMILIES[reducers.ALGORITHMS[jobs[0].algorithm].family].drops_edges:
        text.quiet(
            "Red nodes are cut off. Yellow and orange ones lost more than their share of edges."
        )
    for place, job in zip(cells(len(jobs), 5), jobs, strict=True):
        title = reducers.ALGORITHMS[job.algorithm].title
        with place, work.showing():
            key = ("thumbnail", reduction_key(loaded, job.algorithm, sweep.plan.params(job)))
            image = recall(key, partial(draw, job))
            st.html(f'<img class="thumbnail" alt="The result of {escape(title)}" src="{image}">')
            if st.button(title, f"open_{job.algorithm}", "Open it in Explore.", width="stretch"):
                open_in_explore(sweep, job)
