"""The annealer behind faithful shedding. It flips one edge at a time to lower

    a·Σ|dis(u)| + b·Σ|cc′(u) − cc(u)| + c·Σ stake(u)·[u is adrift] − Σ bonus(e)·[e is kept].

Nodes are ordered outwards from each component's hub, and a node is adrift when it keeps no edge to
an earlier one. With none adrift every component stays whole, so connectivity becomes a local test.
"""

import itertools
from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.components import components, spanning_forest
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.draws import draw_unit, new_state
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress
from reducers.budget import top_edges

_HOT, _COLD = 1.5, 0.15
_WORK = 6e8  # neighbours looked at in a whole run, where the limits on sweeps allow
_FEWEST_SWEEPS, _MOST_SWEEPS, _QUENCH_SWEEPS = 40, 400, 3
_TASK = "Fitting the kept edges to the graph"

_NODE = np.dtype(
    [
        ("target", np.float64),  # p·deg
        ("clustering", np.float64),  # cc in the original
        ("stake", np.float64),
        ("energy", np.float64),  # its degree and clustering terms as they stand
        ("start", np.int64),  # where its kept edges are listed
        ("degree", np.int64),
        ("triangles", np.int64),
        ("anchors", np.int64),  # kept edges to earlier nodes
    ]
)


class Plan(NamedTuple):
    """What does not depend on p. A sweep visits rows (u, v), grouped by u, the larger end."""

    rows: Ints
    edge_ids: Ints
    outer: Ints  # each row's later end
    clustering: Floats
    stake: Floats


class _Kept(NamedTuple):
    """The edges kept so far. Edge e's two ends are 2e and 2e + 1."""

    mask: Mask
    nodes: Array
    neighbours: Ints  # node u's are the first `degree` from its `start`
    end_at: Ints  # for each slot of `neighbours`, the edge end that is listed there
    slot_of: Ints  # and for each kept edge end, its slot
    third: Floats  # [0 or 1, w]: the change in w's energy if it gains, or loses, a triangle


@remembered
def plan_for(graph: Graph) -> Plan:
    degrees, (u, v) = graph.degrees, graph.edges.T
    rows = np.where((degrees[u] >= degrees[v])[:, None], graph.edges, graph.edges[:, ::-1])
    edge_ids = np.argsort(rows[:, 0], kind="stable")
    rows, place = rows[edge_ids].astype(np.uint32), _places(graph)
    inner, outer = np.where(place[rows[:, 0]] < place[rows[:, 1]], rows.T, rows.T[::-1])
    clustering = node_triangles(graph) / np.maximum(degrees * (degrees - 1) / 2, 1)
    stake = _stakes(graph, place, inner, outer)
    return Plan(*map(frozen, (rows, edge_ids, outer, clustering, stake)))


def _places(graph: Graph) -> Ints:
    """Each node's place in the order: by hops from its component's hub, then by falling degree."""
    from scipy.sparse.csgraph import dijkstra

    by_degree = np.argsort(-graph.degrees, kind="stable")
    hubs = by_degree[np.unique(components(graph)[by_degree], return_index=True)[1]]
    hops = dijkstra(graph.matrix(), indices=hubs, min_only=True)
    return np.argsort(np.lexsort((-graph.degrees, hops)))


def _stakes(graph: Graph, place: Ints, inner: Ints, outer: Ints) -> Floats:
    """What a node's drifting costs: more as more nodes hang from it, less in a small component."""
    anchors, inwards = np.bincount(outer, minlength=graph.n), np.argsort(-place[outer])
    load = np.ones(graph.n)
    _pass_inwards(inner[inwards], outer[inwards], anchors, load)
    sizes = np.bincount(components(graph))
    return np.cbrt(load) * np.sqrt(sizes / sizes.max())[components(graph)]


