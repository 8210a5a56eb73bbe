"""Many algorithms and ratios at once, and a recommendation."""

from graphshed.ui.shell import ensure_frame

ensure_frame()

import streamlit as st

from graphshed.ui import text
from graphshed.ui.algorithm_picker import explain_objection
from graphshed.ui.compare import findings, own, recommendation, setup
from graphshed.ui.doubts import show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.navigation import show_address
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.widgets import bound

state, work = session(), Work()
with st.container(key="messages"):
    loaded = pick_graph(state, work)
    view = state.view
    show_address(loaded)
    entrants = own.Entrants()
    with work.showing():
        entrants = own.entrants_of(view, loaded)
    with st.sidebar, work.showing():
        setup.pick_sweep(view, loaded, entrants)
    show_failure(state)
    if explain_objection(loaded, view.method.family.baseline):
        st.stop()

running = setup.current_sweep(state, loaded, entrants)
with st.container(key="standings"):
    own.show_standings(running.sweep, entrants)
controls = st.container()
with controls:
    setup.show_controls(running)
bound(
    st.segmented_control,
    "Show",
    "findings",
    view.findings.tab,
    lambda view, tab: view.with_findings(tab=tab),
    options=["Curves", "Leaderboard", "Recommend"],
    required=True,
    help="Curves: each score as the graph shrinks. Leaderboard: all methods at one value. "
    "Recommend: the best method at your value, and the smallest result that will do.",
)
with st.container(key=f"tab_{view.findings.tab}"):
    if not running.sweep.runs:
        text.quiet("Results appear here as the runs finish.")
    elif view.findings.tab == "Curves":
        findings.show_curves(running.sweep)
    elif view.findings.tab == "Leaderboard":
        findings.show_leaderboard(view, loaded, running, work)
    else:
        recommendation.show_recommendation(view, running.sweep)
with controls:
    setup.advance(running, work)
