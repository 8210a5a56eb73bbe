"""The steps that the shortcut methods tell alike."""

from collections.abc import Sequence

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.effects import affected_sets, exact_effect
from graphs.kernels.shortcuts.lengths import sides_of
from graphs.reduction import Selection
from graphs.runtime.arrays import Array
from graphs.wording import counted
from reducers.shortcuts import by_length
from reducers.shortcuts.problem import Problem, highest, with_chosen
from reducers.steps import Pair, Step, ordered

OBJECTIVE = "Distance saved, R"
SETS = "Every path that it shortens runs from a square to a triangle."
_MOST_SHOWN = 12  # candidates whose scores are written at once


def pair(problem: Problem, candidate: int) -> Pair:
    return ordered(*problem.candidates[candidate])


def named(problem: Problem, candidate: int) -> str:
    return "–".join(problem.graph.labels[node] for node in problem.candidates[candidate])


def written(problem: Problem, amount: float) -> str:
    return format(amount, ",.2f" if problem.by_length and amount < 100 else ",.0f")


def opening(problem: Problem, k: int, plan: str) -> Step:
    graph = problem.graph
    values = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    most = k if problem.total is None else f"a length of {problem.total:g}"
    return Step(
        f"Of the {counted(len(problem.candidates), 'candidate')}, {most} may be added, to save as "
        f"{'much length' if problem.by_length else 'many hops'} as possible over all pairs of "
        f"nodes. {plan}",
        0.0,
        put={ordered(*edge): value for edge, value in zip(graph.edges, values, strict=True)},
    )


def leaders(problem: Problem, scores: Array) -> dict[Pair, str]:
    """The best scores, as they are written on their candidates. One under 0 is out of the race."""
    best = highest(scores / problem.costs, _MOST_SHOWN).tolist()
    return {pair(problem, c): written(problem, scores[c]) for c in best if scores[c] >= 0}


def scoring(problem: Problem, scores: Array, why: str, what: str, saved: float = 0.0) -> Step:
    shown = leaders(problem, scores)
    if (scores >= 0).sum() > len(shown):
        why += f" The best {len(shown)} are shown."
    numbers = f"On candidates: {what}."
    return Step(why, saved, looked_at=tuple(shown), edge_working=shown, numbers=numbers)


def adding(problem: Problem, earlier: Sequence[int], best: int, why: str, saved: float) -> Step:
    """It marks the two affected sets."""
    (x, y), (values, _), graph = (
        problem.candidates[best],
        problem.shortcut_values(),
        _with(problem, earlier),
    )
    if problem.by_length:
        first, second = sides_of(graph, x, y, problem.real_lengths[best])
    else:
        first, second = affected_sets(graph, x, y)
    return Step(
        why,
        saved,
        put={pair(problem, best): None if values is None else float(values[best])},
        edge_text={pair(problem, best): f"#{len(earlier) + 1}"},
        sides=(tuple(first.tolist()), tuple(second.tolist())),
        numbers="Squares and triangles: the nodes that the new edge brings closer to its far end.",
    )


def closing(count: int, saved: str, objective: float) -> Step:
    said = f"With {counted(count, 'shortcut')}, the sum of all the distances is {saved} less."
    return Step(said, objective, numbers="On shortcuts: the order in which they were added.")


def taking(problem: Problem, chosen: Sequence[int], scores: Array) -> list[Step]:
    """For a method that scores once: each choice beside what it turns out to save."""
    steps, saved = [], 0.0
    for done, best in enumerate(chosen):
        earlier = list(chosen[:done])
        gain = _gain(problem, earlier, best)
        said = (
            f"{named(problem, best)} has the {'next ' if done else ''}best score, "
            f"{written(problem, scores[best])}, so it is added. It really saves "
            f"{written(problem, gain)}"
        )
        alone = written(problem, _gain(problem, [], best))
        if alone != written(problem, gain):
            said += f", though alone it would save {alone}. No score allows for earlier shortcuts."
        else:
            said += f". {SETS}"
        saved += gain
        steps.append(adding(problem, earlier, best, said, saved))
    return [*steps, closing(len(chosen), written(problem, saved), saved)]


def _with(problem: Problem, chosen: Sequence[int]) -> Graph:
    values, _ = problem.shortcut_values()
    return with_chosen(problem.graph, Selection(problem.candidates, np.array(chosen, int), values))


def _gain(problem: Problem, earlier: list[int], candidate: int) -> float:
    if problem.by_length:
        gains = by_length.gains_after(problem, earlier, problem.graph.n)
        return float(gains.of(np.array([candidate]))[0])
    return exact_effect(_with(problem, earlier), *problem.candidates[candidate].tolist())
