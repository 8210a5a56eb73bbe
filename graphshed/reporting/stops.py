"""What Explore would show at each stop of the slider for p, worked out before it is chosen.

A stop is a whole run of the algorithm, on the very view that letting go there would give.
"""

import base64
from collections.abc import Callable, Collection, Hashable
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from graphs import InputError
from graphs.runtime import memo
from graphs.runtime.lazy import lazy
from graphshed.analysis.previews import only_drops
from graphshed.analysis.study import Study, study_of
from graphshed.drawing.building import twin_scene
from graphshed.drawing.scene import Scene
from graphshed.drawing.viewport import CANVAS_LIMIT, viewport_of
from graphshed.frontend.messages import Answer, Place, StopsSent, StopsWanted
from graphshed.plots.plot import chart_of
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from metrics.score import Undefined

STOPS = 100  # above p = 0
_WORTH_KEEPING = 0.1  # seconds of an algorithm's, which letting go at that stop is then spared
_ROOM = 2**27  # bytes of cache, under which answers of up to 10 MB in all would crowd it
_MOST_AHEAD = 250_000  # edges, at which an answer takes about a quarter of a second
_MOST_SENT = 24  # answers at a time


def place_of(view: View, loaded: Loaded) -> Place:
    """Known before any work is done."""
    method = view.method
    p = None if method.is_own else method.entry.complete(method.params).get("p")
    series = (view if p is None else view.with_values(p=1.0)).result_key(loaded)
    return Place(series=str(hash(series)), p=p)


def answers_name(view: View, loaded: Loaded) -> str:
    """The same for as long as the stops' answers are."""
    details = view.details
    return str(hash((place_of(view, loaded)["series"], details.exact_for, *details.variants)))


def answer_of(study: Study, variants: Collection[str]) -> Answer:
    """Of a large graph it lacks the slow scores, and the sentence, which rests on them."""
    study = study if _is_small(study) else study.quick
    return Answer(
        scorecard=str(scorecard_html(study)),
        sentence=None if study.is_quick else sentence(study),
        charts=list(map(chart_of, study.main_plots(variants))),
    )


def can_preview(study: Study, scene: Scene) -> bool:
    """Whether the browser can draw a stop from which edges it keeps."""
    if study.result.params.get("p") is None or scene.overlap or scene.as_world:
        return False
    fits = max(scene.graph.n, len(scene.ends)) <= CANVAS_LIMIT
    return fits and study.reduction is study.result and only_drops(study.result)


def _is_small(study: Study) -> bool:
    return max(study.reduction.original.n, study.reduction.original.m) <= CANVAS_LIMIT


@dataclass(frozen=True)
class Stops:
    """Those of the view that has this study and scene. They are held only in the cache."""

    view: View
    study: Study
    scene: Scene

    def errands(self, wanted: StopsWanted) -> dict[Hashable, Callable[[], object]]:
        """The thumb's stop comes first, and then the nearest."""
        kept, answers = self._lacking(wanted)
        thumb = wanted["near"] if wanted["isResting"] else None
        jobs: list[tuple[Hashable, int, Callable[[int], None]]]
        jobs = [(self._kept_key(stop), stop, self._kept) for stop in kept]
        if thumb is not None and not can_preview(self.study, self.scene):
            jobs.append((("drawing at", self._names[0], thumb), thumb, self._draw))
        jobs += [(self._answer_key(s), s, partial(self._answer, keeps=s == thumb)) for s in answers]
        jobs.sort(key=lambda job: job[1] != thumb)
        return {key: partial(job, stop) for key, stop, job in jobs if not memo.holds(key)}

    def done(self, wanted: StopsWanted) -> StopsSent:
        """Those that the browser lacks, and that are worked out."""
        kept, answers = self._lacking(wanted)
        sent = StopsSent(
            kept=_held(kept, self._kept_key, STOPS + 1),
            answers=_held(answers, self._answer_key, _MOST_SENT),
            areAll=False,
        )
        sent["areAll"] = (len(sent["kept"]), len(sent["answers"])) == (len(kept), len(answers))
        return sent

    def has_answer(self, stop: int) -> bool:
        return memo.holds(self._answer_key(stop))

    def _lacking(self, wanted: StopsWanted) -> tuple[list[int], list[int]]:
        """Of a very large graph, only the stop where the thumb rests gets an answer."""
        stops = sorted(range(STOPS + 1), key=lambda stop: abs(stop - wanted["near"]))
        kept = stops if can_preview(self.study, self.scene) else []
        has_room = self.scene.graph.m <= _MOST_AHEAD and memo.budget_bytes() >= _ROOM
        answers = stops if has_room and wanted["isAhead"] else stops[: wanted["isResting"]]
        return (
            [stop for stop in kept if stop not in wanted["kept"]],
            [stop for stop in answers if stop not in wanted["answers"]],
        )

    @lazy
    def _names(self) -> tuple[str, str]:
        loaded = self.study.loaded
        return place_of(self.view, loaded)["series"], answers_name(self.view, loaded)

    def _kept_key(self, stop: int) -> Hashable:
        return "kept at", self._names[0], stop

    def _answer_key(self, stop: int) -> Hashable:
        return "answer at", self._names[1], stop

    def _view_at(self, stop: int) -> View:
        return self.view.with_values(p=stop / STOPS)

    def _study_at(self, stop: int) -> Study:
        view, loaded = self._view_at(stop), self.study.loaded
        is_exact = view.details.exact_for == view.result_key(loaded)
        return study_of(loaded, view.result(loaded), is_exact)

    def _kept(self, stop: int) -> None:
        """As packed bits, or none if the result does more than drop edges."""
        view, loaded, bits = self._view_at(stop), self.study.loaded, b""
        with suppress(InputError):
            with memo.in_passing():
                result = view.result(loaded)
            if result.seconds > _WORTH_KEEPING:
                memo.recall(view.result_key(loaded), lambda: result)
            if only_drops(result):
                bits = np.packbits(np.asarray(result.kept)).tobytes()
        memo.recall(self._kept_key(stop), lambda: base64.b64encode(bits).decode())

    def _answer(self, stop: int, keeps: bool) -> None:
        """What it is made from is a hundred times its size, so only the thumb's stop `keeps` it."""
        answer = None
        with suppress(InputError, Undefined), nullcontext() if keeps else memo.in_passing():
            answer = answer_of(self._study_at(stop), self.view.details.variants)
        memo.recall(self._answer_key(stop), lambda: answer)

    def _draw(self, stop: int) -> None:
        """A head start for a picture that only the server can make."""
        with suppress(InputError, Undefined):
            study, focus = self._study_at(stop), self.view.focus
            scene = twin_scene(study.reduction, study.profiles, self.scene.wanted)
            if not self.scene.overlap:
                viewport_of(focus.with_moves(scene), focus.on(scene))


def _held(stops: Collection[int], key: Callable[[int], Hashable], most: int) -> dict[str, Any]:
    held = [stop for stop in stops if memo.holds(key(stop))][:most]
    return {str(stop): memo.peek(key(stop)) for stop in held}
