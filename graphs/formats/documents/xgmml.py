"""XGMML, which Cytoscape writes."""

from typing import Any

from graphs.attributes import point
from graphs.formats.documents import markup
from graphs.formats.documents.markup import Element
from graphs.formats.shared.collector import Collector, stated_direction, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.wording import quoted

_KNOWN = {
    "graph": "node edge att graphics @*",
    "node": "att graphics @id @label @name @weight @xlink:href",
    "edge": "att graphics @id @label @name @weight @source @target @xlink:href @cy:directed",
}


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    graph, collector = markup.parse(data).children[0], Collector()
    markup.pass_unknown(graph, _KNOWN, remarks)
    collector.directed = graph.get("directed") in ("1", "true")
    collector.two_way, collector.about = not collector.directed, _record(graph, remarks)
    if next(graph.within("graphics"), None):
        collector.extras.append("shapes, colours and sizes")
    # A node or an edge with a link stands for one that is declared elsewhere.
    for node in (each for each in graph.within("node") if not each.get("xlink:href")):
        x, y = point([drawn.get(axis) for drawn in node.all("graphics") for axis in "xy"])
        collector.node(
            node.require("id"), _record(node, remarks, "label", "name", "weight"), (x, -y)
        )
    for edge in (each for each in graph.within("edge") if not each.get("xlink:href")):
        aside = {name: edge.get(name) for name in ("id", "label", "name") if edge.get(name)}
        way = stated_direction(edge.get("cy:directed"))
        ends = edge.require("source"), edge.require("target")
        collector.edge(*ends, _record(edge, remarks, "weight"), edge.line, aside, way)
    return collector.listing(options, remarks)


def _record(element: Element, remarks: Remarks, *own: str) -> dict[str, Any]:
    record: dict[str, Any] = {name: element.get(name) for name in own if element.get(name)}
    for each in element.all("att"):
        if each.get("type") == "list":
            record[each.get("name")] = list(map(_value, each.all("att")))
        elif each.get("value"):
            record[each.get("name")] = _value(each)
        elif (each.children or each.text) and element.tag != "graph":  # whose own is bookkeeping
            name = f"nested attribute {quoted(each.get('name'))}"
            remarks.unread.add("nesting of nodes" if each.all("graph") else name, each.line)
    return record


def _value(att: Element) -> Any:
    return typed(att.get("value"), att.get("cy:type") or att.get("type").replace("real", "double"))
