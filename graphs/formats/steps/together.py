"""Things that occur together: all the names in a row, or in a group of rows, are tied."""

from dataclasses import replace
from typing import Any

import numpy as np

from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.grid import BLANK
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.steps.mentions import carry_rows, made_listing, mentions
from graphs.formats.tables.numbering import number_groups
from graphs.formats.tables.table import Table
from graphs.kernels.projection import shared_neighbours
from graphs.runtime.arrays import Ints
from graphs.runtime.sorting import ascending
from graphs.wording import listed, quoted

_MOST_LISTED = 2_000_000  # pairs, counted once for each group that has them


def read_together(table: Table, options: Options, remarks: Remarks) -> Listing:
    columns = [table.column(options.source, "source"), *table.find_all(options.target)]
    group = table.find(options.group, "group")
    if group in columns:
        raise InputError("The group column also holds the names. Change one of them.")
    if group is None and len(columns) == 1 and not options.split:
        raise InputError(
            "Each row has one name, so nothing occurs together. Set split to what divides the "
            "names in a cell, or group to the column that says which rows belong together."
        )
    ids, nodes, rows, _ = mentions(table, list(dict.fromkeys(columns)), options.split, remarks)
    of_row = np.arange(len(table.body)) if group is None else number_groups(table, group, remarks)
    is_named = (nodes != BLANK) & (of_row[rows] != BLANK)
    nodes, rows = nodes[is_named], rows[is_named]
    members = _membership(nodes, of_row[rows], len(ids), len(table.body))
    sizes = np.bincount(members.indices, minlength=len(table.body))
    pairs = sizes * (sizes - 1) // 2
    if pairs.max() > limits.MAX_MADE_EDGES:
        raise _too_many(table, group, int(np.argmax(of_row == pairs.argmax())), int(sizes.max()))
    if table.is_sample and pairs.sum() > limits.SAMPLE_EDGES:
        return _from_fewer_rows(table, ids, nodes, rows, of_row, pairs, remarks)

    names = listed([table.columns[at] for at in columns])
    unit = "rows" if group is None else f"values of {quoted(table.columns[group])}"
    remarks.note(f"Names under {names} that occur together are tied.")
    first_rows = np.zeros(len(of_row), np.int64)
    first_rows[of_row[rows[::-1]]] = rows[::-1]
    unused = _not_of_a_group(table, columns, first_rows[of_row[rows]], rows, group)
    for at in sorted({*unused} - {*columns, group}):
        remarks.unread.add(f"column {quoted(table.columns[at])}, which varies within a group")
    is_plain = len(unused) == table.width or options.weights == "none"
    if not is_plain and 0 < pairs.sum() <= _MOST_LISTED:
        ends, groups = _each_pair(members)
        listing = made_listing(table, ids, ends)
        carry_rows(
            listing, table, first_rows[groups], unused, replace(options, value=None), remarks
        )
        listing.counted = f"{unit} that its ends share"
        return listing
    remarks.note(f"Each edge's strength is the number of {unit} that its ends share.")
    if not is_plain and pairs.sum():
        remarks.note(f"Past {_MOST_LISTED:,} pairs, the other columns are not kept for filters.")
    return _tied(table, ids, members)


def _not_of_a_group(
    table: Table, names: list[int], first_rows: Ints, rows: Ints, group: int | None
) -> list[int]:
    """The columns that say nothing of a pair: the names, and any that vary within a group."""

    def varies(column: int) -> bool:
        codes = table.body.columns([column]).dictionary_encode().indices.to_numpy()
        return bool((codes[rows] != codes[first_rows]).any())

    columns = range(table.width)
    return [at for at in columns if at in (*names, group) or (group is not None and varies(at))]


def _each_pair(members: Any) -> tuple[Ints, Ints]:
    """Every two members of every group, with that group, so that a filter can choose groups."""
    by_group = members.tocsc()
    by_group.sort_indices()
    groups = np.repeat(np.arange(members.shape[1]), np.diff(by_group.indptr))
    earlier = np.arange(by_group.nnz) - by_group.indptr[groups]  # the members before each
    second = np.repeat(np.arange(by_group.nnz), earlier)
    first = second - 1 - (np.arange(len(second)) - np.repeat(np.cumsum(earlier) - earlier, earlier))
    u, v = by_group.indices[first], by_group.indices[second]
    order = ascending(u.astype(np.int64) * members.shape[0] + v)
    return np.column_stack((u, v))[order], groups[second][order]


def _membership(nodes: Ints, groups: Ints, height: int, width: int) -> Any:
    """A sparse matrix of ones. A name that comes twice in a group counts once."""
    from scipy.sparse import csr_array

    members = csr_array((np.ones(len(nodes)), (nodes, groups)), (height, width))
    members.data[:] = 1
    return members


def _tied(table: Table, ids: list[str], members: Any) -> Listing:
    refusal = InputError(
        f"Tying all that occur together would make more than the limit of "
        f"{limits.MAX_MADE_EDGES:,} edges. Leave out the rows with the most names."
    )
    ends, counts = shared_neighbours(members, limits.MAX_MADE_EDGES, refusal)
    listing = made_listing(table, ids, ends)
    listing.values, listing.meaning = counts, "strength"
    return listing


def _from_fewer_rows(
    table: Table,
    ids: list[str],
    nodes: Ints,
    rows: Ints,
    of_row: Ints,
    pairs: Ints,
    remarks: Remarks,
) -> Listing:
    """For a preview: the first rows, up to the name that would make too many edges to be quick."""
    groups = of_row[rows]
    order = np.argsort(groups, kind="stable")
    earlier = np.empty(len(rows), np.int64)  # the names before each in its group
    earlier[order] = np.arange(len(rows)) - np.searchsorted(groups[order], groups[order])
    count = int(np.searchsorted(np.cumsum(earlier), limits.SAMPLE_EDGES))
    remarks.sampled_rows = int(rows[count - 1]) + 1
    ids = ids[: nodes[:count].max() + 1]
    return _tied(table, ids, _membership(nodes[:count], groups[:count], len(ids), len(pairs)))


def _too_many(table: Table, group: int | None, row: int, size: int) -> InputError:
    where = table.body.place(row)
    names = f"The {size:,} names on {where}"
    if group is not None:
        names = f"The {size:,} names that share {quoted(table.body.row(row)[group])} ({where})"
    return InputError(
        f"{names} would make {size * (size - 1) // 2:,} edges, over the limit of "
        f"{limits.MAX_MADE_EDGES:,}. Leave them out."
    )
