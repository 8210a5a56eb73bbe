"""One instance of shortcut selection, and the result of choosing from it."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphs import Graph, InputError
from graphs.reduction import Selection
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.lazy import lazy
from reducers.catalogue import Outcome
from reducers.shortcuts.paper import DEFAULT_K


@dataclass(frozen=True, eq=False)
class Problem:
    """A connected graph G, and the distinct non-edges C to choose from: at least one."""

    graph: Graph
    candidates: Ints
    notes: tuple[str, ...] = ()
    times: Floats | None = None  # when each candidate appeared, if it did
    predicted: bool = False  # whether the candidates are in falling order of a predictor's score
    lengths: Floats | None = None  # of the candidates, where they are all known
    by_length: bool = False  # whether paths are measured along lengths, and not in hops
    total: float | None = None  # the length that may be built, in place of a count

    @lazy
    def fingerprint(self) -> bytes:
        """What `remembered` knows a problem by."""
        lengths = self.real_lengths.tobytes() if self.by_length else b""
        return hashlib.sha256(self.graph.fingerprint + self.candidates.tobytes() + lengths).digest()

    @property
    def real_lengths(self) -> Floats:
        assert self.lengths is not None
        return self.lengths

    @property
    def costs(self) -> Floats | float:
        """What a gain is divided by."""
        return 1.0 if self.total is None else self.real_lengths.clip(1e-12 * (self.total or 1))

    def fits(self, chosen: list[int]) -> Mask:
        """The candidates that the budget still allows."""
        if self.total is None:
            return np.ones(len(self.candidates), np.bool_)
        return self.real_lengths + self.real_lengths[chosen].sum() <= self.total * (1 + 1e-12)

    def share_spent(self, chosen: list[int], k: int) -> float:
        return self.real_lengths[chosen].sum() / self.total if self.total else len(chosen) / k

    def take(self, scores: Array, k: int) -> Ints:
        """The best k or, under a budget, each in turn that still fits."""
        if self.total is None:
            return highest(scores, k)
        chosen, room = [], self.total * (1 + 1e-12)
        for candidate in highest(scores, k).tolist():
            if self.real_lengths[candidate] <= room:
                chosen.append(candidate)
                room -= self.real_lengths[candidate]
        return np.array(chosen, np.int64)

    def budget(self, k: int | None) -> int:
        """The number of shortcuts to add, or under a budget of length the most."""
        total = len(self.candidates)
        if self.total is not None:
            return total
        if k is not None and k > total:
            there = "is only 1 candidate" if total == 1 else f"are only {total:,} candidates"
            raise InputError(
                f"k is {k:,}, but there {there}. Lower k to {total:,} or less, or give more "
                "candidates."
            )
        return min(DEFAULT_K, total) if k is None else k

    def shortcut_values(self) -> tuple[Floats | None, tuple[str, ...]]:
        """The value that each candidate gets as an edge, and a note if it had to be made up."""
        graph = self.graph
        if self.lengths is not None:
            return self.lengths, ()
        if graph.weights is None or self.times is not None:
            return self.times, ()
        if graph.meaning == "time":
            value, what = graph.weights.max(), "the latest time in the graph"
        elif graph.meaning == "probability":
            value, what = 1.0, "probability 1"
        else:
            value = np.median(graph.weights)
            what = f"the median {graph.meaning}, {value:g}"
        note = f"The graph's edges keep their values, and each shortcut is given {what}."
        return np.full(len(self.candidates), value), (note,)

    def outcome(self, chosen: Sequence[int] | Ints, notes: tuple[str, ...] = ()) -> Outcome:
        """G ∪ S, for the `chosen` candidates S."""
        values, value_notes = self.shortcut_values()
        selection = Selection(self.candidates, frozen(chosen, np.int64), values)
        if self.total is not None:
            built = self.real_lengths[selection.chosen].sum()
            spending = f"The shortcuts take {built:,.4g} of a budget of {self.total:,.6g}."
            if not len(chosen):
                spending += f" The shortest candidate is {self.real_lengths.min():.4g} long."
            notes = (*notes, spending)
        said = (*self.notes, *notes, *value_notes)
        return Outcome(with_chosen(self.graph, selection), said, self.graph, details=selection)


def with_chosen(graph: Graph, selection: Selection) -> Graph:
    weights = None
    if graph.weights is not None and selection.values is not None:
        weights = np.concatenate((graph.weights, selection.values[selection.chosen]))
    edges = np.concatenate((graph.edges, selection.candidates[selection.chosen]))
    return graph.replace(edges=edges, weights=weights, notes=())


def highest(scores: Array, k: int) -> Ints:
    """The k candidates of highest score, best first. Of equals, the earlier candidate wins."""
    return np.argsort(-scores, kind="stable")[:k]
