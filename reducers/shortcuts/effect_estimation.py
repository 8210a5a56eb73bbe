"""EffectEstimation: Algorithm 2 of the shortcuts paper."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.distances import Searches
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.memo import remembered
from reducers.catalogue import Algorithm, Outcome
from reducers.shortcuts import paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem, highest


def effect_estimation(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """Add the k candidates of highest estimated effect. Each costs a search from its two ends."""
    paper.check_hops("Effect estimation", source["distance"])
    problem = pose(graph, **source)
    k = problem.budget(k)
    return problem.outcome(highest(estimated_effects(problem), k))


@remembered
def estimated_effects(problem: Problem) -> Ints:
    scores = [
        _estimate(int(from_x[y]), from_x, from_y)
        for batch in Searches(problem.graph).ends(problem.candidates, "Estimating effects")
        for (_, y), from_x, from_y in zip(*batch, strict=True)
    ]
    return frozen(scores, np.int64)


def _estimate(d: int, from_x: Array, from_y: Array) -> int:
    """The estimate for an edge (x, y) whose ends are d hops apart."""
    if d == 2:
        # |N_x ∩ A_y|·|N_y ∩ A_x|: each end, with its neighbours that are 3 hops from the other.
        near_x = 1 + np.count_nonzero((from_x == 1) & (from_y == 3))
        near_y = 1 + np.count_nonzero((from_y == 1) & (from_x == 3))
        return int(near_x * near_y)
    # a_x[i] = |A_x[i]|, the nodes that come i hops closer to x, for 0 ≤ i < d.
    leads = np.bincount(from_x.astype(np.intp) - from_y + d, minlength=2 * d + 1)
    a_x, a_y = leads[d + 1 :], leads[d - 1 :: -1]
    # The sum of a_x[i]·a_y[j]·min(i, j) over i + j > d. With running sums it takes O(d), not
    # O(d²): up to j = i the factor is j, and from there on it is i.
    i = np.arange(1, d)
    nodes, hops = np.cumsum(a_y), np.cumsum(a_y * np.arange(d))
    turn = np.maximum(i, d - i)
    return int((a_x[1:] * (hops[turn] - hops[d - i] + i * (nodes[-1] - nodes[turn]))).sum())


ENTRY = Algorithm(
    name="effect_estimation",
    title="Effect estimation",
    gloss="good shortcuts, found quickly",
    family="shortcuts",
    summary="Estimates each candidate's saving from two searches, and adds the best k.",
    use="Use it when greedy is too slow.",
    citation=paper.CITATION,
    parameters=paper.PARAMETERS,
    run=effect_estimation,
    values=("time",),
)
