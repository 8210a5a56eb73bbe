"""Which results can be shown from the original alone."""

import numpy as np

from graphs import Reduction


def only_drops(result: Reduction) -> bool:
    """Whether which edges are kept says all that there is to say about it."""
    original, reduced = result.original, result.reduced
    if result.pairing or result.kept is None or reduced.labels != original.labels:
        return False
    if reduced.weights is None or original.weights is None:
        return reduced.weights is original.weights
    return np.array_equal(reduced.weights, original.weights[result.edge_origins])
