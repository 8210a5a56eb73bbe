"""Many algorithms and ratios at once, and a recommendation."""

import streamlit as st

from graphshed.state.sweep_settings import SweepSettings, first_algorithm, shared_choice
from graphshed.ui import text
from graphshed.ui.algorithm_picker import explain_objection
from graphshed.ui.compare import findings, recommendation, setup
from graphshed.ui.doubts import show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.shell import ensure_frame
from graphshed.ui.widgets import view_setting

ensure_frame()
state, work = session(), Work()
query = state.new_address("compare")
if query:
    state.follow_source(query)
    state.choice.read(query, state.notices, first_algorithm(query))
    family = state.choice.entry.family
    state.memory["sweep_settings"] = SweepSettings.read(family, query, state.notices)
from_explore = query is not None and not query.keys() & {"sweep", "algorithms", "low", "high"}

with st.container(key="messages"):
    loaded = pick_graph(state, work)
    with st.sidebar, work.showing():
        setup.pick_sweep(state, loaded, from_explore)
    settings = state.memory["sweep_settings"]
    state.write_address(shared_choice(state.choice).query() | settings.query())
    state.show_notices()
    show_failure(state)
    if explain_objection(state, loaded, state.choice.family.baseline):
        st.stop()

sweep = setup.current_sweep(state, loaded, settings)
controls = st.container()
with controls:
    setup.show_controls(state, sweep)
view = view_setting(
    st.segmented_control,
    "Show",
    "findings",
    "Curves",
    options=["Curves", "Leaderboard", "Recommend"],
    required=True,
    help="Curves: each score as the graph shrinks. Leaderboard: all methods at one value. "
    "Recommend: the best method at your value, and the smallest result that will do.",
)
with st.container(key=f"findings_{view}"):
    if not sweep.runs:
        text.quiet("Results appear here as the runs finish.")
    elif view == "Curves":
        findings.show_curves(state, sweep)
    elif view == "Leaderboard":
        findings.show_leaderboard(state, loaded, sweep, work)
    else:
        recommendation.show_recommendation(state, sweep)
with controls:
    setup.advance(state, sweep, work)
