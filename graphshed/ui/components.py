"""Our own parts of a page, which stay mounted from one run to the next."""

import functools
import importlib.util
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from graphs.layout.live import vis_file
from graphshed.frontend import assets


def mount(
    name: str, scripts: Sequence[str], styles: Sequence[str], data: Any, key: str = "", **hears: Any
) -> Any:
    """`hears` maps what the script can send to a function to call, or None."""
    component = st.components.v2.component(
        f"graphshed_{name}",
        js=assets.joined(*scripts),
        css=assets.joined(*styles) or None,
        isolate_styles=name != "plot",
    )
    calls: dict[str, Any] = {
        f"on_{what}_change": call or (lambda: None) for what, call in hears.items()
    }
    # Streamlit would import pandas to search a bare dictionary for tables.
    return component(key=key or name, data=(data,), **calls)


def libraries() -> dict[str, str]:
    """Where the browser can fetch the large scripts that pyvis and Plotly ship."""
    return {
        name: f"component/{declare_component(name, str(path.parent)).name}/{path.name}"
        for name, path in _library_files().items()
    }


@functools.cache
def _library_files() -> dict[str, Path]:
    plotly = importlib.util.find_spec("plotly")
    assert plotly is not None and plotly.origin is not None
    return {"vis": vis_file(), "Plotly": Path(plotly.origin).parent / "package_data/plotly.min.js"}


def send_later(topic: str, data: Any, **hears: Any) -> Any:
    """For the twin view, which is drawn before all that it can use is known."""
    return mount("later", ["later.js"], [], {"topic": topic, **data}, f"unseen_{topic}", **hears)
