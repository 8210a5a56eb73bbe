"""The twin view on a page."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from graphshed import assets
from graphshed.drawing.payload import payload, requested_view
from graphshed.drawing.scene import Scene

Clicked = Callable[[Mapping[str, int]], object]


@st.fragment
def twin_view(
    scene: Scene, key: str = "twin", clicked: Clicked | None = None, picking: bool = False
) -> None:
    """A fragment, so that zooming in a large graph redraws the picture and nothing else.

    With `picking`, a click on a node goes to `clicked` and does not select it.
    """
    component = st.components.v2.component(
        "graphshed_twin",
        js=assets.joined(*assets.TWIN_SCRIPTS, "twin_component.js"),
        css=assets.joined(*assets.TWIN_STYLES),
    )
    view = requested_view(scene, st.session_state.get(key, {}).get("view"))
    result: Any = component(
        key=key,
        data=payload(scene, view) | {"picking": picking},
        on_view_change=lambda: None,
        on_clicked_change=lambda: None,
    )
    if result.clicked and clicked is not None:
        clicked(result.clicked)
        st.rerun()
