"""A sequence: each row's node is tied to the next in its group, as stops are along a trip."""

import numpy as np
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.shared.grid import BLANK
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers_or_dates
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.steps.mentions import carry_rows, made_listing, mentions
from graphs.formats.tables.numbering import number_groups
from graphs.formats.tables.table import Table
from graphs.runtime.arrays import Floats
from graphs.wording import quoted

_CLOCK = r"^(?P<hours>\d{1,3}):(?P<minutes>\d\d):?(?P<seconds>\d\d(?:\.\d+)?)?$"


def read_sequence(table: Table, options: Options, remarks: Remarks) -> Listing:
    source = table.column(options.source, "source")
    group, order = table.find(options.group, "group"), table.find(options.order, "order")
    if source == group:
        raise InputError("The group column also holds the names. Change one of them.")
    ids, nodes, rows, _ = mentions(table, [source], options.split, remarks)
    if group is not None:
        groups = number_groups(table, group, remarks)[rows]
    else:  # a list in a cell is a sequence of its own
        groups = rows if options.split else np.zeros(len(rows), np.int64)
    keys = [groups] if order is None else [_ranks(table, order, options)[rows], groups]
    by_order = np.lexsort(keys)
    nodes, rows, groups = nodes[by_order], rows[by_order], groups[by_order]

    is_known = (nodes != BLANK) & (groups != BLANK)
    is_edge = (groups[1:] == groups[:-1]) & is_known[1:] & is_known[:-1]
    if not is_edge.any():
        raise InputError("No name is followed by another in its group. Check the columns.")
    if (blanks := rows[nodes == BLANK]).size and not options.split:
        remarks.doubt(
            f"Rows with nothing under {quoted(table.columns[source])}: {len(blanks):,} (the first "
            f"on {table.body.place(blanks.min())}). No edge passes over them."
        )
    listing = made_listing(table, ids, np.column_stack((nodes[:-1], nodes[1:]))[is_edge])
    carry_rows(listing, table, rows[1:][is_edge], [source], options, remarks)
    listing.directed = True
    if listing.values is None and options.weights != "none":
        listing.counted = "passes along it"
    said = f"Each {quoted(table.columns[source])} is tied to the next"
    if group is not None:
        said += f" with the same {quoted(table.columns[group])}"
    if order is not None:
        said += f", in order of {quoted(table.columns[order])}"
    remarks.note(f"{said}.")
    return listing


def _ranks(table: Table, column: int, options: Options) -> Floats:
    """What to sort the rows by: numbers, dates or times of day."""
    cells = table.body.columns([column])
    if pc.all(pc.match_substring_regex(cells, _CLOCK)).as_py():
        parts = pc.extract_regex(cells, _CLOCK).flatten()
        numbers = [pc.utf8_lpad(part, 1, "0").cast("float64").to_numpy() for part in parts]
        return np.array([3600, 60, 1]) @ np.array(numbers)
    try:
        ranks, _ = numbers_or_dates(cells, table.body.place, options)
    except InputError as error:
        ways = [way for way in error.advice if "weights" not in way.options]
        raise InputError(f"In the order column: {error.cause}", advice=ways) from None
    if np.isnan(ranks).any():
        raise InputError(
            f"The order is missing on {table.body.place(int(np.isnan(ranks).argmax()))}. Add it, "
            "or leave order unset to take the rows as they stand."
        )
    return ranks
