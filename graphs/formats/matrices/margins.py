"""The names down the side of a matrix and across its top."""

import re
from dataclasses import dataclass

import numpy as np

from graphs.errors import Advice, InputError
from graphs.formats.shared.numbers import (
    MISSING,
    as_entry,
    is_date,
    is_tick,
    share_measured,
    share_of_fractions,
)
from graphs.formats.shared.options import Column, Remarks
from graphs.formats.tables.table import Table, is_counter, is_total
from graphs.runtime.arrays import Floats
from graphs.wording import quoted

AS_EDGES = Advice("read it as a list of edges", {"layout": "edges"})


@dataclass(frozen=True)
class Margins:
    """What each column of a matrix holds."""

    values: list[int]
    ids: int | None = None  # the rows' names, as the header would spell them
    names: int | None = None  # names to show, where the ids are numbers
    groups: tuple[int, ...] = ()  # any other columns of words

    @property
    def label(self) -> int | None:
        return self.ids if self.names is None else self.names


def find_margins(table: Table, source: Column = None) -> Margins:
    """`source` is the column of names, if the user has said."""
    worded, label = _worded_columns(table), table.find(source, "source")
    first = 0 if 0 in worded or has_row_names(table) else None
    if label is None:
        label = max(worded, key=lambda at: _merit(table, at), default=first)
        if first is not None and first not in worded and not _merit(table, label or 0)[1]:
            label = first  # the words repeat, so they are groups
    others = {first, label, *worded, table.width - 1 if is_total(table.headings[-1]) else None}
    values = [at for at in range(table.width) if at not in others]
    groups = tuple(at for at in worded if at != label)
    if label and first == 0 and 0 not in worded and _merit(table, 0) > _merit(table, label):
        return Margins(values, 0, label, groups)
    return Margins(values, label, None, groups)


def _worded_columns(table: Table) -> list[int]:
    """Those that are mostly words. If most columns are, the words are marks or mistakes."""
    worded = []
    for at in range(table.width):
        if 5 <= at < table.width - 5 and not table.sample[0][at][:1].isalpha():
            continue
        filled = [cell for cell in table.cells(at) if cell]
        texts = [cell for cell in filled if as_entry(cell) is None]
        if 2 * len(texts) > max(len(filled), at >= 5) and not all(map(is_tick, texts)):
            worded.append(at)
    # A lone word among gaps is a mistake too, unless it heads a group on the left.
    worded = [
        at for at in worded if table.group_headings or sum(map(bool, table.cells(at))) > 1 or not at
    ]
    return worded if 2 * len(worded) <= table.width else [at for at in worded if at == 0]


def _merit(table: Table, column: int) -> tuple[int, bool]:
    """As the rows' names: how many the header shares, and whether they all differ."""
    cells = table.cells(column)
    shared = set(_folded(cells)) & set(_folded(table.headings)) - {""}
    return len(shared), all(cells) and len(set(cells)) == len(cells)


def has_same_names(table: Table, column: int = 0) -> bool:
    """Whether most of the rows have the names of most of the columns."""
    if len(table.body) > 2 * table.width:
        return False
    cells = [cell for row in table.sample[:10] for cell in row[column + 1 :][:30] or row[:30]]
    if share_measured(cells) < 0.5 and len({c for c in cells if not is_tick(c)} - MISSING) > 1:
        return False
    rows = set(_folded(table.body.columns([column]).to_pylist()))
    headings = [name for at, name in enumerate(table.headings) if at != column]
    shared = rows & set(_folded(headings)) - {""}
    if is_counter(table.headings) and len(table.body) == table.width:
        return False  # pandas numbered every column, so the first holds values too
    return 2 * len(shared) > max(len(table.body), 0 if table.is_cut else table.width - 1)


def has_row_names(table: Table) -> bool:
    first = table.cells(0)
    if table.header and (not table.headings[0] or has_same_names(table)):
        return True
    if table.header and is_made_up(table.headings):
        return False
    if is_counter(first) and len(first) > 2 and table.width > 3:
        # Distances along a line count up too, but do so along the first row as well.
        is_square = len(table.body) == table.width
        return not is_square or (len(first) > 4 and not is_counter(table.sample[0]))
    return 2 * sum(as_entry(cell) is None for cell in first) > len(first)


def is_made_up(names: list[str]) -> bool:
    """The names that R and pandas give where there are none: 0, 1, 2 or V1, V2, V3."""
    return is_counter([re.sub(r"^[VXvx](?=\d)", "", name) for name in names])


def node_names(
    rows: list[str] | None, columns: list[str] | None, values: Floats, remarks: Remarks
) -> tuple[list[str], list[str]]:
    """The node of each row and of each column."""
    height, width = values.shape
    if height == width or (rows and not columns and _is_lower_half(values)):
        rows = rows or columns or [str(number) for number in range(1, height + 1)]
        columns = columns or rows[:width]
        if shared := _one_set(rows, columns, values):
            rows = columns = shared
    elif rows and columns and is_counter(rows) and is_counter(columns):
        rows, columns = [f"row {name}" for name in rows], [f"column {n}" for n in columns]
    rows = rows or [f"row {number}" for number in range(1, height + 1)]
    columns = columns or [f"column {number}" for number in range(1, width + 1)]
    _check_names(rows, "row")
    _check_names(columns, "column")
    if share_of_fractions(rows[:200]) > 0.5 < share_of_fractions(columns[:200]) and not is_date(
        rows[0]
    ):
        remarks.doubt(
            "The matrix's first row and column are read as names, though they are fractions."
        )
    if not set(rows) & set(columns):
        remarks.note(
            "The matrix's rows and columns are different nodes, so the graph is bipartite."
        )
    elif set(rows) != set(columns):
        remarks.doubt("Some nodes of the matrix have a row but no column, or the reverse.")
    return rows, columns


def _is_lower_half(values: Floats) -> bool:
    """A triangle loses its last column, if that is blank."""
    height, width = values.shape
    return height > width and bool(np.isnan(values[np.triu_indices(width, 1)]).all())


def _one_set(rows: list[str], columns: list[str], values: Floats) -> list[str] | None:
    """The names, if the two sides are the same nodes under different spellings."""
    if len(rows) != len(columns):
        return None
    # R spells the column for "1" as "X1", and the one for "New York" as "New.York".
    if [_as_r_name(name) for name in rows] == columns or _folded(rows) == _folded(columns):
        return rows
    if is_made_up(rows) or is_made_up(columns):
        return rows if is_made_up(columns) else columns
    mirrored = len(rows) > 3 and np.allclose(values, values.T, equal_nan=True)
    return rows if mirrored and not set(rows) & set(columns) else None


def _folded(names: list[str]) -> list[str]:
    return [name.lower() for name in names]


def _as_r_name(name: str) -> str:
    dotted = "".join(letter if letter.isalnum() or letter == "_" else "." for letter in name)
    return "X" + dotted if name[:1].isdigit() else dotted


def _check_names(names: list[str], kind: str) -> None:
    seen = set()
    for number, name in enumerate(names, 1):
        if not name or name in seen:
            fault = f"repeats the name {quoted(name)}" if name else "has no name"
            raise InputError(
                f"The matrix's {kind} {number} {fault}. Correct it.", advice=[AS_EDGES]
            )
        seen.add(name)
