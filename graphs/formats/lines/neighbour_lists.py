"""Line formats that are not tables: SIF, adjacency lists, and NetworkX's edge lists."""

import ast
import re
import warnings
from collections.abc import Iterator

from graphs.errors import InputError
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks, quoted
from graphs.formats.shared.splitting import split
from graphs.formats.tables.delimited import first_lines, guess_separator
from graphs.runtime.work import report_progress

_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")


def read_sif(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A node, a relation and any number of targets. With tabs, names may have spaces."""
    found = Collector()
    for line, cells in _rows(data, options.separator or ("\t" if b"\t" in data else " ")):
        if len(cells) == 2:
            raise InputError(
                f"Line {line} has two cells, but SIF needs a source, a relation and a target. "
                "Correct it, or set format to table."
            )
        _add(found, cells[0], cells[2:], line, {"interaction": "".join(cells[1:2])})
    return found.listing(options, remarks)


def read_adjacency(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """A node, perhaps with a colon after it, and then its neighbours."""
    data = re.sub(rb"(?m)^([^\s:,;]+):[ \t]", rb"\1 ", data)
    lines = [line for line in first_lines(data) if line[0] not in "#%"]
    found = Collector()
    for line, cells in _rows(data, options.separator or guess_separator(lines)):
        _add(found, cells[0], cells[1:], line, {})
    return found.listing(options, remarks)


def _rows(data: bytes, separator: str) -> Iterator[tuple[int, list[str]]]:
    grid, _ = split(data, separator, '"')
    for row in range(len(grid)):
        if row % 50_000 == 0:
            report_progress(row / len(grid), "Reading the file")
        if cells := [cell for cell in grid.row(row) if cell.strip()]:
            yield int(grid.lines[row]), cells


def _add(
    found: Collector, source: str, targets: list[str], line: int, aside: dict[str, str]
) -> None:
    found.node(source, {})
    for target in targets:
        found.node(target, {})
        found.edge(source, target, {}, line, aside)


def read_networkx(data: bytes, options: Options, remarks: Remarks) -> Listing:
    """Lines such as `a b {'weight': 2}`, as `networkx.write_edgelist` saves them."""
    found = Collector()
    lines = data.splitlines()
    for line, raw in enumerate(lines, 1):
        if line % 50_000 == 0:
            report_progress(line / len(lines), "Reading the file")
        text = raw.decode().strip()
        if not text or text.startswith("#"):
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
        found.edge(ends[0], ends[1], _attributes(brace + rest, line), line)
    return found.listing(options, remarks)


def _attributes(text: str, line: int) -> dict[str, object]:
    if text in ("", "{}"):
        return {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            record = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
        return {str(key): value for key, value in record.items() if str(value).isprintable()}
    except (ValueError, SyntaxError, TypeError, AttributeError, RecursionError, MemoryError):
        raise InputError(
            f"The attributes {quoted(text)} on line {line} are not a dictionary of plain values. "
            "Correct them, or save the list again with data=False."
        ) from None
