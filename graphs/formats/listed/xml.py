"""GraphML and GEXF, edited in place. Edges are met in the order in which they were read."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from graphs.formats.documents import gexf, graphml
from graphs.formats.documents.markup import Element, escaped
from graphs.formats.listed.changes import Changes
from graphs.formats.listed.drawn import draw_gexf, draw_graphml
from graphs.formats.listed.xml_edits import Document
from graphs.formats.shared.draft import Drawing
from graphs.formats.writers.gexf import attvalues, declaration
from graphs.formats.writers.graphml import data_tags, key_tag


def _prune(
    document: Document, graph: Element, changes: Changes
) -> Iterator[tuple[Element, dict[str, Any]]]:
    """Remove what did not survive, and yield each edge that has something to be written on."""
    ids = changes.records.ids
    gone = {id for id, stays in zip(ids, changes.nodes, strict=True) if not stays}
    for node in graph.within("node"):
        if all(each.get("id").strip() in gone for each in (node, *node.within("node"))):
            document.remove(node)
    for number, edge in enumerate(graph.within("edge")):
        if not changes.edges[number]:
            document.remove(edge)
        elif cells := changes.cells(number):
            yield edge, cells


def _written(changes: Changes) -> dict[str, str]:
    """The names and types of the attributes that get written."""
    types = {changes.status_name: "string"} if changes.status is not None else {}
    if changes.value_name and (len(changes.new_ends) or not np.isnan(changes.values).all()):
        types[changes.value_name] = "double"
    return types


def edit_graphml(data: bytes, changes: Changes, drawing: Drawing | None = None) -> bytes:
    document, ids = Document(data), changes.records.ids
    root = document.root
    graph = root if root.tag == "graph" else root.all("graph")[0]
    keys = {name: id for id, (name, _) in graphml.Keys(root, "edge").declared.items()}
    for name, type in _written(changes).items():
        if name in keys:
            for key in (key for key in root.all("key") if key.get("id") == keys[name]):
                document.widen(key, "attr.type")
        else:
            keys[name] = f"graphshed_{name}"
            document.declare(graph, key_tag(escaped(keys[name]), "edge", name, type))

    def data_of(cells: dict[str, Any]) -> str:
        return data_tags({escaped(keys[name]): value for name, value in cells.items()})

    for edge, cells in _prune(document, graph, changes):
        for old in edge.all("data"):
            if old.get("key") in map(keys.get, cells):
                document.remove(old)
        document.append(edge, data_of(cells))
    for u, v, cells in changes.new_edges():
        ends = f'source="{escaped(ids[u])}" target="{escaped(ids[v])}"'
        document.append(graph, f"  <edge {ends}>{data_of(cells)}</edge>\n  ")
    for count in ("parse.nodes", "parse.edges"):
        document.set(graph, count, None)
    if drawing:
        draw_graphml(document, graph, changes, drawing)
    return document.result()


def edit_gexf(data: bytes, changes: Changes, drawing: Drawing | None = None) -> bytes:
    document, ids = Document(data), changes.records.ids
    graph = document.root if document.root.tag == "graph" else next(document.root.within("graph"))
    keys = {title: id for id, (title, _) in gexf.Declared(graph, "edge").declared.items()}
    blocks = [block for block in graph.all("attributes") if block.get("class").lower() == "edge"]
    for name, type in _written(changes).items():
        if name in keys:
            for declared in (each for block in blocks for each in block.all("attribute")):
                if declared.get("id") == keys[name]:
                    document.widen(declared, "type")
        elif name != "weight":
            keys[name] = f"graphshed_{name}"
            block = f'<attributes class="edge">{declaration(keys[name], name, type)}</attributes>'
            document.insert(document.tag(graph).end(), "\n    " + document.prefixed(graph, block))

    def values_of(cells: dict[str, Any]) -> str:
        return attvalues({escaped(keys[n]): value for n, value in cells.items() if n in keys})

    for edge, cells in _prune(document, graph, changes):
        if "weight" in cells:
            document.set(edge, "weight", cells["weight"])
        holders = edge.all("attvalues")
        for old in (each for holder in holders for each in holder.all("attvalue")):
            if (old.get("for") or old.get("id")) in map(keys.get, cells):
                document.remove(old)
        inside = values_of(cells)
        document.append(
            holders[0] if holders else edge,
            re.sub("</?attvalues>", "", inside) if holders else inside,
        )
    lists = graph.all("edges")
    new = "".join(
        f'  <edge id="graphshed_{number}" source="{escaped(ids[u])}" target="{escaped(ids[v])}"'
        + (f' weight="{cells["weight"]}"' if "weight" in cells else "")
        + f">{values_of(cells)}</edge>\n    "
        for number, (u, v, cells) in enumerate(changes.new_edges())
    )
    if new:
        document.append(lists[0] if lists else graph, new if lists else f"<edges>{new}</edges>")
    if new or not (changes.edges.all() and changes.nodes.all()):
        for each in (*graph.all("nodes"), *lists):
            document.set(each, "count", None)
    if drawing:
        draw_gexf(document, graph, changes, drawing)
    return document.result()
