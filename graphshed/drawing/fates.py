"""What became of each edge."""

from typing import NamedTuple

import numpy as np

from graphs import Reduction
from graphs.runtime.arrays import Array, Floats, Ints
from graphshed.drawing.scene import Kind


class Fates(NamedTuple):
    """The original's edges in their order, and then the new ones."""

    ends: Ints
    kinds: Array
    before: Floats  # NaN where there is no value
    after: Floats
    value_name: str


def fates_of(reduction: Reduction) -> Fates:
    original, reduced = reduction.original, reduction.reduced
    is_new, places = reduction.edge_origins < 0, reduction.edge_origins.copy()
    places[is_new] = original.m + np.arange(is_new.sum())
    ends = np.concatenate((original.edges, reduction.origins[reduced.edges[is_new]]))
    before, after = np.full((2, len(ends)), np.nan)
    kinds = np.full(len(ends), Kind.DROPPED, np.uint8)
    kinds[places] = Kind.KEPT
    if reduced.weights is not None:
        before[: original.m], after[places] = reduction.values_before, reduced.weights
        kinds[places[reduction.is_changed]] = Kind.REWEIGHTED
    kinds[original.m :] = Kind.ADDED
    return Fates(ends, kinds, before, after, "" if reduced.weights is None else reduced.meaning)
