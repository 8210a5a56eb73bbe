"""Effective resistance: keep the edges that a current has the fewest ways around."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.kernels.node_sums import node_sums
from graphs.kernels.ties import tie_strengths
from graphs.runtime.arrays import Array, Floats, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.narration import EDGES_KEPT, scored
from reducers.shedding.ranking import CONNECTED, keep_best

EXACT_NODES = 1500
PROJECTIONS = 256
_MOST_STEPS = 100
ESTIMATED = f"Resistances were estimated from {PROJECTIONS} random projections."
_RANKED = (
    "Edges were ranked by effective resistance, without the paper's sampling and reweighting, so "
    "its spectral guarantee does not hold."
)


def effective_resistance(graph: Graph, **cut: Any) -> Outcome:
    """Keep the edges of highest conductance times effective resistance.

    That product is the chance that the edge is in a random spanning tree, so a bridge scores 1.
    The paper samples by it and reweights; ranking by it gives no spectral guarantee.
    """
    notes = (ESTIMATED, _RANKED) if graph.n > EXACT_NODES else (_RANKED,)
    return keep_best(graph, "chance of being in a spanning tree", scores(graph), notes, **cut)


@remembered
def scores(graph: Graph) -> Floats:
    """The diagonal of P = B (BᵀB)⁺ Bᵀ, for the incidence matrix B weighted by √conductance."""
    if graph.m == 0:
        return frozen(np.zeros(0))
    # Rounding leaves it to the seed, not to the solver's noise, to choose among bridges.
    return frozen(exact(graph).round(9) if graph.n <= EXACT_NODES else estimated(graph).round(4))


def _conductances(graph: Graph) -> Floats:
    """The strengths, within a range that the solvers can handle.

    The range is set by the median, so that a few extreme edges are clipped and not all the rest.
    """
    strengths = tie_strengths(graph)
    usual = float(np.median(strengths[strengths > 0]))
    strongest = min(1.0, 1e6 * usual)
    return strengths.clip(min(1e-9 * strongest, 1e-5 * usual), strongest) / strongest


def exact(graph: Graph) -> Floats:
    conductance, (u, v) = _conductances(graph), graph.edges.T
    laplacian = -graph.matrix(conductance).toarray()
    np.fill_diagonal(laplacian, -laplacian.sum(axis=1))
    # Earthing one node of each component makes the matrix invertible and moves no resistance.
    earthed = np.unique(components(graph), return_index=True)[1]
    laplacian[earthed, earthed] += 1
    inverse = np.linalg.inv(laplacian)
    return conductance * (inverse[u, u] + inverse[v, v] - inverse[u, v] - inverse[v, u])


def estimated(graph: Graph) -> Floats:
    """For random signs q, (Pq)² has mean P's diagonal and (q − Pq)² has mean 1 less that.

    The first as a share of both is more accurate than the first alone, above all near bridges.
    """
    from scipy.sparse import csr_array

    root = np.sqrt(_conductances(graph))[:, None]
    # Columns of unit length are Jacobi's preconditioner, and leave P as it is.
    lengths = np.sqrt(node_sums(graph, root**2))
    entries = (root * [1, -1] / lengths[graph.edges]).astype(np.float32).ravel()
    rows = np.arange(0, 2 * graph.m + 1, 2)
    incidence = csr_array((entries, graph.edges.flatten(), rows), (graph.m, graph.n))
    laplacian = (incidence.T @ incidence).tocsr()
    width = 16 if graph.m < 300_000 else 2

    def project(batch: int) -> Array:
        signs = np.random.default_rng(batch).integers(0, 2, (graph.m, width), np.int8) * 2 - 1
        inside = incidence @ _solve(laplacian, incidence.T @ signs.astype(np.float32))
        return np.stack([np.einsum("ij,ij->i", part, part) for part in (inside, signs - inside)])

    batches = in_parallel(project, range(PROJECTIONS // width), "Estimating resistances")
    inside, outside = sum(batches, np.zeros((2, graph.m)))
    return inside / (inside + outside)


def _solve(matrix: Any, wanted: Array) -> Array:
    """Conjugate gradients on all columns as one system, until a step adds next to no energy.

    The slow modes that are left out then are few, and each holds only one unit of P's trace.
    """

    def dot(a: Array, b: Array) -> float:
        return float(np.einsum("ij,ij->j", a, b).sum())

    solution, residual, direction = np.zeros_like(wanted), wanted.copy(), wanted.copy()
    size, energy = dot(residual, residual), 0.0
    for _ in range(_MOST_STEPS):
        image = matrix @ direction
        if size <= 1e-9 * energy or (curvature := dot(direction, image)) <= 0:
            break
        stride = size / curvature
        solution += stride * direction
        residual -= stride * image
        energy += stride * size
        if stride * size < 2e-5 * energy:
            break
        size, previous = dot(residual, residual), size
        direction = residual + size / previous * direction
    return solution


def _why(reduction: Reduction, edge: int) -> str:
    held = np.asarray(reduction.edge_scores)[edge]
    around = "there is no way around it" if held > 0.999 else "other routes can stand in for it"
    return f"{around}, so {min(held, 1):.0%} of all spanning trees hold it"


ENTRY = Algorithm(
    name="effective_resistance",
    title="Effective resistance",
    gloss="edges with no way round",
    family="shedding",
    summary="Treats edges as resistors and keeps those with the fewest ways around them.",
    use="Use it when flows and random walks should behave as before.",
    citation=(
        "Spielman and Srivastava. Graph sparsification by effective resistances. "
        "arXiv 0803.0929, 2008."
    ),
    parameters=(EDGE_SHARE, CONNECTED),
    run=effective_resistance,
    objective=EDGES_KEPT,
    narrate=scored(_why, "a smallest set of edges that joins all the nodes, drawn at random"),
    values=("strength", "probability", "length"),
)
