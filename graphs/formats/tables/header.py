"""Whether a table's first row names its columns."""

import itertools
import re
from collections import Counter

import numpy as np

from graphs.errors import Advice
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.numbers import (
    as_entry,
    is_date,
    is_missing,
    is_number,
    is_tick,
    share_measured,
)
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import (
    is_kind_of_node,
    is_usual_heading,
    named_ends,
    value_rank,
    words,
)
from graphs.formats.tables.table import Row, is_counter
from graphs.wording import listed


def is_header(grid: Grid, rows: list[Row], options: Options, remarks: Remarks) -> bool:
    first, below = rows[0], rows[1:]
    if names_given(first, options):
        return True
    if named_ends(first, plainly=True) and not _is_like_the_nodes(first, below):
        return True
    if not below:
        return False
    if all(as_entry(cell) is not None for cell in first) and not _is_corner_and_names(first):
        return _numbers_are_names(grid, first, below, remarks)
    if _heads_a_matrix(first, below) or _heads_a_column_of_names(first, below):
        return True
    if options.layout in ("matrix", "observations"):  # whose other rows are mostly numbers
        worded = [cell for cell in first[1:100] if as_entry(cell) is None and not is_tick(cell)]
        if 2 * len(worded) > len(first[1:100]) and len(set(worded)) == len(worded) > 1:
            return True
    reused = recurs(first[:2], below)
    if not reused and (any(map(is_usual_heading, first)) or any(map(_is_value_name, first[2:]))):
        return True
    for column, cell in enumerate(first[:100]):
        under = [row[column] for row in below if column < len(row)]
        is_word = not (is_missing(cell) or is_number(cell) or is_date(cell))
        if is_word and share_measured(under) > 0.9 and not reused:
            return True
    if reused or any(map(is_number, first)) or _is_like_the_nodes(first, below):
        return False
    if (named_ends(first) and len(first[0]) > 1) or all(map(is_kind_of_node, first[:2])):
        return True
    if first[:2] == ["u", "v"] and max(len(row[0]) for row in below) > 1:
        return True
    return len(below) > 1 and _stands_apart(grid, first, remarks)


