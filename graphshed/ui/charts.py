"""Plots on a page, each with its caption and its CSV."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.plots.plot import Plot, chart_of, config, csv
from graphshed.ui.components import mount_scripts
from graphshed.ui.session import session

# A clicked point: its x and y, the name of its series, and its index there.
Point = Mapping[str, Any]


def chart(
    plot: Plot,
    help: str | None = None,
    legend: bool = True,
    clicked: Callable[[Point], object] | None = None,
) -> Point | None:
    """Returns the point that was just clicked. `clicked` gets it before the page is drawn."""
    state, key = session(), f"plot_{plot.key}"
    name = state.file_stem(plot.key)

    def on_click() -> None:
        if clicked and (point := st.session_state[key].get("clicked")):
            clicked(point)

    data = {
        **chart_of(plot, legend),
        "place": state.place if state.view.page == "explore" else None,
        "name": name,
        "help": help,
        "isClickable": clicked is not None,
        "csv": csv(plot).decode(),
        "config": config(name),
    }
    return mount_scripts(
        "plot", ("dom.js", "plotting.js", "plot_component.js"), (), data, key, clicked=on_click
    ).clicked


def cells(count: int, across: int = 2) -> list[DeltaGenerator]:
    """Places for `count` things, in rows."""
    return [cell for _ in range(0, count, across) for cell in st.columns(across, gap="medium")][
        :count
    ]
