"""Plots and tables whose selection is the drawing's."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from graphs import Graph
from graphs.runtime.arrays import Mask
from graphshed.analysis.study import Study
from graphshed.drawing.focus import Focus
from graphshed.plots.plot import Plot
from graphshed.reporting.tables import Columns, as_csv, node_table
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.charts import Point, chart
from graphshed.ui.session import session
from graphshed.ui.widgets import download, send

_MOST_ROWS = 30_000
_MOST_RINGS = 300


def linked_chart(focus: Focus, graph: Graph, plot: Plot) -> None:
    if plot.of_nodes is None:
        chart(plot)
        return
    ids, x, y = plot.of_nodes
    selected = focus.selected_nodes(graph) or [graph.index.get(end, -1) for end in focus.edge or ()]
    at = np.flatnonzero(np.isin(ids, selected))[:_MOST_RINGS]

    def clicked(point: Point) -> None:
        label = graph.labels[np.asarray(plot.series[0].nodes)[point["index"]]]
        send(lambda view: view.selecting(label))

    ringed = replace(plot, ringed=list(zip(x[at].tolist(), y[at].tolist(), strict=True)))
    chart(ringed, clicked=clicked)


def show_tables(focus: Focus, study: Study) -> None:
    section = st.expander("The worst-hit nodes, as a table", key="tables", on_change="rerun")
    if not section.open:
        return
    with section:
        nodes = node_table(study.reduction, study.profiles)
        chosen = among(nodes["node"], focus.nodes)
        sortable(
            "Nodes, worst hit first",
            "nodes",
            nodes,
            chosen,
            lambda view, row: view.selecting(row["node"]),
        )


def among(column: Any, labels: tuple[str, ...]) -> Mask:
    import pandas as pd

    return pd.Index(column, dtype=object).isin(labels)


def sortable(
    title: str,
    name: str,
    columns: Columns,
    chosen: Mask,
    pick: Callable[[View, dict[str, Any]], View],
) -> None:
    """Rows that were `chosen` elsewhere come to the top, since the table cannot be scrolled."""
    import pandas as pd

    key, held = f"table_{name}", st.session_state
    rows = held.pop(f"{key}_rows", None)  # a row that was just clicked must stay where it is
    if rows is None or len(rows) != min(len(chosen), _MOST_ROWS):
        rows = np.argsort(~chosen, kind="stable")[:_MOST_ROWS]
    frame = pd.DataFrame({heading: column[rows] for heading, column in columns.items()})

    def clicked() -> None:
        if (picked := held[key]["selection"]["rows"]) and not chosen[rows[picked[0]]]:
            held[f"{key}_rows"] = rows
            send(lambda view: pick(view, frame.iloc[picked[0]].to_dict()))

    held[key] = {"selection": {"rows": np.flatnonzero(chosen[rows])[:1].tolist()}}
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        st.markdown(f"**{title}**", width="content")
        download(
            "CSV",
            partial(as_csv, columns),
            f"{session().file_stem(name)}.csv",
            key=f"csv_{key}",
            help="Save the whole table.",
            type="tertiary",
            icon=":material/download:",
        )
    config = {
        heading: st.column_config.NumberColumn(format="%.4g")
        for heading, column in columns.items()
        if column.dtype.kind == "f" and (column % 1 > 0).any() and np.nanmax(np.abs(column)) < 1e4
    }
    st.dataframe(
        frame,
        key=key,
        height=min(38 + 35 * len(frame), 320),
        hide_index=True,
        column_config=config,
        on_select=clicked,
        selection_mode="single-row",
        placeholder="",
    )
    if len(chosen) > _MOST_ROWS:
        text.quiet(f"The first {_MOST_ROWS:,} of {len(chosen):,} rows. The CSV has them all.")
