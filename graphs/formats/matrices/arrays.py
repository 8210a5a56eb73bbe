"""The variables of a NumPy or MATLAB file: which one is the graph, and how it is read."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa

from graphs.errors import Advice, InputError
from graphs.formats.matrices.entries import Entries, matrix_listing, numbered_sides
from graphs.formats.shared import limits
from graphs.formats.shared.grid import grid_of_columns
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.tables.table import Table
from graphs.wording import listed, quoted

_MOST_LAYERS = 1000


def matrices(variables: Mapping[str, Any]) -> dict[str, Any]:
    """Those that could be a graph, likeliest first. A stack gives "name:1", "name:2" and so on."""
    usable = {}
    for name, array in variables.items():
        if array is None or array.dtype.kind not in "biufm" or 0 in array.shape:
            continue
        if array.ndim == 2 and min(array.shape) > 1:
            usable[name] = array
        elif array.ndim == 3 and array.shape[1] > 1 and array.shape[1] in array.shape[::2]:
            stack = np.moveaxis(array, 2, 0) if array.shape[0] == array.shape[1] else array
            usable |= {f"{name}:{k}": layer for k, layer in enumerate(stack[:_MOST_LAYERS], 1)}
    if not usable:
        raise InputError("The file holds no matrix of real numbers. Save the adjacency matrix.")
    return dict(
        sorted(usable.items(), key=lambda pair: (not _is_square(pair[1]), -max(pair[1].shape)))
    )


def _is_square(array: Any) -> bool:
    return bool(array.shape[0] == array.shape[1])


def choose_variable(names: list[str], rivals: list[str], options: Options, remarks: Remarks) -> str:
    """The one that was asked for, or else the first."""
    if options.variable is not None:
        if (name := str(options.variable)) not in names:
            raise InputError(
                f"The file holds no matrix {quoted(name)}. Set variable to one of {listed(names)}."
            )
        return name
    said = f"The file holds the matrices {listed(names)}. The one read is {quoted(names[0])}."
    if rivals:
        remarks.doubt(said, *(Advice(f"read {quoted(n)}", {"variable": n}) for n in rivals[:2]))
    elif len(names) > 1:
        remarks.note(said)
    return names[0]


def read(
    variables: Mapping[str, Any], options: Options, remarks: Remarks, sample: bool = False
) -> Listing | Table:
    """A narrow array is more often a list of edges than a matrix, and so becomes a table."""
    usable = matrices(variables)
    first, *others = usable
    rivals = [name for name in others if _is_square(usable[name]) == _is_square(usable[first])]
    array = usable[choose_variable(list(usable), rivals, options, remarks)]
    unused = [name for name in variables if name and {name, f"{name}:1"}.isdisjoint(usable)]
    if array.dtype.kind == "m":
        array = _seconds(array, remarks)
    if isinstance(array, np.ndarray):
        array = array.astype(np.float64 if array.dtype.kind in "bf" else np.int64)
        if options.layout != "matrix" and (options.layout != "auto" or not _is_square(array)):
            edges = array.T if len(array) == 2 < array.shape[1] else array  # an index of edges
            if edges.shape[1] <= 4 or options.layout != "auto":
                rows = edges[: max(limits.SAMPLE_CELLS // edges.shape[1], 8)] if sample else edges
                columns = [pa.array(column).cast(pa.large_string()) for column in rows.T]
                _pass_over(unused, remarks)
                return Table(grid_of_columns(columns), None, is_cut=len(rows) < len(edges))
        entries = Entries.of(array)
    else:
        array.sum_duplicates()
        real = np.isfinite(array.data) & (array.data != 0)
        entries = Entries(array.row[real], array.col[real], array.data[real].astype(np.float64))
    listing, *_ = matrix_listing(entries, *numbered_sides(*array.shape), options, remarks)
    if _is_square(array) and (named := _names(variables, len(listing.ids))):
        remarks.note(f"The nodes are named from {quoted(named[0])}.")
        unused, listing.names = [name for name in unused if name != named[0]], named[1]
    _pass_over(unused, remarks)
    return listing


def _pass_over(variables: list[str], remarks: Remarks) -> None:
    for name in variables:
        remarks.unread.add(f"variable {quoted(name)}")


def _seconds(durations: np.ndarray, remarks: Remarks) -> np.ndarray:
    if np.datetime_data(durations.dtype)[0] in ("Y", "M", "generic"):
        raise InputError("The durations have no fixed unit. Save them as days or seconds.")
    remarks.note("The durations are read as seconds.")
    return durations / np.timedelta64(1, "s")


def _names(variables: Mapping[str, Any], count: int) -> tuple[str, list[str]] | None:
    """The variable that could name the nodes, and its texts."""
    for name, array in variables.items():
        if isinstance(array, np.ndarray) and array.dtype.kind == "U" and array.size == count:
            codes = np.ascontiguousarray(array, array.dtype.newbyteorder("=")).view(np.uint32)
            if ((codes >= 0xD800) & (codes < 0xE000) | (codes > 0x10FFFF)).any():
                continue
            names = [text.strip(" \0") for text in array.ravel().tolist()]
            if len(set(names)) > count / 2:
                return name, names
    return None
