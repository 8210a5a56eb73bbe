"""The twin view on a page."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from graphshed.drawing.look import SETTINGS
from graphshed.drawing.payload import payload
from graphshed.drawing.scene import Scene
from graphshed.frontend import assets
from graphshed.reporting.file_names import file_stem
from graphshed.state.view import View
from graphshed.ui.components import module_address, mount_scripts
from graphshed.ui.session import session
from graphshed.ui.widgets import redraw_if_changed, send

Clicked = Callable[[View, Mapping[str, int]], View]


@st.fragment
def twin_view(scene: Scene, key: str = "twin", clicked: Clicked | None = None, **more: Any) -> None:
    """A fragment, so that zooming in a large graph redraws the picture and nothing else.

    The browser shows a change at once. It numbers each event, and ignores replies that are older
    than its latest. `more` goes to static/twin.js. With `picking`, which says what for, a click on
    a node goes to `clicked` and does not select it.
    """
    redraw_if_changed()
    event, state = st.session_state.get(key, {}).get("told"), session()
    if event and event["turn"] > state.twin_turn:
        state.twin_turn = event["turn"]
        state.update(lambda view: _after(view, event, scene))
        if event.get("look") or "moved" in event or "select" in event:
            st.rerun()
    scripts = (*assets.TWIN_SCRIPTS, "twin_component.js")
    data = payload(scene, state.view.focus, state.twin_turn) | more
    data["fileStem"] = state.file_stem() if len(scene.sides) > 1 else file_stem(state.view.source)
    data["visit"], data["writesZoom"] = state.history.arrivals, state.view.page == "explore"
    data["matrixModule"] = module_address("matrix.js")
    sent = mount_scripts(
        "twin", scripts, assets.TWIN_STYLES, data, key, told=None, clicked=None, set=None
    )
    if sent.clicked and "neighbourhood" in sent.clicked:
        label = scene.graph.labels[sent.clicked["neighbourhood"]]
        send(lambda view: view.with_filters(neighbourhood=label, hops=1).selecting())
        st.rerun()
    if sent.clicked and clicked is not None:
        send(lambda view: clicked(view, sent.clicked))
        st.rerun()
    if sent.set:
        send(lambda view: view.with_values(**dict([sent.set])))
        st.rerun()


def _after(view: View, event: Mapping[str, Any], scene: Scene) -> View:
    look = event.get("look", {})
    view = view.with_look(
        {each.name: str(look[each.name]) for each in SETTINGS if each.name in look}
    )
    return view.replace(focus=view.focus.after(event, scene)) if event["key"] == scene.key else view
