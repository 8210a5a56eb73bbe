"""What went wrong with a file, or may have, with a button for each other way to read it."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from graphs.errors import Advice, Doubt, Guess, Question
from graphshed.sources.read_options import as_typed_options
from graphshed.sources.source import Loaded, direction_question
from graphshed.sources.table_edits import PARTS, with_roles_shown
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.navigation import script
from graphshed.ui.session import Session
from graphshed.ui.widgets import button


def show_failure(state: Session) -> None:
    """Why the graph that was asked for is not the one on the page."""
    if (error := state.failure) is None or state.view.is_asking:
        return
    view = state.view
    said = f"{view.wanted.title} was not opened. {error.cause} {view.source.title} stays open."
    if view.wanted.as_read() == view.source.as_read():
        said = f"{error.cause} The graph stays as it was."
    text.notice(said, "error")
    with st.container(horizontal=True, vertical_alignment="center"):
        advice_buttons(error.advice, "mend")
        if view.page != "data" and view.wanted.as_read() != view.source.as_read():
            st.page_link(
                script("data"), label="Change how it is read", icon=":material/table_view:"
            )
        button(
            "Dismiss", lambda view: view.replace(opening=None), help="Go on with the open graph."
        )


def show_doubts(state: Session, loaded: Loaded) -> None:
    """Guesses that the visitor should check. Beside the picture, only until they have."""
    title, is_on_data = loaded.source.title, state.view.page == "data"
    asked = [
        note
        for note in (*loaded.reading.graph.notes, *direction_question(loaded))
        if isinstance(note, Question)
        and not isinstance(note, Guess)
        and (is_on_data or (title, note.cause) not in state.view.checked)
    ]
    # What the values mean can wait until it is certain that these are the values.
    asked = [note for note in asked if isinstance(note, Doubt)] or asked
    if not asked or state.view.opening:
        return

    def check(view: View) -> View:
        return view.replace(checked=view.checked | {(title, note.cause) for note in asked})

    with st.container(horizontal=True, vertical_alignment="center", key="doubts"):
        said = " ".join(note.cause for note in asked)
        text.notice(said, "warning" if isinstance(asked[0], Doubt) else "info")
        advice_buttons([way for note in asked for way in note.advice], "way")
        if not is_on_data:
            button("That is right", check, help="Hide this notice.")
            st.page_link(script("data"), label="Check", icon=":material/table_view:")


def advice_buttons(advice: Sequence[Advice], key: str) -> None:
    def follow(options: dict[str, str], view: View) -> View:
        if not view.is_asking:
            return view.asking_for(view.wanted.with_options(**options))
        is_afresh = not options.keys().isdisjoint({"layout", "header", "separator", *PARTS})
        draft = view.wanted if is_afresh else with_roles_shown(view.wanted)
        return view.with_draft(draft.with_options(**options))

    for number, each in enumerate(advice):
        label = each.action[0].upper() + each.action[1:] + (each.gives and f": {each.gives}")
        button(
            text.literal(label), partial(follow, as_typed_options(each.options)), f"{key}_{number}"
        )
