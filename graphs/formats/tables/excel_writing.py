"""Writing workbooks, with XlsxWriter. Text is stored as text, so none of it is a formula."""

import datetime
import io
import math
from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

from graphs.attributes import node_records
from graphs.errors import InputError
from graphs.formats.shared.draft import TASK, Draft, as_cell
from graphs.formats.tables.sheet import sheet_of
from graphs.runtime.work import report_progress
from graphs.wording import quoted

MAX_ROWS = 1_048_575
_MAX_CELL_TEXT = 32_767
_DATE_FORMATS = {
    datetime.datetime: "yyyy-mm-dd hh:mm:ss",
    datetime.date: "yyyy-mm-dd",
    datetime.time: "hh:mm:ss",
    datetime.timedelta: "[h]:mm:ss",
}


def write(draft: Draft) -> Iterator[bytes]:
    """An Edges sheet and a Nodes sheet."""
    graph, sheet = draft.graph, sheet_of(draft)
    check_rows(max(graph.n, graph.m))
    edges = zip(*(column.to_pylist() for column in sheet.columns), strict=True)
    nodes = (
        [id, label, *map(record.get, draft.nodes), *(position or ())]
        for id, (label, record, position) in zip(
            draft.ids, node_records(graph, draft.nodes), strict=True
        )
    )
    about_nodes = ["id", "label", *draft.nodes, *("" if graph.positions is None else "xy")]
    yield from write_sheets({"Edges": [sheet.header or (), *edges], "Nodes": [about_nodes, *nodes]})


def check_rows(count: int) -> None:
    if count > MAX_ROWS:
        raise InputError(f"An Excel sheet holds {MAX_ROWS:,} rows, too few here. Write CSV.")


def write_sheets(sheets: Mapping[str, list[Sequence[Any]]]) -> Iterator[bytes]:
    import xlsxwriter

    file = io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True, "remove_timezone": True})
    dates = {kind: book.add_format({"num_format": text}) for kind, text in _DATE_FORMATS.items()}
    for name, rows in sheets.items():
        check_rows(len(rows) - 1)
        sheet = book.add_worksheet(name)
        sheet.freeze_panes(1, 0)
        for number, row in enumerate(rows):
            if number % 20_000 == 0:
                report_progress(number / len(rows), TASK)
            for column, cell in enumerate(row):
                if type(cell) in dates:
                    sheet.write_datetime(number, column, cell, dates[type(cell)])
                elif isinstance(cell, bool):
                    sheet.write_boolean(number, column, cell)
                elif _is_exact_number(cell):
                    sheet.write_number(number, column, cell)
                elif cell is not None and (text := as_cell(cell)):
                    _write_text(sheet, number, column, text)
    book.close()
    yield file.getvalue()


def _is_exact_number(cell: Any) -> bool:
    """Excel would round a long id."""
    if isinstance(cell, int):
        return abs(cell) < 10**15
    return isinstance(cell, Real) and math.isfinite(cell)


def _write_text(sheet: Any, row: int, column: int, text: str) -> None:
    if len(text) > _MAX_CELL_TEXT:
        raise InputError(f"The text {quoted(text)} is too long for an Excel cell. Write CSV.")
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy this into the file as markup; a trailing space is lost on reading.
        text += " "
    sheet.write_string(row, column, text)
