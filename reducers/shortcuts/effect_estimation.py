"""EffectEstimation: Algorithm 2 of the shortcuts paper."""

from dataclasses import replace
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.distances import Searches
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.shortcuts import narration, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem, highest
from reducers.steps import Step

_MOST_WORKED = 4  # candidates whose estimates the player works out
_MOST_TERMS = 4


def effect_estimation(
    graph: Graph, *, k: int | None, steps: list[Step] | None = None, **source: Any
) -> Outcome:
    """Add the k candidates of highest estimated effect. Each costs a search from its two ends."""
    paper.check_hops("Effect estimation", source["distance"])
    problem = pose(graph, **source)
    chosen = highest(estimated_effects(problem), problem.budget(k))
    if steps is not None:
        steps += _narrate(problem, chosen.tolist())
    return problem.outcome(chosen)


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


def _narrate(problem: Problem, chosen: list[int]) -> list[Step]:
    scores, plan = estimated_effects(problem), "Each is judged by just two searches, from its ends."
    steps = [narration.opening(problem, len(chosen), plan)]
    for candidate in sorted(highest(scores, _MOST_WORKED).tolist()):
        steps += _worked_out(problem, candidate, int(scores[candidate]))
    said = "Every candidate is estimated in that way, just once, and the highest are added."
    steps.append(narration.scoring(problem, scores, said, "estimated saving"))
    return steps + narration.taking(problem, chosen, scores)


def _worked_out(problem: Problem, candidate: int, score: int) -> list[Step]:
    """The two searches, and then the sum."""
    x, y = ends = problem.candidates[candidate]
    from_x, from_y = Searches(problem.graph).rows(ends).astype(int)
    name_x, name_y, d = problem.graph.labels[x], problem.graph.labels[y], from_x[y]
    closer = abs(from_x - from_y) - 1
    squares, triangles = np.flatnonzero(from_x + 1 < from_y), np.flatnonzero(from_y + 1 < from_x)
    searching = Step(
        f"{name_x} and {name_y} are {d} hops apart. An edge between them would bring each square "
        f"closer to {name_y}, and each triangle closer to {name_x}, by the hops shown.",
        0.0,
        looked_at=(narration.pair(problem, candidate),),
        sides=(tuple(squares.tolist()), tuple(triangles.tolist())),
        numbers="On nodes: hops saved to the candidate's far end. On the candidate: its estimate.",
        node_working={node: str(closer[node]) for node in np.flatnonzero(closer > 0).tolist()},
    )
    if d == 2:
        squares, triangles = squares[from_x[squares] <= 1], triangles[from_y[triangles] <= 1]
        said = (
            "With ends only 2 hops apart, it counts just the squares and triangles that are an end "
            f"or next to one. Each pair of them is taken to save 1 hop: {len(squares)} × "
            f"{len(triangles)} = {score:,}."
        )
    else:
        i, j = closer[squares, None], closer[triangles]
        hops, pairs = np.unique(np.minimum(i, j)[i + j > d], return_counts=True)
        terms = [
            f"{counted(n, 'pair')} × {counted(each, 'hop')}"
            for each, n in zip(hops, pairs, strict=True)
        ][::-1]
        terms[_MOST_TERMS:] = ["…"] * (len(terms) > _MOST_TERMS)
        said = (
            f"A square and a triangle count only if their numbers add up to more than {d}, and are "
            f"then taken to save the smaller number: {' + '.join(terms)} = {score:,}."
        )
    summing = replace(
        searching,
        why=said,
        sides=(tuple(squares.tolist()), tuple(triangles.tolist())),
        edge_working={narration.pair(problem, candidate): f"{score:,}"},
    )
    return [searching, summing]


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
    objective=narration.OBJECTIVE,
)
