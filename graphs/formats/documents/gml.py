"""GML. NetworkX's reader refuses non-ASCII text, repeated edges and missing or repeated labels."""

import re
from dataclasses import dataclass
from typing import Any

from graphs.attributes import point
from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.collector import Collector, stated_direction
from graphs.formats.shared.entities import without_references
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.work import report_progress
from graphs.wording import quoted


@dataclass(slots=True)
class Entry:
    key: str
    value: Any  # text, a number or more entries
    line: int
    start: int  # of the key, in the text
    end: int  # of the value


# GML has no escapes, but some programs write \". That closes the text if GML can go on from there.
_ESCAPED = r'\\"(?!\s*[\]\n]|\s+[A-Za-z_]\w*\s+(?:["\[]|[-+]?[\d.]+(?:[eE][-+]?\d+)?[\s\]]))'
_TOKEN = re.compile(rf'\n|#[^\n]*|"(?:[^"\\]|{_ESCAPED}|\\)*+"|[\[\]"]|[^\s\[\]"]+')
_TEXT_KEYS = ("id", "source", "target", "label", "name")


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    graphs = _blocks(outermost := parse(text_of(data)), "graph")
    if not graphs:
        raise InputError("The file has no graph [ ... ] block. Check that it is GML.")
    if len(graphs) > 1:
        remarks.doubt(f"The file holds {len(graphs)} graphs. Only the first is read.")
    graph, collector = graphs[0][0], Collector()
    for entry in outermost:
        if entry.key.lower() not in ("graph", "creator", "version", "comment"):
            is_edge = entry.key.lower() == "edge"  # left outside by a ] too many
            remarks.unread.add(f"key {quoted(entry.key)}", entry.line, may_hold_edges=is_edge)
    about = _attributes(graph, remarks, ("node", "edge"))
    collector.directed, collector.meaning = about.get("directed") == 1, about.get("meaning")
    collector.two_way = not collector.directed
    collector.about = {
        key: item for key, item in about.items() if key not in ("directed", "multigraph")
    }
    inside = (entry for block in graph if isinstance(block.value, list) for entry in block.value)
    if any(_is_style(each) and set(_record(each.value)) != {"x", "y"} for each in inside):
        collector.extras.append("graphics")
    for entries, line in _blocks(graph, "node"):
        record = _attributes(entries, remarks)
        drawn = [_record(inside) for inside, _ in _blocks(entries, "graphics")]
        x, y = point([drawn[0].get(axis) for axis in "xy"] if drawn else None)
        if "id" not in record and "label" in record:
            record["id"] = record["label"]
        collector.node(_take(record, "id", "node", line), record, (x, -y))
    for entries, line in _blocks(graph, "edge"):
        record = _attributes(entries, remarks)
        source, target = (_take(record, end, "edge", line) for end in ("source", "target"))
        way = stated_direction(record.get("directed"))  # Gephi's, where only some edges are
        collector.edge(source, target, record, line, directed=way)
    return collector.listing(options, remarks)


def text_of(data: bytes) -> str:
    return re.sub(r"\r\n?", "\n", data.decode())


def parse(text: str) -> list[Entry]:
    stack: list[list[Entry]] = [[]]
    key, line, start = None, 1, 0
    for count, match in enumerate(_TOKEN.finditer(text)):
        token = match[0]
        if count % 200_000 == 0:
            report_progress(match.start() / len(text), "Reading the file")
        if token == "\n" or token[0] == "#":
            line += token == "\n"
        elif token == '"':
            raise InputError(f"A quote opens on line {line} and never closes. Close it.")
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
            stack[-1][-1].end = match.end()
        elif key is None and token[0] not in '[]"':
            key, start = token.lower() if token.lower() in _TEXT_KEYS else token, match.start()
        elif key is None or token == "]":
            raise InputError(
                f"Line {line} has {quoted(token)} where GML needs a key and its value. Correct it."
            )
        else:
            value: Any = [] if token == "[" else _value(key, token)
            stack[-1].append(Entry(key, value, line, start, match.end()))
            if isinstance(value, list):
                stack.append(value)
                limits.check_nesting(len(stack) - 1, line)
            key, line = None, line + token.count("\n")
    if len(stack) > 1:
        raise InputError(f"The file ends early, on line {line}, with a [ open. Export it again.")
    return stack[0]


def _value(key: str, token: str) -> str | float:
    if token[0] == '"':
        return without_references(token[1:-1].replace('\\"', '"'))
    try:
        return (
            token
            if key in _TEXT_KEYS
            else int(token)
            if token.lstrip("-").isdecimal()
            else float(token)
        )
    except ValueError:
        return token


def _blocks(entries: list[Entry], name: str) -> list[tuple[list[Entry], int]]:
    return [(entry.value, entry.line) for entry in blocks_named(entries, name)]


def blocks_named(entries: list[Entry], name: str) -> list[Entry]:
    return [e for e in entries if isinstance(e.value, list) and e.key.lower() == name]


def _record(entries: list[Entry]) -> dict[str, Any]:
    return {entry.key: entry.value for entry in entries if not isinstance(entry.value, list)}


def _attributes(
    entries: list[Entry], remarks: Remarks, blocks: tuple[str, ...] = ()
) -> dict[str, Any]:
    """The plain values. Other blocks than `blocks`, and all but a key's last value, are named."""
    record: dict[str, Any] = {}
    for entry in entries:
        if not isinstance(entry.value, list):
            if entry.key in record and record[entry.key] != entry.value and entry.key != "comment":
                remarks.unread.add(f"earlier values of {quoted(entry.key)}", entry.line)
            record[entry.key] = entry.value
        elif entry.key.lower() not in blocks and not _is_style(entry):
            remarks.unread.add(f"block {quoted(entry.key)}", entry.line)
    return record


def _is_style(entry: Entry) -> bool:
    """Such as graphics, and yEd's LabelGraphics and edgeAnchor."""
    return isinstance(entry.value, list) and entry.key.lower().endswith(
        ("graphics", "anchor", "style")
    )


def _take(record: dict[str, Any], key: str, kind: str, line: int) -> str:
    if key not in record:
        raise InputError(f"The {kind} on line {line} has no {key}. Give it one.")
    return record.pop(key)
