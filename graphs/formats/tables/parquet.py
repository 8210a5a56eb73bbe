"""Parquet tables."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.grid import grid_of_columns
from graphs.formats.shared.options import Remarks
from graphs.formats.tables.sheet import Sheet
from graphs.formats.tables.table import Table
from graphs.wording import quoted

_PER_SECOND = {"s": 1.0, "ms": 1e3, "us": 1e6, "ns": 1e9}


def read_table(data: bytes, remarks: Remarks, sample: bool = False) -> Table:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        size = sum(group.total_byte_size for group in groups)
        # Runs and dictionaries shrink a cell to almost nothing, so count the cells too.
        size = max(size, 8 * file.metadata.num_rows * file.metadata.num_columns)
        limits.check_size(size, limits.MAX_FILE_BYTES, "The unpacked table")
        most = max(limits.SAMPLE_CELLS // max(len(file.schema_arrow), 1), 8)
        is_cut = sample and file.metadata.num_rows > most
        whole = pa.table(next(file.iter_batches(most))) if is_cut else file.read()
        if whole.num_rows == 0 or whole.num_columns == 0:
            raise InputError("The Parquet table is empty. Choose one that lists edges.")
        if not (columns := list(_text_columns(whole, remarks))):
            raise InputError(
                "The Parquet table has only nested or binary columns. Save the ends as plain ones."
            )
        grid = grid_of_columns([cells for _, cells in columns])
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError):
        raise InputError("The Parquet file is damaged or ends early. Export it again.") from None
    header = [name.strip() for name, _ in columns]
    return Table(grid, header, "Parquet", native=whole, is_cut=is_cut)


def _text_columns(table: pa.Table, remarks: Remarks) -> Iterator[tuple[str, pa.Array]]:
    for name, column in zip(table.column_names, table.columns, strict=True):
        if name.startswith("__index_level_"):
            if not pa.types.is_integer(column.type):  # row numbers say nothing
                remarks.unread.add("unnamed index")
        elif (cells := _as_text(column)) is None:
            kind = "nested" if pa.types.is_nested(column.type) else "binary"
            remarks.unread.add(f"{kind} column {quoted(name)}")
        else:
            if pa.types.is_duration(column.type):
                remarks.note(f"The durations under {quoted(name)} are read as seconds.")
            yield name, cells


def _as_text(column: pa.ChunkedArray) -> pa.Array | None:
    """None for what has no text. Some programs store their text as binary."""
    kind = column.type
    if pa.types.is_timestamp(kind):
        column = column.cast(pa.timestamp(kind.unit))  # UTC, with no need of zone data
    elif pa.types.is_duration(kind):
        ticks = column.cast(pa.int64()).cast(pa.float64(), safe=False)
        column = pc.divide(ticks, _PER_SECOND[kind.unit])
    elif getattr(kind, "extension_name", "") == "arrow.uuid":
        column = pa.chunked_array([[id and str(id) for id in column.to_pylist()]], pa.string())
    is_text = pa.types.is_string(kind) or pa.types.is_large_string(kind)
    try:
        text = column.cast(pa.large_string()).combine_chunks().fill_null("")
        text.validate(full=True)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        if is_text:
            raise
        return None
    if "binary" in str(kind) and pc.any(pc.match_substring(text, "\0")).as_py():
        return None
    return pc.utf8_trim_whitespace(text)


def write(table: pa.Table) -> Iterator[bytes]:
    import pyarrow.parquet as pq

    sink = pa.BufferOutputStream()
    pq.write_table(table, sink)
    yield sink.getvalue().to_pybytes()


def table_of(sheet: Sheet) -> pa.Table:
    columns = [
        c.dictionary_decode() if pa.types.is_dictionary(c.type) else c for c in sheet.columns
    ]
    return pa.table(columns, names=list(sheet.header or map(str, range(1, len(columns) + 1))))
