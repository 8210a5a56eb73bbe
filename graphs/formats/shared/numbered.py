"""What Pajek, Matrix Market, DIMACS and METIS share: nodes numbered up to a declared count."""

import numpy as np

from graphs.errors import Advice, InputError
from graphs.formats.shared import limits
from graphs.formats.shared.collector import chosen_attribute
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import quoted

AS_TABLE = Advice("read it as a plain list of edges", {"format": "table"})
SURPLUS = "surplus values"


def whole_number(text: str, line: int, what: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 30):
        raise InputError(f"Line {line} has {quoted(text)} where {what} belongs. Correct it.")
    return int(text)


def node_count(text: str, file_bytes: int, line: int) -> int:
    count = whole_number(text, line, "the number of nodes")
    limits.check_declared_nodes(count, file_bytes, line)
    return count


def node_number(text: str, count: int, line: int, first: int = 1) -> int:
    """The node, from 0, that `text` numbers from `first`."""
    node = whole_number(text, line, "a node's number") - first
    if not 0 <= node < count:
        raise InputError(
            f"Line {line} names node {text}, but the file declares nodes {first} to "
            f"{count + first - 1}. Correct the line or the count."
        )
    return node


def node_columns(rows: Grid, columns: tuple[int, int], counts: tuple[int, int]) -> tuple[Ints, int]:
    """Two columns of nodes from 0, and whether the file numbers them from 0 or from 1."""
    ends = rows.whole_numbers(columns)
    first = 0 if len(ends) and ends.min() == 0 and (ends < counts).all() else 1
    ends -= first
    for row, end in np.argwhere((ends < 0) | (ends >= counts)).tolist():
        text = [*rows.row(row), "", "", ""][columns[end]]
        ends[row, end] = node_number(text, counts[end], int(rows.lines[row]), first)
    return ends, first


def value_column(rows: Grid, column: int, options: Options) -> Floats | None:
    if options.weights == "none" or rows.widths.max(initial=0) <= column:
        return None
    return numbers(rows.columns([column]), rows.place, options.decimal)


def check_listed(declared: int, count: int, what: str, remarks: Remarks) -> None:
    if count < declared:
        raise InputError(
            f"The file ends early: it declares {declared:,} {what} but lists {count:,}. "
            "Download it again, or correct the count."
        )
    remarks.check_count(declared, count, what)


def pass_surplus(rows: Grid, width: int, remarks: Remarks) -> None:
    """Name whatever the rows have after the `width` cells that the format gives them."""
    if len(long := rows[rows.widths > width]):
        remarks.unread.add(SURPLUS, int(long.lines[0]), int((long.widths - width).sum()))


def numbered_listing(
    count: int, ends: Ints, values: Floats | None, options: Options, first: int = 1
) -> Listing:
    """These formats have one nameless value, offered as "weight". Ones alone are no values."""
    listing = Listing(list(map(str, range(first, first + count))), ends.reshape(-1, 2))
    if values is not None and not np.isnan(values).all():
        listing.columns = ("weight",)
        asked = options.weights != "auto" or options.value is not None
        if asked or (values[~np.isnan(values)] != 1).any():
            listing.values, listing.value = values, "weight"
    if options.value is not None and options.weights != "none":
        chosen_attribute(listing.columns, options.value)
    return listing
