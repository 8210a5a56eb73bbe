"""Greedy, from section 5 of the shortcuts paper."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.distances import table_fits
from graphs.kernels.shortcuts.effects import Effects, affected_sets
from graphs.kernels.shortcuts.lengths import sides_of
from graphs.reduction import Selection
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.memo import recall
from graphs.runtime.work import report_progress
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import by_length, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem, with_chosen
from reducers.steps import Step, ordered


def greedy(
    graph: Graph, *, k: int | None, sampling: str, steps: list[Step] | None = None, **source: Any
) -> Outcome:
    """Add the candidate that saves the most hops, k times over.

    R is not submodular (Lemma 3.1): a gain can grow when another edge is added. An old gain
    therefore bounds nothing, and every round measures every candidate again.
    """
    problem = pose(graph, **source)
    if problem.by_length:
        sources = by_length.sources_for(problem, sampling)
        picks = by_length.greedy(problem, problem.budget(k), sources)
        if steps is not None:
            steps += _narrate_lengths(problem, picks)
        return problem.outcome(picks, paper.sampling_notes(problem.graph, sources))
    sources = paper.effect_sources(problem.graph, sampling)
    chosen: list[int] = []
    if steps is not None:
        steps.append(_opening(problem))
    for best, gains in rounds(problem, problem.budget(k), sources, every=steps is not None):
        if steps is not None:
            steps += _narrate(problem, chosen, best, gains, steps[-1].objective)
        chosen.append(best)
    return problem.outcome(chosen, paper.sampling_notes(problem.graph, sources))


def rounds(
    problem: Problem, k: int, sources: int, every: bool = True
) -> Iterator[tuple[int, Ints]]:
    """Each round's choice, and every candidate's gain then: −1 for those already chosen.

    Without `every`, only the gain of the choice is sure to be filled in.
    Rounds are remembered one by one, so a larger k carries on from where a smaller one stopped.
    """
    every = every or sources < problem.graph.n or table_fits(problem.graph)  # it then costs no more
    effects, left = Effects(problem.graph, sources), np.ones(len(problem.candidates), bool)

    def measure() -> Ints:
        gains = np.full(len(left), -1)
        gains[left] = (effects.of if every else effects.of_leaders)(problem.candidates[left])
        return frozen(gains)

    for done in range(k):
        report_progress(done / k, f"Choosing shortcut {done + 1:,} of {k:,}")
        gains = recall((rounds, problem.fingerprint, sources, done, every), measure)
        best = int(gains.argmax())
        yield best, gains
        left[best] = False
        effects.add(*problem.candidates[best])


def _opening(problem: Problem) -> Step:
    graph = problem.graph
    values = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    return Step(
        "The graph starts with no shortcuts, and the aim is to save as much distance as "
        "possible, summed over all pairs of nodes.",
        0.0,
        put={ordered(*edge): value for edge, value in zip(graph.edges, values, strict=True)},
    )


def _narrate_lengths(problem: Problem, picks: list[int]) -> list[Step]:
    steps = [_opening(problem)]
    for done, best in enumerate(picks):
        gains = by_length.gains_after(problem, picks[:done], problem.graph.n)
        savings = gains.of(np.arange(len(problem.candidates)))
        savings[picks[:done]] = -1
        steps += _narrate(problem, picks[:done], best, savings, steps[-1].objective)
    return steps


def _narrate(
    problem: Problem, chosen: list[int], best: int, gains: Array, saved: float
) -> list[Step]:
    pairs = [ordered(*pair) for pair in problem.candidates]
    form = ",.2f" if problem.by_length and gains.max() < 100 else ",.0f"
    shown = {
        pairs[candidate]: format(gains[candidate], form) for candidate in np.flatnonzero(gains >= 0)
    }
    x, y = problem.candidates[best]
    values, _ = problem.shortcut_values()
    so_far = with_chosen(
        problem.graph, Selection(problem.candidates, np.array(chosen, int), values)
    )
    if problem.by_length:
        sides = sides_of(so_far, x, y, problem.real_lengths[best])
    else:
        sides = affected_sets(so_far, x, y)
    largest = "gain" if problem.total is None else "gain for its length"
    tied = ", tied with a later candidate" if (gains == gains[best]).sum() > 1 else ""
    weighing = Step(
        "The candidates are measured again, since a new shortcut can raise or lower the others' "
        "gains."
        if chosen
        else (
            "Each candidate shows its gain: the distance that it would save, summed over all pairs."
        ),
        saved,
        looked_at=tuple(shown),
        edge_text=shown,
    )
    choosing = Step(
        f"{problem.graph.labels[x]}–{problem.graph.labels[y]} has the largest {largest}, "
        f"{shown[pairs[best]]}{tied}, so it is added; every path that it shortens runs "
        "between the two "
        f"coloured sets, of {len(sides[0]):,} and {len(sides[1]):,} nodes.",
        saved + float(gains[best]),
        put={pairs[best]: None if values is None else float(values[best])},
        edge_text=dict.fromkeys(shown, "") | {pairs[best]: f"#{len(chosen) + 1}"},
        sides=(tuple(sides[0].tolist()), tuple(sides[1].tolist())),
    )
    return [weighing, choosing]


ENTRY = Algorithm(
    name="greedy",
    title="Greedy",
    gloss="the best shortcut each time",
    family="shortcuts",
    summary="Adds the edge that saves the most, then measures the rest again, k times.",
    use="Use it first, unless the graph is very large.",
    citation=paper.CITATION,
    parameters=(*paper.PARAMETERS, SAMPLING),
    run=greedy,
    values=("time",),
    objective="Distance saved, R",
)
