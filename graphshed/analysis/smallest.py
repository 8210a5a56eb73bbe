"""The search for the smallest result in which all that must survive does.

It takes it that keeping more does no harm. For each method it closes in on the least p or k that
will do, and gives the method up once it fails at the size of the best so far.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from graphshed.analysis.measures import Measure, measures_of
from graphshed.analysis.plan import Job, Plan, Variant
from graphshed.analysis.ranking import Ranking, Row
from graphshed.analysis.sweep import Bench, Run
from graphshed.families import FAMILIES
from metrics.comparison import properties_of
from metrics.properties import PARTLY

_FRESH_SEEDS = range(100, 106)  # counted from the visitor's seed
_STEPS = 700  # from a thousandth to all, which makes each about 1% more than the last


@dataclass(frozen=True)
class Found:
    job: Job
    run: Run
    check: Job  # with a seed that had no part in finding it
    checked: Run


@dataclass
class Search:
    """Made afresh from what the bench knows. `waiting` is what it needs next."""

    limits: Mapping[Measure, float]
    best: Found | None = None  # so far
    waiting: list[Job] = field(default_factory=list)
    tried: dict[Job, Run | str] = field(default_factory=dict)
    settled: int = 0  # how many methods it is done with
    methods: int = 0


class _Waiting(Exception):
    """The search cannot go on until a job has been run."""


def meets(run: Run, limits: Mapping[Measure, float]) -> bool:
    return all(_spare(run, measure, limit) >= -1e-9 for measure, limit in limits.items())


def _spare(run: Run, measure: Measure, limit: float) -> float:
    value = measure.of(run)
    return -np.inf if value is None else measure.sign * (value - limit) / (abs(limit) or 1)


def _size(run: Run) -> int:
    return run.nodes + run.edges


def smallest(
    bench: Bench, ranking: Ranking, limits: Mapping[str, float], most: int | None
) -> Search:
    """`most` is the largest value of the axis, where it is a count."""
    wanted = {each: limits[each.name] for each in ranking.columns if each.name in limits}
    search = Search(wanted)
    rows = [row for row in ranking.rows if row.job and not row.run.is_summary]
    if not wanted or not rows:
        return search
    searcher = _Searcher(bench, ranking.plan, search, most)

    def promise(row: Row) -> tuple[bool, float]:
        spare = min(_spare(row.run, measure, limit) for measure, limit in wanted.items())
        return not row.is_ranked, -spare

    search.methods = len(rows)
    try:
        searcher.set_costs_apart(ranking.floor)
        for job in (row.job for row in sorted(rows, key=promise) if row.job):
            found = searcher.least(job.variant)
            if found and (not search.best or _size(found.run) < _size(search.best.run)):
                search.best = found
            search.settled += 1
        if best := search.best:  # with every score, to tell what it loses
            whole = ranking.plan.job(best.job.variant, best.job.value or 0, best.job.seed)
            search.best = replace(best, run=searcher.run(whole) or best.run)
    except _Waiting:
        pass
    return search


class _Searcher:
    def __init__(self, bench: Bench, plan: Plan, search: Search, most: int | None) -> None:
        self._bench, self._search, self._needs = bench, search, dict(search.limits)
        # A result in pieces is no answer, unless the visitor says how many pairs may be cut off.
        if "connectivity" in properties_of(plan.family):
            self._needs.setdefault(measures_of(plan.family)["connectivity"], PARTLY)
        self._plan = replace(plan, scores=tuple(sorted(each.name for each in self._needs)))
        self._costs: dict[Measure, float] = {}
        if most is None:
            self._values = np.unique(np.geomspace(0.0004, 1, _STEPS).round(3)).tolist()
        else:
            counts = np.geomspace(1, max(most, 1), _STEPS).round().astype(int)
            self._values = np.unique(counts).tolist()

    def run(self, job: Job) -> Run | None:
        if (outcome := self._bench.known.outcomes.get(job)) is None:
            self._search.waiting.append(job)
            raise _Waiting
        self._search.tried[job] = outcome
        return outcome if isinstance(outcome, Run) else None

    def set_costs_apart(self, floor: Row | None) -> None:
        """Some scores, such as entropy, get worse as more is kept. The baseline shows which.

        They cannot steer the search, so they only judge what it finds.
        """
        plan, scores = self._plan, [each for each in self._needs if not each.is_property]
        if not scores or not floor or not floor.job:
            return
        axis = next(each for each in FAMILIES[plan.family].sweeping.axes if each.name == plan.axis)
        ends = axis.low, min(axis.high, self._values[-1])
        few, many = (self.run(plan.job(floor.job.variant, end, plan.seeds[0])) for end in ends)
        for each in scores:
            if few and many and _spare(few, each, 0) > _spare(many, each, 0) > -np.inf:
                self._costs[each] = self._needs.pop(each)

    def least(self, variant: Variant) -> Found | None:
        """If it fails on a fresh seed, that seed joins the search, and another is drawn."""
        plan, best = self._plan, self._search.best
        values = self._values if variant.takes(plan.axis) else plan.values[:1]
        start = best.run.place[plan.axis] if best else plan.values[0]
        seeds, failed, at = [plan.seeds[0]], -1, bisect_left(values, start)
        for fresh in (plan.seeds[0] + each for each in _FRESH_SEEDS):
            if (least := self._first_to_hold(variant, values, seeds, failed, at)) is None:
                return None
            job = plan.job(variant, values[least], seeds[0])
            run = self.run(job)
            if run is None or (best and _size(run) >= _size(best.run)):
                return None
            checked = self.run(check := job.again(fresh))
            if checked and self._holds(checked):
                is_within = meets(run, self._costs) and meets(checked, self._costs)
                return Found(job, run, check, checked) if is_within else None
            seeds, failed, at = [*seeds, fresh], least, least + 2
        return None

    def _holds(self, run: Run | None) -> bool:
        return run is not None and run.edges > 0 and meets(run, self._needs)

    def _first_to_hold(
        self, variant: Variant, values: Sequence[float], seeds: list[int], failed: int, at: int
    ) -> int | None:
        """It strides out from `at` until the answer is fenced in, and then halves the gap."""
        best, held, stride = self._search.best, len(values), 4
        at = min(at, held - 1)
        while held - failed > 1:
            at = at if failed < at < held else (failed + held) // 2
            job = self._plan.job(variant, values[at], seeds[0])
            runs = (self.run(job.again(seed)) for seed in seeds)
            misses = next(([run] for run in runs if not self._holds(run)), [])
            if not misses:
                held, at = at, at - stride
            elif best and misses[0] and _size(misses[0]) >= _size(best.run):
                return None
            else:
                failed, at = at, at + stride
            stride *= 2
        return held if held < len(values) else None
