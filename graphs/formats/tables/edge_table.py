"""A table with one edge a row."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from graphs.errors import Advice, InputError
from graphs.formats.shared.grid import BLANK, Grid, grid_of_rows
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import in_seconds, is_number, numbers_or_dates
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import named_ends
from graphs.formats.tables.node_checks import check_names, has_two_modes
from graphs.formats.tables.numbering import number_ends
from graphs.formats.tables.table import ListedEdges, Table
from graphs.formats.tables.typed_cells import TypedColumns
from graphs.formats.tables.value_column import value_column
from graphs.kernels.edge_lookup import edge_keys
from graphs.runtime.arrays import Ints
from graphs.wording import quoted

# Cytoscape's name for an edge.
BOTH_ENDS = re.compile(r"(.{1,500}) \([^()]*\) (.{1,500})")


def read_edges(table: Table, options: Options, remarks: Remarks) -> Listing:
    source, (target,) = table.column(options.source, "source"), table.find_all(options.target)
    columns = source, target
    if table.width < 2 and not any(map(BOTH_ENDS.fullmatch, table.cells(0))):
        raise _one_column(table)
    ids, ends = _number_nodes(table, source, target, remarks)
    body, whole = table.body, None
    if ends.min() == BLANK:
        whole = (ends != BLANK).all(axis=1)
        if not whole.any():
            raise InputError("No row has both a source and a target. Check the columns.")
        remarks.doubt(
            f"Rows that lack a source or a target: {(~whole).sum():,} (the first on "
            f"{body.place(int(whole.argmin()))}). They give no edge, but a node they name stays."
        )
        ends, body = ends[whole], body[whole]
    # The listing outlives the grid, which is far larger than its line numbers.
    lines, unit = body.lines, body.unit
    listing = Listing(ids, ends, directed=table.directed, two_way=table.two_way)
    _follow_types(listing, table, body)
    listing.place = lambda edge: f"{unit} {lines[edge]}"
    listing.source, listing.target = table.columns[source], table.columns[target]
    check_names(ids, table.headings[source], remarks)
    _check_counts(listing, table, remarks)
    if options.layout == "bipartite" or (
        options.layout == "auto"
        and (table.two_mode or has_two_modes(listing, table, columns, remarks))
    ):
        separate_modes(listing, remarks)
    if (value := value_column(table, columns, options, remarks)) is not None:
        read_values(listing, table, body, value, options, remarks)
    _keep(listing, body, ListedEdges(table, source, target, value, whole, listing.sides), options)
    return listing


def _check_counts(listing: Listing, table: Table, remarks: Remarks) -> None:
    """SNAP and KONECT count the rows, or the pairs, with or without loops and both ways or one."""
    if table.is_cut or (declared := table.declared_edges) is None:
        return
    ends = listing.ends
    if declared != len(ends):
        pairs = np.unique(edge_keys(ends, len(listing.ids), False)).size
        loops = np.unique(ends[ends[:, 0] == ends[:, 1], 0]).size
        if declared not in (len(ends) // 2, pairs, pairs - loops, 2 * pairs - loops, 2 * pairs):
            remarks.check_count(declared, len(ends), "edges")
            return
    if table.declared_nodes is not None:
        remarks.check_count(table.declared_nodes, len(listing.ids), "nodes")


def _keep(listing: Listing, body: Grid, listed: ListedEdges, options: Options) -> None:
    table = listed.table
    places = {
        name: at
        for at, name in enumerate(table.columns)
        if at not in (listed.source, listed.target)
    }
    is_plain = not places and listed.source != listed.target
    if not is_plain or listed.is_edge is not None or table.native is not None:
        listing.edge_columns = TypedColumns(body, places, table.separator, options.day_first)
        listing.file_bytes = table.nbytes
    else:  # a plain list of pairs can be huge, and its text says no more than its ends do
        listed = replace(listed, table=replace(table, body=grid_of_rows([])))
    listing.file, listing.extras = listed, table.passed_over


def _one_column(table: Table) -> InputError:
    marks = set.intersection(*(set(re.findall(r'[^\w\s"]', cell)) for cell in table.cells(0)))
    return InputError(
        f"The table has one column ({quoted(table.sample[0][0])} on {table.body.place(0)}), "
        "but an edge needs a source and a target.",
        advice=[
            Advice(f"divide the cells at {quoted(m)}", {"separator": m}) for m in sorted(marks)
        ],
    )


def check_widths(table: Table, is_stated: bool, remarks: Remarks) -> None:
    """A row with extra cells has a separator inside a cell, so its columns have slipped."""
    widths = table.body.widths
    usual = int(np.bincount(widths[:1000]).argmax())
    allowed = max(usual, len(table.header) if table.header else 3)
    if table.header and usual > len(table.header):
        remarks.doubt("The rows have more cells than the header has names. Check the columns.")
    if table.width <= allowed or table.separator is None or table.format == "KONECT":
        return
    row = int(np.argmax(widths > allowed))
    fault = (
        f"There are {widths[row]} cells on {table.body.place(row)}, where {allowed} are expected"
    )
    if not is_stated:
        raise InputError(
            _blame(table, row, usual, fault),
            advice=[
                Advice("read each row as a node and its neighbours", {"format": "adjlist"}),
                Advice(
                    "use only the first two columns", {"source": 1, "target": 2, "weights": "none"}
                ),
            ],
        )
    remarks.doubt(f"{fault}. The extra cells are passed over.")


def _blame(table: Table, row: int, usual: int, fault: str) -> str:
    """Quotes are the cure only in a real table, for a row in which one cell could have split."""
    widths, cells = table.body.widths[:1000], table.body.row(row)
    is_headed = bool(table.header and named_ends(table.header))
    if not is_headed and 3 * np.count_nonzero(widths == usual) < 2 * len(widths):
        return (
            f"The lines have from {widths.min()} to {table.width} cells, so they are not the rows "
            "of a table of edges. If the file is in some program's own format, export it as CSV "
            "or GraphML."
        )
    if all(map(is_number, cells)) and table.separator != ",":
        return f"{fault}. Remove the extra numbers, or give every column a heading."
    return f"{fault}. Put quotes around cells that hold the separator."


def read_values(
    listing: Listing, table: Table, body: Grid, column: int, options: Options, remarks: Remarks
) -> None:
    cells = in_seconds(body.columns([column]), remarks)
    remarks.chosen["value"] = table.columns[column]  # first, so that a form shows it if it fails
    # Semicolons divide the cells in the countries that write 1.234 for a thousand and more.
    listing.values, dated = numbers_or_dates(cells, listing.place, options, table.separator != ";")
    listing.value = table.columns[column]
    stated = table.meaning if table.format != "KONECT" or column == 2 else None
    listing.meaning = "time" if dated else stated
    sample = table.cells(column)
    dotted = [cell for cell in sample if "." in cell]
    grouped = all(re.fullmatch(r"-?[1-9]\d{0,2}(\.\d{3})?", cell) for cell in sample)
    if dotted and grouped and options.decimal is None and table.separator in ("\t", " ", "|"):
        remarks.doubt(
            f"The dot in values such as {quoted(dotted[0])} is read as a decimal mark.",
            Advice("read it as grouping thousands", {"decimal": ","}),
        )


def _follow_types(listing: Listing, table: Table, body: Grid) -> None:
    """Gephi's Type column says of each edge whether it is directed."""
    for column in (c for c, heading in enumerate(table.headings) if heading.lower() == "type"):
        if {cell.lower() for cell in table.cells(column)} & {"directed", "undirected"}:
            types = pc.utf8_lower(body.columns([column]))
            listing.directed = pc.any(pc.equal(types, "directed")).as_py()
            listing.two_way = pc.equal(types, "undirected").to_numpy(zero_copy_only=False)


