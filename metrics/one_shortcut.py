"""What one shortcut would do alone."""

from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts import lengths
from graphs.kernels.shortcuts.effects import affected_sets, quick_effect
from graphs.runtime.arrays import Ints
from metrics.score import Measured


class Alone(NamedTuple):
    saved: Measured  # summed over all pairs
    sides: tuple[Ints, Ints]  # the nodes that it brings closer to its far end, at each end


def alone(graph: Graph, u: int, v: int, length: float | None) -> Alone:
    """In hops, unless it has a `length`."""
    if length is None:
        effect, sampled = quick_effect(graph, u, v)
        return Alone(
            Measured(effect.value, sampled, effect.variance**0.5), affected_sets(graph, u, v)
        )
    count = lengths.source_count(graph)
    by_source = lengths.savings_by_source(graph, np.array([[u, v]]), np.array([length]), count)
    rows = by_source[:, 1] * graph.n / 2
    sampled = f"{count:,} sampled sources" if count < graph.n else None
    error = float(rows.std(ddof=1) * np.sqrt((1 - count / graph.n) / count))
    saved = Measured(float(rows.mean()), sampled, error)
    return Alone(saved, lengths.sides_of(graph, u, v, length))
