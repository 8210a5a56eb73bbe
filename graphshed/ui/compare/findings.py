"""A sweep's curves, leaderboard and recommendation."""

from functools import partial
from html import escape
from typing import Any

import streamlit as st

import reducers
from graphs.runtime.memo import recall
from graphshed.choosing.choice import Choice
from graphshed.choosing.source import Loaded
from graphshed.drawing.thumbnail import thumbnail
from graphshed.families import FAMILIES
from graphshed.plots.plot import Plot
from graphshed.study import reduction_key, reduction_of
from graphshed.sweeps import plots
from graphshed.sweeps.recommend import recommend
from graphshed.sweeps.sweep import Job, Sweep
from graphshed.telling.figures import basis_of, error_text
from graphshed.ui import text
from graphshed.ui.charts import cells, chart
from graphshed.ui.session import Session
from graphshed.ui.shell import script
from graphshed.ui.widgets import select, view_setting
from graphshed.ui.working import Work
from metrics.comparison import scores_of


def open_in_explore(state: Session, sweep: Sweep, job: Job) -> None:
    state.choice = Choice(job.algorithm, sweep.plan.params(job))
    state.memory["sweeping"] = False
    st.switch_page(script("explore"))


def _clickable(
    state: Session, sweep: Sweep, plot: Plot, value: float | None = None, **more: Any
) -> None:
    """A chart whose points open in Explore. `value` is for one whose x is not the value."""
    event = chart(plot, on_select="rerun", selection_mode="points", **more)
    for point in event.selection.points:
        titles = {reducers.ALGORITHMS[name].title: name for name in sweep.plan.algorithms}
        name = titles[point["legendgroup"]]
        runs = plots.at_value(sweep, point["x"] if value is None else value)
        if name in runs:
            open_in_explore(state, sweep, runs[name][0].job)


def _ranked_scores(sweep: Sweep) -> list[str]:
    """The scores that have a better direction, headline ones first."""
    known, measured = scores_of(sweep.plan.family), sweep.score_names()
    names = dict.fromkeys((*FAMILIES[sweep.plan.family].headlines, *measured))
    return [name for name in names if name in measured and known[name].better]


def show_curves(state: Session, sweep: Sweep) -> None:
    looks = [plots.looks(sweep.plan, name) for name in sweep.plan.algorithms]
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
    # Before the first result, the headline scores' axes stand empty.
    names = _ranked_scores(sweep) or [
        n for n in FAMILIES[sweep.plan.family].headlines if known[n].better
    ]
    for place, name in zip(cells(len(names), 3), names, strict=True):
        with place:
            _clickable(state, sweep, plots.curve(sweep, name), help=known[name].help, legend=False)


def show_leaderboard(state: Session, loaded: Loaded, sweep: Sweep, work: Work) -> None:
    plan, known, names = sweep.plan, scores_of(sweep.plan.family), _ranked_scores(sweep)
    if not names:
        text.quiet("No score is defined for this graph.")
        return
    memory = state.memory
    value = memory["at"] if memory.get("at") in plan.values else plan.values[len(plan.values) // 2]
    by = (
        memory["by"]
        if memory.get("by") in names
        else next(iter(FAMILIES[plan.family].sweeping.limits))
    )
    by = by if by in names else names[0]
    with st.container(horizontal=True):
        values = {each: f"{each:g}" for each in plan.values}
        select(
            f"At {plan.axis} =",
            "at",
            values,
            value,
            lambda new: memory.update(at=new),
            help="The value at which to rank.",
            width=140,
        )
        titles = {name: known[name].title for name in names}
        select(
            "Rank by",
            "by",
            titles,
            by,
            lambda new: memory.update(by=new),
            help="Best first, by the mean over seeds.",
            width=260,
        )
    rows = plots.leaderboard(sweep, value, by)
    shown = [
        name for name in dict.fromkeys((by, *FAMILIES[plan.family].headlines)) if name in names
    ]
    shown = [name for name in shown if name != "edges_left"]  # Edges is always a column
    marked = {name: "*" * any(name in run.sampled for run in sweep.runs.values()) for name in shown}

    def cell(row: dict[str, Any], name: str) -> str:
        error = f" {error_text(known[name], row['errors'][name])}" if name in row["errors"] else ""
        return format(row[name], known[name].format) + error if name in row else "–"

    text.table(
        ["Algorithm", *(known[name].title + marked[name] for name in shown), "Edges", "Seconds"],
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
            if any(marked.values())
            else "All scores are exact."
        )
    )
    if not rows:
        return
    if not memory["sweeping"]:
        _thumbnails(state, loaded, sweep, [row["job"] for row in rows], work)
    with cells(1)[0]:
        _clickable(state, sweep, plots.time_plot(sweep, value, by), value)


