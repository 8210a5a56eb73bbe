"""The parts of the Learn page."""

import streamlit as st

from graphshed.families import FAMILIES
from graphshed.sources.source import Loaded, open_source
from graphshed.state.lesson import LessonView
from graphshed.state.view import View
from graphshed.teaching.lesson import lesson_sections
from graphshed.ui import text
from graphshed.ui.algorithm_picker import describe, pick_algorithm
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.navigation import link
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.sketching import sketch_button
from graphshed.ui.widgets import bound
from reducers.catalogue import Algorithm
from reducers.steps import MAX_EDGES, MAX_NODES


def pick_lesson(state: Session, work: Work) -> Loaded:
    lesson = state.view.lesson
    title, example = lesson.example

    def put(view: View, own_graph: bool) -> View:
        lesson = LessonView.first(view.lesson.method.algorithm, own_graph)
        return view.replace(lesson=lesson, sketch=None)

    with st.sidebar:
        pick_algorithm(lesson.method, lambda entry: entry.objective)
        describe(lesson.method.entry)
        bound(
            st.radio,
            "Play it on",
            "own_graph",
            lesson.own_graph,
            put,
            options=[False, True],
            format_func=lambda own_graph: "Another graph" if own_graph else title,
            help=f"Past {MAX_NODES} nodes or {MAX_EDGES:,} edges, a part of the graph is played.",
        )
    if lesson.own_graph:
        return pick_graph(state, work)
    loaded = open_source(example)
    with st.sidebar:
        sketch_button(state.view, loaded)
    return loaded


def show_lesson(entry: Algorithm) -> None:
    sections = lesson_sections(entry)
    for first in range(0, len(sections), 2):
        for column, section in zip(st.columns(2, gap="large"), sections[first:], strict=False):
            column.markdown(section)
    if entry.citation:
        text.quiet(f"Source: {entry.citation}")
    st.markdown("#### Things to try")
    for title, query in FAMILIES[entry.family].lesson.of(entry.name).tries.items():
        link(title, f"./?{query}")
