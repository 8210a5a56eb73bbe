"""Presenting saved views. frontend/present.js is the other half."""

import streamlit as st

from graphshed.frontend.messages import SlideStops
from graphshed.state.project import Project
from graphshed.teaching import slides
from graphshed.ui.components import module_address, mount_module
from graphshed.ui.progress import Work
from graphshed.ui.session import session

_SECONDS = 5  # for one slide's stops, during which the page answers nothing else


def present(project: Project) -> None:
    state = session()
    state.presented, state.slides = project, []


def show_deck() -> None:
    """All the slides go to the browser at once, so that it never waits between them."""
    state = session()
    if (project := state.presented) is None:
        return
    if not state.slides:
        state.presented = None  # a visitor who moves on meanwhile has changed their mind
        with Work("deck_progress").showing():
            state.slides, state.presented = slides.slides_of(project.views), project
    if not state.slides:
        return

    def close() -> None:
        state.presented, state.slides = None, []

    sent = slides.deck(project.title, state.slides, module_address("matrix.js"))
    mount_module("present", "present", sent, "deck", closed=close)
    _send_stops()


@st.fragment
def _send_stops() -> None:
    state, sent = session(), None
    place = st.session_state.get("unseen_slide_stops", {}).get("asked")
    if state.presented and place in range(len(state.slides)):
        stops = slides.stops_of(state.presented.views[place], state.slides[place], _SECONDS)
        sent = SlideStops(place=place, stops=slides.packed(stops))
    mount_module("present", "stops", sent, "unseen_slide_stops", asked=None)
