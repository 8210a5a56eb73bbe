"""What the browser is sent of a scene: all of it, or for a large graph the part in sight."""

import base64
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphs import Graph
from graphs.formats.shared.draft import as_cell
from graphs.runtime.arrays import Array, Ints
from graphs.runtime.memo import recall
from graphshed import palette
from graphshed.drawing import raster
from graphshed.drawing.scene import EdgeMark, Kind, NodeMark, Scene

CANVAS_LIMIT = 25_000  # the most edges, and nodes, that the browser draws itself
_MOST_ATTRIBUTES = 10  # of an edge, shown on hover
_LANDMARKS = 1500  # nodes laid over a server-drawn picture
_SIDES = np.uint8(NodeMark.SIDE_A | NodeMark.SIDE_B)
_WHOLE: raster.Window = (-0.52, -0.52, 0.52, 0.52)


@dataclass(frozen=True)
class View:
    """What the user is looking at, in a graph too large to send whole."""

    window: raster.Window = _WHOLE
    width: int = 900
    difference: bool = False
    selected: int | None = None
    message: str = ""
    request: int = 0  # the browser's count of requests; a higher one moves the selection


def requested_view(scene: Scene, asked: Mapping[str, Any] | None) -> View:
    """The view that the browser asks for, with any search or click resolved to a node."""
    if not asked or asked.get("key") != scene.key:
        return View()
    left, bottom, right, top = window = tuple(map(float, asked["window"]))
    if not (
        all(map(math.isfinite, window)) and right > left and 0 < top - bottom < 4 * (right - left)
    ):
        return View()
    selected, message = asked.get("selected"), ""
    if (text := asked.get("find")) is not None:
        selected = find_node(scene, str(text))
        message = "No node has that name." if selected is None else ""
    elif (point := asked.get("near")) is not None:
        apart = np.hypot(*(scene.places - point).T)
        selected = int(apart.argmin()) if apart.min() < (right - left) / 60 else None
    if not (isinstance(selected, int) and 0 <= selected < scene.graph.n):
        selected = None
    width = min(max(int(asked["width"]), 200), 1400)
    difference, request = (
        bool(asked.get("difference")) and len(scene.panes) > 1,
        int(asked.get("request", 0)),
    )
    return View((left, bottom, right, top), width, difference, selected, message, request)


def find_node(scene: Scene, text: str) -> int | None:
    """The node with this label, or else the first whose label contains it in any case."""
    if (text := text.strip()) in scene.graph.index:
        return scene.graph.index[text]
    folded = text.casefold()
    return next((i for i, x in enumerate(scene.graph.labels) if folded in x.casefold()), None)


def payload(scene: Scene, view: View | None = None) -> dict[str, Any]:
    """Plain data for static/twin.js. Labels travel as data, and are never put in markup."""
    view, n, m = view or View(), scene.graph.n, len(scene.ends)
    complete = max(n, m) <= CANVAS_LIMIT
    nodes, edges, pictures = np.arange(n), np.arange(m), None
    if not complete:
        nodes, edges, pictures = _in_view(scene, view)
    kinds, marks = np.bincount(scene.kinds, minlength=len(Kind)), scene.node_marks
    bounds = [*scene.places.min(axis=0), *scene.places.max(axis=0)] if n else _WHOLE
    return {
        "key": scene.key,
        "complete": complete,
        "bounds": [float(side) for side in bounds],
        "total": {"nodes": n, "edges": m},
        "panes": [{"title": title, "caption": caption} for title, caption in scene.panes],
        "kinds": kinds.tolist(),
        "marks": int(np.bitwise_or.reduce(marks)) if n else 0,
        "valueName": scene.value_name,
        "directed": scene.graph.directed,
        "asWorld": scene.as_world,
        "colours": {
            "list": scene.colours.colours,
            "title": scene.colours.title,
            "names": scene.colours.names,
        },
        "ink": palette.INKS,
        "view": None if complete else vars(view),
        "pictures": pictures,
        "nodes": _nodes(scene, nodes),
        "edges": _edges(scene, edges, nodes),
    }


def _in_view(scene: Scene, view: View) -> tuple[Ints, Ints, list[str] | None]:
    """The nodes and edges to send, and pictures if those are not all that are in sight."""
    inside = ((scene.places >= view.window[:2]) & (scene.places <= view.window[2:])).all(axis=1)
    seen, shown = raster.in_sight(scene.places, scene.ends, view.window), np.flatnonzero(inside)
    pictures, edges = None, np.flatnonzero(seen)
    special = (scene.edge_marks & (EdgeMark.LIT_LEFT | EdgeMark.LIT_RIGHT)) > 0
    special[list(scene.numbers)] = True
    if view.selected is not None:
        special |= (scene.ends[:, 0] == view.selected) | (scene.ends[:, 1] == view.selected)
    if max(len(edges), len(shown)) > CANVAS_LIMIT // 2:
        pictures, edges = _pictures(scene, view, edges), edges[:0]
        shown = shown[np.argsort(-scene.graph.degrees[shown], kind="stable")[:_LANDMARKS]]
    edges = np.union1d(edges, np.flatnonzero(special))
    terminals = np.flatnonzero(scene.node_marks & NodeMark.TERMINAL)[:CANVAS_LIMIT]
    selected = np.array([] if view.selected is None else [view.selected], np.int64)
    nodes = np.unique(np.concatenate((shown, scene.ends[edges].ravel(), terminals, selected)))
    return nodes, edges, pictures


