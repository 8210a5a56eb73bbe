"""Utility-Driven Summarization: the shedding paper's competitor, which merges nodes into groups."""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphs import Graph, InputError, Reduction
from graphs.kernels.betweenness import edge_betweenness, node_betweenness
from graphs.kernels.components import components
from graphs.kernels.triangles import two_hop_pairs, wedge_count
from graphs.reduction import Summary
from graphs.runtime.arrays import Floats, Ints, Mask, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress, spans
from reducers.catalogue import Algorithm, Need, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.narration import opening
from reducers.shedding.paper import TINY
from reducers.steps import Step, ordered

# These two bound the time, which goes on exact betweenness and on sorting the pairs.
MAX_NODES = 50_000
MAX_WEDGES = 100_000_000
# A summary can expand to most of the n²/2 possible edges, and is measured on that graph.
MAX_EXPANDED = 18_000_000
_PAIRS_AT_ONCE = 5_000_000


class _Superedges(NamedTuple):
    ends: Ints  # rows of two groups, the same one twice for a superedge inside a group
    pairs: Ints  # how many pairs of nodes each stands for
    values: Floats | None  # the mean over the real edges that each stands for


def uds(graph: Graph, *, p: float, seed: int) -> Outcome:
    """Merge the least central pairs two hops apart, for as long as the utility stays at least p.

    Utility is 1, less the importance of each edge lost, less a fixed cost for each edge made up.
    The order of merges does not depend on p, so it is found once, in O(nm).
    """
    merges, utilities = _merge_order(graph, seed)
    done = int((utilities >= p - TINY).sum())
    groups = _groups_after(graph, merges[:done])
    members = np.split(np.argsort(groups, kind="stable"), np.cumsum(np.bincount(groups)))[:-1]
    superedges = _superedges(graph, groups)
    if (count := int(superedges.pairs.sum())) > MAX_EXPANDED:
        raise InputError(
            f"At p = {p:g} the summary stands for {count:,} edges. It is measured on all of them, "
            f"and UDS takes up to {MAX_EXPANDED:,}. Try another p, or a method that sheds edges."
        )
    inner = superedges.ends[:, 0] == superedges.ends[:, 1]
    dense = np.isin(np.arange(len(members)), superedges.ends[inner, 0])
    expanded = _expand(graph, members, superedges)
    note = (
        f"{graph.n:,} nodes became {len(members):,} groups at a utility of "
        f"{max(utilities[done - 1], 0) if done else 1:.3f}, and measures are taken on the "
        f"{expanded.m:,} edges that the summary expands to."
    )
    details = Summary(frozen(groups), frozen(dense), expanded)
    return Outcome(_summary(graph, members, superedges, ~inner), (note,), details=details)


