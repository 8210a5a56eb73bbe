"""The greedy spanner: keep an edge only if the shorter ones leave no good way round it."""

import itertools
from typing import NamedTuple

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.ties import has_strengths, has_ties, tie_lengths
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress, spans
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import Parameter
from reducers.shedding.narration import EDGES_KEPT, lengths_shown, short
from reducers.shedding.paper import named, pair, with_values
from reducers.steps import Step
from reducers.values import TIES

_ROUNDING = 1e-12  # so that a way round of exactly the limit passes, in whatever unit
_STAGES, _EDGES_A_PIECE = 12, 4096
_TASK = "Looking for ways round"
_ARC = np.dtype([("head", np.int64), ("length", np.float64)])


class Spanner(NamedTuple):
    order: Ints  # in which the edges were tried
    kept: Mask
    worst: float  # the most that any distance grew


class _Lists(NamedTuple):
    """The edges kept so far, shortest first at each node, and room to search them.

    Row 0 of each pair of rows is for following arcs, and row 1 for going against them.
    """

    start: Ints
    stop: Ints
    arcs: Array
    distance: Floats  # infinite between searches
    reached: Ints  # the nodes that have a distance
    queue: Ints
    is_queued: Mask


def greedy_spanner(graph: Graph, *, stretch: float, seed: int) -> Outcome:
    spanner = spanner_of(graph, stretch, seed)
    return Outcome(graph.with_edges(spanner.kept), (_worst_note(graph, stretch, spanner.worst),))


def _worst_note(graph: Graph, stretch: float, worst: float) -> str:
    unit = "in hops" if not has_ties(graph) else "by length"
    if has_strengths(graph):
        unit = f"with each edge as long as one over its {graph.meaning}"
    return (
        f"Distances may grow {stretch:g} times, {unit}. The worst stretch reached is {worst:.4g}."
    )


