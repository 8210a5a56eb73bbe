"""Greedy, from section 5 of the shortcuts paper."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.effects import Effects, affected_sets, with_shortcuts
from graphs.runtime.arrays import Ints, frozen
from graphs.runtime.memo import recall
from graphs.runtime.work import report_progress
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem
from reducers.steps import Step, ordered


def greedy(
    graph: Graph, *, k: int | None, sampling: str, steps: list[Step] | None = None, **source: Any
) -> Outcome:
    """Add the candidate that saves the most hops, k times over.

    R is not submodular (Lemma 3.1): a gain can grow when another edge is added. An old gain
    therefore bounds nothing, and every round measures every candidate again.
    """
    problem = pose(graph, **source)
    sources = paper.effect_sources(problem.graph, sampling)
    chosen: list[int] = []
    if steps is not None:
        steps.append(_opening(problem))
    for best, gains in rounds(problem, problem.budget(k), sources):
        if steps is not None:
            steps += _narrate(problem, chosen, best, gains, steps[-1].objective)
        chosen.append(best)
    return problem.outcome(chosen, paper.sampling_notes(problem.graph, sources))


def rounds(problem: Problem, k: int, sources: int) -> Iterator[tuple[int, Ints]]:
    """Each round's choice, and every candidate's gain then: −1 for those already chosen.

    Rounds are remembered one by one, so a larger k carries on from where a smaller one stopped.
    """
    effects, left = Effects(problem.graph, sources), np.ones(len(problem.candidates), bool)

    def measure() -> Ints:
        gains = np.full(len(left), -1)
        gains[left] = effects.of(problem.candidates[left])
        return frozen(gains)

    for done in range(k):
        report_progress(done / k, f"Choosing shortcut {done + 1:,} of {k:,}")
        gains = recall((rounds, problem.fingerprint, sources, done), measure)
        best = int(gains.argmax())
        yield best, gains
        left[best] = False
        effects.add(*problem.candidates[best])


def _opening(problem: Problem) -> Step:
    graph = problem.graph
    values = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    return Step(
        "The graph starts with no shortcuts, and the aim is to save as many hops as possible, "
        "summed over all pairs of nodes.",
        0.0,
        put={ordered(*edge): value for edge, value in zip(graph.edges, values, strict=True)},
    )


def _narrate(
    problem: Problem, chosen: list[int], best: int, gains: Ints, saved: float
) -> list[Step]:
    pairs = [ordered(*pair) for pair in problem.candidates]
    shown = {pairs[candidate]: f"{gains[candidate]:,}" for candidate in np.flatnonzero(gains >= 0)}
    x, y = problem.candidates[best]
    sides = affected_sets(with_shortcuts(problem.graph, problem.candidates[chosen]), x, y)
    values, _ = problem.shortcut_values()
    tied = ", tied with a later candidate" if (gains == gains[best]).sum() > 1 else ""
    weighing = Step(
        "The candidates are measured again, since a new shortcut can raise or lower the others' "
        "gains."
        if chosen
        else "Each candidate shows its gain: the hops that it would save, summed over all pairs.",
        saved,
        looked_at=tuple(shown),
        edge_text=shown,
    )
    choosing = Step(
        f"{problem.graph.labels[x]}–{problem.graph.labels[y]} has the largest gain, "
        f"{gains[best]:,}{tied}, so it is added; every path that it shortens runs between the two "
        f"coloured sets, of {len(sides[0]):,} and {len(sides[1]):,} nodes.",
        saved + int(gains[best]),
        put={pairs[best]: None if values is None else float(values[best])},
        edge_text=dict.fromkeys(shown, "") | {pairs[best]: f"#{len(chosen) + 1}"},
        sides=(tuple(sides[0].tolist()), tuple(sides[1].tolist())),
    )
    return [weighing, choosing]


ENTRY = Algorithm(
    name="greedy",
    title="Greedy",
    family="shortcuts",
    summary="Adds the edge that saves the most hops, then measures the rest again, k times.",
    use="Use it first, unless the graph is very large.",
    citation=paper.CITATION,
    parameters=(*paper.PARAMETERS, SAMPLING),
    run=greedy,
    values=("time",),
    objective="Hops saved, R",
)
