"""Open a graph, and check how it was read."""

import streamlit as st

from graphshed.drawing.building import single_scene
from graphshed.ui import text
from graphshed.ui.data.opening import open_graph
from graphshed.ui.data.overview import prepare, show_size
from graphshed.ui.data.reading import show_reading
from graphshed.ui.doubts import show_doubts, show_failure
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.progress import Work
from graphshed.ui.session import session
from graphshed.ui.shell import ensure_frame, script
from graphshed.ui.twin import twin_view

ensure_frame()
state, work = session(), Work()
if query := state.new_address("data"):
    state.follow_source(query)

with st.container(key="messages"):
    loaded = pick_graph(state, work, upload=False)
    state.write_address({})
    state.show_notices()
    show_failure(state, link=False)
    show_doubts(state, loaded, link=False)
with st.sidebar:
    prepare(state, loaded)
    st.page_link(script("explore"), label="Reduce this graph", icon=":material/arrow_forward:")

open_graph(state, work)
reading, drawing = st.columns([6, 5], gap="medium")
with reading:
    format = "not opened" if state.failure else loaded.reading.format
    text.sentence(f"{state.wanted.title} ({format})")
    show_reading(state, loaded)
    if not state.failure:
        show_size(loaded)
with drawing, work.showing((loaded.key, "layout")):
    scene = state.viewing.applied(single_scene(loaded.graph, state.viewing.look))
    twin_view(scene.with_side(0, title=loaded.source.title), key="preview")
