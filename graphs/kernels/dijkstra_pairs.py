"""Distances between the pairs of a set of nodes, and how much they stretch."""

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.dijkstra import Search
from graphs.kernels.traversal import sampled_sources
from graphs.runtime.arrays import Floats, Ints, Mask, frozen

_FEWEST_SOURCES = 40
_ROUNDING = 1e-12


class Pairs:
    """The pairs among `count` nodes that have an end in a fixed sample of them, the sources.

    Every node is a source unless that would cost more than `searches` or give over `most` pairs.
    """

    def __init__(self, count: int, searches: int, most: int = 1_000_000) -> None:
        wanted = min(max(searches, _FEWEST_SOURCES), max(most // max(count, 1), 1))
        self._sources = np.sort(sampled_sources(count, wanted))
        is_source = np.isin(np.arange(count), self._sources)
        self._wanted = ~is_source | (np.arange(count) > self._sources[:, None])
        row, other = np.nonzero(self._wanted)
        self.ends: Ints = frozen(np.sort(np.column_stack((self._sources[row], other)), axis=1))
        # A pair of two sources would be in the sample without either, so it owes to neither.
        self._owes_to = np.where(is_source[other], -1, row).astype(np.int32)
        self.sampled = None
        if len(self._sources) < count - 1:
            self.sampled = f"the pairs of {len(self._sources):,} sampled terminals"

    def distances(self, graph: BaseGraph, nodes: Ints) -> Floats:
        """The distance in `graph` of each pair `nodes[ends]`; infinite where there is no path."""
        rows = Search(graph, nodes).from_each(
            nodes[self._sources[self._wanted.any(axis=1)]],
            lambda i, tree: tree.distance[nodes[self._wanted[i]]],
            "Measuring distances between terminals",
        )
        return np.concatenate([np.zeros(0), *rows])

    def error_of_mean(self, counted: Mask, values: Floats) -> float:
        """One standard error of the mean of `values`, which belong to the `counted` pairs."""
        drawn, count = self._wanted.shape
        if not self.sampled or len(values) == 0:
            return 0.0
        with np.errstate(invalid="ignore"):  # an infinite value has no error to speak of
            owed = np.bincount(self._owes_to[counted] + 1, values - values.mean(), drawn + 1)[1:]
            return float(
                owed.std(ddof=drawn > 1) * (drawn * (1 - drawn / count)) ** 0.5 / len(values)
            )


def without_rounding(before: Floats, after: Floats) -> Floats:
    """`after`, but `before` where the two differ only by the order in which lengths were added."""
    return np.where(np.isclose(after, before, rtol=_ROUNDING, atol=0), before, after)


def stretches(before: Floats, after: Floats) -> Floats:
    """After over before. A distance of 0 has stretch 1 if it stays 0, and infinite if not."""
    after = without_rounding(before, after)
    with np.errstate(divide="ignore", over="ignore"):
        return np.divide(after, before, out=np.ones(len(before)), where=after != before)
