"""Matrix Market.

SciPy's reader allocates by the declared counts, and refuses files that have no banner or that
number from 0.
"""

import re

import numpy as np

from graphs.errors import InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import split
from graphs.runtime.arrays import Floats, Ints


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    stated = re.match(rb"\s*%+\s*matrixmarket([^\r\n]*)", data[:500], re.I)
    banner = stated[1].decode(errors="replace").lower() if stated else ""
    grid, _ = split(data)
    if len(grid) and grid.widths[:1] == 2 and "array" not in banner:
        # Some collections put the line of sizes in a comment.
        grid, _ = split(re.sub(rb"(?m)^%(?= *\d+ \d+ \d+\s)", b"", data, count=1))
    sizes = grid.row(0) if len(grid) else []
    if len(sizes) != (2 if "array" in banner else 3):
        raise InputError(
            "The file has no line of rows, columns and entries under its banner. Add one.",
            advice=[numbered.AS_TABLE],
        )
    line = int(grid.lines[0])
    height, width = (numbered.node_count(size, len(data), line) for size in sizes[:2])
    values, first = None, 1
    if "array" in banner:
        ends, values = _dense(grid[1:], height, width, banner)
    else:
        declared = numbered.whole_number(sizes[2], line, "the number of entries")
        numbered.check_listed(declared, len(grid) - 1, "entries", remarks)
        ends, first = numbered.node_columns(grid[1:], (0, 1), (height, width))
        values = numbered.value_column(grid[1:], 2, options)
    width_of_row = (1 if "array" in banner else 3) + ("complex" in banner)
    numbered.pass_surplus(grid[1:], width_of_row, remarks)
    if "complex" in banner:
        remarks.doubt("The matrix is complex. Only the real parts are read.")
    if height == width:
        listing = numbered.numbered_listing(height, ends, values, options, first)
        listing.directed = "general" in banner
        listing.two_way = "symmetric" in banner or "hermitian" in banner
        return listing
    remarks.note("The matrix is not square, so its rows and its columns are separate nodes.")
    listing = numbered.numbered_listing(0, ends + np.array([0, height]), values, options)
    sides = [("row", k) for k in range(height)] + [("column", k) for k in range(width)]
    listing.ids = [f"{side} {number + first}" for side, number in sides]
    listing.attributes["side"] = [side for side, _ in sides]
    return listing


def _dense(rows: Grid, height: int, width: int, banner: str) -> tuple[Ints, Floats]:
    """Cells come column by column; a symmetric matrix lists only its lower triangle."""
    skew = "skew" in banner
    triangular = height == width and ("symmetric" in banner or "hermitian" in banner)
    expected = height * (height + 1 - 2 * skew) // 2 if triangular else height * width
    values = numbered.value_column(rows, 0, Options())
    if values is None or len(values) != expected:
        raise InputError(
            f"The matrix needs {expected:,} entries, but has {len(rows):,}. The file "
            "may end early; otherwise correct its size."
        )
    column, row = (
        np.triu_indices(height, int(skew)) if triangular else divmod(np.arange(expected), height)
    )
    filled = np.nan_to_num(values) != 0
    return np.column_stack((row, column))[filled], values[filled]
