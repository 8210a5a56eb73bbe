"""Write edge lists and other tables as delimited text that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.formats.shared.draft import TASK
from graphs.formats.shared.formulas import NUMBER, PLAIN_NEGATIVE, RISKY, RUNS, guarded
from graphs.formats.tables.sheet import Sheet
from graphs.runtime.work import in_parallel, spans

_BYTE_ORDER_MARK = "\ufeff"


def table_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """CSV in which no text runs as a formula. Numbers stay numbers, and None is blank."""
    text = io.StringIO()
    writer = csv.writer(text)
    for row in (header, *rows):
        writer.writerow([guarded(cell) if isinstance(cell, str) else cell for cell in row])
    table = text.getvalue()
    return (table if table.isascii() else _BYTE_ORDER_MARK + table).encode()


def write(sheet: Sheet, separator: str, lead: str = "") -> Iterator[bytes]:
    """`lead` turns the header into a comment."""
    if sheet.is_own:
        lead = "# " if sheet.header_in_comment else ""

    def cells(column: pa.Array) -> pa.Array:
        if not pa.types.is_large_string(column.type):
            return column.cast(pa.large_string()).fill_null("")
        return _safe(column.fill_null(""), separator, sheet.is_own)

    # A text that is held once is guarded and quoted once, however many edges have it.
    known: dict[int, pa.Array] = {}
    for at, column in enumerate(sheet.columns):
        if pa.types.is_dictionary(column.type):
            alike = [k for k in known if sheet.columns[k].dictionary.equals(column.dictionary)]
            known[at] = known[alike[0]] if alike else cells(column.dictionary)
    header = pa.array(sheet.header or (), pa.large_string())
    texts = [header, *known.values(), *(c for c in sheet.columns if c.type == header.type)]
    # Excel takes a CSV file with no mark to be in the local code page.
    plain = all(pc.all(pc.string_is_ascii(each), min_count=0).as_py() for each in texts)
    opening = list(sheet.comments)
    if sheet.header:
        opening.append(lead + separator.join(cells(header).to_pylist()))
    mark = _BYTE_ORDER_MARK if separator in ",;" and not plain else ""
    yield (mark + "".join(line + "\n" for line in opening)).encode()

    def lines(span: tuple[int, int]) -> bytes:
        parts = [column[slice(*span)] for column in sheet.columns]
        columns = [
            known[at].take(part.indices) if at in known else cells(part)
            for at, part in enumerate(parts)
        ]
        columns[-1] = _joined(columns[-1], _text("\n"))
        joined = pc.binary_join_element_wise(*columns, _text(separator))
        size = np.frombuffer(joined.buffers()[1], np.int64)[len(joined)]
        return joined.buffers()[2][:size].to_pybytes()

    yield from in_parallel(lines, spans(len(sheet), 1 << 19), TASK)


def would_run(cells: pa.Array, is_own: bool) -> pa.Array:
    """Which cells need a guard. A user's own keep any guard that they have, and their numbers."""
    risky, harmless = (RUNS, NUMBER) if is_own else (RISKY, PLAIN_NEGATIVE)
    return pc.and_not(
        pc.match_substring_regex(cells, risky), pc.match_substring_regex(cells, harmless)
    )


def _safe(cells: pa.Array, separator: str, is_own: bool) -> pa.Array:
    if pc.all(pc.ascii_is_alnum(cells)).as_py():
        return cells
    cells = pc.if_else(would_run(cells, is_own), _joined(_text("'"), cells), cells)
    # Any mark that a reader might take for the separator, or for the start of a comment.
    marks = r'["\t\r\n,;|{]|^[#%*<\[]' + ("" if separator == "," else "| ")
    if is_own:
        marks = rf'["\r\n]|^[#%]|\Q{separator}\E' + (r"|\t|^$" if separator == " " else "")
    in_quotes = _joined(_text('"'), pc.replace_substring(cells, '"', '""'), _text('"'))
    return pc.if_else(pc.match_substring_regex(cells, marks), in_quotes, cells)


def _text(text: str) -> pa.Scalar:
    return pa.scalar(text, pa.large_string())


def _joined(*parts: pa.Array | pa.Scalar) -> pa.Array:
    return pc.binary_join_element_wise(*parts, _text(""))
