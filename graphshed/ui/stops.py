"""Hands the browser the slider's stops, as they are worked out. See frontend/following.js."""

import time

import streamlit as st

from graphshed.frontend.messages import Coming, Drawn, StopsWanted
from graphshed.reporting.stops import STOPS, Stops
from graphshed.server.errands import run_errands
from graphshed.server.load import is_crowded
from graphshed.ui.components import mount_module
from graphshed.ui.session import session
from graphshed.ui.widgets import redraw_if_changed

_KEY = "unseen_stops"
_PATIENCE_SECONDS = 0.3  # for the thumb's own stop, which saves the browser from asking again


@st.fragment
def send_stops(coming: Coming, stops: Stops | None) -> None:
    """Ends a run. It is a fragment, which the browser asks again until it has all that it wants."""
    redraw_if_changed()
    sent = Drawn(place=coming["place"], answers="", number=0, stops=None)
    if stops is not None and (p := coming["place"]["p"]) is not None:
        sent["answers"] = name = coming["answers"]
        wanted: StopsWanted | None = st.session_state.get(_KEY, {}).get("wanted")
        if wanted and wanted["name"] == name:
            run_errands(id(session()), stops.errands(wanted))
            _await_thumb(stops, wanted)
            sent["number"], sent["stops"] = wanted["number"], stops.done(wanted)
        elif not is_crowded():
            run_errands(id(session()), stops.errands(_at_first(name, round(p * STOPS))))
    mount_module("following", "receive", sent, _KEY, wanted=None)


def _at_first(name: str, near: int) -> StopsWanted:
    """The pictures, which cost little. Answers wait until a browser asks for them."""
    return StopsWanted(
        name=name, number=0, near=near, isResting=False, isAhead=False, kept=[], answers=[]
    )


def _await_thumb(stops: Stops, wanted: StopsWanted) -> None:
    until = time.monotonic() + _PATIENCE_SECONDS * wanted["isResting"]
    while not stops.has_answer(wanted["near"]) and time.monotonic() < until:
        time.sleep(0.01)
