"""Random Edge Contractions, with early stopping: Algorithm 5 and section 6.2.8 of the thesis."""

from collections.abc import Callable
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.dijkstra_pairs import Pairs, stretches
from reducers.catalogue import Algorithm, Outcome
from reducers.steps import Step
from reducers.terminals import narration, thesis
from reducers.terminals.problem import NEEDS, Problem, pose
from reducers.terminals.removal import Removal


def rec(
    graph: Graph, *, p: float, order: str, steps: list[Step] | None = None, **choice: Any
) -> Outcome:
    """Merge all but a share p of the non-terminals, each into a neighbour drawn by edge length.

    The edge count never rises and no distance shrinks, but stretch has no bound: it stays near 1
    while nodes of low degree go, and soars when the hubs do. A node of degree d costs O(d).
    """
    problem = pose(graph, **choice)
    removal, count = start(problem, order), problem.to_remove(p)
    if steps is not None:
        plan = (
            "The other nodes merge into a neighbour, one by one. Stretch is a distance afterwards "
            "over what it was, so 1 is perfect."
        )
        steps.append(narration.opening(problem, plan, 1.0))
        steps += narration.removals(removal, count, _mean_stretch(removal))
        mean = steps[-1].objective
        verdict = f"On average, two terminals are {mean:.3g} times as far apart as before."
        steps.append(narration.closing(problem, removal, verdict, mean))
    removal.advance(count)
    return removal.outcome()


def start(problem: Problem, order: str) -> Removal:
    return Removal(problem, exact=0, order=order)


def _mean_stretch(removal: Removal) -> Callable[[], float]:
    """Measures the removal as it stands, over the pairs that began a positive distance apart."""
    terminals = removal.problem.terminals
    pairs = Pairs(len(terminals), len(terminals))
    before = pairs.distances(removal.problem.graph, terminals)
    apart = np.isfinite(before) & (before > 0)

    def measure() -> float:
        after = pairs.distances(removal.current(), terminals)
        return float(stretches(before[apart], after[apart]).mean()) if apart.any() else 1.0

    return measure


ENTRY = Algorithm(
    name="rec",
    title="REC",
    gloss="distances, by random merges",
    family="terminals",
    summary="Merges each node into a random neighbour. Fast, and nearly exact if it stops early.",
    use="Use it when the edges must not multiply.",
    citation=thesis.CITATION,
    parameters=thesis.stopping_early(0.5),
    run=rec,
    needs=NEEDS,
    values=("length",),
    objective="Mean stretch",
    baseline=True,
)
