"""Expectation-Maximisation Degree: Algorithm 3 of the uncertain-graph paper."""

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, prefetch
from graphs.runtime.work import report_progress, spans
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.steps import Step
from reducers.uncertain import paper
from reducers.uncertain.backbone import choose_backbone, starting_probabilities
from reducers.uncertain.gdb import NEGLIGIBLE, descend
from reducers.uncertain.heap import new_heap, set_key, winner_of
from reducers.uncertain.narration import Narrator
from reducers.uncertain.objective import Objective, objective_for

_MOST_ROUNDS = 50
_ROUND_TOLERANCE = 1e-3  # a round that lowers the objective by less than this share is the last
_SWEEP_TOLERANCE = 1e-4  # the next exchange undoes a finer fit, so only the last fit is fine


def emd(
    graph: Graph,
    *,
    p: float,
    backbone: str,
    discrepancy: str,
    h: float,
    seed: int,
    steps: list[Step] | None = None,
) -> Outcome:
    """Choose p·m edges, then alternate exchanging edges with fitting probabilities by GDB.

    Neither phase raises Σδ²/π. An exchange costs O(log n) and one node's edges.
    """
    kept = choose_backbone(graph, share_of(graph.m, p), backbone, np.random.default_rng(seed))
    q = starting_probabilities(graph, kept)
    objective = objective_for(graph, discrepancy)
    narrator = None if steps is None else Narrator(steps, objective, h, backbone, kept)
    history = [objective(q)]
    for _ in range(_MOST_ROUNDS):
        _exchange_edges(objective, kept, q, narrator)
        history.append(descend(objective, kept, q, h, narrator, _SWEEP_TOLERANCE)[-1])
        if history[-2] - history[-1] <= _ROUND_TOLERANCE * history[-2] + NEGLIGIBLE * graph.n:
            break
    history[-1] = descend(objective, kept, q, h, narrator)[-1]
    if narrator is not None:
        narrator.finish()
    return paper.outcome(graph, kept, q, objective=history)


def _exchange_edges(objective: Objective, kept: Ints, q: Floats, narrator: Narrator | None) -> None:
    """The E-phase: every place in `kept` is offered once to the neediest node's edges."""
    graph, delta = objective.graph, objective.discrepancy(q)
    is_kept = np.zeros(graph.m, np.bool_)
    is_kept[kept] = True
    need = delta * objective.weight
    fixed, heap = (graph.edges, *graph.adjacency, objective.weight), new_heap(need)
    before, log = kept.copy(), np.zeros((0 if narrator is None else len(kept), 4))
    for first, last in spans(len(kept), 20_000_000 // (int(graph.degrees.max(initial=0)) + 100)):
        report_progress(first / len(kept), "Exchanging edges")
        _exchange(*fixed, kept[first:last], is_kept, q, delta, need, heap, log[first:last])
    if narrator is not None:
        narrator.exchanges(before, kept, log)


@kernel
def _exchange(
    edges: Ints,
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    weight: Floats,
    kept: Ints,
    is_kept: Mask,
    q: Floats,
    delta: Floats,
    need: Floats,
    heap: Ints,
    log: Floats,
) -> None:
    for place in range(len(kept)):
        out = kept[place]
        soon = kept[min(place + AHEAD, len(kept) - 1)]
        prefetch(edges, kept[min(place + 2 * AHEAD, len(kept) - 1)])
        prefetch(q, soon)
        for end in range(2):
            prefetch(delta, edges[soon, end])
            prefetch(need, edges[soon, end])
            prefetch(weight, edges[soon, end])
            prefetch(start, edges[soon, end])
            prefetch(heap, len(need) + edges[soon, end])

        # Only these two needs rise, and mostly fall straight back, so the heap is not told yet.
        u, v = edges[out, 0], edges[out, 1]
        in_heap = need[u], need[v]
        for node in (u, v):
            delta[node] += q[out]
            need[node] = delta[node] * weight[node]
        q[out], is_kept[out] = 0.0, False

        top, best = winner_of(need, heap[1], winner_of(need, u, v)), out
        best_w, own_gain = _best_probability(need[u] + need[v], weight[u] + weight[v])
        best_gain = own_gain
        for slot in range(start[top], start[top + 1]):
            if not is_kept[edge_ids[slot]]:
                far = neighbours[slot]
                w, gain = _best_probability(need[top] + need[far], weight[top] + weight[far])
                if gain > best_gain * (1 + 1e-9):  # rounding error alone must not swap edges
                    best, best_w, best_gain = edge_ids[slot], w, gain

        kept[place], q[best], is_kept[best] = best, best_w, True
        x, y = edges[best, 0], edges[best, 1]
        delta[x] -= best_w
        delta[y] -= best_w
        need[u], need[v] = in_heap
        for node in (x, y, u, v):
            if need[node] != delta[node] * weight[node]:
                set_key(heap, need, node, delta[node] * weight[node])
        if len(log):
            log[place, 0], log[place, 1] = top, best_w
            log[place, 2], log[place, 3] = best_gain, own_gain


@kernel
def _best_probability(need: float, weight: float) -> tuple[float, float]:
    """An absent edge's best probability w and its gain, from Σδ/π and Σ1/π over its two ends."""
    w = min(max(need / weight, 0.0), 1.0)
    return w, w * (2 * need - w * weight)


ENTRY = Algorithm(
    name="emd",
    title="EMD",
    gloss="expected degrees, with swaps",
    family="uncertain",
    summary="Like GDB, but also exchanges edges to serve the nodes that lack the most.",
    use="Use it first, since it keeps expected degrees best.",
    citation=paper.CITATION,
    parameters=(EDGE_SHARE, paper.BACKBONE, paper.DISCREPANCY, paper.ENTROPY_STEP),
    run=emd,
    needs=paper.NEEDS,
    values=("probability",),
    objective=paper.OBJECTIVE,
)
