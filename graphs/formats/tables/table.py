"""A table's header and body, told apart from each other and from title rows."""

import itertools
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from graphs.base import Meaning
from graphs.errors import InputError
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.limits import MAX_COLUMNS
from graphs.formats.shared.numbers import is_date, is_missing, is_number, share_measured
from graphs.formats.shared.options import Column, Options, Remarks, listed, quoted
from graphs.formats.shared.vocabulary import (
    is_kind_of_node,
    is_usual_heading,
    named_ends,
    value_rank,
    words,
)
from graphs.runtime.arrays import Ints, Mask
from graphs.runtime.lazy import lazy

Row = list[str]

_SAMPLE_ROWS = 100
_TITLE_ROWS = 20


@dataclass
class Table:
    """`header` is as wide as the table, or None. The other fields are what the format adds."""

    body: Grid
    header: Row | None
    format: str = "Table"
    separator: str | None = None  # None if the cells did not come from text
    meaning: Meaning | None = None
    directed: bool = False
    two_way: bool = False  # whether it says that its edges have no direction
    two_mode: bool = False  # sources and targets are numbered separately
    sheets: tuple[str, ...] = ()
    nodes: "Table | None" = field(default=None, repr=False)
    # For writing it back: the comments above it, and whether the header is the last of them.
    comments: tuple[str, ...] = ()
    header_in_comment: bool = False
    # A workbook's rows or Parquet's table, with their own types. Row i is on line i + 1.
    native: Any = field(default=None, repr=False)
    passed_over: list[str] = field(default_factory=list)  # names for the rows that are not in it

    @lazy
    def width(self) -> int:
        return max(len(self.header or ()), int(self.body.widths.max(initial=0)))

    @lazy
    def sample(self) -> list[Row]:
        """The first rows of the body, all as wide as the table."""
        return [row + [""] * (self.width - len(row)) for row in self.body.head(_SAMPLE_ROWS)]

    @lazy
    def headings(self) -> Row:
        return [*(self.header or ()), *[""] * (self.width - len(self.header or ()))]

    @lazy
    def columns(self) -> tuple[str, ...]:
        """A name for each column: its heading where that can mean no other, else its number."""
        counts = Counter(self.headings)
        numbers = {str(number) for number in range(1, self.width + 1)}
        return tuple(
            heading if heading and counts[heading] == 1 and heading not in numbers else str(number)
            for number, heading in enumerate(self.headings, 1)
        )

    @property
    def nbytes(self) -> int:
        size = self.body.text.nbytes + self.body.offsets.nbytes + 8 * len(self.body)
        return size * (2 if self.native is None else 6)

    def cells(self, column: int) -> Row:
        return [row[column] for row in self.sample]

    def find(self, choice: Column, option: str) -> int | None:
        """The column that an option names."""
        if choice is None:
            return None
        wanted = str(choice).strip()
        numbers = [str(number) for number in range(1, self.width + 1)]
        for names in (self.columns, numbers, self.headings):
            if wanted and wanted in names:
                return names.index(wanted)
        if wanted and wanted.lower() in (lowered := [name.lower() for name in self.headings]):
            return lowered.index(wanted.lower())
        raise InputError(
            f"The table has no column {quoted(choice)}. Set {option} to one of "
            f"{listed(self.columns)}."
        )


@dataclass(frozen=True)
class ListedEdges:
    """A table of edges, as it is kept for writing back."""

    table: Table  # with no rows if there are only the two ends, whose text the ids then give
    source: int
    target: int
    value: int | None
    is_edge: Mask | None = None  # for each row, unless all are
    cells: list[str] | None = None  # each node's text in the table, where that is not its id


@dataclass(frozen=True)
class ListedMatrix:
    """A matrix, as it is kept for writing back."""

    table: Table
    margin: int  # the columns before the first value
    row_nodes: Ints
    column_nodes: Ints
    rows: Ints  # of each listed edge
    columns: Ints
    no_edge: str


