"""The sketch editor, beside whatever follows its edits."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.frontend import assets
from graphshed.plots import palette
from graphshed.sources.sketch import MOST_EDGES, MOST_NODES, Sketch, can_sketch
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.components import mount_scripts
from graphshed.ui.widgets import button, send


def sketch_button(view: View, loaded: Loaded) -> None:
    if view.sketch:
        return
    is_small = can_sketch(loaded.graph)
    source, sketch = loaded.source, partial(Sketch.of, loaded, blank=not is_small)

    def start(view: View) -> View:
        method = view.method.with_algorithm(view.method.algorithm)
        if view.shows_example:  # the lesson goes on as it is, with a copy of its graph
            view = view.replace(lesson=replace(view.lesson, own_graph=True))
            method = method.starting_over(method.algorithm, method.values)
        return view.with_method(method).asking_for(source).replace(sketch=sketch())

    what = "Edit this graph" if is_small else "Draw a new graph"
    help = f"{what} by hand, up to {MOST_NODES} nodes and {MOST_EDGES} edges."
    button("Sketch", start, "sketch_start", help=help, type="tertiary", icon=":material/edit:")


def beside_editor(sketch: Sketch | None) -> DeltaGenerator:
    """Where the drawing goes. While the sketch has no edge, the page ends here."""
    if sketch is None:
        return st.container()
    key = f"sketch_{sketch.key}"

    def edited() -> None:
        if parts := st.session_state[key].get("parts"):
            send(partial(_with_edit, parts=parts))

    editor, rest = st.columns(2, gap="small")
    with editor:
        mount_scripts(
            "sketch",
            assets.SKETCH_SCRIPTS,
            assets.SKETCH_STYLES,
            {"parts": sketch.parts, "ink": palette.INKS, "most": [MOST_NODES, MOST_EDGES]},
            key,
            parts=edited,
            done=lambda: send(lambda view: view.replace(sketch=None)),
        )
    if not sketch.parts["e"]:
        with rest:
            text.notice("Add two nodes and join them. The result then follows each edit.")
        st.stop()
    return rest


def _with_edit(view: View, parts: dict[str, Any]) -> View:
    if view.sketch is None:
        return view
    sketch, source = view.sketch.edited(parts, view.wanted)
    view = view.with_method(view.method.after_edit(set(parts["n"])))
    return view.asking_for(source).replace(sketch=sketch)
