"""Above the pictures on Explore: the sentence, the scorecard and a suggestion."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.analysis.study import Study
from graphshed.drawing.look import WHERE_LOST
from graphshed.drawing.scene import Scene
from graphshed.frontend.messages import Scorecard
from graphshed.reporting.scorecard import cards, scorecard_html
from graphshed.reporting.verdict import sentence
from graphshed.ui import text
from graphshed.ui.components import mount_module, send_later
from graphshed.ui.progress import Work
from graphshed.ui.results import work_key
from graphshed.ui.session import Session
from graphshed.ui.widgets import send

_LATE = 1000  # edges, up to which the whole scorecard takes about a tenth of a second at most


class Answer:
    """It keeps its room while the picture is drawn. On a large graph quick scores come first."""

    def __init__(self, state: Session, work: Work, is_due: bool) -> None:
        self._state, self._work = state, work
        self._slot: DeltaGenerator | None = None
        with st.container(key="answer", gap="xsmall"):
            if is_due:
                st.html('<div class="room"></div>')
            self.words = st.container(horizontal=True, vertical_alignment="center", key="verdict")
            self._scores = st.container(key="scores")

    def _is_late(self, study: Study) -> bool:
        return study.reduction.original.m > _LATE and self._state.scored != study.key

    def _show_scores(self, study: Study, scene: Scene) -> bool:
        key = work_key(study.loaded, self._state.view.method, study.exact)
        with self._scores, self._work.showing(key):
            sent = _scorecard(study, scene)
            if study.is_quick:
                self._slot = st.empty()
            with self._slot or st.container():
                _mount(sent, "quick_scorecard" if study.is_quick else "scorecard")
            return True
        return False

    def show_first(self, study: Study, scene: Scene) -> bool:
        """False while the work is waiting for a click."""
        if self._is_late(study):
            return self._show_scores(study.quick, scene)
        return self._show_all(study, scene)

    def show_rest(self, study: Study, scene: Scene) -> bool:
        return self._show_all(study, scene) if self._is_late(study) else True

    def _show_all(self, study: Study, scene: Scene) -> bool:
        if not self._show_scores(study, scene):
            return False
        self._state.scored = study.key
        with self.words:
            text.sentence(said := sentence(study))
            send_later("verdict", {"sentence": said, "result": study.key})
        return True


def _scorecard(study: Study, scene: Scene) -> Scorecard:
    judged = (card.judges for card in cards(study) if card.judges in WHERE_LOST)
    offered = [name for name in judged if scene.offers(WHERE_LOST[name])]
    shown = (name for name in offered if WHERE_LOST[name].items() <= scene.look.items())
    return Scorecard(html=scorecard_html(study), offered=offered, shown=next(shown, ""))


def _mount(sent: Scorecard, key: str) -> None:
    """Choosing the property that is shown goes back to the plain picture."""

    def on_choice() -> None:
        if (name := st.session_state[key].get("chosen")) in sent["offered"]:
            there = WHERE_LOST[name]
            look = dict.fromkeys(there, "") if name == sent["shown"] else there
            send(lambda view: view.with_look(look))

    mount_module("scorecard", "scorecard", sent, key, chosen=on_choice)