@remembered
def spanner_of(graph: Graph, stretch: float, seed: int) -> Spanner:
    lengths = tie_lengths(graph) if has_ties(graph) else np.ones(graph.m)
    order = _shortest_first(graph, lengths, np.random.default_rng(seed))
    edges, lengths, lists = graph.edges[order], lengths[order], _empty_lists(graph)
    ways = np.full(graph.m, np.inf)  # the length of a way round each edge, if one is short enough
    limits = stretch * lengths * (1 + _ROUNDING)
    for first, last in spans(graph.m, max(graph.m // _STAGES, _EDGES_A_PIECE)):
        if first and has_ties(graph):
            so_far = np.flatnonzero(np.isinf(ways[:first]))
            part = Graph(graph.labels, edges[so_far], lengths[so_far], directed=graph.directed)
            ways[first:last] = _by_the_hub(part, edges[first:last])
        for at in range(first, last, _EDGES_A_PIECE):
            report_progress(at / graph.m, _TASK)
            piece = slice(at, min(at + _EDGES_A_PIECE, last))
            _grow(edges[piece], lengths[piece], limits[piece], graph.directed, lists, ways[piece])
    kept = np.empty(graph.m, np.bool_)
    kept[order] = np.isinf(ways)
    dropped = np.isfinite(ways) & (lengths > 0)
    worst = _worst_stretch(edges[dropped], lengths[dropped], ways[dropped], lists)
    return Spanner(frozen(order), frozen(kept), min(worst, stretch))


def _shortest_first(graph: Graph, lengths: Floats, rng: np.random.Generator) -> Ints:
    """Of equal edges those of hubs go first, since a star offers the most ways round."""
    rank = np.argsort(np.argsort(rng.random(graph.n) - graph.degrees))
    u, v = rank[graph.edges.T]
    order = np.argsort(2 * (np.minimum(u, v) * graph.n + np.maximum(u, v)) + (u < v))
    return order[np.argsort(lengths[order], kind="stable")]


def _empty_lists(graph: Graph) -> _Lists:
    """Without direction there is one list a node, which both rows point to."""
    start = np.tile(np.cumsum(graph.degrees) - graph.degrees, (2, 1))
    if graph.directed:
        start[1] += np.bincount(graph.edges[:, 0], minlength=graph.n)
    shape = 2, graph.n + 1
    arcs, distance = np.zeros(2 * graph.m, _ARC), np.full(shape, np.inf)
    reached, queue = np.zeros((2, *shape), np.int64)
    return _Lists(start, start.copy(), arcs, distance, reached, queue, np.zeros(shape, np.bool_))


def _by_the_hub(spanner: Graph, edges: Ints) -> Floats:
    """How long the way round each edge is by one hub, which spares most long edges a search."""
    from scipy.sparse.csgraph import dijkstra

    matrix, hub = spanner.matrix(spanner.weights), spanner.degrees.argmax()
    back = dijkstra(matrix, indices=hub)
    there = dijkstra(matrix.T, indices=hub) if spanner.directed else back
    return there[edges[:, 0]] + back[edges[:, 1]]


def _worst_stretch(edges: Ints, lengths: Floats, ways: Floats, lists: _Lists) -> float:
    """No pair is stretched more than some dropped edge, and no edge more than by the way found."""
    worst = 1.0
    for done, edge in enumerate(np.argsort(-ways / lengths)):
        if ways[edge] <= (enough := worst * lengths[edge] * (1 + 2 * _ROUNDING)):
            break
        if done % _EDGES_A_PIECE == 0:
            report_progress(done / len(edges), "Finding the worst stretch")
        way = _way_round(edges[edge, 0], edges[edge, 1], ways[edge], enough, lists)
        worst = max(worst, min(way, ways[edge]) / lengths[edge])
    return float(worst)


@kernel
def _grow(
    edges: Ints, lengths: Floats, limits: Floats, directed: bool, lists: _Lists, ways: Floats
) -> None:
    """Keep each edge that has no way round within its limit. `ways` has those known already."""
    for edge, limit in enumerate(limits):
        if ways[edge] > limit:
            ways[edge] = _way_round(edges[edge, 0], edges[edge, 1], limit, limit, lists)
        for side in range(2 if np.isinf(ways[edge]) else 0):
            node = edges[edge, side]
            arc = lists.arcs[lists.stop[side, node]]
            arc["head"], arc["length"] = edges[edge, 1 - side], lengths[edge]
            lists.stop[side, node] += 1
            lists.stop[1 - side, node] += not directed


@kernel
def _way_round(u: int, v: int, limit: float, enough: float, lists: _Lists) -> float:
    """The first path found from u to v that is short `enough`, or else the shortest in the limit.

    It searches half the limit from each end, on whichever side has done less work. Nodes wait in
    a plain queue, and rejoin it if they get nearer: on so small a search that beats a heap.
    """
    start, stop, arcs, distance, reached, queue, is_queued = lists
    size, best = queue.shape[1], np.inf
    count, head, tail, work, is_cut_short = np.zeros((5, 2), np.int64)
    for side, node in enumerate((u, v)):
        distance[side, node], reached[side, 0], queue[side, 0] = 0.0, node, node
        count[side] = tail[side] = 1
    while best > enough and (head[0] != tail[0] or head[1] != tail[1]):
        a, b = queue[0, head[0]], queue[1, head[1]]
        is_dearer = work[0] + stop[0, a] - start[0, a] > work[1] + stop[1, b] - start[1, b]
        side = int(head[0] == tail[0] or (head[1] != tail[1] and is_dearer))
        node = b if side else a
        head[side] = head[side] + 1 if head[side] + 1 < size else 0
        is_queued[side, node] = False
        work[side] += 1 + stop[side, node] - start[side, node]
        for slot in range(start[side, node], stop[side, node]):
            w, far = arcs[slot]["head"], distance[side, node] + arcs[slot]["length"]
            if far + distance[1 - side, w] <= limit:
                best = min(best, far + distance[1 - side, w])
            if best <= enough or far > limit / 2:
                is_cut_short[side] = True
                if best <= enough or far > limit:
                    break
            elif far < distance[side, w]:
                reached[side, count[side]] = w
                count[side] += np.isinf(distance[side, w])
                distance[side, w] = far
                if not is_queued[side, w]:
                    queue[side, tail[side]], is_queued[side, w] = w, True
                    tail[side] = tail[side] + 1 if tail[side] + 1 < size else 0
        if head[side] == tail[side] and not is_cut_short[side]:
            break  # this side has seen all that it is joined to
    for side in range(2):
        for place in range(count[side]):
            distance[side, reached[side, place]] = np.inf
            is_queued[side, reached[side, place]] = False
    return best


def _narrate(reduction: Reduction) -> list[Step]:
    from scipy.sparse.csgraph import dijkstra

    graph, stretch = reduction.original, reduction.params["stretch"]
    order, kept, worst = spanner_of(graph, stretch, reduction.params["seed"])
    lengths, what = lengths_shown(graph)
    first = "the shortest" if has_ties(graph) else "those of the hubs"
    said = (
        f"It starts with none of the {counted(graph.m, 'edge')}, and tries {first} first. It "
        f"keeps one only if every way round is over {stretch:g} times as long."
    )
    steps, so_far = (
        [Step(said, 0, numbers=f"On edges: {what}." if what else "")],
        np.zeros_like(kept),
    )
    for edge in order.tolist():
        (u, v), ends = graph.edges[edge], pair(graph, edge)
        matrix = graph.with_edges(so_far).matrix(lengths[so_far])
        far, before = dijkstra(matrix, indices=u, return_predecessors=True)
        way = [v]
        while before[way[-1]] >= 0:
            way.append(before[way[-1]])
        said = "there is no way round yet"
        if np.isfinite(far[v]):
            said = (
                f"the shaded way round is {short(far[v])} long, which is "
                f"{'over' if kept[edge] else 'within'} {stretch:g} times its own "
                f"{short(lengths[edge])}"
            )
        so_far[edge] = kept[edge]
        steps.append(
            Step(
                f"{named(graph, edge)} {'stays' if kept[edge] else 'is left out'}: {said}.",
                int(so_far.sum()),
                with_values(graph, [edge] if kept[edge] else []),
                looked_at=tuple(itertools.pairwise(way)),
                edge_text={ends: short(lengths[edge])} if what and kept[edge] else {},
                edge_working={} if kept[edge] else {ends: f"{short(lengths[edge])} (left out)"},
            )
        )
    return [*steps, Step(_worst_note(graph, stretch, worst), reduction.reduced.m)]


ENTRY = Algorithm(
    name="greedy_spanner",
    title="Greedy spanner",
    gloss="distances, within a factor",
    family="shedding",
    summary="Keeps few edges, yet no distance grows by more than a factor that you choose.",
    use="Use it when every route must stay within a known factor of the best.",
    citation=(
        "Althöfer, Das, Dobkin, Joseph and Soares. On sparse spanners of weighted graphs. Discrete "
        "& Computational Geometry, 1993."
    ),
    parameters=(
        Parameter(
            "stretch",
            "float",
            3.0,
            "Stretch",
            "The most that any distance may grow: 3 allows three times as far. More keeps fewer "
            "edges.",
            1,
        ),
    ),
    run=greedy_spanner,
    objective=EDGES_KEPT,
    narrate=_narrate,
    direction="arcs",
    values=TIES,
    exact_budget=False,
)
