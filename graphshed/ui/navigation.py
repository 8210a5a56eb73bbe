"""The view in the browser's address bar and history. frontend/history.js is the other half."""

from html import escape

import streamlit as st

from graphshed.frontend.messages import Address, Visit
from graphshed.sources.source import Loaded
from graphshed.state.address import (
    WRITTEN_BY_BROWSER,
    Query,
    joined,
    parted,
    query_of,
    step_in,
    view_at,
)
from graphshed.state.focus_query import zoom_in
from graphshed.state.project_file import is_project
from graphshed.state.view import Change, News, Page, View
from graphshed.ui import text
from graphshed.ui.components import mount_module
from graphshed.ui.session import Session, session
from graphshed.ui.widgets import apply_changes


def script(page: str) -> str:
    return f"pages/{page}.py"


def follow_visitor(page: Page) -> None:
    """Bring the view up to date with what the visitor did. `page` is the one that Streamlit has.

    The address is read only on arrival and at a visit, since the browser's may be a moment behind.
    """
    visit: Visit | None = mount_module(
        "history", "listen", None, "unseen_history", visit=None
    ).visit
    query, state = st.query_params.to_dict(), session()
    apply_changes()
    with state.lock:
        if state.visit is None:
            _arrive(state, page, query)
            state.visit = visit["number"] if visit else 0
        elif visit and visit["number"] > state.visit:
            state.view, state.visit = _visited(state, visit), visit["number"]
        elif page not in (state.page, state.view.page):
            state.view = state.view.on_page(page)
        state.page = page
    if state.view.page != page:
        st.switch_page(script(state.view.page))


def _arrive(state: Session, page: Page, query: Query) -> None:
    """A server that was started on a project gives it to each visitor who has no views yet."""
    if (file := state.view.wanted.file) and is_project(file):
        state.view = state.view.replace(opening=None)
        if not (query and state.project.views):
            state.open_project(file)
        if not query and page == "explore":
            return
    state.view = view_at(page, query, state.view, state.uploads.sources)


def _visited(state: Session, visit: Visit) -> View:
    page, query = parted(visit["address"])
    if (view := state.history.go_to(visit["entry"])) is None:
        return view_at(page, query, state.view, state.uploads.sources)
    return view.arriving(zoom_in(query, []), step_in(query, []))


def show_address(loaded: Loaded) -> None:
    """Once a run, when the view is complete. `loaded` is the graph that the page shows."""
    state = session()
    view, is_first = state.view, len(state.history.views) < 2
    held = [file for each in state.uploads.sources for file in (each.file, each.nodes)]
    state.history.record(view, held)
    query = query_of(view, loaded)
    sent = Address(
        address=joined(view.page, query),
        entry=state.history.entry,
        visit=state.visit or 0,
        keeps=WRITTEN_BY_BROWSER.get(view.page, []),
    )
    mount_module("history", "write", sent, "unseen_address")
    # After a lost connection Streamlit starts a session from its own copy, or without one from the
    # address bar. Its copy is cleared only once the page can keep that out of the history.
    if st.query_params and not (is_first and query.items() >= st.query_params.items()):
        st.query_params.clear()
    for notice in view.notices:
        text.notice(notice, "info" if isinstance(notice, News) else "warning")


def go_to(page: Page, change: Change) -> None:
    session().update(lambda view: change(view.on_page(page)))
    st.switch_page(script(page))


def link(title: str, address: str) -> None:
    """To another view. It works in a new tab too."""
    st.html(f'<a class="visit" href="{escape(address)}">{escape(title)}</a>')
