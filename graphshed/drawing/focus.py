"""What a visitor has selected, moved and zoomed to in the drawing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.edge_lookup import find_edges
from graphs.wording import counted
from graphshed.drawing.columns import as_text
from graphshed.drawing.raster import WHOLE, Window
from graphshed.drawing.scene import Scene

_MOST_FOUND = 5000


class Cells(NamedTuple):
    """A square part of a matrix."""

    row: int
    column: int
    span: int

    def within(self, n: int) -> "Cells":
        span = max(min(self.span, n), 1)
        return Cells(max(min(self.row, n - span), 0), max(min(self.column, n - span), 0), span)


class Zoom(NamedTuple):
    """Where the camera looks, in the layout's units, and how much larger than fitted."""

    x: float = 0
    y: float = 0
    factor: float = 0  # 0 fits the whole graph, wherever it lies


@dataclass(frozen=True)
class Focus:
    """Nodes are named by their labels, which outlast a change of algorithm."""

    nodes: tuple[str, ...] = ()  # the selected one, or all that a search found
    edge: tuple[str, str] | None = None
    search: str = ""
    message: str = ""  # what the search found
    # That a link or a saved view asks for. After that the browser keeps it, in the address.
    zoom: Zoom | None = None
    key: str = ""  # of the scene that the rest belong to. Empty for whichever comes next
    moved: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # how far each went
    window: Window = WHOLE
    width: int = 720
    cells: Cells | None = None  # those of the matrix that were zoomed to

    def selecting(
        self, *nodes: str, edge: tuple[str, str] | None = None, search: str = "", message: str = ""
    ) -> "Focus":
        return replace(self, nodes=nodes, edge=edge, search=search, message=message)

    def selected_nodes(self, graph: Graph) -> list[int]:
        return [graph.index[label] for label in self.nodes if label in graph.index]

    def selected_edge(self, scene: Scene) -> int | None:
        graph = scene.graph
        if self.edge is None or not all(end in graph.index for end in self.edge):
            return None
        pair = np.array([[graph.index[end] for end in self.edge]])
        place = int(find_edges(scene.ends, pair, graph.n, graph.directed)[0])
        return None if place < 0 else place

    def on(self, scene: Scene) -> "Focus":
        """Less the moves and the zoom of another layout."""
        if self.key in ("", scene.key):
            return replace(self, key=scene.key)
        return replace(self, key=scene.key, moved={}, window=WHOLE, cells=None)

    def for_graph(self, graph: Graph) -> "Focus":
        """With the nodes that a link's search finds."""
        if not self.search or self.nodes or self.message:
            return self
        nodes, message = find_nodes(graph, self.search)
        named = (graph.labels[node] for node in nodes[:_MOST_FOUND])
        return self.selecting(*named, search=self.search, message=message)

    def zoomed(self, graph: Graph) -> "Focus":
        """With all that a screen of any shape would ask for at this zoom, if it had a server."""
        if self.zoom is None or self.zoom.factor <= 1:
            return self
        x, y, factor = self.zoom
        reach, span = 0.8 / factor, graph.n / factor
        cells = Cells(int(-y * graph.n - span / 2), int(x * graph.n - span / 2), int(span) + 2)
        return replace(self, window=(x - reach, y - reach, x + reach, y + reach), cells=cells)

    def cells_of(self, graph: Graph) -> Cells:
        return (self.cells or Cells(0, 0, graph.n)).within(graph.n)

    def with_moves(self, scene: Scene) -> Scene:
        """The scene, with its nodes where they were dragged to."""
        if not (moved := self.on(scene).moved):
            return scene
        shifts = np.zeros((scene.graph.n, 2))
        for label in moved.keys() & scene.graph.index.keys():
            shifts[scene.graph.index[label]] = moved[label]
        return scene.replace(sides=tuple(s.replace(places=s.places + shifts) for s in scene.sides))

    def after(self, event: Mapping[str, Any], scene: Scene) -> "Focus":
        """`event` is what static/twin.js reports of a zoom, a drag or a selection."""
        focus, labels = replace(self.on(scene), zoom=None), scene.graph.labels
        if "window" in event:
            left, bottom, right, top = map(float, event["window"])
            if math.isfinite(right - left) and 0 < top - bottom < 4 * (right - left):
                width = min(max(int(event["width"]), 200), 1400)
                focus = replace(focus, window=(left, bottom, right, top), width=width)
        if "cells" in event:
            focus = replace(focus, cells=Cells(*map(int, event["cells"])))
        if "moved" in event:
            moves = event["moved"].items()
            moved = {labels[int(node)]: (float(dx), float(dy)) for node, (dx, dy) in moves}
            focus = replace(focus, moved=moved)
        return focus._after_selection(event["select"], scene) if "select" in event else focus

    def _after_selection(self, asked: Mapping[str, Any], scene: Scene) -> "Focus":
        labels, search = scene.graph.labels, str(asked.get("search", ""))
        if "near" in asked:
            apart = np.hypot(*(scene.sides[asked["side"]].places - asked["near"]).T)
            is_near = apart.min() < (self.window[2] - self.window[0]) / 60
            return self.selecting(labels[apart.argmin()]) if is_near else self.selecting()
        if "edge" in asked:
            return self.selecting(edge=(labels[asked["edge"][0]], labels[asked["edge"][1]]))
        if "nodes" in asked:
            nodes, message = asked["nodes"], str(asked.get("message", ""))
        else:  # the browser has only part of the graph, and could not search it
            nodes, message = find_nodes(scene.graph, search)
        named = (labels[node] for node in nodes[:_MOST_FOUND])
        return self.selecting(*named, search=search, message=message)


def label_meant(graph: Graph, text: str) -> str:
    """Of the one node that a search finds. Other text stays, to be refused by name."""
    nodes, _ = find_nodes(graph, text)
    return graph.labels[nodes[0]] if len(nodes) == 1 and text.strip() else text


def find_nodes(graph: Graph, text: str) -> tuple[list[int], str]:
    """A whole name, a whole value of an attribute, part of a name, or else part of a value.

    static/finding.js does the same for a drawing that has all its nodes.
    """
    if (text := text.strip()) in graph.index:
        return [graph.index[text]], ""
    folded = text.casefold()
    columns = [(None, graph.labels), *graph.attributes.items()]
    for fits in (str.__eq__, str.__contains__):
        for name, values in columns:
            nodes = [u for u, value in enumerate(values) if fits(as_text(value).casefold(), folded)]
            if nodes and name is None:
                return [max(nodes, key=graph.degrees.__getitem__)], ""
            if nodes:
                return nodes, f"{counted(len(nodes), 'node')} by {str(name)[:40]}"
    return [], "No node has that name or value."
