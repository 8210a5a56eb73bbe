"""Whose layout and communities each side has."""

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.louvain import partition
from graphs.layout import has_coordinates, layout
from graphs.runtime.memo import remembered
from graphshed.drawing.colouring import colouring, matched
from graphshed.drawing.look import ARRANGE, PLACES, Setting
from graphshed.drawing.scene import NodeMark, Scene
from metrics.communities import modularity


def arrangement(reduction: Reduction) -> Setting:
    """The original can take the result's layout only if the result has every node."""
    has_all = reduction.reduced.n == reduction.original.n
    return ARRANGE if has_all else ARRANGE.only("", "original", "own")


@remembered
def is_shapeless(graph: Graph) -> bool:
    """Whether so much is joined to so much that no layout can show its parts."""
    return graph.m > 12 * graph.n and modularity(graph, partition(graph)) < 0.2


def arranged(scene: Scene, reduction: Reduction) -> Scene:
    look, original, (left, right) = scene.look, scene.graph, scene.sides
    way, on_map = (
        look.get(ARRANGE.name, "original"),
        has_coordinates(original) and not look[PLACES.name],
    )
    if way == "original" or not (
        way or (is_shapeless(original) and not on_map and not right.names)
    ):
        return scene
    nodes = reduction.origins
    own = layout(reduction.reduced, own=False, like=left.places[nodes])
    places, marks = left.places.copy(), right.marks | np.uint8(NodeMark.UNPLACED)
    places[nodes], marks[nodes] = own.places, right.marks[nodes]
    right = right.replace(places=places, marks=marks)
    if not look["colour"]:
        community = np.full(original.n, original.n + 255)
        community[nodes] = matched(own.community, left.colours.index[nodes])
        right = right.replace(colours=colouring(original, community))
    scene = scene.replace(has_own_layout=True)
    own_parts = "layout" if look["colour"] else "layout and communities"
    if way == "reduced":
        left = left.replace(places=right.places, colours=right.colours)
        return scene.replace(sides=(left, right), remark=f"both have the result's {own_parts}")
    return scene.replace(sides=(left, right), remark=f"each side has its own {own_parts}")
