"""Hands the twin view the slider's stops, as they are worked out."""

import base64

import streamlit as st

from graphshed.analysis.previews import only_drops, stops_key, stops_of
from graphshed.analysis.study import Study
from graphshed.drawing.scene import Scene
from graphshed.drawing.viewport import CANVAS_LIMIT
from graphshed.server.load import is_idle
from graphshed.ui.components import send_later


def stops_name(found: Study | None, scene: Scene) -> str | None:
    """What the twin view knows them by, if it can show them at all."""
    if found is None or found.result.params.get("p") is None or scene.overlap or scene.as_world:
        return None
    fits = max(scene.graph.n, len(scene.ends)) <= CANVAS_LIMIT and found.reduction is found.result
    return str(hash(stops_key(found.result))) if fits and only_drops(found.result) else None


@st.fragment
def send_stops(found: Study, scene: Scene) -> None:
    """A fragment, which the twin view asks again until it has them all."""
    if (name := stops_name(found, scene)) is None:
        return
    asked = st.session_state.get("unseen_stops", {}).get("asked") or {}
    asked = asked if asked.get("name") == name else {}
    near = float(asked.get("near", found.result.params["p"]))
    done = dict(stops_of(found.loaded, found.result, near, is_idle).kept)
    new = {
        stop: base64.b64encode(done[stop]).decode()
        for stop in done.keys() - set(asked.get("have", ()))
    }
    send_later("stops", {"name": name, "kept": new}, asked=None)
