"""Which row of a node table goes with which node: by a key column, or by the row's number."""

from dataclasses import replace
from typing import NamedTuple

from graphs.errors import InputError
from graphs.formats.shared import node_details
from graphs.formats.shared.grid import grid_of_rows
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Column
from graphs.formats.shared.vocabulary import is_usual_heading, words
from graphs.formats.tables.table import Table
from graphs.wording import quoted

ROW = "row"
_ID_HEADINGS = ("id", "node", "node_id", "nodeid", "key", "index")


class Join(NamedTuple):
    table: Table
    column: str | None  # None if the rows go by their numbers
    keys: list[str]  # of each row
    nodes: dict[str, int]  # the node that each key stands for
    is_evident: bool = True

    @property
    def matched(self) -> int:
        return len(self.nodes.keys() & self.keys)


def texts_of(table: Table, column: int) -> list[str]:
    return [table.label(text) for text in table.body.columns([column]).to_pylist()]


def find_join(listing: Listing, table: Table, key: Column) -> Join:
    if str(key).lower() == ROW and ROW not in map(str.lower, table.headings):
        return _by_row(listing, table)
    headed = _with_header(listing, table)
    if key is not None:
        return _by_column(listing, headed, [headed.column(key, "node_key")])._replace(
            is_evident=True
        )
    join = _by_column(listing, headed, list(range(headed.width)))
    is_poor = 2 * join.matched < len(listing.ids) or len(set(join.keys)) < 0.9 * len(join.keys)
    if not join.is_evident and is_poor and _rows_fit(listing, table):
        by_row = _by_row(listing, table)
        return by_row._replace(is_evident=table.width == 1 and len(by_row.keys) == _count(listing))
    return join


def _with_header(listing: Listing, table: Table) -> Table:
    """A first row of words that names no node is the header."""
    first = table.body.row(0) if table.header is None and len(table.body) > 1 else []
    known = {*listing.ids, *(listing.names or ())}
    if first and known.isdisjoint(first) and not any(map(is_number, first)):
        return replace(table, header=first, body=table.body[1:])
    return table


def _by_column(listing: Listing, table: Table, columns: list[int]) -> Join:
    """On the column that names the most nodes."""
    preferred = node_details.key_like(dict.fromkeys(table.columns), *_ID_HEADINGS)
    cells = {table.columns[column]: texts_of(table, column) for column in columns}
    joins = [
        (Join(table, name, keys, index), heading)
        for heading, index in _indexes(listing)
        for name, keys in cells.items()
    ]

    def fit(candidate: tuple[Join, str | None]) -> tuple[bool, int, bool]:
        join, heading = candidate
        return join.column == heading, join.matched, join.column == preferred

    join, _ = max(joins, key=fit)
    return join._replace(is_evident=not listing.ids or _is_evident(join))


def _indexes(listing: Listing) -> list[tuple[str | None, dict[str, int]]]:
    """The nodes by id, by name, and for each of two sides by its own text, under its heading."""
    indexes: list[tuple[str | None, dict[str, int]]] = [
        (None, {text: node for node, text in enumerate(texts) if text})
        for texts in (listing.ids, listing.names or [])
    ]
    if listing.sides is not None:
        nodes = list(enumerate(zip(listing.sides, listing.attributes["side"], strict=False)))
        for side, heading in (("left", listing.source), ("right", listing.target)):
            if heading and not heading.isdecimal():
                indexes.append((heading, {text: node for node, (text, of) in nodes if of == side}))
    return indexes


def _is_evident(join: Join) -> bool:
    """Names match by no accident, but any column of small numbers matches numbered nodes."""
    matches = join.nodes.keys() & join.keys
    if not matches or not all(map(str.isdecimal, matches)):
        return bool(matches)
    keys, heading = [key for key in join.keys if key], str(join.column)
    if heading.lower() in _ID_HEADINGS:
        return True
    is_key = heading == join.table.columns[0] or words(heading)[-1:] == ["id"]
    return is_key and len(set(keys)) >= 0.9 * len(keys) and 2 * len(matches) >= len(keys)


def _first_number(listing: Listing) -> int | None:
    """0 or 1 if the nodes are numbered, and otherwise None."""
    if all(id.isdecimal() and len(id) < 10 for id in listing.ids):
        return 0 if "0" in listing.ids else 1
    return None


def _count(listing: Listing) -> int:
    """How many rows it takes to reach the last node."""
    first = _first_number(listing)
    return len(listing.ids) if first is None else max(map(int, listing.ids), default=0) + 1 - first


def _rows_fit(listing: Listing, table: Table) -> bool:
    rows = len(table.body) + (table.header is not None)
    return (
        _first_number(listing) is not None and _count(listing) <= rows <= 2 * len(listing.ids) + 1
    )


def _by_row(listing: Listing, table: Table) -> Join:
    """Row i is the node numbered i. Nodes that have names, as in a matrix, go in their order."""
    first, count, rows = _first_number(listing), _count(listing), len(table.body)
    if table.header is None and rows > 1 and not any(map(is_number, top := table.body.row(0))):
        if rows == count + 1 or (rows > count and any(map(is_usual_heading, top))):
            table = replace(table, header=top, body=table.body[1:])
    elif table.header and rows == count - 1 and not any(map(is_usual_heading, table.header)):
        table = replace(table, header=None, body=grid_of_rows([table.header, *_rows(table)]))
    rows = len(table.body)
    if first is None and rows != count:
        raise InputError(
            f"The nodes, such as {quoted(listing.ids[0])}, are not row numbers, and the table has "
            f"{rows:,} rows for {count:,} nodes. Set node_key to the column that names them."
        )
    keys = list(listing.ids) if first is None else list(map(str, range(first, first + rows)))
    return Join(table, None, keys, {id: node for node, id in enumerate(listing.ids)})


def _rows(table: Table) -> list[list[str]]:
    return [table.body.row(row) for row in range(len(table.body))]
