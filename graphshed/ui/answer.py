"""Above the pictures on Explore: the sentence, the scorecard and a suggestion."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from graphshed.analysis.study import Study
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.verdict import sentence
from graphshed.ui import text
from graphshed.ui.components import send_later
from graphshed.ui.progress import Work
from graphshed.ui.results import work_key
from graphshed.ui.session import Session

_LATE = 5000  # edges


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

    def _show_scores(self, study: Study) -> bool:
        key = work_key(study.loaded, self._state.view.method, study.exact)
        with self._scores, self._work.showing(key):
            card = scorecard_html(study)
            self._slot = self._slot or st.empty()
            self._slot.html(card)
            return True
        return False

    def show_first(self, study: Study) -> bool:
        """False while the work is waiting for a click."""
        return self._show_scores(study.quick) if self._is_late(study) else self._show_all(study)

    def show_rest(self, study: Study) -> bool:
        return self._show_all(study) if self._is_late(study) else True

    def _show_all(self, study: Study) -> bool:
        if not self._show_scores(study):
            return False
        self._state.scored = study.key
        with self.words:
            text.sentence(said := sentence(study))
            send_later("verdict", {"sentence": said, "result": study.key})
        return True
