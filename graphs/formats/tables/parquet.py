"""Parquet tables."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.grid import grid_of_columns
from graphs.formats.tables.sheet import Sheet
from graphs.formats.tables.table import Table


def read_table(data: bytes, sample: bool = False) -> Table:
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
        most = max(limits.SAMPLE_CELLS // max(len(names), 1), 8)
        is_cut = sample and file.metadata.num_rows > most
        whole = pa.table(next(file.iter_batches(most))) if is_cut else file.read()
        table = whole.select(names)
        if table.num_rows == 0 or table.num_columns == 0:
            raise InputError("The Parquet table is empty. Choose one that lists edges.")
        grid = grid_of_columns([_as_text(column) for column in table.columns])
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError):
        raise InputError("The Parquet file is damaged or ends early. Export it again.") from None
    header = [name.strip() for name in table.column_names]
    return Table(grid, header, "Parquet", native=whole, is_cut=is_cut)


def _as_text(column: pa.ChunkedArray) -> pa.Array:
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp(column.type.unit))  # UTC, with no need of zone data
    text = column.cast(pa.large_string()).combine_chunks().fill_null("")
    text.validate(full=True)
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
