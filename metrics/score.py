"""What a score is."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, TypeVar
from weakref import WeakKeyDictionary

from graphs import Reduction
from graphs.runtime.memo import charge

T = TypeVar("T")


class Undefined(Exception):
    """A score has no value for this reduction. The message is the reason."""


@dataclass(frozen=True)
class Measured:
    """A value, and how it was sampled ("500 sampled worlds") unless it is exact."""

    value: float
    sampled: str | None = None
    error: float | None = None  # one standard error


@dataclass(frozen=True)
class Score:
    """`measure(reduction, exact)` gives the value; `exact` asks it not to sample if it can.

    It should look at `reduction.measured`, which for a summary is the graph that it stands for.
    """

    name: str
    title: str
    help: str  # plain words, for a tooltip
    better: Literal["low", "high"] | None
    format: str  # a format spec, such as ".1%"
    measure: Callable[[Reduction, bool], Measured] = field(repr=False)
    on_demand: bool = False  # too slow to compute at every move of a slider
    is_late: bool = False  # slow enough that on a large graph the page shows the rest first
    basis: str = "exact"  # what a value rests on when nothing was sampled
    # Whether a result of the family is the kind that has this score at all.
    applies: Callable[[Reduction], bool] = field(default=lambda reduction: True, repr=False)


def per_reduction(compute: Callable[[Reduction, bool], T]) -> Callable[[Reduction, bool], T]:
    """Keep what several scores share for as long as their reduction lives."""
    kept: WeakKeyDictionary[Reduction, dict[bool, T]] = WeakKeyDictionary()

    @functools.wraps(compute)
    def cached(reduction: Reduction, exact: bool) -> T:
        results = kept.setdefault(reduction, {})
        if exact not in results:
            results[exact] = compute(reduction, exact)
            charge(reduction, results[exact])
        return results[exact]

    return cached
