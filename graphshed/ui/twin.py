"""The twin view on a page."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from graphshed.drawing.payload import payload
from graphshed.drawing.scene import Scene
from graphshed.frontend import assets
from graphshed.ui.components import mount
from graphshed.ui.session import session

Clicked = Callable[[Mapping[str, int]], object]


@st.fragment
def twin_view(scene: Scene, key: str = "twin", clicked: Clicked | None = None, **more: Any) -> None:
    """A fragment, so that zooming in a large graph redraws the picture and nothing else.

    `more` goes to static/twin.js. With `picking`, which says what for, a click on a node goes to
    `clicked` and does not select it.
    """
    state = session()
    if state.viewing.hear(st.session_state.get(key, {}).get("told"), scene):
        st.rerun()
    scripts, data = (
        (*assets.TWIN_SCRIPTS, "twin_component.js"),
        payload(scene, state.viewing) | more,
    )
    result = mount(
        "twin", scripts, assets.TWIN_STYLES, data, key, told=None, clicked=None, set=None
    )
    if result.clicked and clicked is not None:
        clicked(result.clicked)
        st.rerun()
    if result.set:
        state.choice.set(*result.set)
        st.rerun()
