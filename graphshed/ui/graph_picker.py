"""Choosing a graph: samples and uploads."""

from collections.abc import Callable

import numpy as np
import streamlit as st

import sample_graphs
from graphshed.sources.graph_link import link_for
from graphshed.sources.read_options import READ_OPTIONS
from graphshed.sources.source import File, Loaded, Source
from graphshed.ui import internals, text
from graphshed.ui.progress import Work
from graphshed.ui.session import Session, session
from graphshed.ui.shell import script
from graphshed.ui.sketching import sketch_button
from graphshed.ui.widgets import bound, select
from sample_graphs.built_in import LARGEST, SAMPLES, SMALLEST

_OWN = "/"  # no sample's name starts with a slash
_SIZES = (
    SMALLEST,
    50,
    100,
    200,
    300,
    400,
    500,
    *(d * 10**e for e in (3, 4, 5) for d in (1, 2, 5)),
    LARGEST,
)


def pick_graph(state: Session, work: Work, upload: bool = True, sketch: bool = False) -> Loaded:
    """The sidebar's graph controls, and the graph."""
    with st.sidebar:
        _sample_list(state)
        under_list = st.container()
        if upload:
            uploader("Or open your own", "graph", lambda file: state.choose(Source(file=file)))
        under_upload = st.container()
    had_failed = bool(state.failure)
    with work.showing():
        state.graph()
    if state.failure and not had_failed:  # the list above names the graph that did not open
        st.rerun()
    if state.loaded is None:  # there was not the memory to read it
        st.stop()
    with under_list:
        _about(state, state.loaded, link=upload)
    if sketch:
        with under_upload:
            sketch_button(state, state.loaded)
    return state.loaded


def uploader(
    label: str, name: str, take: Callable[[File], object], help: str | None = None
) -> None:
    """An uploader that hands its file over and empties itself, so it never shows a stale one."""
    turn = st.session_state.setdefault(f"{name}_uploads", 0)
    key = f"{name}_upload_{turn}"

    def arrived() -> None:
        # A slow browser can name the file again, after it was taken and released.
        if hasattr(file := st.session_state[key], "getvalue"):
            st.session_state[f"{name}_uploads"] = turn + 1
            session().notices.clear()
            take(File.uploaded(file.name, file.getvalue()))
            internals.release_upload(file.file_id)

    help = help or (
        "Drop in an edge list, matrix, spreadsheet, GraphML, GEXF, GML, Pajek, JSON or DOT file, "
        "zipped or not. Only you can see it."
    )
    st.file_uploader(label, key=key, on_change=arrived, help=help)


def _sample_list(state: Session) -> None:
    now = state.wanted
    if state.failure and state.failure[0] == now and state.loaded:
        now = state.loaded.source
    own = {_OWN + each.title: each for each in (*state.shelf.sources, now) if each.file}
    titles = {name: f"{own[name].title} (your file)" for name in sorted(own)}
    titles |= {name: Source(name).title for name in sample_graphs.names()}
    shown = _OWN + now.title if now.file else now.sample
    titles.setdefault(str(shown), str(shown))  # it may have left the folder since

    def put(name: str) -> None:
        if name in own:
            state.want(own[name])
        else:
            state.choose(Source(name))

    help = "Built-in graphs, downloads, and the GRAPHSHED_DATA folder. Type to search."
    select("Graph", "sample", titles, shown, put, help=help)


def _about(state: Session, loaded: Loaded, link: bool) -> None:
    source, graph = loaded.source, loaded.graph
    if sample := SAMPLES.get(source.sample or ""):
        text.quiet(sample.good_for)
    if link and graph.meaning != "none" and (not sample or source.probabilities or source.options):
        derived = "derived " if source.probabilities else ""
        label = f"Edge values: {derived}{graph.meaning}. Change"
        st.page_link(script("data"), label=label, icon=":material/tune:")
    if link:
        direction_switch(state, loaded)
    if source.file is not None and link_for(loaded.reading.graph):
        bound(
            st.toggle,
            "Put this graph in the link",
            "in_link",
            source.in_link,
            lambda on: state.want(source.replace(in_link=on)),
            help="Anyone who gets the page's address then has its nodes, edges and values.",
        )
    if sample and sample.size:
        size = source.size or sample.size
        bound(
            st.select_slider,
            "Nodes",
            f"size_{size if size not in _SIZES else ''}",
            size,
            lambda new: state.want(source.replace(size=new)),
            options=sorted({*_SIZES, size}),
            format_func="{:,}".format,
            help="How many nodes to generate.",
        )


def direction_switch(state: Session, loaded: Loaded) -> None:
    """Absent for a graph whose source says that it has no direction."""
    records, option = loaded.reading.graph.records, READ_OPTIONS["directed"]
    if (
        records
        and loaded.source.sample not in SAMPLES
        and (loaded.graph.directed or not np.all(records.two_way))
    ):

        def put(on: bool) -> None:
            state.want(loaded.source.with_options(directed="yes" if on else None))

        bound(st.toggle, option.title, "directed", loaded.graph.directed, put, help=option.help)
