"""Taking a result away: files, code and a report."""

import re
from functools import partial
from typing import NamedTuple

import streamlit as st

from graphs import Graph
from graphs.formats.shared.draft import Drawing
from graphs.formats.tables.excel_writing import MAX_ROWS
from graphs.formats.writing import DRAWN, FORMATS, losses, own_extension, titles, to_bytes
from graphs.kernels.edge_lookup import find_edges
from graphs.runtime.arrays import Mask
from graphshed.analysis.study import Study
from graphshed.drawing.columns import own_looks
from graphshed.drawing.exporting import as_drawn, drawings, pyvis_page
from graphshed.drawing.fates import fates_of
from graphshed.drawing.scene import Kind, Scene
from graphshed.reporting import snippets
from graphshed.reporting.file_names import file_stem
from graphshed.reporting.report import report
from graphshed.reporting.tables import edge_scores_csv
from graphshed.sources.graph_link import LINKED, SKETCH
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.session import session
from graphshed.ui.widgets import bound, download, select

_MOST_IN_A_PAGE = 50_000  # edges
_FORMS = {True: "Your own records, as listed", False: "The plain graph"}
_button = partial(download, width="stretch")


class _File(NamedTuple):
    """The arguments of `to_bytes`."""

    graph: Graph
    extension: str
    kept: Mask | None
    as_listed: bool
    drawing: Drawing | None

    def losses(self) -> tuple[str, ...]:
        return losses(self.graph, self.extension, self.as_listed, self.kept)


@st.fragment
def save_menu(study: Study, scene: Scene) -> None:
    stem = file_stem(study.loaded.source, study.reduction.algorithm)
    menu = st.popover("Save", icon=":material/download:", key="download", on_change="rerun")
    with menu, st.container(width=400):
        graph, page, code = st.tabs(["Graph file", "Report", "Copy as code"])
        with graph:
            _downloads(study, scene, stem, bool(menu.open))
        with page:
            text.quiet(
                "One HTML file with the drawing, scores, plots and methods, for use offline."
            )
            made = partial(report, study, scene, findings=session().findings)
            _button("Save the report", made, f"{stem}-report.html")
        with code:
            _code(study)


def _code(study: Study) -> None:
    source, reduction = study.loaded.source, study.reduction
    st.code(snippets.python(source, reduction), "python", wrap_lines=True)
    st.code(snippets.command(source, reduction), "bash", wrap_lines=True)
    if source.file is None and source.nodes is None:
        text.quiet("The page's link restores this view too.")
        return
    link = "carries this graph" if source.in_link else "has your choices, but not your file"
    text.quiet(f"Run these in the folder that holds your file. The page's link {link}.")
    if source.file is not None and source.file.name in (LINKED, SKETCH):
        _button("Save that file", partial(bytes, source.file.contents), source.file.name)


def _downloads(study: Study, scene: Scene, stem: str, is_open: bool) -> None:
    view, result = session().view, study.result
    reduced, original = result.reduced, result.original
    own = own_extension(reduced)
    as_listed = own is not None and view.details.as_listed
    if own is not None:
        bound(
            st.radio,
            "What to save",
            "as_listed",
            as_listed,
            lambda view, as_listed: view.with_details(as_listed=as_listed),
            options=list(_FORMS),
            format_func=_FORMS.get,
            help="Your own records keep their ids, direction and every column or attribute. The "
            "plain graph has one edge for each pair, as GraphShed sees it.",
        )
    extension = view.details.formats.get((own, as_listed), own if own and as_listed else ".csv")

    def put(view: View, extension: str) -> View:
        return view.with_details(formats={**view.details.formats, (own, as_listed): extension})

    offered = titles(reduced, as_listed)
    help = "Whatever a format cannot hold is listed underneath."
    select("Format", "format", offered, extension, put, help=help)
    is_moved = bool(view.focus.on(scene).moved)
    left = right = None
    if extension in DRAWN:
        left, right = drawings(result, scene)
    elif not (as_listed or FORMATS[extension].edges_only):
        original, reduced = as_drawn(result, scene, is_moved)
    elif is_moved:
        text.quiet("To save where you moved the nodes, choose GraphML or GEXF.")
    if right:
        text.quiet(_about_the_picture(reduced, right, as_listed))
    file, marked = _File(reduced, extension, None, as_listed, right), None
    _graph_file(study.family.download, "The right-hand graph.", file, stem)
    if study.family.drops_edges and not result.summary:
        kept = fates_of(study.reduction).kinds[: scene.graph.m] != Kind.DROPPED
        if original.directed and not scene.graph.directed:
            kept = kept[find_edges(scene.graph.edges, original.edges, original.n)]
        marked = _File(original, extension, kept, as_listed, left)
        help = "Every original edge, with a column that says kept or dropped."
        _graph_file("Original, marked kept or dropped", help, marked, f"{stem}-marked")
    if reduced.m <= _MOST_IN_A_PAGE:
        help = "The result as one HTML file in which nodes can be pulled. It works offline."
        page = partial(pyvis_page, study.reduction, scene)
        _button("Interactive page (pyvis)", page, f"{stem}-pyvis.html", help)
    if result.ranking:
        help = f"A CSV table with each original edge's {result.ranking.title}."
        _button("Edge scores", partial(edge_scores_csv, result), f"{stem}-scores.csv", help)
    if is_open:  # since finding a large file's losses takes a moment
        text.notes(_losses(file, marked))


def _about_the_picture(graph: Graph, drawing: Drawing, as_listed: bool) -> str:
    said = "The nodes keep their positions and colours on the screen, which Gephi shows."
    if as_listed and own_looks(graph)[0] and not drawing.has_own_colours:
        return f"{said} For your file's own colours, choose them under View."
    return said


def _losses(file: _File, marked: _File | None) -> list[str]:
    """The marked original's are added only where they differ by more than their numbers."""
    said = list(file.losses())
    kinds = {_opening(each) for each in said}
    others = [each for each in (marked.losses() if marked else ()) if _opening(each) not in kinds]
    return [*said, *(f"In the marked original: {each}" for each in others)]


def _opening(sentence: str) -> str:
    return re.split(r"[\d:]", sentence)[0]


def _graph_file(label: str, help: str, file: _File, stem: str) -> None:
    graph, extension, _, as_listed, _ = file
    rows = graph.records.listed.count if as_listed and graph.records else graph.m
    if extension == ".xlsx" and max(graph.n, rows) > MAX_ROWS:
        text.notice(
            f"{label}: an Excel sheet holds {MAX_ROWS:,} rows, too few. Choose CSV.", "warning"
        )
        return
    _button(label, partial(to_bytes, *file), stem + extension, help, mime=FORMATS[extension].mime)
