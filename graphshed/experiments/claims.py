"""What a paper says of its results, in a form that ours can bear out or contradict."""

import math
import statistics
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, NamedTuple

from graphshed.analysis.measures import Measure, measures_of
from graphshed.analysis.plan import Variant
from graphshed.analysis.sweep import Sweep

_CLOCK_SHARE, _CLOCK_SECONDS = 0.1, 0.005  # the error of a time that was measured once

_VALUES = {"size": "{:,} nodes", "density": "a density of {:.0%}", "swaps_per_edge": "{} swaps"}
_CANDIDATES = {
    "rooted_pagerank": "rooted PageRank",
    "adamic_adar": "Adamic-Adar",
    "random": "random pairs",
}

Standing = Literal["agrees", "partly", "disagrees", "undecided"]


class Figure(NamedTuple):
    """A variant's mean over the seeds, with one standard error."""

    variant: Variant
    mean: float
    error: float


class Case(NamedTuple):
    holds: bool | None  # None for a difference within the error
    evidence: str  # to follow the score's title


class Verdict(NamedTuple):
    standing: Standing
    evidence: str


def figure_of(sweep: Sweep, measure: Measure, variant: Variant, value: Any) -> Figure | None:
    runs = sweep.by_value(variant).get(value, [])
    if not (values := [each for run in runs if (each := measure.of(run)) is not None]):
        return None
    mean, error = statistics.fmean(values), max(map(measure.error_of, runs))
    if len(values) > 1:
        error = max(error, statistics.stdev(values)) / math.sqrt(len(values))
    elif measure.name == "seconds":
        error = _CLOCK_SHARE * mean + _CLOCK_SECONDS
    return Figure(variant, mean, error)


def figure_text(measure: Measure, value: float) -> str:
    """The score's own format, unless that would show a small value as 0."""
    if measure.name == "seconds":
        return f"{value:,.0f} s" if value >= 10 else f"{value:.2g} s"
    is_lost = 0 < abs(value) < 0.01 and measure.format.endswith("f")
    return f"{value:.1e}" if is_lost else measure.text(value)


def value_text(axis: str, value: Any) -> str:
    if isinstance(value, str):
        return _CANDIDATES[value]
    return _VALUES.get(axis, f"{axis} = {{:g}}").format(value)


def _at(sweep: Sweep, value: Any) -> str:
    return f"{'with' if isinstance(value, str) else 'at'} {value_text(sweep.plan.axis, value)}"


def _exceeds(measure: Measure, first: Figure, second: Figure) -> bool | None:
    """None if they are within two standard errors, or the score's format shows them alike."""
    gap, is_alike = first.mean - second.mean, measure.text(first.mean) == measure.text(second.mean)
    return None if is_alike or abs(gap) <= 2 * math.hypot(first.error, second.error) else gap > 0


@dataclass(frozen=True)
class Claim:
    text: str
    score: str
    variants: tuple[Variant, ...]
    _: KW_ONLY
    at: tuple[Any, ...] = ()  # the values that it is about, if not all
    on: tuple[str, ...] = ()  # the paper's graphs that it is about, if not any graph
    why: str = ""  # what is known of the cause, for when it does not hold

    def cases(self, sweep: Sweep, measure: Measure) -> Iterator[Case]:
        raise NotImplementedError

    def values(self, sweep: Sweep) -> list[Any]:
        return [value for value in sweep.plan.values if value in self.at or not self.at]

    def verdict(self, sweep: Sweep) -> Verdict:
        measure = measures_of(sweep.plan.family)[self.score]
        if not (cases := [*self.cases(sweep, measure)]):
            return Verdict("undecided", "There are no results to judge it by.")
        held, failed, tied = ([c for c in cases if c.holds is each] for each in (True, False, None))
        evidence = f"{measure.title} {(failed or held or tied)[0].evidence}."
        if not (held or failed):
            return Verdict("undecided", f"It is too close to call. {evidence}")
        if len(cases) > 1:
            ties = f", and {len(tied)} {'is' if len(tied) == 1 else 'are'} too close to call"
            count = f"It holds in {len(held)} of {len(cases)} cases{ties if tied else ''}."
            evidence = f"{count} {evidence}"
        if failed:
            standing: Standing = "partly" if len(held) >= len(failed) else "disagrees"
            return Verdict(standing, f"{evidence} {self.why}".strip())
        return Verdict("agrees", evidence)


