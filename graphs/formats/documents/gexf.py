"""GEXF 1.1 to 1.3. NetworkX's reader refuses the 1.3 namespace that Gephi writes."""

import re
from collections.abc import Iterator
from typing import Any

from graphs.attributes import node_records, point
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


class _Attributes:
    """The declared attributes of nodes or of edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        self.declared: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, Any] = {}
        for block in graph.all("attributes"):
            for attribute in block.all("attribute") if block.get("class").lower() == kind else ():
                title, type = attribute.get("title") or attribute.get("id"), attribute.get("type")
                title = "weight" if kind == "edge" and title.lower() == "weight" else title
                self.declared[attribute.get("id")] = title, type
                for default in attribute.all("default"):
                    self.defaults[title] = markup.typed(default.text, type)

    def record(self, element: Element) -> dict[str, Any]:
        """Of a value that changes over time, the last one listed."""
        record = dict(self.defaults)
        for block in element.all("attvalues"):
            for value in block.all("attvalue"):
                key = value.get("for") or value.get("id")
                title, type = self.declared.get(key, (key, ""))
                record[title] = markup.typed(value.get("value"), type)
        return record


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    root = markup.parse(data)
    graph = next(root.within("graph"), None)
    if graph is None:
        raise InputError("The GEXF file holds no graph element. Export the graph again.")
    found = Collector()
    found.directed = graph.get("defaultedgetype").lower() == "directed"
    found.defaults["weight"] = 1  # the format leaves out a weight of 1
    for keywords in root.children[0].all("meta"):
        for stated in keywords.all("keywords"):
            found.meaning = "".join(re.findall(r"meaning: (\w+)", stated.text))
    if graph.get("mode").lower() == "dynamic":
        remarks.note(
            "The graph changes over time. Every node and edge is kept, with its last listed value."
        )
    attributes = _Attributes(graph, "node")
    for node in graph.within("node"):
        record = attributes.record(node) | _present(node, "label")
        places = [point((at.get("x"), at.get("y"))) for at in node.all("position")]
        found.node(node.require("id"), record, places[0] if places else None)
    attributes = _Attributes(graph, "edge")
    for edge in graph.within("edge"):
        record = attributes.record(edge) | _present(edge, "weight", "start")
        found.directed |= edge.get("type").lower() == "directed"
        found.edge(edge.require("source"), edge.require("target"), record, edge.line)
    return found.listing(options, remarks)


def _present(element: Element, *names: str) -> dict[str, Any]:
    return {name: element.get(name) for name in names if element.get(name)}


def write(graph: Graph, kept: Mask | None) -> Iterator[bytes]:
    """Version 1.2, which both Gephi and NetworkX read."""
    return encoded(_lines(graph, kept))


def _lines(graph: Graph, kept: Mask | None) -> Iterator[str]:
    attributes = node_details.writable_attributes(graph)
    id_of = {name: str(number) for number, name in enumerate(attributes)}
    space = "http://www.gexf.net/1.2draft"
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">'
    keywords = f"<keywords>meaning: {graph.meaning}</keywords>"
    yield f"  <meta><creator>GraphShed</creator>{keywords}</meta>"
    yield '  <graph defaultedgetype="undirected" mode="static">'
    yield '    <attributes class="node">'
    for name, column in attributes.items():
        type = "double" if node_details.is_numeric(column) else "string"
        yield f'      <attribute id="{id_of[name]}" title="{escaped(name)}" type="{type}"/>'
    yield "    </attributes>"
    if kept is not None:
        declared = f'<attribute id="{STATUS}" title="{STATUS}" type="string"/>'
        yield f'    <attributes class="edge">{declared}</attributes>'
    yield "    <nodes>"
    ids = [escaped(label) for label in graph.labels]
    for id, (_, record, at) in zip(ids, node_records(graph, attributes), strict=True):
        inside = _values({id_of[name]: value for name, value in record.items()})
        inside += f'<viz:position x="{at[0]}" y="{at[1]}" z="0.0"/>' if at else ""
        yield f'      <node id="{id}" label="{id}">{inside}</node>'
    yield "    </nodes>\n    <edges>"
    for edge, (u, v, value, status) in enumerate(edge_rows(graph, kept)):
        weight = "" if value is None else f' weight="{value}"'
        inside = _values({STATUS: status} if status else {})
        yield f'      <edge id="{edge}" source="{ids[u]}" target="{ids[v]}"{weight}>{inside}</edge>'
    yield "    </edges>\n  </graph>\n</gexf>"


def _values(cells: dict[str, Any]) -> str:
    inside = "".join(f'<attvalue for="{k}" value="{escaped(v)}"/>' for k, v in cells.items())
    return f"<attvalues>{inside}</attvalues>" if inside else ""
