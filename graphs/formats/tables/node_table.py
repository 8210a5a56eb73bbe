"""A table with one node a row, which gives a graph names, positions and attributes."""

import numpy as np

from graphs.attributes import Attributes
from graphs.errors import Advice, InputError
from graphs.formats.shared import node_details
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Column, Remarks
from graphs.formats.tables.node_key import ROW, Join, find_join, texts_of
from graphs.formats.tables.table import Table
from graphs.formats.tables.typed_cells import typed
from graphs.wording import quoted

_BY_ROW = Advice("join it by row number", {"node_key": ROW})


def apply_node_table(listing: Listing, table: Table, key: Column, remarks: Remarks) -> None:
    """Join on `key`, or on the likeliest. Rows for other nodes add isolated ones."""
    remarks.record(node_columns=table.columns, nodes_matched=0)
    join = find_join(listing, table, key)
    _report(listing, join, remarks)
    table = join.table
    for rows in table.passed_over:
        remarks.unread.add(f"node table's {rows.removeprefix('the ')}")
    cells = {
        name: texts_of(table, column)
        for column, name in enumerate(table.columns)
        if name != join.column
    }
    row_of = _rows_of_nodes(listing, join.keys, join.nodes, remarks)
    if table.header is None:
        cells = _named_by_content(cells)
    elif remarks.format == "GTFS" and "stop_name" in cells:
        cells["name"] = cells.pop("stop_name")
    elif join.column is None and table.width == 1:
        cells = {"name": cells[table.columns[0]]}
    columns: Attributes = {}
    for name, texts in cells.items():
        is_name = node_details.key_like({name: None}, "label", "name")
        values = [text or None for text in texts] if is_name else typed(texts, table.separator)
        if any(value is not None for value in values):
            columns[name] = [None if row < 0 else values[row] for row in row_of]
    names = None if str(join.column).lower() == "label" else node_details.take_names(columns)
    if names is not None and names != listing.ids:
        columns.setdefault("original id", list(listing.ids))
        listing.names = names
    positions = node_details.take_positions(columns, remarks)
    if positions is not None:
        is_dimacs = table.format == "DIMACS"  # millionths of a degree
        in_degrees = is_dimacs and np.nanmax(np.abs(positions)) > 1e6
        listing.positions = (
            node_details.projected(positions / 1e6, remarks) if in_degrees else positions
        )
    listing.attributes.update(columns)


def _report(listing: Listing, join: Join, remarks: Remarks) -> None:
    key = join.column or ROW
    remarks.record(node_columns=join.table.columns, node_key=key, nodes_matched=join.matched)
    if listing.ids and join.matched == 0:
        raise InputError(
            f"No column names the graph's nodes, such as {quoted(listing.ids[0])}. Check that it "
            "belongs to this graph, and that the source and target columns are right.",
            advice=[_BY_ROW],
        )
    remarks.chosen["node_key"] = key
    how = f"on its column {quoted(key)}"
    if join.column is None:
        how = f"by row number, so its first row is node {quoted(join.keys[0])}"
    said = f"The node table is joined {how}."
    if not join.is_evident:
        remarks.guess(said, {"node_key": key}, *([] if join.column is None else [_BY_ROW]))
    elif join.column is None:
        remarks.note(said)


def _rows_of_nodes(
    listing: Listing, keys: list[str], index: dict[str, int], remarks: Remarks
) -> list[int]:
    """Each node's row, or -1. Nodes that only the table has are added to the listing."""
    known, repeats = len(listing.ids), 0
    is_one_side = len(index) < known  # whose other rows would need a side of their own
    row_of, taken = [-1] * known, set(listing.ids)
    for row, key in enumerate(keys):
        if key in index and row_of[index[key]] < 0:
            row_of[index[key]] = row
        elif key in index or key in taken:
            repeats += 1
        elif key and (listing.sides is None or not is_one_side):
            taken.add(key)
            listing.ids.append(key)
            row_of.append(row)
        else:
            remarks.unread.add("node table's rows that match no node")
    if added := len(row_of) - known:
        remarks.note(f"Nodes that only the node table has, added with no edge: {added:,}.")
        _pad(listing, added)
    if repeats:
        remarks.doubt(f"Rows of the node table that repeat a node, passed over: {repeats:,}.")
    if absent := row_of.count(-1):
        first = quoted(listing.ids[row_of.index(-1)])
        has_row = np.array(row_of)[listing.ends] >= 0
        lacks_a_side = len(np.unique(has_row @ (1, -1))) == 1 and not has_row.all(axis=1).any()
        say = remarks.note if lacks_a_side else remarks.doubt
        say(f"Nodes that the node table lacks: {absent:,} (the first is {first}).")
    return row_of


def _pad(listing: Listing, added: int) -> None:
    if listing.names is not None:
        listing.names += [""] * added
    if listing.positions is not None:
        listing.positions = np.vstack((listing.positions, np.full((added, 2), np.nan)))
    for column in listing.attributes.values():
        column += [None] * added


def _named_by_content(cells: dict[str, list[str]]) -> dict[str, list[str]]:
    """With no header, two columns of numbers are x and y, and distinct words are names."""
    numeric = [key for key, texts in cells.items() if all(map(is_number, texts[:100]))]
    names = dict(zip(numeric, "xy", strict=False)) if len(numeric) >= 2 else {}
    for key, texts in cells.items():
        if key not in numeric and len(set(texts)) > 0.9 * len(texts):
            names[key] = "name"
            break
    return {names.get(key, f"column {key}"): texts for key, texts in cells.items()}
