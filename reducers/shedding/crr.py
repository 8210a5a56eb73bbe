"""Centrality Ranking with Rewiring: Algorithm 1 of the shedding paper."""

import itertools

import numpy as np

from graphs import Graph
from graphs.kernels.betweenness import edge_betweenness
from graphs.kernels.direction import split
from graphs.runtime.arrays import Array, Floats, Ints, Mask
from graphs.runtime.draws import draw_below, new_state
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, CACHED_NODES, prefetch
from graphs.runtime.work import report_progress, spans
from graphs.wording import counted
from reducers.budget import share_of, top_edges
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, SAMPLING, Parameter
from reducers.shedding import paper
from reducers.shedding.paper import TINY, discrepancy, named, pair, signed, with_values
from reducers.steps import Step


def crr(
    graph: Graph,
    *,
    p: float,
    swaps_per_edge: int,
    sampling: str,
    seed: int,
    steps: list[Step] | None = None,
) -> Outcome:
    """Keep the most central edges, then rewire towards p times each degree.

    Exactly p·m edges stay, and where that is a whole number Δ/n ≤ 4p(1 − p)·m/n (Theorem 1).
    The cost is one betweenness, O(nm) once for each graph, and O(1) per swap.
    """
    rng = np.random.default_rng(seed)
    exact = True if sampling == "never" else None
    centrality = edge_betweenness(graph, exact)
    ranked = top_edges(centrality, share_of(graph.m, p), rng)
    swaps = share_of(swaps_per_edge * graph.m, p) if 0 < ranked.sum() < graph.m else 0
    log = np.zeros((0 if steps is None else swaps, 3), np.int64)
    kept = _rewire(split(graph), ranked, p, swaps, rng, log)
    if steps is not None:
        steps += _narrate(graph, p, centrality, ranked, log)
    return Outcome(graph.with_edges(kept), () if exact else paper.betweenness_notes(graph))


def _rewire(
    graph: Graph, kept: Mask, p: float, swaps: int, rng: np.random.Generator, log: Ints
) -> Ints:
    # Rows of (u, v, edge id), E′ first: a random pick then costs one memory access.
    order = np.concatenate((np.flatnonzero(kept), np.flatnonzero(~kept))).astype(np.int32)
    rows = np.column_stack((graph.edges.take(order, axis=0), order))
    size, dis, state = int(kept.sum()), discrepancy(graph, kept, p), new_state(rng)
    for first, last in spans(swaps, 1_000_000):
        report_progress(first / swaps, "Rewiring")
        _try_swaps(rows, size, dis, last - first, state, log[first:last])
    return rows[:size, 2]


@kernel
def _try_swaps(rows: Ints, size: int, dis: Floats, swaps: int, state: Array, log: Ints) -> None:
    # The draws do not depend on the swaps, so two scouts can make them early and prefetch.
    far, near, scouting = state.copy(), state.copy(), len(dis) > CACHED_NODES
    for swap in range(-2 * AHEAD * scouting, swaps):
        if scouting:
            prefetch(rows, draw_below(far, size))
            prefetch(rows, size + draw_below(far, len(rows) - size))
            if swap >= -AHEAD:
                for row in (draw_below(near, size), size + draw_below(near, len(rows) - size)):
                    prefetch(dis, rows[row, 0])
                    prefetch(dis, rows[row, 1])
            if swap < 0:
                continue
        i, j = draw_below(state, size), size + draw_below(state, len(rows) - size)
        u, v, x, y = rows[i, 0], rows[i, 1], rows[j, 0], rows[j, 1]
        change = 0.0  # the paper's d1 + d2; a node on both edges does not move
        for node in (u, v):
            if node != x and node != y:
                change += abs(dis[node] - 1) - abs(dis[node])
        for node in (x, y):
            if node != u and node != v:
                change += abs(dis[node] + 1) - abs(dis[node])
        if len(log):
            log[swap, 0], log[swap, 1], log[swap, 2] = rows[i, 2], rows[j, 2], change < -TINY
        if change < -TINY:
            dis[u] -= 1
            dis[v] -= 1
            dis[x] += 1
            dis[y] += 1
            for column in range(3):
                rows[i, column], rows[j, column] = rows[j, column], rows[i, column]


def _narrate(graph: Graph, p: float, centrality: Floats, kept: Mask, log: Ints) -> list[Step]:
    everything, kept = list(range(graph.m)), kept.copy()
    dis = discrepancy(graph, kept, p)
    pairs = graph.n * (graph.n - 1) / 2
    steps = [
        Step(
            "Every edge is scored by its betweenness: the share of all shortest paths that cross "
            "it. An edge with a high score is central.",
            float((1 - p) * 2 * graph.m),
            put=with_values(graph, everything),
            edge_text={pair(graph, e): f"{centrality[e] / pairs:.3f}" for e in everything},
            numbers="On edges: betweenness.",
        ),
        Step(
            f"The {kept.sum()} most central edges stay. A node's share is {p:g} times its old "
            "degree, and each now shows how far over or under that it is. Δ is the total error.",
            float(abs(dis).sum()),
            drop=tuple(pair(graph, e) for e in everything if not kept[e]),
            node_text=signed(dis, list(range(graph.n))),
            edge_text={pair(graph, e): "" for e in everything},
            numbers=paper.DISCREPANCIES,
        ),
    ]
    for taken, group in itertools.groupby(log.tolist(), key=lambda row: row[2]):
        run = list(group)
        if not taken:
            out, into, _ = run[-1]
            what = f"{named(graph, out)} out and {named(graph, into)} in"
            why = (
                f"{len(run)} random swaps are tried, and none would lower Δ. The last is {what}."
                if len(run) > 1
                else f"A random swap is tried: {what}. It would not lower Δ, so nothing changes."
            )
            looked_at = (pair(graph, out), pair(graph, into))
            steps.append(Step(why, steps[-1].objective, looked_at=looked_at, tries=len(run)))
            continue
        for out, into, _ in run:
            kept[out], kept[into] = False, True
            dis = discrepancy(graph, kept, p)
            steps.append(
                Step(
                    f"A random swap is tried: {named(graph, out)} out and {named(graph, into)} in. "
                    f"It lowers Δ by {steps[-1].objective - abs(dis).sum():.3g}, so it is made.",
                    float(abs(dis).sum()),
                    put=with_values(graph, [into]),
                    drop=(pair(graph, out),),
                    node_text=signed(dis, [*pair(graph, out), *pair(graph, into)]),
                )
            )
    ranked, delta = steps[1].objective, steps[-1].objective
    said = (
        f"CRR stops after {counted(len(log), 'swap')} tried and {log[:, 2].sum()} made. Δ was "
        f"{ranked:.4g} with the most central edges, and is now {delta:.4g}."
    )
    return [*steps, Step(said, delta)]


ENTRY = Algorithm(
    name="crr",
    title="CRR",
    gloss="degrees and central edges",
    family="shedding",
    summary="Keeps the edges that most shortest paths use, then swaps edges to even out degrees.",
    use="Use it when degrees and the top nodes matter most, and triangles do not.",
    citation=paper.CITATION,
    parameters=(
        EDGE_SHARE,
        Parameter(
            "swaps_per_edge",
            "int",
            10,
            "Swaps tried per kept edge",
            "More swaps fit the degrees better and keep fewer central edges. The paper uses 10.",
            high=1000,
        ),
        SAMPLING,
    ),
    run=crr,
    direction="arcs",
    values=("length",),
    objective=paper.OBJECTIVE,
)
