"""A result's graphs, with their nodes where the drawing has them."""

import numpy as np

from graphs import Graph, Reduction
from graphs.layout import has_coordinates, layout
from graphs.layout.live import to_pyvis
from graphs.runtime.arrays import Floats
from graphshed.drawing.scene import Scene


def as_drawn(result: Reduction, scene: Scene, is_moved: bool) -> tuple[Graph, Graph]:
    """A file's own coordinates stay exactly as they are, unless the drawing has left them."""
    original, reduced = result.original, result.reduced
    is_own = original.positions is not None and not scene.look.get("places")
    if scene.graph.labels != original.labels or (is_own and not (is_moved or scene.has_own_layout)):
        return original, reduced
    left, right = (side.places for side in scene.sides)
    if is_own and has_coordinates(original):
        left, right = (_in_own_units(original, places) for places in (left, right))
    return original.replace(positions=left), reduced.replace(positions=right[result.origins])


def _in_own_units(graph: Graph, places: Floats) -> Floats:
    own, fitted = np.asarray(graph.positions), layout(graph).places
    known = np.isfinite(own).all(axis=1)
    scale = np.ptp(own[known], axis=0).max() / (np.ptp(fitted[known], axis=0).max() or 1)
    anchor = int(known.argmax())
    origin = np.where(known[:, None], own, own[anchor] + scale * (fitted - fitted[anchor]))
    return origin + scale * (places - fitted)


def pyvis_page(reduction: Reduction, scene: Scene) -> bytes:
    right, nodes = scene.sides[1], reduction.origins
    network = to_pyvis(reduction.reduced, right.places[nodes])
    for record, colour in zip(network.nodes, right.colours.index[nodes].tolist(), strict=True):
        del record["group"]
        record["color"] = right.colours.colours[colour]
    return network.generate_html().encode()
