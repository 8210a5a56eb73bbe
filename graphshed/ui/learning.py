"""The parts of the Learn page."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

import streamlit as st

import reducers
from graphshed.families import FAMILIES
from graphshed.families.family import Lesson
from graphshed.sources.source import Loaded, Source, open_source
from graphshed.state.address import read_values, source_query
from graphshed.state.method import Choice
from graphshed.teaching.lesson import lesson_sections
from graphshed.ui import text
from graphshed.ui.algorithm_picker import applies, pick_algorithm
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from graphshed.ui.shell import script
from graphshed.ui.sketching import sketch_button
from graphshed.ui.widgets import bound
from reducers.parameters import Parameter
from reducers.steps import MAX_EDGES, MAX_NODES

_NAMING = ("sample", "size", "upload", "edges", "graph", "project")
_STEP = Parameter("step", "int", 1, "Step", "", 1)


@dataclass
class Learning:
    """The Learn page has its own choice, so that a lesson does not disturb Explore."""

    choice: Choice = field(default_factory=Choice)
    own_graph: bool = False
    graph_key: str = ""
    step: int = 1  # that the link named, to start at

    def __post_init__(self) -> None:
        self.use_own_graph(self.own_graph)

    @property
    def lesson(self) -> Lesson:
        return FAMILIES[self.choice.entry.family].lesson

    @property
    def example(self) -> tuple[str, Source]:
        """The first of the lesson's examples that the algorithm is listed for."""
        examples = {self.lesson.example_title: self.lesson.example, **self.lesson.others}
        suited = (
            k for k, v in examples.items() if applies(self.choice.entry, open_source(v).graph)
        )
        return (title := next(suited, self.lesson.example_title)), examples[title]

    def switch(self, algorithm: str) -> None:
        lesson = self.lesson
        self.choice.switch(algorithm)
        if self.lesson is not lesson:
            self.use_own_graph(self.own_graph)

    def use_own_graph(self, own: bool) -> None:
        self.own_graph = own
        self.choice.values = {} if own else dict(self.lesson.params)

    def follow(self, state: Session, query: Mapping[str, str]) -> None:
        self.choice.read(query, state.notices)
        if self.choice.entry.objective is None:
            first = self.choice.family.entries[0]
            state.notices.append(
                f"{self.choice.entry.title} has no player, so this is {first.title}."
            )
            self.choice.switch(first.name)
        named = {name: query[name] for name in _NAMING if name in query}
        self.own_graph, self.graph_key = named not in ({}, source_query(self.example[1])), ""
        self.step = read_values(query, [_STEP], state.notices).get("step", 1)
        if self.own_graph:
            state.follow_source(query)
        elif not named:
            self.choice.values = self.lesson.params | self.choice.values


def pick_lesson(state: Session, learning: Learning, work: Work) -> Loaded:
    with st.sidebar:
        pick_algorithm(learning.choice, lambda entry: entry.objective, learning.switch)
        titles = {False: learning.example[0], True: "Another graph"}
        bound(
            st.radio,
            "Play it on",
            f"own_graph_{titles[False]}",
            learning.own_graph,
            learning.use_own_graph,
            options=list(titles),
            format_func=titles.get,
            help=f"Any graph of up to {MAX_NODES} nodes and {MAX_EDGES} edges will do.",
        )
    if not learning.own_graph:
        state.sketch, loaded = None, open_source(learning.example[1])
        with st.sidebar:
            sketch_button(state, loaded, lambda: setattr(learning, "own_graph", True))
        return loaded
    loaded = pick_graph(state, work, sketch=True)
    if learning.graph_key not in ("", loaded.key) and not state.sketch:
        learning.choice.forget_graph()
    learning.graph_key = loaded.key
    return loaded


def show_lesson(choice: Choice) -> None:
    family = choice.entry.family
    sections = lesson_sections(family)
    for first in range(0, len(sections), 2):
        for column, section in zip(st.columns(2, gap="large"), sections[first:], strict=False):
            column.markdown(section)
    if citation := reducers.ALGORITHMS[choice.algorithm].citation:
        text.quiet(f"Source: {citation}")
    st.markdown("#### Things to try")
    for title, address in FAMILIES[family].lesson.tries.items():
        query = dict(parse_qsl(address))
        st.page_link(
            script("explore"), label=title, icon=":material/arrow_forward:", query_params=query
        )
