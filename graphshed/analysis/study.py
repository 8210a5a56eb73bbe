"""A reduction with everything that is shown about it at once, for the Explore page and reports."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

import metrics
import reducers
from graphs import InputError, Reduction
from graphs.runtime.lazy import lazy
from graphs.runtime.memo import recall
from graphshed.analysis.baseline import Baseline, baseline_of
from graphshed.families import FAMILIES
from graphshed.families.family import Presentation
from graphshed.plots.main import main_plots
from graphshed.plots.plot import Plot
from graphshed.sources.source import Loaded
from metrics.comparison import Comparison, as_measured, profiles, quick_scores, scores_of
from metrics.profile import Profiles
from reducers import running
from reducers.catalogue import Algorithm


@dataclass(frozen=True, eq=False)
class Study:
    """The scores are taken when they are first asked for, so that the picture can come first."""

    loaded: Loaded
    result: Reduction
    profiles: Profiles
    exact: bool
    is_quick: bool = False  # whether it leaves out the late scores, and the random runs

    @property
    def reduction(self) -> Reduction:
        """The result as it is measured and drawn, which may be without its direction."""
        return as_measured(self.result)

    @property
    def key(self) -> str:
        """Tells this result from any other."""
        result = self.result
        own = result.pairing and (result.pairing.name, result.reduced.fingerprint)
        return str(hash((self.loaded.key, result.algorithm, own, *result.params.items())))

    @property
    def entry(self) -> Algorithm:
        return running.entry_of(self.result)

    @property
    def title(self) -> str:
        """Its method's, or the name of the file that it came in."""
        return (self.result.pairing and self.result.pairing.name) or self.entry.title

    @property
    def family(self) -> Presentation:
        return FAMILIES[self.reduction.family]

    @lazy
    def comparison(self) -> Comparison:
        names = quick_scores(self.reduction, self.family.headlines) if self.is_quick else None
        return metrics.compare(self.reduction, names, exact=self.exact)

    @lazy
    def quick(self) -> "Study":
        return replace(self, is_quick=True)

    @lazy
    def baseline(self) -> Baseline:
        return Baseline(0, {}, {}) if self.is_quick else baseline_of(self.reduction, self.exact)

    def main_plots(self, variants: Collection[str] = ()) -> list[Plot]:
        """`variants` names the plots to draw in their other form."""
        if self.family.main_plots is not None:
            return self.family.main_plots(self.reduction, self.profiles, variants)
        name = "reachable_pairs_kept"
        wanted = scores_of(self.reduction.family).keys() & {name}
        connected = metrics.compare(self.reduction, wanted, exact=self.exact).scores.get(name, 1.0)
        return main_plots(self.reduction, self.profiles, connected, self.family.series, variants)

    def family_plots(self) -> list[Plot]:
        return self.family.plots(self.reduction, self.exact)


def reduction_key(loaded: Loaded, algorithm: str, params: Mapping[str, Any]) -> tuple[Any, ...]:
    return ("reduction", loaded.key, algorithm, *running.find(algorithm).complete(params).items())


def reduction_of(loaded: Loaded, algorithm: str, params: Mapping[str, Any]) -> Reduction:
    key = reduction_key(loaded, algorithm, params)
    return recall(key, lambda: reducers.reduce(loaded.graph, algorithm, **params))


def study_of(loaded: Loaded, reduction: Reduction, exact: bool = False) -> Study:
    return Study(loaded, reduction, profiles(reduction, exact), exact)


def rival_of(study: Study, algorithm: str) -> Study:
    """Another algorithm of the family, on the same task and with the same budget."""
    own, entry = study.result, running.find(algorithm)
    shared = {
        **own.params,
        **{each.name: None for each in entry.parameters if each.replaces == "p"},
    }
    if own.pairing:
        shared |= running.FAMILIES[own.family].matching(own)
    elif own.params.get("p") is None:
        shared |= {k: v for k, v in running.FAMILIES[own.family].matching(own).items() if k == "p"}
    params = {k: v for k, v in shared.items() if k == "seed" or entry.parameter(k)}
    rival = study_of(study.loaded, reduction_of(study.loaded, algorithm, params), study.exact)
    if rival.reduction.summary or rival.reduction.original.m != study.reduction.original.m:
        raise InputError(f"The result of {entry.title} cannot be set beside this one.")
    return rival
