"""A table that is an adjacency matrix."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.matrices.entries import Entries, matrix_listing
from graphs.formats.matrices.margins import AS_EDGES, has_row_names, node_names
from graphs.formats.shared.listing import Listing, Text
from graphs.formats.shared.numbers import INFINITE, numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.tables.table import ListedMatrix, Table, is_total
from graphs.runtime.arrays import Floats


def read_matrix(table: Table, options: Options, remarks: Remarks) -> Listing:
    body, margin = table.body, has_row_names(table)
    width = table.width - margin - is_total(table.headings[-1])
    if width < 1 or len(body) * width > max(4 * int(body.widths.sum()), 1 << 26):
        raise InputError("The table does not have the shape of a matrix.", advice=[AS_EDGES])
    cells = body.columns(range(margin, margin + width))
    values = _values(table, cells, width, options)
    rows = list(map(table.label, body.columns([0]).to_pylist())) if margin else None
    columns = table.header and list(map(table.label, table.headings[margin : margin + width]))
    triangle = None if margin or columns else _bare_triangle(table, values)
    values = values if triangle is None else triangle
    entries = Entries.of(values)
    sides = node_names(rows, columns, values, remarks)
    listing, down, across = matrix_listing(entries, *sides, options, remarks)
    if triangle is None:
        gaps = np.flatnonzero(~np.isfinite(values) | (values == 0))
        no_edge = cells[int(gaps[-1 - (len(gaps) > 1)])].as_py() if len(gaps) else "0"
        listing.file = ListedMatrix(table, margin, down, across, *entries[:2], no_edge)
        listing.file_bytes = table.nbytes
    else:
        listing.file = Text("triangle", table.format, b"")
    listing.extras = table.passed_over
    return listing


def _values(table: Table, cells: pa.Array, width: int, options: Options) -> Floats:
    infinite = pc.is_in(pc.utf8_lower(cells), pa.array(INFINITE, cells.type))
    values = numbers(
        pc.if_else(infinite, pa.scalar("", cells.type), cells),
        lambda cell: table.body.place(cell // width),
        options.decimal,
        AS_EDGES,
        point_expected=table.separator != ";",
    )
    values[infinite.to_numpy(zero_copy_only=False)] = np.inf
    return values.reshape(-1, width)


def _bare_triangle(table: Table, values: Floats) -> Floats | None:
    """The whole matrix, if only the cells on one side of the diagonal are written."""
    size, widths = len(values), table.body.widths
    if values.shape != (size, size) or size < 3:
        return None
    lower, upper = np.tril_indices(size), np.triu_indices(size)
    if (widths == np.arange(1, size + 1)).all():
        places, cells, edge = lower, values[lower], values.diagonal()
    elif (widths == np.arange(size, 0, -1)).all():
        places, cells, edge = upper, values[upper[0], upper[1] - upper[0]], values[:, 0]
    else:
        return None
    # A diagonal is all the same. Anything else there is the first row of values beside it.
    shift = int(len(np.unique(edge)) > 1)
    whole = np.full((size + shift, size + shift), np.nan)
    whole[places[0] + shift * (places is lower), places[1] + shift * (places is upper)] = cells
    return whole
