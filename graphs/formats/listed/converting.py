"""The records as a draft, for a format other than their own."""

from typing import Any

import numpy as np

from graphs.formats.listed.changes import Changes
from graphs.formats.shared.draft import Draft
from graphs.graph import Graph

_RENAMED = {"source": "source_", "target": "target_"}
_HELD_ELSEWHERE = ("id", "label", "x", "y", "pos", "original id")


def listed_draft(graph: Graph, changes: Changes) -> Draft:
    records, first = changes.records, changes.records.graph
    rows, nodes = np.flatnonzero(changes.edges), np.flatnonzero(changes.nodes)
    directed, ends = records.directed or graph.directed, records.ends[rows]
    if directed:  # few formats mix the two kinds, so an edge with no direction is two arcs
        again = np.broadcast_to(records.two_way, len(records.ends))[rows] & (
            ends[:, 0] != ends[:, 1]
        )
        rows, ends = np.append(rows, rows[again]), np.concatenate((ends, ends[again, ::-1]))
    ends = (np.cumsum(changes.nodes) - 1)[np.concatenate((ends, changes.new_ends))]

    wanted, blank = rows.tolist(), [None] * len(changes.new_ends)
    edges: dict[str, Any] = {
        _RENAMED.get(name, name): [*map(column.__getitem__, wanted), *blank]
        for name, column in records.edges.items()
    }
    weights = None
    if changes.value_name:
        own = records.values if changes.replaces_values and records.values is not None else np.nan
        weights = np.append(
            np.where(np.isnan(changes.values), own, changes.values)[rows], changes.new_values
        )
        fresh = np.append(~np.isnan(changes.values[rows]), np.ones(len(blank), np.bool_))
        listed = edges.get(changes.value_name)
        if listed is None or (fresh.any() and any(isinstance(cell, str) for cell in listed)):
            listed = [None if np.isnan(value) else value for value in weights.tolist()]
        for row in np.flatnonzero(fresh).tolist():
            listed[row] = float(weights[row])
        edges[changes.value_name], weights = listed, np.nan_to_num(weights, nan=1)
    if changes.status is not None:
        edges[changes.status_name] = [*changes.status[rows], *["new"] * len(blank)]

    chosen, columns = nodes.tolist(), {**first.attributes, **records.nodes}
    attributes = {
        name: [column[node] for node in chosen]
        for name, column in columns.items()
        if name.lower() not in _HELD_ELSEWHERE
    }
    positions = None if first.positions is None else first.positions[nodes]
    labels, ids = ([each[node] for node in chosen] for each in (first.labels, records.ids))
    shape = Graph(
        tuple(labels), ends, weights, graph.meaning, positions=positions, directed=directed
    )
    return Draft(
        shape,
        ids,
        attributes,
        edges,
        records.about,
        changes.value_name,
        changes.status_name,
        as_listed=True,
    )
