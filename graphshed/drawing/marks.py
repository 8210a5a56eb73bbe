"""Highlights that a family lays over a scene."""

import numpy as np

from graphs import Reduction
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.probabilities import possible_world
from graphs.reduction import Selection
from graphs.runtime.arrays import Ints
from graphs.wording import counted
from graphshed.drawing.scene import Kind, NodeMark, Scene
from metrics.stretch import shortest_path


def with_path(scene: Scene, reduction: Reduction, a: str, b: str) -> Scene:
    """The shortest path between two terminals, lit on each side, with its length in the caption."""
    graphs = (reduction.original, np.arange(scene.graph.n)), (reduction.reduced, reduction.origins)
    for which, (graph, places) in list(enumerate(graphs))[bool(scene.overlap) :]:
        caption = scene.sides[which].caption
        if (path := shortest_path(graph, a, b)) is None:
            scene = scene.with_side(which, caption=f"{caption} · no path")
            continue
        nodes = places[path[0]]
        lit = find_edges(scene.ends, np.column_stack((nodes[:-1], nodes[1:])), scene.graph.n)
        scene = scene.with_side(which, lit=lit, caption=f"{caption} · path length {path[1]:,.6g}")
    return scene


def as_world(scene: Scene, reduction: Reduction, seed: int) -> Scene:
    """One possible world on each side."""
    for which, graph in list(enumerate((reduction.original, reduction.reduced)))[
        bool(scene.overlap) :
    ]:
        world, shown = possible_world(graph, seed), np.zeros(len(scene.ends), np.bool_)
        shown[find_edges(scene.ends, graph.edges[world], scene.graph.n)] = True
        caption = f"possible world {seed}: {world.sum():,} of {counted(len(world), 'edge')} exist"
        scene = scene.with_side(which, shown=shown, caption=caption)
    return scene.replace(as_world=True)


def with_candidates(scene: Scene, reduction: Reduction) -> Scene:
    """The candidates that were not chosen, as faint edges."""
    offered = reduction.details_as(Selection)
    return scene.with_more_edges(np.delete(offered.candidates, offered.chosen, 0), Kind.CANDIDATE)


def with_affected_sets(scene: Scene, edge: int, sides: tuple[Ints, Ints]) -> Scene:
    """A shortcut lit, with the two sets of nodes that it brings closer."""
    marks = scene.sides[1].marks.copy()
    marks[sides[0]] |= np.uint8(NodeMark.SIDE_A)
    marks[sides[1]] |= np.uint8(NodeMark.SIDE_B)
    return scene.with_side(0, marks=marks).with_side(1, marks=marks, lit=np.array([edge]))
