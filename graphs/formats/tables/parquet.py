"""Parquet tables."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.grid import Grid
from graphs.formats.tables.sheet import Sheet
from graphs.formats.tables.table import Table


def read_table(data: bytes) -> Table:
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        size = sum(group.total_byte_size for group in groups)
        # Runs and dictionaries shrink a cell to almost nothing, so count the cells too.
        size = max(size, 8 * file.metadata.num_rows * file.metadata.num_columns)
        limits.check_size(size, limits.MAX_FILE_BYTES, "The unpacked table")
        fields = [field for field in file.schema_arrow if not pa.types.is_nested(field.type)]
        names = [field.name for field in fields if not field.name.startswith("__index_level_")]
        whole = file.read()
        table = whole.select(names)
        if table.num_rows == 0 or table.num_columns == 0:
            raise InputError("The Parquet table is empty. Choose one that lists edges.")
        grid = _grid([_as_text(column) for column in table.columns])
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError):
        raise InputError("The Parquet file is damaged or ends early. Export it again.") from None
    return Table(grid, [name.strip() for name in table.column_names], "Parquet", native=whole)


def _as_text(column: pa.ChunkedArray) -> pa.Array:
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp(column.type.unit))  # UTC, with no need of zone data
    text = column.cast(pa.large_string()).combine_chunks().fill_null("")
    text.validate(full=True)
    return pc.utf8_trim_whitespace(text)


def _grid(columns: list[pa.Array]) -> Grid:
    height, width = len(columns[0]), len(columns)
    row_by_row = np.arange(height * width, dtype=np.uint32).reshape(width, height).T.ravel()
    cells = pa.concat_arrays(columns).take(row_by_row)
    limits.check_size(cells.buffers()[2].size, limits.MAX_FILE_BYTES, "The unpacked table")
    offsets = np.frombuffer(cells.buffers()[1], np.int64, len(cells) + 1).astype(np.uint32)
    starts = np.arange(height + 1, dtype=np.uint32) * np.uint32(width)
    lines = np.arange(1, height + 1, dtype=np.uint32)
    text = np.frombuffer(cells.buffers()[2], np.uint8)
    return Grid(text, offsets, starts[:-1], starts[1:], lines, "row")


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
