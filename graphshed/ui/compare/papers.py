"""Reproduce the paper: its experiments, with its figures beside ours."""

from functools import partial
from html import escape

import streamlit as st

from graphshed.analysis.measures import measures_of
from graphshed.analysis.sweep import Sweep
from graphshed.experiments import EXPERIMENTS, PAPERS
from graphshed.experiments.beside import Table, curves_beside, table_beside
from graphshed.experiments.claims import Claim
from graphshed.experiments.experiment import Experiment, Paper
from graphshed.experiments.setting import Setting, on_offered, on_own, source_for
from graphshed.reporting.sweeps import overlay
from graphshed.sources.source import Loaded, Source
from graphshed.state.view import ALL_EXPERIMENTS, View
from graphshed.ui import text
from graphshed.ui.algorithm_picker import explain_objection
from graphshed.ui.compare import running
from graphshed.ui.compare.curves import show_curves, show_distributions
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.widgets import bound, button
from reducers.running import FAMILIES
from sample_graphs import downloads

_OWN = "/"  # no sample's name starts with a slash
_STANDINGS = {
    "agrees": "Agrees",
    "partly": "In part",
    "disagrees": "Disagrees",
    "undecided": "Undecided",
}


def show_papers(state: Session, loaded: Loaded, work: Work) -> None:
    """The view names an experiment, and after a colon any graph other than its usual one."""
    name, _, graph = state.view.experiment.partition(":")
    if name not in EXPERIMENTS:
        with st.container():
            if name != ALL_EXPERIMENTS:
                text.notice(f"There is no experiment {name!r}. Choose one of these.", "warning")
            _show_list()
        return
    st.empty()  # what a run does not draw over stays on the page until the work is done
    paper, experiment = EXPERIMENTS[name]
    graph = graph if graph in paper.graphs else paper.graphs[0]
    is_own = state.view.experiment_on_own
    _show_heading(paper, experiment, _OWN if is_own else graph)
    if is_own and explain_objection(loaded, FAMILIES[experiment.plan.family].baseline):
        return
    setting = None
    with work.showing():
        setting = (
            on_own(paper, experiment, loaded) if is_own else on_offered(paper, experiment, graph)
        )
    if setting is None:
        return
    is_missing = not is_own and source_for(graph) is None
    text.quiet(experiment.about if is_missing else f"{experiment.about} {setting.about}")
    if is_missing:
        about, action = st.columns([4, 1], vertical_alignment="center")
        with about:
            text.notice(setting.about)
        with action:
            _offer_download(graph, work)
    sweep = Sweep(running.bench_of(state, setting.loaded), setting.plan)
    running.show_controls(state, sweep)
    asking = st.container()
    _show_results(experiment, setting, sweep, is_open=setting.loaded.key == loaded.key)
    text.notes((*experiment.notes, paper.citation))
    with asking:
        running.advance(state, sweep, work)


def _show_list() -> None:
    text.sentence("Repeat a paper's experiment, and see where our results agree with it.")
    for place, paper in zip(st.columns(len(PAPERS), gap="medium"), PAPERS, strict=True):
        with place, st.container(gap="small"):
            st.markdown(f"**{paper.title}**")
            for each in paper.experiments:
                button(
                    f"{each.title}  \n:small[:gray[{each.where}]]",
                    partial(View.replace, experiment=each.name),
                    f"experiment_{each.name}",
                    width="stretch",
                )
            text.quiet(paper.citation)


def _show_heading(paper: Paper, experiment: Experiment, graph: str) -> None:
    def put(view: View, chosen: str) -> View:
        is_usual = chosen in (_OWN, paper.graphs[0])
        name = experiment.name if is_usual else f"{experiment.name}:{chosen}"
        return view.replace(experiment=name, experiment_on_own=chosen == _OWN)

    titles = {name: Source(name).title.removesuffix(" (generated)") for name in paper.graphs}
    titles[_OWN] = "My graph"
    with st.container(horizontal=True, vertical_alignment="center"):
        button(
            "Experiments",
            lambda view: view.replace(experiment=ALL_EXPERIMENTS, experiment_on_own=False),
            icon=":material/arrow_back:",
        )
        text.sentence(f"{experiment.title} ({experiment.where})")
        bound(
            st.segmented_control,
            "Run on",
            "experiment_graph",
            graph,
            put,
            options=list(titles),
            format_func=titles.get,
            required=True,
            label_visibility="collapsed",
        )


def _offer_download(name: str, work: Work) -> None:
    label = f"Get {name}, {downloads.DATASETS[name].size / 1e6:.1f} MB"
    help = "Download it from the Stanford Network Analysis Project, and run on it."
    if st.button(label, "fetch_for_experiment", help, width="stretch"):
        with work.showing():
            downloads.download(name)
            st.rerun()


def _show_results(experiment: Experiment, setting: Setting, sweep: Sweep, is_open: bool) -> None:
    plan = sweep.plan
    _show_claims(experiment.claims_on(setting.papers_graph), sweep)
    known = measures_of(plan.family)
    lacks = (known[name].why_none(run) for name in plan.scores or () for run in sweep.runs.values())
    if reasons := " ".join(dict.fromkeys(filter(None, lacks))):
        text.notice(f"Some runs lack a score. {reasons}", "warning")
    if table := table_beside(experiment, sweep, setting.papers_graph):
        _show_table(table)
    if not sweep.runs:
        st.empty()  # over the plots of the graph before
        return
    with st.container():
        if plan.distributions:
            plots = (overlay(sweep, name) for name in plan.distributions)
            show_distributions([*filter(None, plots)])
        else:
            curves = curves_beside(experiment, sweep, setting.papers_graph)
            show_curves(sweep, curves, clickable=is_open and not isinstance(plan.values[0], str))


def _show_claims(claims: list[Claim], sweep: Sweep) -> None:
    """A verdict waits for all the runs, since a part of them could mislead."""
    rows = []
    for claim in claims:
        standing, evidence = ("", "") if sweep.waiting else claim.verdict(sweep)
        rows.append(
            f"<tr><td>{escape(claim.text)}</td>"
            f'<td><b class="{standing}">{_STANDINGS.get(standing, "…")}</b></td>'
            f"<td>{escape(evidence)}</td></tr>"
        )
    header = '<tr><th>The paper finds</th><th colspan="2">Here</th></tr>'
    st.html(f'<div class="rows claims"><table>{header}{"".join(rows)}</table></div>')


def _show_table(table: Table) -> None:
    def line(tag: str, cells: list[str]) -> str:
        starts = range(1, len(cells), len(table.columns))
        marks = (' class="start"' if place in starts else "" for place in range(len(cells)))
        inner = (f"<{tag}{m}>{escape(cell)}</{tag}>" for m, cell in zip(marks, cells, strict=True))
        return f"<tr>{''.join(inner)}</tr>"

    span = f'<th class="start" colspan="{len(table.columns)}">'
    groups = "".join(f"{span}{escape(name)}</th>" for name in table.groups)
    head = f"<tr><th>{escape(table.title)}</th>{groups}</tr>"
    head += line("th", ["", *table.columns * len(table.groups)])
    body = "".join(line("td", row) for row in table.rows)
    st.html(f'<div class="rows beside"><table>{head}{body}</table></div>')
    text.quiet(table.caption)
