"""Ways to bring a graph in."""

import streamlit as st

from graphshed.sources.source import File, Source
from graphshed.ui import text
from graphshed.ui.graph_picker import uploader
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.widgets import view_setting
from sample_graphs import downloads


def open_graph(state: Session, work: Work) -> None:
    upload, paste, fetch = st.tabs(["Upload a file", "Paste a table", "The papers' graphs"])
    with upload:
        uploader("Graph file", "graph", lambda file: state.choose(Source(file=file)))
    with paste:
        typed = view_setting(
            st.text_area,
            "Edges or a matrix",
            "pasted",
            "",
            placeholder="ash, birch\nbirch, cedar",
            help="Copy cells from a spreadsheet, or type two names on each line.",
        )
        pasted = state.memory
        st.button(
            "Open it",
            help="Read the text above as a graph.",
            on_click=lambda: state.choose(
                Source(file=File.uploaded("pasted.txt", pasted.get("pasted", typed).encode()))
            ),
        )
    with fetch:
        _downloads(state, work)


def _downloads(state: Session, work: Work) -> None:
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
                state.failure = None
                state.choose(Source(name))
                st.rerun()