def find_table(grid: Grid, options: Options, remarks: Remarks) -> Table:
    """Pass over title rows, and decide whether the first row left is a header."""
    if len(grid) == 0:
        raise InputError("The file is empty, but for blank or comment lines. Choose another.")
    if (widths := grid.widths).max() > MAX_COLUMNS:
        raise InputError(
            f"There are more cells on {grid.place(int(widths.argmax()))} than the limit of "
            f"{MAX_COLUMNS:,} columns. Put each edge on a line of its own."
        )
    rows = grid.head(_SAMPLE_ROWS)
    top = _titles(rows, grid.lines[: len(rows)].tolist(), options)
    if top:
        are_edges = any(_filled(row) >= _usual_width(rows) for row in rows[:top])
        are_edges &= not named_ends(rows[top], plainly=True)
        (remarks.doubt if are_edges else remarks.note)(
            f"Title rows passed over: {top}, starting with {quoted(' '.join(rows[0]).strip())}."
        )
    grid, rows, passed = grid[top:], rows[top:], ["title rows"] * bool(top)
    if len(grid) > 2 and _is_total_row(grid):
        remarks.note(f"The totals on {grid.place(-1)} are passed over.")
        grid, rows, passed = grid[:-1], rows[: len(grid) - 1], [*passed, "the row of totals"]
    if options.header is None and _is_count_row(grid):
        remarks.doubt(
            f"The numbers on {grid.place(0)} are taken as the counts of nodes and edges. If they "
            "are an edge, set the header option to no."
        )
        return Table(grid[1:], None, passed_over=[*passed, "the row of counts"])
    has_header = options.header
    if has_header is None:
        has_header = _is_header(grid, rows, options, remarks)
    if not has_header:
        return Table(grid, None, passed_over=passed)
    header = [rows[0][0].lstrip("#% ") or rows[0][0], *rows[0][1:]]
    if _has_row_names(header, grid[1:], rows[1:]):
        remarks.note("The header is one name short, so the first column is taken as row names.")
        header = ["", *header]
    return Table(grid[1:], header, passed_over=passed)


def is_counter(cells: Row) -> bool:
    """Whether the cells count up by one from 0 or 1."""
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _usual_width(rows: list[Row]) -> int:
    """Counted from the end, so that in a short table the body outvotes the titles."""
    return Counter(map(_filled, reversed(rows))).most_common(1)[0][0]


def _names_given(row: Row, options: Options) -> bool:
    choices = (options.source, options.target, options.value)
    given = {c.strip().lower() for c in choices if isinstance(c, str) and not c.isdecimal()}
    return bool(given) and given <= {cell.lower() for cell in row}


def _titles(rows: list[Row], lines: list[int], options: Options) -> int:
    """How many rows stand above the table."""
    usual = _usual_width(rows)
    for top, row in enumerate(rows[:_TITLE_ROWS]):
        is_header = named_ends(row, plainly=True) or _names_given(row, options)
        # A title such as "Flights from Oslo to Rome" also names two ends, but fits no column.
        fits = len(row) <= max(map(len, rows[top + 1 :]), default=len(row)) or top == 0
        if options.header is not False and is_header and fits and not _is_prose(rows, top):
            set_apart = top > 0 and lines[top] > lines[top - 1] + 1
            if all(_is_title(rows, above, _filled(row), set_apart) for above in range(top)):
                return top
    if options.header is False:
        return 0
    top = 0
    while top < min(len(rows) - 1, _TITLE_ROWS) and usual > 1:
        row, below = rows[top], rows[top + 1 :]
        set_apart = lines[top + 1] > lines[top] + 1 and lines[-1] - lines[top + 1] < len(below)
        unlike = not usual - 1 <= len(row) <= max(map(len, below)) and not all(map(is_number, row))
        alone = _filled(row) == 1 and (is_number(row[0]) or not _recurs(row, below))
        if is_number(row[0]) and _filled(row) == 1 and _recurs(row, below) and usual > 3:
            break  # the tip of a triangular matrix
        prose = (unlike or (set_apart and len(row) != usual)) and not _recurs(row[:2], below)
        if not (alone or prose or row[0].endswith(":")):
            break
        top += 1
    return top


