"""A two-mode graph, seen from one of its sides."""

import itertools
from typing import Any

import numpy as np

from graphs.base import PLURALS, AnyGraph, BaseGraph
from graphs.errors import InputError
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress

SIDES = ("source", "target")
WEIGHTINGS = {
    "count": "the number of neighbours that its ends shared",
    "product": "the sum, over the neighbours that its ends shared, of the product of their values",
    "cosine": "the cosine similarity of its ends' values",
}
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


def project(graph: AnyGraph, side: str, weighting: str = "count") -> tuple[AnyGraph, BaseGraph]:
    """The projection, and the two-mode graph with each edge starting on that side."""
    from scipy.sparse import csr_array

    _check(graph, side, weighting)
    graph = undirected(graph)
    if (is_source := sources(graph)) is None:
        raise InputError(
            "This graph does not have two sides, so it cannot be projected. If its two columns "
            "number different things, read it with layout set to bipartite."
        )
    chosen = (is_source == (side == "source")) & (graph.degrees > 0)
    graph = _with_own_labels(graph, chosen)
    ends = np.where(chosen[graph.edges[:, :1]], graph.edges, graph.edges[:, ::-1])
    rows, n = (np.cumsum(chosen) - 1)[ends[:, 0]], int(chosen.sum())
    table = csr_array((_entries(graph, rows, weighting), (rows, ends[:, 1])), (n, graph.n))
    refusal = InputError(
        f"The projection would have more than the limit of {MAX_EDGES:,} edges. Project onto the "
        "other side, or leave out the nodes with the most neighbours."
    )
    pairs, strengths = shared_neighbours(table, MAX_EDGES, refusal)
    if not np.isfinite(strengths).all():
        raise InputError("The values are too large to multiply. Scale them down.")
    note = (
        f"The two-mode graph is projected onto its {n:,} {side} nodes. Each edge's strength is "
        f"{WEIGHTINGS[weighting]}"
    )
    if weighting == "count" and graph.weights is not None:
        note += ", whatever the values were"
    projected = graph.with_nodes(chosen).replace(
        edges=pairs, weights=strengths, meaning="strength", notes=(*graph.notes, f"{note}.")
    )
    return projected, BaseGraph(graph.labels, ends)


def _check(graph: BaseGraph, side: str, weighting: str) -> None:
    if side not in SIDES:
        raise InputError(f'The side must be "source" or "target", not {side!r}.')
    if weighting not in WEIGHTINGS:
        raise InputError(f"weighting={weighting!r} is not known. Use {', '.join(WEIGHTINGS)}.")
    if weighting != "count" and graph.meaning in ("length", "time"):
        raise InputError(
            f"These values are {PLURALS[graph.meaning]}, which cannot weigh a projection. Read "
            "them as strengths, or count the shared neighbours."
        )


def _with_own_labels(graph: AnyGraph, chosen: Mask) -> AnyGraph:
    """Reading told the two sides apart as "left 13" and "right 13". One side needs no prefix."""
    if "side" not in graph.attributes:
        return graph
    labels = tuple(
        label.removeprefix(f"{side} ") if is_chosen and side in ("left", "right") else label
        for label, side, is_chosen in zip(
            graph.labels, graph.attributes["side"], chosen, strict=True
        )
    )
    return graph.replace(labels=labels) if len(set(labels)) == graph.n else graph


def _entries(graph: BaseGraph, rows: Ints, weighting: str) -> Floats:
    values = np.ones(graph.m) if weighting == "count" or graph.weights is None else graph.weights
    if weighting != "cosine":
        return values
    values = values / (np.abs(values).max() or 1)
    norms = np.sqrt(np.bincount(rows, values**2))
    return values / np.where(norms > 0, norms, 1)[rows]


def shared_neighbours(table: Any, limit: int, refusal: InputError) -> tuple[Ints, Floats]:
    """The pairs of a sparse matrix's rows whose product is not 0, and that product.

    If there are more than `limit`, `refusal` is raised before any is kept.
    """
    n, sizes = table.shape[0], np.bincount(table.indices, minlength=1)
    steps = np.append(0, np.cumsum(sizes[table.indices]))[table.indptr[1:]]
    cuts = np.unique([0, *np.searchsorted(steps, np.arange(0, steps[-1], _STEPS_A_PIECE)), n])
    if sizes.max() * (sizes.max() - 1) // 2 > limit:
        raise refusal
    if min((steps[-1] - table.nnz) / 2, n * (n - 1) / 2) > limit:
        counts = itertools.accumulate(len(piece[0]) for piece in _products(table, cuts))
        if any(count > limit for count in counts):
            raise refusal
    first, second, products = map(np.concatenate, zip(*_products(table, cuts), strict=True))
    return np.column_stack((first, second)), products


def _products(table: Any, cuts: Ints) -> Any:
    """Rows, later rows and their products, for a few rows at a time."""
    turned = table.T.tocsr()
    for first, last in itertools.pairwise(cuts):
        report_progress(first / cuts[-1], "Projecting")
        block = (table[first:last] @ turned).sorted_indices().tocoo()
        later = block.col > block.row + first
        yield block.row[later] + first, block.col[later], block.data[later]
