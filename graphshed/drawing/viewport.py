"""The part of a scene that the browser draws itself, and pictures of the rest."""

from dataclasses import dataclass, replace

import numpy as np

from graphs.runtime.arrays import Ints, Mask
from graphs.wording import counted
from graphshed.drawing import raster
from graphshed.drawing.focus import Focus
from graphshed.drawing.look import DRAFT, ORDER
from graphshed.drawing.matrix import matrix
from graphshed.drawing.ordering import ordering
from graphshed.drawing.pictures import pictures
from graphshed.drawing.scene import NodeMark, Scene
from graphshed.frontend.messages import Matrix

CANVAS_LIMIT = 25_000  # the most edges, and nodes, that the browser draws itself
LIVE_NODES, LIVE_EDGES = 400, 1500  # the most that two graphs under physics can move smoothly
_LANDMARKS = 1500  # nodes laid over a server-drawn picture
_MOST_NAMED = 1000  # rows of a large matrix
_FAR = 0.6  # from the middle, past which a node is out of the first view


@dataclass(frozen=True)
class Viewport:
    nodes: Ints  # in order, as are the edges
    edges: Ints
    bounds: list[float]  # what Fit shows
    is_whole: bool = False
    pictures: list[str] | None = None
    remarks: tuple[str, ...] = ()
    matrix: Matrix | None = None


def viewport_of(scene: Scene, focus: Focus) -> Viewport:
    n, m = scene.graph.n, len(scene.ends)
    places = np.concatenate([side.places for side in scene.sides])
    is_near = np.maximum(np.abs(places[:, 0]), np.abs(places[:, 1])) < _FAR
    near = (places if is_near.all() else places[is_near]) if is_near.any() else np.zeros((1, 2))
    bounds = [*(near[:, k].min() for k in (0, 1)), *(near[:, k].max() for k in (0, 1))]
    viewport = Viewport(np.arange(n), np.arange(m), list(map(float, bounds)), True)
    if scene.look.get("view") == "physics":
        return viewport if n <= LIVE_NODES and m <= LIVE_EDGES else _around(scene, focus, viewport)
    if scene.is_matrix:
        return _as_matrix(scene, focus, viewport)
    if DRAFT in scene.wanted:
        viewport = replace(viewport, remarks=("a quick layout, which will sharpen",))
    elif far := n - int(is_near[:n].sum()):
        viewport = replace(viewport, remarks=(f"zoom out for {counted(far, 'far-off node')}",))
    return viewport if max(n, m) <= CANVAS_LIMIT else _in_window(scene, focus, viewport)


def _selected_edges(scene: Scene, focus: Focus) -> Mask:
    """The selected edge, or all those of the selected node."""
    selected, edge = focus.selected_nodes(scene.graph), focus.selected_edge(scene)
    chosen = np.zeros(len(scene.ends), np.bool_)
    if len(selected) == 1:
        chosen = (scene.ends[:, 0] == selected[0]) | (scene.ends[:, 1] == selected[0])
    chosen[[] if edge is None else [edge]] = True
    return chosen


def _as_matrix(scene: Scene, focus: Focus, viewport: Viewport) -> Viewport:
    """Of a large graph, the browser gets the cells in sight, and names once each has a row."""
    graph, order = scene.graph, ordering(scene.graph, scene.look[ORDER.name])
    if max(graph.n, len(scene.ends)) <= CANVAS_LIMIT:
        return replace(viewport, matrix=matrix(scene, order, viewport.nodes, None))
    cells, edges = focus.cells_of(graph), np.flatnonzero(_selected_edges(scene, focus))
    named = np.full(graph.n, graph.n <= _MOST_NAMED)
    for first in (cells.row, cells.column) if cells.span <= _MOST_NAMED else ():
        named |= (order.rows >= first) & (order.rows <= first + cells.span)
    named[scene.ends[edges]] = named[focus.selected_nodes(graph)] = True
    nodes = np.flatnonzero(named)
    return Viewport(nodes, edges, viewport.bounds, matrix=matrix(scene, order, nodes, cells))


def _in_window(scene: Scene, focus: Focus, viewport: Viewport) -> Viewport:
    window, (left, *others), right = focus.window, scene.sides, scene.sides[-1]
    inside, seen = np.zeros(scene.graph.n, np.bool_), np.zeros(len(scene.ends), np.bool_)
    for places in (left.places, *(s.places for s in others if s.places is not left.places)):
        inside |= ((places >= window[:2]) & (places <= window[2:])).all(axis=1)
        seen |= raster.in_sight(places, scene.ends, window)
    selected, special = focus.selected_nodes(scene.graph), _selected_edges(scene, focus)
    special[[*scene.numbers, *scene.rival_numbers]] = True
    special[np.concatenate([side.lit for side in scene.sides])] = True
    shown, drawn = np.flatnonzero(inside), None
    if max(seen.sum(), len(shown)) > CANVAS_LIMIT // 2:
        # A backbone, a sample or the groups may be few enough for the browser to draw.
        seen, living = (
            seen & right.shown,
            np.flatnonzero(inside & ((right.marks & NodeMark.GONE) == 0)),
        )
        is_light = (
            max(seen.sum(), len(living)) <= CANVAS_LIMIT // 2
            and scene.look.get("view") != "difference"
        )
        drawn = pictures(scene, window, focus.width, only_left=is_light)
        if len(shown) > CANVAS_LIMIT // 2 or not is_light:
            shown = shown[np.argsort(-scene.sizes[shown], kind="stable")[:_LANDMARKS]]
        if is_light:
            shown = np.append(shown, living)
        else:
            seen = special
    if right.leaders is not None and len(selected) == 1:
        shown = np.append(shown, np.flatnonzero(right.leaders == selected[0])[:CANVAS_LIMIT])
    edges = np.flatnonzero(seen | special)
    terminals = np.flatnonzero(left.marks & NodeMark.TERMINAL)[:CANVAS_LIMIT]
    nodes = np.concatenate((shown, scene.ends[edges].ravel(), terminals, np.array(selected, int)))
    return replace(viewport, nodes=np.unique(nodes), edges=edges, is_whole=False, pictures=drawn)


def _around(scene: Scene, focus: Focus, viewport: Viewport) -> Viewport:
    """The nodes nearest to the selected one, as many as physics can take with their edges."""
    from scipy.sparse.csgraph import breadth_first_order

    graph = scene.graph
    centre = (focus.selected_nodes(graph) or [int(graph.degrees.argmax())])[0]
    order = breadth_first_order(graph.matrix(), centre, False, False)[: LIVE_NODES // 2]
    place = np.full(graph.n, graph.n)
    place[order] = np.arange(len(order))
    joins_at = place[scene.ends].max(axis=1)
    counts = np.cumsum(np.bincount(joins_at[joins_at < graph.n], minlength=len(order)))
    count = int(np.searchsorted(counts, LIVE_EDGES, "right"))
    inside: Mask = joins_at < count
    remark = (
        f"Physics takes up to {LIVE_NODES} nodes and {LIVE_EDGES:,} edges, so this is only the "
        f"{count} nearest to {graph.labels[centre][:40]}. Find a node to go elsewhere"
    )
    return Viewport(
        np.sort(order[:count]), np.flatnonzero(inside), viewport.bounds, remarks=(remark,)
    )
