"""Show the table, and ask: the form that stands between a file and its scores."""

from dataclasses import replace

import streamlit as st

from graphs import Graph
from graphs.errors import Guess, Question
from graphs.formats.preview import Preview
from graphs.wording import counted
from graphshed.drawing.pictures import graph_thumbnail
from graphshed.reporting.edges import edge_sentences
from graphshed.sources.source import drops_direction, preview_source
from graphshed.state.view import Opening, View
from graphshed.ui import text
from graphshed.ui.data.reading import show_reading
from graphshed.ui.doubts import advice_buttons
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.widgets import button

COLUMNS = (5, 3)  # the widths of the form, and of what it gives


def show_form(state: Session, work: Work) -> None:
    text.notice(f"How should {state.view.wanted.title} be read? Check our guess, and confirm it.")
    form, outcome = st.columns(COLUMNS, gap="medium")
    with work.showing():
        seen = preview_of(state.view)
        with form:
            show_reading(state, seen)
        with outcome:
            show_outcome(state, seen)


def show_outcome(state: Session, seen: Preview) -> None:
    """What the form's choices give, and the button that confirms them."""
    graph, error = seen.graph, state.failure or seen.error
    questions = [note for note in graph.notes if isinstance(note, Question)] if graph else []
    questions = [note for note in questions if not isinstance(note, Guess)]

    def confirm(view: View) -> View:
        # By now the form may hold more than was drawn, if the visitor was quick.
        source = view.wanted.with_arguments(preview_of(view).options)
        checked = view.checked | {(source.title, note.cause) for note in questions}
        return view.replace(opening=Opening(source, is_confirmed=True), checked=checked)

    with st.container(horizontal=True):
        button("Use this graph", confirm, "confirm", type="primary", disabled=error is not None)
        help = text.literal(f"Go on with {state.view.source.title} as it was.")
        button("Cancel", lambda view: view.replace(opening=None), help=help)
    if error is not None:
        text.notice(error.cause, "error")
        advice_buttons(error.advice, "mend")
    elif graph is None:
        text.quiet("This file is too large to try out here. It is read once you confirm.")
    else:
        with st.container(key="outcome", gap="xsmall"):
            _show_graph(graph, seen)
        for number, note in enumerate(filter(_is_off_the_grid, questions)):
            text.notice(note.cause, "warning")
            advice_buttons(note.advice, f"way_{number}")
        text.notes(note for note in graph.notes if not isinstance(note, Question))


def _is_off_the_grid(note: Question) -> bool:
    """Which column is which needs no question, since the grid shows it."""
    return not note.advice or any(way.options.keys() - {"value"} for way in note.advice)


def _show_graph(graph: Graph, seen: Preview) -> None:
    size = f"{counted(graph.n, 'node')} and {counted(graph.m, graph.noun)}"
    if seen.sampled_rows:
        size += f" in the first {seen.sampled_rows:,} rows. The rest is read once you confirm"
    text.sentence(f"{size}.")
    if seen.nodes_matched is not None:
        text.quiet(f"The node table matches {counted(seen.nodes_matched, 'node')}.")
    text.notes(edge_sentences(graph))
    if graph.m:
        st.html(f'<img class="thumbnail" alt="A sketch of it" src="{graph_thumbnail(graph)}">')


def preview_of(view: View) -> Preview:
    """A file that was just chosen is shown with the direction that it declares."""
    source = view.wanted
    seen = preview_source(source)
    if "directed" in source.arguments:  # a preview leaves out "no", which is an answer here
        return replace(seen, options={**seen.options, "directed": source.arguments["directed"]})
    is_open = view.opening and view.opening.is_new and "directed" not in seen.options
    if is_open and seen.graph is not None and drops_direction(seen.graph):
        return preview_source(source.with_options(directed="yes"))
    return seen
