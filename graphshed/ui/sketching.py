"""The sketch editor, beside whatever follows its edits."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.frontend import assets
from graphshed.plots import palette
from graphshed.sources.sketch import MOST_EDGES, MOST_NODES, Sketch, can_sketch
from graphshed.sources.source import Loaded
from graphshed.state.method import Choice
from graphshed.ui import text
from graphshed.ui.components import mount
from graphshed.ui.session import Session


def sketch_button(
    state: Session, loaded: Loaded, started: Callable[[], object] | None = None
) -> None:
    """`started` is called once the sketch has begun."""
    if state.sketch and not state.sketch.is_of(state.wanted):
        state.sketch = None
    if state.sketch:
        return
    is_small = can_sketch(loaded.graph)

    def start() -> None:
        state.wanted, state.sketch = loaded.source, Sketch.of(loaded, blank=not is_small)
        state.choice.is_chosen = True
        if started:
            started()

    help = (
        f"Add and remove nodes and edges by hand, up to {MOST_NODES} nodes and {MOST_EDGES} edges."
    )
    label = "Sketch on this graph" if is_small else "Sketch a new graph"
    st.button(label, "sketch_start", help, start, type="tertiary", icon=":material/edit:")


def beside_editor(state: Session, *choices: Choice) -> DeltaGenerator:
    """Where the drawing goes. While the sketch has no edge, the page ends here."""
    if (sketch := state.sketch) is None:
        return st.container()

    def edited() -> None:
        if parts := st.session_state[f"sketch_{sketch.key}"].get("parts"):
            state.want(sketch.edited(parts, state.wanted))
            state.notices.clear()
            for choice in choices:
                choice.keep_to(set(parts["n"]))

    editor, rest = st.columns(2, gap="small")
    with editor:
        data = {"parts": sketch.parts, "ink": palette.INKS, "most": [MOST_NODES, MOST_EDGES]}
        hears: dict[str, Any] = {"parts": edited, "done": lambda: setattr(state, "sketch", None)}
        mount(
            "sketch",
            assets.SKETCH_SCRIPTS,
            assets.SKETCH_STYLES,
            data,
            f"sketch_{sketch.key}",
            **hears,
        )
    if not sketch.parts["e"]:
        with rest:
            text.notice("Add two nodes and join them. The result then follows each edit.")
        st.stop()
    return rest
