"""Find edges by their ends."""

import numpy as np

from graphs.runtime.arrays import Ints


def find_edges(edges: Ints, wanted: Ints, n: int) -> Ints:
    """The row of `edges` that joins each `wanted` pair, or -1."""
    if len(edges) == 0:
        return np.full(len(wanted), -1)
    keys, sought = (
        np.minimum(e[:, 0], e[:, 1]).astype(np.int64) * n + np.maximum(e[:, 0], e[:, 1])
        for e in (edges, wanted)
    )
    order = np.argsort(keys)
    rows = order[np.searchsorted(keys[order], sought).clip(max=len(keys) - 1)]
    return np.where(keys[rows] == sought, rows, -1)
