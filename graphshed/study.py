"""A reduction with everything that is shown about it at once, for the Explore page and reports."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import metrics
import reducers
from graphs import Reduction
from graphs.runtime.memo import recall
from graphshed.choosing.source import Loaded
from graphshed.families import FAMILIES
from graphshed.families.family import Presentation
from graphshed.plots.main import main_plots
from graphshed.plots.plot import Plot
from metrics.comparison import Comparison, profiles
from metrics.profile import Profiles
from reducers.running import find


@dataclass(frozen=True, eq=False)
class Study:
    loaded: Loaded
    reduction: Reduction
    comparison: Comparison
    profiles: Profiles
    exact: bool

    @property
    def family(self) -> Presentation:
        return FAMILIES[self.reduction.family]

    def main_plots(self, raw_degrees: bool = False) -> list[Plot]:
        return main_plots(self.profiles, raw_degrees, self.family.series)

    def family_plots(self) -> list[Plot]:
        return self.family.plots(self.reduction, self.exact)


def reduction_key(loaded: Loaded, algorithm: str, params: Mapping[str, Any]) -> tuple[Any, ...]:
    return ("reduction", loaded.key, algorithm, *find(algorithm).settle(params).items())


def reduction_of(loaded: Loaded, algorithm: str, params: Mapping[str, Any]) -> Reduction:
    key = reduction_key(loaded, algorithm, params)
    return recall(key, lambda: reducers.reduce(loaded.graph, algorithm, **params))


def study(loaded: Loaded, reduction: Reduction, exact: bool = False) -> Study:
    comparison = metrics.compare(reduction, exact=exact)
    return Study(loaded, reduction, comparison, profiles(reduction, exact), exact)
