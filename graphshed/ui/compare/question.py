"""The view as a question for the bench, with the visitor's own results."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from graphs import InputError, Reduction
from graphs.runtime.memo import recall
from graphshed.analysis.answer import Question
from graphshed.analysis.plan import Plan, frozen_settings
from graphshed.analysis.study import reduction_of
from graphshed.analysis.sweep import Run, scored, task_of
from graphshed.sources.source import Loaded
from graphshed.state.sweep_settings import shared_method
from graphshed.state.view import View
from graphshed.ui import text
from reducers.running import FAMILIES


def question_of(view: View, loaded: Loaded) -> tuple[Question, dict[str, Any]]:
    """Also the task, such as the terminals, that the visitor's results set for every method."""
    settings, method, graph = view.sweep, view.method, loaded.graph
    own, task = _own_results(view, loaded)

    def on_task(plan: Plan) -> Plan:
        given = {name: value for name, value in task.items() if name != plan.axis}
        return replace(plan, shared=frozen_settings(dict(plan.shared) | given))

    most = settings.most(settings.budget, graph, method)
    budget = _budget(view, loaded, own)
    budget = float(budget) if most is None else min(int(budget), most)
    at_budget = method.with_values(**{settings.budget.name: budget})
    if settings.is_along_budget:
        settings = replace(settings, at=budget)
    curves = settings.plan(at_budget, graph)
    question = Question(
        on_task(settings.table(method, graph, budget)),
        on_task(curves) if curves.axis in ("p", settings.budget.name) else curves,
        settings.must_survive,
        most,
        settings.follows_leaders,
        settings.left_out(graph),
        own,
    )
    return question, task


def _budget(view: View, loaded: Loaded, own: dict[str, Run]) -> float:
    """The one that was set, or else the size of what the visitor was looking at."""
    settings, axis = view.sweep, view.sweep.budget
    if settings.is_along_budget:
        if settings.at is not None:
            return settings.at
        for run in own.values():
            return run.place[axis.name]
        for variant in (each for each in settings.variants[:1] if not each.takes(axis.name)):
            plan = settings.table(view.method, loaded.graph, 0)
            params = dict(plan.job(variant, 0, plan.seeds[0]).params)
            with suppress(InputError):  # the table gives the reason
                run = scored(reduction_of(loaded, variant.algorithm, params), ())
                if not run.is_summary:
                    return run.place[axis.name]
    value = shared_method(view.method).get(axis.name)
    return (axis.low + axis.high) / 2 if value is None else value


def _own_results(view: View, loaded: Loaded) -> tuple[dict[str, Run], dict[str, Any]]:
    own: dict[str, Run] = {}
    task: dict[str, Any] = {}
    for result in view.results.all:
        name, paired = result.source.title, result.outcome(loaded)
        if isinstance(paired, InputError):
            text.notice(f"{name} was not scored. {paired.cause}", "warning")
        elif why := _why_not(paired, view, next(iter(own), ""), task):
            text.notice(f"{name} is not shown, since {why}.", "warning")
        else:
            own[name] = recall(("own run", loaded.key, repr(result)), partial(scored, paired))
            task = task_of(paired)
    return own, task


def _why_not(paired: Reduction, view: View, first: str, task: dict[str, Any]) -> str | None:
    if paired.family != view.sweep.family:
        return f"it is scored under {FAMILIES[paired.family].title}"
    if paired.share > 1 and "p" in paired.params:
        return "it has more edges than the original"
    if first and task_of(paired) != task:
        return f"its {next(iter(task))} are not those of {first}"
    return None
