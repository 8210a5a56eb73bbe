"""Choosing terminals, and following a path between two of them."""

from collections.abc import Callable, Collection, Mapping

import streamlit as st

from graphs import Graph, InputError
from graphs.runtime.memo import recall
from graphshed.analysis.study import Study
from graphshed.drawing.marks import with_path
from graphshed.drawing.scene import Scene
from graphshed.plots.terminals import heat_plot, pair_columns, stopping_plot
from graphshed.state.method import Choice
from graphshed.ui import text
from graphshed.ui.charts import Point, cells, chart
from graphshed.ui.families.panels import Drawing, Panels
from graphshed.ui.linked import among, sortable
from graphshed.ui.session import session
from graphshed.ui.widgets import bound, count_slider, select, view_setting
from reducers import ALGORITHMS
from reducers.terminals.choosing import choose_terminals
from reducers.terminals.curve import early_stopping_curve

_WAYS = {"random": "At random", "degree": "By highest degree", "named": "By name or by clicking"}
_MOST_LISTED = 2000  # past this, names are typed in full


def _drawn(choice: Choice, graph: Graph) -> tuple[str, ...]:
    try:
        return choose_terminals(graph, choice.get("k"), choice.get("pick"), choice.get("seed"))
    except InputError:  # the page shows it when the algorithm runs
        return graph.labels[:1]


def _controls(choice: Choice, graph: Graph, without: Collection[str]) -> Collection[str]:
    if "k" in without:
        return ("terminals",)
    named = choice.get("terminals")

    def put_way(way: str) -> None:
        choice.set("terminals", _drawn(choice, graph) if way == "named" else None)
        choice.set("pick", None if way == "named" else way)

    help = (
        "The nodes whose distances must survive. They stay the same when you change the algorithm."
    )
    way = choice.get("pick") if named is None else "named"
    select("Choose terminals", "terminal_way", _WAYS, way, put_way, help=help)
    if named is None:
        shown = choice.get("k") or len(_drawn(choice, graph))
        count_slider(choice, shown, min(graph.n, 100), lambda k: choice.set("k", k))
        return ("terminals", "pick")
    bound(
        st.multiselect,
        "Terminals",
        "terminal_names",
        list(named),
        lambda names: choice.set("terminals", tuple(names)),
        options=list(dict.fromkeys((*graph.labels[:_MOST_LISTED], *named))),
        accept_new_options=True,
        select_all=False,
        placeholder="Type a name",
        help="Type names here, or click nodes in the drawing to add and remove them.",
    )
    return ("terminals", "pick", "k")


def _toggler(choice: Choice, graph: Graph) -> Callable[[Mapping[str, int]], None]:
    """A click makes a node a terminal, or an ordinary node again."""

    def clicked(what: Mapping[str, int]) -> None:
        label, named = graph.labels[what["node"]], choice.get("terminals") or ()
        choice.set(
            "terminals",
            tuple(x for x in named if x != label) if label in named else (*named, label),
        )

    return clicked


def _mark(choice: Choice, study: Study, scene: Scene) -> Drawing:
    terminals, memory = study.reduction.terminals[:_MOST_LISTED], session().memory
    memory["path"] = [label for label in memory.get("path", []) if label in terminals]
    ends = view_setting(
        st.multiselect,
        "Light the path between",
        "path",
        [],
        options=terminals,
        max_selections=2,
        select_all=False,
        placeholder="Two terminals",
        help="Their shortest path lights up on both sides, with its length.",
    )
    scene = with_path(scene, study.reduction, *ends) if len(ends) == 2 else scene
    return _pickable(choice, scene)


def _pickable(choice: Choice, scene: Scene) -> Drawing:
    if choice.get("terminals") is None:
        return Drawing(scene)
    return Drawing(
        scene, _toggler(choice, scene.graph), "Click a node to add or remove a terminal."
    )


def _lead(study: Study) -> None:
    memory, reduction = session().memory, study.reduction
    columns, plot = pair_columns(reduction, study.exact), heat_plot(reduction, study.exact)
    if len(columns["from"]) == 0:
        return

    def clicked(point: Point) -> None:
        memory["path"] = [reduction.terminals[int(point[axis])] for axis in "yx"]

    table, heat = cells(2)
    with table:
        lit = set(memory.get("path", ()))
        chosen = among(columns["from"], tuple(lit)) & among(columns["to"], tuple(lit))
        title = "Each pair of terminals, before and after"
        sortable(
            title,
            "terminal_distances",
            columns,
            chosen,
            lambda row: memory.update(path=[row["from"], row["to"]]),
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
    mark=_mark,
    alone=_pickable,
    lead=_lead,
)
