"""What one visitor is looking at, and how the browser tells the server of it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.edge_lookup import find_edges
from graphs.wording import counted
from graphshed.drawing.columns import as_text
from graphshed.drawing.look import SETTINGS
from graphshed.drawing.raster import WHOLE, Window
from graphshed.drawing.scene import Scene

_MOST_FOUND = 5000


@dataclass
class Viewing:
    """Nodes are named by their labels, which outlast a change of algorithm."""

    look: dict[str, str] = field(default_factory=dict)
    nodes: tuple[str, ...] = ()  # the selected one, or all that a search found
    edge: tuple[str, str] | None = None
    message: str = ""  # what a search found
    key: str = ""  # of the scene that the rest belong to
    moved: dict[str, tuple[float, float]] = field(default_factory=dict)  # how far each was dragged
    window: Window = WHOLE
    width: int = 720
    turn: float = 0  # of the last thing that the browser told

    def select(self, *nodes: str, edge: tuple[str, str] | None = None, message: str = "") -> None:
        self.nodes, self.edge, self.message = nodes, edge, message

    def selected_nodes(self, graph: Graph) -> list[int]:
        return [graph.index[label] for label in self.nodes if label in graph.index]

    def selected_edge(self, scene: Scene) -> int | None:
        graph = scene.graph
        if self.edge is None or not all(end in graph.index for end in self.edge):
            return None
        pair = np.array([[graph.index[end] for end in self.edge]])
        found = int(find_edges(scene.ends, pair, graph.n, graph.directed)[0])
        return None if found < 0 else found

    def applied(self, scene: Scene) -> Scene:
        """With the nodes where they were dragged to."""
        if self.key != scene.key:
            self.key, self.moved, self.window = scene.key, {}, WHOLE
        if not self.moved:
            return scene
        shifts = np.zeros((scene.graph.n, 2))
        for label in self.moved.keys() & scene.graph.index.keys():
            shifts[scene.graph.index[label]] = self.moved[label]
        return scene.replace(sides=tuple(s.replace(places=s.places + shifts) for s in scene.sides))

    def hear(self, told: Mapping[str, Any] | None, scene: Scene) -> bool:
        """Take in what is new. Returns whether more than the drawing must follow."""
        if not told or told["turn"] <= self.turn:
            return False
        self.turn, graph, names = told["turn"], scene.graph, [each.name for each in SETTINGS]
        changes = {k: str(v) for k, v in told.get("look", {}).items() if k in names}
        self.look = {name: value for name, value in (self.look | changes).items() if value}
        if told["key"] != scene.key:
            return bool(changes)
        if "window" in told:
            left, bottom, right, top = map(float, told["window"])
            if math.isfinite(right - left) and 0 < top - bottom < 4 * (right - left):
                self.window = left, bottom, right, top
                self.width = min(max(int(told["width"]), 200), 1400)
        if "moved" in told:
            self.moved = {
                graph.labels[int(node)]: (float(dx), float(dy))
                for node, (dx, dy) in told["moved"].items()
            }
        if "select" in told:
            self._choose(told["select"], scene)
        return bool(changes) or "moved" in told or "select" in told

    def _choose(self, asked: Mapping[str, Any], scene: Scene) -> None:
        labels = scene.graph.labels
        if "find" in asked:
            nodes, message = find_nodes(scene.graph, str(asked["find"]))
            self.select(*(labels[node] for node in nodes[:_MOST_FOUND]), message=message)
        elif "near" in asked:
            apart = np.hypot(*(scene.sides[asked["side"]].places - asked["near"]).T)
            is_near = apart.min() < (self.window[2] - self.window[0]) / 60
            self.select(*[labels[apart.argmin()]] * bool(is_near))
        elif "edge" in asked:
            self.select(edge=(labels[asked["edge"][0]], labels[asked["edge"][1]]))
        else:
            nodes = asked.get("nodes", ())[:_MOST_FOUND]
            self.select(*(labels[node] for node in nodes), message=str(asked.get("message", "")))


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
            found = [u for u, value in enumerate(values) if fits(as_text(value).casefold(), folded)]
            if found and name is None:
                return [max(found, key=graph.degrees.__getitem__)], ""
            if found:
                return found, f"{counted(len(found), 'node')} by {str(name)[:40]}"
    return [], "No node has that name or value."
