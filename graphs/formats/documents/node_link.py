"""JSON graphs: node-link (NetworkX, D3, graphology, VOSviewer), Cytoscape, and lists or maps."""

import json
import re
from collections.abc import Iterable
from typing import Any

from graphs.attributes import Point, as_text, point
from graphs.errors import InputError
from graphs.formats.shared.collector import Collector, stated_direction
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.node_details import key_like
from graphs.formats.shared.numbered import SURPLUS
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import named_ends
from graphs.runtime.work import report_progress
from graphs.wording import quoted

Record = dict[str, Any]

CYTOSCAPE = "Cytoscape JSON"
_EDGE_KEYS = ("links", "edges", "relationships", "connections")
_NODE_KEYS = ("nodes", "vertices")
_ID_KEYS = ("id", "key", "@id", "_id")
_ABOUT_KEYS = ("metadata", "attributes", "graph")
# What NetworkX, graphology, Cytoscape and VOSviewer say of themselves and of their view.
_BOOKKEEPING = {"directed", "multigraph", "options", "$schema", "config", "style", "layout"}
_BOOKKEEPING |= {"format_version", "generated_by", "target_cytoscapejs_version", "renderer"}
_BOOKKEEPING |= {"zoom", "minZoom", "maxZoom", "pan", "zoomingEnabled", "userZoomingEnabled"}
_BOOKKEEPING |= {"panningEnabled", "userPanningEnabled", "boxSelectionEnabled"}
# Escapes are matched in order, so that a whole pair or an escaped backslash is passed over.
_SURROGATES = re.compile(r"\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w|(\\ud[89a-f]\w\w)", re.I)


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    document = parse(data.decode())
    about, nodes, edges = parts(document, remarks)
    if isinstance(document, dict) and "elements" in document and about is not document:
        remarks.format, about = CYTOSCAPE, _about_cytoscape(document, nodes)
    collector = Collector("edge")
    direction = _direction(about)
    collector.directed, collector.two_way = direction is True, direction is False
    collector.about = _own_attributes(about)
    collector.meaning = collector.about.get("meaning")
    links = [link(edge, number, options) for number, edge in enumerate(edges, 1)]
    ids = _node_ids(nodes, links)
    by_position = _names_by_position(nodes, ids, links)
    for id, node in zip(ids, nodes, strict=True):
        x, y = _position(node)
        collector.node(id, node, (x, -y if "items" in about else y))  # VOSviewer's y is upwards
    for number, (*ends, record) in enumerate(links, 1):
        if number % 100_000 == 0:
            report_progress(number / len(links), "Reading the file")
        source, target = (ids[end] if by_position else _text(end) for end in ends)
        # NetworkX's graphs are all of one kind, whatever their edges' attributes are called.
        way = None if "multigraph" in about else _edge_direction(record)
        collector.edge(source, target, record, number, directed=way)
    surplus = sum(_surplus(edge[2:]) for edge in edges if isinstance(edge, list))
    remarks.unread.add(SURPLUS, count=surplus)
    return collector.listing(options, remarks)


def _direction(about: Record) -> bool | None:
    """graphology has it among its options. In its mixed graphs, an edge says if it has none."""
    if isinstance(about.get("options"), dict) and "type" in about["options"]:
        return bool(about["options"]["type"] != "undirected")
    return stated_direction(about.get("directed"))


def _edge_direction(record: Record) -> bool | None:
    return False if record.get("undirected") is True else stated_direction(record.get("directed"))


def _own_attributes(about: Record) -> Record:
    """The graph's: its plain values, and those under a key for them."""
    own = {key: value for key, value in about.items() if isinstance(value, str | int | float)}
    for key in _ABOUT_KEYS:
        own |= _as_record(about.get(key))
    return {key: value for key, value in own.items() if key not in ("directed", "multigraph")}


def _as_record(value: Any) -> Record:
    """NetworkX's adjacency_data gives a list of names and values."""
    if isinstance(value, list) and all(isinstance(pair, list) and len(pair) == 2 for pair in value):
        return {str(name): each for name, each in value}
    return value if isinstance(value, dict) else {}


def _pass_over(holder: Record, used: Iterable[str | None], remarks: Remarks) -> None:
    known = {*used, *_BOOKKEEPING}
    for key, value in holder.items():
        if key not in known and value not in (None, "", [], {}):
            may_hold_edges = key.lower() in (*_EDGE_KEYS, "hyperedges", "arcs")
            remarks.unread.add(f"key {quoted(key)}", may_hold_edges=may_hold_edges)


