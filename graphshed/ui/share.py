"""Taking a result away: files, code and a report."""

from functools import partial
from pathlib import PurePath

import streamlit as st

from graphs import Graph
from graphs.formats.tables.excel import MAX_ROWS
from graphs.formats.writing import FORMATS, losses, to_bytes
from graphs.runtime.arrays import Mask
from graphshed.drawing.scene import Kind, Scene
from graphshed.study import Study
from graphshed.telling import snippets
from graphshed.telling.report import report
from graphshed.ui import text
from graphshed.ui.session import session
from graphshed.ui.widgets import select


def share_buttons(study: Study, scene: Scene) -> None:
    source, reduction = study.loaded.source, study.reduction
    stem = f"{PurePath(source.sample or source.title).stem}-{reduction.algorithm}"
    with st.popover(
        "Download", icon=":material/download:", help="Save the result as a graph file."
    ):
        _downloads(study, scene, stem)
    with st.popover("Copy as code", icon=":material/code:", help="Reproduce this view elsewhere."):
        st.code(snippets.python(source, reduction), "python", wrap_lines=True)
        st.code(snippets.command(source, reduction), "bash", wrap_lines=True)
        if source.file is not None or source.nodes is not None:
            text.quiet(
                "Run these in the folder that holds your file. "
                "The page's link restores your choices, but cannot carry the file."
            )
        else:
            text.quiet("The page's link restores this view too.")
    st.download_button(
        "Report",
        partial(report, study, scene),
        f"{stem}.html",
        "text/html",
        help="One HTML file with the drawing, scores, plots and methods. It works offline.",
        on_click="ignore",
        icon=":material/description:",
    )


def _downloads(study: Study, scene: Scene, stem: str) -> None:
    memory, reduction = session().memory, study.reduction
    extension = memory.get("format", ".csv")
    titles = {name: format.title for name, format in FORMATS.items()}
    help = "Whatever a format cannot hold is listed underneath."
    select("Format", "format", titles, extension, lambda new: memory.update(format=new), help=help)
    reduced, original = reduction.reduced, reduction.original
    if original.positions is None and not FORMATS[extension].edges_only:
        original = original.replace(positions=scene.places)
        if not reduction.summary:
            reduced = reduced.replace(positions=scene.places[reduction.origins])
    title = study.family.download
    _download(title, "The right-hand graph.", reduced, None, stem + extension, extension)
    if study.family.drops_edges:
        kept = scene.kinds[: original.m] != Kind.DROPPED
        help = "Every original edge, with a column that says kept or dropped."
        _download(
            "Original, marked kept or dropped",
            help,
            original,
            kept,
            f"{stem}-marked{extension}",
            extension,
        )
    text.notes(losses(reduced, extension))


def _download(
    label: str, help: str, graph: Graph, kept: Mask | None, name: str, extension: str
) -> None:
    if extension == ".xlsx" and max(graph.n, graph.m) > MAX_ROWS:
        text.notice(
            f"{label}: an Excel sheet holds {MAX_ROWS:,} rows, too few. Choose CSV.", "warning"
        )
        return
    data = partial(to_bytes, graph, extension, kept)
    st.download_button(
        label, data, name, FORMATS[extension].mime, help=help, on_click="ignore", width="stretch"
    )