@dataclass(frozen=True)
class Beats(Claim):
    """At each value, the worst of the variants does better than the best of the others."""

    others: tuple[Variant, ...]

    def cases(self, sweep: Sweep, measure: Measure) -> Iterator[Case]:
        for value in self.values(sweep):
            ours, theirs = (
                [found for each in side if (found := figure_of(sweep, measure, each, value))]
                for side in (self.variants, self.others)
            )
            if ours and theirs:
                worst = min(ours, key=lambda each: measure.sign * each.mean)
                best = max(theirs, key=lambda each: measure.sign * each.mean)
                said = " and ".join(
                    f"{figure_text(measure, each.mean)} for {each.variant.title}"
                    for each in (worst, best)
                )
                holds = _exceeds(measure, *(worst, best)[:: measure.sign])
                yield Case(holds, f"{_at(sweep, value)}: {said}")


@dataclass(frozen=True)
class Within(Claim):
    """At each value, every variant lies between two bounds."""

    low: float = -math.inf
    high: float = math.inf
    per_node: bool = False  # whether the bounds are on the score over the number of nodes

    def cases(self, sweep: Sweep, measure: Measure) -> Iterator[Case]:
        nodes, unit = (sweep.bench.loaded.graph.n, " a node") if self.per_node else (1, "")
        for value in self.values(sweep):
            figures = filter(None, (figure_of(sweep, measure, v, value) for v in self.variants))
            if means := {each.variant.title: each.mean / nodes for each in figures}:
                excess = {name: max(self.low - x, x - self.high) for name, x in means.items()}
                worst = max(excess, key=excess.__getitem__)
                mean = f"{means[worst]:.2f}" if unit else figure_text(measure, means[worst])
                said = f"{_at(sweep, value)}: {mean}{unit} for {worst}"
                yield Case(excess[worst] <= 0, said)


@dataclass(frozen=True)
class Trend(Claim):
    """For each variant, the score at the last value against that at the first."""

    rises: bool
    times: float = 1  # how much larger the larger must be

    def cases(self, sweep: Sweep, measure: Measure) -> Iterator[Case]:
        if len(values := self.values(sweep)) < 2:
            return
        ends = values[0], values[-1]
        for variant in self.variants:
            first, last = (figure_of(sweep, measure, variant, value) for value in ends)
            if first and last:
                start, end = (
                    f"{figure_text(measure, each.mean)} {_at(sweep, value)}"
                    for each, value in zip((first, last), ends, strict=True)
                )
                high, low = (last, first) if self.rises else (first, last)
                holds = _exceeds(measure, high, low._replace(mean=self.times * low.mean))
                yield Case(holds, f"for {variant.title}: {start} and {end}")


@dataclass(frozen=True)
class Near(Claim):
    """At each value, the one variant is within `margin` of the figure that the paper prints."""

    printed: tuple[float, ...]
    margin: float

    def cases(self, sweep: Sweep, measure: Measure) -> Iterator[Case]:
        """The largest gap comes first."""
        pairs = [
            (value, ours.mean, theirs)
            for value, theirs in zip(sweep.plan.values, self.printed, strict=True)
            if (ours := figure_of(sweep, measure, self.variants[0], value))
        ]
        for value, mean, theirs in sorted(pairs, key=lambda each: -abs(each[1] - each[2])):
            both = f"{measure.text(mean)} here and {measure.text(theirs)} in the paper"
            said = f"{_at(sweep, value)}, where the gap is largest: {both}"
            yield Case(abs(mean - theirs) <= self.margin, said)
