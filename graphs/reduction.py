"""What an algorithm made of a graph."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from graphs.arrays import Ints, frozen
from graphs.graph import Graph
from graphs.lazy import lazy

Family = Literal["shedding", "uncertain", "terminals", "shortcuts"]


@dataclass(frozen=True, eq=False)
class Reduction:
    """A graph before and after, with how it was done.

    `details` is private to GraphShed: each family's `__init__` says what it puts there.
    """

    original: Graph
    reduced: Graph
    algorithm: str
    family: Family
    params: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    terminals: tuple[str, ...] = ()
    seconds: float = 0.0
    details: Mapping[str, Any] = field(default_factory=dict, repr=False)

    @lazy
    def origins(self) -> Ints:
        """For each node of the reduced graph, the node of the original with its label."""
        if self.reduced.labels == self.original.labels:
            return frozen(np.arange(self.original.n))
        return frozen([self.original.index[label] for label in self.reduced.labels], np.int64)
