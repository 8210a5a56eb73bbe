"""PageRank."""

import numpy as np

from graphs import Graph
from graphs.kernels.node_sums import node_sums
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress

DAMPING = 0.85
_TOLERANCE = 1e-12


@remembered
def pagerank(graph: Graph) -> Floats:
    """Each node's PageRank, with damping 0.85, summing to 1.

    Edges count by the size of their strength where the graph has strengths. On an undirected graph
    the ranks are D·y for the symmetric system (D − 0.85·A)·y = 1, which conjugate gradients solves
    in a third of the steps that power iteration needs.
    """
    weights, total = np.empty(0), graph.degrees.astype(np.float64)
    if graph.meaning == "strength" and graph.weights is not None and graph.weights.any():
        weights = np.abs(graph.weights) / np.abs(graph.weights).max()
        total = node_sums(graph, weights)
    total[total == 0] = 1  # a node without edges gets only its share of the random jumps

    y, residual = np.zeros(graph.n), np.ones(graph.n)
    paired = np.zeros(2 * graph.n)  # a node's two values share a cache line
    direction, image = paired[0::2], paired[1::2]
    direction[:] = residual / total
    size, left = (residual * direction).sum(), float(graph.n)
    for step in range(300):
        if left <= _TOLERANCE * graph.n:
            break
        report_progress(step / 50, "Computing PageRank")
        _gather(graph.edges, weights, paired)
        size, left = _advance(y, residual, direction, image, total, size)
    return frozen(y * total / (y * total).sum())


@kernel
def _gather(edges: Ints, weights: Floats, paired: Floats) -> None:
    """Add A·x to the odd places of `paired`, where x is in the even ones.

    Files list a node's edges together, and each sum there waits for the one before it. So the
    two halves of the list take turns.
    """
    half = (len(edges) + 1) // 2
    for first in range(half):
        for edge in (first, first + half):
            if edge < len(edges):
                u, v = np.uint64(2 * edges[edge, 0]), np.uint64(2 * edges[edge, 1])
                weight = weights[edge] if len(weights) else 1.0
                paired[u + np.uint64(1)] += weight * paired[v]
                paired[v + np.uint64(1)] += weight * paired[u]


@kernel
def _advance(
    y: Floats, residual: Floats, direction: Floats, image: Floats, total: Floats, size: float
) -> tuple[float, float]:
    """One step along `direction`, whose product with A is in `image`, which is then cleared.

    Returns the residual's new size, and its absolute sum.
    """
    curvature = new_size = left = 0.0
    for u in range(len(y)):
        image[u] = total[u] * direction[u] - DAMPING * image[u]
        curvature += direction[u] * image[u]
    for u in range(len(y)):
        y[u] += size / curvature * direction[u]
        residual[u] -= size / curvature * image[u]
        image[u] = residual[u] / total[u]
        new_size += residual[u] * image[u]
        left += abs(residual[u])
    for u in range(len(y)):
        direction[u], image[u] = image[u] + new_size / size * direction[u], 0.0
    return new_size, left
