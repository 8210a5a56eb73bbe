"""The best probabilities for a backbone, by linear programming: Theorem 1 of the paper."""

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.node_sums import node_sums
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.work import report_progress
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Need, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.uncertain import paper
from reducers.uncertain.backbone import choose_backbone

MOST_EDGES = 50_000


def lp(graph: Graph, *, p: float, backbone: str, seed: int) -> Outcome:
    """Choose p·m edges, then give them as much probability as the expected degrees allow.

    No probabilities on those edges have a lower Σ|δ|. Entropy plays no part.
    """
    kept = choose_backbone(graph, share_of(graph.m, p), backbone, np.random.default_rng(seed))
    q = probabilities(graph).copy()
    if 0 < len(kept) < graph.m:  # with every edge kept, the graph itself is an optimum
        q[kept] = _solve(graph, kept)
    return paper.outcome(graph, kept, q)


def _solve(graph: Graph, kept: Ints) -> Floats:
    """Maximise Σq subject to d′ ≤ d and 0 ≤ q ≤ 1."""
    from scipy.optimize import linprog
    from scipy.sparse import csc_array

    size = len(kept)
    columns = (np.ones(2 * size), graph.edges[kept].ravel(), np.arange(0, 2 * size + 1, 2))
    incidence = csc_array(columns, (graph.n, size))
    degrees = node_sums(graph, probabilities(graph))
    report_progress(0.0, "Solving the linear program")
    solved = linprog(-np.ones(size), incidence, degrees, bounds=(0, 1), method="highs-ipm")
    if not solved.success:
        raise InputError(f"The solver gave up ({solved.message}). Use GDB, which comes close.")
    return np.clip(solved.x.round(12), 0, 1) + 0.0  # adding 0 turns −0 into 0


def _too_large(graph: Graph) -> str | None:
    if graph.m <= MOST_EDGES:
        return None
    return (
        f"LP takes up to {MOST_EDGES:,} edges, because its solver cannot be stopped once started, "
        f"and this graph has {graph.m:,}. Use GDB, which comes close to the same error."
    )


ENTRY = Algorithm(
    name="lp",
    title="LP",
    gloss="expected degrees, optimally",
    family="uncertain",
    summary="Solves for the probabilities that keep expected degrees best on a backbone.",
    use="Use it to see the best that a backbone allows.",
    citation=paper.CITATION,
    parameters=(EDGE_SHARE, paper.BACKBONE),
    run=lp,
    needs=(*paper.NEEDS, Need(f"at most {MOST_EDGES:,} edges", _too_large)),
    values=("probability",),
)
