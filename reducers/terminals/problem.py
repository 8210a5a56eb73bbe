"""What every algorithm of the family starts from, and how it hands back its result."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.dijkstra import lengths_of
from graphs.kernels.traversal import check_lengths
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.lazy import lazy
from graphs.runtime.sorting import ascending
from reducers.budget import share_of
from reducers.catalogue import Need, Outcome
from reducers.terminals.choosing import terminal_nodes

_MOST_DECIMALS = 9
_LONGEST_TOTAL = 1e200  # leaves room for the long walks that contraction makes


@dataclass(frozen=True)
class Problem:
    """A graph with lengths, and its terminals.

    Lengths are multiplied by `scale`, the power of ten that makes them whole if there is one.
    Their sums are then exact in any order, so 0.1 + 0.2 ties with 0.3.
    """

    graph: Graph
    scale: float
    terminals: Ints
    seed: int
    notes: tuple[str, ...]

    @lazy
    def is_terminal(self) -> Mask:
        return np.bincount(self.terminals, minlength=self.graph.n) > 0

    def to_remove(self, p: float) -> int:
        """How many non-terminals go when a share p of them stays."""
        others = self.graph.n - len(self.terminals)
        return others - share_of(others, p)

    def outcome(self, kept: Mask, edges: Ints, lengths: Floats, *notes: str) -> Outcome:
        """The `kept` nodes, joined by `edges`, which list their lower end first."""
        if not np.isfinite(lengths).all():
            raise InputError(
                "The new lengths grew past the largest number that can be stored. Raise p, or "
                "use Nearest terminal."
            )
        order = ascending(edges[:, 0].astype(np.int64) * self.graph.n + edges[:, 1])
        renumbered = (np.cumsum(kept) - 1).astype(np.int32)
        reduced = self.graph.with_nodes(kept).replace(
            edges=renumbered[edges.take(order, axis=0)], weights=lengths[order] / self.scale
        )
        labels = tuple(self.graph.labels[node] for node in self.terminals)
        return Outcome(reduced, (*self.notes, *notes), terminals=labels)


def pose(
    graph: Graph, *, k: int | None, pick: str, terminals: Sequence[str] | None, seed: int
) -> Problem:
    """Settle the terminals and the lengths."""
    nodes, notes = terminal_nodes(graph, k, pick, terminals, seed)
    if graph.meaning != "length":
        notes.append("The edges have no lengths, so unit lengths are used: each counts 1.")
    lengths, scale = _whole(lengths_of(graph))
    if graph.meaning != "length" or scale != 1:
        graph = graph.replace(weights=lengths, meaning="length")
    return Problem(graph, scale, nodes, seed, tuple(notes))


def _whole(lengths: Floats) -> tuple[Floats, float]:
    total = lengths.sum()
    for scale in (10.0**decimals for decimals in range(_MOST_DECIMALS + 1)):
        if total >= 2**52 / scale:
            break
        if np.array_equal((whole := np.rint(lengths * scale)) / scale, lengths):
            return whole, scale
    return lengths, 1.0


def _unusable_lengths(graph: Graph) -> str | None:
    try:
        check_lengths(graph)
    except InputError as refusal:
        return str(refusal)
    with np.errstate(over="ignore"):
        if lengths_of(graph).sum() < _LONGEST_TOTAL:
            return None
    return "The lengths are too large to add up. Divide them all by one factor and read them again."


NEEDS = (Need("Lengths that are not negative; without lengths, edges count 1", _unusable_lengths),)
