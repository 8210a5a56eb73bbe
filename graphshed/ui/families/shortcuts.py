"""Choosing candidates, and looking at one shortcut."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph, InputError
from graphs.formats.pairs import read_pairs
from graphs.kernels.direction import undirected
from graphs.kernels.straight import ruler
from graphs.runtime.memo import recall
from graphshed.analysis.study import Study
from graphshed.drawing.marks import marked
from graphshed.drawing.scene import Scene
from graphshed.families.shortcuts import most_shortcuts
from graphshed.plots.plot import basis
from graphshed.plots.shortcuts import estimate_plot, shortcut_columns, shortcut_rows
from graphshed.plots.snapshots import snapshots_plot
from graphshed.reporting.tables import as_csv
from graphshed.sources.source import File
from graphshed.state.method import Method
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.charts import chart
from graphshed.ui.families.panels import Drawing, Panels
from graphshed.ui.session import session
from graphshed.ui.widgets import (
    Put,
    bound,
    count_slider,
    download,
    parameter_widget,
    select,
    uploader,
)
from metrics.length_savings import is_by_length
from metrics.savings import savings
from reducers.shortcuts.paper import DEFAULT_K

_SOURCES = {
    "adamic_adar": "Shared neighbours (Adamic-Adar)",
    "rooted_pagerank": "Rooted PageRank",
    "nearby": "Near, but far by road",
    "distant": "Between distant regions",
    "random": "Random pairs",
    "later_edges": "Later edges",
    "own": "My own list",
}
_MOST_ROWS = 20


def _controls(
    method: Method, graph: Graph, without: Collection[str], budget: DeltaGenerator
) -> Collection[str]:
    candidates = method.get("candidates")
    named = {each.name: each for each in method.entry.parameters}
    parameter, by_length = named["candidates"], method.get("distance") == "length"
    if graph.meaning == "length" or by_length:
        parameter_widget(method, named["distance"])
    source = candidates if isinstance(candidates, str) else "own"

    def put(view: View, source: str) -> View:
        return view.with_values(candidates=() if source == "own" else source)

    lacking = {"nearby": ruler(graph) is None, "later_edges": graph.meaning != "time"}
    titles = {
        name: title for name, title in _SOURCES.items() if name == source or not lacking.get(name)
    }
    select(parameter.title, "candidate_source", titles, source, put, help=parameter.help)
    if source == "own":
        _own_list(method)
    elif source == "later_edges":
        parameter_widget(method, named["split"])
    if "k" not in without and "budget" in method.params:
        with budget:
            text.quiet("The total length, under More settings, takes the place of k.")
    elif "k" not in without:
        with budget:
            most, k = most_shortcuts(graph, method.params), method.get("k")
            shown = min(DEFAULT_K, most) if k is None else k
            count_slider(method, shown, min(most, 50))
    is_unused = {"max_length": source != "nearby", "budget": not by_length or "k" in without}
    return ("candidates", "split", "distance", *filter(is_unused.get, is_unused))


def _with_pairs(view: View, file: File) -> View:
    notices: list[str] = []
    try:
        pairs = read_pairs(file.contents, file.name, notices.append)
        view = view.with_values(candidates=tuple(pairs))
    except InputError as error:
        notices.append(f"The list of candidates was not read. {error}")
    return view.replace(notices=tuple(notices))


def _own_list(method: Method) -> None:
    def pasted(view: View, typed: str) -> View:
        if typed.strip():
            view = _with_pairs(view, File.uploaded("", typed.encode()))
        return view.replace(pasted_pairs=(view.method.get("candidates"), typed))

    help = (
        "Put two node names on each line, divided by a comma, a tab or a space. A number after "
        "them is the length."
    )
    pairs, (last, typed) = method.get("candidates"), session().view.pasted_pairs
    if last != pairs:  # they came from a link, a lesson or a file
        typed = "\n".join("\t".join(map(str, pair)) for pair in pairs) if len(pairs) <= 200 else ""
    bound(st.text_area, "Paste pairs", "pairs", typed, pasted, help=help, height=90)
    uploader("Or upload them", "pairs_upload", _with_pairs, help)
    text.quiet(f"Pairs in the list: {len(method.get('candidates')):,}.")


def _mark(view: View, study: Study, scene: Scene) -> Drawing:
    marks, graph = view.marks, scene.graph
    names = {
        number: f"{number}. " + " – ".join(graph.labels[node] for node in scene.ends[edge])
        for edge, number in scene.numbers.items()
    }
    number = marks.shortcut if marks.shortcut in names else 0

    def put(name: str) -> Put:
        return lambda view, value: view.with_marks(**{name: value})

    help = (
        "Colours the two sets of nodes that it brings closer. You can also click it in the drawing."
    )
    select(
        "Look at a shortcut", "shortcut", {0: "None", **names}, number, put("shortcut"), help=help
    )
    help = "Click two nodes."
    bound(st.toggle, "Try one of my own", "trying", marks.is_trying, put("is_trying"), help=help)
    ends, (scene, said) = marks.tried_ends(graph), marked(scene, study, marks)
    if said:
        text.quiet(said)
    label, help = "Show other candidates", "Drawn faintly."
    bound(st.toggle, label, "others", marks.other_candidates, put("other_candidates"), help=help)

    def clicked(view: View, what: Mapping[str, int]) -> View:
        if "shortcut" in what:
            other = 0 if what["shortcut"] == number else what["shortcut"]
            return view.with_marks(shortcut=other, tried=())
        label = graph.labels[what["node"]]
        if len(ends) == 1 and ends[0] != what["node"]:
            return view.with_marks(tried=(graph.labels[ends[0]], label)).selecting()
        return view.with_marks(tried=(label,)).selecting(label)

    asking = "Click the other end." if len(ends) == 1 else "Click one end of a shortcut."
    return Drawing(scene, clicked, asking if marks.is_trying else "")


def _table(view: View, study: Study) -> None:
    columns = shortcut_columns(study.reduction, study.exact)
    rows = shortcut_rows(columns)
    st.markdown("**Chosen shortcuts**")
    text.table(list(columns), rows[:_MOST_ROWS])
    sampled = savings(study.reduction, study.exact).sampled
    more = f" The first {_MOST_ROWS} of {len(rows):,} are shown." if len(rows) > _MOST_ROWS else ""
    text.quiet(f"{basis(sampled)}.{more}")
    download(
        "Download the shortcuts",
        partial(as_csv, columns),
        f"{session().file_stem('shortcuts')}.csv",
        help="All of this table, as CSV.",
        icon=":material/download:",
    )


def _over_time(study: Study) -> None:
    task = study.reduction.algorithm, study.reduction.params["seed"]
    graph = undirected(study.loaded.graph)
    chart(recall(("snapshots", graph.fingerprint, *task), lambda: snapshots_plot(graph, *task)))


def _on_demand(study: Study) -> dict[str, Callable[[Study], object]]:
    measures: dict[str, Callable[[Study], object]] = {}
    if not is_by_length(study.reduction):
        measures["Estimated against exact effect"] = lambda s: chart(
            estimate_plot(s.reduction, s.exact)
        )
    can_rerun = study.loaded.graph.meaning == "time" and not study.result.pairing
    return measures | ({"Over time": _over_time} if can_rerun else {})


PANELS = Panels(
    "shortcuts",
    on_demand=_on_demand,
    controls=_controls,
    needs_settings=True,
    mark=_mark,
    table=_table,
)
