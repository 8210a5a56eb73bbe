"""To and from NetworkX."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from graphs.assemble import assemble, check_meaning, follows_direction, guess_meaning
from graphs.attributes import attribute_columns, node_records, point, usable_positions
from graphs.base import AnyGraph, BaseGraph, Meaning
from graphs.errors import InputError
from graphs.records import ListedEnds, Records, columns_of
from graphs.runtime.arrays import Floats

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(
    kind: type[AnyGraph], source: nx.Graph, weights: str, directed: bool | str
) -> AnyGraph:
    """Nodes become their text. "pos" gives positions; other plain attributes are kept."""
    check_meaning(weights)
    labels = [str(node) for node in source]
    if len(set(labels)) < len(labels):
        raise InputError("Two nodes have the same text, such as 1 and '1'. Relabel one of them.")
    index = {node: number for number, node in enumerate(source)}
    listed = list(source.edges(data="weight"))
    missing = sum(weight is None for _, _, weight in listed)
    notes: list[str] = []
    values = None
    if weights != "none" and (weights != "auto" or missing < len(listed)):
        values = np.array([_weight(*edge) for edge in listed], np.float64)
        if missing:
            notes.append(f"Edges without a weight, given the value 1: {missing:,}.")
        if weights == "auto":
            weights = _meaning(source, values, notes)
    records = [record for _, record in source.nodes(data=True)]
    ends = np.array([(index[u], index[v]) for u, v, _ in listed], np.int32).reshape(-1, 2)
    declared = source.is_directed()
    graph = assemble(
        kind,
        labels,
        ends,
        values,
        cast(Meaning, weights),
        directed=follows_direction(directed, declared, len(ends), notes),
        two_way=not declared,
        notes=notes,
        name=str(source.name),
        positions=usable_positions(np.array([point(record.get("pos")) for record in records])),
        attributes={k: v for k, v in attribute_columns(records).items() if k != "pos"},
    )
    edges = columns_of([record for _, _, record in source.edges(data=True)])
    value = "weight" if values is not None and "weight" in edges else None
    about = {str(key): item for key, item in source.graph.items() if key != "meaning"}
    own = Records(
        graph,
        graph.labels,
        ListedEnds(ends, graph.edges),
        values,
        value,
        declared,
        not declared,
        edges,
        columns_of(records),
        about,
        originals=list(source),
    )
    return graph.replace(records=own)


def _weight(u: Any, v: Any, weight: Any) -> float:
    try:
        number = 1.0 if weight is None else float(weight)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(
            f"The edge {u} – {v} has the weight {weight!r}, which is not a finite number. "
            'Correct it, or ignore the weights with weights="none".'
        )
    return number


def _meaning(source: nx.Graph, values: Floats, notes: list[str]) -> Meaning:
    if source.graph.get("meaning") in ("strength", "length", "probability", "time"):
        return source.graph["meaning"]
    meaning = guess_meaning(values)
    notes.append(f"The weights are read as {meaning} values, judging by the numbers.")
    return meaning


def original_ids(graph: BaseGraph, records: Records | None) -> list[Hashable]:
    """What the source calls each node. One that it lacks, such as a group, has its label."""
    ids: Sequence[Any] = graph.labels if records is None else records.ids
    if records is not None and records.originals is not None:
        ids = records.originals
    elif all(re.fullmatch(r"0|-?[1-9][0-9]{0,30}", id) for id in ids):
        ids = list(map(int, ids))
    if records is None:
        return list(ids)
    numbers = zip(records.nodes_of(graph).tolist(), graph.labels, strict=True)
    named = [label if number < 0 else ids[number] for number, label in numbers]
    if len(set(named)) < len(named):
        raise InputError("A new node's label is another node's id. Leave original_ids unset.")
    return named


def to_networkx(
    graph: BaseGraph, nodes: Sequence[Hashable], edge_attributes: Mapping[str, Sequence[Any]]
) -> nx.Graph:
    """Positions go under "pos", and the meaning of the values in `graph["meaning"]`."""
    import networkx as nx

    result = nx.DiGraph() if graph.directed else nx.Graph()
    result.graph.update({"name": graph.name} if graph.name else {})
    for node, (label, record, position) in zip(nodes, node_records(graph), strict=True):
        named = {} if str(node) == label else {"label": label}
        placed = {} if position is None else {"pos": position}
        result.add_nodes_from([(node, named | record | placed)])
    pairs = [(nodes[u], nodes[v]) for u, v in graph.edges.tolist()]
    # NetworkX would take any "weight" for the value, even one that was set aside in reading.
    columns = {"listed weight" if k == "weight" else k: v for k, v in edge_attributes.items()}
    if graph.weights is not None:
        result.graph["meaning"], columns["weight"] = graph.meaning, graph.weights.tolist()
    for edge, (u, v) in enumerate(pairs):
        record = {key: column[edge] for key, column in columns.items() if column[edge] is not None}
        result.add_edges_from([(u, v, record)])
    return result
