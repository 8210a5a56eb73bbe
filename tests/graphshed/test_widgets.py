"""A widget and the view stay in step, however late the browser's messages come."""

from types import SimpleNamespace

import pytest
import streamlit
from streamlit.runtime.uploaded_file_manager import DeletedFile

from graphshed.sources.source import Source
from graphshed.sources.uploads import Uploads
from graphshed.state.view import View
from graphshed.ui import widgets
from graphshed.ui.session import Session


@pytest.fixture
def state(monkeypatch):
    made = Session(Uploads.of(None), View(Source("karate")))
    monkeypatch.setattr(streamlit, "session_state", {"session": made})
    return made


def draw_slider(state):
    """Returns the widget's key, and the value that it starts at."""
    drawn = {}

    def put(view, p):
        return view.with_values(p=p)

    widgets.bound(lambda _, **given: drawn.update(given), "p", "p", state.view.method.get("p"), put)
    return drawn["key"], drawn["value"]


def browser_sends(key, value):
    streamlit.session_state[key] = value
    widgets.apply_changes()


def test_a_widget_that_the_visitor_moved_stays_and_so_keeps_the_focus(state):
    key, _ = draw_slider(state)
    browser_sends(key, 0.1 + 0.2)
    assert draw_slider(state) == (key, 0.3)


def test_an_old_value_that_comes_again_does_not_undo_a_change_from_elsewhere(state):
    key, _ = draw_slider(state)
    browser_sends(key, 0.3)
    widgets.send(lambda view: view.with_values(p=0.8))
    browser_sends(key, 0.3)
    new_key, value = draw_slider(state)
    browser_sends(key, 0.1)
    assert new_key != key and value == state.view.method.get("p") == 0.8


def test_an_upload_is_taken_once_however_the_browser_names_it_again(state, monkeypatch):
    keys, taken = [], []
    monkeypatch.setattr(streamlit, "file_uploader", lambda _, key, **more: keys.append(key))
    upload = SimpleNamespace(name="a.csv", file_id="1", getvalue=lambda: b"a,b")
    for value in (upload, upload, DeletedFile("1")):
        widgets.uploader("Open", "graph", lambda view, file: taken.append(file) or view, "")
        browser_sends(keys[0], value)
    assert [file.contents for file in taken] == [b"a,b"] and keys[1] != keys[0]
