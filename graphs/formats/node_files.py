"""Open a file as a node table."""

from dataclasses import replace

from graphs.errors import InputError
from graphs.formats import detection
from graphs.formats.lines import dimacs
from graphs.formats.shared.file_names import extension_of
from graphs.formats.shared.grid import grid_of_rows
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import split
from graphs.formats.shared.unpacking import Contents, File, file_name, unpack
from graphs.formats.tables import delimited, excel, parquet
from graphs.formats.tables.node_key import ROW
from graphs.formats.tables.table import Table


def open_node_table(
    file: File | Contents, ids: list[str], options: Options, remarks: Remarks
) -> Table:
    """Only the decimal mark, the encoding and the key are shared with the edges' file."""
    key = None if options.node_key == ROW else options.node_key
    shared, own = Options(decimal=options.decimal, source=key), Remarks()
    contents = unpack(file, file_name(file), Options(), own)
    try:
        data, format = detection.decoded(
            contents.data, "", replace(shared, encoding=options.encoding), own
        )
    except InputError:  # the two files need not share an encoding
        data, format = detection.decoded(contents.data, "", shared, own)
    for doubt in own.doubts:
        remarks.doubt(f"In the node table: {doubt}")
    if format == "dimacs":
        return dimacs.read_coordinates(data)
    if format == "excel":
        return excel.read_table(data, shared, Remarks(), for_nodes=True)
    if format == "parquet":
        return parquet.read_table(data, remarks)
    if format not in ("table", "metis", "sif"):
        raise InputError("This file is not a table. Use CSV, text, Excel or Parquet.")
    if extension_of(contents.name) == ".tntp":
        data = data.replace(b";", b"")  # which end its lines
    return _bare_names(data, ids) or delimited.read_table(data, "", shared, Remarks())


def _bare_names(data: bytes, ids: list[str]) -> Table | None:
    """One row of names, or one name on each line, where a name may have spaces in it."""
    lines = [line for line in delimited.first_lines(data) if line[0] not in "#%"]
    separator = delimited.guess_separator(lines)
    if len(lines) == 1 and len(ids) > 1:
        names = split(data, separator, '"')[0].row(0)
        if not any(map(is_number, names)):
            return Table(grid_of_rows([name] for name in names), None, separator=separator)
    if separator != " " or not lines:
        return None
    rows = [line.split() for line in lines]
    has_numbers = any(all(map(is_number, column)) for column in zip(*rows[1:], strict=False))
    is_keyed = not set(ids).isdisjoint(row[0] for row in rows) and set(ids).isdisjoint(lines)
    if has_numbers or is_keyed or any(line.count('"') > 2 for line in lines):
        return None
    return Table(split(data, "\x1f", '"')[0], None, separator=separator)
