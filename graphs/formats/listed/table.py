"""A table with its own headings, column order, row order and cell text."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.attributes import as_text
from graphs.formats.listed.changes import Changes
from graphs.formats.shared.formulas import guarded
from graphs.formats.shared.numbers import is_date
from graphs.formats.tables.sheet import Sheet, coded
from graphs.formats.tables.table import ListedEdges, ListedMatrix, Table, is_total
from graphs.runtime.arrays import Ints

# SNAP's and KONECT's counts of nodes and edges, which a reduction makes false.
_COUNTS = re.compile(r"# Nodes: ?\d+\s+Edges:|%[\d\s]+$")


@dataclass(frozen=True)
class OwnSheet:
    sheet: Sheet
    table: Table
    rows: Ints  # of the table's body. Any further rows of the sheet are new
    columns: Sequence[int]  # of the table. Any further columns of the sheet are new


def own_sheet(changes: Changes) -> OwnSheet | None:
    """None if the records are no table, or are a matrix and have more to say than it can hold."""
    listed = changes.records.file
    if isinstance(listed, ListedEdges):
        return _edges(listed, changes)
    if isinstance(listed, ListedMatrix) and stays_a_matrix(changes):
        return _matrix(listed, changes)
    return None


def stays_a_matrix(changes: Changes) -> bool:
    return changes.status is None and not changes.adds_values


def _sheet(table: Table, header: list[str] | None, columns: list[pa.Array], whole: bool) -> Sheet:
    comments = [line for line in table.comments if whole or not _COUNTS.match(line)]
    return Sheet(header, columns, True, table.separator, comments, table.header_in_comment)


def _texts(cells: Any) -> pa.Array:
    return pa.array(cells, pa.large_string())


def _edges(listed: ListedEdges, changes: Changes) -> OwnSheet:
    table, records, new = listed.table, changes.records, changes.new_ends
    names = listed.cells or records.ids
    edges = np.flatnonzero(changes.edges)
    rows, places = edges, np.arange(len(edges))
    if listed.is_edge is not None:  # a row that gave no edge is nobody's to drop
        staying = ~listed.is_edge
        staying[listed.is_edge] = changes.edges
        rows = np.flatnonzero(staying)
        places = np.flatnonzero(listed.is_edge[rows])

    def column(own: Any, added: Any) -> pa.Array:
        """A text for each edge that stays and each that is new, and a blank for other rows."""
        cells = np.full(len(rows) + len(new), "", object)
        cells[places], cells[len(rows) :] = own, added
        return _texts(cells)

    ends = {listed.source: 0, listed.target: 1}

    def new_cells(at: int) -> list[str]:
        if listed.source == listed.target == at:
            return [f"{names[u]} (new) {names[v]}" for u, v in new]
        return [names[u] for u in new[:, ends[at]]] if at in ends else [""] * len(new)

    if len(table.body) == 0:
        both, names = np.concatenate((records.ends[edges], new)), _texts(list(map(guarded, names)))
        columns = [coded(both[:, ends[at]], names) for at in range(2)]
    else:
        body = table.body[rows]
        columns = [
            pa.concat_arrays([body.columns([at]), _texts(new_cells(at))])
            for at in range(table.width)
        ]
    header, added = table.header and list(table.headings), {}
    if changes.adds_values or (changes.value_name and changes.status is not None):
        samples = table.cells(listed.value) if listed.value is not None else []
        spell = _speller(samples if changes.replaces_values else [], table.separator)
        values = column(
            list(map(spell, changes.values[edges].tolist())),
            list(map(spell, changes.new_values.tolist())),
        )
        if changes.replaces_values and listed.value is not None:
            columns[listed.value] = pc.if_else(pc.equal(values, ""), columns[listed.value], values)
        else:
            added[changes.value_name] = values
    if changes.status is not None:
        added[changes.status_name] = column(changes.status[edges], "new")
    whole = bool(changes.edges.all()) and not len(new)
    sheet = _sheet(table, header and [*header, *added], [*columns, *added.values()], whole)
    return OwnSheet(sheet, table, rows, range(len(columns)))


def _speller(samples: list[str], separator: str | None) -> Any:
    """Writes a value as its neighbours in the column are written. NaN is blank."""
    dated = any(map(is_date, samples))
    commas = any(re.fullmatch(r"-?\d*,\d+", cell) for cell in samples) and separator != ","

    def spell(value: float) -> str:
        if np.isnan(value):
            return ""
        if dated:
            moment = datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=value)
            return str(moment).removesuffix(" 00:00:00")
        return as_text(value).replace(".", ",") if commas else as_text(value)

    return spell


def _matrix(listed: ListedMatrix, changes: Changes) -> OwnSheet:
    table = listed.table
    rows = np.flatnonzero(changes.nodes[listed.row_nodes])
    gone = {*np.array(listed.places)[~changes.nodes[listed.column_nodes]].tolist()}
    last = table.width - is_total(table.headings[-1])
    places = [at for at in range(last) if at not in gone]
    dropped = np.zeros((len(table.body), table.width), np.bool_)
    dropped[listed.rows, np.array(listed.places)[listed.columns]] = ~changes.edges
    gap, body = pa.scalar(listed.no_edge, pa.large_string()), table.body[rows]
    columns = [pc.if_else(dropped[rows, at], gap, body.columns([at])) for at in places]
    header = table.header and [table.headings[at] for at in places]
    return OwnSheet(_sheet(table, header, columns, True), table, rows, places)
