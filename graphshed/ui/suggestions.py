"""Beside the answer: what it leaves out or does poorly, with a fix one click away."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import reducers
from graphs.kernels.straight import ruler
from graphshed.analysis.study import Study
from graphshed.analysis.suggestions import rivals, suggest_method
from graphshed.server.load import is_crowded
from graphshed.sources.source import drops_direction
from graphshed.state.view import Change, View
from graphshed.ui import text
from graphshed.ui.progress import Work
from graphshed.ui.widgets import button
from reducers.catalogue import Algorithm
from reducers.values import direction_note, ignored_note, user_of_direction, user_of_values

_EDGES_TRIED_UNASKED = 6000


def _button(label: str, key: str, change: Change, help: str | None = None) -> None:
    button(label, change, key, help=help, type="tertiary", icon=":material/swap_horiz:")


@dataclass
class Suggestions:
    place: DeltaGenerator
    told: list[str] = field(default_factory=list)  # the notes that need not be told again
    buttons: dict[str, DeltaGenerator] = field(default_factory=dict)  # by algorithm


def show_ignored(view: View, study: Study, suggestions: Suggestions) -> None:
    graph, method, told = study.loaded.graph, view.method, suggestions.told

    def offer(note: str, other: Algorithm | None) -> None:
        told.append(note)
        text.notice(note.partition(". ")[0].rstrip(".") + ".")
        if other:
            with suggestions.buttons.setdefault(other.name, st.empty()):
                _button(
                    f"Use {other.title}",
                    f"fix_{len(told)}",
                    partial(View.with_algorithm, algorithm=other.name),
                )

    if note := ignored_note(method.entry, method.family, graph, method.params):
        using = [
            {p.name: c}
            for p in method.entry.parameters
            for c, kind in p.uses
            if kind == graph.meaning
        ]
        offer(note, None if using else user_of_values(method.family, graph))
        if using:
            start = {**study.family.starts(graph), **using[0]}
            _button("Use them", "use_values", lambda view: view.with_values(**start))
    if study.family.wants_lengths and graph.meaning != "length" and ruler(graph):
        text.notice("The nodes have positions, but the edges have no lengths.")
        help = "Straight lines, or kilometres for latitude and longitude."
        measured = study.loaded.source.with_lengths(True)
        _button("Measure them", "lengths", lambda view: view.asking_for(measured), help)
    if graph.directed and method.entry.direction == "pairs":
        note = direction_note(method.entry, study.result.on_pairs or study.result)
        offer(note, user_of_direction(method.family))
    if drops_direction(study.loaded.graph):
        text.notice("The file's direction is ignored.")
        directed = study.loaded.source.with_options(directed="yes")
        _button("Follow it", "follow", lambda view: view.asking_for(directed))
    if (ranking := study.result.ranking) and (retry := ranking.retry):
        told.append(note := next(each for each in study.result.notes if each.startswith("No ")))
        text.notice(note, "warning")
        _button("Do that", "retry", lambda view: view.with_values(**retry))


def suggest_better(view: View, study: Study, work: Work, suggestions: Suggestions) -> None:
    """Called last, since it runs other algorithms. On a large graph or a busy server it waits."""
    if not (tried := rivals(study)):
        return
    key = view.result_key(study.loaded)
    asked = view.details.better_for == key
    titles = ", ".join(reducers.ALGORITHMS[name].title for name, _ in tried)
    with suggestions.place, work.showing((key, "better")):
        if (study.loaded.graph.m > _EDGES_TRIED_UNASKED or is_crowded()) and not asked:
            help = f"Runs {titles} with as many edges."
            _button(
                "Find a better method", "seek", lambda view: view.with_details(better_for=key), help
            )
        elif better := suggest_method(study):
            label = f"Try {reducers.ALGORITHMS[better.algorithm].title}: {better.gain}"
            help = "Measured on this graph with as many edges, it has fewer poor verdicts."

            def switch(view: View) -> View:
                return view.with_method(view.method.starting_over(better.algorithm, better.params))

            with suggestions.buttons.get(better.algorithm, st.empty()):
                _button(label, "better", switch, help)
        else:
            text.quiet(f"With so few edges, none of these has fewer poor verdicts: {titles}.")
