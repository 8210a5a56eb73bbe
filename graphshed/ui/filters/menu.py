"""The Filter menu."""

from functools import partial

import streamlit as st

from graphs import Graph, InputError
from graphs.filters.conditions import parsed
from graphs.filters.parts import (
    LABEL,
    WEIGHT,
    Columns,
    edge_columns,
    has_listed_values,
    node_columns,
)
from graphs.runtime.memo import recall
from graphshed.sources.source import Loaded, whole_of
from graphshed.state.parameters import CORE, HOPS
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.filters.attribute import pick_values
from graphshed.ui.session import session
from graphshed.ui.widgets import bound, select


def filter_menu(loaded: Loaded) -> None:
    menu = st.popover(
        "Filter", icon=":material/filter_alt:", key="filter", on_change="rerun", type="tertiary"
    )
    if menu.open:  # since a large file's columns take a moment
        with menu, st.container(width=400, key="filters"):
            _by_attribute(loaded)
            _by_structure(loaded)


def _columns(loaded: Loaded) -> dict[str, Columns]:
    """Those of the whole graph, so that a value which is filtered out stays on offer."""
    read, whole = loaded.reading.graph, whole_of(loaded)
    own, value = edge_columns(whole, whole.records), _value_column(whole)
    edges = {**edge_columns(read, read.records), **own}
    nodes = node_columns(whole)
    return {
        "edges": {name: each for name, each in edges.items() if name == WEIGHT or name != value},
        "nodes": {
            name: each for name, each in nodes.items() if name != LABEL or LABEL in whole.attributes
        },
    }


def _value_column(graph: Graph) -> str | None:
    """The file's name for the weight, unless that has been worked out."""
    return (
        graph.records.value if graph.records and has_listed_values(graph, graph.records) else None
    )


def _by_attribute(loaded: Loaded) -> None:
    columns, whole = _columns(loaded), whole_of(loaded)
    titles = {
        (things, name): f"{things.capitalize()}: {name}"
        for things in columns
        for name in columns[things]
    }
    if not titles:
        return
    if whole.weights is not None:
        value = _value_column(whole)
        titles["edges", WEIGHT] = (
            f"Edges: {WEIGHT} ({value if value and value.lower() != WEIGHT else whole.meaning})"
        )
    chosen = session().view.filter_by
    things, name = chosen = chosen if chosen and chosen in titles else next(iter(titles))
    help = "A condition on edges keeps every node. One on nodes keeps the edges between them."
    select(
        "Filter by",
        "filter_by",
        titles,
        chosen,
        lambda view, by: view.replace(filter_by=by),
        help=help,
    )
    key = "column", repr(loaded.source.as_read()), whole.fingerprint, things, name
    column = recall(key, columns[things][name])
    is_of_rows = things == "edges" and len(column.values) != whole.m
    pick_values(loaded.source.filters, things, name, column)
    if is_of_rows:
        text.quiet(f"These are the file's {len(column.values):,} rows, before repeats are merged.")
    bound(
        st.text_input,
        f"Or type a condition on the {things}",
        "typed_condition",
        "",
        partial(_with_typed, things),
        placeholder="year=2001..2005",
        help="Write name=a,b or name!=a, compare by > >= < <=, or give a range as name=low..high.",
    )


def _with_typed(things: str, view: View, typed: str) -> View:
    try:
        conditions = *getattr(view.source.filters, things), str(parsed(typed))
    except InputError as error:
        return view.replace(notices=(str(error),)) if typed.strip() else view
    return view.with_filters(**{things: tuple(dict.fromkeys(conditions))})


def _by_structure(loaded: Loaded) -> None:
    filters = loaded.source.filters
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for each in (CORE, HOPS) if filters.neighbourhood is not None else (CORE,):
            bound(
                st.number_input,
                each.title,
                each.name,
                getattr(filters, each.name),
                partial(_with_count, each.name, each.default),
                min_value=int(each.low),
                max_value=int(each.high or 1),
                placeholder="All",
                help=each.help,
                width=130,
            )
        bound(
            st.toggle,
            "Largest component only",
            "largest",
            filters.largest,
            lambda view, on: view.with_filters(largest=on),
            help="Drops every node that has no path to the main part of the graph.",
        )


def _with_count(name: str, usual: int | None, view: View, count: int | None) -> View:
    return view.with_filters(**{name: count or usual})
