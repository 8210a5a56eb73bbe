"""How each algorithm works, one step at a time."""

from graphshed.ui.shell import ensure_frame

ensure_frame()

import streamlit as st

from graphshed.teaching.larger import playable_part
from graphshed.ui import text
from graphshed.ui.algorithm_picker import explain_objection, pick_parameters
from graphshed.ui.doubts import show_failure
from graphshed.ui.learning import pick_lesson, show_lesson
from graphshed.ui.navigation import show_address
from graphshed.ui.player import show_player
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.sketching import beside_editor
from graphshed.ui.views import offer_lecture

state, work = session(), Work()
with st.container(key="messages"):
    loaded = pick_lesson(state, work)
    view = state.view
    show_address(loaded)
    with work.showing():
        loaded, which_part = playable_part(loaded)
    if which_part:
        text.notice(which_part)
    with st.sidebar, work.showing():
        pick_parameters(view.method, loaded.graph)
        offer_lecture(view.method.entry.family)
    if not view.shows_example:
        show_failure(state)
    unsuited = explain_objection(loaded, view.method.entry)

with beside_editor(view.sketch), work.showing():
    if not unsuited:
        show_player(view, loaded, lesson=state.history.entry)
show_lesson(view.method.entry)
