"""B-Matching with Bipartite Matching: Algorithms 2 and 3 of the shedding paper."""

import heapq
import itertools

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding import paper
from reducers.shedding.paper import TINY, discrepancy, named, pair, signed, with_values
from reducers.steps import Step


def bm2(graph: Graph, *, p: float, seed: int, steps: list[Step] | None = None) -> Outcome:
    """Fill each node up to p times its degree, then add the edges that still lower Δ.

    The edge count is only near p·m. It takes O(m log m) and uses no randomness.
    """
    capacity = np.floor(p * graph.degrees + 0.5 + TINY).astype(np.int32)
    matched = np.zeros(graph.m, np.bool_)
    _b_matching(graph.edges, capacity.copy(), matched)
    report_progress(0.5, "Matching")
    added = _bipartite(graph, matched, discrepancy(graph, matched, p))
    if steps is not None:
        steps += _narrate_filling(graph, p, capacity, matched)
        steps += _narrate_adding(graph, p, matched, added)
    reduced = graph.with_edges(np.concatenate((np.flatnonzero(matched), added)))
    asked = share_of(graph.m, p)
    note = f"BM2 aims at degrees, not at an edge count: asked for {asked:,}, got {reduced.m:,}."
    return Outcome(reduced, (note,))


@kernel
def _b_matching(edges: Ints, room: Ints, kept: Mask) -> None:
    """Phase 1: in edge order, keep every edge that has room at both ends."""
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        if room[u] > 0 and room[v] > 0:
            kept[edge] = True
            room[u] -= 1
            room[v] -= 1


def _bipartite(graph: Graph, matched: Mask, dis: Floats) -> Ints:
    """Phase 2: the edges added between group A (dis ≤ −0.5) and B (−0.5 < dis < 0), in order."""
    in_a = dis <= -0.5 + TINY
    in_b = ~in_a & (dis < -TINY)
    u, v = graph.edges.T
    between = np.flatnonzero(~matched & ((in_a[u] & in_b[v]) | (in_b[u] & in_a[v])))
    if len(between) == 0:
        return between
    u, v = graph.edges[between].T
    taken = np.empty(len(between), np.int64)
    count = _take_by_gain(np.where(in_a[u], u, v), np.where(in_a[u], v, u), dis, taken)
    return between[taken[:count]]


@kernel
def _gain(dis_a: float, dis_b: float) -> int:
    """Lemma 1, in billionths so that equal gains compare equal."""
    return round((abs(dis_a) + 2 * abs(dis_b) - abs(1 + dis_a) - 1) / TINY)


@kernel
def _take_by_gain(a: Ints, b: Ints, dis: Floats, taken: Ints) -> int:
    """Algorithm 3. Gains only fall, so a stale one is put right when it reaches the front."""
    queue = [(-_gain(dis[a[e]], dis[b[e]]), e) for e in range(len(a))]
    heapq.heapify(queue)
    count = 0
    while queue:
        queued, e = heapq.heappop(queue)
        gain = _gain(dis[a[e]], dis[b[e]])
        if dis[b[e]] > 0 or dis[a[e]] > -0.5 + TINY or gain <= 0:
            continue
        if gain < -queued:
            heapq.heappush(queue, (-gain, e))
            continue
        taken[count] = e
        count += 1
        dis[a[e]] += 1
        dis[b[e]] += 1
    return count


def _narrate_filling(graph: Graph, p: float, capacity: Ints, matched: Mask) -> list[Step]:
    held = np.zeros(graph.n, np.int64)

    def step(why: str, nodes: list[int], **changes: object) -> Step:
        text = {node: f"{held[node]}/{capacity[node]}" for node in nodes}
        delta = float(abs(held - p * graph.degrees).sum())
        return Step(why, delta, node_text=text, **changes)  # type: ignore[arg-type]

    said = (
        f"Each node gets room for {p:g} times its degree, rounded. Phase 1 goes down the list of "
        "edges once, and keeps each one that has room at both ends."
    )
    steps = [step(said, [*range(graph.n)], numbers="On nodes: edges kept / room for edges.")]
    for fits, group in itertools.groupby(range(graph.m), key=lambda edge: matched[edge]):
        run = list(group)
        if not fits:
            who = (
                f"The next {len(run)} edges are left out. Each has"
                if run[1:]
                else f"{named(graph, *run)} is left out. It has"
            )
            looked_at = tuple(pair(graph, edge) for edge in run)
            why = f"{who} an end whose room is used up, or that had none."
            steps.append(step(why, [], looked_at=looked_at, tries=len(run)))
            continue
        for edge in run:
            held[graph.edges[edge]] += 1
            why = f"Both ends of {named(graph, edge)} have room, so it stays."
            steps.append(step(why, [*pair(graph, edge)], put=with_values(graph, [edge])))
    return steps


def _narrate_adding(graph: Graph, p: float, matched: Mask, added: Ints) -> list[Step]:
    dis = discrepancy(graph, matched, p)
    short = np.flatnonzero(dis <= -0.5 + TINY)
    nearly = np.setdiff1d(np.flatnonzero(dis < -TINY), short)
    steps = [
        Step(
            "Phase 2 mends the rounding. Squares are at least half an edge under their exact "
            "share, and triangles less. It looks for left-out edges from a square to a triangle.",
            float(abs(dis).sum()),
            node_text=signed(dis, list(range(graph.n))),
            sides=(tuple(short.tolist()), tuple(nearly.tolist())),
            numbers=paper.DISCREPANCIES,
        )
    ]
    for edge in added.tolist():
        dis[graph.edges[edge]] += 1
        gain = steps[-1].objective - abs(dis).sum()
        steps.append(
            Step(
                f"Of those, {named(graph, edge)} lowers Δ most, by {gain:.3g}, so it is added.",
                float(abs(dis).sum()),
                put=with_values(graph, [edge]),
                node_text=signed(dis, [*pair(graph, edge)]),
            )
        )
    said = (
        f"No such edge would lower Δ now, so BM2 stops. It never counts its edges: it was asked "
        f"for {share_of(graph.m, p)}, and has {matched.sum() + len(added)}."
    )
    return [*steps, Step(said, steps[-1].objective)]


ENTRY = Algorithm(
    name="bm2",
    title="BM2",
    gloss="degrees, very fast",
    family="shedding",
    summary="Gives each node room for p times its degree and fills it. Very fast.",
    use="Use it on a graph too large for anything else.",
    citation=paper.CITATION,
    parameters=(EDGE_SHARE,),
    run=bm2,
    direction="split",
    objective=paper.OBJECTIVE,
    exact_budget=False,
)
