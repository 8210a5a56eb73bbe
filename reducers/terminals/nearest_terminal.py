"""Contract every node into its nearest terminal. This goes beyond the thesis."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.dijkstra import Search, Tree, lengths_of
from graphs.runtime.arrays import Floats, Ints
from reducers.catalogue import Algorithm, Outcome
from reducers.terminals import thesis
from reducers.terminals.problem import NEEDS, pose


def nearest_terminal(graph: Graph, **choice: Any) -> Outcome:
    """Give each terminal the cell of nodes nearest to it, and join the cells that touch.

    Only the terminals stay, and the result is a minor of the graph. A terminal keeps its distance
    to the nearest other one; far pairs go round by the terminals whose cells lie between them.
    The cost is one search, whatever k is.
    """
    problem = pose(graph, **choice)
    cells = Search(problem.graph).tree(problem.terminals, "Finding each node's nearest terminal")
    return problem.outcome(problem.is_terminal, *_shortest_crossings(problem.graph, cells))


def _shortest_crossings(graph: Graph, cells: Tree) -> tuple[Ints, Floats]:
    """For each two cells that touch, their terminals and the shortest path across the border."""
    u, v = graph.edges.T
    crosses = np.flatnonzero(cells.source[u] != cells.source[v])
    u, v = u[crosses], v[crosses]
    lengths = cells.distance[u] + cells.distance[v] + lengths_of(graph)[crosses]
    a, b = cells.source[u], cells.source[v]
    pairs = np.minimum(a, b).astype(np.int64) * graph.n + np.maximum(a, b)
    borders = np.unique(pairs)
    border = np.searchsorted(borders, pairs)
    shortest = np.full(len(borders), np.inf)
    np.minimum.at(shortest, border, lengths)
    return np.column_stack(np.divmod(borders, graph.n)), shortest


ENTRY = Algorithm(
    name="nearest_terminal",
    title="Nearest terminal",
    gloss="only the terminals",
    family="terminals",
    summary="Merges every node into its nearest terminal. Only terminals stay; stretch is mild.",
    use="Use it for a quick sketch of how the terminals lie.",
    citation="The terminal network of Mehlhorn, A faster approximation algorithm for the Steiner "
    "problem in graphs, Information Processing Letters 27(3), 1988.",
    parameters=thesis.CHOICE,
    run=nearest_terminal,
    needs=NEEDS,
    values=("length",),
)
