"""What a visitor has chosen to compare, and its form in a link."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from math import isfinite

import numpy as np

import reducers
from graphs import Graph
from graphshed import families
from graphshed.analysis.graph_axes import GRAPH_AXES
from graphshed.analysis.measures import measures_of, scorecard_of, usual_limits
from graphshed.analysis.plan import Plan, Settings, Variant, frozen_settings
from graphshed.families.family import Axis
from graphshed.plots.distributions import DISTRIBUTIONS
from graphshed.state.method import LANDING, Method
from graphshed.state.parameters import read_values
from graphshed.state.variants import read_variants, variants_text
from reducers.parameters import Parameter
from reducers.running import FAMILIES

POINTS = Parameter("points", "int", 9, "Points", "How many evenly spaced values to try.", 1, 25)
SEEDS = Parameter(
    "seeds", "int", 2, "Seeds", "Runs of each point. The band spans their lowest to highest.", 1, 10
)


@dataclass(frozen=True)
class SweepSettings:
    family: str
    algorithms: tuple[str, ...] | None  # besides the baseline. None is all that suit the graph
    axis: str
    low: float
    high: float
    points: int = POINTS.default
    seeds: int = SEEDS.default
    at: float | None = None  # a value to try first. Along p or k, it is the budget
    variants: tuple[Variant, ...] = ()
    limits: Settings | None = None  # what must survive. None is the family's usual
    curves: tuple[str, ...] = ()  # what to plot, if not what must survive
    distributions: tuple[str, ...] = ()
    brought: Variant | None = field(default=None, compare=False)  # the variant from Explore

    @staticmethod
    def usual(family: str) -> "SweepSettings":
        along = families.FAMILIES[family].sweeping.axes[0]
        return SweepSettings(family, None, along.name, along.low, along.high)

    @property
    def _declared(self) -> dict[str, Axis]:
        return {axis.name: axis for axis in families.FAMILIES[self.family].sweeping.axes}

    @property
    def axes(self) -> dict[str, Parameter]:
        """The family's own, then its methods' other numeric parameters, then the graph's."""
        axes = {
            name: Parameter(name, "int", None, axis.title, "", 1, 10**6)
            if axis.most
            else Parameter(name, "float", None, axis.title, "", 0, 1)
            for name, axis in self._declared.items()
        }
        for entry in FAMILIES[self.family].entries:
            for each in (each for each in entry.parameters if each.kind in ("int", "float")):
                axes.setdefault(each.name, each)
        return axes | GRAPH_AXES

    @property
    def budget(self) -> Axis:
        """The axis on which the methods are held to one size."""
        budgets = [axis for axis in self._declared.values() if not axis.sets_the_task]
        return next((axis for axis in budgets if axis.name == self.axis), budgets[0])

    @property
    def is_along_budget(self) -> bool:
        return self.axis == self.budget.name

    @property
    def must_survive(self) -> dict[str, float]:
        return usual_limits(self.family) if self.limits is None else dict(self.limits)

    def along_axis(self, axis: str, nodes: int = 400) -> "SweepSettings":
        """Over its usual range, which for the graph's size runs up to `nodes`."""
        parameter = self.axes[axis]
        if axis in self._declared:
            low, high = self._declared[axis].low, self._declared[axis].high
        elif axis == "size":
            low, high = max(nodes // 5, parameter.low), max(nodes, parameter.low)
        elif parameter.high == 1:
            low, high = (0.1, 0.9) if parameter.default is None else (parameter.low, 1)
        else:
            low = parameter.low
            high = min(parameter.high or np.inf, max(2 * (parameter.default or 5), low + 4))
        return replace(self, axis=axis, low=low, high=high, at=None)

    def including(self, method: Method) -> "SweepSettings":
        """With the method that the visitor was looking at, and at its budget."""
        variants = tuple(each for each in self.variants if each != self.brought)
        settings = replace(self, variants=variants, brought=None, at=None)
        if method.is_own:
            return settings
        entry, params = method.entry, method.params
        budgets = [name for name, axis in self._declared.items() if not axis.sets_the_task]
        in_use = [name for name in budgets if name in params] or budgets
        if self.axis in budgets and self.axis not in in_use:
            settings = settings.along_axis(in_use[0])
        if self.algorithms is not None and not (entry.baseline or entry.name in self.algorithms):
            settings = replace(settings, algorithms=(*self.algorithms, entry.name))
        shared = {"seed", *budgets, *(each.name for each in shared_method(method).entry.parameters)}
        usual = {each.name: each.default for each in entry.parameters}
        own = {k: v for k, v in params.items() if k not in shared and v != usual[k]}
        brought = Variant(entry.name, frozen_settings(own))
        if own or not brought.takes(settings.budget.name):
            same = [each for each in variants if replace(each, label="") == brought]
            ordered = dict.fromkeys((*(same or [brought]), *variants))
            settings = replace(settings, variants=tuple(ordered), brought=None if same else brought)
        value = method.get(settings.axis) if brought.takes(settings.axis) else None
        return replace(settings, at=value)

    def most(self, axis: Axis, graph: Graph, method: Method) -> int | None:
        """The largest count that the graph allows, where the axis is a count."""
        return axis.most(graph, shared_method(method).params) if axis.most else None

    def within(self, graph: Graph, method: Method) -> "SweepSettings":
        along = self._declared.get(self.axis)
        if along is None or (most := self.most(along, graph, method)) is None:
            return self
        high, at = min(self.high, max(most, 1)), self.at if (self.at or 0) <= most else None
        return replace(self, low=min(self.low, high), high=high, at=at)

    def left_out(self, graph: Graph) -> dict[Variant, str]:
        """The family's methods that are not to be tried, each with the reason."""
        family, reasons = FAMILIES[self.family], {}
        for entry in family.entries:
            if entry in family.baselines(graph) or entry.name in (self.algorithms or ()):
                continue
            if self.algorithms is not None:
                reasons[Variant(entry.name)] = "Not among the methods that you chose."
            elif entry.listed_for and not entry.listed_for(graph):
                lack = "This graph's edges have no values that tell strong ties from weak."
                cause, stop, _remedy = (entry.objection(graph) or lack).partition(". ")
                reasons[Variant(entry.name)] = cause + stop.strip()
        return reasons

    def _plan(self, method: Method, variants: list[Variant], axis: str) -> Plan:
        """`method` gives the first seed, and the settings that all the variants share."""
        swept = ("seed", axis, *(self._declared[axis].replaces if axis in self._declared else ()))
        common = shared_method(method)
        given = {"p": common.get("p")} | common.params
        shared = {k: v for k, v in given.items() if k not in swept and v is not None}
        seeds = (method.get("seed"),)
        return Plan(tuple(dict.fromkeys(variants)), axis, (), seeds, frozen_settings(shared))

    def table(self, method: Method, graph: Graph, budget: float) -> Plan:
        """The visitor's own method comes first, since its result is likely to be at hand."""
        entries = sorted(FAMILIES[self.family].entries, key=lambda e: e.name != method.algorithm)
        left_out = self.left_out(graph)
        plain = [Variant(entry.name) for entry in entries if Variant(entry.name) not in left_out]
        plan = self._plan(method, [*self.variants, *plain], self.budget.name)
        return replace(plan, values=(budget,))

    @property
    def follows_leaders(self) -> bool:
        """Who leads on this graph says little about another, so the family names those."""
        return self.algorithms is None and self.axis not in GRAPH_AXES

    def plan(self, method: Method, graph: Graph | None = None) -> Plan:
        """That of the curves."""
        spread = np.linspace(self.low, self.high, self.points).round(4)
        spread = spread if self.at is None else np.append(self.at, spread)
        values = spread.round().astype(int) if self.axes[self.axis].kind == "int" else spread
        family, names = FAMILIES[self.family], self.algorithms
        if names is None:
            names = (
                () if self.follows_leaders else families.FAMILIES[self.family].sweeping.algorithms
            )
        baselines = [family.baseline] if graph is None else family.baselines(graph)
        variants = [*self.variants, *map(Variant, (*names, *(each.name for each in baselines)))]
        return replace(
            self._plan(method, variants, self.axis),
            values=tuple(dict.fromkeys(values.tolist())),
            seeds=tuple(range(method.get("seed"), method.get("seed") + self.seeds)),
            scores=self.curves,
            distributions=self.distributions,
        )

    def query(self) -> dict[str, str]:
        names = ("low", "high", "points", "seeds", "at")
        numbers = {n: f"{vars(self)[n]:.12g}" for n in names if vars(self)[n] is not None}
        query = {} if self.algorithms is None else {"algorithms": ",".join(self.algorithms)}
        query |= {"sweep": self.axis, **numbers}
        if self.limits is not None:
            query["survive"] = ",".join(f"{name}:{limit:.12g}" for name, limit in self.limits)
        lists = {
            "variants": variants_text(self.variants),
            "curves": ",".join(self.curves),
            "distributions": ",".join(self.distributions),
        }
        return query | {name: text for name, text in lists.items() if text}

    @staticmethod
    def read(family: str, query: Mapping[str, str], notices: list[str]) -> "SweepSettings":
        settings = SweepSettings.usual(family)
        axes = Parameter("sweep", "choice", None, "", "", choices=tuple(settings.axes))
        settings = settings.along_axis(
            read_values(query, [axes], notices).get("sweep", settings.axis)
        )
        ends = [replace(settings.axes[settings.axis], name=end) for end in ("low", "high", "at")]
        settings = replace(settings, **read_values(query, (*ends, POINTS, SEEDS), notices))
        low, high = sorted((settings.low, settings.high))
        entries = {entry.name: entry for entry in FAMILIES[family].entries}
        named = _listed(query.get("algorithms", ""), entries, notices)
        named = tuple(name for name in named if not entries[name].baseline)
        return replace(
            settings,
            algorithms=named if "algorithms" in query else None,
            low=low,
            high=high,
            variants=read_variants(family, query.get("variants", ""), notices),
            limits=_limits(family, query["survive"], notices) if "survive" in query else None,
            curves=_listed(query.get("curves", ""), measures_of(family), notices),
            distributions=_listed(query.get("distributions", ""), DISTRIBUTIONS, notices),
        )


def _listed(text: str, known: Collection[str], notices: list[str]) -> tuple[str, ...]:
    asked = [name for name in dict.fromkeys(text.split(",")) if name]
    if unknown := [name[:40] for name in asked if name not in known]:
        notices.append(f"Left out, since this family has none so named: {', '.join(unknown[:9])}.")
    return tuple(name for name in asked if name in known)


def _limits(family: str, text: str, notices: list[str]) -> Settings:
    given = dict(part.partition(":")[::2] for part in text.split(","))
    limits = []
    for name in _listed(",".join(given), [each.name for each in scorecard_of(family)], notices):
        try:
            limit = float(given[name])
        except ValueError:
            limit = np.nan
        if isfinite(limit):
            limits.append((name, limit))
        else:
            notices.append(f"In the link, {name} needs a number after it, as in {name}:0.8.")
    return tuple(limits)


def shared_method(method: Method) -> Method:
    """The same values, seen through the family's first algorithm, whose settings a sweep offers."""
    return replace(method, algorithm=method.family.entries[0].name, is_own=False)


def first_algorithm(query: Mapping[str, str]) -> str:
    """The algorithm that settles the family, in a link that only lists several."""
    listed = (*query.get("algorithms", "").split(","), *query.get("variants", "").split()[:1])
    return next((name for name in listed if name in reducers.ALGORITHMS), LANDING)
