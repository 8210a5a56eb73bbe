"""The Shortest Path Tree method: Algorithm 4 of the thesis, after Krauthgamer and Zondiner."""

import dataclasses
from collections.abc import Iterator
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.dijkstra import Search, Tree
from graphs.runtime.arrays import Ints, Mask
from graphs.runtime.jit import kernel
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.steps import Step, ordered
from reducers.terminals import narration, thesis
from reducers.terminals.narration import marked, written
from reducers.terminals.problem import NEEDS, Problem, pose
from reducers.terminals.removal import Removal


def spt(graph: Graph, *, steps: list[Step] | None = None, **choice: Any) -> Outcome:
    """Keep one shortest path for each terminal pair, then bypass the nodes of degree 2.

    Every terminal distance is kept, and the result is a minor of the graph: the non-terminals
    that stay are those where paths meet or part. The cost is k searches.
    """
    problem = pose(graph, **choice)
    on_path = np.zeros(graph.m, np.bool_)
    if steps is not None:
        plan = "Only the shortest paths between them matter, so it looks for those."
        steps.append(narration.opening(problem, plan, 0))
    for root, (edges, distances) in enumerate(_paths(problem)):
        on_path[edges] = True
        if steps is not None:
            steps.append(_tree_step(problem, root, edges, distances, int(on_path.sum())))

    union = problem.graph.with_edges(on_path)
    unused = np.flatnonzero((union.degrees == 0) & ~problem.is_terminal)
    passed = np.flatnonzero((union.degrees == 2) & ~problem.is_terminal)
    removal = Removal(
        dataclasses.replace(problem, graph=union),
        exact=0,  # up to degree 2, contraction is exact and draws nothing
        batches=lambda _: np.concatenate((unused, passed)),
    )
    removal.advance(len(unused))
    if steps is not None:
        steps.append(_union_step(problem, on_path, unused))
        steps += narration.removals(removal, len(unused) + len(passed), lambda: removal.edge_count)
        steps.append(narration.closing(problem, removal, narration.EXACT, removal.edge_count))
    removal.advance(len(unused) + len(passed))
    return removal.outcome()


def _paths(problem: Problem) -> Iterator[tuple[Ints, list[float]]]:
    """For each terminal, the edges of its paths to the later ones, and the paths' lengths.

    Ties are broken the same way from every root. Otherwise two paths could cover one stretch by
    different routes, and both would stay.
    """
    graph, terminals = problem.graph, problem.terminals

    def trace(root: int, tree: Tree) -> tuple[Ints, list[float]]:
        later, path_edges = terminals[root + 1 :], np.empty(graph.n, np.int32)
        count = _walk_back(graph.edges, tree.via, later, path_edges)
        return path_edges[:count].copy(), tree.distance[later].tolist()

    search = Search(graph, terminals, break_ties=True)
    return search.from_each(terminals[:-1], trace, "Finding shortest paths")


@kernel
def _walk_back(edges: Ints, via: Ints, leaves: Ints, path_edges: Ints) -> int:
    count = 0
    for leaf in leaves:
        node = leaf
        while via[node] >= 0:
            # The next path stops where it joins this one.
            path_edges[count], via[node] = via[node], -1
            node = edges[path_edges[count], 0] + edges[path_edges[count], 1] - node
            count += 1
    return count


def _tree_step(problem: Problem, root: int, edges: Ints, distances: list[float], kept: int) -> Step:
    graph, terminals = problem.graph, problem.terminals.tolist()
    later = zip(terminals[root + 1 :], distances, strict=True)
    reached = {node: written(far / problem.scale) for node, far in later if np.isfinite(far)}
    name = graph.labels[terminals[root]]
    rest = " not yet paired with it" if root else ""
    return Step(
        f"Shaded are the shortest paths from {name} to {counted(len(reached), 'other terminal')}"
        f"{rest}. Their edges are marked to stay, which makes {kept} so far."
        if reached
        else f"{name} has no path to any terminal{rest}, so it marks no edges.",
        kept,
        looked_at=tuple(ordered(u, v) for u, v in graph.edges[edges]),
        node_text=dict.fromkeys(terminals, "") | {terminals[root]: "0"} | reached,
        sides=marked(problem, terminals[root]),
        numbers=f"{narration.LENGTHS} On terminals: the distance from the triangle.",
    )


def _union_step(problem: Problem, on_path: Mask, unused: Ints) -> Step:
    dropped = tuple(ordered(u, v) for u, v in problem.graph.edges[~on_path])
    nodes = f" and {counted(len(unused), 'node')}" if len(unused) else ""
    return Step(
        f"Whatever lies on none of these paths goes: {counted(len(dropped), 'edge')}{nodes}.",
        int(on_path.sum()),
        drop=dropped,
        drop_nodes=tuple(unused.tolist()),
        node_text=dict.fromkeys(problem.terminals.tolist(), ""),
        edge_text=dict.fromkeys(dropped, ""),
        sides=marked(problem),
        numbers=narration.LENGTHS,
    )


ENTRY = Algorithm(
    name="spt",
    title="Shortest paths (SPT)",
    gloss="exact distances, with few edges",
    family="terminals",
    summary="Keeps the shortest paths between terminals and their junctions. Exact and sparse.",
    use="Use it on a map, where the routes should still look like roads.",
    citation=f"{thesis.CITATION} After Krauthgamer and Zondiner, Preserving Terminal Distances "
    "Using Minors, 2012.",
    parameters=thesis.CHOICE,
    run=spt,
    needs=NEEDS,
    values=("length",),
    objective="Edges kept",
)
