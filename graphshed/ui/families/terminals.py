"""Choosing terminals, and following a path between two of them."""

from collections.abc import Collection, Mapping

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph, InputError
from graphs.runtime.memo import recall
from graphshed.analysis.study import Study
from graphshed.drawing.focus import label_meant
from graphshed.drawing.marks import marked
from graphshed.drawing.scene import Scene
from graphshed.plots.terminals import heat_plot, pair_columns, stopping_plot
from graphshed.state.method import Method
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.charts import Point, cells, chart
from graphshed.ui.families.panels import Drawing, Panels
from graphshed.ui.linked import among, sortable
from graphshed.ui.widgets import bound, count_slider, select, send
from reducers import ALGORITHMS
from reducers.terminals.choosing import choose_terminals
from reducers.terminals.curve import early_stopping_curve

_WAYS = {"random": "At random", "degree": "By highest degree", "named": "By name or by clicking"}
_MOST_LISTED = 2000  # past this, names are typed in full


def _drawn(method: Method, graph: Graph) -> tuple[str, ...]:
    try:
        return choose_terminals(graph, method.get("k"), method.get("pick"), method.get("seed"))
    except InputError:  # the page shows it when the algorithm runs
        return graph.labels[:1]


def _controls(
    method: Method, graph: Graph, without: Collection[str], budget: DeltaGenerator
) -> Collection[str]:
    if "k" in without:
        return ("terminals",)
    named = method.get("terminals")

    def put_way(view: View, way: str) -> View:
        if way == "named":
            return view.with_values(terminals=_drawn(method, graph), pick=None)
        return view.with_values(terminals=None, pick=way)

    def put_names(view: View, names: list[str]) -> View:
        labels = (name if name in graph.index else label_meant(graph, name) for name in names)
        return view.with_values(terminals=list(dict.fromkeys(labels)))

    help = (
        "The nodes whose distances must survive. They stay the same when you change the algorithm."
    )
    way = method.get("pick") if named is None else "named"
    select("Choose terminals", "terminal_way", _WAYS, way, put_way, help=help)
    if named is None:
        shown = method.get("k") or len(_drawn(method, graph))
        with budget:
            count_slider(method, shown, min(graph.n, 100))
        return ("terminals", "pick")
    bound(
        st.multiselect,
        "Terminals",
        "terminal_names",
        list(named),
        put_names,
        options=list(dict.fromkeys((*graph.labels[:_MOST_LISTED], *named))),
        accept_new_options=True,
        select_all=False,
        placeholder="Type a name or a code",
        help="Type names here, or click nodes in the drawing to add and remove them.",
    )
    return ("terminals", "pick", "k")


def _mark(view: View, study: Study, scene: Scene) -> Drawing:
    terminals = study.reduction.terminals[:_MOST_LISTED]
    ends = [label for label in view.marks.path if label in terminals]
    bound(
        st.multiselect,
        "Light the path between",
        "path",
        ends,
        lambda view, ends: view.with_marks(path=ends),
        options=terminals,
        max_selections=2,
        select_all=False,
        placeholder="Two terminals",
        help="Their shortest path lights up on both sides, with its length.",
    )
    return _pickable(view, marked(scene, study, view.marks)[0])


def _pickable(view: View, scene: Scene) -> Drawing:
    if view.method.params.get("terminals") is None:
        return Drawing(scene)

    def toggle(view: View, what: Mapping[str, int]) -> View:
        label, named = scene.graph.labels[what["node"]], view.method.get("terminals") or ()
        others = tuple(each for each in named if each != label)
        return view.with_values(terminals=others if label in named else (*named, label))

    return Drawing(scene, toggle, "Click a node to add or remove a terminal.")


def _lead(view: View, study: Study) -> None:
    reduction = study.reduction
    columns, plot = pair_columns(reduction, study.exact), heat_plot(reduction, study.exact)
    if len(columns["from"]) == 0:
        return

    def clicked(point: Point) -> None:
        ends = tuple(reduction.terminals[int(point[axis])] for axis in "yx")
        send(lambda view: view.with_marks(path=ends))

    table, heat = cells(2)
    with table:
        lit = view.marks.path
        chosen = among(columns["from"], lit) & among(columns["to"], lit)
        title = "Each pair of terminals, before and after"
        sortable(
            title,
            "terminal_distances",
            columns,
            chosen,
            lambda view, row: view.with_marks(path=(row["from"], row["to"])),
        )
        text.quiet("Select a row, or click a square, to light the route in the drawing.")
    with heat:
        chart(plot, legend=False, clicked=clicked)


def _stopping(study: Study) -> None:
    reduction, entry = study.reduction, ALGORITHMS[study.reduction.algorithm]
    params = {name: value for name, value in reduction.params.items() if name != "p"}
    key = ("stopping curve", study.loaded.key, reduction.algorithm, *params.items())
    chart(
        stopping_plot(
            recall(key, lambda: early_stopping_curve(reduction.original, entry, **params))
        )
    )


PANELS = Panels(
    "terminals",
    on_demand=lambda study: {"Stopping early": _stopping} if "p" in study.reduction.params else {},
    controls=_controls,
    needs_settings=True,
    mark=_mark,
    alone=_pickable,
    lead=_lead,
)
