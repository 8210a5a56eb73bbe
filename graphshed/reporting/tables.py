"""A reduction's nodes and edges, as tables."""

from typing import Any

import numpy as np

from graphs import InputError, Reduction
from graphs.formats.writing import table_csv
from graphs.runtime.arrays import Array
from graphshed.drawing.building import node_facts
from graphshed.drawing.damage import cut_off, degree_lost
from graphshed.drawing.fates import fates_of
from graphshed.drawing.scene import Kind
from metrics.profile import Profiles

Columns = dict[str, Array]
_STATUS = ("kept", "dropped", "added", "changed")  # by Kind


def node_table(reduction: Reduction, profiles: Profiles) -> Columns:
    """The nodes, worst hit first: those cut off, and then by the degree lost beyond their share."""
    graph, present = reduction.original, profiles.nodes
    status, lost = np.full(graph.n, "removed", object), np.full(graph.n, -np.inf)
    status[present] = np.where(cut_off(reduction, profiles), "cut off", "connected")
    lost[present] = degree_lost(reduction, profiles)
    order = np.lexsort((-graph.degrees, -lost, status != "cut off"))
    columns = {"node": np.array(graph.labels, object), "status": status}
    if reduction.summary:
        columns["group"] = np.array(reduction.reduced.labels, object)[reduction.summary.groups]
        status[status == "removed"] = "grouped"
    for title, (before, after) in node_facts(graph.n, profiles).items():
        columns |= {f"{title} before": before, f"{title} after": after}
        columns[f"{title} change"] = after - before
    return {name: column[order] for name, column in columns.items()}


def edge_table(reduction: Reduction) -> Columns:
    """The original's edges in their order, and then any new ones."""
    if reduction.summary:  # its edges join groups, and so are none of the original's
        graph = reduction.reduced
        ends = np.array(graph.labels, object)[graph.edges]
        values = {} if graph.weights is None else {str(graph.meaning): graph.weights}
        return {"source": ends[:, 0], "target": ends[:, 1], **values}
    fates, labels = fates_of(reduction), np.array(reduction.original.labels, object)
    columns = {"source": labels[fates.ends[:, 0]], "target": labels[fates.ends[:, 1]]}
    if fates.value_name:
        columns[fates.value_name] = fates.before
        if (fates.kinds > Kind.DROPPED).any():
            columns[f"{fates.value_name} after"] = fates.after
    if reduction.ranking:
        columns["score"] = reduction.ranking.scores
    return columns | {"status": np.array(_STATUS, object)[fates.kinds]}


def as_csv(columns: Columns) -> bytes:
    def cells(column: Array) -> list[Any]:
        return ["" if cell != cell else cell for cell in column.tolist()]

    return table_csv(list(columns), zip(*map(cells, columns.values()), strict=True))


def changes_csv(reduction: Reduction, status: str | None = None) -> bytes:
    """The edges that were "kept", "dropped", "added" or "changed"; or else all of them."""
    columns = edge_table(reduction)
    rows = slice(None) if status is None else columns["status"] == status
    return as_csv({name: column[rows] for name, column in columns.items()})


def edge_scores_csv(reduction: Reduction) -> bytes:
    if reduction.ranking is None:
        raise InputError(
            f"{reduction.algorithm} does not score the edges. Choose one that ranks them."
        )
    return as_csv(edge_table(reduction))
