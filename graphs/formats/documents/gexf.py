"""GEXF 1.1 to 1.3. NetworkX's reader refuses the 1.3 namespace that Gephi writes."""

import math
import re
from typing import Any

from graphs.attributes import number, point
from graphs.errors import InputError
from graphs.formats.documents import markup
from graphs.formats.documents.markup import Element
from graphs.formats.shared.collector import Collector, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks

_TIMES = frozenset(("start", "startopen", "timestamp", "timestamps", "intervals"))
_WHEN = "@start @startopen @end @endopen @timestamp @timestamps @intervals"
_SHARED = f"@id @label attvalues attvalue color shape spells slices {_WHEN}"
_KNOWN = {
    "gexf": "meta graph @*",
    "graph": "attributes nodes edges @*",
    "attributes": "attribute @*",
    "nodes": "node @count",
    "edges": "edge @count",
    "node": f"nodes edges position size {_SHARED}",
    "edge": f"@source @target @weight @type @kind thickness {_SHARED}",
    "attvalues": "attvalue",
}


class Declared:
    """The declared attributes of nodes or of edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        self.declared: dict[str, tuple[str, str]] = {}
        self.defaults: dict[str, Any] = {}
        self.dynamic: set[str] = set()
        for block in graph.all("attributes"):
            for attribute in block.all("attribute") if block.get("class").lower() == kind else ():
                title, type = attribute.get("title") or attribute.get("id"), attribute.get("type")
                title = "weight" if kind == "edge" and title.lower() == "weight" else title
                if (attribute.get("id"), title) == ("key", "key_"):  # see writers/gexf.py
                    title = "key"
                self.declared[attribute.get("id")] = title, type
                if block.get("mode").lower() == "dynamic":
                    self.dynamic.add(attribute.get("id"))
                for default in attribute.all("default"):
                    self.defaults[title] = typed(default.text, type)

    def record(self, element: Element, own: dict[str, Any]) -> dict[str, Any]:
        """Of a value that changes over time, the last one listed, which beats the element's own."""
        record = self.defaults | own
        for block in (element, *element.all("attvalues")):
            for value in block.all("attvalue"):
                key = value.get("for") or value.get("id")
                title, type = self.declared.get(key, (key, ""))
                if title not in own or key in self.dynamic or _first_moment(value):
                    record[title] = typed(value.get("value"), type)
        return record


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    root = markup.parse(data)
    graph = next(root.within("graph"), None)
    if graph is None:
        raise InputError("The GEXF file holds no graph element. Export the graph again.")
    if len(graphs := root.children[0].all("graph")) > 1:
        remarks.doubt(f"The file holds {len(graphs)} graphs. Only the first is read.")
    markup.pass_unknown(root.children[0], _KNOWN, remarks)
    for kind in ("node", "edge"):
        for block in graph.all(f"{kind}s"):
            markup.check_count(block, "count", len(block.all(kind)), f"{kind}s", remarks)
    collector, nodes = Collector(), list(graph.within("node"))
    collector.directed = graph.get("defaultedgetype").lower() == "directed"
    collector.two_way = not collector.directed
    collector.defaults["weight"] = 1  # the format leaves out a weight of 1
    for keywords in root.children[0].all("meta"):
        for stated in keywords.all("keywords"):
            collector.meaning = "".join(re.findall(r"meaning: (\w+)", stated.text))
    if graph.get("mode").lower() == "dynamic":
        collector.extras.append("changes over time")
        remarks.note(
            "The graph changes over time. Every node and edge is kept, with its last listed value."
        )
    elif timed := next(filter(_first_moment, nodes), None):
        remarks.unread.add("times of nodes", timed.line)
    attributes = Declared(graph, "node")
    for node in nodes:
        record = attributes.record(node, _present(node, "label"))
        places = [point((at.get("x"), at.get("y"))) for at in node.all("position")]
        collector.node(node.require("id"), record, places[0] if places else None)
        collector.aside(node.require("id"), _looks(node))
        if node.children and node.all("nodes"):
            remarks.unread.add("nesting of nodes", node.line)
    attributes = Declared(graph, "edge")
    for edge in graph.within("edge"):
        record = attributes.record(edge, _present(edge, "weight")) | _first_moment(edge)
        way = edge.get("type").lower() == "directed" if edge.get("type") else None
        aside = _present(edge, "id", "label", "kind", "end") | _looks(edge)
        collector.edge(
            edge.require("source"), edge.require("target"), record, edge.line, aside, way
        )
    return collector.listing(options, remarks)


def _first_moment(element: Element) -> dict[str, str]:
    """As "start". GEXF has several ways to say when something exists."""
    if not element.children and _TIMES.isdisjoint(element.attributes):
        return {}
    moments: list[str] = []
    for each in (element, *element.within("spell"), *element.within("slice")):
        moments += _present(each, "start", "startopen", "timestamp").values()
        moments += re.findall(r"[^\s,;<>\[\]]+", each.get("timestamps"))
        moments += re.findall(r"[\[(]\s*([^\s,]+)", each.get("intervals"))
    # Dates are in ISO order, and so sort as text.
    numeric = not any(math.isnan(number(moment)) for moment in moments)
    return {"start": min(moments, key=number if numeric else str)} if moments else {}


def _looks(element: Element) -> dict[str, Any]:
    looks: dict[str, Any] = {}
    if not element.children:
        return looks
    for colour in element.all("color"):
        channels = [number(colour.get(channel)) for channel in "rgb"]
        if colour.get("hex") or all(0 <= each < 256 for each in channels):
            looks["color"] = colour.get("hex") or "#" + bytes(map(int, channels)).hex()
    for name in ("size", "thickness", "shape"):
        for each in element.all(name):
            looks[name] = typed(each.get("value"), "float")
    return looks


def _present(element: Element, *names: str) -> dict[str, Any]:
    return {name: element.get(name) for name in names if element.get(name)}
