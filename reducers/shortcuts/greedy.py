"""Greedy, from section 5 of the shortcuts paper."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.distances import table_fits
from graphs.kernels.shortcuts.effects import Effects
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.memo import recall
from graphs.runtime.work import report_progress
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import by_length, narration, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem
from reducers.steps import Step


def greedy(
    graph: Graph, *, k: int | None, sampling: str, steps: list[Step] | None = None, **source: Any
) -> Outcome:
    """Add the candidate that saves the most hops, k times over.

    R is not submodular (Lemma 3.1): a gain can grow when another edge is added. An old gain
    therefore bounds nothing, and every round measures every candidate again.
    """
    problem = pose(graph, **source)
    k = problem.budget(k)
    if problem.by_length:
        sources = by_length.sources_for(problem, sampling)
        chosen = by_length.greedy(problem, k, sources)
    else:
        sources = paper.effect_sources(problem.graph, sampling)
        chosen = [best for best, _ in rounds(problem, k, sources, every=steps is not None)]
    if steps is not None:
        steps += _narrate(problem, chosen, sources)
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


def length_gains(problem: Problem, chosen: list[int], sources: int) -> Floats:
    """As `rounds` gives them for hops."""
    gains = by_length.gains_after(problem, chosen, sources).of(np.arange(len(problem.candidates)))
    gains[chosen] = -1
    return gains


def _narrate(problem: Problem, chosen: list[int], sources: int) -> list[Step]:
    measured: Iterable[Array] = (gains for _, gains in rounds(problem, len(chosen), sources))
    if problem.by_length:
        measured = (length_gains(problem, chosen[:done], sources) for done in range(len(chosen)))
    steps, saved = (
        [narration.opening(problem, len(chosen), "Greedy takes the best each time.")],
        0.0,
    )
    for done, (best, gains) in enumerate(zip(chosen, measured, strict=True)):
        said = "Each candidate shows its gain: the distance that it would save, over all pairs."
        if done:
            said = (
                "The rest are measured again, since a new shortcut can raise or lower their gains."
            )
        steps.append(narration.scoring(problem, gains, said, "distance that it would save", saved))
        largest = "gain" if problem.total is None else "gain for its length"
        tied = " Of equals, the first in the list wins." * int((gains == gains[best]).sum() > 1)
        said = (
            f"{narration.named(problem, best)} has the largest {largest}, "
            f"{narration.written(problem, gains[best])}, so it is added.{tied} {narration.SETS}"
        )
        saved += float(gains[best])
        steps.append(narration.adding(problem, chosen[:done], best, said, saved))
    return [*steps, narration.closing(len(chosen), narration.written(problem, saved), saved)]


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
    objective=narration.OBJECTIVE,
)
