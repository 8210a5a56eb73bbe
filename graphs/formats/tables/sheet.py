"""A table that is about to be written."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from graphs.formats.shared.draft import Draft, as_cell, edge_headings


@dataclass(frozen=True)
class Sheet:
    header: Sequence[str] | None
    columns: list[pa.Array]
    # The rest describes a table that is the user's own, and whose cells are its text.
    is_own: bool = False
    separator: str | None = None
    comments: Sequence[str] = ()
    header_in_comment: bool = False

    def __len__(self) -> int:
        return len(self.columns[0])


def coded(codes: Any, texts: Sequence[str]) -> pa.Array:
    """A column that holds each distinct text once."""
    codes = np.ascontiguousarray(codes, np.int32)
    return pa.DictionaryArray.from_arrays(codes, pa.array(texts, pa.large_string()), safe=False)


def sheet_of(draft: Draft) -> Sheet:
    """A directed graph gets Gephi's Type column, which is how a table says so."""
    graph, header = draft.graph, edge_headings(draft)
    ids = pa.array(draft.ids, pa.large_string())
    columns = [coded(ends, ids) for ends in graph.edges.T]
    for column in draft.edges.values():
        kind = draft.type_of(column)
        if kind == "string":
            texts = [None if cell is None else as_cell(cell) for cell in column]
            columns.append(pa.array(texts, pa.large_string()))
        else:
            columns.append(_numbers(column))
    if graph.directed and "type" not in map(str.lower, header):
        header, columns = [*header, "type"], [*columns, coded(np.zeros(graph.m), ["Directed"])]
    return Sheet(header, columns)


def _numbers(column: Any) -> pa.Array:
    try:
        return pa.array(column)
    except (OverflowError, pa.ArrowException):  # past 64 bits, or of a type that Arrow lacks
        return pa.array([None if cell is None else str(cell) for cell in column], pa.large_string())
