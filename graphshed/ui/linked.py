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
from graphshed.drawing.viewing import Viewing
from graphshed.plots.plot import Plot
from graphshed.reporting.tables import Columns, as_csv, edge_table, node_table
from graphshed.ui import text
from graphshed.ui.charts import Point, chart

_MOST_ROWS = 30_000
_MOST_RINGS = 300


def linked_chart(viewing: Viewing, graph: Graph, plot: Plot) -> None:
    if plot.of_nodes is None:
        chart(plot)
        return
    ids, x, y = plot.of_nodes
    selected = viewing.selected_nodes(graph) or [
        graph.index.get(end, -1) for end in viewing.edge or ()
    ]
    at = np.flatnonzero(np.isin(ids, selected))[:_MOST_RINGS]

    def clicked(point: Point) -> None:
        viewing.select(graph.labels[np.asarray(plot.series[0].nodes)[point["index"]]])

    ringed = replace(plot, ringed=list(zip(x[at].tolist(), y[at].tolist(), strict=True)))
    chart(ringed, clicked=clicked)


def show_tables(viewing: Viewing, found: Study) -> None:
    section = st.expander("Nodes and edges, as tables", key="tables", on_change="rerun")
    if not section.open:
        return
    with section:
        nodes = node_table(found.reduction, found.profiles)
        chosen = among(nodes["node"], viewing.nodes)
        sortable(
            "Nodes, worst hit first",
            "nodes",
            nodes,
            chosen,
            lambda row: viewing.select(row["node"]),
        )

        edges, title = edge_table(found.reduction), "Edges"
        ends = edges["source"], edges["target"]
        touching = among(ends[0], viewing.nodes) | among(ends[1], viewing.nodes)
        chosen = among(ends[0], (viewing.edge or ())[:1]) & among(ends[1], (viewing.edge or ())[1:])

        def pick(row: dict[str, Any]) -> None:
            viewing.select(edge=(row["source"], row["target"]))

        title += ", with the selected node's first" * bool(touching.any())
        sortable(title, "edges", edges, chosen, pick, touching)


def among(column: Any, labels: tuple[str, ...]) -> Mask:
    import pandas as pd

    return pd.Index(column, dtype=object).isin(labels)


def sortable(
    title: str,
    name: str,
    columns: Columns,
    chosen: Mask,
    pick: Callable[[dict[str, Any]], object],
    first: Mask | None = None,
) -> None:
    """Rows that were `chosen` elsewhere come to the top, since the table cannot be scrolled."""
    import pandas as pd

    key, memory = f"table_{name}", st.session_state
    rows = memory.pop(f"{key}_rows", None)  # a row that was just clicked must stay where it is
    if rows is None or len(rows) != min(len(chosen), _MOST_ROWS):
        rows = np.argsort(~(chosen if first is None else chosen | first), kind="stable")[
            :_MOST_ROWS
        ]
    frame = pd.DataFrame({heading: column[rows] for heading, column in columns.items()})

    def clicked() -> None:
        if (picked := memory[key]["selection"]["rows"]) and not chosen[rows[picked[0]]]:
            memory[f"{key}_rows"] = rows
            pick(frame.iloc[picked[0]].to_dict())

    memory[key] = {"selection": {"rows": np.flatnonzero(chosen[rows])[:1].tolist()}}
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        st.markdown(f"**{title}**", width="content")
        st.download_button(
            "CSV",
            partial(as_csv, columns),
            f"{name}.csv",
            "text/csv",
            key=f"csv_{key}",
            help="Save the whole table.",
            on_click="ignore",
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
