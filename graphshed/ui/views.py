"""The Views menu: keeping views, lining them up, and taking them away as a file."""

from dataclasses import replace
from functools import partial

import streamlit as st

from graphs import InputError
from graphshed.frontend.messages import Choice, ListedView, ViewEdit, ViewList
from graphshed.reporting.file_names import file_stem, safe_name
from graphshed.sources.source import Loaded, open_source
from graphshed.state import project_file
from graphshed.state.project import LONGEST_NOTE, LONGEST_TITLE, Project
from graphshed.state.saved_view import PICTURE, PLAYER, SCORECARD, SavedView
from graphshed.state.view import View
from graphshed.teaching import slides
from graphshed.teaching.handout import handout
from graphshed.teaching.ready import ready_lecture
from graphshed.ui import text
from graphshed.ui.components import mount_module
from graphshed.ui.present import present, show_deck
from graphshed.ui.session import Session, session
from graphshed.ui.widgets import download

_MENU, _LIST = "views_menu", "views_list"
_SHOWS = {PICTURE: "", SCORECARD: "scorecard", PLAYER: "player"}


@st.fragment
def views_menu() -> None:
    state, said = session(), ""
    edit: ViewEdit | None = st.session_state.get(_LIST, {}).get("edit")
    if edit and edit["number"] > state.view_edit:
        state.view_edit = edit["number"]
        try:
            said = _apply(state, edit)
        except InputError as refusal:
            said = str(refusal)
    menu = st.popover(
        "Views", icon=":material/bookmarks:", type="tertiary", key=_MENU, on_change="rerun"
    )
    if menu.open:
        with menu, st.container(width=400, gap="small"):
            mount_module("views", "views", _listed(state, said), _LIST, edit=None, address=None)
            _downloads(state)
    show_deck()


def offer_lecture(family: str) -> None:
    """The ready one, if this family of methods has it."""
    if (lecture := ready_lecture(family)) is None:
        return

    def add() -> None:
        try:
            session().project = session().project.joined_by(lecture)
            st.session_state[_MENU] = True
        except InputError as refusal:
            session().update(partial(View.replace, notices=(str(refusal),)))

    text.quiet(f"A ready lecture in {len(lecture.views)} views: {lecture.title}.")
    with st.container(horizontal=True, gap="small"):
        st.button(
            "Start the lecture", on_click=present, args=(lecture,), icon=":material/slideshow:"
        )
        help = "Add its views to your own list, to change them or to save a handout."
        st.button("Edit a copy", on_click=add, help=help, type="tertiary")


def _apply(state: Session, edit: ViewEdit) -> str:
    """Returns what is to be said of it."""
    project, action, place = state.project, edit["action"], edit["place"]
    title, note = edit["title"].strip()[:LONGEST_TITLE], edit["note"].strip()[:LONGEST_NOTE]
    removed, state.removed = state.removed, None
    if action == "keep" and (loaded := _shown(state)):
        saved = SavedView.of(state.view, loaded, edit["address"])
        saved = saved.replace(title=title or _usual_title(state), note=note, shows=edit["shows"])
        state.project = project.adding(saved)
    elif action == "undo" and removed:
        state.project = project.inserting(*removed)
    elif action == "present":
        st.session_state[_MENU] = False
        present(_titled(state))
    elif place not in range(len(project.views)):  # the list was changed in another tab
        return ""
    elif action == "edit":
        saved = project.views[place]
        state.project = project.with_view(
            place, saved.replace(title=title or saved.title, note=note)
        )
    elif action in ("up", "down"):
        state.project = project.moving(place, place + (1 if action == "down" else -1))
    elif action == "remove":
        state.project, state.removed = project.without(place), (place, project.views[place])
        return f"“{project.views[place].title}” is removed."
    elif action == "open":
        st.session_state[_MENU] = False
        state.go_to_saved(project.views[place])
        st.rerun()
    return ""


def _shown(state: Session) -> Loaded | None:
    """The graph on the page, unless a form is in its place."""
    view = state.view
    if view.shows_example:
        return open_source(view.lesson.example[1])
    return None if view.is_asking else state.loaded


def _choices(state: Session) -> list[Choice]:
    view, loaded = state.view, _shown(state)
    if loaded and view.page == "learn":
        return [Choice(name=PLAYER, title="The player")]
    if loaded and view.page == "explore" and state.study:
        key, study = state.study
        is_shown = key in [(view.result_key(loaded), exact) for exact in (False, True)]
        return slides.choices(view, study) if is_shown and state.scored == study.key else []
    return []


def _usual_title(state: Session) -> str:
    view, loaded = state.view, _shown(state)
    budget = [f"{x} = {value}" for x in "pk" if (value := view.method.query().get(x))]
    parts = (loaded.source.title if loaded else "", view.method.entry.title, *budget[:1])
    return ", ".join(parts)[:LONGEST_TITLE]


def _listed(state: Session, said: str) -> ViewList:
    views, choices = state.project.views, _choices(state)
    if not (said or choices):
        said = "A view can be kept where there is a result on Explore, or a player on Learn."
    return ViewList(
        views=[
            ListedView(title=v.title, note=v.note, shows=_SHOWS.get(v.shows, "plot")) for v in views
        ],
        choices=choices,
        title=_usual_title(state),
        longest=[LONGEST_TITLE, LONGEST_NOTE],
        said=said,
        canUndo=bool(state.removed) and said.startswith("“"),
        edit=state.view_edit,
    )


def _titled(state: Session) -> Project:
    return replace(state.project, title=state.project.title or file_stem(state.view.source))


def _current(state: Session) -> SavedView | None:
    """The visitor's own graph and result, even while the page shows a lesson or a table."""
    view, address = state.view, st.session_state[_LIST].get("address") or ""
    view = view if view.page == "compare" else view.replace(page="explore")
    return SavedView.of(view, state.loaded, address) if state.loaded else None


def _downloads(state: Session) -> None:
    project = replace(_titled(state), current=_current(state))
    name = safe_name(project.title)
    with st.container(horizontal=True, gap="small"):
        try:
            project_file.check_savable(project)
            help = "Your files, how they are read, the filters and the views. Upload it to go on."
            made = partial(project_file.to_bytes, project)
            download("Save the project", made, name + project_file.EXTENSION, help, width="stretch")
        except InputError as refusal:
            text.notice(f"The project cannot be saved. {refusal}", "warning")
        if project.views:
            help = "One HTML file of the views, with their sliders and players. It works offline."
            made = partial(handout, project)
            download("Save a handout", made, f"{name}-handout.html", help, width="stretch")
