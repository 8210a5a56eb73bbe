"""The records as a draft, for a format other than their own."""

from dataclasses import replace
from typing import Any

import numpy as np

from graphs.formats.listed.changes import Changes, changes_of, free_name
from graphs.formats.shared.draft import Draft, Drawing
from graphs.graph import Graph
from graphs.kernels.edge_lookup import edge_keys
from graphs.records import ListedEnds, Records
from graphs.runtime.arrays import Floats, Ints, Mask

_HELD_ELSEWHERE = ("id", "label", "x", "y", "pos", "original id")


def listed_draft(
    graph: Graph, records: Records, kept: Mask | None, drawing: Drawing | None
) -> Draft:
    directed = records.directed or graph.directed
    if directed and np.any(records.two_way):  # few formats mix the two kinds of edge
        records = _as_arcs(records)
    changes, first = changes_of(graph, records, kept), records.graph
    rows = np.flatnonzero(changes.edges & ~_zero_diagonal(changes))
    if not directed:
        rows = _without_mirrors(changes, rows)
    ends = (np.cumsum(changes.nodes) - 1)[np.concatenate((records.ends[rows], changes.new_ends))]

    wanted, blank = rows.tolist(), [None] * len(changes.new_ends)
    edges: dict[str, Any] = {
        name: [*map(column.__getitem__, wanted), *blank] for name, column in records.edges.items()
    }
    weights, value = None, changes.value_name
    if changes.weights is not None:
        weights = np.append(changes.weights[rows], changes.new_values)
        value = value or free_name(
            "weight" if graph.meaning == "strength" else graph.meaning, records
        )
        fresh = np.append(~np.isnan(changes.values[rows]), np.ones(len(blank), np.bool_))
        edges[value] = _with_values(edges.get(value), weights, fresh)
        weights = np.nan_to_num(weights, nan=1)
    if changes.status is not None:
        edges[changes.status_name] = [*changes.status[rows], *["new"] * len(blank)]

    nodes = np.flatnonzero(changes.nodes).tolist()
    attributes = {
        name: [column[node] for node in nodes]
        for name, column in {**first.attributes, **records.nodes}.items()
        if name.lower() not in _HELD_ELSEWHERE
    }
    positions = None if first.positions is None else first.positions[nodes]
    if drawing:
        drawing = drawing.of(np.argsort(records.nodes_of(graph)))
        positions = drawing.places
    labels, ids = ([each[node] for node in nodes] for each in (first.labels, records.ids))
    shape = Graph(
        tuple(labels), ends, weights, graph.meaning, positions=positions, directed=directed
    )
    return Draft(
        shape, ids, attributes, edges, records.about, value, changes.status_name, True, drawing
    )


def _as_arcs(records: Records) -> Records:
    """With each edge that has no direction listed once more, the other way round."""
    ends = records.ends
    again = np.flatnonzero(records.two_way & (ends[:, 0] != ends[:, 1]))
    rows = np.append(np.arange(len(ends)), again)

    def spread(array: Any) -> Any:
        return None if array is None else array[rows]

    return replace(
        records,
        listed=ListedEnds(np.concatenate((ends, ends[again, ::-1])), records.graph.edges),
        two_way=False,
        values=spread(records.values),
        is_edge=spread(records.is_edge),
        passed=spread(records.passed),
        edges={
            name: [*column, *map(column.__getitem__, again.tolist())]
            for name, column in records.edges.items()
        },
    )


def _zero_diagonal(changes: Changes) -> Mask:
    """A matrix that was melted into rows pairs each node with itself."""
    records = changes.records
    if records.values is None or records.graph.meaning == "time":
        return np.zeros(len(changes.edges), np.bool_)
    return (records.values == 0) & (records.ends[:, 0] == records.ends[:, 1])


def _without_mirrors(changes: Changes, rows: Ints) -> Ints:
    """An edge that is listed alike from both its ends, as in a symmetric matrix, is one edge."""
    records = changes.records
    if records.merge in ("sum", "count"):
        return rows
    keys = edge_keys(records.ends[rows], records.graph.n)
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1, append=-1))
    twice = starts[:-1][np.diff(starts) == 2]
    there, back = rows[order[twice]], rows[order[twice + 1]]
    alike = records.ends[there, 0] != records.ends[back, 0]
    if records.values is not None:
        alike &= records.values[there] == records.values[back]
    for column in records.edges.values():
        pairs = zip(there.tolist(), back.tolist(), strict=True)
        alike &= np.array([column[one] == column[other] for one, other in pairs], np.bool_)
    return rows[~np.isin(rows, back[alike])]


def _with_values(listed: list[Any] | None, weights: Floats, fresh: Mask) -> list[Any]:
    """The column of values, in which those that have not changed stay as they were listed."""
    if listed is None or (fresh.any() and any(isinstance(cell, str) for cell in listed)):
        return [None if np.isnan(value) else value for value in weights.tolist()]
    for row in np.flatnonzero(fresh).tolist():
        listed[row] = float(weights[row])
    return listed
