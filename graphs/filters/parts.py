"""The part of a graph that passes some conditions, lies around a node, or is a core."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from numbers import Integral

import numpy as np

from graphs import columns
from graphs.base import AnyGraph, BaseGraph
from graphs.columns import Column
from graphs.errors import Doubt, InputError
from graphs.filters.conditions import Condition, near_names
from graphs.kernels.cores import core_numbers
from graphs.kernels.direction import undirected
from graphs.records import Records
from graphs.runtime.arrays import Ints, Mask
from graphs.wording import counted, in_a_list, listed, quoted

WEIGHT, LABEL = "weight", "label"

Columns = Mapping[str, Callable[[], Column]]


class FilterNote(str):
    """A note that says which part of a graph this is."""


def edge_columns(graph: BaseGraph, records: Records | None) -> Columns:
    """What conditions on edges can name. Each has a value for every listed edge.

    The exception is WEIGHT where `has_listed_values` is false, which has one for every edge.
    """
    named: dict[str, Callable[[], Column]] = {}
    if graph.weights is not None:
        named[WEIGHT] = lambda: _weights(graph, records)
    if records is not None:
        named |= {n: partial(records.column, n) for n in records.edges if n not in named}
    return named


def node_columns(graph: BaseGraph) -> Columns:
    cells = {**graph.attributes, LABEL: graph.attributes.get(LABEL, graph.labels)}
    return {name: partial(columns.of_cells, name, values) for name, values in cells.items()}


def has_listed_values(graph: BaseGraph, records: Records | None) -> bool:
    """Whether the graph's values are its file's, and were not worked out in reading or since."""
    return records is not None and records.values is not None and _is_as_read(graph, records)


def _weights(graph: BaseGraph, records: Records | None) -> Column:
    is_time = graph.meaning == "time"
    if records is None or not has_listed_values(graph, records):
        return columns.of_numbers(np.asarray(graph.weights), is_time)
    if is_time and records.value and (written := records.column(records.value)).kind == "date":
        return written  # which may be from before 1979
    return columns.of_numbers(np.asarray(records.values), is_time)


def _is_as_read(graph: BaseGraph, records: Records) -> bool:
    first = records.graph
    if (graph.meaning, graph.directed) != (first.meaning, first.directed):
        return False
    if graph.weights is None or graph.fingerprint == first.fingerprint:
        return True
    return np.array_equal(graph.weights, records.values_as_read(graph))


def with_edges_where(
    graph: AnyGraph, records: Records | None, conditions: Sequence[Condition]
) -> tuple[AnyGraph, Records | None]:
    """Every node stays. The listed edges are tested, and those that pass are merged afresh."""
    named, is_listed = edge_columns(graph, records), has_listed_values(graph, records)
    is_of_edge = WEIGHT in named and graph.weights is not None and not is_listed
    of_edges = [each for each in conditions if each.name == WEIGHT and is_of_edge]
    of_rows = [each for each in conditions if each not in of_edges]
    part = graph
    if of_rows:
        passing = _passing(of_rows, named, "edges")
        assert records is not None  # or there would have been no such name
        part, records = _with_rows(graph, records, passing)
    if of_edges:  # such as counts, which the rows that passed have just given
        weights = columns.of_numbers(np.asarray(part.weights), part.meaning == "time")
        whole = named[WEIGHT]()  # in which a value must be known
        tested = replace(whole, values=np.concatenate((weights.values, whole.values)))
        part = part.with_edges(_passing(of_edges, {WEIGHT: lambda: tested}, "edges")[: part.m])
    alone = int(np.count_nonzero((part.degrees == 0) & (graph.degrees > 0)))
    said = (
        f"Only the {graph.noun}s with {_told(conditions)} are kept: {part.m:,} of {graph.m:,}, "
        f"which leaves {counted(alone, 'node') if alone else 'no node'} alone."
    )
    return _noted(part, graph, said), records


def _with_rows(graph: AnyGraph, before: Records, passing: Mask) -> tuple[AnyGraph, Records]:
    records = before.with_rows(passing)
    merged = records.graph
    if (graph.fingerprint, graph.labels) == (before.graph.fingerprint, before.graph.labels):
        return graph.replace(edges=merged.edges, weights=merged.weights), records
    edges = records.edges_as_read(graph)
    part = graph.with_edges(edges >= 0)
    if merged.weights is not None and _is_as_read(graph, before):
        part = part.replace(weights=merged.weights[edges[edges >= 0]])
    return part, records


def with_nodes_where(graph: AnyGraph, conditions: Sequence[Condition]) -> AnyGraph:
    passing = _passing(conditions, node_columns(graph), "nodes")
    return _among(graph, passing, f"Only the nodes with {_told(conditions)} are kept")


def neighbourhood(graph: AnyGraph, label: str, hops: int) -> AnyGraph:
    _check_count("hops", hops)
    if (centre := graph.index.get(str(label))) is None:
        near = listed(near_names(str(label), graph.labels))
        is_part = any(isinstance(note, FilterNote) for note in graph.notes)
        lacking = "The other filters leave no node" if is_part else "There is no node"
        raise InputError(f"{lacking} {quoted(label)}. The nearest names are {near or 'none'}.")
    said = f"Only the nodes within {counted(hops, 'hop')} of {quoted(label)} are kept"
    return _among(graph, _within(graph, centre, hops), said)


def _within(graph: BaseGraph, centre: int, hops: int) -> Ints:
    from scipy.sparse.csgraph import dijkstra

    limit = min(hops, graph.n)
    away = dijkstra(undirected(graph).matrix(), indices=centre, unweighted=True, limit=limit)
    return np.flatnonzero(np.isfinite(away))


def core(graph: AnyGraph, k: int) -> AnyGraph:
    _check_count("k", k)
    said = f"Only the {k:,}-core is kept, where each node has at least {counted(k, 'neighbour')}"
    return _among(graph, core_numbers(undirected(graph)) >= k, said)


def _check_count(name: str, count: int) -> None:
    if isinstance(count, bool) or not isinstance(count, Integral) or count < 1:
        raise InputError(f"{name} must be a whole number of at least 1, not {quoted(count)}.")


def _among(graph: AnyGraph, nodes: Mask | Ints, said: str) -> AnyGraph:
    part = graph.with_nodes(nodes)
    all_nodes, all_edges = counted(graph.n, "node"), counted(graph.m, graph.noun)
    return _noted(part, graph, f"{said}: {part.n:,} of {all_nodes}, and {part.m:,} of {all_edges}.")


def _noted(part: AnyGraph, whole: BaseGraph, said: str) -> AnyGraph:
    notes = [*whole.notes, FilterNote(said)]
    if whole.m and not part.m:
        notes.append(Doubt(f"The filter leaves no {whole.noun}. Loosen it, or leave it out."))
    return part.replace(notes=notes)


def _passing(conditions: Sequence[Condition], named: Columns, things: str) -> Mask:
    for condition in conditions:
        if condition.name not in named:
            near = near_names(condition.name, list(named))
            others = f"The nearest names are {listed(near)}." if near else "They have none at all."
            raise InputError(f"The {things} have no attribute {quoted(condition.name)}. {others}")
    return np.logical_and.reduce([each.test(named[each.name]()) for each in conditions])


def _told(conditions: Sequence[Condition]) -> str:
    return in_a_list([str(each) for each in conditions])
