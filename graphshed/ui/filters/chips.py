"""The filters that are on, above every page, so that nobody takes the part for the whole."""

from functools import partial

import streamlit as st

from graphshed.reporting.filters import part_of_whole
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.doubts import show_failure
from graphshed.ui.session import Session
from graphshed.ui.widgets import button

_LONGEST = 60  # characters on a chip


def show_filters(loaded: Loaded) -> None:
    if not loaded.source.filters:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="chips"):
        for number, (title, rest) in enumerate(loaded.source.filters.chips().items()):
            button(
                text.literal(title if len(title) <= _LONGEST else f"{title[:_LONGEST]}…"),
                partial(View.with_source, filters=rest),
                f"chip_{number}",
                help="Take this filter off.",
                icon=":material/close:",
                icon_position="right",
            )
        text.quiet(part_of_whole(loaded))


def explain_no_edges(state: Session) -> None:
    show_failure(state)
    text.notice("These filters leave no edge, so there is nothing to reduce.", "warning")
    view = state.view
    before = state.history.filters_before(view)
    button("Undo", lambda view: view.with_source(filters=before), type="primary")