def _stands_apart(grid: Grid, first: Row, remarks: Remarks) -> bool:
    """Whether the first row would be an edge unlike the rest: alone, and differently spelt."""
    cells = grid[1:100_000].columns((0, 1)).to_pylist()
    counts, rows = Counter(cells), len(cells) // 2
    if len(first) < 2 or any(counts[name] for name in first[:2]):
        return False
    alone = sum(counts[u] == counts[v] == 1 for u, v in zip(cells[::2], cells[1::2], strict=True))
    shapes = [[_shape(cell) for cell in cells[end::2][:: 1 + rows // 500]] for end in (0, 1)]
    alike = [shapes[end].count(_shape(first[end])) for end in (0, 1)]
    chance = (alone + 1) / (rows + 2) * np.prod([(k + 1) / (len(shapes[0]) + 2) for k in alike])
    if rows < 4 and min(alike) > 0:
        return False
    is_unlike = min(alike) == 0 and not any(re.search(r"\d\d", cell) for cell in first[:2])
    heads = is_unlike and chance < 0.01 and rows > 3
    said = f"The first row, {listed(first[:2])}, is read as"
    if heads and chance > 1e-3:
        remarks.doubt(f"{said} a header.", Advice("read it as an edge", {"header": False}))
    elif not heads and chance < 0.2:
        remarks.doubt(f"{said} an edge.", Advice("read it as a header", {"header": True}))
    return bool(heads)


def _shape(text: str) -> str:
    """ "Aa 9" for "Room 12"."""
    kinds = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in text[:40]
    )
    return "".join(kind for kind, _ in itertools.groupby(kinds))


def _is_value_name(cell: str) -> bool:
    return len(cell) > 1 and value_rank(cell) is not None and len(words(cell)) == 1


def _is_like_the_nodes(first: Row, below: list[Row]) -> bool:
    """Whether "node1, node2" is an edge, as it is above "node2, node3"."""
    stem = words(first[0])[:-1]
    alike = [row for row in below if stem and words(row[0])[:-1] == stem]
    numbered = bool(stem) and words(first[0])[-1] in ("1", "a")
    return numbered and 2 * len(alike) >= max(len(below), 1)


def _heads_a_matrix(first: Row, below: list[Row]) -> bool:
    if not first[0] and all(row[0] for row in below):
        return True
    first, names = [cell.lower() for cell in first], [row[0].lower() for row in below]
    if len(set(first[1:])) < len(first) - 1 or len(names) < 2:
        return False
    if share_measured([cell for row in below[:10] for cell in row[1:30]]) < 0.5:
        return False
    if first[: len(names)] == names and len(first) < max(map(len, below)):
        return True
    return first[1 : len(names) + 1] == names


def _heads_a_column_of_names(first: Row, below: list[Row]) -> bool:
    """As in a matrix whose names are not in its first column."""
    if len(below) < 3 or share_measured([cell for row in below[:10] for cell in row[:30]]) < 0.5:
        return False
    names = {cell for cell in first if cell[:1].isalpha()}
    columns = (set(column) for column in zip(*below, strict=False))
    return any(len(column) == len(below) and column <= names for column in columns)


def _is_corner_and_names(first: Row) -> bool:
    """A blank first cell may also be the start of a blank diagonal."""
    values = np.array([as_entry(cell) for cell in first[1:]], np.float64)
    are_ids = (
        len(set(first)) == len(first) and not (np.nan_to_num(values, posinf=0, neginf=0) % 1).any()
    )
    return not first[0] and (are_ids or bool((values[1:] > values[:-1]).all()))


def _numbers_are_names(grid: Grid, first: Row, below: list[Row], remarks: Remarks) -> bool:
    """A row of numbers is a header only if the rows under it make better sense without it."""
    names, size = [row[0] for row in below], len(first)
    if not all(map(str.isdecimal, first)) or len(set(first[1:])) < size - 1:
        return False
    leading = {cell for row in below for cell in row[:2]}
    if first == [str(k) for k in range(size)]:  # as pandas makes them up
        # Unless it is the edge from 0 to 1, in which case other such edges follow.
        hollow = len(grid) == size + 1 and all(
            row[k : k + 1] in (["0"], []) for k, row in enumerate(below)
        )
        if not all(map(str.isdecimal, leading)) or (size > 2 and (hollow or leading <= {"0", "1"})):
            return not all(map(is_number, leading)) or size > 2
        if size > 4 and (len(grid) != size or names != first[1 : len(names) + 1]):
            return True
    if is_counter(first) and len(grid) == size + 1 and grid.widths[1:].max() == size + 1:
        return names == first[: len(names)]  # R's, with no heading over the rows' names
    # A symmetric matrix repeats its first row down its first column, just as names would.
    if len(names) < 4 or first[1 : len(names) + 1] != names or len(grid) != size:
        return False
    inside = np.nan_to_num([as_entry(cell) or 0 for row in below for cell in row[1:]])
    ids, diagonal = np.array(first[1:], float), [row[k : k + 1] for k, row in enumerate(below, 1)]
    if np.median(ids) > 2 * inside.max() or (inside % 1).any() or inside.max() <= 1:
        return True
    if not (np.diff(ids) > 0).all() and first[:1] in diagonal:
        return False
    said = "The first row and the first column are read as the nodes' names."
    remarks.doubt(said, Advice("read them as values", {"header": False}))
    return True


def is_one_short(header: Row, body: Grid, rows: list[Row]) -> bool:
    """R's write.table gives each row a name, and that column no heading."""
    if not rows or not header[0] or max(map(len, rows)) != len(header) + 1:
        return False
    names = [row[0] for row in rows]
    if len(body) == len(header) and names == header[: len(names)]:
        return True
    are_values = all(as_entry(cell) is not None for row in rows for cell in row[1:])
    is_full = len(header) > 2 and all(len(row) > len(header) for row in rows)
    if are_values and is_full and (is_counter(names) or not any(map(is_number, names))):
        return True
    if are_values and is_full and len(set(names)) == len(names) > 3 and not named_ends(header):
        return True
    numbered = all(map(str.isdecimal, names)) and len(set(names)) == len(names)
    worded = not any(len(row) > 1 and is_number(row[1]) for row in rows)
    return (is_counter(names) and (len(header) > 2 or len(rows) > 3)) or (numbered and worded)


def names_given(row: Row, options: Options) -> bool:
    cells, targets = {cell.lower() for cell in row}, options.target
    if isinstance(targets, str) and targets.strip().lower() not in cells:
        targets = targets.split(",")
    choices = [options.source, options.value, options.group, options.order]
    names = [*choices, *(targets if isinstance(targets, list) else [targets])]
    given = {name.strip().lower() for name in names if isinstance(name, str)}
    given = {name for name in given if not name.isdecimal()}
    return bool(given) and given <= cells


def recurs(cells: Row, rows: list[Row]) -> bool:
    return not (set(cells) - {""}).isdisjoint(itertools.chain.from_iterable(rows))
