"""The parts of the Learn page."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

import reducers
from graphs.runtime.memo import recall
from graphshed import assets
from graphshed.choosing.address import source_query
from graphshed.choosing.choice import Choice
from graphshed.choosing.source import Loaded, open_source
from graphshed.families import FAMILIES
from graphshed.families.family import Lesson
from graphshed.telling.lesson import lesson_sections, player_data
from graphshed.ui import text
from graphshed.ui.algorithm_picker import pick_algorithm
from graphshed.ui.graph_picker import pick_graph
from graphshed.ui.session import Session
from graphshed.ui.shell import script
from graphshed.ui.widgets import bound
from graphshed.ui.working import Work
from reducers.running import record
from reducers.steps import MAX_EDGES, MAX_NODES


@dataclass
class Learning:
    """The Learn page has its own choice, so that a lesson does not disturb Explore."""

    choice: Choice = field(default_factory=Choice)
    own_graph: bool = False
    graph_key: str = ""

    def __post_init__(self) -> None:
        self.use_own_graph(self.own_graph)

    @property
    def lesson(self) -> Lesson:
        return FAMILIES[self.choice.entry.family].lesson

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
        named = {name: query[name] for name in ("sample", "size", "upload") if name in query}
        self.own_graph, self.graph_key = named not in ({}, source_query(self.lesson.example)), ""
        if self.own_graph:
            state.follow_source(query)
        elif not named:
            self.choice.values = self.lesson.params | self.choice.values


def pick_lesson(state: Session, learning: Learning, work: Work) -> Loaded:
    with st.sidebar:
        pick_algorithm(learning.choice, lambda entry: entry.objective, learning.switch)
        titles = {False: learning.lesson.example_title, True: "Another graph"}
        bound(
            st.radio,
            "Play it on",
            f"own_graph_{learning.choice.entry.family}",
            learning.own_graph,
            learning.use_own_graph,
            options=list(titles),
            format_func=titles.get,
            help=f"Any graph of up to {MAX_NODES} nodes and {MAX_EDGES} edges will do.",
        )
    if not learning.own_graph:
        return open_source(learning.lesson.example)
    loaded = pick_graph(state, work)
    if learning.graph_key not in ("", loaded.key):
        learning.choice.forget_graph()
    learning.graph_key = loaded.key
    return loaded


def show_player(loaded: Loaded, choice: Choice) -> None:
    def recorded() -> dict[str, object]:
        return player_data(*record(loaded.graph, choice.algorithm, **choice.params))

    data = recall(("player", loaded.key, choice.algorithm, *choice.params.items()), recorded)
    component = st.components.v2.component(
        "graphshed_player",
        js=assets.joined(*assets.PLAYER_SCRIPTS),
        css=assets.joined("controls.css", "player.css"),
    )
    component(key="player", data=data)
    if loaded.graph.directed:
        text.quiet("The player ignores direction, so this run can differ from Explore's.")


def show_lesson(choice: Choice) -> None:
    family = choice.entry.family
    sections = lesson_sections(family)
    for first in range(0, len(sections), 2):
        for column, section in zip(st.columns(2, gap="large"), sections[first:], strict=False):
            column.markdown(section)
    text.quiet(f"Source: {reducers.ALGORITHMS[choice.algorithm].citation}")
    lesson = FAMILIES[family].lesson
    st.page_link(
        script("explore"),
        label=lesson.telling_title,
        icon=":material/arrow_forward:",
        query_params=lesson.telling,
    )