def _number_nodes(
    table: Table, source: int, target: int, remarks: Remarks
) -> tuple[list[str], Ints]:
    if source != target:
        return number_ends(table, source, target, remarks)
    matches = list(map(BOTH_ENDS.fullmatch, table.body.columns([source]).to_pylist()))
    if not any(matches):
        raise InputError("The source and the target are the same column. Change one of them.")
    both = grid_of_rows([*(each.groups() if each else ("", "")), "."] for each in matches)
    return number_ends(replace(table, body=both), 0, 1, remarks)


def separate_modes(listing: Listing, remarks: Remarks) -> None:
    """Make source 1 and target 1 two nodes, as in a bipartite file."""
    ids: list[str] = []
    sides: list[str] = []
    for end, side in enumerate(("left", "right")):
        used, renumbered = np.unique(listing.ends[:, end], return_inverse=True)
        listing.ends[:, end] = renumbered + len(ids)
        ids += [f"{side} {listing.ids[node]}" for node in used.tolist()]
        sides += [side] * len(used)
    listing.ids, listing.attributes = ids, {"side": list(sides)}
    first, last = quoted(ids[0]), quoted(ids[-1])
    remarks.note(f"The graph is bipartite, so its nodes are named {first}, {last} and so on.")
    listing.sides = [id.partition(" ")[2] for id in ids]
