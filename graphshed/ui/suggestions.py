"""Beside the answer: the one thing most worth trying next."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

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
from reducers.values import ignored_note, user_of_direction, user_of_values

_EDGES_TRIED_UNASKED = 6000


class Offer(NamedTuple):
    why: str
    label: str
    change: Change
    is_guess: bool = False  # whether a method that is measured to do better may take its place


def offers(view: View, study: Study) -> Iterator[Offer]:
    """The most pressing first: no result, then a graph that is not the one meant, then a method."""
    loaded, method = study.loaded, view.method
    graph, source, entry = loaded.graph, loaded.source, method.entry
    if (ranking := study.result.ranking) and ranking.retry:
        note = next(each for each in study.result.notes if each.startswith("No "))
        yield Offer(note, "Do that", partial(View.with_values, **ranking.retry))
    if drops_direction(graph):
        directed = partial(View.asking_for, source=source.with_options(directed="yes"))
        yield Offer("The file's direction is ignored.", "Follow it", directed)
    if study.family.wants_lengths and graph.meaning != "length" and ruler(graph):
        measured = partial(View.asking_for, source=source.with_lengths(True))
        yield Offer(
            "The edges have no lengths, but the nodes have positions.", "Measure them", measured
        )
    if graph.directed and entry.direction == "pairs":
        yield from _use(user_of_direction(method.family), f"{entry.title} ignores direction.")
    if ignored := ignored_note(entry, method.family, graph, method.params):
        why = ignored.partition(". ")[0].rstrip(".") + "."
        for parameter in entry.parameters:
            for choice, kind in parameter.uses:
                if kind == graph.meaning:
                    start = {**study.family.starts(graph), parameter.name: choice}
                    yield Offer(why, "Use them", partial(View.with_values, **start))
        yield from _use(user_of_values(method.family, graph), why)


def _use(other: Algorithm | None, why: str) -> Iterator[Offer]:
    if other is not None:
        change = partial(View.with_algorithm, algorithm=other.name)
        yield Offer(why, f"Use {other.title}", change, is_guess=True)


class Suggestion:
    """One at a time, so that no two can disagree."""

    def __init__(self, view: View, study: Study, place: DeltaGenerator) -> None:
        self._view, self._study, self._place = view, study, place
        self._slot: DeltaGenerator | None = None
        self._offer = next(offers(view, study), None)
        if self._offer:
            self._show(self._offer, "offer")

    def _show(self, offer: Offer, key: str) -> None:
        self._slot = self._slot or self._place.empty()  # only now, or the last one would blink
        with self._slot.container(key=f"suggestion_{key}", gap=None):
            text.quiet(offer.why)
            if offer.label:
                button(
                    offer.label, offer.change, key, type="tertiary", icon=":material/swap_horiz:"
                )

    def improve(self, work: Work) -> None:
        """Called last, since it runs other methods. On a large graph or a busy server it waits."""
        view, study, offer = self._view, self._study, self._offer
        if (offer and not offer.is_guess) or not rivals(study):
            return
        key = view.result_key(study.loaded)
        is_asked = view.details.better_for == key
        if (study.loaded.graph.m > _EDGES_TRIED_UNASKED or is_crowded()) and not is_asked:
            ask = partial(View.with_details, better_for=key)
            if offer is None:
                self._show(Offer("", "Find a better method", ask), "seek")
            return
        with work.showing((key, "better")):
            if better := suggest_method(study):
                title = reducers.ALGORITHMS[better.algorithm].title

                def switch(view: View) -> View:
                    return view.with_method(view.method.starting_over(*better[:2]))

                why = offer.why if offer else ""
                self._show(Offer(why, f"Try {title}: {better.gain}", switch), "better")
            elif is_asked:
                none = "With so few edges, no method that was tried does better."
                self._show(Offer(none, "", lambda view: view), "none")
