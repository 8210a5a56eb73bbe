"""Highlights that a family lays over a scene."""

from dataclasses import dataclass

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.probabilities import possible_world
from graphs.kernels.straight import ruler
from graphs.reduction import Selection
from graphs.runtime.arrays import Ints
from graphs.wording import counted
from graphshed.analysis.study import Study
from graphshed.drawing.scene import Kind, NodeMark, Scene
from metrics.length_savings import is_by_length
from metrics.one_shortcut import alone
from metrics.stretch import shortest_path


@dataclass(frozen=True)
class Marks:
    """What a family lays over the drawing. They name nodes, so they go with the graph."""

    path: tuple[str, ...] = ()  # up to two terminals
    shortcut: int = 0  # the number of the one that is looked at
    is_trying: bool = False  # whether two clicks try a shortcut
    tried: tuple[str, ...] = ()  # the ends clicked so far
    other_candidates: bool = False
    world: int = 0  # the seed of the possible world that is drawn

    def tried_ends(self, graph: Graph) -> list[int]:
        return [graph.index[end] for end in self.tried if end in graph.index and self.is_trying]


def marked(scene: Scene, study: Study, marks: Marks) -> tuple[Scene, str]:
    """With those of the marks that apply to this result, and anything to be said of them."""
    reduction, said = study.reduction, ""
    if len(marks.path) == 2 and {*marks.path} <= {*reduction.terminals}:
        scene = with_path(scene, reduction, *marks.path)
    if marks.world and study.family.has_worlds:
        scene = as_world(scene, reduction, marks.world)
    if isinstance(reduction.details, Selection):
        scene, said = _with_shortcut(scene, reduction, marks)
        scene = with_candidates(scene, reduction) if marks.other_candidates else scene
    return scene, said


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


def _with_shortcut(scene: Scene, reduction: Reduction, marks: Marks) -> tuple[Scene, str]:
    """The one that is tried, or else the one that is looked at."""
    graph, by_length = scene.graph, is_by_length(reduction)
    if len(ends := marks.tried_ends(graph)) == 2:
        pair, measure = np.array([ends]), ruler(graph)
        edge, length = len(scene.ends), measure.between(pair)[0] if measure else np.nan
        if by_length and np.isnan(length):
            return scene, "Both ends need coordinates, or the shortcut has no length."
        scene = scene.with_more_edges(pair, Kind.CANDIDATE)
    elif marks.shortcut in scene.numbers.values():
        edge = graph.m + marks.shortcut - 1
        length = scene.sides[1].values[edge]
    else:
        return scene, ""
    u, v = scene.ends[edge].tolist()
    saved, sides = alone(graph, u, v, length if by_length else None)
    unit = "in length" if by_length else "hops"
    amount = f"exactly {saved.value:,.0f} {unit}"
    if saved.sampled:
        amount = f"{saved.value:,.0f} ± {saved.error:,.0f} {unit} (from {saved.sampled})"
    how = f"{length:,.4g} long" if by_length else "lit"
    opening = f"{graph.labels[u]} – {graph.labels[v]} is {how}. "
    sets = "sets of {:,} and {:,} nodes".format(*map(len, sides))
    said = f"{opening}Alone, it saves {amount}, between {sets}."
    return with_affected_sets(scene, edge, sides), said


def with_affected_sets(scene: Scene, edge: int, sides: tuple[Ints, Ints]) -> Scene:
    """A shortcut lit, with the two sets of nodes that it brings closer."""
    marks = scene.sides[1].marks.copy()
    marks[sides[0]] |= np.uint8(NodeMark.SIDE_A)
    marks[sides[1]] |= np.uint8(NodeMark.SIDE_B)
    return scene.with_side(0, marks=marks).with_side(1, marks=marks, lit=np.array([edge]))
