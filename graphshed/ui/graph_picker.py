"""Choosing a graph: samples and uploads."""

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import sample_graphs
from graphshed.sources.graph_link import fits_in_link, link_for
from graphshed.sources.read_options import READ_OPTIONS
from graphshed.sources.source import Loaded, Source, with_usual_merge
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.data.form import show_form
from graphshed.ui.data.grid import apply_edits
from graphshed.ui.data.opening import graph_uploader
from graphshed.ui.filters.chips import explain_no_edges, show_filters
from graphshed.ui.filters.menu import filter_menu
from graphshed.ui.navigation import script, show_address
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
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


def pick_graph(state: Session, work: Work, bar: DeltaGenerator | None = None) -> Loaded:
    """The graph's controls, in the sidebar or else the chief ones in `bar`, and the graph.

    After this the view is complete.

    While a table waits to be confirmed, or the filters leave no edge, the page ends here.
    """
    page = state.view.page
    with work.showing():
        apply_edits(state)
    with bar or st.sidebar:
        with st.container(key="graph_list"):
            _graph_list(state)
        if page != "data":
            with st.container(key="graph_upload"):
                graph_uploader("Or your own")
    with st.sidebar:
        under_list = st.container()
        under_upload = st.container(horizontal=True, horizontal_alignment="distribute", gap=None)
    had_failed = bool(state.failure)
    with work.showing():
        state.open_graph()
    if state.failure and not (
        had_failed or state.view.is_asking
    ):  # the list above names the graph that did not open
        st.rerun()
    if (loaded := state.loaded) is None:  # there was not the memory to read it
        st.stop()
    if state.view.is_asking:
        if page == "data":  # which has the form in its place
            return loaded
        show_address(loaded)
        show_form(state, work)
        st.stop()
    with under_list:
        _about(loaded, link=page != "data")
    with under_upload:
        filter_menu(loaded)
    show_filters(loaded)
    if loaded.source.filters and not loaded.graph.m:
        show_address(loaded)
        explain_no_edges(state)
        st.stop()
    if page in ("explore", "learn"):
        with under_upload:
            sketch_button(state.view, loaded)
    return loaded


def _graph_list(state: Session) -> None:
    now = state.view.source if state.failure and not state.view.is_asking else state.view.wanted
    own = {_OWN + each.title: each.title for each in (*state.uploads.sources, now) if each.file}
    titles = {name: f"{own[name]} (your file)" for name in sorted(own)}
    titles |= {name: Source(name).title for name in sample_graphs.names()}
    shown = _OWN + now.title if now.file else now.sample
    titles.setdefault(str(shown), str(shown))  # it may have left the folder since
    uploads = state.uploads

    def put(view: View, name: str) -> View:
        if name not in own:
            return view.asking_for(Source(name), is_new=True)
        held = (each for each in uploads.sources if each.title == own[name])
        return view.asking_for(next(held, view.source))

    select("Graph", "sample", titles, shown, put)


def _about(loaded: Loaded, link: bool) -> None:
    source, graph = loaded.source, loaded.graph
    is_derived = source.probabilities or source.lengths
    if sample := SAMPLES.get(source.sample or ""):
        text.quiet(sample.good_for)
    if link and graph.meaning != "none" and (not sample or is_derived or source.options):
        label = f"Edge values: {'derived' if is_derived else graph.meaning}. Change"
        st.page_link(script("data"), label=label, icon=":material/tune:")
    if link:
        _direction_switch(loaded)
    if source.file is not None and fits_in_link(source) and link_for(loaded.reading.graph):
        bound(
            st.toggle,
            "Put this graph in the link",
            "in_link",
            source.in_link,
            lambda view, on: view.with_source(in_link=on),
            help="Anyone who gets the page's address then has its nodes, edges and values.",
        )
    if sample and sample.size:
        size = source.size or sample.size
        bound(
            st.select_slider,
            "Nodes",
            "size",
            size,
            lambda view, size: view.with_source(size=size),
            options=sorted({*_SIZES, size}),
            format_func="{:,}".format,
            help="How many nodes to generate.",
        )


def _direction_switch(loaded: Loaded) -> None:
    """Absent for a graph whose source says that it has no direction."""
    records, option = loaded.reading.graph.records, READ_OPTIONS["directed"]
    if (
        records
        and loaded.source.sample not in SAMPLES
        and (loaded.graph.directed or not np.all(records.two_way))
    ):

        def put(view: View, on: bool) -> View:
            source = view.source.with_options(directed="yes" if on else None)
            return view.asking_for(with_usual_merge(source, loaded.reading.graph))

        bound(st.toggle, option.title, "directed", loaded.graph.directed, put, help=option.help)
