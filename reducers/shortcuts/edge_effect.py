"""EdgeEffect: Algorithm 1 of the shortcuts paper, as a score."""

from typing import Any

from graphs import Graph
from graphs.runtime.arrays import Ints
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import by_length, narration, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.greedy import length_gains, rounds
from reducers.shortcuts.problem import Problem, highest
from reducers.steps import Step


def edge_effect(
    graph: Graph, *, k: int | None, sampling: str, steps: list[Step] | None = None, **source: Any
) -> Outcome:
    """Add the k candidates that would each save the most hops alone, overlap or not."""
    problem = pose(graph, **source)
    if problem.by_length:
        sources = by_length.sources_for(problem, sampling)
        chosen = by_length.best_alone(problem, problem.budget(k), sources)
    else:
        sources = paper.effect_sources(problem.graph, sampling)
        chosen = highest(lone_effects(problem, sources), problem.budget(k))
    if steps is not None:
        steps += _narrate(problem, chosen.tolist(), sources)
    return problem.outcome(chosen, paper.sampling_notes(problem.graph, sources))


def lone_effects(problem: Problem, sources: int) -> Ints:
    """R(e) for each candidate: the gains of greedy's first round, so the two share the work."""
    _, gains = next(rounds(problem, 1, sources))
    return gains


def _narrate(problem: Problem, chosen: list[int], sources: int) -> list[Step]:
    alone = (
        length_gains(problem, [], sources) if problem.by_length else lone_effects(problem, sources)
    )
    said = "Each candidate's score is the distance that it would save if it were the only one."
    return [
        narration.opening(problem, len(chosen), "Edge effect measures each of them just once."),
        narration.scoring(problem, alone, said, "distance that it would save alone"),
        *narration.taking(problem, chosen, alone),
    ]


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
    objective=narration.OBJECTIVE,
)
