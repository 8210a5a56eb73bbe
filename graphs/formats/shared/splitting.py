"""Split delimited text into a grid.

PyArrow's reader takes neither runs of spaces, comments nor ragged rows, and cannot say on which
line a cell was.
"""

from collections.abc import Iterator

import numpy as np

from graphs.errors import InputError
from graphs.formats.shared.grid import Grid
from graphs.runtime.arrays import Array, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.work import report_progress

_TAB, _LF, _CR, _SPACE, _HASH, _PERCENT, _BACKSLASH = b"\t\n\r #%\\"
_UNIT_SEPARATOR = "\x1f"
_NO_QUOTE = 256
_LITERAL, _UNCLOSED = -1, -2
# The places in the kernel's running totals.
_AT, _WRITTEN, _CELLS, _ROWS, _LINE, _COMMENTS = range(6)
_PIECE = 1 << 25


def split(
    data: bytes, separator: str = " ", quote: str = "", hashtags: bool = False
) -> tuple[Grid, int]:
    """The grid, and how many comment lines came after its first row.

    The separator " " means any run of spaces and tabs. A line that starts with # or % is a
    comment; with `hashtags`, only if a space follows the sign.
    """
    if len(separator.encode()) > 1:
        data, separator = data.replace(separator.encode(), b"\x1f"), _UNIT_SEPARATOR
    source = np.frombuffer(data, np.uint8)
    cells, rows = _upper_bounds(source, ord(separator))
    text, offsets = np.empty(len(source), np.uint8), np.zeros(cells + 1, np.uint32)
    starts, lines = np.zeros(rows + 1, np.uint32), np.empty(rows, np.uint32)
    totals = np.zeros(6, np.int64)
    syntax = ord(separator), ord(quote) if quote else _NO_QUOTE, hashtags
    while totals[_AT] < len(source):
        if len(source) > _PIECE:
            report_progress(totals[_AT] / len(source), "Reading the file")
        if not _split_lines(source, *syntax, text, offsets, starts, lines, totals):
            raise InputError(
                f"A quote opens on line {totals[_LINE]} and never closes. The file may end "
                "early; otherwise close or remove the quote."
            )
    rows = int(totals[_ROWS])
    grid = Grid(text, offsets, starts[:rows], starts[1 : rows + 1], lines[:rows])
    return grid, int(totals[_COMMENTS])


def numbered_lines(data: bytes) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, trimmed, for formats that are parsed in Python."""
    lines = data.splitlines()
    for line, raw in enumerate(lines, 1):
        if line % 50_000 == 0:
            report_progress(line / len(lines), "Reading the file")
        if text := raw.decode().strip():
            yield line, text


@kernel
def _upper_bounds(data: Array, separator: int) -> tuple[int, int]:
    gaps = line_ends = 0
    for at in range(len(data)):
        gaps += (data[at] <= _SPACE) | (data[at] == separator)
        line_ends += (data[at] == _LF) | (data[at] == _CR)
    return gaps + 2, line_ends + 1


@kernel
def _split_lines(
    data: Array,
    separator: int,
    quote: int,
    hashtags: bool,
    text: Array,
    offsets: Ints,
    starts: Ints,
    lines: Ints,
    totals: Ints,
) -> bool:
    """Split about _PIECE more bytes, in whole rows. False if a quote never closes.

    Indices in the inner loops are cast to unsigned, to spare Numba's test for negative ones.
    """
    at, written, cells, rows, line, comments = totals[:6]
    size, stop, spaced = len(data), min(len(data), at + _PIECE), separator == _SPACE
    other_separator = _TAB if spaced else separator
    while at < stop:
        line += 1
        lines[rows], row_start, filled = line, cells, cells
        while True:
            while at < size and _is_padding(data[np.uint64(at)], separator):
                at += 1
            byte = data[np.uint64(at)] if at < size else _LF
            if ((byte == _HASH) | (byte == _PERCENT)) and (cells == row_start or spaced):
                alone = at + 1 == size or data[at + 1] <= _SPACE or data[at + 1] == byte
                if (
                    (alone or not hashtags)
                    if cells == row_start
                    else (alone and cells > row_start + 1)
                ):
                    comments += rows > 0 and cells == row_start
                    while at < size and data[at] != _LF and data[at] != _CR:
                        at += 1
                    break
            cell_start = written
            close = _closing_quote(data, at, separator) if byte == quote else _LITERAL
            if close == _UNCLOSED:
                totals[_LINE] = line
                return False
            if close != _LITERAL:
                written, breaks = _copy_quoted(data, at, close, text, written)
                at, line = close + 1, line + breaks
            while at < size:
                byte = data[np.uint64(at)]
                if (byte == separator) | (byte == other_separator) | (byte == _LF) | (byte == _CR):
                    break
                text[np.uint64(written)] = byte
                at, written = at + 1, written + 1
            while written > cell_start and text[np.uint64(written - 1)] <= _SPACE:
                written -= 1
            cells += 1
            offsets[np.uint64(cells)] = written
            filled = cells if written > cell_start else filled
            if (at == size) | (byte == _LF) | (byte == _CR):
                break
            at += 1
        cells = filled
        if cells > row_start:
            rows += 1
            starts[rows] = cells
        at += 2 if at + 1 < size and data[at] == _CR and data[at + 1] == _LF else 1
    totals[_AT], totals[_WRITTEN], totals[_CELLS] = at, written, cells
    totals[_ROWS], totals[_LINE], totals[_COMMENTS] = rows, line, comments
    return True


@kernel
def _is_padding(byte: int, separator: int) -> bool:
    return byte == _SPACE or (byte == _TAB and separator != _TAB)


@kernel
def _closing_quote(data: Array, opening: int, separator: int) -> int:
    """Where the quoted cell ends; _LITERAL if the quotes are part of it, as in `"Big" Jim`."""
    at = opening + 1
    while at < len(data):
        if data[at] == data[opening]:
            after = at + 1
            while after < len(data) and _is_padding(data[after], separator):
                after += 1
            if after == len(data) or (separator == _SPACE and after > at + 1):
                return at
            if data[after] == separator or data[after] == _LF or data[after] == _CR:
                return at
            if data[at + 1] == data[opening]:
                at += 1
            elif data[at - 1] != _BACKSLASH:  # R escapes a quote with a backslash
                return _LITERAL
        at += 1
    return _UNCLOSED


@kernel
def _copy_quoted(data: Array, opening: int, close: int, text: Array, to: int) -> tuple[int, int]:
    """Copy what is between the quotes. Returns the new end of `text` and the lines crossed."""
    at, breaks, quote = opening + 1, 0, data[opening]
    while at < close and data[at] == _SPACE:
        at += 1
    while at < close:
        if at + 1 < close and data[at + 1] == quote:
            doubled = at + 2 < close and data[at + 2] == quote
            at += data[at] == quote or (data[at] == _BACKSLASH and not doubled)
        breaks += data[at] == _LF
        text[to] = data[at]
        at, to = at + 1, to + 1
    return to, breaks
