"""Reading workbooks, with calamine."""

import datetime
import io
import itertools
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from graphs.attributes import as_text
from graphs.errors import Advice, InputError
from graphs.formats.shared import limits
from graphs.formats.shared.grid import Grid, grid_of_rows
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import named_ends
from graphs.formats.tables.table import Table
from graphs.formats.tables.titles import find_table
from graphs.formats.tables.workbook_start import first_rows
from graphs.runtime.memo import recall
from graphs.wording import listed, quoted

_JUDGED_ROWS = 20
_EDGE_SHEET = re.compile(r"edge|link|connection|\bties\b", re.I)
# A cell that has only a style closes at once, and takes no room.
_FILLED_CELL = rb"""\br=["']([A-Za-z]{1,7})(\d{1,10})[^<>]*+(?<!/)>(?!\s*</(?:\w+:)?c>)"""
NODE_SHEET = re.compile(r"\s*(nodes?|vertices|node ?list)\s*", re.I)


@dataclass(frozen=True)
class Workbook:
    sheet: str  # the one that was read
    sheets: dict[str, list[list[Any]]]


def read_table(
    data: bytes, options: Options, remarks: Remarks, for_nodes: bool = False, sample: bool = False
) -> Table:
    """The chosen or likeliest sheet. A sheet called Nodes beside it becomes its node table."""
    if sample:  # a form asks again at each click
        sheets, is_cut = recall(("sheets", len(data), hash(data)), lambda: _first_rows(data))
    else:
        sheets, is_cut = _sheets(data), False
    starts = {name: _grid(rows, _JUDGED_ROWS) for name, rows in sheets.items()}
    starts = {name: grid for name, grid in starts.items() if len(grid)}
    if not starts:
        raise InputError("The workbook is empty. Choose one that lists edges.")
    remarks.record(sheets=tuple(starts))
    if options.nodes_from:
        node_sheet: str | None = _named(list(starts), options.nodes_from, "nodes_from")
    else:
        node_sheet = next((name for name in starts if NODE_SHEET.fullmatch(name)), None)
    name = node_sheet if for_nodes and node_sheet else _choose(starts, node_sheet, options, remarks)
    if options.nodes_from and name == node_sheet and not for_nodes:
        raise InputError(f"The sheet {quoted(name)} has the edges, so it is no node table.")
    if len(starts) > 1:
        remarks.chosen["sheet"] = name
    grid = _grid(sheets[name])
    table = find_table(grid, options, remarks, int(grid.widths.max()))
    table.format, table.sheets, table.is_cut = "Excel", tuple(starts), is_cut
    table.native = Workbook(name, {each: sheets[each] for each in starts})
    if node_sheet and node_sheet != name:
        is_bare = _grid(sheets[node_sheet], _JUDGED_ROWS).widths.max() == 1
        table.nodes = find_table(_grid(sheets[node_sheet]), Options(header=not is_bare), Remarks())
    return table


def _grid(rows: list[list[Any]], most: int | None = None) -> Grid:
    """With `most`, only that many of the filled rows."""
    if most is not None:
        rows = list(itertools.islice((row for row in rows if any(c != "" for c in row)), most))
    grid = grid_of_rows(list(map(cell_text, row)) for row in rows)
    # NodeXL has a row that groups the headings, above them.
    if len(grid) > 1 and grid.row(1)[0] in ("Vertex", "Vertex 1") and not grid.row(0)[0]:
        return grid[1:]
    return grid


def _first_rows(data: bytes) -> tuple[dict[str, list[list[Any]]], bool]:
    with _damage_reported():
        start, is_cut = first_rows(data)
    return _sheets(start), is_cut


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in calamine's Rust code is not an Exception.
        is_damage = isinstance(error, Exception) or type(error).__name__ == "PanicException"
        if isinstance(error, InputError) or not is_damage:
            raise
        raise InputError(
            "The workbook is damaged, ends early or has a password. Save it again, or as CSV."
        ) from None


def _sheets(data: bytes) -> dict[str, list[list[Any]]]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with _damage_reported():
        _check_extent(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = sorted(book.sheets_metadata, key=lambda s: s.visible != SheetVisibleEnum.Visible)
        cells = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in sheets
        }
    return {name: _without_margin(rows) for name, rows in cells.items()}


def _check_extent(data: bytes) -> None:
    """calamine allocates the whole rectangle, so one far cell could ask for any amount."""
    if not data.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for part in archive.namelist():
            if not part.endswith(".xml") or "worksheets/" not in part:
                continue
            cells = re.findall(_FILLED_CELL, archive.read(part))
            letters = max({c.upper() for c, _ in cells}, key=lambda c: (len(c), c), default=b"")
            width = sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))
            if width * max((int(row) for _, row in cells), default=0) > limits.MAX_SHEET_CELLS:
                raise InputError(
                    f"A sheet spans more than the limit of {limits.MAX_SHEET_CELLS:,} cells. "
                    "Delete stray cells far from the table, or save it as CSV."
                )


def _without_margin(rows: list[list[Any]]) -> list[list[Any]]:
    """The rows, less the empty columns on their left."""
    width = max(map(len, rows), default=0)
    margin = next((c for c in range(width) if any(row[c] != "" for row in rows)), 0)
    return [row[margin:] for row in rows] if margin else rows


def cell_text(cell: Any) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime.timedelta):
        cell = cell.total_seconds()
    return as_text(cell)


def _named(names: list[str], sheet: str | int, option: str) -> str:
    named = [name for name in names if name.lower() == str(sheet).lower()]
    named += [name for number, name in enumerate(names, 1) if str(number) == str(sheet)]
    if not named:
        raise InputError(
            f"The workbook has no filled sheet {quoted(sheet)}. Set {option} to one of "
            f"{listed(names)}."
        )
    return named[0]


def _choose(
    grids: dict[str, Grid], node_sheet: str | None, options: Options, remarks: Remarks
) -> str:
    names = list(grids)
    if options.sheet is not None:
        return _named(names, options.sheet, "sheet")

    def promise(name: str) -> tuple[bool, ...]:
        rows = grids[name].head(_JUDGED_ROWS)
        is_table = len(rows) > 1 and max(map(len, rows)) > 1
        headed = any(named_ends(row, plainly=True) for row in rows)
        is_for_nodes = name == node_sheet or NODE_SHEET.fullmatch(name)
        return headed, bool(_EDGE_SHEET.search(name)), is_table and not is_for_nodes

    best = max(names, key=promise)
    said = f"The workbook has the sheets {listed(names)}. The one read is {quoted(best)}."
    if rivals := [name for name in names if name != best and promise(name) == promise(best)]:
        ways = (Advice(f"read {quoted(name)}", {"sheet": name}) for name in rivals[:2])
        remarks.guess(said, {"sheet": best}, *ways)
    elif len(names) > 1:
        remarks.note(f"{said} The sheet option chooses another.")
    return best