@kernel
def _pass_inwards(inner: Ints, outer: Ints, anchors: Ints, load: Floats) -> None:
    for edge in range(len(inner)):
        load[inner[edge]] += load[outer[edge]] / anchors[outer[edge]]


class Aims(NamedTuple):
    """The terms of the sum. The arrays of edges are in the graph's own order."""

    degree: float
    clustering: float
    connectivity: float
    whole: Mask  # the nodes whose components are held together, if the budget allows
    targets: Floats  # each node's degree
    bonus: Floats
    strengths: Floats  # with a mean of 1
    least_strength: float  # their bonus rises until the kept edges hold this much


def anneal(
    graph: Graph, aims: Aims, budget: int, rng: np.random.Generator, log: list[Ints] | None = None
) -> Ints:
    """The kept edges. A spring pulls their count towards the budget, and a price holds it there.

    A sweep over the edges costs the sum of each edge's smaller kept degree. `log` gets the
    kept edges at the start, and after each sixth of the cooling.
    """
    plan, state, p = plan_for(graph), new_state(rng), budget / graph.m
    a, b = aims.degree, aims.clustering
    kept = _start(graph, plan, aims, top_edges(np.zeros(graph.m), budget, rng))
    _refresh_all(kept.nodes, kept.third, a, b)
    work = np.cumsum(20 + p * graph.degrees[plan.rows[:, 1]])
    cuts = np.searchsorted(work, np.arange(0, work[-1] + 2e7, 2e7), "right").tolist()
    sweeps = int(np.clip(_WORK / work[-1], _FEWEST_SWEEPS, _MOST_SWEEPS))
    strengths, bonus = aims.strengths[plan.edge_ids], aims.bonus[plan.edge_ids]
    bonus -= np.quantile(bonus, 1 - p)
    lift = (strengths - np.quantile(strengths, 1 - p)).clip(max=20) * 20 / sweeps

    def sweep(heat: float, spring: float, excess: int, done: float) -> int:
        for span in itertools.pairwise(cuts):
            report_progress(done, _TASK)
            excess = _sweep(
                plan.rows, plan.outer, bonus, span, *kept, a, b, heat, spring, excess, state
            )
        return excess

    spring, excess = max(0.05, 20 / graph.m), 0
    for done, heat in enumerate(np.geomspace(_HOT, _COLD, sweeps)):
        if log is not None and done % (sweeps // 6) == 0 and len(log) < 6:
            log.append(plan.edge_ids[kept.mask])
        excess = sweep(heat, spring, excess, done / sweeps)
        bonus -= 0.3 * spring * excess
        if aims.least_strength and strengths[kept.mask].sum() < aims.least_strength:
            bonus += lift
    forest = spanning_forest(Graph(graph.labels, plan.rows), np.lexsort((-bonus, ~kept.mask)))
    if (forest := forest & aims.whole[plan.outer]).sum() <= budget:
        bonus[forest] = np.inf
    for _ in range(_QUENCH_SWEEPS):
        excess = sweep(0.0, spring, excess, 1.0)
    while excess:  # a spring stiff enough pays for any flip towards the budget, and none away
        spring *= 1.5
        excess = sweep(0.0, spring, excess, 1.0)
    return plan.edge_ids[kept.mask]


def _start(graph: Graph, plan: Plan, aims: Aims, mask: Mask) -> _Kept:
    """The counts and lists for the edges in `mask`, with room in each list for every edge."""
    sample = Graph(graph.labels, plan.rows[mask])
    nodes = np.zeros(graph.n, _NODE)
    nodes["target"], nodes["clustering"] = aims.targets, plan.clustering
    nodes["stake"], nodes["start"] = aims.connectivity * plan.stake, graph.adjacency.start[:-1]
    nodes["degree"], nodes["triangles"] = sample.degrees, node_triangles(sample)
    nodes["anchors"] = np.bincount(plan.outer[mask], minlength=graph.n)
    start, others, sample_ids = sample.adjacency
    slots = np.arange(2 * sample.m) + np.repeat(nodes["start"] - start[:-1], sample.degrees)
    ends = 2 * np.flatnonzero(mask)[sample_ids] + (sample.edges[sample_ids, 0] == others)
    neighbours, end_at, slot_of = np.zeros((3, 2 * graph.m), np.uint32)
    neighbours[slots], end_at[slots], slot_of[ends] = others, ends, slots
    return _Kept(mask, nodes, neighbours, end_at, slot_of, np.zeros((2, graph.n)))


@kernel
def _energy(node: Array, degree: int, triangles: int, a: float, b: float) -> float:
    clustering = 2 * triangles / max(degree * (degree - 1), 1)
    return a * abs(degree - node["target"]) + b * abs(clustering - node["clustering"])


@kernel
def _refresh(nodes: Array, third: Floats, w: int, a: float, b: float) -> None:
    node = nodes[w]
    node["energy"] = now = _energy(node, node["degree"], node["triangles"], a, b)
    third[0, w] = _energy(node, node["degree"], node["triangles"] + 1, a, b) - now
    third[1, w] = _energy(node, node["degree"], node["triangles"] - 1, a, b) - now


@kernel
def _refresh_all(nodes: Array, third: Floats, a: float, b: float) -> None:
    for w in range(len(nodes)):
        _refresh(nodes, third, w, a, b)


@kernel
def _sweep(
    rows: Ints,
    outer: Ints,
    bonus: Floats,
    span: tuple[int, int],
    mask: Mask,
    nodes: Array,
    neighbours: Ints,
    end_at: Ints,
    slot_of: Ints,
    third: Floats,
    a: float,
    b: float,
    heat: float,
    spring: float,
    excess: int,
    state: Array,
) -> int:
    """Offer each edge a flip by Metropolis' rule. Returns the edges now kept over the budget."""
    beside = np.full(len(nodes), -1, np.int32)  # holds u at the kept neighbours of u
    for edge in range(span[0], span[1]):
        u, v = rows[edge, 0], rows[edge, 1]
        big, small, later = nodes[u], nodes[v], nodes[outer[edge]]
        if edge == span[0] or u != rows[edge - 1, 0]:
            for w in neighbours[big["start"] : big["start"] + big["degree"]]:
                beside[w] = u
        dropping = 1 if mask[edge] else 0
        step = 1 - 2 * dropping
        low, high = np.uint64(small["start"]), np.uint64(small["start"] + small["degree"])

        change, shared = spring * (step * excess + 0.5) - step * bonus[edge], 0
        for slot in range(low, high):
            closes = beside[neighbours[slot]] == u
            shared += closes
            change += closes * third[dropping, neighbours[slot]]
        for node in (big, small):
            after = _energy(node, node["degree"] + step, node["triangles"] + step * shared, a, b)
            change += after - node["energy"]
        if later["anchors"] == dropping:
            change -= step * later["stake"]
        if change > 0 and (change > 12 * heat or draw_unit(state) > np.exp(-change / heat)):
            continue

        for slot in range(low, high):
            w = neighbours[slot]
            if beside[w] == u:
                nodes[w]["triangles"] += step
                _refresh(nodes, third, w, a, b)
        for side in range(2):
            node, end = nodes[rows[edge, side]], 2 * edge + side
            top = node["start"] + node["degree"] - dropping
            if dropping:  # the last in the list moves into the gap
                gap = slot_of[end]
                neighbours[gap], end_at[gap] = neighbours[top], end_at[top]
                slot_of[end_at[gap]] = gap
            else:
                neighbours[top], end_at[top], slot_of[end] = rows[edge, 1 - side], end, top
            node["degree"] += step
            node["triangles"] += step * shared
            _refresh(nodes, third, rows[edge, side], a, b)
        later["anchors"] += step
        mask[edge], beside[v] = not dropping, -1 if dropping else u
        excess += step
    return excess
