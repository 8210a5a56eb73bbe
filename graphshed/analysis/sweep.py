"""Running a plan, and keeping what came of each run."""

import logging
import statistics
import time
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import metrics
from graphs import InputError, Reduction
from graphs.runtime.lazy import lazy
from graphs.runtime.work import Progress, watching
from graphshed.analysis.baseline import baseline_of
from graphshed.analysis.graph_axes import varied
from graphshed.analysis.plan import Job, Plan, Variant
from graphshed.analysis.study import reduction_of
from graphshed.plots.distributions import distributions
from graphshed.plots.plot import Plot
from graphshed.sources.source import Loaded
from metrics.comparison import Comparison, as_measured, properties_of, scores_of
from reducers.running import FAMILIES


@dataclass(frozen=True)
class Run:
    nodes: int
    edges: int
    seconds: float  # to reduce, with any cached ranking at what it first cost
    comparison: Comparison
    original: tuple[int, int] = (0, 0)  # the nodes and edges of the graph that was worked on
    noun: str = "edge"
    waited: float = 0.0  # seconds, with scoring but without what was already in the cache
    is_summary: bool = False
    # The p or k at which the family's methods change the graph as much.
    place: Mapping[str, float] = field(default_factory=dict)
    plots: Mapping[str, Plot] = field(default_factory=dict)  # the distributions asked for
    mean_of: int = 1  # runs, whose scores these are


@dataclass
class Logbook:
    """What has been learned on one graph. Every sweep of that graph shares it."""

    outcomes: dict[Job, Run | str] = field(default_factory=dict)  # or why there is no result
    # Variants that were set aside for later, and then those that were given up, with their seconds.
    slow: dict[Variant, float] = field(default_factory=dict)
    too_slow: dict[Variant, float] = field(default_factory=dict)
    trusted: set[Variant] = field(default_factory=set)  # those that get all the time they need


@dataclass(frozen=True, eq=False)
class Bench:
    """A graph to run jobs on."""

    loaded: Loaded
    known: Logbook = field(default_factory=Logbook)

    def result(self, job: Job) -> Reduction:
        loaded, params = varied(self.loaded, job.axis, job.value), dict(job.params)
        reduction = reduction_of(loaded, job.variant.algorithm, params)
        if job.seed == params["seed"]:
            return reduction
        params |= task_of(reduction) | {"seed": job.seed}
        return reduction_of(loaded, job.variant.algorithm, params)

    def run(self, job: Job, progress: Progress | None = None) -> None:
        """`progress` watches the algorithm alone, and not the scoring."""
        outcome: Run | str
        started = time.monotonic()
        try:
            with watching(progress):
                reduction = self.result(job)
            outcome = scored(reduction, job.scores, job.distributions, started)
            if job.is_floor:
                luck, own = baseline_of(reduction), outcome.comparison
                means = replace(own, scores={**luck.scores}, shares={**luck.shares})
                outcome = replace(outcome, comparison=means, mean_of=luck.runs)
        except InputError as refusal:
            outcome = str(refusal)
        except Exception as fault:  # one algorithm's fault must not cost the others' results
            logging.getLogger(__name__).exception("%s failed", job.variant.title)
            outcome = f"It failed unexpectedly ({type(fault).__name__})."
        self.known.outcomes[job] = outcome


def scored(
    reduction: Reduction,
    names: Iterable[str] | None = None,
    plotted: Iterable[str] = (),
    started: float | None = None,
) -> Run:
    measured = as_measured(reduction)
    comparison = metrics.compare(measured, None if names is None else _behind(names, measured))
    plots = distributions(measured, plotted)
    matching = FAMILIES[reduction.family].matching(measured)
    place = {"p": measured.reduced.n / max(measured.original.n, 1)}
    return Run(
        measured.reduced.n,
        measured.reduced.m,
        reduction.seconds,
        comparison,
        (measured.original.n, measured.original.m),
        measured.reduced.noun,
        0.0 if started is None else time.monotonic() - started,
        reduction.summary is not None,
        place | {axis: matching[axis] for axis in ("p", "k") if axis in matching},
        plots,
    )


def task_of(reduction: Reduction) -> dict[str, Any]:
    """What another run must share with this one to be set beside it, such as the terminals."""
    matching = FAMILIES[reduction.family].matching(as_measured(reduction))
    return {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in matching.items()
        if name not in ("p", "k")
    }


def quick_scores(family: str) -> tuple[str, ...]:
    """Those that Explore shows first on a large graph."""
    return tuple(s.name for s in scores_of(family).values() if not (s.on_demand or s.is_late))


def _behind(names: Iterable[str], reduction: Reduction) -> list[str]:
    """The scores that are named. A property brings its own, and the quick ones that it may read."""
    known, properties = scores_of(reduction.family), properties_of(reduction.family)
    scores = []
    for name in names:
        if name in properties:
            behind = (*quick_scores(reduction.family), *properties[name].scores)
            scores += [each for each in behind if each in known and known[each].applies(reduction)]
        elif name != "seconds":
            scores.append(name)
    return list(dict.fromkeys(scores))


@dataclass(frozen=True, eq=False)
class Sweep:
    """A plan's results so far."""

    bench: Bench
    plan: Plan

    @lazy
    def jobs(self) -> list[Job]:
        return list(self.plan.jobs())

    @property
    def outcomes(self) -> dict[Job, Run | str]:
        known = self.bench.known.outcomes
        return {job: known[job] for job in self.jobs if job in known}

    @property
    def runs(self) -> dict[Job, Run]:
        return {job: run for job, run in self.outcomes.items() if isinstance(run, Run)}

    @property
    def failures(self) -> dict[Job, str]:
        return {job: why for job, why in self.outcomes.items() if isinstance(why, str)}

    @property
    def waiting(self) -> list[Job]:
        return [job for job in self.jobs if job not in self.bench.known.outcomes]

    def finish(self) -> "Sweep":
        for job in self.waiting:
            self.bench.run(job)
        return self

    def by_value(self, variant: Variant) -> dict[float | None, list[Run]]:
        """One run for each seed. A variant that does not take the axis has only None."""
        grouped = defaultdict(list)
        for job, run in self.runs.items():
            if job.variant == variant:
                grouped[job.value].append(run)
        return dict(grouped)

    def seconds_left(self) -> float | None:
        """None until there are runs to judge by.

        A variant's first run is no guide to its others: it compiles, and ranks the graph.
        """
        if len(runs := self.runs) < 3:
            return None
        usual, times = statistics.median(run.waited for run in runs.values()), defaultdict(list)
        for job, run in runs.items():
            times[job.variant].append(run.waited)
        return sum(statistics.fmean(times[job.variant][1:] or [usual]) for job in self.waiting)
