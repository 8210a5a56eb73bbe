"""A table that is an adjacency matrix."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.matrices.entries import Entries, matrix_listing
from graphs.formats.matrices.margins import AS_EDGES, find_margins, node_names
from graphs.formats.shared.listing import Listing, Text
from graphs.formats.shared.numbers import INFINITE, numbers, ticks_as_numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.tables.table import ListedMatrix, Table, is_total
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import quoted


def read_matrix(table: Table, options: Options, remarks: Remarks) -> Listing:
    body, margins = table.body, find_margins(table, options.source)
    places = margins.values
    if not places or len(body) * len(places) > max(4 * int(body.widths.sum()), 1 << 26):
        raise InputError("The table does not have the shape of a matrix.", advice=[AS_EDGES])
    rows = None if margins.ids is None else _labels(table, margins.ids)
    if table.is_cut and (rows is None or rows[0] == table.headings[places[0]]):
        places = places[: len(body)]  # the first rows of a square matrix give its corner
    cells = body.columns(places)
    values = _values(table, cells, len(places), options)
    columns = table.header and [table.label(table.headings[at]) for at in places]
    triangle = None if rows or columns else _bare_triangle(table, values)
    values = values if triangle is None else triangle
    entries = Entries.of(values)
    sides = node_names(rows, columns, values, remarks)
    listing, down, across = matrix_listing(entries, *sides, options, remarks)
    if triangle is None:
        gaps = np.flatnonzero(~np.isfinite(values) | (values == 0))
        no_edge = cells[int(gaps[-1 - (len(gaps) > 1)])].as_py() if len(gaps) else "0"
        listing.file = ListedMatrix(table, places, down, across, *entries[:2], no_edge)
        listing.file_bytes = table.nbytes
    else:
        listing.file = Text("triangle", table.format, b"")
    listing.extras = table.passed_over
    if is_total(table.headings[-1]) and table.width - 1 not in places:
        remarks.unread.add("column of totals")
    if margins.names is not None:
        listing.names = _by_node(_labels(table, margins.names), down, [""] * len(listing.ids))
    _add_groups(listing, table, margins.groups, places, down, across, remarks)
    return listing


def _labels(table: Table, column: int) -> list[str]:
    return list(map(table.label, table.body.columns([column]).to_pylist()))


def _by_node(cells: list[str], nodes: Ints, known: list[Any]) -> list[Any]:
    for node, cell in zip(nodes.tolist(), cells, strict=True):
        known[node] = known[node] or cell or None
    return known


def _add_groups(
    listing: Listing,
    table: Table,
    columns: Sequence[int],
    places: list[int],
    down: Ints,
    across: Ints,
    remarks: Remarks,
) -> None:
    """Words outside the names become attributes. A group's heading holds until the next."""
    for column in columns:
        cells = _labels(table, column)
        if table.group_headings or not table.headings[column]:
            cells = _carried_on(cells)
        if len(set(cells)) > 1:
            name = table.headings[column] or "group"
            name = f"{name} {column + 1}" if name in listing.attributes else name
            listing.attributes[name] = _by_node(cells, down, [None] * len(listing.ids))
        else:
            remarks.unread.add(f"column {quoted(table.columns[column])}, which never varies")
    if table.group_headings:
        above = _carried_on([*table.group_headings, *[""] * table.width])
        if len({above[at] for at in places}) > 1:
            known = listing.attributes.setdefault("group", [None] * len(listing.ids))
            _by_node([above[at] for at in places], across, known)


def _carried_on(cells: list[str]) -> list[str]:
    last_filled = np.maximum.accumulate([at if cell else 0 for at, cell in enumerate(cells)])
    return [cells[at] for at in last_filled]


def _values(table: Table, cells: pa.Array, width: int, options: Options) -> Floats:
    infinite = pc.is_in(pc.utf8_lower(cells), pa.array(INFINITE, cells.type))
    values = numbers(
        pc.if_else(infinite, pa.scalar("", cells.type), ticks_as_numbers(cells)),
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
