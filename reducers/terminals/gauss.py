"""Gaussian elimination on a graph: Algorithm 3 of the thesis."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.dijkstra import Search, Tree
from graphs.runtime.arrays import Floats, Ints
from reducers.catalogue import Algorithm, Outcome
from reducers.steps import Step
from reducers.terminals import memory, narration, thesis
from reducers.terminals.problem import NEEDS, Problem, pose
from reducers.terminals.removal import Removal

_MOST_ELIMINATED = 400  # nodes, past which searches from the terminals find the same graph sooner


def gauss(
    graph: Graph, *, p: float, order: str, steps: list[Step] | None = None, **choice: Any
) -> Outcome:
    """Remove all but a share p of the non-terminals, joining the neighbours of each in pairs.

    Every distance between the nodes that remain is kept. A node of degree d costs O(d²), and the
    new edges push d towards n; when every non-terminal goes, k searches give the same graph.
    """
    problem = pose(graph, **choice)
    count = problem.to_remove(p)
    if count == graph.n - len(problem.terminals) and graph.n > _MOST_ELIMINATED and steps is None:
        return by_searches(problem)
    removal = start(problem, order)
    if steps is not None:
        plan = "The other nodes go, from the lowest degree up, and new edges stand in for them."
        steps.append(narration.opening(problem, plan, graph.m))
        steps += narration.removals(removal, count, lambda: removal.edge_count)
        steps.append(narration.closing(problem, removal, narration.EXACT, removal.edge_count))
    removal.advance(count)
    return removal.outcome()


def start(problem: Problem, order: str) -> Removal:
    return Removal(problem, exact=1, order=order)


def by_searches(problem: Problem) -> Outcome:
    """Where elimination ends in any order: the shortest paths that pass through no terminal."""
    terminals = np.sort(problem.terminals)

    def later_terminals(i: int, tree: Tree) -> tuple[Ints, Floats]:
        later = terminals[i + 1 :]
        reached = later[np.isfinite(tree.distance[later])]
        ends = np.column_stack((np.full(len(reached), terminals[i]), reached)).astype(np.int32)
        return ends, tree.distance[reached]

    search = Search(problem.graph, terminals, through_goals=False)
    edges, lengths = [np.zeros((0, 2), np.int32)], [np.zeros(0)]
    room = memory.budget_bytes() // (memory.RESULT_EDGE_BYTES + 16)  # and this copy of each
    for ends, distances in search.from_each(terminals[:-1], later_terminals, "Joining terminals"):
        if (room := room - len(distances)) < 0:
            raise memory.over_budget(
                f"in joining {len(terminals):,} terminals to each other",
                "Choose fewer terminals, or use SPT, which is also exact, or Nearest terminal.",
            )
        edges.append(ends)
        lengths.append(distances)
    return problem.outcome(problem.is_terminal, np.concatenate(edges), np.concatenate(lengths))


ENTRY = Algorithm(
    name="gauss",
    title="Gauss",
    gloss="exact distances, with many edges",
    family="terminals",
    summary="Replaces each node by edges between its neighbours. Exact, but the edges multiply.",
    use="Use it for exact distances among a few terminals alone.",
    citation=thesis.CITATION,
    parameters=thesis.stopping_early(0.0),
    run=gauss,
    needs=NEEDS,
    values=("length",),
    objective="Edges",
)
