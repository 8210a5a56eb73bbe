"""Hands the twin view the slider's stops, as they are worked out."""

import base64

import streamlit as st

from graphshed.analysis.previews import only_drops, stops_key, stops_of
from graphshed.analysis.study import Study
from graphshed.drawing.scene import Scene
from graphshed.drawing.viewport import CANVAS_LIMIT
from graphshed.server.load import is_idle
from graphshed.ui.components import send_later
from graphshed.ui.widgets import redraw_if_changed


def stops_name(study: Study | None, scene: Scene) -> str | None:
    """What the twin view knows them by, if it can show them at all."""
    if study is None or study.result.params.get("p") is None or scene.overlap or scene.as_world:
        return None
    fits = max(scene.graph.n, len(scene.ends)) <= CANVAS_LIMIT and study.reduction is study.result
    return str(hash(stops_key(study.result))) if fits and only_drops(study.result) else None


@st.fragment
def send_stops(study: Study, scene: Scene) -> None:
    """A fragment, which the twin view asks again until it has them all."""
    redraw_if_changed()
    if (name := stops_name(study, scene)) is None:
        return
    asked = st.session_state.get("unseen_stops", {}).get("asked") or {}
    asked = asked if asked.get("name") == name else {}
    near = float(asked.get("near", study.result.params["p"]))
    done = dict(stops_of(study.loaded, study.result, near, is_idle).kept)
    new = {
        stop: base64.b64encode(done[stop]).decode()
        for stop in done.keys() - set(asked.get("have", ()))
    }
    send_later("stops", {"name": name, "kept": new}, asked=None)
