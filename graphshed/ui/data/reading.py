"""What was made of a file, and the controls that change it."""

from collections.abc import Mapping, Sequence
from functools import partial

import streamlit as st

from graphs.formats.reading import Reading
from graphshed.sources.read_options import READ_OPTIONS
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.graph_picker import direction_switch
from graphshed.ui.session import Session
from graphshed.ui.widgets import bound, button, select, uploader
from sample_graphs.built_in import SAMPLES

_ROLES = ("source", "target", "value")


def show_reading(state: Session, loaded: Loaded) -> None:
    """For a file that failed, as much as was understood, so that it can be put right in place."""
    reading = None if state.failure else loaded.reading
    known = state.failure or reading
    columns, rows = getattr(known, "columns", ()), getattr(known, "rows", ())
    typed = dict(state.view.wanted.options)
    roles = {role: getattr(reading, role, None) or typed.get(role) for role in _ROLES}
    if rows:
        used = {column: f" ({role})" for role, column in roles.items()}
        text.table([column + used.get(column, "") for column in columns], rows[:6])
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for role in _ROLES if rows else ("value",) if columns else ():
            _column_list(state, role, columns, roles)
        if reading is None or reading.graph.weights is not None or columns or "weights" in typed:
            _meaning_list(state, reading)
        if reading is not None:
            direction_switch(loaded)
    if state.view.wanted.sample not in SAMPLES:
        with st.expander("More reading options", expanded=reading is None):
            _other_options(state, reading)
        _node_table(state)


def _set(name: str, view: View, value: str | None) -> View:
    return view.asking_for(view.wanted.with_options(**{name: value}))


def _column_list(
    state: Session, role: str, columns: Sequence[str], roles: Mapping[str, str | None]
) -> None:
    ignored = dict(state.view.wanted.options).get("weights") == "none"
    # In a file that failed, an unset value column is still being guessed.
    titles: dict[str, str] = {}
    titles |= {"auto": "Guess"} if role != "value" or (state.failure and not ignored) else {}
    titles |= {"": "None: ignore the values"} if role == "value" else {}
    titles |= {column: column for column in columns}

    def put(view: View, column: str) -> View:
        # Pin the other roles, so that they are not guessed anew, and swap with one that has it.
        chosen = {other: roles[role] if held == column else held for other, held in roles.items()}
        chosen[role] = column
        if role == "value":
            meaning = dict(state.view.wanted.options).get("weights")
            chosen["weights"] = "none" if column == "" else None if meaning == "none" else meaning
        return view.asking_for(view.wanted.with_options(**chosen))

    shown = roles[role] if roles[role] in titles else next(iter(titles))
    select(READ_OPTIONS[role].title, role, titles, shown, put, help=READ_OPTIONS[role].help)


def _meaning_list(state: Session, reading: Reading | None) -> None:
    option, typed = READ_OPTIONS["weights"], dict(state.view.wanted.options).get("weights", "auto")
    titles = {name: name.capitalize() for name in option.choices} | {"none": "Nothing: ignore them"}
    guessed = reading is not None and typed == "auto"
    titles["auto"] = (
        f"{reading.graph.meaning.capitalize()} (as read)" if reading and guessed else "Guess"
    )

    def put(view: View, meaning: str) -> View:
        dropped = {"value": None} if meaning == "none" else {}
        return view.asking_for(
            view.wanted.with_options(weights=meaning, **dropped).replace(probabilities=None)
        )

    select(option.title, "weights", titles, typed, put, help=option.help)


def _other_options(state: Session, reading: Reading | None) -> None:
    typed = dict(state.view.wanted.options)
    listed = {name: getattr(reading, f"{name}s", ()) for name in ("sheet", "member", "variable")}
    with st.container(horizontal=True):
        for name, option in READ_OPTIONS.items():
            if name in ("weights", "directed", *_ROLES) or (
                reading and name in listed and not listed[name]
            ):
                continue
            about = {"help": option.help, "width": 150}
            put, value = partial(_set, name), typed.get(name, "")
            if choices := option.choices or listed.get(name):
                titles = {"": "Guess", **{each: each for each in (*choices, value) if each}}
                titles = {"": "no", "yes": "yes"} if option.is_switch else titles
                select(option.title, name, titles, value if value in titles else "", put, **about)
            else:
                bound(
                    st.text_input,
                    option.title,
                    f"read_{name}",
                    value,
                    put,
                    placeholder="1" if name == "out_of" else "Guess",
                    **about,
                )


def _node_table(state: Session) -> None:
    nodes = state.view.wanted.nodes
    with st.expander("Node table: names, coordinates and attributes", expanded=nodes is not None):
        help = "Each row gives a node's id, and then its name, coordinates or other attributes."
        uploader(
            "Node table",
            "nodes_upload",
            lambda view, file: view.asking_for(view.wanted.replace(nodes=file)),
            help,
        )
        if nodes is not None:
            text.quiet(f"In use: {nodes.name}")
            without = state.view.wanted.replace(nodes=None)
            button("Remove it", lambda view: view.asking_for(without), help="Read the edges alone.")
