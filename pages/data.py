"""Open a graph, and check how it was read."""

from graphshed.ui.shell import ensure_frame

ensure_frame()

import streamlit as st

from graphshed.drawing.building import single_scene
from graphshed.ui import text
from graphshed.ui.data.form import COLUMNS, preview_of, show_outcome
from graphshed.ui.data.opening import open_graph
from graphshed.ui.data.overview import pick_meaning, prepare, show_size
from graphshed.ui.data.reading import show_reading
from graphshed.ui.doubts import show_doubts, show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.navigation import script, show_address
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.twin import twin_view
from sample_graphs.built_in import SAMPLES

state, work = session(), Work()
with st.container(key="messages"):
    loaded = pick_graph(state, work)
    view = state.view
    show_address(loaded)
    show_failure(state)
    show_doubts(state, loaded)
if not view.is_asking:
    with st.sidebar:
        prepare(loaded)
        st.page_link(script("explore"), label="Reduce this graph", icon=":material/arrow_forward:")

open_graph(view, work)
form, outcome = st.columns(COLUMNS, gap="medium")
with form, work.showing():
    if view.wanted.sample in SAMPLES:
        text.sentence(f"{view.wanted.title} ({loaded.reading.format})")
        pick_meaning(loaded)
    else:
        seen = preview_of(view)
        text.sentence(f"{view.wanted.title} ({seen.format or 'not opened'})")
        show_reading(state, seen)
    if not view.opening:
        show_size(loaded)
with outcome, work.showing((loaded.key, "layout")):
    if view.is_asking:
        show_outcome(state, preview_of(view))
    else:
        scene = view.focus.with_moves(single_scene(loaded.graph, view.look))
        twin_view(scene.with_side(0, title=loaded.source.title), key="preview")
