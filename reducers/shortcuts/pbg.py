"""PBG, in the form with breadth-first trees from section 5 of the shortcuts paper."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.sampling import EXACT_WORK, sample_size, source_strata
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel, spans
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem, highest


def pbg(graph: Graph, *, k: int | None, sampling: str, **source: Any) -> Outcome:
    """Add the k candidates that cut the most from shortest paths that pass through both ends.

    One tree for every root, so the cost is O(n·(m + r)) for r candidates.
    """
    paper.check_hops("PBG", source["distance"])
    problem = pose(graph, **source)
    k, part = problem.budget(k), problem.graph
    exact = sampling == "never" or part.n * part.m <= EXACT_WORK
    scores, roots = tree_scores(problem, part.n if exact else sample_size(part, part.m))
    return problem.outcome(highest(scores, k), paper.sampling_notes(part, roots))


@remembered
def tree_scores(problem: Problem, count: int) -> tuple[Floats, int]:
    """Each candidate's score, and the number of roots used: all of them if `count` is n."""
    graph, candidates = problem.graph, problem.candidates
    start, neighbours, _ = graph.adjacency
    jobs = [
        (roots[first:last], weight)
        for roots, weight in source_strata(graph.n, candidates, count)
        for first, last in spans(len(roots), 10**7 // (graph.n + graph.m + len(candidates)))
    ]

    def score(job: tuple[Ints, float]) -> Array:
        scores = np.zeros(len(candidates), np.int64)
        _score_trees(
            start, neighbours, job[0], candidates, np.empty((6, graph.n), np.int32), scores
        )
        return scores * job[1]

    total = sum(in_parallel(score, jobs, "Scoring shortest-path trees"), np.zeros(len(candidates)))
    return frozen(total), sum(len(roots) for roots, _ in jobs)


@kernel
def _score_trees(
    start: Ints, neighbours: Ints, roots: Ints, candidates: Ints, scratch: Ints, scores: Ints
) -> None:
    order, parent, depth = scratch[0], scratch[1], scratch[2]
    desc, first, free = scratch[3], scratch[4], scratch[5]
    n = len(order)
    for root in roots:
        for v in range(n):
            depth[v], desc[v] = -1, 1
        order[0], depth[root], size = root, 0, 1
        for head in range(n):
            u = order[head]
            for slot in range(np.uint64(start[u]), np.uint64(start[u + 1])):
                w = np.uint32(neighbours[slot])
                if depth[w] < 0:
                    order[size], parent[w], depth[w] = w, u, depth[u] + 1
                    size += 1
            if size == n:
                break
        for head in range(n - 1, 0, -1):
            desc[parent[order[head]]] += desc[order[head]]
        # Number the tree so that v's descendants are first[v] to first[v] + desc[v] − 1.
        first[root], free[root] = 0, 1
        for head in range(1, n):
            u = order[head]
            first[u], free[u] = free[parent[u]], free[parent[u]] + 1
            free[parent[u]] += desc[u]
        for e in range(len(candidates)):
            x, y = candidates[e, 0], candidates[e, 1]
            if depth[x] > depth[y]:
                x, y = y, x
            if first[x] < first[y] < first[x] + desc[x]:
                scores[e] += (depth[y] - depth[x] - 1) * desc[y]


ENTRY = Algorithm(
    name="pbg",
    title="PBG",
    gloss="shortcuts along busy paths",
    family="shortcuts",
    summary="Scores a candidate by the shortest paths that pass through both of its ends.",
    use="Use it to compare with the paper's rival.",
    citation=(
        "Papagelis, Bonchi and Gionis. Suggesting ghost edges for a smaller world. CIKM, 2011. "
        f"In the form given by: {paper.CITATION}"
    ),
    parameters=(*paper.PARAMETERS, SAMPLING),
    run=pbg,
    values=("time",),
)
