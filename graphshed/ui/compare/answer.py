"""The answer on the page: a sentence and a table, the smallest graph that will do, and curves."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.analysis.answer import Answer, Question, answer
from graphshed.analysis.measures import Measure, usual_limits
from graphshed.analysis.ranking import Ranking
from graphshed.analysis.study import study_of
from graphshed.analysis.sweep import Bench
from graphshed.reporting.answer import legend, names
from graphshed.reporting.findings import Findings, findings_of, records_of
from graphshed.reporting.report import report
from graphshed.reporting.sweeps import runs_csv
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.compare import running
from graphshed.ui.compare.curves import show_curves, show_distributions
from graphshed.ui.compare.opening import open_job, open_own
from graphshed.ui.compare.patience import run_or_set_aside
from graphshed.ui.compare.setup import pick_curves
from graphshed.ui.components import mount_module
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.widgets import bound, download
from metrics.properties import WELL


def show_answer(
    state: Session, bench: Bench, question: Question, work: Work, save: DeltaGenerator
) -> None:
    view, known = state.view, bench.known
    key, shown = (bench.loaded.key, view.sweep, question.table), bench
    if state.stopped == key:  # a run may still end after Stop, and the files must match the page
        shown = replace(bench, known=replace(known, outcomes=dict(known.outcomes)))
    so_far = answer(shown, question)
    findings = findings_of(so_far)
    if so_far.ranking.rows:
        state.findings = findings
    with save, st.popover("Save", icon=":material/download:"):
        _downloads(state, so_far, findings)
    with st.container(key="compared", gap="xsmall"):
        with st.container(key="headline"):
            text.sentence(findings.sentence)
        with st.container(horizontal=True, vertical_alignment="center", key="status"):
            text.quiet(_status(so_far, state.stopped == key))
            if not findings.is_finished:
                running.stop_button(state, key)
        _table(so_far.ranking, findings)
        with st.container(gap="xsmall"):
            _footnotes(bench, findings)
    with st.container(key="smallest", gap="xsmall"):
        st.subheader("The smallest graph that will do", anchor=False)
        if so_far.ranking.columns:
            _smallest(view, so_far, findings)
    st.container(key="curves_title").subheader("Curves", anchor=False)
    with st.expander("Change the curves"):
        pick_curves(view, bench.loaded)
    asking = st.container()
    with st.container(key="curves"):
        if findings.curves:
            show_curves(so_far.curves, findings.curves, question.own)
            show_distributions(findings.distributions)
        elif not findings.is_finished:
            text.quiet("They are drawn after the table and the search.")
        running.show_failures(so_far.curves)
    if state.stopped == key:
        return
    with asking:
        if not so_far.waiting:
            running.advance(state, so_far.curves, work)
            return
        seconds = 1 if len(so_far.ranking.rows) > 1 else 0.3
        run = partial(run_or_set_aside, bench)
        running.work_for(seconds, lambda: answer(bench, question).waiting, run, work)


def _status(so_far: Answer, is_stopped: bool) -> str:
    ranking, search, sweep = so_far.ranking, so_far.search, so_far.curves
    if not so_far.waiting and not sweep.waiting:
        return f"{legend(ranking)} Click a row to explore it."
    opening = "Stopped. " if is_stopped else ""
    if not so_far.waiting:
        return f"{opening}Curves: {running.runs_done(sweep)}."
    if so_far.waiting[0] in search.waiting:
        done = f"{search.settled} of {search.methods} methods done"
        return f"{opening}Searching for the smallest graph: {done}."
    if untried := [variant.title for variant in ranking.untried]:
        return f"{opening}Still to come: {names(untried)}."
    return f"{opening}Finishing the scores."


def _downloads(state: Session, so_far: Answer, findings: Findings) -> None:
    bench, family = so_far.curves.bench, so_far.ranking.plan.family
    best = next((row.job for row in so_far.ranking.rows if row.job), None)

    def with_best() -> bytes:
        assert best is not None
        return report(study_of(bench.loaded, bench.result(best)), findings=findings)

    download(
        "Report",
        with_best,
        f"{state.file_stem('compare')}.html",
        help="One HTML file with all of this page, and the best result in full. It works offline.",
        disabled=best is None,
        icon=":material/description:",
    )
    running.csv_button(state, lambda: runs_csv(family, records_of(so_far)), best is not None)


def _table(ranking: Ranking, findings: Findings) -> None:
    opened = mount_module("ranking", "ranking", str(findings.table), "ranking", opened=None).opened
    for row in (row for row in ranking.rows if row.title == opened):
        if row.job is None:
            open_own(row.title)
        else:
            open_job(row.job)


def _footnotes(bench: Bench, findings: Findings) -> None:
    if len(findings.standings) > 1:
        text.folded("How each of your results stands at its own size", findings.standings)
    else:
        text.notes(findings.standings)
    summary = (
        f"Left out: {names(findings.absent)}. Why, and other notes" if findings.absent else "Notes"
    )
    text.folded(summary, (*findings.left_out, *findings.remarks))
    if too_slow := bench.known.too_slow:

        def insist() -> None:
            bench.known.trusted.update(too_slow)
            too_slow.clear()

        st.button("Run the slow ones anyway", on_click=insist, help="Stop ends the wait.")


def _smallest(view: View, so_far: Answer, findings: Findings) -> None:
    _pick_limits(view, so_far.ranking)
    with st.container(horizontal=True, vertical_alignment="center", key="found"):
        text.sentence(findings.smallest or "Tick what must survive, to find the smallest graph.")
        if (best := so_far.search.best) and st.button("Open it in Explore"):
            open_job(best.job)
    if findings.smallest_details:
        text.quiet(findings.smallest_details)


def _pick_limits(view: View, ranking: Ranking) -> None:
    family, columns = ranking.plan.family, {each.name: each for each in ranking.columns}
    limits = view.sweep.must_survive

    def first_limit(measure: Measure) -> float:
        seen = sorted(v for row in ranking.ranked if (v := measure.of(row.run)) is not None)
        middle = WELL if measure.is_property else float(f"{seen[len(seen) // 2]:.3g}")
        return usual_limits(family).get(measure.name, middle)

    def put(view: View, changed: dict[str, float]) -> View:
        return (
            view.with_sweep(limits=tuple(changed.items())) if view.sweep.family == family else view
        )

    def put_names(view: View, names: tuple[str, ...]) -> View:
        return put(view, {name: limits.get(name, first_limit(columns[name])) for name in names})

    def put_limit(name: str, unit: int, view: View, limit: float) -> View:
        return put(view, view.sweep.must_survive | {name: limit / unit})

    ticked = [name for name in limits if name in columns]
    bound(
        st.pills,
        "What must survive",
        "must_survive",
        ticked,
        put_names,
        options=list(columns),
        format_func=lambda name: columns[name].title,
        selection_mode="multi",
        help="A result that cuts off over half of the pairs does not count, unless you tick "
        "Connectivity and ask for less.",
    )
    with st.container(horizontal=True):
        for measure in map(columns.__getitem__, ticked):
            unit = 100 if "%" in measure.format else 1
            side = "least" if measure.better == "high" else "most"
            bound(
                st.number_input,
                f"{measure.title}: at {side}{' (%)' if unit > 1 else ''}",
                f"limit_{measure.name}",
                float(unit * limits[measure.name]),
                partial(put_limit, measure.name, unit),
                format="%g",
                step=5.0 if unit > 1 else 0.05,
                width=200,
            )
