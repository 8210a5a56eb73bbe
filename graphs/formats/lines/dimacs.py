"""The DIMACS challenge formats: shortest paths, flows, cliques and colouring."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.base import Meaning
from graphs.errors import InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import split
from graphs.formats.tables.table import Table
from graphs.runtime.arrays import Mask
from graphs.wording import quoted

_MEANINGS: dict[str, Meaning] = {"sp": "length", "max": "strength", "min": "length"}
# Lines that describe nodes, or the problem to be solved on the graph.
_OTHER_KINDS = ("n", "v", "d", "x", "s", "t")


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    grid, _ = split(data)
    kinds = pc.ascii_lower(grid.columns([0]))
    problem = grid[_among(kinds, "p")]
    if len(problem) == 0 or len(problem.row(0)) < 4:
        raise InputError(
            'The file has no line such as "p sp 10 20" with its nodes and edges. Add one; or, '
            "if it holds coordinates, give it as the node table (the nodes option)."
        )
    (_, kind, nodes, edges, *_), line = problem.row(0), int(problem.lines[0])
    count = numbered.node_count(nodes, len(data), line)
    tagged = _among(kinds, "a", "e")
    # The PACE challenges list edges with no letter before them.
    plain = not tagged.any()
    is_edge = pc.ascii_is_decimal(kinds).to_numpy(zero_copy_only=False) if plain else tagged
    _check_kinds(grid, kinds, is_edge)
    rows = grid[is_edge]
    declared = numbered.whole_number(edges, line, "the number of edges")
    if declared not in (2 * len(rows), len(rows) / 2):  # some count each edge both ways
        numbered.check_listed(declared, len(rows), "edges", remarks)
    ends, first = numbered.node_columns(rows, (0, 1) if plain else (1, 2), (count, count))
    # A minimum-cost arc lists its two bounds before its cost.
    column = 5 if kind == "min" else 3 - plain
    values = numbered.value_column(rows, column, options)
    if kind == "min":
        remarks.unread.add("bounds on the flows")
    numbered.pass_surplus(rows, column + 1, remarks)
    others = grid[~is_edge]
    for other in _OTHER_KINDS:
        if len(lines := others.lines[_among(kinds.filter(~is_edge), other)]):
            remarks.unread.add(f'"{other}" lines', int(lines[0]), len(lines))
    if len(problem) > 1:
        remarks.doubt(f'Line {problem.lines[1]} is a second "p" line. All is read as one graph.')
    listing = numbered.numbered_listing(count, ends, values, options, first)
    listing.meaning, listing.directed = _MEANINGS.get(kind), bool(_among(kinds, "a").any())
    listing.two_way = not listing.directed
    return listing


def read_coordinates(data: bytes) -> Table:
    """The "v id x y" lines of a .co file, as a node table."""
    grid, _ = split(data)
    rows = grid[_among(grid.columns([0]), "v") & (grid.widths > 1)]
    body = Grid(rows.text, rows.offsets, rows.begin + np.uint32(1), rows.end, rows.lines)
    return Table(body, ["id", "x", "y"], "DIMACS")


def _among(kinds: pa.Array, *wanted: str) -> Mask:
    return pc.is_in(kinds, pa.array(wanted, kinds.type)).to_numpy(zero_copy_only=False)


def _check_kinds(grid: Grid, kinds: pa.Array, is_edge: Mask) -> None:
    comment = pc.starts_with(kinds, "c").to_numpy(zero_copy_only=False)
    known = is_edge | comment | _among(kinds, "p", *_OTHER_KINDS)
    if not known.all():
        row = int(known.argmin())
        raise InputError(
            f"Line {grid.lines[row]} starts with {quoted(grid.row(row)[0])}, which is no kind of "
            'DIMACS line. Correct it, or start it with "c" to make it a comment.'
        )
