"""Our own parts of a page, which stay mounted from one run to the next."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from graphs.layout.live import vis_library
from graphshed import assets


def mount(
    name: str, scripts: Sequence[str], styles: Sequence[str], data: Any, key: str = "", **hears: Any
) -> Any:
    """`hears` maps what the script can send to a function to call, or None."""
    component = st.components.v2.component(
        f"graphshed_{name}", js=assets.joined(*scripts), css=assets.joined(*styles) or None
    )
    calls: dict[str, Any] = {
        f"on_{what}_change": call or (lambda: None) for what, call in hears.items()
    }
    return component(key=key or name, data=data, **calls)


def load_vis_network(key: str = "vis") -> None:
    """In a component of its own, which never changes and so is sent only once."""
    library = f"{vis_library()}\nexport default function () {{}}"
    st.components.v2.component("graphshed_vis", js=library)(key=f"unseen_{key}")


def send_later(topic: str, data: Any, **hears: Any) -> Any:
    """For the twin view, which is drawn before all that it can use is known."""
    return mount("later", ["later.js"], [], {"topic": topic, **data}, f"unseen_{topic}", **hears)
