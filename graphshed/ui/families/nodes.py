"""Choosing what to group by, and who is in each group."""

from collections.abc import Collection

import numpy as np
from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphshed.analysis.study import Study
from graphshed.state.method import Method
from graphshed.state.view import View
from graphshed.ui.families.panels import Panels
from graphshed.ui.linked import among, sortable
from graphshed.ui.widgets import parameter_widget, select


def _controls(
    method: Method, graph: Graph, without: Collection[str], budget: DeltaGenerator
) -> Collection[str]:
    named = {each.name: each for each in method.entry.parameters}
    if "by" not in named:
        shown = named.keys() & {"rank"}
    elif without:  # on Compare, whose axis sets k
        return ("by", "k")
    else:
        by = method.get("by")

        def put(view: View, name: str) -> View:
            return view.with_values(by=name or None)

        titles = {"": "Community"} | {name: name for name in (*graph.attributes, by) if name}
        with budget:
            select(named["by"].title, "group_by", titles, by or "", put, help=named["by"].help)
        shown = set() if by else {"k"} if method.get("k") else {"k", "resolution"}
    for name in sorted(shown):
        parameter_widget(method, named[name])
    return ("by", "resolution", "k", "rank")


def _members(view: View, study: Study) -> None:
    if (summary := study.reduction.summary) is None:
        return
    graph = study.reduction.original
    order = np.lexsort((-graph.degrees, summary.groups))
    groups = np.array(study.reduction.reduced.labels, object)[summary.groups[order]]
    columns = {"node": np.array(graph.labels, object)[order], "group": groups}
    chosen = among(columns["node"], view.focus.nodes)
    sortable(
        "Who is in each group",
        "membership",
        columns,
        chosen,
        lambda view, row: view.selecting(row["node"]),
    )


PANELS = Panels("nodes", controls=_controls, table=_members)
