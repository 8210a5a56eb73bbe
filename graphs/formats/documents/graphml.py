"""GraphML, with the extensions of yEd.

NetworkX's reader stops at undeclared keys and mistyped values, and expands entities.
"""

from collections.abc import Iterator
from typing import Any

from graphs.attributes import Point, node_records, point
from graphs.errors import InputError
from graphs.formats.documents import markup
from graphs.formats.documents.markup import Element, escaped
from graphs.formats.shared import node_details
from graphs.formats.shared.collector import Collector
from graphs.formats.shared.edge_rows import STATUS, edge_rows, encoded
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.graph import Graph
from graphs.runtime.arrays import Mask


class _Keys:
    """The declared attributes of one kind of element."""

    def __init__(self, root: Element, kind: str) -> None:
        self.declared: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, Any] = {}
        for key in root.all("key"):
            if key.get("for", "all").lower() in (kind, "all"):
                name, type = key.get("attr.name") or key.get("id"), key.get("attr.type")
                self.declared[key.get("id")] = name, type
                for default in key.all("default"):
                    self.defaults[name] = markup.typed(default.text, type)

    def record(self, element: Element) -> dict[str, Any]:
        record = dict(self.defaults)
        for data in element.all("data"):
            name, type = self.declared.get(data.get("key"), (data.get("key"), ""))
            if data.text and not data.children:
                record[name] = markup.typed(data.text, type)
        return record


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    root = markup.parse(data).children[0]
    graphs = [root] if root.tag == "graph" else root.all("graph")
    if not graphs:
        raise InputError("The XML file holds no graph element. Export it as GraphML or GEXF.")
    if len(graphs) > 1:
        remarks.doubt(f"The file holds {len(graphs)} graphs. Only the first is read.")
    graph, found = graphs[0], Collector()
    found.directed = graph.get("edgedefault").lower() == "directed"
    found.meaning = _Keys(root, "graph").record(graph).get("meaning")
    _add_nodes(graph, _Keys(root, "node"), found, remarks)
    keys = _Keys(root, "edge")
    for edge in graph.within("edge"):
        record = _unusual_attributes(edge) | _shown_label(edge, "edgelabel") | keys.record(edge)
        found.edge(edge.require("source"), edge.require("target"), record, edge.line)
    if hyperedges := sum(1 for _ in graph.within("hyperedge")):
        remarks.doubt(f"Hyperedges passed over: {hyperedges:,}.")
    return found.listing(options, remarks)


def _add_nodes(graph: Element, keys: _Keys, found: Collector, remarks: Remarks) -> None:
    """Nested graphs are flattened. A group that no edge touches is a frame, not a node."""
    touched = {edge.get(end) for edge in graph.within("edge") for end in ("source", "target")}
    frames = 0
    for node in graph.within("node"):
        if node.get("id") not in touched and next(node.within("node"), None):
            frames += 1
            continue
        record = _unusual_attributes(node) | _shown_label(node, "nodelabel") | keys.record(node)
        found.node(node.require("id"), record, _centre(node))
    if frames:
        remarks.note(f"Groups opened, with their nodes kept: {frames:,}.")


def _unusual_attributes(element: Element) -> dict[str, Any]:
    """Some programs write name="a" or weight="2" on the element itself."""
    usual = ("id", "source", "target", "directed", "sourceport", "targetport", "yfiles.foldertype")
    return {name: text for name, text in element.attributes.items() if name not in usual}


def _drawn(element: Element, tag: str) -> Iterator[Element]:
    for data in element.all("data"):
        yield from data.within(tag)


def _shown_label(element: Element, tag: str) -> dict[str, Any]:
    for label in (*_drawn(element, tag), *_drawn(element, "label.text"), *_drawn(element, "label")):
        if text := " ".join((label.text or label.get("text")).split()):
            return {"label": text}
    return {}


def _centre(node: Element) -> Point | None:
    """yEd gives a box by its top left corner, with y downwards."""
    for box in (*_drawn(node, "geometry"), *_drawn(node, "rectd")):
        x, y = point((box.get("x"), box.get("y")))
        width, height = point((box.get("width", "0"), box.get("height", "0")))
        return x + width / 2, -(y + height / 2)
    return None


def write(graph: Graph, kept: Mask | None) -> Iterator[bytes]:
    return encoded(_lines(graph, kept))


def _lines(graph: Graph, kept: Mask | None) -> Iterator[str]:
    attributes = node_details.writable_attributes(graph)
    key_of = {name: f"a{number}" for number, name in enumerate(attributes)}
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield _key("label", "node", "label", "string")
    for name, column in attributes.items():
        type = "double" if node_details.is_numeric(column) else "string"
        yield _key(key_of[name], "node", name, type)
    if graph.positions is not None:
        yield from (_key(axis, "node", axis, "double") for axis in "xy")
    if graph.weights is not None:
        yield _key("weight", "edge", "weight", "double")
        yield _key("meaning", "graph", "meaning", "string")
    if kept is not None:
        yield _key(STATUS, "edge", STATUS, "string")
    yield '  <graph edgedefault="undirected">'
    if graph.weights is not None:
        yield "    " + _data({"meaning": graph.meaning})
    ids = [escaped(label) for label in graph.labels]
    for label, record, position in node_records(graph, attributes):
        cells = {"label": label} | {key_of[name]: value for name, value in record.items()}
        cells |= dict(zip("xy", position or (), strict=False))
        yield f'    <node id="{escaped(label)}">{_data(cells)}</node>'
    for u, v, value, status in edge_rows(graph, kept):
        data = _data({"weight": value, STATUS: status})
        yield f'    <edge source="{ids[u]}" target="{ids[v]}">{data}</edge>'
    yield "  </graph>\n</graphml>"


def _key(id: str, kind: str, name: str, type: str) -> str:
    return f'  <key id="{id}" for="{kind}" attr.name="{escaped(name)}" attr.type="{type}"/>'


def _data(cells: dict[str, Any]) -> str:
    filled = ((key, value) for key, value in cells.items() if value is not None)
    return "".join(f'<data key="{key}">{escaped(value)}</data>' for key, value in filled)
