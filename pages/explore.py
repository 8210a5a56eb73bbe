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
from graphshed.ui.offers import Offers, offer_better
from graphshed.ui.session import session
from graphshed.ui.shell import ensure_frame
from graphshed.ui.sketching import beside_editor
from graphshed.ui.working import Work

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
    study = None if unsuited else results.run_study(state, loaded, work)

with beside_editor(state, state.choice):
    scene = results.show_drawing(state, loaded, study, work, st.sidebar.container())
if study is not None and scene is not None and results.show_verdict(state, study, scene, work):
    with st.container():
        offers = Offers(st.container(horizontal=True, vertical_alignment="center", key="ignored"))
        results.show_notes(state, study, offers)
    results.show_plots(state, study, work)
    results.show_more(study, work)
    show_tables(state.viewing, study)
    offer_better(state, study, work, offers)