def _costs(graph: Graph) -> tuple[Floats, float]:
    """What it costs to lose each edge, and to make one up."""
    central = edge_betweenness(graph, exact=True)
    return central / (central.sum() or 1), 1 / max(graph.n * (graph.n - 1) // 2 - graph.m, 1)


@remembered
def _merge_order(graph: Graph, seed: int) -> tuple[Ints, Floats]:
    """The pairs that join two groups, in order, and the utility after each, which never rises."""
    merges = _joining_pairs(graph, seed)
    group, size, paid = np.arange(graph.n), np.ones(graph.n, np.int64), np.zeros(len(merges))
    importance, spurious = _costs(graph)
    for first, last in spans(len(merges), 200):
        report_progress(first / len(merges), "Merging groups")
        piece = merges[first:last]
        _merge(*graph.adjacency, importance, spurious, piece, group, size, paid[first:last])
    return frozen(merges), frozen(1 - np.cumsum(paid.clip(0)))


def _joining_pairs(graph: Graph, seed: int) -> Ints:
    """Kruskal's forest over the pairs two hops apart, least central first and with ties by lot.

    A pair that joins nothing among some of the pairs joins nothing among all, so only the forest
    is carried from one batch to the next.
    """
    squares, rng = node_betweenness(graph).round(6) ** 2, np.random.default_rng(seed)
    forest: Ints = np.zeros((0, 2), np.int32)
    for batch in _batches(graph):
        pairs = np.concatenate((forest, *batch))
        pairs = pairs[rng.permutation(len(pairs))]
        pairs = pairs[np.argsort(squares[pairs].sum(axis=1), kind="stable")]
        joins = np.zeros(len(pairs), np.bool_)
        _mark_joins(pairs, np.arange(graph.n), joins)
        forest = pairs[joins]
    return forest


def _batches(graph: Graph) -> Iterator[list[Ints]]:
    batch: list[Ints] = []
    for block in two_hop_pairs(graph):
        if sum(map(len, batch)) + len(block) > _PAIRS_AT_ONCE:
            yield batch
            batch = []
        batch.append(block)
    yield batch


@kernel
def _mark_joins(pairs: Ints, parent: Ints, joins: Mask) -> None:
    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for pair in range(len(pairs)):
        a, b = root(pairs[pair, 0]), root(pairs[pair, 1])
        joins[pair], parent[b] = a != b, a


@kernel
def _merge(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    importance: Floats,
    spurious: float,
    merges: Ints,
    group: Ints,
    size: Ints,
    paid: Floats,
) -> None:
    """Make the merges, and write what each adds to the cost."""

    def cost(pairs: float, edges: float, worth: float) -> float:
        return min((pairs - edges) * spurious, worth)

    n = len(group)
    for merge in range(len(merges)):
        a, b = group[merges[merge, 0]], group[merges[merge, 1]]
        # [0 or 1, c]: the edges from a, or b, to group c, and their importance.
        edges, worth = np.zeros((2, n)), np.zeros((2, n))
        for u in range(n):
            if group[u] == a or group[u] == b:
                side = 0 if group[u] == a else 1
                for slot in range(start[u], start[u + 1]):
                    c = group[neighbours[slot]]
                    share = 0.5 if c in (a, b) else 1.0  # these are met from both ends
                    edges[side, c] += share
                    worth[side, c] += share * importance[edge_ids[slot]]
        x, y, rise = size[a], size[b], 0.0
        for c in range(n):
            if c != a and c != b and edges[0, c] + edges[1, c] > 0:
                z = size[c]
                rise += cost((x + y) * z, edges[0, c] + edges[1, c], worth[0, c] + worth[1, c])
                rise -= cost(x * z, edges[0, c], worth[0, c])
                rise -= cost(y * z, edges[1, c], worth[1, c])
        inside, its_worth = edges[0, a] + edges[1, b], worth[0, a] + worth[1, b]
        across, their_worth = 2 * edges[0, b], 2 * worth[0, b]
        rise += cost((x + y) * (x + y - 1) / 2, inside + across, its_worth + their_worth)
        rise -= cost(x * y, across, their_worth)
        rise -= cost(x * (x - 1) / 2, edges[0, a], worth[0, a])
        rise -= cost(y * (y - 1) / 2, edges[1, b], worth[1, b])
        paid[merge], size[a] = rise, x + y
        for u in range(n):
            if group[u] == b:
                group[u] = a


def _groups_after(graph: Graph, merges: Ints) -> Ints:
    """Each node's group, numbered in the order of their first members."""
    group_of = components(Graph(graph.labels, merges))
    return np.argsort(np.argsort(np.unique(group_of, return_index=True)[1]))[group_of]


def _superedges(graph: Graph, groups: Ints) -> _Superedges:
    """Those for which making up the missing edges costs no more than losing the real ones."""
    importance, spurious = _costs(graph)
    ends, which, real = np.unique(
        np.sort(groups[graph.edges], axis=1), axis=0, return_inverse=True, return_counts=True
    )
    which, (x, y) = which.ravel(), np.bincount(groups)[ends].T
    pairs = np.where(ends[:, 0] == ends[:, 1], x * (x - 1) // 2, x * y)
    kept = (pairs - real) * spurious <= np.bincount(which, importance) * (1 + TINY)
    if graph.weights is None:
        return _Superedges(ends[kept], pairs[kept], None)
    return _Superedges(ends[kept], pairs[kept], (np.bincount(which, graph.weights) / real)[kept])


def _expand(graph: Graph, members: list[Ints], superedges: _Superedges) -> Graph:
    """Every pair of nodes that a superedge stands for."""
    blocks: list[Ints] = []
    for a, b in superedges.ends.tolist():
        if len(blocks) % 1000 == 0:
            report_progress(len(blocks) / len(superedges.ends), "Expanding the summary")
        first, second = members[a].astype(np.int32), members[b].astype(np.int32)
        u, v = np.repeat(first, len(second)), np.tile(second, len(first))
        blocks.append(np.column_stack((u[u < v], v[u < v]) if a == b else (u, v)))
    edges = np.concatenate((np.zeros((0, 2), np.int32), *blocks))
    values = superedges.values
    if values is not None:
        values = np.repeat(values, superedges.pairs)
    return graph.replace(edges=edges, weights=values, notes=())


def _summary(graph: Graph, members: list[Ints], superedges: _Superedges, between: Mask) -> Graph:
    names = [[graph.labels[node] for node in group] for group in members]
    labels, taken = [], set(graph.labels)
    for group in names:
        label = group[0]
        if len(group) > 1:
            label = f"{label} and {len(group) - 1:,} more"
            while label in taken:
                label += "′"
            taken.add(label)
        labels.append(label)
    positions = graph.positions
    if positions is not None:
        positions = np.reshape([positions[group].mean(axis=0) for group in members], (-1, 2))
    return Graph(
        tuple(labels),
        superedges.ends[between],
        None if superedges.values is None else superedges.values[between],
        graph.meaning,
        name=graph.name,
        positions=positions,
        attributes={"members": tuple(map(", ".join, names)), "size": tuple(map(len, names))},
    )


def _too_large(graph: Graph) -> str | None:
    way_out = "Choose a smaller graph, or a method that sheds edges, such as Faithful."
    if graph.n > MAX_NODES:
        return f"UDS takes up to {MAX_NODES:,} nodes, and this graph has {graph.n:,}. {way_out}"
    if (wedges := wedge_count(graph)) > MAX_WEDGES:
        return (
            f"UDS takes up to {MAX_WEDGES:,} paths of two edges, and this graph has {wedges:,}. "
            f"{way_out}"
        )
    return None


def _narrate(reduction: Reduction) -> list[Step]:
    """A group is drawn at its best-connected member."""
    graph, reduced = reduction.original, reduction.reduced
    merges, utilities = _merge_order(graph, reduction.params["seed"])
    said = (
        "UDS merges nodes into groups. Each merge may lose real edges or imply false ones, which "
        f"lowers the utility from 1. It stops before that falls under {reduction.params['p']:g}."
    )
    leader, steps = np.arange(graph.n), [dataclasses.replace(opening(graph, 1.0), why=said)]
    edges = set(steps[0].put)
    for (u, v), utility in zip(merges[: graph.n - reduced.n], utilities, strict=False):
        stays, goes = sorted(leader[[u, v]].tolist(), key=lambda node: (-graph.degrees[node], node))
        first, second = (
            graph.labels[node] + f" (in the group at {graph.labels[at]})" * (at != node)
            for node, at in ((int(end), int(leader[end])) for end in (u, v))
        )
        leader[leader == goes] = stays
        now = {ordered(*ends) for ends in leader[graph.edges] if ends[0] != ends[1]}
        said = (
            f"Of the pairs two hops apart, {first} and {second} lie on the "
            f"fewest shortest paths. Their groups become one, drawn at {graph.labels[stays]}."
        )
        sizes, put = {stays: str((leader == stays).sum())}, dict.fromkeys(now - edges)
        steps.append(
            Step(
                said,
                utility,
                put,
                drop_nodes=(goes,),
                node_text=sizes,
                numbers="On nodes: members of the group.",
            )
        )
        edges = now
    values = [None] * reduced.m if reduced.weights is None else reduced.weights.tolist()
    kept = {
        ordered(*ends): w for ends, w in zip(reduction.origins[reduced.edges], values, strict=True)
    }
    said = (
        "Merging stops here. An edge between two groups stands for every pair of their members, "
        "so it stays only if those false edges cost less than losing the real ones."
    )
    return [*steps, Step(said, steps[-1].objective, kept, tuple(edges - kept.keys()))]


ENTRY = Algorithm(
    name="uds",
    title="UDS",
    gloss="central nodes, merging the rest",
    family="shedding",
    summary="Merges the least central nodes into groups, until the utility would fall below p.",
    use="Use it to compare with the shedding paper's competitor.",
    citation="Kumar and Efstathopoulos. Utility-driven graph summarization. PVLDB, 2018.",
    parameters=(
        dataclasses.replace(
            EDGE_SHARE,
            title="Utility kept, p",
            help="1 allows only merges that lose no edge and make none up; lower allows more.",
        ),
    ),
    run=uds,
    objective="Utility",
    narrate=_narrate,
    values=("length",),
    needs=(Need(f"At most {MAX_NODES:,} nodes and {MAX_WEDGES:,} paths of two edges", _too_large),),
    exact_budget=False,
)
