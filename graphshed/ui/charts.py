"""Plots on a page, each with its caption and its CSV."""

from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.plots.plot import Plot, config, csv, figure
from graphshed.ui import text


def chart(plot: Plot, help: str | None = None, legend: bool = True, **more: Any) -> Any:
    with st.container(gap=None):
        with st.container(
            horizontal=True,
            wrap=False,
            horizontal_alignment="distribute",
            vertical_alignment="center",
        ):
            st.markdown(f"**{plot.title}**", help=help, width="content")
            st.download_button(
                "CSV",
                partial(csv, plot),
                f"{plot.key}.csv",
                "text/csv",
                key=f"csv_{plot.key}",
                help="Save the numbers. For an image, point at the plot and click the camera.",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
        alt = f"{plot.title}. {plot.caption}"
        more = {"key": f"plot_{plot.key}"} | more
        event = st.plotly_chart(figure(plot, legend=legend), config=config(plot), alt=alt, **more)
        text.quiet(plot.caption)
    return event


def cells(count: int, across: int = 2) -> list[DeltaGenerator]:
    """Places for `count` things, in rows."""
    return [cell for _ in range(0, count, across) for cell in st.columns(across, gap="medium")][
        :count
    ]
