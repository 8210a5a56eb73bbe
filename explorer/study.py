"""A reduction with everything that is shown about it at once, for the Explore page and reports."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import metrics
import reducers
from explorer.plots import shortcuts, terminals, uncertain
from explorer.plots.main import main_plots
from explorer.plots.plot import Plot
from explorer.source import Loaded
from graphs import Reduction
from graphs.memo import recall
from metrics.comparison import Comparison, profiles
from metrics.profile import Profiles
from reducers.running import find, settle


@dataclass(frozen=True, eq=False)
class Study:
    loaded: Loaded
    reduction: Reduction
    comparison: Comparison
    profiles: Profiles
    exact: bool

    def main_plots(self, raw_degrees: bool = False) -> list[Plot]:
        after = "with shortcuts" if self.reduction.family == "shortcuts" else "reduced"
        return main_plots(self.profiles, raw_degrees, after)

    def family_plots(self) -> list[Plot]:
        """The family's own plots that are quick enough to draw unasked."""
        reduction = self.reduction
        if reduction.family == "terminals":
            return [terminals.pair_plot(reduction, self.exact)]
        if reduction.family == "shortcuts":
            return [shortcuts.saving_plot(reduction, self.exact)]
        if reduction.family == "uncertain":
            descent = (
                [uncertain.objective_plot(reduction)] if "objective" in reduction.details else []
            )
            return [uncertain.probability_plot(reduction), uncertain.cut_plot(reduction), *descent]
        return []


def reduction_key(loaded: Loaded, algorithm: str, params: Mapping[str, Any]) -> tuple[Any, ...]:
    return ("reduction", loaded.key, algorithm, *settle(find(algorithm), params).items())


def reduction_of(loaded: Loaded, algorithm: str, params: Mapping[str, Any]) -> Reduction:
    key = reduction_key(loaded, algorithm, params)
    return recall(key, lambda: reducers.reduce(loaded.graph, algorithm, **params))


def study(loaded: Loaded, reduction: Reduction, exact: bool = False) -> Study:
    comparison = metrics.compare(reduction, exact=exact)
    return Study(loaded, reduction, comparison, profiles(reduction, exact), exact)
