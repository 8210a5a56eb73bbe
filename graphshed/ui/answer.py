"""Above the pictures on Explore: the sentence, the scorecard and a suggestion."""

from contextlib import AbstractContextManager

import streamlit as st

from graphshed.analysis.study import Study
from graphshed.drawing.look import WHERE_LOST
from graphshed.drawing.scene import Scene
from graphshed.frontend.messages import Coming, Place, Scorecard, Verdict
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.stops import answers_name, place_of
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import Loaded
from graphshed.ui.components import mount_module
from graphshed.ui.progress import Work
from graphshed.ui.results import work_key
from graphshed.ui.session import Session
from graphshed.ui.widgets import send

_LATE = 1000  # edges, up to which the whole scorecard takes about a tenth of a second at most


class Answer:
    """It keeps its room while the picture is drawn. On a large graph quick scores come first.

    The browser is told at once which result is coming, and dims whatever describes another.
    """

    def __init__(self, state: Session, loaded: Loaded, work: Work, is_due: bool) -> None:
        self._state, self._work, view = state, work, state.view
        self.coming = Coming(place=Place(series="", p=None), answers="")
        if is_due:
            self.coming = Coming(place=place_of(view, loaded), answers=answers_name(view, loaded))
        self._place = state.place = self.coming["place"]
        mount_module("following", "expect", self.coming, "unseen_coming")
        with st.container(key="answer", gap="xsmall"):
            if is_due:
                st.html('<div class="room"></div>')
            self.words = st.container(horizontal=True, vertical_alignment="center", key="verdict")
            self._scores = st.container(key="scores")

    def _working_on(self, study: Study) -> AbstractContextManager[None]:
        return self._work.showing(work_key(study.loaded, self._state.view.method, study.exact))

    def show_scores(self, study: Study, scene: Scene) -> bool:
        """Like the next, it is False while the work is waiting for a click."""
        is_late = study.reduction.original.m > _LATE and self._state.scored != study.key
        offered = [name for name, look in WHERE_LOST.items() if scene.offers(look)]
        shown = next(
            (name for name in offered if WHERE_LOST[name].items() <= scene.look.items()), ""
        )
        with self._scores, self._working_on(study):
            html = scorecard_html(study.quick if is_late else study)
            _mount(Scorecard(place=self._place, html=html, offered=offered, shown=shown))
            return True
        return False

    def show_verdict(self, study: Study) -> bool:
        with self._scores, self._working_on(study):
            html = scorecard_html(study)
            self._state.scored = study.key
            with self.words:
                sent = Verdict(place=self._place, sentence=sentence(study), scorecard=html)
                mount_module("scorecard", "verdict", sent, "sentence")
            return True
        return False


def _mount(sent: Scorecard) -> None:
    """Choosing the property that is shown goes back to the plain picture."""

    def on_choice() -> None:
        if (name := st.session_state["scorecard"].get("chosen")) in sent["offered"]:
            there = WHERE_LOST[name]
            look = dict.fromkeys(there, "") if name == sent["shown"] else there
            send(lambda view: view.with_look(look))

    mount_module("scorecard", "scorecard", sent, "scorecard", chosen=on_choice)
