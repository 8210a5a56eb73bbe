"""What went wrong with a file, or may have, with a button for each other way to read it."""

from collections.abc import Sequence

import streamlit as st

from graphs.errors import Advice, Doubt, Question, as_typed
from graphshed.sources.source import Loaded, Source
from graphshed.ui import text
from graphshed.ui.session import Session
from graphshed.ui.shell import script


def show_failure(state: Session, link: bool = True) -> None:
    """Why the wanted graph is not the one on the page."""
    if state.failure is None or state.loaded is None:
        return
    (source, error), still = state.failure, state.loaded.source
    text.notice(f"{source.title} was not opened. {error.cause} {still.title} stays open.", "error")
    with st.container(horizontal=True, vertical_alignment="center"):
        _advice_buttons(state, source, error.advice, "mend")
        if link:
            st.page_link(
                script("data"), label="Change how it is read", icon=":material/table_view:"
            )
        st.button("Dismiss", on_click=state.want, args=(still,), help="Go on with the open graph.")


def show_doubts(state: Session, loaded: Loaded, link: bool = True) -> None:
    """Guesses that the user should check. Beside the picture, only until they have."""
    seen = state.memory.setdefault("doubts_seen", {}).setdefault(loaded.source.title, set())
    notes = (note for note in loaded.reading.graph.notes if not (link and note in seen))
    asked = [note for note in notes if isinstance(note, Question)]
    # What the values mean can wait until it is settled that these are the values.
    asked = [note for note in asked if isinstance(note, Doubt)] or asked
    if not asked or state.failure:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="doubts"):
        said = " ".join(note.cause for note in asked)
        text.notice(said, "warning" if isinstance(asked[0], Doubt) else "info")
        _advice_buttons(state, loaded.source, [way for note in asked for way in note.advice], "way")
        if link:
            st.button(
                "That is right", help="Hide this notice.", on_click=seen.update, args=(asked,)
            )
            st.page_link(script("data"), label="Check", icon=":material/table_view:")


def _advice_buttons(state: Session, source: Source, advice: Sequence[Advice], key: str) -> None:
    for number, each in enumerate(advice):
        label = each.action[0].upper() + each.action[1:] + (each.gives and f": {each.gives}")
        typed = {name: as_typed(value) for name, value in each.options.items()}
        other = source.with_options(**typed)
        st.button(text.literal(label), f"{key}_{number}", on_click=state.want, args=(other,))
