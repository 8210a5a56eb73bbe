"""A saved view as a slide, which the browser shows with no server behind it."""

import base64
import gzip
import json
import math
import time
from collections.abc import Iterator, Sequence
from typing import Any

from graphs import InputError
from graphs.runtime.work import report_progress
from graphshed.analysis.study import Study, study_of
from graphshed.drawing.building import twin_scene, with_rival
from graphshed.drawing.look import MODE, VERSUS
from graphshed.drawing.marks import marked
from graphshed.drawing.payload import payload
from graphshed.drawing.scene import Scene
from graphshed.drawing.viewport import CANVAS_LIMIT
from graphshed.frontend import assets
from graphshed.frontend.messages import Choice, Deck, Frame, Slide, Stops
from graphshed.plots.plot import Plot, config, figure
from graphshed.reporting.file_names import file_stem
from graphshed.reporting.filters import filter_sentence
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import Loaded
from graphshed.state.saved_view import PICTURE, SCORECARD, SavedView
from graphshed.state.view import View
from graphshed.teaching.larger import playable_part
from graphshed.teaching.lesson import player_data
from graphshed.teaching.presenting import control_of
from metrics.score import Undefined
from reducers.running import record

_SHARES = [step / 20 for step in range(21)]  # the stops for p
_MOST_COUNTS = 20  # stops for k


def choices(view: View, study: Study) -> list[Choice]:
    """What a slide of this result can show."""
    return [
        Choice(name=PICTURE, title="The pictures"),
        Choice(name=SCORECARD, title="The scorecard and the pictures"),
        *(Choice(name=plot.key, title=f"Plot: {plot.title}") for plot in _plots(view, study)),
    ]


def deck(title: str, slides: Sequence[Slide], matrix_module: str) -> Deck:
    return Deck(
        title=title,
        slides=packed(slides),
        scripts=assets.slide_scripts_address(),
        matrixModule=matrix_module,
        styles={name: assets.joined(*files) for name, files in assets.SLIDE_STYLES.items()},
    )


def slides_of(views: Sequence[SavedView]) -> list[Slide]:
    slides = []
    for place, saved in enumerate(views):
        report_progress(place / len(views), "Preparing the views")
        slides.append(slide_of(saved))
    return slides


def slide_of(saved: SavedView) -> Slide:
    """Without its slider's stops. One that cannot be shown says why."""
    try:
        view, loaded = saved.open()
        about = f"{loaded.source.title}, {view.method.entry.title}. {filter_sentence(loaded)}"
        if view.page == "learn":
            loaded, which_part = playable_part(loaded)
            about = f"{about.strip()} {which_part}"
        if view.notices:
            raise InputError(" ".join(view.notices))
        frame = _plain(_frame(saved.shows, view, loaded))
    except (InputError, Undefined) as refusal:
        about, frame = "", _blank(f"This view cannot be shown. {refusal}")
    return Slide(title=saved.title, note=saved.note, about=about.strip(), frame=frame, stops=None)


def stops_of(saved: SavedView, slide: Slide, seconds: float, room: float = math.inf) -> Stops:
    """The slide at other values of p or k, until its seconds or its `room` in bytes run out."""
    stops, until = Stops(title="", values=[], changes=[], start=0), time.monotonic() + seconds
    if not slide["about"] or slide["frame"]["player"]:
        return stops
    view, loaded = saved.open()
    control = control_of(loaded.graph, view.result(loaded))
    if control is None or max(loaded.graph.n, loaded.graph.m) > CANVAS_LIMIT:
        return stops
    name, own, whole = control["name"], control["value"], slide["frame"]
    made: dict[float, list[Any]] = {own: []}
    for value in _other_values(control):
        if time.monotonic() > until:
            break
        other = view.with_values(**{name: value}).with_details(exact_for=None)
        try:
            changes = list(_changes(whole, _plain(_frame(saved.shows, other, loaded))))
        except (InputError, Undefined):
            continue  # a value that the algorithm refuses is no stop
        if (room := room - len(packed(changes))) < 0:
            break
        made[value] = changes
    values = sorted(made)
    return Stops(
        title=control["title"],
        values=[f"{value:.2f}" if name == "p" else str(value) for value in values],
        changes=[made[value] for value in values],
        start=values.index(own),
    )


def packed(data: Any) -> str:
    """As `unpacked` in frontend/deck.js takes it."""
    text = json.dumps(_plain(data), separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _other_values(control: dict[str, Any]) -> list[float]:
    own, is_share = control["value"], control["name"] == "p"
    values: Sequence[float] = _SHARES if is_share else range(control["low"], control["high"] + 1)
    others = sorted((x for x in values if abs(x - own) >= 0.005), key=lambda x: abs(x - own))
    if is_share:  # if only some can be had, they should span the slider
        return sorted(others, key=lambda x: (x * 4 % 1 > 0, round(x * 20) % 2))
    return others[:_MOST_COUNTS]


def _blank(said: str) -> Frame:
    return Frame(sentence=said, twin=None, scorecard="", plot=None, player=None)


def _frame(shows: str, view: View, loaded: Loaded) -> Frame:
    if view.page == "learn":
        result, steps = record(loaded.graph, view.method.algorithm, **view.method.params)
        start = {"start": view.lesson.step - 1, "lesson": "slide", "zoom": view.focus.zoom}
        return _blank("") | {"player": player_data(result, steps) | start}
    study = study_of(loaded, view.result(loaded), view.details.exact_for is not None)
    if shows not in (PICTURE, SCORECARD):
        if (plot := next((p for p in _plots(view, study) if p.key == shows), None)) is None:
            raise InputError(f"This result has no plot called {shows[:40]!r}.")
        drawn = figure(plot) | {"config": config(file_stem(loaded.source, plot.key))}
        return _blank(f"{plot.title}. {plot.caption}") | {"plot": drawn}
    scene, said = marked(_scene(view, study), study, view.marks)
    return _blank(f"{sentence(study)} {said}".strip()) | {
        "twin": payload(scene, view.focus),
        "scorecard": scorecard_html(study) if shows == SCORECARD else "",
    }


def _plots(view: View, study: Study) -> list[Plot]:
    return [*study.main_plots(view.details.variants), *study.family_plots()]


def _scene(view: View, study: Study) -> Scene:
    look = {**view.look, MODE.name: "graph"} if MODE.of(view.look) == "physics" else view.look
    scene = twin_scene(study.reduction, study.profiles, look)
    if name := scene.look.get(VERSUS.name):
        scene = with_rival(scene, study, name, look)
    return view.focus.with_moves(scene)


def _plain(data: Any) -> Any:
    """As JSON holds it, with null for a gap."""
    return json.loads(json.dumps(data), parse_constant=lambda _: None)


def _changes(old: Any, new: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[Any, Any]]:
    """Each path at which `new` differs, with its value there. Most of a picture stays as it is."""
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        for name in new:
            yield from _changes(old[name], new[name], (*path, name))
    elif isinstance(new, list) and new and isinstance(new[0], dict) and len(old or ()) == len(new):
        for place, each in enumerate(new):
            yield from _changes(old[place], each, (*path, place))
    else:
        yield path, new