def _about_cytoscape(document: Record, nodes: list[Record]) -> Record:
    """In the node-link shape. For NetworkX's sake, each node may repeat its id as "value"."""
    if all("value" in node and node["value"] == node.get("id") for node in nodes):
        for node in nodes:
            del node["value"]
    return {"directed": document.get("directed"), "graph": document.get("data")}


def parse(text: str) -> Any:
    text = re.sub(r"(?m)^[ \t]*//.*", "", text) if "//" in text else text
    text = _SURROGATES.sub(lambda match: "\ufffd" if match[1] else match[0], text)
    try:
        try:
            return json.loads(text, strict=False)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" or error.colno > 1:
                raise
            return json.loads("[" + re.sub(r"(?<=[}\]])(?=\s*\n\s*[{\[])", ",", text) + "]")
    except json.JSONDecodeError as error:
        if error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated"):
            raise InputError(
                f"The file ends early, on line {error.lineno}, with its JSON still open. "
                "Download or export it again."
            ) from None
        raise InputError(
            f"Line {error.lineno}, column {error.colno} is not valid JSON: {error.msg}. Correct it."
        ) from None
    except RecursionError:
        raise InputError("The JSON is nested past the limit. Export it without nesting.") from None
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits. Correct it.") from None


def parts(document: Any, remarks: Remarks) -> tuple[Record, list[Record], list[Any]]:
    """The object that describes the graph, its nodes, and its edges."""
    while isinstance(document, dict) and not key_like(document, *_NODE_KEYS, *_EDGE_KEYS):
        key = key_like(document, "elements", "graph", "graphs", "data", "network")
        if key is None or not isinstance(document[key], dict | list):
            return {}, *_from_neighbours(document)
        _pass_over(document, (key, "data" if key == "elements" else None), remarks)
        document = document[key]
        if key == "graphs" and isinstance(document, list) and document:
            if len(document) > 1:
                remarks.doubt(f"The file holds {len(document)} graphs. Only the first is read.")
            document = document[0]
    if isinstance(document, list):
        items = [_flat(item) if isinstance(item, dict) else item for item in document]
        is_node = [_is_element_node(item) for item in items]
        nodes = [item for item, node in zip(items, is_node, strict=True) if node]
        return {}, nodes, [item for item, node in zip(items, is_node, strict=True) if not node]
    if not isinstance(document, dict):
        raise _not_a_graph()
    nodes = _node_records(nodes_in(document) or [])
    is_adjacency = isinstance(document.get("adjacency"), list)
    key = "adjacency" if is_adjacency else key_like(document, *_EDGE_KEYS)
    kept: list[str | None] = [name for name in _ABOUT_KEYS if _as_record(document.get(name))]
    kept += [key, key_like(document, *_NODE_KEYS, "items"), *_own_attributes(document)]
    _pass_over(document, kept, remarks)
    if is_adjacency:
        return document, nodes, _from_adjacency(nodes, document["adjacency"])
    if key is None:
        remarks.doubt('The JSON has nodes but no "links" or "edges".')
    edges = document.get(key) or []
    if not isinstance(edges, dict | list):
        raise _not_a_graph()
    return document, nodes, list(edges.values()) if isinstance(edges, dict) else edges


def nodes_in(document: Record) -> Any:
    return document.get(key_like(document, *_NODE_KEYS, "items") or "")


def _not_a_graph() -> InputError:
    return InputError(
        'The JSON is not a graph. It needs "nodes" and "links" or "edges", where each edge has a '
        '"source" and a "target".'
    )


def _flat(item: Record) -> Record:
    """Cytoscape, graphology and others keep the attributes one level down."""
    flat = dict(item)
    for key in ("data", "attributes", "metadata", "properties", "weights", "scores"):
        if isinstance(item.get(key), dict):
            del flat[key]
            flat = item[key] | flat
    return flat


def _is_element_node(item: Any) -> bool:
    """Cytoscape may put nodes and edges in one list."""
    if not isinstance(item, dict) or "id" not in item:
        return False
    return not {"source", "target"} & item.keys() and not named_ends(list(item))


def _node_records(nodes: Any) -> list[Record]:
    if isinstance(nodes, dict):
        return [{**(_flat(v) if isinstance(v, dict) else {}), "id": k} for k, v in nodes.items()]
    if not isinstance(nodes, list):
        raise _not_a_graph()
    pairs = [node if isinstance(node, list) and node else [node] for node in nodes]
    return [
        _flat(head) if isinstance(head, dict) else _attached(rest) | {"id": head}
        for head, *rest in pairs
    ]


