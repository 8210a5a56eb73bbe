"""Ways to bring a graph in."""

from functools import partial

import streamlit as st

from graphshed.sources.source import File, Source
from graphshed.state.project_file import is_project
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.widgets import bound, button, send, uploader
from sample_graphs import downloads


def open_graph(view: View, work: Work) -> None:
    upload, paste, fetch = st.tabs(["Upload a file", "Paste a table", "The papers' graphs"])
    with upload:
        graph_uploader("Graph file")
        text.quiet(
            "Drop in an edge list, matrix, spreadsheet, GraphML, GEXF, GML, Pajek, JSON or DOT "
            "file, zipped or not, or a GraphShed project. Only you can see it."
        )
    with paste:
        bound(
            st.text_area,
            "Edges or a matrix",
            "pasted",
            view.pasted_table,
            lambda view, typed: view.replace(pasted_table=typed),
            placeholder="ash, birch\nbirch, cedar",
            help="Copy cells from a spreadsheet, or type two names on each line.",
        )
        button("Open it", _open_pasted, help="Read the text above as a graph.")
    with fetch:
        _downloads(work)


def graph_uploader(label: str) -> None:
    def take(view: View, file: File) -> View:
        if not is_project(file):
            return view.asking_for(Source(file=file), is_new=True)
        state = session()
        state.view = view
        state.open_project(file)
        return state.view

    uploader(label, "graph_upload", take)


def _open_pasted(view: View) -> View:
    file = File.uploaded("pasted.txt", view.pasted_table.encode())
    return view.asking_for(Source(file=file), is_new=True)


def _downloads(work: Work) -> None:
    text.quiet("From the Stanford Network Analysis Project. Nothing is fetched until you click.")
    for name, dataset in downloads.DATASETS.items():
        about, action = st.columns([4, 1], vertical_alignment="center")
        with about.container(gap=None):
            st.markdown(
                f"**{name}** · {dataset.title} · {dataset.nodes:,} nodes, {dataset.edges:,} edges"
            )
            text.quiet(dataset.citation)
        cached = downloads.cached_path(name) is not None
        label = "Open" if cached else f"Get {dataset.size / 1e6:.1f} MB"
        help = (
            f"Open {name}." if cached else f"Download {name} into your cache folder, and open it."
        )
        if action.button(label, f"fetch_{name}", help, width="stretch"):
            with work.showing():
                downloads.download(name)
                send(partial(View.asking_for, source=Source(name), is_new=True))
                st.rerun()
