"""What the browser is sent of a scene: all of it, or for a large graph the part in sight."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from graphs import Graph
from graphs.formats.shared.draft import as_cell
from graphs.kernels.edge_lookup import find_edges
from graphs.runtime.arrays import Ints, Mask, frozen
from graphs.runtime.memo import remembered
from graphshed.drawing.colouring import Colouring
from graphshed.drawing.columns import as_text
from graphshed.drawing.focus import Focus
from graphshed.drawing.packing import packed
from graphshed.drawing.scene import Kind, NodeMark, Scene, Side
from graphshed.drawing.viewport import Viewport, viewport_of
from graphshed.plots import palette

_MOST_ATTRIBUTES = 10  # of an edge or a node, shown on hover
_NODES_WITH_ATTRIBUTES = 5000  # past this, the server searches them
_SHOWN, _LIT = 16, 32  # beside an edge's level, as in static/scene.js


def payload(scene: Scene, focus: Focus | None = None, turn: float | None = None) -> dict[str, Any]:
    """Plain data for static/twin.js. Labels travel as data, and are never put in markup.

    `turn` numbers the last event that the server has applied. With none, it is for a page that
    has no server to ask.
    """
    has_server, focus = turn is not None, (focus or Focus()).on(scene)
    focus = focus if has_server else replace(focus.zoomed(scene.graph), width=1400)
    viewport, graph = viewport_of(scene, focus), scene.graph
    everywhere = [side.places for side in scene.sides if len(side.places)] or [np.zeros((1, 2))]
    edge, remark = focus.selected_edge(scene), "" if scene.is_matrix else scene.remark
    has_attributes = not has_server or len(viewport.nodes) <= _NODES_WITH_ATTRIBUTES
    return {
        "key": scene.key,
        "turn": turn or 0,
        "complete": viewport.is_whole,
        "searchable": viewport.is_whole
        and (
            (has_attributes and len(graph.attributes) <= _MOST_ATTRIBUTES) or not graph.attributes
        ),
        "extent": [
            *np.min([each.min(axis=0) for each in everywhere], axis=0).tolist(),
            *np.max([each.max(axis=0) for each in everywhere], axis=0).tolist(),
        ],
        "bounds": viewport.bounds,
        "total": {"nodes": graph.n, "edges": len(scene.ends)},
        "kinds": np.bincount(scene.kinds, minlength=len(Kind)).tolist(),
        "valueName": scene.value_name,
        "scale": scene.scale,
        "hasNegatives": scene.has_negatives,
        "directed": graph.directed,
        "asWorld": scene.as_world,
        "remarks": list(filter(None, (scene.overlap, remark, *viewport.remarks))),
        "canMarkLosses": scene.can_mark_losses,
        "losses": scene.losses,
        "versus": bool(scene.overlap),
        "isSummary": bool(scene.sides[-1].names),
        "ownLayout": scene.has_own_layout,
        "ink": palette.INKS,
        "look": scene.look,
        "settings": [
            {
                "name": each.name,
                "title": each.title,
                "local": each.local,
                "choices": [*each.choices.items()],
            }
            for each in scene.settings.values()
        ],
        "selected": {
            "nodes": focus.selected_nodes(graph),
            "edge": None if edge is None else scene.ends[edge].tolist(),
            "search": focus.search,
            "message": focus.message,
        },
        "moved": {graph.index[k]: shift for k, shift in focus.moved.items() if k in graph.index},
        "zoom": focus.zoom,
        "window": focus.window,
        "pictures": viewport.pictures,
        "matrix": viewport.matrix,
        "matrixMode": scene.matrix_mode,
        "nodes": _nodes(scene, viewport.nodes, has_attributes),
        "edges": _edges(scene, viewport),
        "sides": [_side(scene, side, viewport) for side in scene.sides],
    }


def _nodes(scene: Scene, nodes: Ints, has_attributes: bool) -> dict[str, Any]:
    graph, chosen = scene.graph, nodes.tolist()
    columns = list(graph.attributes.items())[: _MOST_ATTRIBUTES * has_attributes]
    return {
        "id": packed(nodes, "<i4"),
        "size": packed(scene.sizes[nodes], "<f4"),
        "labels": [graph.labels[node] for node in chosen],
        "names": None
        if scene.names is graph.labels
        else [scene.names[node][:40] for node in chosen],
        "attributes": [_column(name, (as_text(v[u]) for u in chosen)) for name, v in columns],
        "facts": [
            {"title": title, "before": packed(a[nodes], "<f4"), "after": packed(b[nodes], "<f4")}
            for title, (a, b) in scene.facts.items()
        ],
    }


def _edges(scene: Scene, viewport: Viewport) -> dict[str, Any]:
    graph, edges = scene.graph, viewport.edges
    own, ends = edges[edges < graph.m], scene.ends[edges]
    columns = {}
    if graph.records is not None and graph.records.edges:
        columns = graph.records.attributes_at(graph.first_listings[own], _MOST_ATTRIBUTES)

    def in_sight(numbers: Mapping[int, int]) -> dict[int, int]:
        new = edges[len(own) :]
        return {int(np.searchsorted(edges, e)): n for e, n in numbers.items() if e in new}

    return {
        "ends": packed(ends if viewport.is_whole else np.searchsorted(viewport.nodes, ends), "<i4"),
        "kind": packed(scene.kinds[edges], "u1"),
        "opposed": packed(_opposed(graph)[own] if graph.directed else own[:0], "u1"),
        "numbers": in_sight(scene.numbers),
        "rivalNumbers": in_sight(scene.rival_numbers),
        "attributes": [
            _column(name, ("" if cell is None else as_cell(cell) for cell in cells))
            for name, cells in columns.items()
        ],
    }


def _side(scene: Scene, side: Side, viewport: Viewport) -> dict[str, Any]:
    nodes, edges = viewport.nodes, viewport.edges
    looks = scene.levels(side, edges) + _SHOWN * side.shown[edges] + _LIT * np.isin(edges, side.lit)
    return {
        "title": side.title,
        "caption": side.caption,
        "x": packed(side.places[nodes, 0], "<f4"),
        "y": packed(side.places[nodes, 1], "<f4"),
        "marks": packed(side.marks[nodes], "u1"),
        "allMarks": int(np.bitwise_or.reduce(side.marks, initial=0)),
        "colours": _colours(side.colours, nodes),
        "damage": side.damage and _colours(side.damage, nodes),
        "groups": _groups(scene, side, nodes),
        "leaders": packed(nodes[:0] if side.leaders is None else side.leaders[nodes], "<i4"),
        "stranded": int(np.count_nonzero(side.marks & NodeMark.STRANDED)),
        "count": int(side.shown.sum()),
        "edges": packed(looks, "u1"),
        "values": packed(side.values[edges if scene.value_name else edges[:0]], "<f8"),
    }


def _groups(scene: Scene, side: Side, nodes: Ints) -> dict[int, dict[str, Any]]:
    """By their places among `nodes`, each with its best-connected members."""
    if side.leaders is None:
        return {}
    graph, sizes = scene.graph, np.bincount(side.leaders, minlength=scene.graph.n)
    order, first = np.lexsort((-graph.degrees, side.leaders)), np.cumsum(sizes) - sizes
    return {
        place: {
            "size": int(sizes[node]),
            "name": side.names[node],
            "names": [
                graph.labels[u] for u in order[first[node] :][: min(sizes[node], 12)].tolist()
            ],
        }
        for place, node in enumerate(nodes.tolist())
        if sizes[node] and side.names[node] != graph.labels[node]
    }


def _colours(colours: Colouring, nodes: Ints) -> dict[str, Any]:
    return {
        "index": packed(colours.index[nodes], "u1"),
        "list": colours.colours,
        "title": colours.title,
        "names": colours.names,
        "counts": np.bincount(colours.index, minlength=len(colours.colours)).tolist(),
    }


def _column(name: str, cells: Iterable[str]) -> dict[str, Any]:
    """Each distinct text is sent once."""
    texts: dict[str, int] = {}
    codes = [texts.setdefault(t if len(t) <= 60 else f"{t[:59]}…", len(texts)) for t in cells]
    return {"name": name[:40], "texts": list(texts), "index": packed(np.array(codes), "<i4")}


@remembered
def _opposed(graph: Graph) -> Mask:
    """The arcs whose opposite is there too."""
    return frozen(find_edges(graph.edges, graph.edges[:, ::-1], graph.n, directed=True) >= 0)
