"""The nodes that a table's rows mention, in several columns or in lists within a cell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.shared.listing import STEP, Listing, Text
from graphs.formats.shared.numbers import is_missing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.tables.edge_table import read_values
from graphs.formats.tables.node_checks import check_names
from graphs.formats.tables.numbering import number_texts
from graphs.formats.tables.table import Table
from graphs.formats.tables.typed_cells import TypedColumns
from graphs.runtime.arrays import Ints
from graphs.wording import listed, quoted

_NAMES = ("Na", "Nan")  # of people, though they look like a missing value


class Mentions(NamedTuple):
    """One entry for each name, in the order of the rows. A blank is the node BLANK."""

    ids: list[str]
    nodes: Ints
    rows: Ints
    columns: Ints  # as places in the list of columns that was asked for


def mentions(
    table: Table,
    columns: Sequence[int],
    mark: str | None,
    remarks: Remarks,
    whole: Sequence[int] = (),
) -> Mentions:
    """The cells are divided at `mark`, but for those in the columns `whole`."""
    texts = table.body.columns(columns)
    cells = np.arange(len(texts))
    if mark:
        is_whole = np.isin(columns, whole)[cells % len(columns)]
        pieces, parents = _divided(texts.filter(~is_whole), mark)
        cells = np.concatenate((cells[is_whole], cells[~is_whole][parents]))
        order = np.argsort(cells, kind="stable")
        texts, cells = pa.concat_arrays([texts.filter(is_whole), pieces]).take(order), cells[order]
    is_dash = pc.match_substring_regex(texts, r"^\s*[-–—]+\s*$")
    if dashes := pc.sum(is_dash).as_py():
        remarks.note(f"Dashes in place of a name, read as blanks: {dashes:,}.")
        texts = pc.if_else(is_dash, pa.scalar("", texts.type), texts)
    ids, nodes = number_texts(table, texts, remarks)
    if not ids:
        raise InputError(
            f"No names were found under {listed([table.columns[at] for at in columns])}. "
            "Check the columns."
        )
    check_names(ids, table.headings[columns[0]], remarks)
    if nobody := next((x for x in ids if len(x) < 5 and is_missing(x) and x not in _NAMES), ""):
        remarks.doubt(
            f"{quoted(nobody)} is read as a node. If it stands for nobody, leave those cells blank."
        )
    return Mentions(ids, nodes, *np.divmod(cells, len(columns)))


def _divided(cells: pa.Array, mark: str) -> tuple[pa.Array, Ints]:
    """The pieces, and the cell of each. A list as Python prints it loses its punctuation."""
    bracketed = pc.and_(pc.starts_with(cells, "["), pc.ends_with(cells, "]"))
    bracketed = pc.and_(bracketed, pc.equal(pc.count_substring(cells, "["), 1))
    lists = pc.split_pattern(pc.if_else(bracketed, pc.utf8_trim(cells, "[]"), cells), mark)
    parents = pc.list_parent_indices(lists)
    pieces = pc.utf8_trim_whitespace(pc.list_flatten(lists))
    pieces = pc.if_else(bracketed.take(parents), pc.utf8_trim(pieces, "'\""), pieces)
    return pieces, parents.to_numpy()


def made_listing(table: Table, ids: list[str], ends: Ints) -> Listing:
    """The table's rows are not its edges, so it is written back as a list of the edges made."""
    return Listing(ids, ends.astype(np.int32), file=Text(STEP, table.format, b""))


def carry_rows(
    listing: Listing,
    table: Table,
    rows: Ints,
    used: Sequence[int],
    options: Options,
    remarks: Remarks,
) -> None:
    """Give each edge the value and the other cells of the row that it came from."""
    body = table.body[rows]
    places = {name: at for at, name in enumerate(table.columns) if at not in used}
    listing.edge_columns = TypedColumns(body, places, table.separator, options.day_first)
    listing.file_bytes, listing.place = table.nbytes, body.place
    if options.weights != "none" and (value := table.find(options.value, "value")) is not None:
        if value in used:
            raise InputError("The value column also has another role. Change one of them.")
        read_values(listing, table, body, value, options, remarks)
