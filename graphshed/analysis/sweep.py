"""Many runs of one family over a range of p or k, and what to conclude from them."""

import logging
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import metrics
import reducers
from graphs import Graph, InputError, Reduction
from graphs.formats.writing import table_csv
from metrics.comparison import scores_of
from reducers.running import FAMILIES


@dataclass(frozen=True)
class Job:
    algorithm: str
    value: float  # of the parameter swept
    seed: int


@dataclass(frozen=True)
class Plan:
    """`shared` goes to every algorithm that takes it, so terminals and candidates agree."""

    algorithms: tuple[str, ...]
    axis: str
    values: tuple[float, ...]
    seeds: tuple[int, ...]
    shared: tuple[tuple[str, Any], ...] = ()

    @property
    def family(self) -> str:
        return reducers.ALGORITHMS[self.algorithms[0]].family

    def jobs(self) -> Iterator[Job]:
        """A whole picture from the first seed, and then the others. With no p to set, p is 0."""
        for seed in self.seeds:
            for value in self.values:
                for name in self.algorithms:
                    if reducers.ALGORITHMS[name].parameter(self.axis):
                        yield Job(name, value, seed)
                    elif value == self.values[0]:
                        yield Job(name, 0, seed)

    def params(self, job: Job) -> dict[str, Any]:
        entry = reducers.ALGORITHMS[job.algorithm]
        given = {**dict(self.shared), self.axis: job.value}
        return {name: v for name, v in given.items() if entry.parameter(name)} | {"seed": job.seed}


@dataclass(frozen=True)
class Run:
    job: Job
    nodes: int
    edges: int
    seconds: float
    scores: Mapping[str, float]
    sampled: Mapping[str, str]
    errors: Mapping[str, float]
    waited: float  # seconds, with scoring but without what was already in the cache
    shares: Mapping[str, float] = field(default_factory=dict)  # of each property, how much was kept
    is_summary: bool = False
    at: float | None = None  # where a method that does not take the axis lands along it


def scored(job: Job, reduction: Reduction, started: float) -> Run:
    comparison, reduced = metrics.compare(reduction), reduction.reduced
    return Run(
        job,
        reduced.n,
        reduced.m,
        reduction.seconds,
        comparison.scores,
        comparison.sampled,
        comparison.errors,
        time.monotonic() - started,
        comparison.shares,
        reduction.summary is not None,
    )


def place_along(axis: str, reduction: Reduction) -> float:
    """The value at which the family's methods change the graph as much."""
    matching = FAMILIES[reduction.family].matching(reduction)
    return matching.get(axis, reduction.reduced.n / max(reduction.original.n, 1))


@dataclass
class Sweep:
    """The results so far. It can be advanced a little at a time, and interrupted at any point."""

    graph: Graph
    plan: Plan
    runs: dict[Job, Run] = field(default_factory=dict)
    failures: dict[Job, str] = field(default_factory=dict)
    own: tuple[Run, ...] = ()  # results made elsewhere. Each has its file's name for an algorithm

    @property
    def waiting(self) -> list[Job]:
        return [
            job for job in self.plan.jobs() if job not in self.runs and job not in self.failures
        ]

    def advance(self, seconds: float = float("inf")) -> None:
        """Run jobs until about `seconds` have passed; always at least one."""
        deadline = time.monotonic() + seconds
        for job in self.waiting:
            try:
                run = self._run(job)
                # New tables, since the page's next run may already be reading the old ones.
                self.runs = self.runs | {job: run}
            except InputError as refusal:
                self.failures = self.failures | {job: str(refusal)}
            except Exception as fault:  # one algorithm's fault must not cost the others' results
                logging.getLogger(__name__).exception("%s failed", job)
                cause = f"It failed unexpectedly ({type(fault).__name__})."
                self.failures = self.failures | {job: cause}
            if time.monotonic() > deadline:
                return

    def _run(self, job: Job) -> Run:
        started = time.monotonic()
        reduction = reducers.reduce(self.graph, job.algorithm, **self.plan.params(job))
        takes_axis = reducers.ALGORITHMS[job.algorithm].parameter(self.plan.axis)
        run = scored(job, reduction, started)
        return run if takes_axis else replace(run, at=place_along(self.plan.axis, reduction))

    def seconds_left(self) -> float | None:
        """None until there are runs to judge by.

        An algorithm's first run is no guide to its others: it compiles, and ranks the graph.
        """
        if len(self.runs) < 3:
            return None
        usual, times = (
            statistics.median(run.waited for run in self.runs.values()),
            defaultdict(list),
        )
        for job, run in self.runs.items():
            times[job.algorithm].append(run.waited)
        return sum(statistics.fmean(times[job.algorithm][1:] or [usual]) for job in self.waiting)

    def settings(self) -> dict[tuple[str, float], list[Run]]:
        """The runs of each algorithm and value, one a seed."""
        grouped = defaultdict(list)
        for job, run in self.runs.items():
            grouped[job.algorithm, job.value].append(run)
        return dict(grouped)

    def at_value(self, value: float) -> dict[str, list[Run]]:
        """Each algorithm's runs at one value, or at its only one if it does not take the axis."""
        return {
            name: runs
            for (name, at), runs in self.settings().items()
            if at == value or not reducers.ALGORITHMS[name].parameter(self.plan.axis)
        }

    def score_names(self) -> list[str]:
        seen = {name for run in self.runs.values() for name in run.scores}
        return [name for name in scores_of(self.plan.family) if name in seen]

    def csv(self) -> bytes:
        names = self.score_names()
        header = ["algorithm", self.plan.axis, "seed", "nodes", "edges", "seconds", *names]
        rough = [name for name in names if any(name in run.errors for run in self.runs.values())]
        rows: list[list[Any]] = [
            [*vars(run.job).values(), run.nodes, run.edges, run.seconds or ""]
            + [run.scores.get(name, "") for name in names]
            + [" ".join(run.sampled), ""]
            + [run.errors.get(name, "") for name in rough]
            for run in (*self.runs.values(), *self.own)
        ]
        before, after = [""] * (len(names) + 4), [""] * len(rough)
        rows += [[*vars(job).values(), *before, why, *after] for job, why in self.failures.items()]
        errors = [f"{name}_standard_error" for name in rough]
        return table_csv([*header, "sampled", "failure", *errors], rows)
