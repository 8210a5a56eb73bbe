"""GraphML, with the extensions of yEd.

NetworkX's reader stops at undeclared keys and mistyped values, and expands entities.
"""

from collections.abc import Iterator
from typing import Any

from graphs.attributes import Point, point
from graphs.errors import InputError
from graphs.formats.documents import markup
from graphs.formats.documents.markup import Element
from graphs.formats.shared.collector import Collector, stated_direction, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.wording import quoted

_KNOWN = {
    "graphml": "key graph data desc @*",
    "graph": "key node edge data desc @id @edgedefault @parse.nodes @parse.edges @parse.order "
    "@parse.nodeids @parse.edgeids @parse.maxindegree @parse.maxoutdegree",
    "node": "data desc graph @*",
    "edge": "data desc graph @*",
}
_LONGEST_NAME = 80  # a longer description is prose


class Keys:
    """The declared attributes of one kind of element."""

    def __init__(self, root: Element, kind: str) -> None:
        self.declared: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, Any] = {}
        # Some programs put the keys inside the graph.
        for key in (key for each in (root, *root.all("graph")[:1]) for key in each.all("key")):
            if key.get("for", "all").lower() in (kind, "all"):
                name, type = key.get("attr.name") or key.get("id"), key.get("attr.type")
                self.declared[key.get("id")] = name, type
                for default in key.all("default"):
                    self.defaults[name] = typed(default.text, type)

    def record(self, element: Element) -> dict[str, Any]:
        record = dict(self.defaults)
        for description in element.all("desc"):
            record["desc"] = description.text.strip()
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
    collector.about = Keys(root, "graphml").record(root) | Keys(root, "graph").record(graph)
    collector.meaning = collector.about.get("meaning")
    _pass_over(root, graph, b"yworks.com" in data[:10_000], collector, remarks)
    _add_nodes(graph, Keys(root, "node"), collector, remarks)
    keys = Keys(root, "edge")
    for edge in graph.within("edge"):
        record = _unusual_attributes(edge) | _shown_label(edge, "edgelabel") | keys.record(edge)
        way = stated_direction(edge.get("directed"))
        aside = {"id": edge.get("id")} if edge.get("id") else None
        collector.edge(
            edge.require("source"), edge.require("target"), record, edge.line, aside, way
        )
    for kind in ("node", "edge"):
        markup.check_count(graph, f"parse.{kind}s", len(graph.all(kind)), f"{kind}s", remarks)
    return collector.listing(options, remarks)


def _pass_over(
    root: Element, graph: Element, is_drawing: bool, collector: Collector, remarks: Remarks
) -> None:
    """In a drawing by yEd, a port or a value that is itself XML says only how things look."""
    known = _KNOWN | {"node": f"{_KNOWN['node']} port"} if is_drawing else _KNOWN
    markup.pass_unknown(root, known, remarks)
    names = {key.get("id"): key.get("attr.name") for key in root.all("key")}
    for data in (each for each in graph.within("data") if each.children):
        if is_drawing:
            collector.extras.append("shapes, colours and sizes")
            labels = [*data.within("nodelabel"), *data.within("edgelabel")]
            further = sum(bool(label.text.strip()) for label in labels) - 1
            if not next(data.within("proxyautoboundsnode"), None):  # a group, open and closed
                remarks.unread.add("second labels", data.line, further)
        else:
            name = names.get(data.get("key")) or data.get("key")
            remarks.unread.add(f"XML under the key {quoted(name)}", data.line)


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
        if node.all("desc") and len(name := " ".join(str(record["desc"]).split())) <= _LONGEST_NAME:
            collector.spare_names[node.require("id")] = name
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
