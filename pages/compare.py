"""Which method hurts this graph least, and the papers' experiments."""

from graphshed.ui.shell import ensure_frame

ensure_frame()

import streamlit as st

from graphshed.state.view import ALL_EXPERIMENTS
from graphshed.ui.algorithm_picker import explain_objection, pick_family
from graphshed.ui.compare.answer import show_answer
from graphshed.ui.compare.papers import show_papers
from graphshed.ui.compare.question import question_of
from graphshed.ui.compare.running import bench_of
from graphshed.ui.compare.setup import pick_comparison
from graphshed.ui.doubts import show_failure
from graphshed.ui.families import PANELS
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.navigation import show_address
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.widgets import button

state, work = session(), Work()
is_paper = bool(state.view.experiment)  # which has a graph of its own, so ours stays in the sidebar
bar = None if is_paper else st.container(horizontal=True, vertical_alignment="bottom", key="bar")
with st.container(key="messages"):
    loaded = pick_graph(state, work, bar)
    view, question = state.view, None
    show_address(loaded)
    show_failure(state)
    has_more = is_paper or view.results.all or PANELS[view.sweep.family].needs_settings
    st.set_page_config(initial_sidebar_state="auto" if has_more else "collapsed")
    if bar:
        with bar.container(key="family_list"):
            pick_family(view.method)
        with work.showing():
            question, task = question_of(view, loaded)
            with st.sidebar:
                pick_comparison(view, loaded, question, task, bar)
        if explain_objection(loaded, view.method.family.baseline):
            question = None
with (bar or st.sidebar).container(key="papers"):
    button(
        "Back to the comparison" if is_paper else "Reproduce a paper",
        lambda now: now.replace(experiment="" if is_paper else ALL_EXPERIMENTS),
        icon=":material/arrow_back:" if is_paper else ":material/science:",
        width="stretch",
    )
if not bar:
    show_papers(state, loaded, work)
elif question:
    show_answer(state, bench_of(state, loaded), question, work, bar.container(key="save"))
