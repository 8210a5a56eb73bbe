"""A two-mode graph, seen from one of its sides."""

import itertools
from typing import Any

import numpy as np

from graphs.base import AnyGraph, BaseGraph
from graphs.errors import InputError
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.runtime.arrays import Ints, Mask, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress

SIDES = ("source", "target")
MAX_EDGES = 20_000_000
_STEPS_A_PIECE = 5_000_000


@remembered
def sources(graph: BaseGraph) -> Mask | None:
    """The side on which most edges start, or None if the graph has no two sides."""
    u, v = graph.edges.T
    if (
        graph.m
        and (np.bincount(u, minlength=graph.n) * np.bincount(v, minlength=graph.n)).max() == 0
    ):
        return frozen(np.bincount(u, minlength=graph.n) > 0)
    # In two crossed copies of the graph, only an odd cycle leads from a node to its own copy.
    crossed = np.concatenate(
        (graph.edges + np.array([0, graph.n]), graph.edges + np.array([graph.n, 0]))
    )
    own, other = components(BaseGraph(graph.labels * 2, crossed)).reshape(2, -1)
    if graph.m == 0 or (own == other).any():
        return None
    votes = np.bincount(own[u], minlength=2 * graph.n) - np.arange(2 * graph.n) / (2 * graph.n)
    return frozen((votes[own] > votes[other]) & (graph.degrees > 0))


def project(graph: AnyGraph, side: str) -> tuple[AnyGraph, BaseGraph]:
    """The projection, and the two-mode graph with each edge starting on that side."""
    from scipy.sparse import csr_array

    if side not in SIDES:
        raise InputError(f'The side must be "source" or "target", not {side!r}.')
    graph = undirected(graph)
    if (is_source := sources(graph)) is None:
        raise InputError(
            "This graph does not have two sides, so it cannot be projected. If its two columns "
            "number different things, read it with layout set to bipartite."
        )
    chosen = (is_source == (side == "source")) & (graph.degrees > 0)
    ends = np.where(chosen[graph.edges[:, :1]], graph.edges, graph.edges[:, ::-1])
    rows, n = (np.cumsum(chosen) - 1)[ends[:, 0]], int(chosen.sum())
    table = csr_array((np.ones(graph.m), (rows, ends[:, 1])), (n, graph.n))
    steps = np.cumsum(np.bincount(rows, graph.degrees[ends[:, 1]]))
    cuts = np.unique([0, *np.searchsorted(steps, np.arange(0, steps[-1], _STEPS_A_PIECE)), n])
    if min((steps[-1] - graph.m) / 2, n * (n - 1) / 2) > MAX_EDGES:
        _check_size(table, cuts, int(graph.degrees[ends[:, 1]].max()))
    parts = [np.concatenate(each) for each in zip(*_shared(table, cuts), strict=True)]
    note = (
        f"The two-mode graph is projected onto its {n:,} {side} nodes. Each edge's strength is "
        "the number of neighbours that its ends shared"
        + (", whatever the values were." if graph.weights is not None else ".")
    )
    projected = graph.with_nodes(chosen).replace(
        edges=np.column_stack(parts[:2]),
        weights=parts[2],
        meaning="strength",
        notes=(*graph.notes, note),
    )
    return projected, BaseGraph(graph.labels, ends)


def _shared(table: Any, cuts: Ints) -> Any:
    """Rows, later rows and their shared neighbours, for a few rows at a time."""
    turned = table.T.tocsr()
    for first, last in itertools.pairwise(cuts):
        report_progress(first / cuts[-1], "Projecting")
        block = (table[first:last] @ turned).sorted_indices().tocoo()
        later = block.col > block.row + first
        yield block.row[later] + first, block.col[later], block.data[later]


def _check_size(table: Any, cuts: Ints, largest: int) -> None:
    """Count the edges, and keep none."""
    count, pieces = 0, _shared(table, cuts)
    while max(count, largest * (largest - 1) // 2) <= MAX_EDGES:
        if (piece := next(pieces, None)) is None:
            return
        count += len(piece[0])
    raise InputError(
        f"The projection would have more than the limit of {MAX_EDGES:,} edges. Project onto the "
        "other side, or leave out the nodes with the most neighbours."
    )
