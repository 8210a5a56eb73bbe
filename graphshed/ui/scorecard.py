"""The scorecard and the sentence on the Explore page."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.analysis.study import Study
from graphshed.drawing.scene import Scene
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.verdict import sentence
from graphshed.ui import text
from graphshed.ui.components import send_later
from graphshed.ui.progress import Work
from graphshed.ui.results import work_key
from graphshed.ui.session import Session
from graphshed.ui.share import share_buttons

_LATE = 5000  # edges


class Scorecard:
    """On a large graph the quick scores come first, and the rest after the plots."""

    def __init__(self, state: Session, study: Study, scene: Scene, work: Work) -> None:
        self._study, self._scene, self._work = study, scene, work
        self._key = work_key(study.loaded, state.view.method, study.exact)
        self._scores = st.container(key="scores")
        self._slot: DeltaGenerator | None = None
        self._words = st.container(horizontal=True, vertical_alignment="center", key="verdict")
        self.is_late = study.reduction.original.m > _LATE and state.scored != study.key
        self._state = state

    def _show_scores(self, study: Study) -> bool:
        with self._scores, self._work.showing(self._key):
            card = scorecard_html(study)
            self._slot = self._slot or st.empty()
            self._slot.html(card)
            return True
        return False

    def show_first(self) -> bool:
        """False while the work is waiting for a click."""
        return self._show_scores(self._study.quick) if self.is_late else self._show_all()

    def show_rest(self) -> bool:
        return self._show_all() if self.is_late else True

    def _show_all(self) -> bool:
        if not self._show_scores(self._study):
            return False
        self._state.scored = self._study.key
        with self._words:
            text.sentence(said := sentence(self._study))
            send_later("verdict", {"sentence": said, "result": self._study.key})
            share_buttons(self._study, self._scene)
        return True
