"""EdgeEffect: Algorithm 1 of the shortcuts paper, as a score."""

from typing import Any

from graphs import Graph
from graphs.runtime.arrays import Ints
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import by_length, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.greedy import rounds
from reducers.shortcuts.problem import Problem, highest


def edge_effect(graph: Graph, *, k: int | None, sampling: str, **source: Any) -> Outcome:
    """Add the k candidates that would each save the most hops alone, overlap or not."""
    problem = pose(graph, **source)
    if problem.by_length:
        sources = by_length.sources_for(problem, sampling)
        chosen = by_length.best_alone(problem, problem.budget(k), sources)
    else:
        sources = paper.effect_sources(problem.graph, sampling)
        chosen = highest(lone_effects(problem, sources), problem.budget(k))
    return problem.outcome(chosen, paper.sampling_notes(problem.graph, sources))


def lone_effects(problem: Problem, sources: int) -> Ints:
    """R(e) for each candidate: the gains of greedy's first round, so the two share the work."""
    _, gains = next(rounds(problem, 1, sources))
    return gains


ENTRY = Algorithm(
    name="edge_effect",
    title="Edge effect",
    gloss="each best on its own",
    family="shortcuts",
    summary="Measures once what each candidate would save alone, and adds the best k.",
    use="Use it to see which candidates are good in themselves.",
    citation=paper.CITATION,
    parameters=(*paper.PARAMETERS, SAMPLING),
    run=edge_effect,
    values=("time",),
)
