"""Which method hurts a graph least: the ranking, the smallest result that will do, and curves.

All of it is worked out afresh from the bench's notes, together with the jobs that are still
lacking. The page runs a few of those and draws itself again, so stopping loses nothing.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from graphshed.analysis.measures import Measure, measures_of
from graphshed.analysis.plan import Job, Plan, Variant
from graphshed.analysis.ranking import Ranking, rank
from graphshed.analysis.smallest import Search, smallest
from graphshed.analysis.sweep import Bench, Run, Sweep

_LINES = 5  # on a curve, besides the baselines


@dataclass(frozen=True)
class Question:
    table: Plan  # every method to try, at the budget
    curves: Plan
    limits: Mapping[str, float]  # what must survive, by property or score
    most: int | None = None  # the largest budget, where it is a count
    follows_leaders: bool = False  # whether the curves are also of the methods that do best
    left_out: Mapping[Variant, str] = field(default_factory=dict)  # with the reason
    own: Mapping[str, Run] = field(default_factory=dict)  # results made elsewhere, by name


@dataclass(frozen=True)
class Answer:
    """As far as the bench knows it."""

    question: Question
    ranking: Ranking
    search: Search
    beside_own: Mapping[str, Ranking]  # at the size of each of the visitor's results
    curves: Sweep
    plotted: list[Measure]

    @property
    def waiting(self) -> list[Job]:
        """The tables, with slow methods last, and then the search. The curves are not in it."""
        jobs = (job for each in (self.ranking, *self.beside_own.values()) for job in each.waiting)
        slow = self.curves.bench.known.slow
        return sorted(jobs, key=lambda job: slow.get(job.variant, 0)) + self.search.waiting

    @property
    def left_out(self) -> dict[Variant, str]:
        return {**self.question.left_out, **self.ranking.left_out}


def answer(bench: Bench, question: Question) -> Answer:
    table, own = question.table, question.own
    ranking = rank(bench, table, own)
    search = smallest(bench, ranking, question.limits, question.most)
    beside_own = {
        name: rank(bench, replace(table, values=(run.place[table.axis],)), {name: run})
        for name, run in own.items()
    }
    known, plan = measures_of(table.family), question.curves
    plotted = [known[name] for name in plan.scores or ()] or list(search.limits) or ranking.columns
    variants = plan.variants
    if question.follows_leaders:
        variants = _with_leaders(plan, ranking, search)
    plan = replace(
        plan,
        variants=tuple(each for each in variants if each not in bench.known.too_slow),
        scores=tuple(each.name for each in plotted),
    )
    return Answer(question, ranking, search, beside_own, Sweep(bench, plan), plotted)


def _with_leaders(plan: Plan, ranking: Ranking, search: Search) -> tuple[Variant, ...]:
    baselines = [each for each in plan.variants if each.is_baseline or each.entry.baseline_for]
    lines = [each for each in plan.variants if each not in baselines]
    jobs = (
        search.best and search.best.job,
        *(row.job for row in ranking.rows if not row.run.is_summary),
    )
    for variant in (job.variant for job in jobs if job):
        has_place = variant.takes(plan.axis) or plan.axis == ranking.plan.axis
        if len(lines) < _LINES and has_place and variant not in lines + baselines:
            lines.append(variant)
    return (*lines, *baselines)
