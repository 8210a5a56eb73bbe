"""How each algorithm works, one step at a time."""

import streamlit as st

from graphshed.ui.algorithm_picker import explain_objection, pick_parameters
from graphshed.ui.doubts import show_failure
from graphshed.ui.learning import Learning, pick_lesson, show_lesson
from graphshed.ui.player import show_player
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.shell import ensure_frame
from graphshed.ui.sketching import beside_editor

ensure_frame()
state, work = session(), Work()
learning = state.memory.setdefault("learning", Learning())
if query := state.new_address("learn"):
    learning.follow(state, query)

with st.container(key="messages"):
    loaded = pick_lesson(state, learning, work)
    with st.sidebar, work.showing():
        pick_parameters(learning.choice, loaded.graph)
    # The player keeps its own step in the address.
    step = {"step": st.query_params["step"]} if "step" in st.query_params else {}
    state.write_address(learning.choice.query() | step, loaded)
    state.show_notices()
    if learning.own_graph:
        show_failure(state)
    unsuited = explain_objection(state, loaded, learning.choice.entry)

with beside_editor(state, learning.choice), work.showing():
    if not unsuited:
        show_player(loaded, learning.choice, learning.step)
show_lesson(learning.choice)
