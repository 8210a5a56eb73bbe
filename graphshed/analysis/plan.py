"""What a sweep is to run, as plain data."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from graphs.errors import as_typed
from graphshed.analysis.graph_axes import GRAPH_AXES
from reducers.catalogue import Algorithm
from reducers.running import find

Settings = tuple[tuple[str, Any], ...]


def frozen_settings(values: Mapping[str, Any]) -> Settings:
    return tuple(sorted(values.items()))


@dataclass(frozen=True)
class Variant:
    """An algorithm with some of its parameters fixed. One algorithm can have several."""

    algorithm: str
    settings: Settings = ()
    label: str = ""

    @staticmethod
    def of(algorithm: str, label: str = "", **settings: Any) -> "Variant":
        return Variant(algorithm, frozen_settings(settings), label)

    @property
    def entry(self) -> Algorithm:
        return find(self.algorithm)

    @property
    def is_baseline(self) -> bool:
        return self.entry.baseline and not self.settings

    @property
    def title(self) -> str:
        said = (
            name if value is True else f"{name} = {as_typed(value)}"
            for name, value in self.settings
        )
        return self.label or ", ".join((self.entry.title, *said)).replace("_", " ")

    def takes(self, axis: str) -> bool:
        """Whether the axis changes its result."""
        fixed = dict(self.settings)
        is_fixed = axis in fixed or axis in self.entry.replaced(fixed)
        return axis in GRAPH_AXES or (self.entry.parameter(axis) is not None and not is_fixed)


@dataclass(frozen=True)
class Job:
    """One run, with all that decides its outcome but the graph."""

    variant: Variant
    axis: str
    value: float | None  # None if the variant does not take the axis
    seed: int
    params: Settings  # with a seed
    scores: tuple[str, ...] | None
    distributions: tuple[str, ...]
    is_floor: bool = False  # whether it is scored as the scorecard scores chance

    def again(self, seed: int) -> "Job":
        """The method draws anew, but any terminals or candidates stay those of `params`."""
        return replace(self, seed=seed)


@dataclass(frozen=True)
class Plan:
    """Each variant at each value of the axis, with each seed.

    The axis is a numeric parameter, or one of `GRAPH_AXES`. `shared` goes to every variant that
    takes it and has not fixed it, so that terminals and candidates agree.
    """

    variants: tuple[Variant, ...]
    axis: str
    values: tuple[float, ...]
    seeds: tuple[int, ...] = (0,)
    shared: Settings = ()
    scores: tuple[str, ...] | None = None  # or properties. None is all but those on demand
    distributions: tuple[str, ...] = ()  # taken at the first value, with the first seed

    @property
    def family(self) -> str:
        return self.variants[0].entry.family

    @property
    def algorithms(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(variant.algorithm for variant in self.variants))

    def jobs(self) -> Iterator[Job]:
        """A whole picture from the first seed, and then the others."""
        for seed in self.seeds:
            for value in self.values:
                for variant in self.variants:
                    if variant.takes(self.axis) or value == self.values[0]:
                        yield self.job(variant, value, seed)

    def job(self, variant: Variant, value: float, seed: int) -> Job:
        entry, is_moved = variant.entry, variant.takes(self.axis)
        own = dict(variant.settings)
        if is_moved and self.axis not in GRAPH_AXES:
            own[self.axis] = value
        params = {name: each for name, each in self.shared if entry.parameter(name)} | own
        for name in entry.replaced(params):
            params.pop(name, None)
        is_first = (value, seed) == (self.values[0], self.seeds[0])
        return Job(
            variant,
            self.axis,
            value if is_moved else None,
            seed,
            frozen_settings(params | {"seed": seed}),
            self.scores,
            self.distributions if is_first else (),
        )
