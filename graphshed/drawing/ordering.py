"""The order of a matrix's rows and columns, which both sides share."""

from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.louvain import partition
from graphs.kernels.node_sums import node_sums
from graphs.kernels.ties import has_ties
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphshed.drawing.colouring import colouring
from graphshed.drawing.columns import as_numbers, as_text, node_columns
from graphshed.frontend.messages import MatrixGroup

_MOST_COMPARED = 1000  # nodes whose rows are compared with each other
_MOST_NUMBERS = 12  # a column with more distinct numbers is a scale, and makes no groups
_MOST_GROUPS = 200


class Ordering(NamedTuple):
    rows: Ints  # each node's row
    groups: list[MatrixGroup]


def ordering(graph: Graph, by: str) -> Ordering:
    """By a column, the file's own order, or else community from the largest down."""
    columns = node_columns(graph)
    if by == "file" and by not in columns:
        return Ordering(np.arange(graph.n), [])
    names = None
    if by in columns:
        values = columns[by].values()
        if columns[by].is_number and len(set(values)) > _MOST_NUMBERS:
            return Ordering(np.argsort(np.argsort(-as_numbers(values), kind="stable")), [])
        distinct = sorted(set(values), key=lambda v: (v is None, isinstance(v, str), v))
        numbers = {value: number for number, value in enumerate(distinct)}
        group = np.array([numbers[value] for value in values], np.int64)
        names = [as_text(value) or "no value" for value in distinct]
    else:
        community = partition(graph)
        group = np.argsort(np.argsort(-np.bincount(community), kind="stable"))[community]
    sizes, colours = np.bincount(group), colouring(graph, group, by)
    starts = np.cumsum(sizes) - sizes
    hubs = np.lexsort((-node_sums(graph, _signed_ties(graph)), group))[starts]
    groups = [
        MatrixGroup(
            start=int(starts[each]),
            size=int(sizes[each]),
            name=(names[each] if names else graph.labels[hubs[each]])[:40],
            others=0 if names else int(sizes[each]) - 1,
            colour=colours.colours[colours.index[hubs[each]]],
        )
        for each in np.argsort(-sizes, kind="stable")[:_MOST_GROUPS].tolist()
    ]
    return Ordering(np.argsort(np.lexsort((_likeness(graph), group))), groups)


def _signed_ties(graph: Graph) -> Floats:
    """Up to 1, for the strongest or the shortest."""
    if graph.weights is None or not has_ties(graph):
        return np.ones(graph.m)
    shares = graph.weights / np.abs(graph.weights).max()
    return 1 - 0.9 * np.abs(shares) if graph.meaning == "length" else shares


@remembered
def _likeness(graph: Graph) -> Ints:
    """Places that bring nodes with like rows together. In a large graph, hubs come first."""
    if not 2 < graph.n <= _MOST_COMPARED:
        return frozen(-graph.degrees)
    from scipy.cluster.hierarchy import leaves_list, linkage

    rows = np.zeros((graph.n, graph.n))
    rows[tuple(graph.edges.T)] = _signed_ties(graph)
    rows += rows.T
    np.fill_diagonal(rows, rows.max(axis=1))
    rows -= rows.mean(axis=1, keepdims=True)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True).clip(1e-300)
    apart = (1 - rows @ rows.T)[np.triu_indices(graph.n, 1)].clip(0)
    return frozen(np.argsort(leaves_list(linkage(apart, "average"))))
