"""PBG, in the form with breadth-first trees from section 5 of the shortcuts paper."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.sampling import EXACT_WORK, sample_size, source_strata
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel, spans
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import SAMPLING
from reducers.shortcuts import narration, paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.problem import Problem, highest
from reducers.steps import Step, ordered

_MOST_TREES = 12  # that the player shows
_MOST_CREDITS = 6  # that are written on one tree


def pbg(
    graph: Graph, *, k: int | None, sampling: str, steps: list[Step] | None = None, **source: Any
) -> Outcome:
    """Add the k candidates that cut the most from shortest paths that pass through both ends.

    One tree for every root, so the cost is O(n·(m + r)) for r candidates.
    """
    paper.check_hops("PBG", source["distance"])
    problem = pose(graph, **source)
    k, part = problem.budget(k), problem.graph
    exact = sampling == "never" or part.n * part.m <= EXACT_WORK
    scores, roots = tree_scores(problem, part.n if exact else sample_size(part, part.m))
    chosen = highest(scores, k)
    if steps is not None:
        steps += _narrate(problem, chosen.tolist(), scores)
    return problem.outcome(chosen, paper.sampling_notes(part, roots))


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


def _narrate(problem: Problem, chosen: list[int], scores: Floats) -> list[Step]:
    graph, so_far = problem.graph, np.zeros(len(scores), np.int64)
    plan = "PBG credits a candidate with the shortest paths that pass through both of its ends."
    steps = [narration.opening(problem, len(chosen), plan)]
    steps += (_tree_step(problem, root, so_far) for root in range(min(graph.n, _MOST_TREES)))
    said = (
        f"These are the totals over all {graph.n} trees. A path counts once from each end, and one "
        "that would have to change its route to use a candidate does not count at all."
    )
    steps.append(narration.scoring(problem, scores, said, "score"))
    return steps + narration.taking(problem, chosen, scores)


def _tree_step(problem: Problem, root: int, so_far: Ints) -> Step:
    """Adds one tree's credit to `so_far`."""
    graph, credit = problem.graph, np.zeros_like(so_far)
    order, parent, depth, desc, *_ = scratch = np.empty((6, graph.n), np.int32)
    _score_trees(*graph.adjacency[:2], np.array([root]), problem.candidates, scratch, credit)
    so_far += credit
    said, beyond = (
        f"Shaded is a tree of shortest paths from node {graph.labels[root]}. ",
        list[int](),
    )
    if credit.any():
        best = int(credit.argmax())
        x, y = sorted(problem.candidates[best].tolist(), key=lambda end: depth[end])
        beyond, cut = [y], int(depth[y] - depth[x] - 1)
        for node in order[1:].tolist():
            beyond += [node] * (parent[node] in beyond)
        said += (
            f"The candidate {narration.named(problem, best)} would cut {counted(cut, 'hop')} from "
            f"the path to each square, so it gains {cut} × {desc[y]} = {credit[best]}."
        )
        if others := int(np.count_nonzero(credit)) - 1:
            said += f" The tree also credits {counted(others, 'other')}."
    else:
        said += "No path in it passes through both ends of a candidate, so none gains anything."
    shown = highest(credit, min(int(np.count_nonzero(credit)), _MOST_CREDITS)).tolist()
    return Step(
        said,
        0.0,
        looked_at=tuple(ordered(node, parent[node]) for node in order[1:]),
        sides=(tuple(beyond), (root,)),
        numbers="The triangle is the tree's root. On candidates: the score so far.",
        edge_working={
            narration.pair(problem, c): f"{so_far[c] - credit[c]} + {credit[c]} = {so_far[c]}"
            for c in shown
        },
    )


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
    objective=narration.OBJECTIVE,
)
