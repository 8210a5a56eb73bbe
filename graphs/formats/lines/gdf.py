"""GDF, as GUESS and Gephi write it: a table of nodes and a table of edges."""

import re
from typing import Any

from graphs.errors import InputError
from graphs.formats.shared.collector import Collector, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.splitting import numbered_lines

_CELL = re.compile(
    r"""(?:^|,)\s*+(?:"((?:[^"]|"")*+)"\s*(?=,|$)|'(.{0,9999}?)'\s*(?=,|$)|([^,]*))"""
)
_COLUMN = re.compile(
    r"(.*?)(?:\s+(varchar|bool|tinyint|int|long|float|double)\w*(?:\(\d+\))?)?(?:\s+default\s+(.*))?",
    re.I,
)
_TYPES = {"bool": "boolean", "tinyint": "int"}


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    collector, section = Collector(), ""
    columns: list[tuple[str, str, str]] = []
    for line, text in numbered_lines(data):
        if heading := re.match(r"(node|edge)def>", text, re.I):
            section = heading[1].lower()
            columns = [_column(cell) for cell in _cells(text[heading.end() :])]
        elif section:
            cells, ends = _cells(text), 1 if section == "node" else 2
            if text.startswith("# ") and len(cells) == 1:  # GDF has no comments, but people do
                remarks.unread.add("comments", line)
                continue
            if len(cells) < ends:
                raise InputError(f"Line {line} lacks one of an edge's two nodes. Add it.")
            if any(cells[len(columns) :]):
                raise InputError(
                    f"Line {line} has {len(cells)} cells for {len(columns)} columns. Name every "
                    f"column after {section}def>, and put quotes around any cell with a comma."
                )
            record = _record(columns[ends:], cells[ends:])
            if section == "node":
                collector.node(cells[0], record)
            else:
                way = record.pop("directed", None)
                directed = None if way is None else str(way).lower() in ("true", "1")
                collector.edge(cells[0], cells[1], record, line, directed=directed)
        elif text[0] not in "#%":
            remarks.unread.add("lines above nodedef>", line)
    return collector.listing(options, remarks)


def _cells(text: str) -> list[str]:
    if '"' not in text and "'" not in text:
        return [cell.strip() for cell in text.split(",")]
    return [a.replace('""', '"') or b or c.strip() for a, b, c in _CELL.findall(text)]


def _column(cell: str) -> tuple[str, str, str]:
    """Its name, its type and its default."""
    parts = _COLUMN.fullmatch(" ".join(cell[:300].split()))
    name, kind, default = parts.groups("") if parts else (cell, "", "")
    return name.strip("'\""), _TYPES.get(kind.lower(), kind), default.strip("'\"")


def _record(columns: list[tuple[str, str, str]], cells: list[str]) -> dict[str, Any]:
    """Gephi writes null for a blank."""
    given = ["" if cell.lower() == "null" else cell for cell in cells]
    filled = zip(columns, [*given, *[""] * len(columns)], strict=False)
    return {
        name: typed(cell or usual, kind) for (name, kind, usual), cell in filled if cell or usual
    }
