"""The methods side by side at one budget, best first."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from statistics import fmean

from graphshed.analysis.measures import Measure, scorecard_of, usual_limits
from graphshed.analysis.plan import Job, Plan, Variant
from graphshed.analysis.sweep import Bench, Run, quick_scores

AVERAGE = Measure(
    "average", "Average", "The mean of the properties in this table.", "high", ".0%", True
)
_LEEWAY = 1.02  # of the budget, which a result may exceed and still be ranked
_CORRECTIONS = 3
_LARGE = 5000  # edges, past which the slow scores come later and seeds hardly matter
_SEEDS = 3


@dataclass(frozen=True, eq=False)
class Row:
    title: str
    job: Job | None  # None for a result that was made elsewhere
    run: Run
    repeats: Mapping[Job, Run] = field(default_factory=dict)  # with other seeds
    is_ranked: bool = True
    is_partial: bool = False  # whether its slow scores are still to come

    @property
    def is_floor(self) -> bool:
        return self.job is not None and self.job.variant.is_baseline


@dataclass
class Ranking:
    """Made afresh from what the bench knows. `waiting` is what it needs next."""

    plan: Plan  # its one value is the budget
    rows: list[Row] = field(default_factory=list)
    columns: list[Measure] = field(default_factory=list)
    left_out: dict[Variant, str] = field(default_factory=dict)  # with the reason
    untried: list[Variant] = field(default_factory=list)
    waiting: list[Job] = field(default_factory=list)
    averaged: list[Measure] = field(default_factory=list)  # properties that all ranked rows have

    @property
    def ranked(self) -> list[Row]:
        return [row for row in self.rows if row.is_ranked]

    @property
    def floor(self) -> Row | None:
        return next((row for row in self.rows if row.is_floor), None)

    @property
    def by(self) -> Measure | None:
        """What the rows are ordered by. Without properties, it is what the family aims at."""
        if self.averaged:
            return AVERAGE if len(self.averaged) > 1 else self.averaged[0]
        aims = usual_limits(self.plan.family)
        return next((each for each in self.columns if each.name in aims), None)

    def value(self, measure: Measure, run: Run) -> float | None:
        if measure is not AVERAGE:
            return measure.of(run)
        shares = [share for each in self.averaged if (share := each.of(run)) is not None]
        return fmean(shares) if len(shares) == len(self.averaged) > 0 else None

    def margin(self, measure: Measure, row: Row) -> float:
        """Two standard errors of sampling, together with half the range over seeds."""
        parts = self.averaged if measure is AVERAGE else [measure]
        sampling = math.hypot(*(each.error_of(row.run) for each in parts)) / len(parts)
        values = [self.value(measure, run) for run in (row.run, *row.repeats.values())]
        known = [value for value in values if value is not None] or [0]
        return math.hypot(2 * sampling, (max(known) - min(known)) / 2 / row.run.mean_of**0.5)

    def lead(self, measure: Measure, row: Row, other: Row) -> int:
        """1 if `row` does better than `other`, -1 if worse, and 0 for a tie or a missing value."""
        mine, theirs = self.value(measure, row.run), self.value(measure, other.run)
        if mine is None or theirs is None or measure.text(mine) == measure.text(theirs):
            return 0
        gap = measure.sign * (mine - theirs)
        margin = math.hypot(self.margin(measure, row), self.margin(measure, other))
        return (gap > margin) - (gap < -margin)

    def leaders(self, measure: Measure, among: list[Row] | None = None) -> list[Row]:
        """The best of the ranked rows, and then those that tie with it."""
        values = {
            row: measure.sign * value
            for row in (self.ranked if among is None else among)
            if (value := self.value(measure, row.run)) is not None
        }
        order = sorted(values, key=lambda row: -round(values[row], 9))
        return [row for row in order if not self.lead(measure, order[0], row)]


def rank(bench: Bench, plan: Plan, own: Mapping[str, Run] = {}) -> Ranking:
    """`own` are results that were made elsewhere, by name. The plan must hold the baseline."""
    ranking = Ranking(plan)
    is_large = bench.loaded.graph.m > _LARGE
    first = replace(plan, scores=quick_scores(plan.family)) if is_large else plan
    # The baseline goes first, since it shows what the budget comes to after rounding.
    allowed, held = plan.values[0] * _LEEWAY, {}
    for variant in sorted(plan.variants, key=lambda each: not each.is_baseline):
        is_floor = variant.is_baseline
        if found := _within(bench, ranking, first, variant, math.inf if is_floor else allowed):
            held[variant] = found
            if is_floor:
                allowed = max(allowed, found[1].place[plan.axis] * _LEEWAY)

    def fits(run: Run) -> bool:
        return not run.is_summary and run.place[plan.axis] <= allowed + 1e-12

    seeds = range(plan.seeds[0] + 1, plan.seeds[0] + (1 if is_large else _SEEDS))
    for variant, (value, run) in held.items():
        job = plan.job(variant, value, plan.seeds[0])
        whole = _outcome(bench, ranking, replace(job, is_floor=variant.is_baseline))
        again = [job.again(seed) for seed in seeds if fits(run)]
        repeats = {j: made for j in again if isinstance(made := _outcome(bench, ranking, j), Run)}
        run = whole if isinstance(whole, Run) else run
        ranking.rows.append(Row(variant.title, job, run, repeats, fits(run), whole is None))
    for name, run in own.items():  # one that is much smaller did not have the same chance
        is_level = fits(run) and run.place[plan.axis] * _LEEWAY >= plan.values[0]
        ranking.rows.append(Row(name, None, run, is_ranked=is_level))
    _put_in_order(ranking)
    return ranking


def _outcome(bench: Bench, ranking: Ranking, job: Job) -> Run | str | None:
    if (outcome := bench.known.outcomes.get(job)) is None:
        ranking.waiting.append(job)
    return outcome


def _within(
    bench: Bench, ranking: Ranking, plan: Plan, variant: Variant, allowed: float
) -> tuple[float, Run] | None:
    """A method that keeps more than it was asked to is asked for less, a few times."""
    budget = value = plan.values[0]
    if variant in bench.known.too_slow:
        return None
    for correction in range(_CORRECTIONS + 1):
        outcome = _outcome(bench, ranking, plan.job(variant, value, plan.seeds[0]))
        if outcome is None:
            ranking.untried.append(variant)
            return None
        if isinstance(outcome, str):
            ranking.left_out[variant] = outcome
            return None
        kept = outcome.place[plan.axis]
        can_shrink = variant.takes(plan.axis) and isinstance(value, float) and value > 0
        if kept <= allowed or outcome.is_summary or not can_shrink or correction == _CORRECTIONS:
            return value, outcome
        value = float(f"{value * budget / kept:.3g}")
    return None


def _put_in_order(ranking: Ranking) -> None:
    ranked = ranking.ranked
    ranking.columns = [
        each
        for each in scorecard_of(ranking.plan.family)
        if any(each.of(row.run) is not None for row in ranked)
    ]
    ranking.averaged = [
        each
        for each in ranking.columns
        if each.is_property and all(each.of(row.run) is not None for row in ranked)
    ]

    def order(row: Row) -> tuple[bool, float, int]:
        by = ranking.by
        value = None if by is None else ranking.value(by, row.run)
        worth = math.inf if by is None or value is None else -round(by.sign * value, 9)
        return not row.is_ranked, worth, row.run.edges

    ranking.rows.sort(key=order)
