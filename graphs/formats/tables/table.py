"""A table's header and body."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from graphs.base import Meaning
from graphs.errors import InputError
from graphs.formats.shared.formulas import unguarded
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.options import Column
from graphs.runtime.arrays import Ints, Mask
from graphs.runtime.lazy import lazy
from graphs.wording import listed, quoted

Row = list[str]

SAMPLE_ROWS = 100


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
    ends: tuple[int, int] | None = None  # the columns of the ends, if the format fixes them
    declared_nodes: int | None = None
    declared_edges: int | None = None
    is_sample: bool = False  # it is for a preview, so a step may stop early
    is_cut: bool = False  # it has only the file's first rows
    group_headings: Row | None = None  # the row above the header, in a matrix that has one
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
        return [row + [""] * (self.width - len(row)) for row in self.body.head(SAMPLE_ROWS)]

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

    @property
    def header_states_itself(self) -> bool:
        """Whether the header option would give this table again, and not one with other rows."""
        if self.header_in_comment or self.group_headings:
            return False
        return self.header is not None or not {"title rows", "the row of counts"} & {
            *self.passed_over
        }

    def cells(self, column: int) -> Row:
        return [row[column] for row in self.sample]

    def label(self, text: str) -> str:
        return text.strip() if self.separator is None else unguarded(text.strip())

    def first(self, rows: int) -> "Table":
        return replace(self, body=self.body[:rows], header=self.header and self.headings)

    def find(self, choice: Column, option: str) -> int | None:
        return None if choice is None else self.column(choice, option)

    def find_all(self, choices: Column | Sequence[str | int]) -> list[int]:
        """The target columns: one, a list, or names joined by commas where none is so named."""
        if choices is None:
            return []
        if isinstance(choices, str) and choices.strip().lower() not in map(
            str.lower, self.headings
        ):
            choices = choices.split(",")
        if isinstance(choices, str) or not isinstance(choices, Sequence):
            choices = [choices]
        return list(dict.fromkeys(self.column(choice, "target") for choice in choices))

    def column(self, choice: Column, option: str) -> int:
        """The column that an option names."""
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
    places: Sequence[int]  # the table's columns that hold the values
    row_nodes: Ints
    column_nodes: Ints
    rows: Ints  # of each listed edge
    columns: Ints
    no_edge: str


def is_counter(cells: Row) -> bool:
    """Whether the cells count up by one from 0 or 1."""
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def is_total(cell: str) -> bool:
    return cell.lower().rstrip(":") in ("total", "totals", "grand total", "sum", "summe")
