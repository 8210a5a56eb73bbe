"""GraphML, with the extensions of yEd.

NetworkX's reader stops at undeclared keys and mistyped values, and expands entities.
"""

from collections.abc import Iterator
from typing import Any

from graphs.attributes import Point, node_records, point
from graphs.errors import InputError
from graphs.formats.documents import markup
from graphs.formats.documents.markup import Element, escaped
from graphs.formats.shared.collector import Collector, typed
from graphs.formats.shared.draft import STATUS, Draft, edge_rows, encoded
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.wording import quoted


class Keys:
    """The declared attributes of one kind of element."""

    def __init__(self, root: Element, kind: str) -> None:
        self.declared: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, Any] = {}
        for key in root.all("key"):
            if key.get("for", "all").lower() in (kind, "all"):
                name, type = key.get("attr.name") or key.get("id"), key.get("attr.type")
                self.declared[key.get("id")] = name, type
                for default in key.all("default"):
                    self.defaults[name] = typed(default.text, type)

    def record(self, element: Element) -> dict[str, Any]:
        record = dict(self.defaults)
        for data in element.all("data"):
            name, type = self.declared.get(data.get("key"), (data.get("key"), ""))
            if data.text and not data.children:
                record[name] = typed(data.text, type)
        return record


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    root = markup.parse(data).children[0]
    graphs = [root] if root.tag == "graph" else root.all("graph")
    if not graphs:
        raise InputError(
            f"The XML file is a {quoted(root.tag)} with no graph element. "
            "Export it as GraphML or GEXF."
        )
    if len(graphs) > 1:
        remarks.doubt(f"The file holds {len(graphs)} graphs. Only the first is read.")
    graph, collector = graphs[0], Collector()
    collector.directed = graph.get("edgedefault").lower() == "directed"
    collector.two_way = graph.get("edgedefault").lower() == "undirected"
    collector.about = Keys(root, "graph").record(graph)
    collector.meaning = collector.about.get("meaning")
    if any(data.children for data in graph.within("data")):
        collector.extras.append("shapes, colours and sizes")
    _add_nodes(graph, Keys(root, "node"), collector, remarks)
    keys = Keys(root, "edge")
    for edge in graph.within("edge"):
        record = _unusual_attributes(edge) | _shown_label(edge, "edgelabel") | keys.record(edge)
        way = {"true": True, "false": False}.get(edge.get("directed").lower())
        aside = {"id": edge.get("id")} if edge.get("id") else None
        collector.edge(
            edge.require("source"), edge.require("target"), record, edge.line, aside, way
        )
    if hyperedges := sum(1 for _ in graph.within("hyperedge")):
        remarks.doubt(f"Hyperedges passed over: {hyperedges:,}.")
    return collector.listing(options, remarks)


def _add_nodes(graph: Element, keys: Keys, collector: Collector, remarks: Remarks) -> None:
    """Nested graphs are flattened. A group that no edge touches is a frame, not a node."""
    touched = {edge.get(end) for edge in graph.within("edge") for end in ("source", "target")}
    frames = 0
    for node in graph.within("node"):
        if node.get("id") not in touched and next(node.within("node"), None):
            frames += 1
            continue
        record = _unusual_attributes(node) | _shown_label(node, "nodelabel") | keys.record(node)
        collector.node(node.require("id"), record, _centre(node))
    if frames:
        collector.extras.append("groups")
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


def write(draft: Draft) -> Iterator[bytes]:
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph, about = draft.graph, {**draft.about, "meaning": draft.meaning}
    node_keys = {name: f"a{number}" for number, name in enumerate(draft.nodes)}
    edge_keys = {
        name: name if name in ("weight", STATUS) else f"e{number}"
        for number, name in enumerate(draft.edges)
    }
    graph_keys = {name: f"g{number}" for number, name in enumerate(about)} | {"meaning": "meaning"}
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield key_tag("label", "node", "label", "string")
    for name, column in draft.nodes.items():
        yield key_tag(node_keys[name], "node", name, draft.type_of(column))
    if graph.positions is not None:
        yield from (key_tag(axis, "node", axis, "double") for axis in "xy")
    for name, column in draft.edges.items():
        yield key_tag(edge_keys[name], "edge", name, draft.type_of(column))
        if name == "weight" and draft.meaning:
            yield key_tag("meaning", "graph", "meaning", "string")
    for name, value in draft.about.items():
        yield key_tag(graph_keys[name], "graph", name, draft.type_of([value]))
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    if stated := data_tags({graph_keys[name]: value for name, value in about.items()}):
        yield "    " + stated
    ids = [escaped(id) for id in draft.ids]
    for id, (label, record, position) in zip(ids, node_records(graph, draft.nodes), strict=True):
        cells = {"label": label} | {node_keys[name]: value for name, value in record.items()}
        cells |= dict(zip("xy", position or (), strict=False))
        yield f'    <node id="{id}">{data_tags(cells)}</node>'
    for u, v, record in edge_rows(draft):
        inside = data_tags({edge_keys[key]: cell for key, cell in record.items()}) if record else ""
        yield f'    <edge source="{ids[u]}" target="{ids[v]}">{inside}</edge>'
    yield "  </graph>\n</graphml>"


def key_tag(id: str, kind: str, name: str, type: str) -> str:
    return f'  <key id="{id}" for="{kind}" attr.name="{escaped(name)}" attr.type="{type}"/>'


def data_tags(cells: dict[str, Any]) -> str:
    filled = ((key, value) for key, value in cells.items() if value is not None)
    return "".join(f'<data key="{key}">{escaped(value)}</data>' for key, value in filled)
