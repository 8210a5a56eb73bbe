"""GML. NetworkX's reader refuses non-ASCII text, repeated edges and missing or repeated labels."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from graphs.attributes import node_records, point
from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.draft import Draft, as_cell, edge_rows, encoded
from graphs.formats.shared.entities import with_references, without_references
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
    graphs = _blocks(parse(text_of(data)), "graph")
    if not graphs:
        raise InputError("The file has no graph [ ... ] block. Check that it is GML.")
    if len(graphs) > 1:
        remarks.doubt(f"The file holds {len(graphs)} graphs. Only the first is read.")
    graph, collector = graphs[0][0], Collector()
    about = _record(graph)
    collector.directed, collector.meaning = about.get("directed") == 1, about.get("meaning")
    collector.two_way = not collector.directed
    collector.about = {
        key: item for key, item in about.items() if key not in ("directed", "multigraph")
    }
    inside = (entry for block in graph if isinstance(block.value, list) for entry in block.value)
    if any(
        isinstance(each.value, list) and set(_record(each.value)) != {"x", "y"} for each in inside
    ):
        collector.extras.append("graphics and other nested blocks")
    for entries, line in _blocks(graph, "node"):
        record = _record(entries)
        drawn = [_record(inside) for inside, _ in _blocks(entries, "graphics")]
        x, y = point([drawn[0].get(axis) for axis in "xy"] if drawn else None)
        if "id" not in record and "label" in record:
            record["id"] = record["label"]
        collector.node(_take(record, "id", "node", line), record, (x, -y))
    for entries, line in _blocks(graph, "edge"):
        record = _record(entries)
        source, target = (_take(record, end, "edge", line) for end in ("source", "target"))
        collector.edge(source, target, record, line)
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


def _take(record: dict[str, Any], key: str, kind: str, line: int) -> str:
    if key not in record:
        raise InputError(f"The {kind} on line {line} has no {key}. Give it one.")
    return record.pop(key)


def keys_for(
    names: Iterable[str], taken: tuple[str, ...] = ("graphics", "source", "target")
) -> dict[str, str]:
    """Each attribute's name as a GML key, which has only letters, digits and underscores."""
    keys: dict[str, str] = {}
    for name in names:
        key = re.sub(r"\W", "_", name, flags=re.ASCII)
        key = key if key[:1].isalpha() else "a" + key
        while key in keys.values() or key.lower() in taken:
            key += "_"
        keys[name] = key
    return keys


def has_whole_ids(draft: Draft) -> bool:
    """GML's ids are whole numbers, so any others are replaced."""
    return draft.as_listed and all(re.fullmatch(r"0|[1-9][0-9]{0,17}", id) for id in draft.ids)


def write(draft: Draft) -> Iterator[bytes]:
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph, keys = draft.graph, keys_for(draft.nodes) | keys_for(draft.edges)
    yield f'Creator "GraphShed"\ngraph [\n  directed {graph.directed:d}'
    about = {"multigraph": 1 if draft.has_repeats else None, "meaning": draft.meaning}
    own = keys_for(draft.about, ("node", "edge", "directed", *about))
    about |= {own[name]: value for name, value in draft.about.items()}
    yield from (f"  {key} {spelt(value)}" for key, value in about.items() if value is not None)
    ids = draft.ids if has_whole_ids(draft) else range(graph.n)
    for id, (label, record, at) in zip(ids, node_records(graph, draft.nodes), strict=True):
        cells = {"label": label} | {keys[name]: value for name, value in record.items()}
        drawn = f" graphics [{pairs({'x': at[0], 'y': -at[1]})} ]" if at else ""
        yield f"  node [ id {id}{pairs(cells, draft.as_listed)}{drawn} ]"
    for u, v, record in edge_rows(draft):
        cells = {keys[name]: value for name, value in record.items()}
        yield f"  edge [ source {ids[u]} target {ids[v]}{pairs(cells, draft.as_listed)} ]"
    yield "]"


def pairs(cells: dict[str, Any], whole: bool = False) -> str:
    filled = ((key, value) for key, value in cells.items() if value is not None)
    return "".join(f" {key} {spelt(value, whole)}" for key, value in filled)


def spelt(value: Any, whole: bool = True) -> str:
    """With `whole`, a whole number stays one."""
    if not isinstance(value, Real) or isinstance(value, bool):
        # igraph knows only the named references, and a last backslash would escape the quote.
        text = as_cell(value).replace("&", "&amp;").replace('"', "&quot;")
        return '"' + with_references(text, r"[^ -~]|\\$") + '"'
    if whole and isinstance(value, Integral):
        return str(value)
    text = repr(float(value)).replace("inf", "INF").replace("nan", "NAN")
    return text if "." in text else text.replace("e", ".0e")  # a GML real needs its point
