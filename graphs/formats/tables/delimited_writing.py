"""Write edge lists and other tables as delimited text that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.formats.shared.edge_rows import TASK, edge_header
from graphs.formats.shared.formulas import PLAIN_NEGATIVE, RISKY, guarded
from graphs.graph import Graph
from graphs.runtime.arrays import Mask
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


def write(graph: Graph, kept: Mask | None, separator: str, lead: str = "") -> Iterator[bytes]:
    """One edge a line under a header. `lead` turns the header into a comment."""
    cells = _label_cells(graph.labels, separator)
    # Excel takes a CSV file with no mark to be in the local code page.
    needs_mark = separator == "," and not pc.all(pc.string_is_ascii(cells), min_count=0).as_py()
    header = lead + separator.join(edge_header(graph, kept))
    yield (_BYTE_ORDER_MARK * needs_mark + header + "\n").encode()

    def lines(span: tuple[int, int]) -> bytes:
        rows = slice(*span)
        columns = [cells.take(np.ascontiguousarray(ends)) for ends in graph.edges[rows].T]
        if graph.weights is not None:
            columns.append(pa.array(graph.weights[rows]).cast(pa.large_string()))
        if kept is not None:
            columns.append(pc.if_else(pa.array(kept[rows]), _text("kept"), _text("dropped")))
        columns[-1] = _joined(columns[-1], _text("\n"))
        joined = pc.binary_join_element_wise(*columns, _text(separator))
        size = np.frombuffer(joined.buffers()[1], np.int64)[len(joined)]
        return joined.buffers()[2][:size].to_pybytes()

    yield from in_parallel(lines, spans(graph.m, 1 << 19), TASK)


def _label_cells(labels: Sequence[str], separator: str) -> pa.Array:
    """Each label guarded and quoted once, however many edges it has."""
    cells = pa.array(labels, pa.large_string())
    risky = pc.and_not(
        pc.match_substring_regex(cells, RISKY), pc.match_substring_regex(cells, PLAIN_NEGATIVE)
    )
    cells = pc.if_else(risky, _joined(_text("'"), cells), cells)
    # Any mark that a reader might take for the separator, or for the start of a comment.
    marks = r'["\t\r\n,;|{]|^[#%*<\[]' + ("" if separator == "," else "| ")
    in_quotes = _joined(_text('"'), pc.replace_substring(cells, '"', '""'), _text('"'))
    return pc.if_else(pc.match_substring_regex(cells, marks), in_quotes, cells)


def _text(text: str) -> pa.Scalar:
    return pa.scalar(text, pa.large_string())


def _joined(*parts: pa.Array | pa.Scalar) -> pa.Array:
    return pc.binary_join_element_wise(*parts, _text(""))
