"""The controls that say how a file is read."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from graphs.formats.preview import Preview
from graphs.formats.tables.node_key import ROW
from graphshed.sources.read_options import READ_OPTIONS, as_typed_options
from graphshed.sources.source import File, Source, with_usual_merge
from graphshed.sources.table_edits import PARTS, with_option
from graphshed.sources.table_kinds import KINDS, kind_of
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.data.grid import show_grid
from graphshed.ui.session import Session
from graphshed.ui.widgets import bound, button, select, uploader

PutOption = Callable[[str, View, str | bool | None], View]  # given an option's name

_WIDTH = 170
_OWN = "\0"  # stands for values that have no name
_RARE = ("separator", "decimal", "day_first", "encoding", "format", "drop_zeros", "out_of")
_OF_TABLES = ("separator", "decimal")
_USUAL = {"merge": "Automatic", "similarity": "Pearson", "between": "Columns"}


def show_reading(state: Session, seen: Preview) -> None:
    """Whatever went wrong, all that could put it right stays on offer."""
    source = state.view.wanted
    typed = as_typed_options(seen.options)
    put = partial(_with_option, seen)
    with st.container(horizontal=True):
        for name in PARTS:
            if len(parts := getattr(seen, f"{name}s")) > 1:
                _option(name, typed, put, {each: each for each in parts})
    if seen.is_table and seen.columns:
        show_grid(state, seen)
    elif seen.rows and seen.error:
        text.table(seen.columns, seen.rows)
    names = kind_of(seen.options).options if seen.is_table else KINDS["edges"].options
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if not seen.is_table and seen.columns and not seen.rows:
            _value_list(seen, typed, put)
        for name in sorted(names, key=lambda name: READ_OPTIONS[name].is_switch):
            if name in typed or _applies(name, seen):
                _option(name, typed, put, _meanings(seen) if name == "weights" else None)
        if seen.is_table:
            help = READ_OPTIONS["header"].help
            bound(
                st.toggle,
                "Header row",
                "header",
                seen.has_header,
                partial(put, "header"),
                help=help,
            )
    _node_table(source, seen, typed, put)
    more = st.expander("More reading options", expanded=bool(seen.error and not seen.is_table))
    with more.container(horizontal=True, vertical_alignment="bottom"):
        for name in _RARE:
            if name in typed or seen.is_table or seen.error or name not in _OF_TABLES:
                _option(name, typed, put)


def _applies(name: str, seen: Preview) -> bool:
    graph = seen.graph
    if name not in ("weights", "merge") or graph is None:
        return True
    if name == "merge" and (records := graph.records) is not None:
        is_mirrored = seen.options.get("layout") == "matrix" and not records.directed
        if is_mirrored or records.listed.count <= graph.m:
            return False
    return graph.weights is not None and not seen.options.get("count_repeats")


def _with_option(seen: Preview, name: str, view: View, value: str | bool | None) -> View:
    if isinstance(value, bool):
        value = "yes" if value else "no" if name in ("header", "directed") else None
    source = with_option(view.wanted, name, value)
    if name == "directed" and seen.graph is not None:
        source = with_usual_merge(source, seen.graph)
    elif name == "weights" and value not in ("", "strength") and seen.options.get("merge") == "sum":
        source = with_option(source, "merge", None)  # lengths and the rest do not add up
    return _changed(view, source, seen.is_table)


def _changed(view: View, source: Source, is_table: bool) -> View:
    """A table waits to be confirmed, since half of its roles make a graph that nobody means."""
    source = source.as_read().replace(in_link=source.in_link)
    return view.with_draft(source) if is_table or view.is_asking else view.asking_for(source)


def _option(
    name: str, typed: Mapping[str, str], put: PutOption, titles: Mapping[str, str] | None = None
) -> None:
    option, value, own = READ_OPTIONS[name], typed.get(name, ""), partial(put, name)
    about = {"help": option.help, "width": _WIDTH}
    if option.is_switch:
        bound(st.toggle, option.title, name, value == "yes", own, help=option.help)
    elif titles or option.choices:
        usual = _USUAL.get(name, "Guess")
        titles = titles or {"": usual} | {
            each: each.capitalize() for each in option.choices if each.capitalize() != usual
        }
        select(
            option.title,
            name,
            titles,
            value if value in titles else next(iter(titles)),
            own,
            **about,
        )
    else:
        hint = {"out_of": "1", "split_cells": "Nothing"}.get(name, "Guess")
        bound(st.text_input, option.title, name, value, own, placeholder=hint, **about)


def _meanings(seen: Preview) -> dict[str, str]:
    is_guessed = seen.graph is not None and "weights" not in seen.options
    guess = f"{seen.graph.meaning.capitalize()} (as read)" if seen.graph and is_guessed else "Guess"
    named = {name: name.capitalize() for name in READ_OPTIONS["weights"].choices if name != "auto"}
    return {"": guess, **named, "none": "Nothing: no values"}


def _value_list(seen: Preview, typed: Mapping[str, str], put: PutOption) -> None:
    """Of a graph file, whose edges have attributes in place of columns."""
    records = seen.graph and seen.graph.records
    is_used = seen.graph is None or seen.graph.weights is not None
    shown = typed.get("value") or (records and records.value) or (_OWN if is_used else "")
    titles = {"": "None"} | {name: name for name in (*seen.columns, shown) if name}
    titles |= {_OWN: "The file's own"} if shown == _OWN else {}
    select(
        "Value",
        "value",
        titles,
        shown,
        partial(put, "value"),
        help=READ_OPTIONS["value"].help,
        width=_WIDTH,
    )


def _node_table(source: Source, seen: Preview, typed: Mapping[str, str], put: PutOption) -> None:
    def with_nodes(view: View, file: File | None) -> View:
        other = view.wanted.replace(nodes=file).with_options(node_key=None, nodes_from=None)
        return _changed(view, other, seen.is_table)

    is_used = bool(source.nodes or seen.node_columns)
    with st.expander("Node table: names, coordinates and attributes", expanded=is_used):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            names = seen.sheets or seen.members
            others = [each for each in names if each not in typed.values() and len(names) > 1]
            if (others or "nodes_from" in typed) and source.nodes is None:
                parts = dict.fromkeys(filter(None, (*others, typed.get("nodes_from"))))
                _option("nodes_from", typed, put, {"": "Guess", **{each: each for each in parts}})
            if seen.node_columns:
                keys = {each: each for each in seen.node_columns} | {ROW: "The row's number"}
                guess = {} if seen.node_key in keys else {"": "Guess"}
                _option("node_key", {"node_key": seen.node_key or ""}, put, guess | keys)
            if source.nodes is not None:
                label = text.literal(f"Remove {source.nodes.name}")
                button(label, lambda view: with_nodes(view, None), help="Read the edges alone.")
        if source.nodes is None:
            help = "A table with a row for each node, or a bare list of their names."
            uploader("Node table", "nodes_upload", with_nodes, help)
