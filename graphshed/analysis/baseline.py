"""Where the family's random baseline lands, when it changes the graph as much."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from statistics import fmean

import metrics
from graphs import Reduction
from metrics.aligned import reordered
from reducers.running import by_chance

_SMALL = 2000  # edges, up to which one random run is too noisy and five cost little


@dataclass(frozen=True)
class Baseline:
    """Means over the runs."""

    runs: int
    scores: Mapping[str, float]
    shares: Mapping[str, float]


def baseline_of(reduction: Reduction, exact: bool = False) -> Baseline:
    """Random draws by position, so it is given the graph in an order that is not the file's."""
    reduction = reordered(reduction)
    runs = [metrics.compare(by_chance(reduction, 0), exact=exact)]
    if reduction.original.m <= _SMALL and not runs[0].sampled:
        runs += [metrics.compare(by_chance(reduction, seed), exact=exact) for seed in range(1, 5)]
    scores, shares = _means(each.scores for each in runs), _means(each.shares for each in runs)
    return Baseline(len(runs), scores, shares)


def _means(tables: Iterable[Mapping[str, float]]) -> dict[str, float]:
    values: dict[str, list[float]] = {}
    for table in tables:
        for name, value in table.items():
            values.setdefault(name, []).append(value)
    return {name: fmean(runs) for name, runs in values.items()}
