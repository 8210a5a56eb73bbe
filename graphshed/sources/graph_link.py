"""A small graph as part of a link, and back.

`edges=a-b,b-c:3,d` is the form to type. `graph=1.…` is deflated JSON in URL-safe base 64, with
the keys n (labels), e (ends), and where there are any, w (values), m (their meaning),
p (positions), a (attributes) and d (direction).
"""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

import graphs
from graphs import Graph, InputError
from graphshed.sources.source import File, Source

LINKED, SKETCH = "linked.json", "sketch.json"  # the names of graphs that have no file
LONGEST = 6000  # characters, which every server and browser passes
_MOST_UNPACKED = 200_000  # bytes
_VERSION = "1."
_TYPED = re.compile(r"([^->:]+)(?:([->])([^->:]+)(?::(.+))?)?")


def graph_in_link(query: Mapping[str, str]) -> Source | None:
    """The graph in the link, if there is one."""
    if (name := next((each for each in ("edges", "graph") if each in query), None)) is None:
        return None
    if len(query[name]) > LONGEST:
        raise InputError(
            f"A link carries a graph of up to {LONGEST:,} characters, and this has more."
        )
    parts = _from_typed(query[name]) if name == "edges" else _unpacked(query[name])
    try:
        return source_of(parts, LINKED).replace(in_link=True)
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, RecursionError):
        raise InputError("The graph in the link is damaged. Ask for the link again.") from None


def source_of(parts: Mapping[str, Any], name: str) -> Source:
    """As a file of node-link JSON, so that it is checked and treated as any other file is."""
    labels = [str(label) for label in parts["n"]]
    nodes = [{"id": label} for label in labels]
    for key, column in {
        **parts.get("a", {}),
        **({"pos": parts["p"]} if "p" in parts else {}),
    }.items():
        for node, value in zip(nodes, column, strict=True):
            node |= {} if value is None else {key: value}
    edges = [{"source": labels[u], "target": labels[v]} for u, v in parts["e"]]
    for edge, value in zip(edges, parts.get("w", ()), strict="w" in parts):
        edge["weight"] = value
    about = {"meaning": parts["m"]} if "m" in parts else {}
    directed = bool(parts.get("d"))
    text = json.dumps({"directed": directed, "graph": about, "nodes": nodes, "edges": edges})
    return Source(file=File.uploaded(name, text.encode())).with_options(
        directed="yes" if directed else None
    )


def parts_of(graph: Graph) -> dict[str, Any]:
    def plain(numbers: Any) -> list[Any]:
        return [int(x) if x % 1 == 0 and abs(x) < 1e15 else x for x in numbers.tolist()]

    parts: dict[str, Any] = {"n": list(graph.labels), "e": graph.edges.tolist()}
    if graph.weights is not None:
        parts |= {"w": plain(graph.weights), "m": graph.meaning}
    if graph.positions is not None:
        parts["p"] = [plain(row) if np.isfinite(row).all() else None for row in graph.positions]
    return (
        parts
        | ({"a": dict(graph.attributes)} if graph.attributes else {})
        | ({"d": 1} if graph.directed else {})
    )


def fits_in_link(source: Source) -> bool:
    """A link holds the merged graph, and not the file's rows that a condition on edges tests."""
    return not source.filters.edges or source.title in (LINKED, SKETCH)


def link_for(graph: Graph) -> dict[str, str] | None:
    """The part of an address that carries the graph, or None if it is too large."""
    if graph.n + graph.m > LONGEST:
        return None
    if typed := _as_typed(graph):
        return {"edges": typed}
    data = json.dumps(parts_of(graph), separators=(",", ":")).encode()
    text = _VERSION + base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    return {"graph": text} if len(text) <= LONGEST and len(data) <= _MOST_UNPACKED else None


def _as_typed(graph: Graph) -> str | None:
    """The form to type, where it is short and gives this very graph back."""
    if graph.m > 60 or graph.positions is not None or graph.attributes:
        return None
    parts, join = parts_of(graph), ">" if graph.directed else "-"
    values = [f":{value}" for value in parts.get("w", ())] or [""] * graph.m
    items = [
        graph.labels[u] + join + graph.labels[v] + w
        for (u, v), w in zip(graph.edges, values, strict=True)
    ]
    text = ",".join(items + [graph.labels[node] for node in np.flatnonzero(graph.degrees == 0)])
    try:
        file = source_of(_from_typed(text), LINKED).file
        back = graphs.read(file.contents, directed=graph.directed) if file else None
    except InputError:
        return None
    is_same = back is not None and (back.labels, back.fingerprint) == (
        graph.labels,
        graph.fingerprint,
    )
    return text if is_same and len(text) <= 1000 else None


def _from_typed(text: str) -> dict[str, Any]:
    index: dict[str, int] = {}
    edges, values, joins = [], [], set()
    for item in filter(str.strip, text.split(",")):
        try:
            if not (match := _TYPED.fullmatch(item.strip())):
                raise ValueError
            first, join, second, value = match.groups()
            ends = [index.setdefault(end.strip(), len(index)) for end in (first, second) if end]
            if join:
                edges.append(ends)
                values.append(value and float(value))
                joins.add(join)
        except ValueError:
            raise InputError(
                f"{item[:40]!r} is no edge. Write a-b, a>b for an arc, or a-b:3."
            ) from None
    if not index or len(joins) > 1:
        raise InputError("The edges must be all like a-b or all like a>b, with commas between.")
    parts: dict[str, Any] = {"n": list(index), "e": edges, "d": ">" in joins}
    if any(value is not None for value in values):
        parts["w"] = [1 if value is None else value for value in values]
    return parts


def _unpacked(text: str) -> Any:
    if not text.startswith(_VERSION):
        raise InputError("The graph in the link is from a later GraphShed, or is damaged.")
    unpacker = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(text.removeprefix(_VERSION) + "==")
        data = unpacker.decompress(packed, _MOST_UNPACKED)
        if not unpacker.unconsumed_tail:
            return json.loads(data)
    except (ValueError, zlib.error, RecursionError):
        return None
    raise InputError(f"The graph in the link unpacks to over {_MOST_UNPACKED:,} bytes.")
