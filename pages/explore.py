"""One reduction, side by side with the original."""

import streamlit as st

from graphshed.ui import results, text
from graphshed.ui.algorithm_picker import (
    applies,
    explain_objection,
    pick_algorithm,
    pick_parameters,
)
from graphshed.ui.doubts import show_doubts, show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.linked import show_tables
from graphshed.ui.previews import send_stops
from graphshed.ui.progress import Work
from graphshed.ui.scorecard import Verdict
from graphshed.ui.session import session
from graphshed.ui.shell import ensure_frame
from graphshed.ui.sketching import beside_editor
from graphshed.ui.suggestions import Offers, offer_better

ensure_frame()
state, work = session(), Work()
if query := state.new_address("explore"):
    state.follow_source(query)
    state.choice.read(query, state.notices)

with st.sidebar:
    text.quiet("See what a graph loses when you make it smaller.")

# Messages come and go inside one block, so that the drawing under them stays mounted.
messages = st.container(key="messages")
with messages:
    loaded = pick_graph(state, work, sketch=True)
    with st.sidebar, work.showing():
        pick_algorithm(state.choice, lambda entry: applies(entry, loaded.graph))
        pick_parameters(state.choice, loaded.graph)
    state.write_address(state.choice.query())
    state.show_notices()
    show_failure(state)
    show_doubts(state, loaded)
    unsuited = explain_objection(state, loaded, state.choice.entry)

if not unsuited and state.sketch is None:
    results.draw_at_once(state, loaded, work)
with messages:
    study = None if unsuited else results.run_study(state, loaded, work)
with beside_editor(state, state.choice):
    scene = results.show_drawing(state, loaded, study, work, st.sidebar.container())
if study is not None and scene is not None:
    verdict = Verdict(state, study, scene, work)
    notes = st.container()
    offers = Offers(notes.container(horizontal=True, vertical_alignment="center", key="ignored"))
    if verdict.show_first():
        results.show_plots(state, study, work)
        if verdict.show_rest():
            with notes:
                results.show_notes(state, study, offers)
            results.show_more(study, work)
            show_tables(state.viewing, study)
            send_stops(study, scene)
            offer_better(state, study, work, offers)
if scene is not None:
    results.sharpen(state, loaded, scene, work)