def _thumbnails(state: Session, loaded: Loaded, sweep: Sweep, jobs: list[Job], work: Work) -> None:
    def draw(job: Job) -> str:
        return thumbnail(reduction_of(loaded, job.algorithm, sweep.plan.params(job)))

    for place, job in zip(cells(len(jobs), 5), jobs, strict=True):
        title = reducers.ALGORITHMS[job.algorithm].title
        with place, work.showing():
            key = ("thumbnail", reduction_key(loaded, job.algorithm, sweep.plan.params(job)))
            image = recall(key, partial(draw, job))
            st.html(f'<img class="thumbnail" alt="The result of {escape(title)}" src="{image}">')
            if st.button(title, f"open_{job.algorithm}", "Open it in Explore.", width="stretch"):
                open_in_explore(state, sweep, job)


def show_recommendation(state: Session, sweep: Sweep) -> None:
    family, known = sweep.plan.family, scores_of(sweep.plan.family)
    usual = FAMILIES[family].sweeping.limits
    wanted = view_setting(
        st.multiselect,
        "What must survive",
        f"must_{family}",
        list(usual),
        options=[name for name, score in known.items() if score.better and not score.on_demand],
        format_func=lambda name: known[name].title,
        help="Choose the scores that matter to you, then say how good each must be.",
    )
    limits = {}
    with st.container(horizontal=True):
        for name in wanted:
            score, unit = known[name], 100 if "%" in known[name].format else 1
            seen = sorted(run.scores[name] for run in sweep.runs.values() if name in run.scores)
            start = float(f"{unit * usual.get(name, seen[len(seen) // 2] if seen else 0):.3g}")
            start = state.memory.setdefault(f"limit_{name}", start)
            side = "least" if score.better == "high" else "most"
            label = f"{score.title}: at {side}{' (%)' * (unit > 1)}"
            about = {
                "help": score.help,
                "format": "%g",
                "step": 5.0 if unit > 1 else 0.05,
                "width": 260,
            }
            limits[name] = (
                view_setting(st.number_input, label, f"limit_{name}", start, **about) / unit
            )
    if not limits or (found := recommend(sweep, limits)) is None:
        return
    run, entry = found.run, reducers.ALGORITHMS[found.run.job.algorithm]
    setting = entry.title + (
        f" at {sweep.plan.axis} = {run.job.value:g}" if entry.parameter(sweep.plan.axis) else ""
    )
    size = f"{run.nodes:,} nodes, {run.edges:,} edges"
    so_far = " so far" if sweep.waiting else ""
    if found.met:
        text.notice(
            f"Use {setting} ({size}). It is the smallest tried{so_far} that meets every limit.",
            "success",
        )
    else:
        text.notice(
            f"Nothing tried{so_far} meets every limit. The closest is {setting} ({size}).",
            "warning",
        )
    rows = [
        (
            known[name].title,
            format(value, known[name].format),
            format(limits[name], known[name].format) if name in limits else "",
            basis_of(known[name], run.sampled, run.errors),
        )
        for name, value in sorted(run.scores.items(), key=lambda item: item[0] not in limits)
    ]
    if st.button("Open it in Explore", help="See both graphs and the plots.", type="primary"):
        open_in_explore(state, sweep, run.job)
    text.table(("Score", "Measured", "Your limit", "Basis"), rows)
    text.quiet(
        f"These are the scores of seed {run.job.seed}, the one that did worst against your limits."
    )
