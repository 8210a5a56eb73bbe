"""Beside the answer: what it leaves out or does poorly, with a fix one click away."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import reducers
from graphshed.analysis.study import Study, reduction_key
from graphshed.analysis.suggestions import rivals, suggest_method
from graphshed.server.load import is_crowded
from graphshed.sources.source import drops_direction
from graphshed.ui import text
from graphshed.ui.progress import Work
from graphshed.ui.session import Session
from reducers.catalogue import Algorithm
from reducers.values import direction_note, ignored_note, user_of_direction, user_of_values

_EDGES_TRIED_UNASKED = 6000


def _button(label: str, key: str, act: Callable[[], None], help: str | None = None) -> None:
    st.button(label, key, help, act, type="tertiary", icon=":material/swap_horiz:")


@dataclass
class Offers:
    place: DeltaGenerator
    told: list[str] = field(default_factory=list)  # the notes that need not be told again
    buttons: dict[str, DeltaGenerator] = field(default_factory=dict)  # by algorithm


def show_ignored(state: Session, found: Study, offers: Offers) -> None:
    graph, choice, told = found.loaded.graph, state.choice, offers.told

    def offer(note: str, other: Algorithm | None) -> None:
        told.append(note)
        text.notice(note.partition(". ")[0].rstrip(".") + ".")
        if other:
            with offers.buttons.setdefault(other.name, st.empty()):
                _button(
                    f"Use {other.title}", f"fix_{len(told)}", partial(choice.switch, other.name)
                )

    if note := ignored_note(choice.entry, choice.family, graph, choice.params):
        using = [
            {p.name: c}
            for p in choice.entry.parameters
            for c, kind in p.uses
            if kind == graph.meaning
        ]
        offer(note, None if using else user_of_values(choice.family, graph))
        if using:
            start = {**found.family.starts(graph), **using[0]}
            _button("Use them", "use_values", partial(choice.switch, choice.algorithm, start))
    if graph.directed and choice.entry.direction == "pairs":
        note = direction_note(choice.entry, found.result.on_pairs or found.result)
        offer(note, user_of_direction(choice.family))
    if drops_direction(found.loaded.graph):
        text.notice("The file's direction is ignored.")
        directed = found.loaded.source.with_options(directed="yes")
        _button("Follow it", "follow", partial(state.want, directed))
    if (ranking := found.result.ranking) and ranking.retry:
        told.append(note := next(each for each in found.result.notes if each.startswith("No ")))
        text.notice(note, "warning")
        _button("Do that", "retry", partial(choice.switch, choice.algorithm, ranking.retry))


def offer_better(state: Session, found: Study, work: Work, offers: Offers) -> None:
    """Called last, since it runs other algorithms. On a large graph or a busy server it waits."""
    if not (tried := rivals(found)):
        return
    key = reduction_key(found.loaded, state.choice.algorithm, state.choice.params)
    asked = state.memory.get("seek_better") == key
    titles = ", ".join(reducers.ALGORITHMS[name].title for name, _ in tried)
    with offers.place, work.showing((key, "better")):
        if (found.loaded.graph.m > _EDGES_TRIED_UNASKED or is_crowded()) and not asked:
            help = f"Runs {titles} with as many edges."
            _button(
                "Find a better method", "seek", lambda: state.memory.update(seek_better=key), help
            )
        elif better := suggest_method(found):
            label = f"Try {reducers.ALGORITHMS[better.algorithm].title}: {better.gain}"
            help = "Measured on this graph with as many edges, it has fewer poor verdicts."
            switch = partial(state.choice.switch, better.algorithm, better.params, True)
            with offers.buttons.get(better.algorithm, st.empty()):
                _button(label, "better", switch, help)
        else:
            text.quiet(f"With so few edges, none of these has fewer poor verdicts: {titles}.")
