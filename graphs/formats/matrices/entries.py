"""From a matrix's entries to edges, whatever file they came in."""

from typing import NamedTuple

import numpy as np

from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.kernels.edge_lookup import find_edges
from graphs.runtime.arrays import Floats, Ints


class Entries(NamedTuple):
    """The cells that are edges."""

    rows: Ints
    columns: Ints
    values: Floats
    has_infinity: bool = False

    @staticmethod
    def of(values: Floats) -> "Entries":
        """Zero, NaN and infinity are no edge."""
        rows, columns = np.nonzero(np.isfinite(values) & (values != 0))
        unreached = np.count_nonzero(np.isinf(values)) > np.isinf(values.diagonal()).sum()
        return Entries(rows, columns, values[rows, columns].astype(np.float64), bool(unreached))


def numbered_sides(height: int, width: int) -> tuple[list[str], list[str]]:
    if height == width:
        return (names := list(map(str, range(1, height + 1)))), names
    return [f"row {k + 1}" for k in range(height)], [f"column {k + 1}" for k in range(width)]


def matrix_listing(
    entries: Entries, rows: list[str], columns: list[str], options: Options, remarks: Remarks
) -> tuple[Listing, Ints, Ints]:
    """The listing, and the node of each row and of each column. Ones alone are no values."""
    index = {label: node for node, label in enumerate(dict.fromkeys(rows + columns))}
    down, across = (np.array([index[name] for name in side], np.int32) for side in (rows, columns))
    ends = np.column_stack((down[entries.rows], across[entries.columns]))
    listing, values = Listing(list(index), ends), entries.values
    if len(index) < len(rows) + len(columns):
        values, listing.directed = _mirrored(ends, values, len(index))
    if (values != 1).any() or options.weights != "auto":
        listing.values = values
    if entries.has_infinity:
        listing.meaning = "length"
    remarks.note("The values are read as an adjacency matrix; zero, blank and Inf are no edge.")
    return listing, down, across


def _mirrored(ends: Ints, values: Floats, n: int) -> tuple[Floats, bool]:
    """The values, and whether they have a direction: they are neither symmetric nor a triangle.

    A computed matrix is often symmetric only up to rounding, and its halves must not then add up.
    """
    down, up = ends[:, 0] > ends[:, 1], ends[:, 0] < ends[:, 1]
    if not (down.any() and up.any()):
        return values, False
    opposite = find_edges(ends, ends[:, ::-1], n, True)
    if (opposite < 0).any() or not np.allclose(
        values, values[opposite], 1e-5, 1e-12 * abs(values).max()
    ):
        return values, True
    return np.where(down, values[opposite], values), False
