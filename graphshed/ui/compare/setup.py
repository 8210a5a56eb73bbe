"""Choosing what to sweep, and running it."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import streamlit as st

from graphs.base import PLURALS
from graphs.wording import in_a_list
from graphshed.analysis.sweep import Sweep
from graphshed.server.estimates import in_words
from graphshed.sources.source import Loaded
from graphshed.state.sweep_settings import POINTS, SEEDS, SweepSettings, shared_method
from graphshed.state.view import View
from graphshed.ui import text
from graphshed.ui.algorithm_picker import applies, pick_family, pick_parameters
from graphshed.ui.compare.own import Entrants
from graphshed.ui.own_results import bring_results
from graphshed.ui.progress import Work, may_run
from graphshed.ui.session import RunningSweep, Session, session
from graphshed.ui.widgets import bound, select
from reducers.running import ALGORITHMS, FAMILIES
from reducers.values import user_of_values


def pick_sweep(view: View, loaded: Loaded, entrants: Entrants) -> None:
    method, settings = view.method, view.sweep
    pick_family(method)
    entries = method.family.entries
    listed = (e for e in entries if applies(e, loaded.graph) or e.name in settings.algorithms)
    titles = {entry.name: entry.title for entry in listed if not entry.baseline}
    baselines = [entry.title for entry in method.family.baselines(loaded.graph)]
    bound(
        st.multiselect,
        "Algorithms",
        "algorithms",
        list(settings.algorithms),
        partial(_put, settings, "algorithms"),
        options=list(titles),
        format_func=titles.get,
        wrap=True,
        help=f"Always there too, as a baseline: {in_a_list(baselines)}.",
    )
    if len(settings.axes) > 1:
        select(
            "Vary",
            "axis",
            {name: axis.title for name, axis in settings.axes.items()},
            settings.axis,
            lambda view, axis: view.replace(sweep=settings.along_axis(axis)),
            help="The parameter along the x axis.",
        )
    _range(settings, settings.most(loaded.graph, method))
    for column, each in zip(st.columns(2), (POINTS, SEEDS), strict=True):
        with column:
            about = {"min_value": each.low, "max_value": each.high, "help": each.help}
            value, put = getattr(settings, each.name), partial(_put, settings, each.name)
            bound(st.number_input, each.title, each.name, value, put, **about)
    if entrants.task:
        text.quiet(f"Every method gets the {next(iter(entrants.task))} of your result.")
    else:
        pick_parameters(shared_method(method), loaded.graph, without=(settings.axis,))
    bring_results(view, "Add results of your own")


def _put(drawn: SweepSettings, name: str, view: View, value: Any) -> View:
    return view.with_sweep(**{name: value}) if view.sweep.family == drawn.family else view


def _range(settings: SweepSettings, most: int | None) -> None:
    number: type = float
    bounds: dict[str, float] = {"min_value": 0.0, "max_value": 1.0, "step": 0.05}
    if most is not None:
        number = int
        bounds = {"min_value": 1, "max_value": max(min(most, 100), int(settings.high), 2)}

    def put(view: View, ends: tuple[float, float]) -> View:
        is_same = view.sweep.axis == settings.axis
        return view.with_sweep(low=ends[0], high=ends[1]) if is_same else view

    ends, help = (number(settings.low), number(settings.high)), "The first and last value."
    bound(st.slider, f"Range of {settings.axis}", "range", ends, put, help=help, **bounds)


def current_sweep(state: Session, loaded: Loaded, entrants: Entrants) -> RunningSweep:
    """The sweep for the view. It keeps the last one's results where they still apply."""
    plan = entrants.joining(state.view.sweep.plan(state.view.method, loaded.graph))
    last = state.sweep.sweep if state.sweep and state.sweep.graph == loaded.key else None
    if state.sweep is None or last is None or last.plan != plan:
        sweep = Sweep(loaded.graph, plan)
        if last and (last.plan.axis, last.plan.shared) == (plan.axis, plan.shared):
            sweep.runs = {job: last.runs[job] for job in plan.jobs() if job in last.runs}
        state.sweep = RunningSweep(loaded.key, sweep)
    state.sweep.sweep.own = tuple(entrants.runs)
    state.sweep.is_on &= bool(state.sweep.sweep.waiting)
    return state.sweep


def show_controls(running: RunningSweep) -> None:
    sweep, is_on = running.sweep, running.is_on
    total, waiting = len(list(sweep.plan.jobs())), len(sweep.waiting)
    with st.container(horizontal=True, vertical_alignment="center"):
        if waiting:
            st.button(
                "Stop" if is_on else "Continue",
                key="stop" if is_on else "run",
                help="A stopped sweep keeps its results, and can go on later.",
                on_click=partial(setattr, running, "is_on", not is_on),
                type="secondary" if is_on else "primary",
                icon=":material/stop:" if is_on else ":material/play_arrow:",
            )
        done, left = f"{total - waiting} of {total} runs done", sweep.seconds_left() or 0
        st.progress(
            1 - waiting / total, f"{done}, about {in_words(left)} left" if left > 10 else done
        )
        st.download_button(
            "Table as CSV",
            sweep.csv,
            f"{session().file_stem('sweep')}.csv",
            "text/csv",
            help="Every run so far, with all its scores.",
            on_click="ignore",
            disabled=waiting == total,
            icon=":material/download:",
        )
    if ignored := " ".join(_ignored(sweep)):
        text.quiet(ignored)
    causes = {job.algorithm: cause for job, cause in sweep.failures.items()}
    for cause in dict.fromkeys(causes.values()):
        names = ", ".join(ALGORITHMS[name].title for name in causes if causes[name] == cause)
        text.notice(f"Some runs of {names} gave no result. {cause}", "warning")


def _ignored(sweep: Sweep) -> Iterator[str]:
    graph, shared = sweep.graph, dict(sweep.plan.shared)
    entries = [ALGORITHMS[name] for name in sweep.plan.algorithms]
    if blind := [e.title for e in entries if e.ignores_values(graph, shared) and not e.baseline]:
        yield f"The {PLURALS[graph.meaning]} are ignored by {in_a_list(blind)}."
        if other := user_of_values(FAMILIES[sweep.plan.family], graph):
            yield f"{other.title} uses them."
    if on_pairs := [e.title for e in entries if graph.directed and e.direction == "pairs"]:
        yield f"Direction is ignored by {in_a_list(on_pairs)}."


def advance(running: RunningSweep, work: Work) -> None:
    """Work for a moment and draw the page again, so that results appear as they finish."""
    key = (running.graph, running.sweep.plan)
    if not (running.is_on and may_run(key, "The rest", running.sweep.seconds_left())):
        return
    running.turns += 1
    with work.showing(key):
        running.sweep.advance((0.1, 1.5, 3)[min(running.turns - 1, 2)])
        st.rerun()
