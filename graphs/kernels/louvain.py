"""Communities by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008)."""

from functools import partial
from typing import Any

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.direction import undirected
from graphs.kernels.louvain_level import lay_out, merge, room_for, rows_from, settle
from graphs.kernels.ties import attraction
from graphs.runtime.arrays import Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import called_off, in_parallel


def merged(matrix: Any, group: Ints) -> Any:
    """The sparse matrix between groups, with weights summed."""
    from scipy.sparse import csr_array

    entries, count = matrix.tocoo(), int(group.max()) + 1
    return csr_array((entries.data, (group[entries.row], group[entries.col])), (count, count))


def louvain(matrix: Any, rng: np.random.Generator, resolution: float = 1.0) -> list[Ints]:
    """The merges, finest first: each gives every node of one level its node in the next."""
    merges: list[Ints] = []
    while matrix.nnz:
        n, level = matrix.shape[0], partial(_level, matrix, resolution)
        jobs = [rng.permutation(n).astype(np.uint32)]
        [(group, matrix)] = in_parallel(level, jobs, "Finding communities", 25 * matrix.nnz)
        if matrix.shape[0] == n:
            break
        merges.append(group)
    return merges


def _level(matrix: Any, resolution: float, order: Ints) -> tuple[Ints, Any]:
    """Each node's group, numbered in the order of the nodes that they began as, and their ties."""
    from scipy.sparse import csr_array

    rows, degrees = rows_from(matrix.indptr, matrix.indices, matrix.data), matrix.sum(axis=1)
    laid, ties = room_for(rows), room_for(rows)
    turn_of = lay_out(rows, order, np.empty(0, np.uint64), laid)
    group = settle(laid, order, degrees, degrees.sum() / resolution, called_off())
    founders = order[group]
    count = merge(laid, turn_of, group, ties)
    founder = np.empty(count, np.int64)
    founder[group] = founders
    ranked = np.argsort(founder)
    number, size = np.argsort(ranked).astype(np.int32), ties.start[count]
    parts = ties.weights[:size], number[ties.neighbours[:size]], ties.start[: count + 1].view("i4")
    # It is symmetric, so transposing it does no more than sort each row.
    between = csr_array(parts, (count, count))[ranked].T.tocsr()
    return number[group[turn_of]].astype(np.int64), between


def last_level(n: int, merges: list[Ints]) -> Ints:
    """Each of the n nodes' community after all the merges."""
    community = np.arange(n)
    for group in merges:
        community = group[community]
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
