"""Each row ties its source to several partners: in columns, or in a list within a cell."""

import numpy as np
import pyarrow.compute as pc

from graphs.errors import InputError
from graphs.formats.shared.grid import BLANK
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.steps.mentions import carry_rows, made_listing, mentions
from graphs.formats.tables.edge_table import separate_modes
from graphs.formats.tables.node_key import texts_of
from graphs.formats.tables.table import Table
from graphs.formats.tables.typed_cells import typed
from graphs.runtime.arrays import Ints
from graphs.wording import listed, quoted


def read_partners(table: Table, options: Options, remarks: Remarks) -> Listing:
    source, targets = table.column(options.source, "source"), table.find_all(options.target)
    if source in targets:
        raise InputError("The source column is also a target. Change one of them.")
    columns, single = [source, *targets], source
    if options.split and len(targets) == 1 and not _holds(table, targets[0], options.split):
        single = targets[0] if _holds(table, source, options.split) else source
    ids, nodes, rows, places = mentions(table, columns, options.split, remarks, whole=[single])

    is_single = places == columns.index(single)
    ends = np.column_stack((nodes[is_single][rows], nodes))
    is_partner = ~is_single & (nodes != BLANK)
    if (orphans := np.unique(rows[is_partner & (ends[:, 0] == BLANK)])).size:
        remarks.doubt(
            f"Rows with nothing under {quoted(table.columns[single])}: {len(orphans):,} (the first "
            f"on {table.body.place(orphans[0])}). They give no edge, but a node they name stays."
        )
    is_edge = is_partner & (ends[:, 0] != BLANK)
    if not is_edge.any():
        raise InputError("No row has both a source and a target. Check the columns.")
    listing = made_listing(table, ids, ends[is_edge] if single == source else ends[is_edge, ::-1])
    listing.directed = table.directed
    if options.layout == "bipartite":
        separate_modes(listing, remarks)
    carry_rows(listing, table, rows[is_edge], columns, options, remarks)
    _describe_nodes(
        listing, table, nodes[is_single], [*columns, table.find(options.value, "value")]
    )
    remarks.note(
        f"In each row, {quoted(table.columns[single])} is tied to every name under "
        f"{listed([table.columns[at] for at in columns if at != single])}."
    )
    return listing


def _describe_nodes(listing: Listing, table: Table, owners: Ints, used: list[int | None]) -> None:
    """Where each node has one row, as in a survey, the row's other cells are about that node."""
    rows = np.flatnonzero(owners != BLANK)
    if listing.sides is not None or table.header is None or len(set(owners[rows])) < len(rows):
        return
    row_of = np.full(len(listing.ids), -1)
    row_of[owners[rows]] = rows
    for at, name in enumerate(table.columns):
        values = [] if at in used else typed(texts_of(table, at), table.separator)
        if any(value is not None for value in values):
            listing.attributes[name] = [None if row < 0 else values[row] for row in row_of.tolist()]


def _holds(table: Table, column: int, mark: str) -> bool:
    return bool(pc.any(pc.match_substring(table.body.columns([column]), mark)).as_py())