def _is_prose(rows: list[Row], at: int) -> bool:
    """Whether a likelier header follows this row at once."""
    following = rows[at + 1 : at + 2]
    return any(len(row) != len(rows[at]) and named_ends(row, plainly=True) for row in following)


def _is_title(rows: list[Row], at: int, width: int, set_apart: bool) -> bool:
    row = rows[at]
    if _filled(row) != width or row[0].endswith(":"):
        return _filled(row) < 2 or not _recurs(row[:2], rows[at + 1 :])
    return (set_apart or any(" " in cell for cell in row)) and not _recurs(row, rows[at + 1 :])


def _recurs(cells: Row, rows: list[Row]) -> bool:
    return not (set(cells) - {""}).isdisjoint(itertools.chain.from_iterable(rows))


def _is_total_row(grid: Grid) -> bool:
    """A last row "Total" that is no edge: it has no second node, or only sums."""
    name, *rest = grid.row(-1)
    if not is_total(name) or not rest or not all(is_number(cell) for cell in rest if cell):
        return False
    return not rest[0] or (len(rest) > 1 and grid.row(-2)[0] != name)


def is_total(cell: str) -> bool:
    return cell.lower().rstrip(":") in ("total", "totals", "grand total", "sum", "summe")


def _is_count_row(grid: Grid) -> bool:
    """A first row "n m" above exactly m edges whose ends are at most n."""
    first = grid.row(0)
    if len(grid) < 2 or not all(map(str.isdecimal, first)) or first[-1] != str(len(grid) - 1):
        return False
    if len(first) not in (2, 3) or len(set(first[:-1])) > 1 or len(first[0]) > 9:
        return False
    ends = grid[1:].whole_numbers((0, 1))
    unlike = len(grid) > 10 or len(first) != len(grid.row(1))
    return unlike and ends.min() >= 0 and int(first[0]) - 1 <= ends.max() <= int(first[0])


def _is_header(grid: Grid, rows: list[Row], options: Options, remarks: Remarks) -> bool:
    first, below = rows[0], rows[1:]
    if _names_given(first, options):
        return True
    if named_ends(first, plainly=True) and not _is_like_the_nodes(first, below):
        return True
    if not below:
        return False
    if _heads_a_matrix(first, below):
        return True
    reused = _recurs(first[:2], below)
    if not reused and (any(map(is_usual_heading, first)) or any(map(_is_value_name, first[2:]))):
        return True
    for column, cell in enumerate(first[:100]):
        under = [row[column] for row in below if column < len(row)]
        is_word = not (is_missing(cell) or is_number(cell) or is_date(cell))
        if is_word and share_measured(under) > 0.9 and not reused:
            return True
    if first == [str(k) for k in range(len(first))] and not is_number(below[0][0]):
        return True  # the names that pandas makes up
    if reused or any(map(is_number, first)) or _is_like_the_nodes(first, below):
        return False
    if (named_ends(first) and len(first[0]) > 1) or all(map(is_kind_of_node, first[:2])):
        return True
    if first[:2] == ["u", "v"] and max(len(row[0]) for row in below) > 1:
        return True
    if len(below) > 3 and not set(first[:2]) & set(grid[1:100_000].columns((0, 1)).to_pylist()):
        remarks.doubt(
            f"The first row, {listed(first[:2])}, is read as an edge. If it names the columns, "
            "set the header option."
        )
    return False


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
    return first[1 : len(names) + 1] == names and (len(names) > 3 or not is_number(first[0]))


def _has_row_names(header: Row, body: Grid, rows: list[Row]) -> bool:
    """R's write.table gives each row a name, and that column no heading."""
    if not rows or not header[0] or max(map(len, rows)) != len(header) + 1:
        return False
    names = [row[0] for row in rows]
    if len(body) == len(header) and names == header[: len(names)]:
        return True
    numbered = all(map(str.isdecimal, names)) and len(set(names)) == len(names)
    worded = not any(len(row) > 1 and is_number(row[1]) for row in rows)
    return (is_counter(names) and (len(header) > 2 or len(rows) > 3)) or (numbered and worded)
