"""Where the family's random baseline lands, when it changes the graph as much."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from statistics import fmean

import metrics
from graphs import Reduction
from graphs.runtime.memo import recall
from metrics.aligned import in_order_of, reordered, without_lone_nodes
from metrics.comparison import Comparison, as_measured
from reducers.running import FAMILIES, by_chance

_SMALL = 2000  # edges, up to which one random run is too noisy and five cost little


@dataclass(frozen=True)
class Baseline:
    """Means over the runs."""

    runs: int
    scores: Mapping[str, float]
    shares: Mapping[str, float]


def baseline_of(reduction: Reduction, exact: bool = False) -> Baseline:
    reduction = as_measured(reduction)
    if reduction.reduced.n < reduction.original.n and not reduction.summary:
        reduction = without_lone_nodes(reduction)  # or random would spend its budget on them
    graph, matching = reduction.original, FAMILIES[reduction.family].matching(reduction)
    key = graph.fingerprint, hash(graph.labels), reduction.family, hash(repr(matching)), exact
    return recall(("baseline", *key), lambda: _mean_of_runs(reduction, exact))


def _mean_of_runs(reduction: Reduction, exact: bool) -> Baseline:
    def run(seed: int) -> Comparison:
        """Random draws by position, so it is given the graph in an order that is not the file's."""
        result = by_chance(reordered(reduction), seed)
        return metrics.compare(in_order_of(reduction.original, result), exact=exact)

    runs = [run(0)]
    if reduction.original.m <= _SMALL and not runs[0].sampled:
        runs += map(run, range(1, 5))
    scores, shares = _means(each.scores for each in runs), _means(each.shares for each in runs)
    return Baseline(len(runs), scores, shares)


def _means(tables: Iterable[Mapping[str, float]]) -> dict[str, float]:
    values: dict[str, list[float]] = {}
    for table in tables:
        for name, value in table.items():
            values.setdefault(name, []).append(value)
    return {name: fmean(runs) for name, runs in values.items()}
