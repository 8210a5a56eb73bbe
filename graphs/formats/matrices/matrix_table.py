"""A table that is an adjacency matrix."""

import numpy as np

from graphs.errors import InputError
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import MISSING, is_number, numbers, share_measured, spelt
from graphs.formats.shared.options import Options, Remarks, quoted
from graphs.formats.shared.vocabulary import named_ends, value_rank
from graphs.formats.tables.edge_table import cell_label
from graphs.formats.tables.table import ListedMatrix, Table, is_total
from graphs.runtime.arrays import Floats

_WAY_OUT = "Correct it, or set layout to edges if the table is not a matrix."


def is_matrix(table: Table, options: Options, remarks: Remarks) -> bool:
    if options.layout != "auto":
        return options.layout == "matrix"
    if any(column is not None for column in (options.source, options.target, options.value)):
        return False
    if table.header and table.width > 2 and _same_names(table):
        return True
    if table.width < 3 or named_ends(table.headings[:10]) or table.format in ("SNAP", "KONECT"):
        return False
    cells = [cell for row in table.sample[:10] for cell in row[1:30]]
    if share_measured(cells) < 1 or any(value_rank(name) == 0 for name in table.headings[:10]):
        return False
    named_rows = not any(map(is_number, table.cells(0)))
    if table.header and named_rows and len(set(table.cells(0))) == len(table.sample):
        return not table.headings[0] or table.width > 3
    if len(table.body) != table.width - named_rows:
        return False
    return _square_is_matrix(table, named_rows, remarks)


def _same_names(table: Table) -> bool:
    """Whether most of the rows have the names of most of the columns."""
    if len(table.body) > 2 * table.width:
        return False
    cells = [cell for row in table.sample[:10] for cell in row[1:30]]
    if share_measured(cells) < 0.5 and len(set(cells) - MISSING) > 1:
        return False
    rows = {name.lower() for name in table.body.columns([0]).to_pylist()}
    shared = rows & {name.lower() for name in table.headings[1:]}
    return 2 * len(shared) > max(len(table.body), table.width - 1)


def _square_is_matrix(table: Table, named_rows: bool, remarks: Remarks) -> bool:
    """A few edges with a value or two also make a square of numbers."""
    size = len(table.body)
    if size > 6:
        return True
    square = np.array([[spelt(c, ".") or 0 for c in row[named_rows:]] for row in table.sample])
    symmetric = bool((square == square.T).all())
    verdict = not square.diagonal().any() or (size > 3 and symmetric) or set(square.flat) <= {0, 1}
    if size > 3 or verdict:
        remarks.doubt(
            f"The table is square, and is read as {'a matrix' if verdict else 'a list of edges'}. "
            "The layout option changes that."
        )
    return verdict


def read_matrix(table: Table, options: Options, remarks: Remarks) -> Listing:
    """Zeros and blanks are no edge. A matrix of zeros and ones has no values."""
    body = table.body
    named_rows = _has_row_names(table)
    width = table.width - named_rows - is_total(table.headings[-1])
    if width < 1 or len(body) * width > max(4 * int(body.widths.sum()), 1 << 26):
        raise InputError("The table does not have the shape of a matrix. Set layout to edges.")
    cells = body.columns(range(named_rows, named_rows + width))
    point_expected = table.separator != ";"
    values = numbers(
        cells, lambda cell: body.place(cell // width), options.decimal, _WAY_OUT, point_expected
    ).reshape(-1, width)
    rows, columns = _names(table, named_rows, values, remarks)
    index = {label: node for node, label in enumerate(dict.fromkeys(rows + columns))}
    at_row, at_column = np.nonzero(np.nan_to_num(values))
    nodes = [np.array([index[label] for label in side], np.int32) for side in (rows, columns)]
    listing = Listing(list(index), np.column_stack((nodes[0][at_row], nodes[1][at_column])))
    found = values[at_row, at_column]
    if (found != 1).any() or options.weights != "auto":
        listing.values = found
    gaps = np.flatnonzero(np.nan_to_num(values) == 0)
    no_edge = cells[int(gaps[-1 - (len(gaps) > 1)])].as_py() if len(gaps) else "0"
    listing.file = ListedMatrix(table, named_rows, nodes[0], nodes[1], at_row, at_column, no_edge)
    listing.file_bytes, listing.extras = table.nbytes, table.passed_over
    remarks.note("The table is read as an adjacency matrix; zeros and blanks are no edge.")
    return listing


def _has_row_names(table: Table) -> bool:
    if table.header and (not table.headings[0] or _same_names(table)):
        return True
    return share_measured(table.cells(0)) < 0.5 and any(table.cells(0))


def _names(
    table: Table, named_rows: bool, values: Floats, remarks: Remarks
) -> tuple[list[str], list[str]]:
    height, width = values.shape
    rows = table.body.columns([0]).to_pylist() if named_rows else None
    columns = table.headings[named_rows : named_rows + width] if table.header else None
    if height == width or (rows and not columns and height > width):
        rows = rows or columns or [str(number) for number in range(1, height + 1)]
        columns = columns or rows[:width]
        # R spells the column for "1" as "X1", and the one for "New York" as "New.York".
        if [_as_r_name(name) for name in rows] == columns or _folded(rows) == _folded(columns):
            columns = rows
    rows = rows or [f"row {number}" for number in range(1, height + 1)]
    columns = columns or [f"column {number}" for number in range(1, width + 1)]
    rows, columns = ([cell_label(table, name) for name in side] for side in (rows, columns))
    for side, kind in ((rows, "row"), (columns, "column")):
        _check_names(side, kind)
    if not set(rows) & set(columns):
        remarks.doubt(
            "The rows and the columns of the matrix name different nodes, so the graph is "
            "bipartite. If each row is an edge, set layout to edges."
        )
    elif set(rows) != set(columns):
        remarks.doubt("Some nodes of the matrix have a row but no column, or the reverse.")
    return rows, columns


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
            raise InputError(f"The matrix's {kind} {number} {fault}. {_WAY_OUT}")
        seen.add(name)
