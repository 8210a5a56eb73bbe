"""Look for a method that does better where a result did poorly, by running the likely ones."""

from statistics import fmean
from typing import Any, NamedTuple

import metrics
import reducers
from graphshed.analysis.study import Study, reduction_of
from metrics.comparison import Comparison, properties_of
from metrics.properties import whole_percent


class Suggestion(NamedTuple):
    algorithm: str
    params: dict[str, Any]
    gain: str  # the largest, in words


def poor_properties(comparison: Comparison) -> list[str]:
    return [name for name, verdict in comparison.verdicts.items() if verdict == "poorly"]


def rivals(study: Study) -> list[tuple[str, dict[str, Any]]]:
    """Each is set to keep as many edges."""
    result, graph = study.result, study.loaded.graph
    if result.summary or not poor_properties(study.comparison) or not result.reduced.m:
        return []
    common = {"p": round(result.share, 6), "seed": result.params["seed"]}
    return [
        (name, {**params, **common})
        for name, params in study.family.rivals(graph).items()
        if not reducers.ALGORITHMS[name].objection(graph)
        and (name != result.algorithm or not params.items() <= result.params.items())
    ]


def suggest_method(study: Study) -> Suggestion | None:
    """One with fewer poor verdicts, that also keeps more on average."""
    own, best = study.comparison, None

    def standing(comparison: Comparison) -> tuple[int, float]:
        return -len(poor_properties(comparison)), fmean(comparison.shares.values() or [0])

    to_beat = standing(own)
    for name, params in rivals(study):
        comparison = metrics.compare(reduction_of(study.loaded, name, params), exact=study.exact)
        mine = standing(comparison)
        if mine > to_beat and all(a > b for a, b in zip(mine, standing(own), strict=True)):
            best, to_beat = Suggestion(name, params, _gain(study, comparison)), mine
            if mine[0] == 0:
                break
    return best


def _gain(study: Study, comparison: Comparison) -> str:
    before = study.comparison.shares
    name = max(
        poor_properties(study.comparison),
        key=lambda each: comparison.shares.get(each, 0) - before[each],
    )
    title = properties_of(study.reduction.family)[name].title.lower()
    return f"{title} {whole_percent(comparison.shares[name])}%, not {whole_percent(before[name])}%"
