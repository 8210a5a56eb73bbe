"""GML. NetworkX's reader refuses non-ASCII text, repeated edges and missing or repeated labels."""

import re
from collections.abc import Iterator
from typing import Any

from graphs.attributes import node_records, point
from graphs.errors import InputError
from graphs.formats.shared import limits, node_details
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.edge_rows import STATUS, edge_rows, encoded
from graphs.formats.shared.entities import with_references, without_references
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks, quoted
from graphs.graph import Graph
from graphs.runtime.arrays import Mask
from graphs.runtime.work import report_progress

# A key, its value (text, a number or more entries), and its line.
Entry = tuple[str, Any, int]

_TOKEN = re.compile(
    r'\n|#[^\n]*|"(?:[^"\\]|\\"(?!\s*[\]\n])|\\(?!"(?!\s*[\]\n])))*+"|[\[\]"]|[^\s\[\]"]+'
)
_TEXT_KEYS = ("id", "source", "target", "label", "name")


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    graphs = _blocks(_parse(re.sub(r"\r\n?", "\n", data.decode())), "graph")
    if not graphs:
        raise InputError("The file has no graph [ ... ] block. Check that it is GML.")
    if len(graphs) > 1:
        remarks.doubt(f"The file holds {len(graphs)} graphs. Only the first is read.")
    graph, found = graphs[0][0], Collector()
    about = _record(graph)
    found.directed, found.meaning = about.get("directed") == 1, about.get("meaning")
    for entries, line in _blocks(graph, "node"):
        record = _record(entries)
        drawn = [_record(inside) for inside, _ in _blocks(entries, "graphics")]
        x, y = point([drawn[0].get(axis) for axis in "xy"] if drawn else None)
        if "id" not in record and "label" in record:
            record["id"] = record["label"]
        found.node(_take(record, "id", "node", line), record, (x, -y))
    for entries, line in _blocks(graph, "edge"):
        record = _record(entries)
        source, target = (_take(record, end, "edge", line) for end in ("source", "target"))
        found.edge(source, target, record, line)
    return found.listing(options, remarks)


def _parse(text: str) -> list[Entry]:
    stack: list[list[Entry]] = [[]]
    key, line = None, 1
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
        elif key is None and token[0] not in '[]"':
            key = token.lower() if token.lower() in _TEXT_KEYS else token
        elif key is None or token == "]":
            raise InputError(
                f"Line {line} has {quoted(token)} where GML needs a key and its value. Correct it."
            )
        else:
            value: Any = [] if token == "[" else _value(key, token)
            stack[-1].append((key, value, line))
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
        return token if key in _TEXT_KEYS else int(token) if token.isdecimal() else float(token)
    except ValueError:
        return token


def _blocks(entries: list[Entry], name: str) -> list[tuple[list[Entry], int]]:
    return [(v, line) for key, v, line in entries if isinstance(v, list) and key.lower() == name]


def _record(entries: list[Entry]) -> dict[str, Any]:
    return {key: value for key, value, _ in entries if not isinstance(value, list)}


def _take(record: dict[str, Any], key: str, kind: str, line: int) -> str:
    if key not in record:
        raise InputError(f"The {kind} on line {line} has no {key}. Give it one.")
    return record.pop(key)


def attribute_keys(graph: Graph) -> dict[str, str]:
    """Each attribute's name as a GML key, which has only letters, digits and underscores."""
    keys: dict[str, str] = {}
    for name in node_details.writable_attributes(graph):
        key = re.sub(r"\W", "_", name, flags=re.ASCII)
        key = key if key[:1].isalpha() else "a" + key
        while key in keys.values() or key.lower() in ("graphics", "source", "target"):
            key += "_"
        keys[name] = key
    return keys


def write(graph: Graph, kept: Mask | None) -> Iterator[bytes]:
    return encoded(_lines(graph, kept))


def _lines(graph: Graph, kept: Mask | None) -> Iterator[str]:
    keys = attribute_keys(graph)
    yield 'Creator "GraphShed"\ngraph [\n  directed 0'
    if graph.weights is not None:
        yield f'  meaning "{graph.meaning}"'
    records = node_records(graph, node_details.writable_attributes(graph))
    for node, (label, record, at) in enumerate(records):
        cells = {"label": label} | {keys[name]: value for name, value in record.items()}
        drawn = f" graphics [{_pairs({'x': at[0], 'y': -at[1]})} ]" if at else ""
        yield f"  node [ id {node}{_pairs(cells)}{drawn} ]"
    for u, v, value, status in edge_rows(graph, kept):
        yield f"  edge [ source {u} target {v}{_pairs({'weight': value, STATUS: status})} ]"
    yield "]"


def _pairs(cells: dict[str, Any]) -> str:
    return "".join(f" {key} {_spelt(value)}" for key, value in cells.items() if value is not None)


def _spelt(value: str | float) -> str:
    if isinstance(value, str):
        return '"' + with_references(value, r'[^ -~]|["&\\]') + '"'
    text = repr(float(value))
    return text if "." in text else text.replace("e", ".0e")  # a GML real needs its point
