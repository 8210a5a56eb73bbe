"""The visitor's own results, among our methods."""

import time
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st

from graphs import InputError, Reduction
from graphs.runtime.memo import recall
from graphshed.analysis.sweep import Job, Plan, Run, Sweep, place_along, scored
from graphshed.reporting.sweeps import standing
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui import text
from reducers.running import FAMILIES


@dataclass
class Entrants:
    runs: list[Run] = field(default_factory=list)
    task: dict[str, Any] = field(
        default_factory=dict
    )  # such as the terminals, which all must share
    left_out: list[str] = field(default_factory=list)  # why

    def joining(self, plan: Plan) -> Plan:
        """Our methods then also run at each one's size, and do so first."""
        values = tuple(dict.fromkeys((*(run.job.value for run in self.runs), *plan.values)))
        shared = tuple(sorted((dict(plan.shared) | self.task).items()))
        return replace(plan, values=values, shared=shared)


def entrants_of(view: View, loaded: Loaded) -> Entrants:
    entrants, axis = Entrants(), view.sweep.axis
    for result in view.results.all:
        name, paired = result.source.title, result.outcome(loaded)
        if isinstance(paired, InputError):
            entrants.left_out.append(f"{name} was not scored. {paired.cause}")
        elif why := _why_not(paired, view, entrants):
            entrants.left_out.append(f"{name} is not shown, since {why}.")
        else:
            job = Job(name, place_along(axis, paired), 0)
            key = ("own run", loaded.key, repr(result), axis)
            entrants.runs.append(recall(key, partial(scored, job, paired, time.monotonic())))
            entrants.task = _task(paired)
    return entrants


def _task(paired: Reduction) -> dict[str, Any]:
    matching = FAMILIES[paired.family].matching(paired)
    return {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in matching.items()
        if name not in ("p", "k")
    }


def _why_not(paired: Reduction, view: View, entrants: Entrants) -> str | None:
    if paired.family != view.sweep.family:
        return f"it is scored under {FAMILIES[paired.family].title}"
    if view.sweep.along.sets_the_task:
        return f"it has no place along {view.sweep.axis}"
    if paired.share > 1 and "p" in paired.params:
        return "it has more edges than the original"
    if entrants.runs and _task(paired) != entrants.task:
        return f"its {next(iter(entrants.task))} are not those of {entrants.runs[0].job.algorithm}"
    return None


def show_standings(sweep: Sweep, entrants: Entrants) -> None:
    for why in entrants.left_out:
        text.notice(why, "warning")
    said = [standing(sweep, run) for run in entrants.runs]
    if said:
        text.sentence(said[0])
    if others := said[1:]:
        with st.expander(f"Your other results ({len(others)})"):
            text.notes(sorted(others))
