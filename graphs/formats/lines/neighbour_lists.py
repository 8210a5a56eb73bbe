"""Line formats that are not tables: SIF, LGL, adjacency lists, and NetworkX's edge lists."""

import ast
import re
import warnings
from collections.abc import Iterator

from graphs.errors import InputError
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbered import AS_TABLE
from graphs.formats.shared.numbers import is_number
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import numbered_lines, split
from graphs.formats.tables.delimited import first_lines, guess_separator
from graphs.runtime.work import report_progress
from graphs.wording import quoted

NETWORKX_LINE = re.compile(r"""[^{]+[ \t,;]\{(?:\}|['"].*:.*\})\s*""")
_NETWORKX_OPENING = re.compile(rb"#[^\n]*\n# GMT [^\n]*\n#[^\n]*")
_MARKED_LINE = re.compile(rb"^[#%][^\s#%].*", re.M)
_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def read_sif(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A node, a relation and any number of targets. With tabs, names may have spaces."""
    collector, separator = Collector(), options.separator or ("\t" if b"\t" in data else " ")
    # SIF has no comments, but a heading is often put in one, and its relation is then unlike any.
    relations = set(re.findall(rb"(?m)^[^\s#%]\S*[ \t]+(\S+)", data)) if b"#" in data else set()
    hashtags = any(relations & {*line.split()[1:2]} for line in _MARKED_LINE.findall(data))
    rows = list(_rows(data, separator, hashtags, remarks))
    valued = all(is_number(cells[1]) for _, cells in rows if len(cells) > 1)
    for line, cells in rows:
        if len(cells) == 2:
            raise InputError(
                f"Line {line} has two cells, but SIF needs a source, a relation and a target. "
                "Correct it.",
                advice=[AS_TABLE],
            )
        record = {"strength" if valued else "interaction": "".join(cells[1:2])}
        _add(collector, cells[0], [(target, record) for target in cells[2:]], line)
    return collector.listing(options, remarks)


def read_lgl(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A line "# node", and then a line for each neighbour, perhaps with a weight."""
    collector, source = Collector(), ""
    mark = "# " if data.lstrip().startswith(b"# ") else "#"  # so that #rain can be a neighbour
    for line, text in numbered_lines(data):
        target, *rest = text.split()
        if text.replace("\t", " ").startswith(mark):
            _add(collector, source := text[1:].strip(), [], line)
        elif len(rest) > 1 or not source:
            raise InputError(
                f'Line {line} is not a neighbour and its weight under a line "# node". Correct it.',
                advice=[AS_TABLE],
            )
        else:
            _add(collector, source, [(target, {"weight": rest[0]} if rest else {})], line)
    return collector.listing(options, remarks)


def read_adjacency(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A node, perhaps with a colon after it, and then its neighbours, each perhaps with a value."""
    if opening := _NETWORKX_OPENING.match(data):  # after which it writes no comment
        data = b"\n\n" + data[opening.end() :]
    data = re.sub(rb"(?m)^([^\s:,;]+):[ \t]", rb"\1 ", data)
    lines = [line for line in first_lines(data) if line[0] not in "#%"]
    collector, separator = Collector(), options.separator or guess_separator(lines)
    rows = list(_rows(data, separator, bool(opening), remarks))
    if valued := _has_values([cells for _, cells in rows]):
        remarks.note("Each neighbour is followed by its value.")
    for line, cells in rows:
        records = [{"weight": value} for value in cells[2::2]] if valued else [{}] * len(cells)
        _add(collector, cells[0], list(zip(cells[1 :: 1 + valued], records, strict=False)), line)
    return collector.listing(options, remarks)


def _has_values(rows: list[list[str]]) -> bool:
    """Whether every second cell after the first is a number, and unlike the cells between."""
    values = {cell for row in rows for cell in row[2::2]}
    if not values or any(len(row) % 2 == 0 for row in rows) or not all(map(is_number, values)):
        return False
    names = {cell for row in rows for cell in (row[0], *row[1::2])}
    numbered = all(map(str.isdecimal, names)) and not all(map(str.isdecimal, values))
    return numbered or not any(map(is_number, names))


def _rows(
    data: bytes, separator: str, hashtags: bool, remarks: Remarks
) -> Iterator[tuple[int, list[str]]]:
    """A line that starts with #rain is a row with `hashtags`, or if a neighbour is spelt so."""
    if marked := list(_MARKED_LINE.finditer(data)):
        hashtags = hashtags or re.search(rb"[^\s#][ \t,;]+#\w", data) is not None
    if marked and not hashtags:
        line = data.count(b"\n", 0, marked[0].start()) + 1
        remarks.unread.add("lines that start with # or %", line, len(marked))
    grid, _ = split(data, separator, '"', hashtags)
    for row in range(len(grid)):
        if row % 50_000 == 0:
            report_progress(row / len(grid), "Reading the file")
        if cells := [cell for cell in grid.row(row) if cell.strip()]:
            yield int(grid.lines[row]), cells


def _add(
    collector: Collector, source: str, targets: list[tuple[str, dict[str, str]]], line: int
) -> None:
    collector.node(source, {})
    for target, record in targets:
        collector.node(target, {})
        collector.edge(source, target, record, line)


def read_networkx(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """Lines such as `a b {'weight': 2}`, as `networkx.write_edgelist` saves them."""
    collector = Collector()
    for line, text in numbered_lines(data):
        if text.startswith("#") and (text[1:2].isspace() or not NETWORKX_LINE.fullmatch(text)):
            continue
        before, brace, rest = text.partition("{")
        mark = options.separator or (before[-1] if before.endswith(("\t", ",", ";")) else " ")
        # A grid's nodes are tuples, such as (0, 1).
        ends = re.findall(r"\([^()]*\)|\S+", before) if mark == " " else before.split(mark)[:-1]
        if len(ends) != 2:
            raise InputError(
                f"Line {line} does not have two nodes before its attributes. If names hold "
                "spaces, save the list again with a tab as the delimiter."
            )
        collector.edge(ends[0], ends[1], _attributes(brace + rest, line, remarks), line)
    return collector.listing(options, remarks)


def _attributes(text: str, line: int, remarks: Remarks) -> dict[str, object]:
    if text in ("", "{}"):
        return {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            record = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
        for key in [key for key, value in record.items() if not str(value).isprintable()]:
            remarks.unread.add(f"{quoted(key)} values with control characters", line)
            del record[key]
        return {str(key): value for key, value in record.items()}
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise InputError(
            f"The attributes {quoted(text)} on line {line} are not a dictionary of plain values. "
            "Correct them, or save the list again with data=False."
        ) from None
