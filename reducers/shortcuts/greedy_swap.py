"""Greedy, followed by exchanges. This one is GraphShed's own."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.effects import Effects
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import by_length, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.greedy import rounds
from reducers.shortcuts.problem import Problem


def greedy_swap(graph: Graph, *, k: int | None, sampling: str, **source: Any) -> Outcome:
    """Start from greedy's choice, and exchange a shortcut for another candidate while that helps.

    With exact gains, R is never below greedy's, and at the end no single exchange raises it. Each
    pass over the k shortcuts costs about as much as greedy.
    """
    problem = pose(graph, **source)
    chosen: Sequence[int]
    if problem.by_length:
        sources = by_length.sources_for(problem, sampling)
        picks = by_length.greedy(problem, problem.budget(k), sources)
        chosen, swaps, gained = by_length.exchanged(problem, picks, sources)
    else:
        sources = paper.effect_sources(problem.graph, sampling)
        start = tuple(best for best, _ in rounds(problem, problem.budget(k), sources, every=False))
        chosen, swaps, gained = _exchange(problem, start, sources)
    what = (
        f"length saved by {{}}{gained:,.6g}"
        if problem.by_length
        else f"hops saved by {{}}{gained:,}"
    )
    about = "" if sources == problem.graph.n else "about "
    note = (
        f"Exchanges made after greedy: {swaps:,}. They raised the {what.format(about)}."
        if swaps
        else "No single exchange improves on greedy's choice."
    )
    return problem.outcome(chosen, (note, *paper.sampling_notes(problem.graph, sources)))


@remembered
def _exchange(
    problem: Problem, start: tuple[int, ...], sources: int
) -> tuple[tuple[int, ...], int, int]:
    """The shortcuts after all exchanges, the number of exchanges, and the hops that they gained."""
    chosen, k = list(start), len(start)
    swaps = gained = turn = 0
    # Greedy's last choice is the best given the others, and so is each edge just swapped in.
    settled = k if k == len(problem.candidates) else 1
    # Estimated gains could lead round in a circle, so they get one pass.
    while settled < k and (sources == problem.graph.n or turn < k):
        report_progress(settled / k, "Trying exchanges")
        place = turn % k
        others = chosen[:place] + chosen[place + 1 :]
        effects = Effects(problem.graph, sources)
        for other in others:
            effects.add(*problem.candidates[other])
        gains = effects.of(problem.candidates)
        gains[others] = -1
        best = int(np.argmax(gains))
        if (better := int(gains[best] - gains[chosen[place]])) > 0:
            chosen[place], swaps, gained, settled = best, swaps + 1, gained + better, 0
        settled, turn = settled + 1, turn + 1
    return tuple(chosen), swaps, gained


ENTRY = Algorithm(
    name="greedy_swap",
    title="Greedy with swaps",
    gloss="the best set of shortcuts found",
    family="shortcuts",
    summary="Runs greedy, then exchanges a shortcut for another candidate while that saves more.",
    use="Use it when a little more saving is worth a longer wait.",
    citation=f"GraphShed's own, built on: {paper.CITATION}",
    parameters=(*paper.PARAMETERS, SAMPLING),
    run=greedy_swap,
    values=("time",),
)
