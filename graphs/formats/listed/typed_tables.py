"""A user's table as a workbook or as Parquet, with the types that its cells had or suggest."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from graphs.formats.listed.changes import Changes
from graphs.formats.listed.table import OwnSheet
from graphs.formats.shared.formulas import unguarded
from graphs.formats.tables.excel import NODE_SHEET, Workbook, cell_text
from graphs.formats.tables.excel_writing import check_rows
from graphs.formats.tables.typed_cells import typed


def _cells(column: pa.Array, own: OwnSheet) -> list[Any]:
    """Numbers if the whole column is, and otherwise text."""
    texts = column.to_pylist()
    texts = texts if own.table.separator is None else list(map(unguarded, texts))
    return [
        text or None if value is None else value
        for text, value in zip(texts, typed(texts, own.table.separator), strict=True)
    ]


def workbook(own: OwnSheet, changes: Changes) -> dict[str, list[Sequence[Any]]]:
    """The rows of each sheet. A workbook's other sheets and title rows come back too."""
    sheet, table, book = own.sheet, own.table, own.table.native
    check_rows(len(sheet))
    columns = [_cells(column, own) for column in sheet.columns]
    rows = [list(row) for row in zip(*columns, strict=True)]
    header: list[Sequence[Any]] = [sheet.header] if sheet.header else []
    if not isinstance(book, Workbook):
        return {"Edges": [*header, *rows]}
    lines, old = table.body.lines - 1, book.sheets[book.sheet]
    texts = [column.to_pylist() for column in sheet.columns]
    for number, line in enumerate(lines[own.rows].tolist()):
        for place, at in enumerate(own.columns):
            if at < len(old[line]) and cell_text(old[line][at]).strip() == texts[place][number]:
                rows[number][place] = old[line][at]
    above = [row for row in old[: lines[0]] if any(cell != "" for cell in row)][
        : -len(header) or None
    ]
    ids = changes.records.ids
    gone = {ids[node] for node in np.flatnonzero(~changes.nodes).tolist()}
    sheets: dict[str, list[Sequence[Any]]] = {
        name: [
            row for row in other if not (NODE_SHEET.fullmatch(name) and cell_text(row[0]) in gone)
        ]
        for name, other in book.sheets.items()
    }
    return sheets | {book.sheet: [*above, *header, *rows]}


def arrow_table(own: OwnSheet) -> pa.Table:
    sheet, old = own.sheet, own.table.native
    names: list[str] = []  # Parquet's must differ, or readers take one column for all
    for number, heading in enumerate(sheet.header or [None] * len(sheet.columns), 1):
        name = str(number) if heading is None else heading
        names.append(f"{name} ({number})" if name in names else name)
    columns = {name: _arrow(column, own) for name, column in zip(names, sheet.columns, strict=True)}
    if not isinstance(old, pa.Table):
        return pa.table(columns)
    new = len(sheet) - len(own.rows)
    table = old.take(pa.array([*own.rows.tolist(), *[None] * new], pa.int64()))
    was = {
        name: own.table.body[own.rows].columns([at])
        for name, at in zip(names, own.columns, strict=False)
    }
    for name, text in zip(names, sheet.columns, strict=True):
        place = next((at for at, each in enumerate(old.column_names) if each.strip() == name), None)
        if place is None:
            table = table.append_column(name, columns[name])
        elif not text[: len(own.rows)].equals(was[name]) or any(text[len(own.rows) :].to_pylist()):
            table = table.set_column(
                place, old.column_names[place], _like(text, old.field(place), columns[name])
            )
    return table


def _arrow(column: pa.Array, own: OwnSheet) -> pa.Array:
    cells = _cells(column, own)
    if any(isinstance(cell, str) for cell in cells):
        return column.cast(pa.large_string())
    whole = all(text.lstrip("-").isdecimal() or not text for text in column.to_pylist())
    return pa.array(cells, pa.float64()).cast(pa.int64() if whole else pa.float64())


def _like(text: pa.Array, field: pa.Field, otherwise: pa.Array) -> pa.Array:
    """In the column's old type, if the new cells fit it."""
    try:
        return pa.array([cell or None for cell in text.to_pylist()], pa.string()).cast(field.type)
    except pa.ArrowException:
        return otherwise
