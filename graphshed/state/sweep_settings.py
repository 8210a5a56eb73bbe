"""What a visitor has chosen to sweep, and its form in a link."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

import reducers
from graphs import Graph
from graphshed import families
from graphshed.analysis.sweep import Plan
from graphshed.families.family import Axis
from graphshed.state.method import LANDING, Method
from graphshed.state.parameters import read_values
from reducers.parameters import Parameter
from reducers.running import FAMILIES

POINTS = Parameter("points", "int", 9, "Points", "How many evenly spaced values to try.", 1, 25)
SEEDS = Parameter(
    "seeds", "int", 2, "Seeds", "Runs of each point. The band spans their lowest to highest.", 1, 10
)


@dataclass(frozen=True)
class SweepSettings:
    family: str
    algorithms: tuple[str, ...]  # besides the baseline
    axis: str
    low: float
    high: float
    points: int = POINTS.default
    seeds: int = SEEDS.default
    at: float | None = None  # a value to try besides the evenly spaced ones, and to try first

    @staticmethod
    def usual(family: str, axis: str | None = None) -> "SweepSettings":
        """Along the family's first axis, unless another is named."""
        sweeping = families.FAMILIES[family].sweeping
        along = next(each for each in sweeping.axes if axis in (None, each.name))
        return SweepSettings(family, sweeping.algorithms, along.name, along.low, along.high)

    @property
    def axes(self) -> dict[str, Axis]:
        return {axis.name: axis for axis in families.FAMILIES[self.family].sweeping.axes}

    @property
    def along(self) -> Axis:
        return self.axes[self.axis]

    def along_axis(self, axis: str) -> "SweepSettings":
        along = self.axes[axis]
        return replace(self, axis=axis, low=along.low, high=along.high, at=None)

    def including(self, method: Method) -> "SweepSettings":
        """With the algorithm and the value that the visitor was looking at."""
        settings, own = self, [name for name in self.axes if method.entry.parameter(name)]
        if own and self.axis not in own and not self.axes[own[0]].sets_the_task:
            settings = self.along_axis(own[0])
        if not (method.is_own or method.entry.baseline or method.algorithm in self.algorithms):
            settings = replace(settings, algorithms=(*self.algorithms, method.algorithm))
        value = None if method.is_own else method.get(settings.axis)
        return replace(settings, at=None if value is None else round(value, 4))

    def most(self, graph: Graph, method: Method) -> int | None:
        """The largest count that the graph allows, where the axis is a count."""
        return self.along.most(graph, shared_method(method).params) if self.along.most else None

    def within(self, graph: Graph, method: Method) -> "SweepSettings":
        if (most := self.most(graph, method)) is None:
            return self
        high, at = min(self.high, max(most, 1)), self.at if (self.at or 0) <= most else None
        return replace(self, low=min(self.low, high), high=high, at=at)

    def plan(self, method: Method, graph: Graph | None = None) -> Plan:
        """`method` gives the first seed, and the settings that all the algorithms share."""
        spread = np.linspace(self.low, self.high, self.points)
        spread = spread if self.at is None else np.append(self.at, spread)
        values = spread.round().astype(int) if self.along.most else spread.round(4)
        swept = ("seed", self.axis, *self.along.replaces)
        common = shared_method(method)
        given = {"p": common.get("p")} | common.params
        shared = tuple(sorted((k, v) for k, v in given.items() if k not in swept and v is not None))
        seeds = tuple(range(method.get("seed"), method.get("seed") + self.seeds))
        family = FAMILIES[self.family]
        baselines = [family.baseline] if graph is None else family.baselines(graph)
        algorithms = tuple(dict.fromkeys((*self.algorithms, *(each.name for each in baselines))))
        return Plan(algorithms, self.axis, tuple(dict.fromkeys(values.tolist())), seeds, shared)

    def query(self) -> dict[str, str]:
        names = ("low", "high", "points", "seeds", "at")
        numbers = {name: f"{vars(self)[name]:g}" for name in names if vars(self)[name] is not None}
        return {"algorithms": ",".join(self.algorithms), "sweep": self.axis, **numbers}

    @staticmethod
    def read(family: str, query: Mapping[str, str], notices: list[str]) -> "SweepSettings":
        axes = tuple(SweepSettings.usual(family).axes)
        axis = read_values(
            query, [Parameter("sweep", "choice", None, "", "", choices=axes)], notices
        )
        settings = SweepSettings.usual(family, axis.get("sweep"))
        ends = [
            Parameter(end, "int", None, "", "", 1, 10_000)
            if settings.along.most
            else Parameter(end, "float", None, "", "", 0, 1)
            for end in ("low", "high", "at")
        ]
        settings = replace(settings, **read_values(query, (*ends, POINTS, SEEDS), notices))
        low, high = sorted((settings.low, settings.high))
        algorithms = settings.algorithms
        if "algorithms" in query:
            asked = [name for name in dict.fromkeys(query["algorithms"].split(",")) if name]
            known = {entry.name: entry for entry in FAMILIES[family].entries}
            algorithms = tuple(n for n in asked if n in known and not known[n].baseline)
            if unknown := [name[:40] for name in asked if name not in known]:
                notices.append(
                    f"Left out, since this family has none so named: {', '.join(unknown[:9])}."
                )
        return replace(settings, algorithms=algorithms, low=low, high=high)


def shared_method(method: Method) -> Method:
    """The same values, seen through the family's first algorithm, whose settings a sweep offers."""
    return replace(method, algorithm=method.family.entries[0].name, is_own=False)


def first_algorithm(query: Mapping[str, str]) -> str:
    """The algorithm that settles the family, in a link that only lists several."""
    listed = query.get("algorithms", "").split(",")
    return next((name for name in listed if name in reducers.ALGORITHMS), LANDING)
