"""Each node's PageRank and clustering in every world of a batch."""

import numpy as np

from graphs.kernels.pagerank import DAMPING
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from metrics.worlds.sampling import Batch

_TOLERANCE = 1e-5  # far below the sampling error of any number of worlds that we draw
_RELAXATION = 2 / (1 + (1 - DAMPING**2) ** 0.5)  # Young's optimum for trees, which worlds resemble


def clustering_by_world(batch: Batch) -> Floats:
    """[world, node]; 0 below degree 2."""
    degrees = batch.union.degrees
    shares = 2 * node_triangles(batch.union) / np.maximum(degrees * (degrees - 1), 1)
    return shares.reshape(batch.count, batch.n)


def pagerank_by_world(batch: Batch) -> Floats:
    """[world, node], each world summing to 1.

    This solves the system of `metrics.pagerank` by over-relaxation, which starts near the answer
    and stops for each world as soon as that world has settled.
    """
    start, neighbours, _ = batch.union.adjacency
    degrees = np.maximum(batch.union.degrees, 1).astype(np.float64)
    y = np.where(batch.union.degrees > 0, 1 / (1 - DAMPING), 1.0) / degrees
    _relax(start, neighbours, 1 / degrees, batch.count, batch.n, y)
    ranks = (y * degrees).reshape(batch.count, batch.n)
    return ranks / ranks.sum(axis=1, keepdims=True)


@kernel
def _relax(start: Ints, neighbours: Ints, share: Floats, worlds: int, n: int, y: Floats) -> None:
    for world in range(worlds):
        change = 1.0
        while change > _TOLERANCE:
            change = 0.0
            for u in range(np.uint64(world * n), np.uint64(world * n + n)):
                gathered = 0.0
                for slot in range(np.uint64(start[u]), np.uint64(start[u + np.uint64(1)])):
                    gathered += y[np.uint32(neighbours[slot])]
                move = (1 + DAMPING * gathered) * share[u] - y[u]
                y[u] += _RELAXATION * move
                change = max(change, abs(move))
