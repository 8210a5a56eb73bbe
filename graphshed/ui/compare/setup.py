"""Choosing what to sweep, and running it."""

from collections.abc import Iterator
from functools import partial

import streamlit as st

from graphs.base import PLURALS
from graphs.wording import in_a_list
from graphshed.analysis.sweep import Sweep
from graphshed.server.estimates import in_words
from graphshed.sources.source import Loaded
from graphshed.state.sweep_settings import POINTS, SEEDS, SweepSettings, shared_choice
from graphshed.ui import text
from graphshed.ui.algorithm_picker import applies, fit_to_graph, pick_family, pick_parameters
from graphshed.ui.progress import Work, may_run
from graphshed.ui.session import Session
from graphshed.ui.widgets import bound, select
from reducers.running import ALGORITHMS, FAMILIES
from reducers.values import user_of_values


def pick_sweep(state: Session, loaded: Loaded, from_explore: bool) -> SweepSettings:
    choice = state.choice
    pick_family(choice)
    fit_to_graph(choice, loaded.graph)
    family, settings = choice.entry.family, state.memory.get("sweep_settings")
    if settings is None or FAMILIES[settings.family] is not choice.family:
        settings = state.memory["sweep_settings"] = SweepSettings.usual(family)
    if from_explore:
        settings.start_from(choice)
    entries = choice.family.entries
    listed = (e for e in entries if applies(e, loaded.graph) or e.name in settings.algorithms)
    titles = {entry.name: entry.title for entry in listed if not entry.baseline}
    baselines = [entry.title for entry in choice.family.baselines(loaded.graph)]
    bound(
        st.multiselect,
        "Algorithms",
        f"algorithms_{family}",
        list(settings.algorithms),
        lambda names: setattr(settings, "algorithms", tuple(names)),
        options=list(titles),
        format_func=titles.get,
        wrap=True,
        help=f"Always there too, as a baseline: {in_a_list(baselines)}.",
    )
    if len(settings.axes) > 1:

        def put_axis(axis: str) -> None:
            usual = SweepSettings.usual(family, axis)
            settings.axis, settings.low, settings.high = usual.axis, usual.low, usual.high
            settings.at = None

        axes = {name: axis.title for name, axis in settings.axes.items()}
        select(
            "Vary", "axis", axes, settings.axis, put_axis, help="The parameter along the x axis."
        )
    _range(state, loaded, settings)
    for column, parameter in zip(st.columns(2), (POINTS, SEEDS), strict=True):
        with column:
            bounds = {
                "min_value": parameter.low,
                "max_value": parameter.high,
                "help": parameter.help,
            }
            put = partial(setattr, settings, parameter.name)
            bound(
                st.number_input,
                parameter.title,
                parameter.name,
                getattr(settings, parameter.name),
                put,
                **bounds,
            )
    pick_parameters(shared_choice(choice), loaded.graph, without=(settings.axis,))
    return settings


def _range(state: Session, loaded: Loaded, settings: SweepSettings) -> None:
    bounds: dict[str, float] = {"min_value": 0.0, "max_value": 1.0, "step": 0.05}
    number: type = float
    if settings.along.most:
        most = settings.along.most(loaded.graph, shared_choice(state.choice).params)
        settings.high = min(settings.high, max(most, 1))
        settings.low = min(settings.low, settings.high)
        settings.at = settings.at if (settings.at or 0) <= most else None
        number, bounds = (
            int,
            {"min_value": 1, "max_value": max(min(most, 100), int(settings.high), 2)},
        )

    def put(ends: tuple[float, float]) -> None:
        settings.low, settings.high = ends

    ends = (number(settings.low), number(settings.high))
    key = f"range_{settings.axis}_{bounds['max_value']}"
    bound(
        st.slider,
        f"Range of {settings.axis}",
        key,
        ends,
        put,
        help="The first and last value.",
        **bounds,
    )


def current_sweep(state: Session, loaded: Loaded, settings: SweepSettings) -> Sweep:
    """The sweep for these settings. It keeps the last one's results where they still apply."""
    plan = settings.plan(state.choice, loaded.graph)
    key, last = state.memory.get("sweep", (None, None))
    if key == loaded.key and last.plan == plan:
        return last
    sweep = Sweep(loaded.graph, plan)
    if key == loaded.key and (last.plan.axis, last.plan.shared) == (plan.axis, plan.shared):
        sweep.runs = {job: last.runs[job] for job in plan.jobs() if job in last.runs}
    state.memory.update(sweep=(loaded.key, sweep), sweeping=True, turns=0)
    return sweep


def show_controls(state: Session, sweep: Sweep) -> None:
    total, waiting = len(list(sweep.plan.jobs())), len(sweep.waiting)
    running = state.memory["sweeping"] = state.memory["sweeping"] and waiting > 0
    with st.container(horizontal=True, vertical_alignment="center"):
        if waiting:
            st.button(
                "Stop" if running else "Continue",
                key="stop" if running else "run",
                help="A stopped sweep keeps its results, and can go on later.",
                on_click=lambda: state.memory.update(sweeping=not running),
                type="secondary" if running else "primary",
                icon=":material/stop:" if running else ":material/play_arrow:",
            )
        done, left = f"{total - waiting} of {total} runs done", sweep.seconds_left() or 0
        st.progress(1 - waiting / total, done + f", about {in_words(left)} left" * (left > 10))
        st.download_button(
            "Table as CSV",
            sweep.csv,
            "sweep.csv",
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


def advance(state: Session, sweep: Sweep, work: Work) -> None:
    """Work for a moment and draw the page again, so that results appear as they finish."""
    key = (state.graph().key, sweep.plan)
    if not (state.memory["sweeping"] and may_run(key, "The rest", sweep.seconds_left())):
        return
    state.memory["turns"] += 1
    with work.showing(key):
        sweep.advance((0.1, 1.5, 3)[min(state.memory["turns"] - 1, 2)])
        st.rerun()