def _pictures(scene: Scene, view: View, edges: Ints) -> list[str]:
    def ink(chosen: Ints, values: Array, colours: Array | None = None) -> Array:
        ends = scene.ends[chosen]
        colours = edge_colours(scene, ends) if colours is None else colours
        if scene.value_name == "probability" and not scene.as_world:
            colours[:, 3] *= np.nan_to_num(values[chosen], nan=1).clip(0, 1)
        return raster.ink(scene.places, ends, colours, view.window, view.width)

    kinds, marks = scene.kinds[edges], scene.edge_marks[edges]
    if view.difference:
        inks = (
            palette.ORIGINAL,
            palette.DROPPED,
            palette.ADDED,
            palette.REWEIGHTED,
            palette.NEUTRAL,
        )
        colours = np.array([(*palette.channels(colour), 1.0) for colour in inks])[kinds]
        sums = ink(edges, scene.before, colours)
        if set(np.unique(kinds)) == {Kind.KEPT, Kind.DROPPED}:
            raster.sharpen(
                sums, palette.channels(palette.ORIGINAL), palette.channels(palette.DROPPED)
            )
        return [raster.picture(sums, raster.exposure(sums))]

    def original() -> tuple[str, float]:
        sums = ink(
            edges[(edges < scene.graph.m) & ((marks & EdgeMark.HIDDEN_LEFT) == 0)], scene.before
        )
        solid = raster.exposure(sums)
        return raster.picture(sums, solid), solid

    looks = hash(scene.colours.index.tobytes() + (scene.node_marks & _SIDES).tobytes())
    key = (
        "picture",
        scene.graph.fingerprint,
        scene.key,
        looks,
        scene.panes[0],
        view.window,
        view.width,
    )
    left, solid = recall(key, original)
    if len(scene.panes) == 1:
        return [left]
    kept = (kinds != Kind.DROPPED) & ((marks & EdgeMark.HIDDEN_RIGHT) == 0)
    return [left, raster.picture(ink(edges[kept], scene.after), solid)]


def edge_colours(scene: Scene, ends: Ints) -> Array:
    """Red, green, blue and weight: an edge between two colours blends them, and is fainter."""
    index, colours = scene.colours.index, scene.colours.colours
    if (sides := scene.node_marks & _SIDES).any():
        index = np.select([sides == NodeMark.SIDE_A, sides == NodeMark.SIDE_B], [0, 1], 2)
        colours = (palette.ORIGINAL, palette.REDUCED, palette.NEUTRAL)
    own = np.array([(*palette.channels(colour), 1) for colour in colours], np.float32)
    blends = (own[:, None] + own[None]) / 2
    blends[..., 3] = np.where(np.eye(len(own)), 1, 0.3)
    return blends[index[ends[:, 0]], index[ends[:, 1]]]


def _packed(values: Array, dtype: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype).tobytes()).decode()


def _nodes(scene: Scene, nodes: Ints) -> dict[str, Any]:
    labels, degrees = scene.graph.labels, scene.graph.degrees
    groups = {}
    for place, node in enumerate(nodes.tolist() if scene.members else ()):
        if members := scene.members.get(node):
            groups[place] = {"size": len(members), "names": [labels[i] for i in members[:30]]}
    return {
        "id": _packed(nodes, "<i4"),
        "x": _packed(scene.places[nodes, 0], "<f4"),
        "y": _packed(scene.places[nodes, 1], "<f4"),
        "size": _packed(np.sqrt(degrees[nodes] / max(degrees.max(initial=0), 12)), "<f4"),
        "colour": _packed(scene.colours.index[nodes], "u1"),
        "marks": _packed(scene.node_marks[nodes], "u1"),
        "labels": [labels[node] for node in nodes.tolist()],
        "groups": groups,
        "facts": [
            {"title": title, "before": _packed(a[nodes], "<f4"), "after": _packed(b[nodes], "<f4")}
            for title, (a, b) in scene.facts.items()
        ],
    }


def _edges(scene: Scene, edges: Ints, nodes: Ints) -> dict[str, Any]:
    valued = edges if scene.value_name else edges[:0]
    numbered = np.searchsorted(edges, list(scene.numbers)).tolist()
    return {
        "ends": _packed(np.searchsorted(nodes, scene.ends[edges]), "<i4"),
        "kind": _packed(scene.kinds[edges], "u1"),
        "marks": _packed(scene.edge_marks[edges], "u1"),
        "before": _packed(scene.before[valued], "<f8"),
        "after": _packed(scene.after[valued], "<f8"),
        "numbers": dict(zip(numbered, scene.numbers.values(), strict=True)),
        "attributes": _edge_attributes(scene.graph, edges[edges < scene.graph.m]),
    }


def _edge_attributes(graph: Graph, edges: Ints) -> list[dict[str, Any]]:
    """For the original's edges, which come first. Each distinct text is sent once."""
    if graph.records is None or not graph.records.edges:
        return []
    sent = []
    for name, cells in graph.records.attributes_at(
        graph.first_listings[edges], _MOST_ATTRIBUTES
    ).items():
        texts: dict[str, int] = {}
        shown = ("" if cell is None else as_cell(cell) for cell in cells)
        codes = [
            texts.setdefault(text if len(text) <= 40 else f"{text[:39]}…", len(texts))
            for text in shown
        ]
        sent.append(
            {"name": name[:40], "texts": list(texts), "index": _packed(np.array(codes), "<i4")}
        )
    return sent