def _attached(rest: list[Any]) -> Record:
    """What follows a node or a pair in a list: its attributes, or its weight."""
    if len(rest) == 2 and isinstance(rest[1], dict):  # a multigraph's key comes first
        return {"key": rest[0], **rest[1]}
    return {} if not rest else dict(rest[0]) if isinstance(rest[0], dict) else {"weight": rest[0]}


def _surplus(rest: list[Any]) -> int:
    """How many of them `_attached` leaves out."""
    return 0 if len(rest) < 2 or (len(rest) == 2 and isinstance(rest[1], dict)) else len(rest) - 1


def _from_neighbours(document: Record) -> tuple[list[Record], list[Any]]:
    """{"a": ["b"]}, {"a": {"b": 2}} or {"a": {"b": {"weight": 2}}}."""
    if not document or not all(isinstance(near, list | dict) for near in document.values()):
        raise _not_a_graph()
    edges: list[Any] = []
    for node, near in document.items():
        others = near.items() if isinstance(near, dict) else near
        edges += [[node, *o] if isinstance(o, list | tuple) else [node, o] for o in others]
    ends = [_text(edge[1]) for edge in edges if len(edge) > 1]
    return [{"id": id} for id in dict.fromkeys([*document, *ends]) if id], edges


def _from_adjacency(nodes: list[Record], adjacency: list[Any]) -> list[Any]:
    """NetworkX's adjacency_data."""
    if len(nodes) != len(adjacency) or not all(isinstance(near, list) for near in adjacency):
        raise _not_a_graph()
    return [
        [node.get("id"), other.get("id"), other] if isinstance(other, dict) else None
        for node, near in zip(nodes, adjacency, strict=True)
        for other in near
    ]


def link(edge: Any, number: int, options: Options) -> tuple[Any, Any, Record]:
    """An edge's two ends as the file gives them, and its other attributes."""
    ends: list[Any] = [None, None]
    record: Record = {}
    if isinstance(edge, list) and len(edge) > 1:
        ends, record = edge[:2], _attached(edge[2:])
    elif isinstance(edge, dict):
        record = _flat(edge)
        keys = [str(options.source or "source"), str(options.target or "target")]
        if not record.keys() >= set(keys) and (named := named_ends(list(record))):
            keys = [list(record)[column] for column in named]
        ends = [record.pop(key, None) for key in keys]
    # Once a D3 simulation has run, an end is the whole node.
    ends = [
        e.get(key_like(e, *_ID_KEYS, "name", "index")) if isinstance(e, dict) else e for e in ends
    ]
    if not all(map(_text, ends)):
        raise InputError(f'Edge {number} lacks a "source" or a "target". Give it both.')
    return ends[0], ends[1], record


def _text(id: Any) -> str:
    if isinstance(id, list):  # a NetworkX node that was a tuple
        return "(" + ", ".join(map(str, id)) + ")"
    return "" if isinstance(id, dict) else as_text(id).strip()


def _node_ids(nodes: list[Record], links: list[tuple[Any, Any, Record]]) -> list[str]:
    """Each node's id; failing that its name, if edges use names; failing that its position."""
    named = any(not isinstance(end, int) for link in links for end in link[:2])
    ends = {_text(end) for link in links for end in link[:2]}
    ids = []
    for position, node in enumerate(nodes):
        key = key_like(node, *_ID_KEYS)
        name = _text(node.get(key_like(node, "name", "label") or ""))
        id = _text(node.pop(key)) if key else ""
        uses_name = named and name and (not id or (id not in ends and name in ends))
        ids.append(name if uses_name else id or str(position))
    if len(set(ids)) < len(ids) and not named:
        repeated = next(id for at, id in enumerate(ids) if id in ids[:at])
        raise InputError(f"Two nodes have the id {quoted(repeated)}. Change one of them.")
    return ids


def _names_by_position(
    nodes: list[Record], ids: list[str], links: list[tuple[Any, Any, Record]]
) -> bool:
    """Older D3 and NetworkX files count into the node list, even where nodes have ids."""
    ends = [end for link in links for end in link[:2]]
    if not all(isinstance(end, int) and 0 <= end < len(nodes) for end in ends):
        return False
    return not set(map(str, ends)) <= set(ids)


def _position(node: Record) -> Point:
    """NetworkX's "pos" has y upwards; browsers' x and y have it downwards."""
    if "pos" in node:
        return point(node["pos"])
    holder = node["position"] if isinstance(node.get("position"), dict) else node
    x, y = point([holder.pop(axis, None) for axis in "xy"])
    return x, -y
