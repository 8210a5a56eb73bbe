"""A result's graphs, with their nodes as the drawing has them."""

import numpy as np

from graphs import Graph, Reduction
from graphs.formats.shared.draft import Drawing
from graphs.layout import has_coordinates, layout
from graphs.layout.live import to_pyvis
from graphs.runtime.arrays import Floats
from graphshed.drawing.scene import Scene, Side

_WIDTH = 1000.0  # of a layout of ours. Gephi, Cytoscape and yEd draw a node tens of units wide


def as_drawn(result: Reduction, scene: Scene, is_moved: bool) -> tuple[Graph, Graph]:
    """A file's own coordinates stay exactly as they are, unless the drawing has left them."""
    original, reduced = result.original, result.reduced
    is_own = original.positions is not None and not scene.look.get("places")
    left, right = drawings(result, scene)
    if left is None or right is None or (is_own and not (is_moved or scene.has_own_layout)):
        return original, reduced
    return original.replace(positions=left.places), reduced.replace(positions=right.places)


def drawings(result: Reduction, scene: Scene) -> tuple[Drawing | None, Drawing | None]:
    """Of the original and of the reduced graph, if the scene has their nodes."""
    if scene.graph.labels != result.original.labels:
        return None, None
    left, right = (_drawing(result.original, scene, side) for side in scene.sides)
    return left, right.of(result.origins)


def _drawing(graph: Graph, scene: Scene, side: Side) -> Drawing:
    places, scale = _WIDTH * side.places, _WIDTH
    if has_coordinates(graph) and not scene.look.get("places"):
        places, scale = _in_own_units(graph, side.places)
    colours = side.damage if side.damage and scene.look["view"] == "damage" else side.colours
    channels = np.array([list(bytes.fromhex(colour[1:])) for colour in colours.colours])
    is_own = colours is side.colours and scene.look["colour"] == "file"
    return Drawing(places, channels[colours.index], scale * _radii(scene, side), is_own)


def _radii(scene: Scene, side: Side) -> Floats:
    """As shares of the drawing's width, much as static/scene.js has them."""
    n = scene.graph.n
    radii = min(0.085 / np.sqrt(n), 0.015) * (0.6 + 1.3 * scene.sizes)
    if side.leaders is None:
        return radii
    members = np.bincount(side.leaders, minlength=n)
    return np.where(members > 1, 0.11 * np.sqrt(members / n), radii)


def _in_own_units(graph: Graph, places: Floats) -> tuple[Floats, float]:
    """The places, and how many of the file's units make one of the drawing's."""
    own, fitted = np.asarray(graph.positions), layout(graph).places
    known = np.isfinite(own).all(axis=1)
    scale = np.ptp(own[known], axis=0).max() / (np.ptp(fitted[known], axis=0).max() or 1)
    anchor = int(known.argmax())
    origin = np.where(known[:, None], own, own[anchor] + scale * (fitted - fitted[anchor]))
    return origin + scale * (places - fitted), scale


def pyvis_page(reduction: Reduction, scene: Scene) -> bytes:
    right, nodes = scene.sides[1], reduction.origins
    network = to_pyvis(reduction.reduced, right.places[nodes])
    for record, colour in zip(network.nodes, right.colours.index[nodes].tolist(), strict=True):
        del record["group"]
        record["color"] = right.colours.colours[colour]
    return network.generate_html().encode()
