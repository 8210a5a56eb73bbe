"""A table with one node a row, which gives a graph names, positions and attributes."""

from dataclasses import replace

import numpy as np

from graphs.attributes import Attributes
from graphs.errors import InputError
from graphs.formats.shared import node_details
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Remarks, quoted
from graphs.formats.tables.table import Table
from graphs.formats.tables.typed_cells import typed

_ID_HEADINGS = ("id", "node", "node_id", "nodeid", "key", "index")


def apply_node_table(listing: Listing, table: Table, remarks: Remarks) -> None:
    """Join on the column that names the most nodes. Rows for other nodes add isolated ones."""
    first = table.body.row(0) if table.header is None and len(table.body) > 1 else []
    known = {*listing.ids, *(listing.names or ())}
    if first and known.isdisjoint(first) and not any(map(is_number, first)):
        table = replace(table, header=first, body=table.body[1:])  # it names no node
    cells = {
        name: [table.label(text) for text in table.body.columns([column]).to_pylist()]
        for column, name in enumerate(table.columns)
    }
    key, index = _join(listing, cells)
    row_of = _rows_of_nodes(listing, cells.pop(key), index, remarks)
    if table.header is None:
        cells = _named_by_content(cells)
    columns: Attributes = {}
    for name, texts in cells.items():
        is_name = node_details.key_like({name: None}, "label", "name")
        values = [text or None for text in texts] if is_name else typed(texts, table.separator)
        if any(value is not None for value in values):
            columns[name] = [None if row < 0 else values[row] for row in row_of]
    names = None if key.lower() == "label" else node_details.take_names(columns)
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


def _join(listing: Listing, cells: dict[str, list[str]]) -> tuple[str, dict[str, int]]:
    """The key column, and the node that each of its texts stands for."""
    indexes = [
        {text: node for node, text in enumerate(texts) if text}
        for texts in (listing.ids, listing.names or [])
    ]
    preferred = node_details.key_like(cells, *_ID_HEADINGS)

    def fit(pair: tuple[str, dict[str, int]]) -> tuple[int, bool]:
        return len(pair[1].keys() & cells[pair[0]]), pair[0] == preferred

    best = max(((key, index) for key in cells for index in indexes), key=fit)
    if listing.ids and fit(best)[0] == 0:
        raise InputError(
            f"No column names the graph's nodes, such as {quoted(listing.ids[0])}. Check that it "
            "belongs to this graph, and that the source and target columns are right."
        )
    return best


def _rows_of_nodes(
    listing: Listing, keys: list[str], index: dict[str, int], remarks: Remarks
) -> list[int]:
    """Each node's row, or -1. Nodes that only the table has are added to the listing."""
    known, repeats = len(listing.ids), 0
    row_of, taken = [-1] * known, set(listing.ids)
    for row, key in enumerate(keys):
        if key in index and row_of[index[key]] < 0:
            row_of[index[key]] = row
        elif key in index or key in taken:
            repeats += 1
        elif key:
            taken.add(key)
            listing.ids.append(key)
            row_of.append(row)
    if added := len(row_of) - known:
        remarks.note(f"Nodes that only the node table has, added with no edge: {added:,}.")
        _pad(listing, added)
    if repeats:
        remarks.doubt(f"Rows of the node table that repeat a node, passed over: {repeats:,}.")
    if absent := row_of.count(-1):
        first = quoted(listing.ids[row_of.index(-1)])
        has_row = np.array(row_of)[listing.ends] >= 0
        is_one_side = (
            len(np.unique(has_row @ (1, -1))) == 1 and not has_row.all(axis=1).any()
        )  # of a two-mode graph
        say = remarks.note if is_one_side else remarks.doubt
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
