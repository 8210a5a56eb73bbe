"""METIS: a line of counts, then each node's neighbours on a line of its own."""

import re

import numpy as np
import pyarrow as pa

from graphs.errors import InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.work import report_progress
from graphs.wording import quoted

Line = tuple[int, bytes]


def fits(data: bytes) -> bool:
    """Whether the counts on the first line match the lines below. No banner marks this format."""
    opening = re.match(
        rb"(?:\s*%[^\n]*\n)*+\s*(\d{1,9})[ \t]+(\d{1,10})[ \t\d]*\r?\n", data[:65536]
    )
    if opening is None:
        return False
    nodes, edges, line_ends = int(opening[1]), int(opening[2]), data.count(b"\n", opening.end())
    if not nodes - 1 <= line_ends <= nodes + 20:
        return False
    try:
        ends = read(data, Options(weights="none"), Remarks()).ends
    except InputError:
        return False
    pairs = ends.astype(np.int64) @ np.array([[nodes, 1], [1, nodes]])
    return len(ends) == 2 * edges > 0 and np.array_equal(*np.sort(pairs.T))


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    lines = [(k, s) for k, s in enumerate(data.splitlines(), 1) if not s.lstrip().startswith(b"%")]
    top = next((at for at, (_, text) in enumerate(lines) if text.strip()), None)
    if top is None:
        raise InputError("The file is empty, but for comment lines. Choose another.")
    line, header = lines[top][0], lines[top][1].decode().split()
    count = numbered.node_count("".join(header[:1]), len(data), line)
    declared = numbered.whole_number("".join(header[1:2]), line, "the number of edges")
    skipped, weighted = _layout(header, line)
    body = lines[top + 1 :]
    if extra := [k for k, text in body[count:] if text.strip()]:
        raise InputError(
            f"Line {extra[0]} comes after the {count:,} nodes that the file declares. Correct it.",
            advice=[numbered.AS_TABLE],
        )
    ends, cells = _neighbours(body[:count], count, skipped, weighted)
    numbered.check_listed(declared, (len(ends) + 1) // 2, "edges", remarks)
    if len(body) < count - 1:  # a last node with no neighbours may have lost its blank line
        remarks.check_count(count, len(body), "nodes")
    if skipped:
        remarks.unread.add("sizes and weights of nodes")
    remarks.unread.add(numbered.SURPLUS, line, len(header) - 4)
    values = None
    if weighted and options.weights != "none":
        column = pa.array(cells, pa.large_string())
        values = numbers(column, lambda at: f"line {body[ends[at][0]][0]}", None)
    return numbered.numbered_listing(count, np.array(ends, np.int32), values, options)


def _layout(header: list[str], line: int) -> tuple[int, bool]:
    """How many numbers come before a node's neighbours, and whether edges have values."""
    code = (header[2] if len(header) > 2 else "0").zfill(3)
    if not re.fullmatch("[01]{3}", code):
        raise InputError(
            f"Line {line} has the format code {quoted(code)}; METIS allows three digits of 0 or "
            "1. Correct it.",
            advice=[numbered.AS_TABLE],
        )
    sizes, weights, weighted = (digit == "1" for digit in code)
    each = numbered.whole_number(header[3], line, "a count") if len(header) > 3 else 1
    return sizes + weights * max(each, 1), weighted


def _neighbours(
    body: list[Line], count: int, skipped: int, weighted: bool
) -> tuple[list[tuple[int, int]], list[str]]:
    ends: list[tuple[int, int]] = []
    cells: list[str] = []
    for node, (line, text) in enumerate(body):
        if node % 20_000 == 0:
            report_progress(node / count, "Reading the file")
        words = text.decode().split()[skipped:]
        if weighted and len(words) % 2:
            raise InputError(f"Line {line} has a neighbour with no weight. Add the weight.")
        ends += [(node, numbered.node_number(w, count, line)) for w in words[:: 1 + weighted]]
        cells += words[1::2] if weighted else []
    return ends, cells
