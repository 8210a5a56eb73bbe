"""What a node's colour, size and label can be taken from: a measure, an attribute or the file."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.betweenness import node_betweenness
from graphs.kernels.node_sums import node_sums
from graphs.kernels.pagerank import pagerank
from graphs.kernels.ties import has_strengths
from graphs.runtime.arrays import Floats
from metrics.clustering import clustering

_OWN_NAMES = (("color", "colour", "fill", "fillcolor"), ("size",))


class Column(NamedTuple):
    title: str
    values: Callable[[], Sequence[Any]]  # None where a node has no value
    is_number: bool = True


def node_columns(graph: Graph) -> dict[str, Column]:
    """An attribute hides a measure of the same name."""

    def measure(title: str, of: Callable[[Graph], Any]) -> Column:
        return Column(title, lambda: of(graph).tolist())

    columns = {
        "degree": measure("Degree", lambda graph: graph.degrees),
        "strength": measure("Strength", _strengths),
        "pagerank": measure("PageRank", pagerank),
        "clustering": measure("Clustering", clustering),
        "betweenness": measure("Betweenness", node_betweenness),
    }
    if graph.n * graph.m > 2e8:  # it would be slow
        del columns["betweenness"]
    if not has_strengths(graph):
        del columns["strength"]
    for name, values in graph.attributes.items():
        is_number = not isinstance(next((v for v in values if v is not None), ""), str)
        columns[name] = Column(name, partial(tuple, values), is_number)
    return columns


def _strengths(graph: Graph) -> Floats:
    return node_sums(graph, np.abs(np.asarray(graph.weights)))


def own_looks(graph: Graph) -> list[Callable[[], list[Any]] | None]:
    """The colours and the sizes that the graph's file gives its nodes, if it does."""
    records = graph.records
    listed = {name.lower(): cells for name, cells in records.nodes.items()} if records else {}

    def spread(cells: Sequence[Any]) -> list[Any]:
        assert records is not None
        return [None if row < 0 else cells[row] for row in records.nodes_of(graph).tolist()]

    def mixed() -> list[Any]:  # as Gephi writes GraphML
        channels = np.nan_to_num([as_numbers(spread(listed[each])) for each in "rgb"], nan=150)
        return ["#" + bytes(row).hex() for row in channels.T.clip(0, 255).astype(int).tolist()]

    looks: list[Callable[[], list[Any]] | None] = [
        next((partial(spread, listed[name]) for name in names if name in listed), None)
        for names in _OWN_NAMES
    ]
    return [mixed if listed.keys() >= set("rgb") else looks[0], looks[1]]


def as_numbers(values: Sequence[Any]) -> Floats:
    """NaN for whatever is no finite number."""
    import pandas as pd

    numbers = pd.to_numeric(pd.Series(values, dtype=object), errors="coerce").to_numpy(np.float64)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def node_sizes(graph: Graph, by: str) -> Floats:
    """From 0 to 1, with the area following the value."""
    columns, own = node_columns(graph), own_looks(graph)[1]
    if by in columns or (by == "file" and own):
        values = as_numbers(columns[by].values() if by in columns or not own else own())
        values = np.nan_to_num(values - min(np.nanmin(values, initial=0), 0))
        values = values / (values.max(initial=0) or 1)
        return values if by not in columns else np.sqrt(values)  # a file's sizes are widths
    sizes = np.sqrt(graph.degrees / graph.degrees.max(initial=12))
    is_flat = graph.n > 0 and np.ptp(sizes) < 0.1
    if is_flat and not by and has_strengths(graph):
        return 0.6 * _strengths(graph) / _strengths(graph).max()
    return np.full(graph.n, 0.35) if by or is_flat else sizes


def node_names(graph: Graph, by: str) -> Sequence[str]:
    if by not in (columns := node_columns(graph)):
        return graph.labels
    return [as_text(value) for value in columns[by].values()]


def as_text(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return f"{value:.0f}" if value % 1 == 0 and abs(value) < 1e15 else f"{value:.4g}"
