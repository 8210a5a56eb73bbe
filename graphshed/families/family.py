"""What a family declares about how its results are shown."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from graphs import Graph, Reduction
from graphs.wording import counted
from graphshed.plots.plot import Plot
from graphshed.sources.source import Loaded, Source
from metrics.comparison import Comparison
from metrics.profile import Profiles


class Goal(NamedTuple):
    """What a student who guesses first is to aim at."""

    text: str  # may hold {p}
    score: str  # the score or property that decides who did better


@dataclass(frozen=True)
class Lesson:
    example: Source
    example_title: str
    params: dict[str, Any]
    tries: Mapping[str, str]  # things to try, with their Explore addresses. The last one fails
    goals: Mapping[str, Goal]  # by algorithm, or "" for all. Otherwise every property counts
    # Further examples by title, for the algorithms that are not listed for the first.
    others: Mapping[str, Source] = field(default_factory=dict)
    by_chance: bool = False  # whether the player draws an edge as boldly as it is likely
    # The algorithms that have a lesson of their own. Its text is in a file of their name.
    own: Mapping[str, "Lesson"] = field(default_factory=dict)

    def of(self, algorithm: str) -> "Lesson":
        return self.own.get(algorithm, self)


@dataclass(frozen=True)
class Axis:
    """A parameter that a sweep can vary, and its usual range."""

    name: str
    title: str
    low: float
    high: float
    # For a count: the most that a graph allows, given the other parameters.
    most: Callable[[Graph, Mapping[str, Any]], int] | None = None
    replaces: tuple[str, ...] = ()  # parameters that would override it
    sets_the_task: bool = False  # whether a smaller value asks for less, and so is no answer


@dataclass(frozen=True)
class Sweeping:
    """Where the Compare page starts."""

    algorithms: tuple[str, ...]
    axes: tuple[Axis, ...]
    limits: Mapping[str, float]  # what must survive at first, by score


class Fix(NamedTuple):
    """Another way to open a graph, offered when an algorithm objects to it."""

    label: str
    help: str
    source: Source


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


EDGE_SHARES = Axis("p", "Share of edges kept, p", 0.1, 0.9)


def fewer_edges(reduction: Reduction) -> tuple[str, str]:
    original, reduced = reduction.original, reduction.reduced
    if reduction.summary:
        groups = f"{counted(reduced.n, 'group')} of {counted(original.n, 'node')}"
        return "Summary", f"{groups}, {counted(reduced.m, reduced.noun)}"
    return "Reduced", f"{reduced.m:,} of {counted(original.m, original.noun)}"


@dataclass(frozen=True)
class Presentation:
    """Where a function takes a flag after the reduction, it asks for exact values."""

    name: str
    headlines: tuple[str, ...]  # the scores to lead with
    sentence: Callable[[Reduction, Comparison], str] = field(repr=False)
    lesson: Lesson
    sweeping: Sweeping
    pane: Callable[[Reduction], tuple[str, str]] = fewer_edges  # the result's title and caption
    series: str = "reduced"  # the result's name in a plot
    download: str = "Reduced graph"
    drops_edges: bool = True
    has_worlds: bool = False  # whether a possible world of its graphs can be drawn
    wants_lengths: bool = False  # whether it is about distances, which hops stand in for poorly
    matched: str = "keeping as many edges"  # how the baseline is set, to be a fair rival
    # In place of the four usual plots, given the profiles and the variants that are asked for.
    main_plots: Callable[[Reduction, Profiles, Collection[str]], list[Plot]] | None = None
    # Plots and a table that are quick enough to make unasked.
    plots: Callable[[Reduction, bool], list[Plot]] = lambda reduction, exact: []
    table: Callable[[Reduction, bool], Table | None] = lambda reduction, exact: None
    caveats: Callable[[Reduction], list[str]] = lambda reduction: []
    # What to try, with the same p, when a verdict is poor: algorithms and their parameters.
    rivals: Callable[[Graph], Mapping[str, Mapping[str, Any]]] = lambda graph: {}
    # The parameters that suit a graph, for a visitor who has not set them.
    starts: Callable[[Graph], Mapping[str, Any]] = lambda graph: {}
    # Of the parameters that are set, those that the others leave without a use.
    unused: Callable[[Mapping[str, Any]], Collection[str]] = lambda params: ()
    fixes: Callable[[Loaded], list[Fix]] = lambda loaded: []
    # The values that were found for parameters that were left out.
    worked_out: Callable[[Reduction], Mapping[str, Any]] = lambda reduction: {}
