"""The twin view on a page."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from graphs.layout.live import vis_library
from graphshed import assets
from graphshed.drawing.payload import payload
from graphshed.drawing.scene import Scene
from graphshed.ui.session import session

Clicked = Callable[[Mapping[str, int]], object]


def load_vis_network() -> None:
    """In a component of its own, which never changes and so is sent only once."""
    library = f"{vis_library()}\nexport default function () {{}}"
    st.components.v2.component("graphshed_vis", js=library)(key="vis")


@st.fragment
def twin_view(
    scene: Scene, key: str = "twin", clicked: Clicked | None = None, picking: str = ""
) -> None:
    """A fragment, so that zooming in a large graph redraws the picture and nothing else.

    With `picking`, which says what for, a click on a node goes to `clicked` and does not select it.
    """
    component = st.components.v2.component(
        "graphshed_twin",
        js=assets.joined(*assets.TWIN_SCRIPTS, "twin_component.js"),
        css=assets.joined(*assets.TWIN_STYLES),
    )
    viewing = session().viewing
    if viewing.hear(st.session_state.get(key, {}).get("told"), scene):
        st.rerun()
    result: Any = component(
        key=key,
        data=payload(scene, viewing) | {"picking": picking},
        on_told_change=lambda: None,
        on_clicked_change=lambda: None,
    )
    if scene.look.get("view") == "physics":
        load_vis_network()
    if result.clicked and clicked is not None:
        clicked(result.clicked)
        st.rerun()
