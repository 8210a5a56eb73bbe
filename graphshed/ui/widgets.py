"""Widgets whose values live in the session, so that they survive page switches and follow links."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from graphshed.state.method import Choice
from graphshed.ui.session import session
from reducers.parameters import Parameter

_LARGEST = 2**53 - 1  # that a browser holds exactly


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    put: Callable[[Any], object],
    **more: Any,
) -> None:
    """Draw `widget` showing `value`; when the user changes it, `put` gets the new one."""

    def changed() -> None:
        session().notices.clear()
        put(st.session_state[key])

    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    widget(label, key=key, on_change=changed, **more)


def select(
    label: str,
    key: str,
    titles: Mapping[Any, str],
    value: Any,
    put: Callable[[Any], object],
    **more: Any,
) -> None:
    # Streamlit tells options apart by their titles, so a change of titles needs a new widget.
    key = f"{key}_{abs(hash(tuple(titles.values()))):x}"
    bound(
        st.selectbox, label, key, value, put, options=list(titles), format_func=titles.get, **more
    )


def view_setting(
    widget: Callable[..., Any], label: str, name: str, default: Any, **more: Any
) -> Any:
    """A widget for a setting of the view, kept in the session under `name`."""
    memory = session().memory
    value = memory.get(name, default)
    bound(widget, label, name, value, lambda new: memory.update({name: new}), **more)
    return value


def parameter_widget(choice: Choice, parameter: Parameter) -> None:
    """The widget that a catalogue parameter's data calls for."""
    name, value = parameter.name, choice.get(parameter.name)
    key, about = f"{name}_{parameter.kind}_{parameter.high}", {"help": parameter.help}

    def put(new: Any) -> None:
        choice.set(name, round(new, 6) if isinstance(new, float) else new)

    if parameter.kind == "choice":
        titles = {each: each.replace("_", " ").capitalize() for each in parameter.choices}
        select(parameter.title, name, titles, value, put, **about)
    elif parameter.kind == "bool":
        bound(st.toggle, parameter.title, key, value, put, **about)
    elif parameter.panel:  # too narrow for help, and the title says enough
        stops = sorted({0.0, 0.5, 1.0, 2.0, 5.0, 10.0, float(value)})
        bound(
            st.select_slider,
            parameter.title,
            key,
            float(value),
            put,
            options=stops,
            format_func="{:g}".format,
        )
    elif parameter.replaces and parameter.high == 1:
        stops = sorted({0.0001, 0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, value})
        bound(st.select_slider, parameter.title, key, value, put, options=stops, **about)
    elif parameter.kind == "float" and parameter.high == 1:
        bounds = {"min_value": float(parameter.low), "max_value": 1.0, "step": 0.01}
        bound(st.slider, parameter.title, key, float(value), put, **bounds, **about)
    else:
        number = int if parameter.kind == "int" else float
        bounds = {
            "min_value": number(parameter.low),
            "max_value": number(parameter.high or _LARGEST),
        }
        about |= {"placeholder": "automatic"} if parameter.default is None else {}
        shown = None if value is None else min(number(value), bounds["max_value"])
        widget = (
            partial(st.number_input, value=None) if parameter.default is None else st.number_input
        )
        bound(widget, parameter.title, key, shown, put, **bounds, **about)


def count_slider(choice: Choice, shown: int, most: int, put: Callable[[int], object]) -> None:
    """The slider for k. Larger counts can be typed under More settings."""
    parameter = choice.entry.parameter("k")
    assert parameter is not None
    low, high = min(shown, 1), max(most, shown, 2)
    high, fixed = min(high, _LARGEST), max(most, shown) < 2  # a slider needs two ends
    bounds = {"min_value": low, "max_value": high, "disabled": fixed, "help": parameter.help}
    bound(st.slider, parameter.title, f"k_{low}_{high}", min(shown, high), put, **bounds)
