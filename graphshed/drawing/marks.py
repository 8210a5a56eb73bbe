"""Highlights that a family lays over a scene."""

import numpy as np

from graphs import Reduction
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.probabilities import possible_world
from graphs.kernels.shortcuts.effects import affected_sets
from graphs.reduction import Selection
from graphs.wording import counted
from graphshed.drawing.scene import EdgeMark, Kind, NodeMark, Scene
from metrics.stretch import shortest_path


def with_path(scene: Scene, reduction: Reduction, a: str, b: str) -> Scene:
    """The shortest path between two terminals, lit on each side, with its length in the caption."""
    marks, panes = scene.edge_marks.copy(), []
    sides = (
        (reduction.original, np.arange(scene.graph.n), EdgeMark.LIT_LEFT),
        (reduction.reduced, reduction.origins, EdgeMark.LIT_RIGHT),
    )
    for (graph, places, lit), (title, caption) in zip(sides, scene.panes, strict=True):
        if (path := shortest_path(graph, a, b)) is None:
            panes.append((title, f"{caption} · no path"))
            continue
        nodes = places[path[0]]
        steps = np.column_stack((nodes[:-1], nodes[1:]))
        marks[find_edges(scene.ends, steps, scene.graph.n)] |= np.uint8(lit)
        panes.append((title, f"{caption} · path length {path[1]:,.6g}"))
    return scene.replace(edge_marks=marks, panes=tuple(panes))


def as_world(scene: Scene, reduction: Reduction, seed: int) -> Scene:
    """One possible world on each side."""
    left, right = possible_world(reduction.original, seed), possible_world(reduction.reduced, seed)
    marks = np.where(left, 0, EdgeMark.HIDDEN_LEFT).astype(np.uint8) | np.uint8(
        EdgeMark.HIDDEN_RIGHT
    )
    present = find_edges(scene.ends, reduction.reduced.edges[right], scene.graph.n)
    marks[present] ^= np.uint8(EdgeMark.HIDDEN_RIGHT)
    panes = tuple(
        (title, f"possible world {seed}: {world.sum():,} of {counted(len(world), 'edge')} exist")
        for (title, _), world in zip(scene.panes, (left, right), strict=True)
    )
    return scene.replace(edge_marks=marks, panes=panes, as_world=True)


def with_candidates(scene: Scene, reduction: Reduction) -> Scene:
    """The candidates that were not chosen, as faint edges."""
    others = np.delete(
        reduction.details_as(Selection).candidates, reduction.details_as(Selection).chosen, axis=0
    )
    blank = np.full(len(others), np.nan)
    return scene.replace(
        ends=np.concatenate((scene.ends, others)),
        kinds=np.concatenate((scene.kinds, np.full(len(others), Kind.CANDIDATE, np.uint8))),
        before=np.concatenate((scene.before, blank)),
        after=np.concatenate((scene.after, blank)),
        edge_marks=np.concatenate((scene.edge_marks, np.zeros(len(others), np.uint8))),
    )


def with_affected_sets(scene: Scene, number: int) -> Scene:
    """Shortcut `number`, from 1, lit, with the two sets of nodes that it brings closer."""
    edge = scene.graph.m + number - 1
    node_marks, edge_marks = scene.node_marks.copy(), scene.edge_marks.copy()
    near_u, near_v = affected_sets(scene.graph, *scene.ends[edge].tolist())
    node_marks[near_u] |= np.uint8(NodeMark.SIDE_A)
    node_marks[near_v] |= np.uint8(NodeMark.SIDE_B)
    edge_marks[edge] |= np.uint8(EdgeMark.LIT_RIGHT)
    return scene.replace(node_marks=node_marks, edge_marks=edge_marks)
