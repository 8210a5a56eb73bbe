"""Open a graph, and check how it was read."""

import streamlit as st

from graphshed.drawing.building import single_scene
from graphshed.ui import text
from graphshed.ui.data.opening import open_graph
from graphshed.ui.data.overview import prepare, show_size
from graphshed.ui.data.reading import show_reading
from graphshed.ui.doubts import show_doubts, show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.navigation import script, show_address
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.shell import ensure_frame
from graphshed.ui.twin import twin_view

ensure_frame()
state, work = session(), Work()
with st.container(key="messages"):
    loaded = pick_graph(state, work)
    view = state.view
    show_address(loaded)
    show_failure(state)
    show_doubts(state, loaded)
with st.sidebar:
    prepare(loaded)
    st.page_link(script("explore"), label="Reduce this graph", icon=":material/arrow_forward:")

open_graph(view, work)
reading, drawing = st.columns([6, 5], gap="medium")
with reading:
    format = "not opened" if state.failure else loaded.reading.format
    text.sentence(f"{view.wanted.title} ({format})")
    show_reading(state, loaded)
    if not state.failure:
        show_size(loaded)
with drawing, work.showing((loaded.key, "layout")):
    scene = view.focus.with_moves(single_scene(loaded.graph, view.look))
    twin_view(scene.with_side(0, title=loaded.source.title), key="preview")
