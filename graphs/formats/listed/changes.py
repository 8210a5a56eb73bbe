"""What a graph has done to the records that it came from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from graphs.formats.shared.draft import STATUS
from graphs.graph import Graph
from graphs.records import Records
from graphs.runtime.arrays import Array, Floats, Ints, Mask


@dataclass(frozen=True)
class Changes:
    """The arrays of edges follow the listing. A self-loop stays for as long as its node does."""

    records: Records
    nodes: Mask  # those that stay
    edges: Mask
    status: Array | None  # of each edge, if the result is marked or anything is new or changed
    status_name: str
    weights: Floats | None  # each edge's value in the result, if that has values
    values: Floats  # to write over an edge's own; NaN where that stays
    value_name: str  # "" if there are no values
    replaces_values: bool  # or else they go in a column of their own
    new_ends: Ints
    new_values: Floats

    @property
    def adds_values(self) -> bool:
        return bool(self.value_name) and not self.replaces_values

    def cells(self, edge: int) -> dict[str, Any]:
        """What to write on a listed edge."""
        cells = {} if np.isnan(self.values[edge]) else {self.value_name: float(self.values[edge])}
        return cells if self.status is None else cells | {self.status_name: self.status[edge]}

    def new_edges(self) -> list[tuple[int, int, dict[str, Any]]]:
        return [
            (
                u,
                v,
                ({self.value_name: value} if self.value_name else {}) | {self.status_name: "new"},
            )
            for (u, v), value in zip(self.new_ends.tolist(), self.new_values.tolist(), strict=True)
        ]


def changes_of(graph: Graph, records: Records, kept: Mask | None) -> Changes:
    first, numbers = records.graph, records.nodes_of(graph)
    nodes = np.bincount(numbers, minlength=first.n) > 0
    edge_of, (u, v) = records.edges_of(graph), records.ends.T
    edges = (edge_of >= 0) | ((u == v) & nodes[u])
    edges &= True if records.in_use is None else records.in_use

    name, values, weights = "", np.full(len(edges), np.nan), None
    is_alike = graph.meaning == first.meaning
    replaces = is_alike and not records.derived
    if graph.weights is not None:
        weights = np.append(graph.weights, np.nan)[edge_of]
        is_same = np.zeros(len(edges), np.bool_)
        if is_alike:
            read = records.values_as_read(graph)
            weights, is_same = _shares(records, np.append(read, np.nan)[edge_of], weights)
        elif graph.meaning == "strength":
            weights /= _times_counted(graph, records, np.where(edges, edge_of, -1))
        if not (is_alike and records.derived and np.array_equal(graph.weights, read)):
            name = records.value or "weight" if replaces else free_name(graph.meaning, records)
            values = np.where(is_same & replaces, np.nan, weights)

    new = np.flatnonzero(graph.first_listings < 0)
    new_ends = numbers[graph.edges[new]]
    new_values = np.full(len(new), np.nan) if graph.weights is None else graph.weights[new]
    if records.directed and not graph.directed:  # or the file would make them one-way
        new_ends = np.column_stack((new_ends, new_ends[:, ::-1])).reshape(-1, 2)
        new_values = new_values.repeat(2)

    changed, status = ~np.isnan(values) & replaces, None
    if kept is not None or changed.any() or len(new):
        status = np.array(["kept", "changed"], object)[changed.view(np.int8)]
        if kept is not None:
            status[~np.append(kept, True)[edge_of]] = "dropped"
    return Changes(
        records,
        nodes,
        edges,
        status,
        free_name(STATUS, records),
        weights,
        values,
        name,
        replaces,
        new_ends,
        new_values,
    )


def _shares(records: Records, before: Floats, after: Floats) -> tuple[Floats, Mask]:
    """Each listing's part of its edge's value, and whether that is as it was read."""
    own = np.ones(len(after)) if records.values is None else records.values
    is_same = np.isnan(after) | (after == before)
    if records.merge in ("sum", "count") or (
        records.merge is None and records.graph.meaning == "strength"
    ):
        is_part = ~is_same & (own != before) & (before != 0)
        after = np.divide(own * after, before, out=after.copy(), where=is_part)
    return np.where(is_same, own, after), is_same


def _times_counted(graph: Graph, records: Records, edge_of: Ints) -> Ints:
    """How often each listing's edge would be added up, were the file read with strengths."""
    listings = np.bincount(edge_of + 1, minlength=graph.m + 1)
    forwards = np.bincount(edge_of + 1, np.less(*records.ends.T), graph.m + 1)
    is_mirrored = (listings == 2) & (forwards == 1) & (not graph.directed)
    return np.where(is_mirrored, 1, listings)[edge_of + 1]


def free_name(name: str, records: Records) -> str:
    """A name that none of the user's columns has."""
    taken = {each.lower() for each in records.edges}
    while name in taken:
        name = f"graphshed_{name}"
    return name
