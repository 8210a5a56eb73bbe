"""REC over successive independent sets: Algorithm 6 of the thesis, its RECIndSet."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Ints, Mask
from graphs.runtime.jit import kernel
from reducers.catalogue import Algorithm, Outcome
from reducers.terminals import thesis
from reducers.terminals.problem import NEEDS, Problem, pose
from reducers.terminals.removal import Removal, by_degree
from reducers.terminals.rows import EMPTY, START, WIDTH


def rec_independent(graph: Graph, *, p: float, order: str, **choice: Any) -> Outcome:
    """Contract non-terminals in rounds, no two of a round adjacent, until a share p is left.

    Within a round no node inherits edges from another, so their draws do not compound. The
    guarantees are REC's, and each round adds one pass over what is left of the graph.
    """
    problem = pose(graph, **choice)
    removal = start(problem, order)
    removal.advance(problem.to_remove(p))
    return removal.outcome()


def start(problem: Problem, order: str) -> Removal:
    def independent_set(removal: Removal) -> Ints:
        free = removal.alive & ~problem.is_terminal
        degrees = removal.degrees if order == "live" else problem.graph.degrees
        candidates = by_degree(np.flatnonzero(free), degrees)
        _exclude_neighbours(removal.rows, removal.keys, candidates, free)
        return candidates[free[candidates]]

    return Removal(problem, exact=0, batches=independent_set)


@kernel
def _exclude_neighbours(rows: Ints, keys: Ints, candidates: Ints, free: Mask) -> None:
    for v in candidates:
        if free[v]:
            for slot in range(rows[v, START], rows[v, START] + rows[v, WIDTH]):
                if keys[slot] != EMPTY:
                    free[keys[slot]] = False


ENTRY = Algorithm(
    name="rec_independent",
    title="REC by independent sets",
    gloss="distances, in rounds",
    family="terminals",
    summary="REC in rounds, with no two neighbours merged in the same round.",
    use="Use it to see whether the order of merges matters.",
    citation=thesis.CITATION,
    parameters=thesis.stopping_early(0.0),
    run=rec_independent,
    needs=NEEDS,
    values=("length",),
)
