"""One reduction, side by side with the original."""

from graphshed.ui.shell import ensure_frame

ensure_frame()

import streamlit as st

from graphshed.reporting.stops import Stops
from graphshed.ui import results
from graphshed.ui.algorithm_picker import explain_method, pick_method
from graphshed.ui.answer import Answer
from graphshed.ui.doubts import show_doubts, show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.linked import show_tables
from graphshed.ui.navigation import show_address
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.share import save_menu
from graphshed.ui.sketching import beside_editor
from graphshed.ui.stops import send_stops
from graphshed.ui.suggestions import Suggestion

state, work = session(), Work()
bar = st.container(horizontal=True, vertical_alignment="bottom", key="bar")
# Messages come and go inside one block, so that the drawing under them stays mounted.
messages = st.container(key="messages")
with messages:
    loaded = pick_graph(state, work, bar)
    view = state.view
    show_address(loaded)
    with st.sidebar, work.showing():
        pick_method(view, loaded, bar)
    save = bar.container(key="save")
    show_failure(state)
    show_doubts(state, loaded)
    unsuited = explain_method(view, loaded)

answer = Answer(state, loaded, work, is_due=not unsuited)
if not unsuited and view.sketch is None:
    results.draw_at_once(state, loaded, work)
with messages:
    study = None if unsuited else results.run_study(state, loaded, work)
with beside_editor(view.sketch):
    scene = results.show_drawing(state, loaded, study, work, st.sidebar.container())
stops = suggestion = None
if study is not None and scene is not None and answer.show_scores(study, scene):
    with st.container(key="plots", gap="xsmall"):
        results.show_plots(view, study, work)
    if answer.show_verdict(study):
        stops, suggestion = Stops(view, study, scene), Suggestion(view, study, answer.words)
        with save:
            save_menu(study, scene)
        with st.container(key="more", gap="xsmall"):
            results.show_more(view, study, work)
            show_tables(view.focus, study)
send_stops(answer.coming, stops)
if suggestion is not None:
    suggestion.improve(work)
if scene is not None:
    results.sharpen(state, loaded, scene, work)
