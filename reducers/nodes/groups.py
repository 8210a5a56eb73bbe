"""Collapse each group of nodes into one, and add up the edges between them."""

import numpy as np

from graphs import Graph, InputError, Reduction
from graphs.kernels.louvain import partition
from graphs.reduction import Summary, leaders
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.wording import counted
from reducers.catalogue import Algorithm, Outcome
from reducers.nodes.grouping import by_attribute, exactly
from reducers.parameters import Parameter
from reducers.steps import Step, ordered

_DENSE = 2000  # groups, up to which a table of all their pairs is the quickest way to add up


def groups(graph: Graph, *, by: str | None, resolution: float, k: int | None, seed: int) -> Outcome:
    if by is not None and k is not None:
        raise InputError("by makes one group for each value, so it takes no k. Give only one.")
    names = None
    if by is not None:
        membership, names = by_attribute(graph, by)
    elif k is not None:
        membership = exactly(graph, k, seed)
    else:
        membership = partition(graph, seed, resolution)
    sizes = np.bincount(membership)
    order = np.argsort(-sizes, kind="stable")
    group, sizes = np.argsort(order)[membership], sizes[order]
    if names is None:
        first = leaders(group, graph.degrees).tolist()
        labels = [
            f"{graph.labels[u]} +{size - 1:,}" if size > 1 else graph.labels[u]
            for u, size in zip(first, sizes.tolist(), strict=True)
        ]
    else:
        labels = [names[each] for each in order]
    ends, strengths = _added_up(graph, group, len(sizes))
    inner, is_inner = np.zeros(len(sizes)), ends[:, 0] == ends[:, 1]
    inner[ends[is_inner, 0]] = strengths[is_inner]
    reduced = Graph(
        _distinct(labels),
        ends[~is_inner],
        strengths[~is_inner],
        "strength",
        name=graph.name,
        positions=None if graph.positions is None else _centres(graph.positions, group),
        attributes={"size": tuple(sizes.tolist()), "inner_strength": tuple(inner.tolist())},
        directed=graph.directed,
    )
    notes = (f"Each {graph.noun} counts 1.",) if graph.meaning in ("length", "time") else ()
    details = Summary(frozen(group), frozen(np.isin(np.arange(len(sizes)), ends[is_inner, 0])))
    return Outcome(reduced, notes, details=details)


def summed_values(graph: Graph) -> Floats:
    has_own = graph.meaning in ("strength", "probability") and graph.weights is not None
    return np.asarray(graph.weights) if has_own else frozen(np.ones(graph.m))


def _added_up(graph: Graph, group: Ints, count: int) -> tuple[Ints, Floats]:
    """The pairs of groups that have edges, a group with itself among them, and their sums."""
    keys = _keys(graph.edges, group.astype(np.int32), count, graph.directed)
    if count <= _DENSE:
        present = np.flatnonzero(np.bincount(keys))
        sums = np.bincount(keys, summed_values(graph))[present]
    else:
        present, place = np.unique(keys, return_inverse=True)
        sums = np.bincount(place, summed_values(graph))
    return np.column_stack(np.divmod(present, max(count, 1))), sums.astype(np.float64)


@kernel
def _keys(edges: Ints, group: Ints, count: int, directed: bool) -> Ints:
    keys = np.empty(len(edges), np.int64)
    for edge in range(len(edges)):
        a, b = group[edges[edge, 0]], group[edges[edge, 1]]
        keys[edge] = a * count + b if directed else min(a, b) * count + max(a, b)
    return keys


def _centres(positions: Floats, group: Ints) -> Floats:
    known = np.isfinite(positions).all(axis=1)
    counts = np.bincount(group, known)
    sums = [np.bincount(group, np.where(known, column, 0)) for column in positions.T]
    return np.column_stack(sums) / np.where(counts > 0, counts, np.nan)[:, None]


def _distinct(labels: list[str]) -> tuple[str, ...]:
    taken: dict[str, None] = {}
    for label in labels:
        while label in taken:
            label += "′"
        taken[label] = None
    return tuple(taken)


def _narrate(reduction: Reduction) -> list[Step]:
    """A group is drawn at its best-connected member."""
    graph, group = reduction.original, reduction.details_as(Summary).groups
    values, place = summed_values(graph), np.arange(graph.n)

    def edges_now() -> dict[tuple[int, int], float]:
        sums: dict[tuple[int, int], float] = {}
        for (u, v), value in zip(place[graph.edges].tolist(), values.tolist(), strict=True):
            sums |= {ordered(u, v): sums.get(ordered(u, v), 0) + value} if u != v else {}
        return sums

    before, left, by = edges_now(), graph.n, reduction.params["by"]
    how = f"by their {by}" if by else "chosen to have many ties inside and few between"
    steps = [
        Step(
            f"The {counted(graph.n, 'node')} fall into {counted(reduction.reduced.n, 'group')}, "
            f"{how}. Each group will become one node.",
            left,
            before,
        )
    ]
    for number, leader in enumerate(reduction.origins.tolist()):
        members, name = np.flatnonzero(group == number), reduction.reduced.labels[number]
        if len(members) == 1:
            continue
        steps.append(
            Step(
                f"The {len(members)} squares are one group, called “{name}”.",
                left,
                sides=(tuple(members.tolist()), ()),
            )
        )
        place[members], left = leader, left - len(members) + 1
        now = edges_now()
        inner = reduction.reduced.attributes["inner_strength"][number]
        put = {pair: value for pair, value in now.items() if before.get(pair) != value}
        steps.append(
            Step(
                f"They become one node, drawn at {graph.labels[leader]}. The ties among them, "
                f"{inner:g} in all, are hidden inside it, and their ties to any other node add up.",
                left,
                put,
                drop_nodes=tuple(members[members != leader].tolist()),
                node_text={leader: str(len(members))},
                edge_text={pair: f"{value:.4g}" for pair, value in put.items()},
                numbers="On nodes: members. On edges: summed strength.",
            )
        )
        before = now
    return steps


ENTRY = Algorithm(
    name="groups",
    title="Groups",
    gloss="one node for each group",
    family="nodes",
    summary="Makes one node of each community, or of each value of an attribute.",
    use="Use it to see how departments, parties or communities are tied to each other.",
    citation="Communities: Blondel, Guillaume, Lambiotte and Lefebvre. J. Stat. Mech., 2008.",
    parameters=(
        Parameter(
            "by",
            "text",
            None,
            "Group by",
            "The attribute whose values make the groups. Left out, they are the communities.",
            per_graph=True,
        ),
        Parameter(
            "resolution",
            "float",
            1.0,
            "Resolution",
            "A higher one finds smaller communities.",
            0.01,
            100,
        ),
        Parameter(
            "k",
            "int",
            None,
            "Number of groups, k",
            "Exactly this many communities, whatever the resolution.",
            low=1,
            per_graph=True,
        ),
    ),
    run=groups,
    values=("strength", "probability"),
    direction="arcs",
    objective="Nodes left",
    narrate=_narrate,
    exact_budget=False,
)
