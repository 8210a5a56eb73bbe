"""Find a table among its title rows and totals."""

from collections import Counter

from graphs.errors import Advice, InputError
from graphs.formats.shared.grid import Grid, grid_of_columns
from graphs.formats.shared.limits import MAX_COLUMNS
from graphs.formats.shared.numbers import as_entry, is_number
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import (
    named_ends,
)
from graphs.formats.tables.header import is_header, is_one_short, names_given, recurs
from graphs.formats.tables.table import SAMPLE_ROWS, Row, Table, is_total
from graphs.wording import quoted

TWO_ROWS = "shape as two long rows"
_TITLE_ROWS = 20


def find_table(grid: Grid, options: Options, remarks: Remarks, width: int = 0) -> Table:
    """Pass over title rows, and decide whether the first row left is a header.

    `width` is the number of cells in a usual row, with any blanks at its end.
    """
    if len(grid) == 0:
        raise InputError("The file is empty, but for blank or comment lines. Choose another.")
    if (widths := grid.widths).max() > MAX_COLUMNS:
        raise InputError(
            f"There are more cells on {grid.place(int(widths.argmax()))} than the limit of "
            f"{MAX_COLUMNS:,} columns. Put each edge on a line of its own."
        )
    rows = grid.head(SAMPLE_ROWS)
    if options.header is not False and (top := _group_headings(rows)):
        remarks.note(f"The header is on {grid.place(top)}, under the headings of its groups.")
        passed = ["group headings"]
        return Table(grid[top + 1 :], rows[top], group_headings=rows[top - 1], passed_over=passed)
    if options.layout in ("auto", "edges") and not options.header and _are_two_long_rows(grid):
        columns = [grid[row : row + 1].columns(range(len(rows[0]))) for row in (0, 1)]
        return Table(grid_of_columns(columns), None, passed_over=[TWO_ROWS])
    top = _titles(rows, grid.lines[: len(rows)].tolist(), options, width)
    if top:
        are_edges = any(_filled(row) >= _usual_width(rows) for row in rows[:top])
        are_edges &= not named_ends(rows[top], plainly=True)
        (remarks.doubt if are_edges else remarks.note)(
            f"Title rows passed over: {top}, starting with {quoted(' '.join(rows[0]).strip())}."
        )
    grid, rows, passed = grid[top:], rows[top:], ["title rows"] if top else []
    if len(grid) > 2 and _is_total_row(grid):
        remarks.note(f"The totals on {grid.place(-1)} are passed over.")
        grid, rows, passed = grid[:-1], rows[: len(grid) - 1], [*passed, "the row of totals"]
    if options.header is None and _is_count_row(grid):
        remarks.doubt(
            f"The numbers on {grid.place(0)} are taken as the counts of nodes and edges.",
            Advice("read them as an edge", {"header": False}),
        )
        return Table(grid[1:], None, passed_over=[*passed, "the row of counts"])
    has_header = options.header
    if has_header is None:
        has_header = is_header(grid, rows, options, remarks)
    if not has_header:
        return Table(grid, None, passed_over=passed)
    header = [rows[0][0].lstrip("#% ") or rows[0][0], *rows[0][1:]]
    if is_one_short(header, grid[1:], rows[1:]):
        remarks.note("The header is one name short, so the first column is taken as row names.")
        header = ["", *header]
    return Table(grid[1:], header, passed_over=passed)


def _group_headings(rows: list[Row]) -> int:
    """How many sparse rows, each starting with a blank, stand above a header over numbers."""
    top = next((at for at, row in enumerate(rows[:6]) if any(map(is_number, row[:60]))), 0) - 1
    if top < 1 or any(row[0] or _filled(row) >= _filled(rows[top]) - 1 for row in rows[:top]):
        return 0
    names = [cell for cell in rows[top] if cell]
    is_full = len(rows[top]) >= max(map(len, rows)) and len(set(names)) == len(names)
    return top if is_full and all(as_entry(name) is None for name in names[:60]) else 0


def _are_two_long_rows(grid: Grid) -> bool:
    """PyTorch Geometric keeps the sources in one row, and the targets in another."""
    if len(grid) != 2 or grid.widths[0] != grid.widths[1] or grid.widths[0] < 6:
        return False
    sources, targets = set(grid.row(0)), set(grid.row(1))
    names = sources | targets
    return all(map(str.isdecimal, names)) and 2 * len(sources & targets) > len(names) > 2


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _usual_width(rows: list[Row]) -> int:
    """Counted from the end, so that in a short table the body outvotes the titles."""
    return Counter(map(_filled, reversed(rows))).most_common(1)[0][0]


def _titles(rows: list[Row], lines: list[int], options: Options, width: int) -> int:
    """How many rows stand above the table."""
    if len(rows) > 2 and all(len(row) == k and is_number(row[0]) for k, row in enumerate(rows, 1)):
        return 0  # a triangular matrix
    usual = _usual_width(rows)
    for top, row in enumerate(rows[:_TITLE_ROWS]):
        heads = named_ends(row, plainly=True) or names_given(row, options)
        # A title such as "Flights from Oslo to Rome" also names two ends, but fits no column.
        fits = len(row) <= max(width, *map(len, rows[top + 1 :] or [row])) or top == 0
        if options.header is not False and heads and fits and not _is_prose(rows, top):
            set_apart = top > 0 and lines[top] > lines[top - 1] + 1
            if all(_is_title(rows, above, _filled(row), set_apart) for above in range(top)):
                return top
    if options.header is False:
        return 0
    top = 0
    while top < min(len(rows) - 1, _TITLE_ROWS) and usual > 1:
        row, below = rows[top], rows[top + 1 :]
        set_apart = lines[top + 1] > lines[top] + 1 and lines[-1] - lines[top + 1] < len(below)
        fits = usual - 1 <= len(row) <= max(map(len, below)) or len(row) == width
        unlike = not fits and not all(map(is_number, row))
        alone = _filled(row) == 1 and (is_number(row[0]) or not recurs(row, below))
        if is_number(row[0]) and _filled(row) == 1 and recurs(row, below) and usual > 3:
            break  # the tip of a triangular matrix with gaps
        prose = (unlike or (set_apart and len(row) != usual)) and not recurs(row[:2], below)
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
        return _filled(row) < 2 or not recurs(row[:2], rows[at + 1 :])
    return (set_apart or any(" " in cell for cell in row)) and not recurs(row, rows[at + 1 :])


def _is_total_row(grid: Grid) -> bool:
    """A last row "Total" that is no edge: it has no second node, or only sums."""
    name, *rest = grid.row(-1)
    if not is_total(name) or not rest or not all(is_number(cell) for cell in rest if cell):
        return False
    return not rest[0] or (len(rest) > 1 and grid.row(-2)[0] != name)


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
