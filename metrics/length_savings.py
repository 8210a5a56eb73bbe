"""The length that shortcuts save, summed over all unordered pairs of nodes."""

from dataclasses import dataclass

import numpy as np

from graphs import Reduction
from graphs.kernels.shortcuts import lengths
from graphs.reduction import Selection
from graphs.runtime.arrays import Floats, frozen
from metrics.aligned import reordered
from metrics.score import per_reduction


@dataclass(frozen=True)
class LengthSavings:
    """Each array has a row for each source, scaled so that its mean is the sum over all pairs."""

    before: Floats
    cumulative: Floats  # a column for each shortcut in turn
    total: Floats  # of all the candidates together
    unsampled: float  # the share of the nodes that were no source

    @property
    def chosen(self) -> Floats:
        return self.cumulative[:, -1] if self.cumulative.size else np.zeros(len(self.before))

    @property
    def sampled(self) -> str | None:
        return f"{len(self.before):,} sampled sources" if self.unsampled else None

    def error(self, rows: Floats) -> Floats:
        """One standard error of their mean."""
        return rows.std(axis=0, ddof=1) * np.sqrt(self.unsampled / len(rows))


def is_by_length(reduction: Reduction) -> bool:
    return reduction.params.get("distance") == "length"


@per_reduction
def length_savings(reduction: Reduction, exact: bool) -> LengthSavings:
    sources = reduction.original.n if exact else lengths.source_count(reduction.original)
    if sources < reduction.original.n:
        reduction = reordered(reduction)
    graph, offered = reduction.original, reduction.details_as(Selection)
    values = np.asarray(offered.values)
    by_source = lengths.savings_by_source(
        graph, offered.candidates[offered.chosen], values[offered.chosen], sources
    )
    total = by_source[:, 1:].sum(axis=1)
    if len(offered.chosen) < len(offered.candidates):
        with_all = lengths.with_lengths(graph, offered.candidates, values)
        total = (by_source[:, 0] - lengths.distance_sums(with_all, sources)).clip(total)
        total[total < 1e-12 * by_source[:, 0]] = 0
    parts = (
        frozen(each * graph.n / 2)
        for each in (by_source[:, 0], by_source[:, 1:].cumsum(axis=1), total)
    )
    before, cumulative, total = parts
    return LengthSavings(before, cumulative, total, 1 - sources / graph.n)
