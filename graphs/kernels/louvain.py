"""Communities by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008)."""

from typing import Any

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.direction import undirected
from graphs.kernels.ties import attraction
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress, spans


def merged(matrix: Any, group: Ints) -> Any:
    """The sparse matrix between groups, with weights summed."""
    from scipy.sparse import csr_array

    entries, count = matrix.tocoo(), int(group.max()) + 1
    return csr_array((entries.data, (group[entries.row], group[entries.col])), (count, count))


def rows_of(matrix: Any) -> tuple[Ints, Ints, Floats]:
    """A sparse matrix as arrays of fixed types, so that each kernel compiles once."""
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32), matrix.data


def louvain(matrix: Any, rng: np.random.Generator, resolution: float = 1.0) -> list[Ints]:
    """The merges, finest first: each gives every node of one level its node in the next."""
    merges: list[Ints] = []
    while matrix.nnz:
        n, rows, degree = matrix.shape[0], rows_of(matrix), matrix.sum(axis=1)
        group, total, order = np.arange(n), degree.copy(), rng.permutation(n)
        for sweep in range(8):
            report_progress(sweep / 8, "Finding communities")
            pieces = (order[first:last] for first, last in spans(n, 200_000))
            whole = degree.sum() / resolution
            if sum(move_nodes(*rows, degree, whole, p, group, total) for p in pieces) <= n // 200:
                break
        kept, group = np.unique(group, return_inverse=True)
        if len(kept) == n:
            break
        merges.append(group)
        matrix = merged(matrix, group)
    return merges


def last_level(n: int, merges: list[Ints]) -> Ints:
    """Each of the n nodes' community after all the merges."""
    community = np.arange(n)
    for merge in merges:
        community = merge[community]
    return community


@remembered
def hierarchy(graph: BaseGraph, seed: int, resolution: float) -> list[Ints]:
    """Louvain's merges on an undirected graph, by its strengths."""
    matrix = graph.matrix(attraction(graph))
    matrix.eliminate_zeros()
    return louvain(matrix, np.random.default_rng(seed), resolution)


@remembered
def partition(graph: BaseGraph, seed: int = 0, resolution: float = 1.0) -> Ints:
    """Each node's community, by the Louvain method. A node with no edge is alone in its own."""
    return frozen(last_level(graph.n, hierarchy(undirected(graph), seed, resolution)))


@kernel
def move_nodes(
    start: Ints,
    neighbours: Ints,
    weights: Floats,
    degree: Floats,
    whole: float,
    order: Ints,
    group: Ints,
    total: Floats,
) -> int:
    """Move each node to the neighbouring group that raises modularity most; count the moves."""
    link, moves = np.zeros(len(group)), 0
    for u in order:
        home = best = group[u]
        for slot in range(start[u], start[u + 1]):
            if neighbours[slot] != u:
                link[group[neighbours[slot]]] += weights[slot]
        total[home] -= degree[u]
        best_gain = link[home] - total[home] * degree[u] / whole
        for slot in range(start[u], start[u + 1]):
            other = group[neighbours[slot]]
            gain = link[other] - total[other] * degree[u] / whole
            if link[other] > 0 and gain > best_gain + 1e-12:
                best, best_gain = other, gain
            link[other] = 0
        group[u] = best
        total[best] += degree[u]
        moves += best != home
    return moves
