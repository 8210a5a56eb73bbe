"""Widgets that show a value of the view, and send changes to it.

The server never sets a widget's value, since the browser may be a moment behind and would send the
old one back as if the visitor had chosen it. When the view changes by other means, a new widget
takes the place of the old one, and whatever the old one still sends is ignored.
"""

import mimetypes
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from graphshed.sources.source import File
from graphshed.state.method import Method
from graphshed.state.view import Change, View
from graphshed.ui import internals
from graphshed.ui.session import Control, session
from reducers.parameters import Parameter

Put = Callable[[View, Any], View]  # given a widget's new value

_LARGEST = 2**53 - 1  # that a browser holds exactly


def apply_changes() -> None:
    """Put in the view what the widgets hold anew.

    Every run begins with this, since a run that is abandoned early never gets to its callbacks.
    """
    state = session()
    with state.lock:
        for name, control in list(state.controls.items()):
            value = _plain(st.session_state.get(control.key, control.value))
            if value == control.value:
                continue
            if control.form:
                state.controls[name] = replace(control, value=value)
            else:  # an uploader, which serves once
                del state.controls[name]
            state.view = control.put(state.view.past_arrival(), value)


def redraw_if_changed() -> None:
    """For a fragment. Its run can bring an upload or a change of method, which needs the page."""
    state = session()
    view, drawn = state.view, state.history.views.get(state.history.entry)
    if drawn and any(
        getattr(drawn, x) != getattr(view, x) for x in ("opening", "method", "results")
    ):
        st.rerun()


def send(change: Change) -> None:
    """For whatever is no widget with a value: a button, or a click in a drawing."""
    apply_changes()
    session().update(lambda view: change(view.past_arrival()))


def button(label: str, change: Change, key: str | None = None, **more: Any) -> None:
    st.button(label, key, on_click=send, args=(change,), **more)


def download(
    label: str, make: Callable[[], bytes | str], name: str, help: str | None = None, **more: Any
) -> None:
    """The file is made at the click, and its download starts only once it is whole."""
    more.setdefault("mime", mimetypes.guess_type(name)[0] or "application/octet-stream")
    st.download_button(label, make, name, help=help, on_click="ignore", **more)


def bound(
    widget: Callable[..., Any], label: str, name: str, value: Any, put: Put, **more: Any
) -> None:
    """Draw `widget` showing `value`. When the visitor changes it, `put` changes the view."""
    options = list(more.get("options", ()))
    titles = list(map(more.get("format_func", str), options))
    form = repr((label, options, titles, more.get("min_value"), more.get("max_value")))
    if widget in (st.selectbox, st.radio):
        more["index"] = options.index(value)
    else:
        more[
            "default" if widget in (st.multiselect, st.pills, st.segmented_control) else "value"
        ] = value
    widget(label, key=_key(name, form, _plain(value), put), on_change=apply_changes, **more)


def select(
    label: str, name: str, titles: Mapping[Any, str], value: Any, put: Put, **more: Any
) -> None:
    bound(
        st.selectbox, label, name, value, put, options=list(titles), format_func=titles.get, **more
    )


def uploader(
    label: str, name: str, take: Callable[..., View], help: str | None = None, several: bool = False
) -> None:
    """It hands `take` the view and its files, and empties itself, so it never shows a stale one."""

    def put(view: View, given: Any) -> View:
        # One that was withdrawn has no contents.
        uploads = [each for each in (given if several else [given]) if hasattr(each, "getvalue")]
        files = [File.uploaded(each.name, each.getvalue()) for each in uploads]
        for each in uploads:
            internals.release_upload(each.file_id)
        return take(view, *files) if files else view

    key = _key(name, "", () if several else None, put)
    st.file_uploader(
        label, key=key, on_change=apply_changes, help=help, accept_multiple_files=several
    )


def _key(name: str, form: str, value: Any, put: Put) -> str:
    """That of the widget which the browser has, if it shows just this. Otherwise a new one."""
    state = session()
    with state.lock:
        name = f"{name}-{state.view.page}"
        if (drawn := state.controls.get(name)) and (drawn.form, drawn.value) == (form, value):
            key = drawn.key
        else:
            state.widgets_made += 1
            key = f"{name}-{state.widgets_made}"
        state.controls[name] = Control(key, form, value, put)
    return key


def _plain(value: Any) -> Any:
    """Without the rounding errors of a slider's steps, and comparable whatever its sequence."""
    if isinstance(value, list | tuple):
        return tuple(map(_plain, value))
    return float(f"{value:.12g}") if isinstance(value, float) else value


def parameter_widget(method: Method, parameter: Parameter, explained: bool = True) -> None:
    """The widget that a catalogue parameter's data calls for."""
    name, value, title = parameter.name, method.get(parameter.name), parameter.title
    about: dict[str, Any] = {"help": parameter.help if explained else None}

    def put(view: View, new: Any) -> View:
        return view.with_values(**{name: new})

    if parameter.kind == "choice":
        titles = {each: each.replace("_", " ").capitalize() for each in parameter.choices}
        select(title, name, titles, value if value in titles else parameter.default, put, **about)
    elif parameter.kind == "bool":
        bound(st.toggle, title, name, value, put, **about)
    elif parameter.panel:  # too narrow for help, and the title says enough
        about = {"options": sorted({0.0, 0.5, 1.0, 2.0, 5.0, 10.0, float(value)})}
        bound(st.select_slider, title, name, float(value), put, format_func="{:g}".format, **about)
    elif parameter.replaces and parameter.high == 1:
        stops = sorted({0.0001, 0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, value})
        bound(st.select_slider, title, name, value, put, options=stops, **about)
    elif parameter.kind == "float" and parameter.high == 1:
        about |= {"min_value": float(parameter.low), "max_value": 1.0, "step": 0.01}
        bound(st.slider, title, name, float(value), put, **about)
    else:
        number = int if parameter.kind == "int" else float
        about |= {
            "min_value": number(parameter.low),
            "max_value": number(parameter.high or _LARGEST),
        }
        shown = None if value is None else min(number(value), about["max_value"])
        bound(st.number_input, title, name, shown, put, placeholder="automatic", **about)


def count_slider(method: Method, shown: int, most: int) -> None:
    """The slider for k. Larger counts can be typed under More settings."""
    parameter = method.entry.parameter("k")
    assert parameter is not None
    high = min(max(most, shown, 2), _LARGEST)  # a slider needs two ends
    bound(
        st.slider,
        parameter.title,
        "k_slider",
        min(shown, high),
        lambda view, k: view.with_values(k=k),
        min_value=min(shown, 1),
        max_value=high,
        disabled=max(most, shown) < 2,
        help=parameter.help,
    )
