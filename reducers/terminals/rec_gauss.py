"""A coin toss between REC and Gauss: the thesis's Rand, section 6.2.9."""

from typing import Any

from graphs import Graph
from reducers.catalogue import Algorithm, Outcome
from reducers.terminals import thesis
from reducers.terminals.problem import NEEDS, Problem, pose
from reducers.terminals.removal import Removal


def rec_gauss(graph: Graph, *, p: float, order: str, **choice: Any) -> Outcome:
    """Remove all but a share p of the non-terminals, each by elimination or by contraction.

    The edges that eliminations add give most paths a way round the contractions, so stretch stays
    low. They also cost what they cost in Gauss, and fall under the same memory budget.
    """
    problem = pose(graph, **choice)
    removal = start(problem, order)
    removal.advance(problem.to_remove(p))
    return removal.outcome()


def start(problem: Problem, order: str) -> Removal:
    return Removal(problem, exact=0.5, order=order)


ENTRY = Algorithm(
    name="rec_gauss",
    title="REC or Gauss",
    gloss="distances, by a mix of both",
    family="terminals",
    summary="Tosses a coin between REC and Gauss for each node. Low stretch, at Gauss's cost.",
    use="Use it as a middle way between REC and Gauss.",
    citation=thesis.CITATION,
    parameters=thesis.stopping_early(0.0),
    run=rec_gauss,
    needs=NEEDS,
    values=("length",),
)
