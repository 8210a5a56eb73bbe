"""PageRank."""

import numpy as np

from graphs.base import BaseGraph, arcs_by_end
from graphs.kernels.node_sums import node_sums
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.sorting import ascending
from graphs.runtime.work import report_progress

DAMPING = 0.85
_TOLERANCE = 1e-12


@remembered
def pagerank(graph: BaseGraph) -> Floats:
    """Each node's PageRank, with damping 0.85, summing to 1.

    Edges count by the size of their strength where the graph has strengths. On an undirected graph
    the ranks are D·y for the symmetric system (D − 0.85·A)·y = 1, which conjugate gradients solves
    in a third of the steps that power iteration needs.

    >>> import networkx as nx
    >>> import graphs, metrics
    >>> path = graphs.Graph.from_networkx(nx.path_graph(3))
    >>> metrics.pagerank(path).round(3).tolist()
    [0.257, 0.486, 0.257]
    """
    weights = np.empty(0)
    if graph.meaning == "strength" and graph.weights is not None and graph.weights.any():
        weights = np.abs(graph.weights) / np.abs(graph.weights).max()
    if graph.directed:
        return _along_arcs(graph, weights)
    total = node_sums(graph, weights) if len(weights) else graph.degrees.astype(np.float64)
    total[total == 0] = 1  # a node without edges gets only its share of the random jumps

    y, residual = np.zeros(graph.n), np.ones(graph.n)
    direction, image = np.append(residual / total, 0), np.empty(graph.n + 1)
    bundles = _bundled(graph, weights)
    size, left = (residual * direction[:-1]).sum(), float(graph.n)
    for step in range(300):
        if left <= _TOLERANCE * graph.n:
            break
        report_progress(step / 50, "Computing PageRank")
        _gather(*bundles, direction, image)
        size, left = _advance(y, residual, direction, image, total, size)
    return frozen(y * total / (y * total).sum())


def _along_arcs(graph: BaseGraph, weights: Floats) -> Floats:
    """Gauss-Seidel on y = 1 + 0.85·Pᵀy. A node with no arc out passes its rank to all alike."""
    # In order of in-degree, the processor can foresee where each node's loop ends.
    number = np.empty(graph.n, np.int32)
    number[ascending(-np.bincount(graph.edges[:, 1], minlength=graph.n))] = np.arange(graph.n)
    edges = number.take(graph.edges)
    leaving = np.bincount(edges[:, 0], weights if len(weights) else None, graph.n)
    passing = np.divide(DAMPING, leaving, out=np.zeros(graph.n), where=leaving > 0)
    start, tails, arcs = arcs_by_end(graph.n, edges, 1)
    weights, y = weights[arcs] if len(weights) else weights, np.ones(graph.n)
    steps = np.empty((6, graph.n))
    for turn in range(100):
        report_progress(turn / 10, "Computing PageRank")
        for step in steps:
            if _sweep(start, tails, weights, passing, y, step) <= 10 * _TOLERANCE * y.sum():
                return frozen(y[number] / y.sum())
        y = _extrapolated(y, steps)
    return frozen(y[number] / y.sum())


def _extrapolated(y: Floats, steps: Floats) -> Floats:
    """The mixture of the last few values of y whose own mixture of steps is shortest.

    This is reduced rank extrapolation (Eddy, 1979).
    """
    products = np.array([steps @ step for step in steps])
    products += np.eye(len(steps)) * 1e-14 * products.trace()
    shares = np.linalg.solve(products, np.ones(len(steps)))
    return y - np.cumsum(shares / shares.sum())[:-1] @ steps[1:]


@kernel
def _sweep(
    start: Ints, tails: Ints, weights: Floats, passing: Floats, y: Floats, step: Floats
) -> float:
    """Update each node in turn, put each one's change in `step`, and return the total change."""
    leaked = 0.0
    for u in range(len(y)):
        leaked += y[u] * (1 - DAMPING if passing[u] else 1.0)
    # What enters must leave. Scaling to that removes the error that fades slowest.
    sent, change = y * passing * (len(y) / leaked if len(y) else 1), 0.0
    for v in range(len(y)):
        gathered = 1.0
        if len(weights):
            for slot in range(np.uint64(start[v]), np.uint64(start[v + 1])):
                gathered += weights[slot] * sent[np.uint32(tails[slot])]
        else:
            for slot in range(np.uint64(start[v]), np.uint64(start[v + 1])):
                gathered += sent[np.uint32(tails[slot])]
        step[v] = gathered - y[v]
        change += abs(step[v])
        y[v], sent[v] = gathered, gathered * passing[v]
    return change


def _bundled(graph: BaseGraph, weights: Floats) -> tuple[Ints, Ints, Ints, Floats]:
    """The nodes in fours, where each four's slots end, and the neighbour and weight in each slot.

    One node's sum must wait for each of its terms, so four take turns. In order of degree few slots
    are spare, and the processor can foresee where a loop ends. What is spare holds n.
    """
    nodes = np.append(ascending(-graph.degrees), np.full(-graph.n % 4, graph.n)).astype(np.uint32)
    ends = np.append(0, 4 * graph.degrees[nodes[::4]].cumsum())
    cursor = np.empty(graph.n + 1, np.uint32)
    cursor[nodes] = (ends[:-1, None] + np.arange(4)).ravel()
    neighbours = np.full(ends[-1], graph.n, np.uint32)
    values = np.zeros(ends[-1] if len(weights) else 0)
    _fill(graph.edges, weights, cursor, neighbours, values)
    return nodes, ends.astype(np.uint32), neighbours, values


@kernel
def _fill(edges: Ints, weights: Floats, cursor: Ints, neighbours: Ints, values: Floats) -> None:
    """Files list a node's edges together, and each waits for the last. So two halves take turns."""
    half = (len(edges) + 1) // 2
    for first in range(half):
        for edge in (first, first + half):
            for end in range(2 if edge < len(edges) else 0):
                u = np.uint32(edges[edge, end])
                slot = cursor[u]
                neighbours[slot], cursor[u] = edges[edge, 1 - end], slot + 4
                if len(weights):
                    values[slot] = weights[edge]


@kernel
def _gather(
    nodes: Ints, ends: Ints, neighbours: Ints, values: Floats, x: Floats, image: Floats
) -> None:
    """Put A·x in `image`."""
    one, two, three = np.uint64(1), np.uint64(2), np.uint64(3)
    for four in range(len(ends) - 1):
        a = b = c = d = 0.0
        slot, end = np.uint64(ends[four]), ends[four + 1]
        while slot < end:
            p, q = x[neighbours[slot]], x[neighbours[slot + one]]
            r, s = x[neighbours[slot + two]], x[neighbours[slot + three]]
            if len(values):
                p, q = p * values[slot], q * values[slot + one]
                r, s = r * values[slot + two], s * values[slot + three]
            a, b, c, d, slot = a + p, b + q, c + r, d + s, slot + two + two
        image[nodes[4 * four]], image[nodes[4 * four + 1]] = a, b
        image[nodes[4 * four + 2]], image[nodes[4 * four + 3]] = c, d


@kernel
def _advance(
    y: Floats, residual: Floats, direction: Floats, image: Floats, total: Floats, size: float
) -> tuple[float, float]:
    """One step along `direction`, whose product with A is in `image`.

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
    for u in range(len(y)):  # apart, since a running sum keeps a loop from using vectors
        new_size += residual[u] * image[u]
        left += abs(residual[u])
    for u in range(len(y)):
        direction[u] = image[u] + new_size / size * direction[u]
    return new_size, left
