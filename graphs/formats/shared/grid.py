"""Ragged rows of text cells, held flat so that a hundred million of them fit in memory."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from graphs.formats.shared import limits
from graphs.runtime.arrays import Array, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import in_parallel, spans

BLANK, NOT_WHOLE = -1, -2


@dataclass(frozen=True)
class Grid:
    """Cell c is `text[offsets[c]:offsets[c + 1]]`; row r has the cells `begin[r]:end[r]`.

    Cells have no surrounding spaces, no row ends in an empty cell, and no row is empty.
    """

    text: Array
    offsets: Ints
    begin: Ints
    end: Ints
    lines: Ints
    unit: str = "line"

    def __len__(self) -> int:
        return len(self.begin)

    def __getitem__(self, rows: slice | Array) -> Grid:
        return replace(self, begin=self.begin[rows], end=self.end[rows], lines=self.lines[rows])

    @property
    def widths(self) -> Ints:
        return self.end - self.begin

    def place(self, row: int) -> str:
        """Where the user finds a row: "line 3"."""
        return f"{self.unit} {self.lines[row]}"

    def row(self, row: int) -> list[str]:
        bounds = self.offsets[self.begin[row] : int(self.end[row]) + 1].tolist()
        text, base = self.text[bounds[0] : bounds[-1]].tobytes(), bounds[0]
        return [
            text[bounds[cell] - base : bounds[cell + 1] - base].decode(errors="replace")
            for cell in range(len(bounds) - 1)
        ]

    def head(self, count: int) -> list[list[str]]:
        """The first rows, or fewer if they are very wide."""
        cells = np.cumsum(self[:count].widths)
        affordable = max(int(np.searchsorted(cells, 20_000)), 8)
        return [self.row(row) for row in range(min(len(cells), affordable))]

    def columns(self, columns: Sequence[int]) -> pa.Array:
        """These columns' cells as one Arrow array, row by row. Absent cells are empty."""
        wanted = np.array(columns, np.int64)
        offsets, text = _gather(self.text, self.offsets, self.begin, self.end, wanted)
        buffers = [None, pa.py_buffer(offsets), pa.py_buffer(text)]
        return pa.Array.from_buffers(pa.large_string(), len(offsets) - 1, buffers)

    def whole_numbers(self, columns: Sequence[int]) -> Ints:
        """These columns as numbers where spelt plainly (7, not 07), else BLANK or NOT_WHOLE."""
        wanted = np.array(columns, np.int64)
        numbers = np.empty((len(self), len(columns)), np.int32)

        def parse(span: tuple[int, int]) -> None:
            rows = slice(*span)
            _parse(self.text, self.offsets, self.begin[rows], self.end[rows], wanted, numbers[rows])

        list(in_parallel(parse, spans(len(self), 1 << 21), "Reading the nodes"))
        return numbers


def grid_of_rows(rows: Iterable[Sequence[str]]) -> Grid:
    """A grid of rows that are already split, numbered from 1."""
    cells: list[bytes] = []
    starts, lines = [0], []
    for line, row in enumerate(rows, 1):
        cells.extend(cell.strip().encode(errors="replace") for cell in row)
        while len(cells) > starts[-1] and not cells[-1]:
            cells.pop()
        if len(cells) > starts[-1]:
            starts.append(len(cells))
            lines.append(line)
    offsets = np.cumsum([0, *map(len, cells)]).astype(np.uint32)
    text = np.frombuffer(bytearray().join(cells), np.uint8)
    bounds = np.array(starts, np.uint32)
    return Grid(text, offsets, bounds[:-1], bounds[1:], np.array(lines, np.uint32), "row")


def grid_of_columns(columns: list[pa.Array]) -> Grid:
    height, width = len(columns[0]), len(columns)
    row_by_row = np.arange(height * width, dtype=np.uint32).reshape(width, height).T.ravel()
    cells = pa.concat_arrays(columns).take(row_by_row)
    limits.check_size(cells.buffers()[2].size, limits.MAX_FILE_BYTES, "The unpacked table")
    offsets = np.frombuffer(cells.buffers()[1], np.int64, len(cells) + 1).astype(np.uint32)
    starts = np.arange(height + 1, dtype=np.uint32) * np.uint32(width)
    lines = np.arange(1, height + 1, dtype=np.uint32)
    text = np.frombuffer(cells.buffers()[2], np.uint8)
    return Grid(text, offsets, starts[:-1], starts[1:], lines, "row")


@kernel
def _gather(text: Array, offsets: Ints, begin: Ints, end: Ints, wanted: Ints) -> tuple[Any, Any]:
    bounds = np.zeros(len(begin) * len(wanted) + 1, np.int64)
    for row in range(len(begin)):
        for k in range(len(wanted)):
            cell, at = begin[row] + wanted[k], row * len(wanted) + k
            size = np.int64(offsets[cell + 1] - offsets[cell]) if cell < end[row] else 0
            bounds[at + 1] = bounds[at] + size
    gathered = np.empty(bounds[-1], np.uint8)
    for row in range(len(begin)):
        for k in range(len(wanted)):
            cell, at = begin[row] + wanted[k], row * len(wanted) + k
            for step in range(bounds[at + 1] - bounds[at]):
                gathered[bounds[at] + step] = text[offsets[cell] + step]
    return bounds, gathered


@kernel
def _parse(text: Array, offsets: Ints, begin: Ints, end: Ints, wanted: Ints, numbers: Ints) -> None:
    for row in range(len(begin)):
        for k in range(len(wanted)):
            cell = begin[row] + wanted[k]
            if cell >= end[row] or offsets[cell] == offsets[cell + 1]:
                numbers[row, k] = BLANK
                continue
            start, stop = offsets[cell], offsets[cell + 1]
            plain = stop - start <= 9 and (text[start] != 48 or stop - start == 1)
            number = 0
            for at in range(start, stop):
                digit = np.int64(text[at]) - 48
                plain &= (digit >= 0) & (digit <= 9)
                number = number * 10 + int(digit)
            numbers[row, k] = number if plain else NOT_WHOLE
