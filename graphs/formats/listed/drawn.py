"""The picture on the screen, put into a GraphML or GEXF file as Gephi reads it."""

import re
from collections.abc import Iterator

import numpy as np

from graphs.formats.documents.markup import Element
from graphs.formats.listed.changes import Changes
from graphs.formats.listed.xml_edits import Document
from graphs.formats.shared.draft import Drawing
from graphs.formats.writers.gexf import viz_tag
from graphs.formats.writers.graphml import data_tags, key_tag

_GROUPS = (("x", "y"), ("r", "g", "b"), ("size",))


def _drawn_nodes(graph: Element, changes: Changes) -> Iterator[tuple[Element, int]]:
    """Each node's element, with its place among those that stay."""
    ids = changes.records.ids
    places = {ids[node]: at for at, node in enumerate(np.flatnonzero(changes.nodes).tolist())}
    for node in graph.within("node"):
        if (at := places.get(node.get("id").strip())) is not None:
            yield node, at


def _is_unmoved(changes: Changes, drawing: Drawing) -> bool:
    own = changes.records.graph.positions
    return own is not None and np.array_equal(own[changes.nodes], drawing.places)


def draw_graphml(document: Document, graph: Element, changes: Changes, drawing: Drawing) -> None:
    """Gephi knows a key by its id or else by its name, so the user's own data can keep either."""
    keys = document.root.all("key")
    ids = {key.get("id") for key in keys}
    names = {
        key.get("attr.name") or key.get("id"): key.get("id")
        for key in keys
        if key.get("for", "all").lower() in ("node", "all")
    }
    place, colour, size = _GROUPS
    wanted = [
        place if not (names.keys() >= {*place} and _is_unmoved(changes, drawing)) else (),
        colour if not drawing.has_own_colours else (),
        size if "size" not in names else (),
    ]
    written = {}
    for group in wanted:
        is_gephis = all(names.get(each) == each for each in group)
        for each in group:
            spare = f"graphshed_{each}"
            name = spare if each in names and not is_gephis else each
            written[each] = names.get(name, spare if each in ids else each)
            if name not in names:
                kind = "int" if group is colour else "double"
                document.declare(graph, key_tag(written[each], "node", name, kind))
            for key in (key for key in keys if key.get("id") == written[each]):
                if group is not colour:
                    document.widen(key, "attr.type")
    for node, at in _drawn_nodes(graph, changes):
        for old in node.all("data"):
            if old.get("key") in written.values():
                document.remove(old)
        looks = drawing.looks(at)
        cells = data_tags({key: looks[each] for each, key in written.items()})
        if nested := node.all("graph"):  # which must come after the node's data
            document.insert(nested[0].start, document.prefixed(node, cells))
        elif cells:
            document.append(node, cells)


def draw_gexf(document: Document, graph: Element, changes: Changes, drawing: Drawing) -> None:
    root = document.tag(document.root)[0]
    if declared := re.search(rb"""xmlns:(\w+)\s*=\s*["'][^"']*/viz["']""", root):
        prefix = declared[1].decode()
    else:
        space = re.search(rb"""xmlns(?::\w+)?\s*=\s*["']([^"']*gexf[^"']*)""", root)
        prefix, own = "viz", space[1].decode() if space else "http://www.gexf.net/1.2draft"
        document.set(document.root, "xmlns:viz", f"{own}/viz")
    has_sizes, is_unmoved = next(graph.within("size"), None), _is_unmoved(changes, drawing)
    for node, at in _drawn_nodes(graph, changes):
        looks = drawing.looks(at)
        wanted = {
            "position": not (is_unmoved and node.all("position")),
            "color": not (drawing.has_own_colours and node.all("color")),
            "size": not has_sizes,
        }
        for tag in filter(wanted.get, wanted):
            for old in node.all(tag):
                document.remove(old)
            document.append(node, viz_tag(tag, looks, prefix), prefixed=False)
