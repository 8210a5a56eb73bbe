"""A scene's sides as pictures, for graphs too large for the browser and for thumbnails."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Array, Ints
from graphs.runtime.memo import recall
from graphs.runtime.work import in_parallel
from graphshed.drawing import raster
from graphshed.drawing.building import single_scene
from graphshed.drawing.look import DRAFT
from graphshed.drawing.raster import Window
from graphshed.drawing.scene import LEVELS, Kind, NodeMark, Scene, Side
from graphshed.plots import palette

_SIDES = np.uint8(NodeMark.SIDE_A | NodeMark.SIDE_B)
_FEW_EDGES = 2000
_MOST_FADING = 0.5
_PALE = "#ADB6C1"  # for kept edges in a picture, where a darker grey mixes with red to mud
_ASPECT = 1.7  # of a graph's thumbnail
_BY_KIND = (
    *(palette.ORIGINAL, palette.DROPPED, palette.ADDED, palette.REWEIGHTED, palette.NEUTRAL),
    *(palette.ORIGINAL, palette.REDUCED),
)


class _Original(NamedTuple):
    """Its picture; or, where that is to mark losses, what does not depend on them."""

    picture: str
    solid: float
    weight: Array
    opacity: Array


def pictures(scene: Scene, window: Window, width: int, only_left: bool = False) -> list[str]:
    """PNG data addresses: one for Difference, or else one for each side."""
    look = scene.look
    hurt = look.get("view") == "damage"
    is_marked = scene.can_mark_losses and not hurt and not look["dropped"]
    common = scene.graph.fingerprint, look.get("widths"), scene.scale, window, width, hurt

    def first() -> _Original:
        sums = _ink(scene, scene.sides[0], window, width, hurt)
        solid = raster.exposure(sums)
        pixels = _finished(sums, solid, scene.sides[0], window, hurt)
        if is_marked:
            return _Original("", solid, sums[..., 3].copy(), pixels[..., 3].copy())
        return _Original(raster.picture(pixels), solid, np.zeros(0), np.zeros(0))

    def both() -> list[str]:
        if look.get("view") == "difference":
            return [_difference(scene, window, width)]
        left = scene.sides[0]
        shown = left.shown[: None if scene.overlap else scene.graph.m]
        own = _digest(left.places, left.marks & _SIDES, shown, *_colours(left, hurt))
        original = recall(("picture", *common, own, left.title, is_marked), first)
        if len(scene.sides) == 1 or (only_left and not is_marked):
            return [original.picture]
        drawn = _beside(scene, original, window, width, only_left)
        made = list(in_parallel(raster.picture, drawn, "Drawing every edge"))
        return made if is_marked else [original.picture, *made]

    sides = (
        _digest(side.places, side.marks, side.shown, side.values, *_colours(side, hurt))
        for side in scene.sides
    )
    ways = look.get("view"), look.get("dropped"), is_marked, only_left, scene.has_own_layout
    values = scene.value_name, bool(scene.overlap), _digest(scene.ends, scene.kinds)
    return recall(("pictures", *common, *ways, *values, *sides), both)


def _digest(*parts: Array | Sequence[str]) -> int:
    return hash(tuple(p.tobytes() if isinstance(p, np.ndarray) else tuple(p) for p in parts))


def _colours(side: Side, hurt: bool) -> tuple[Array, Sequence[str]]:
    colouring = (hurt and side.damage) or side.colours
    return colouring.index, colouring.colours


def _beside(
    scene: Scene, original: _Original, window: Window, width: int, only_left: bool
) -> list[Array]:
    """The pixels that depend on the result: the original's if it marks losses, and its own."""
    (left, right), hurt = scene.sides, scene.look.get("view") == "damage"
    drawn = []
    sums = None if only_left else _ink(scene, right, window, width, hurt)
    if is_marked := not original.picture:
        if sums is None or scene.has_own_layout or (scene.kinds > Kind.DROPPED).any():
            kept = _ink(scene, left.replace(shown=left.shown & right.shown), window, width, hurt)
        else:
            kept = sums
        lost = (1 - kept[..., 3] / original.weight.clip(1e-9)).clip(0, 1)
        drawn.append(_by_loss(original.opacity, lost))
    if sums is not None:
        # In another layout, the same ink would mean nothing.
        solid = raster.exposure(sums) if scene.has_own_layout else original.solid
        drawn.append(pixels := _finished(sums, solid, right, window, hurt))
        # On the exposure's log scale, half the edges would look like nearly all.
        if is_marked and not scene.has_own_layout:
            pixels[..., 3] = pixels[..., 3] * (1 - _MOST_FADING * lost)
    return drawn


def _by_loss(opacity: Array, lost: Array) -> Array:
    """Pixels that run from grey to red with the share of their edges that was `lost`."""
    kept, dropped = ((*palette.channels(colour), 0) for colour in (_PALE, palette.DROPPED))
    ramp = np.linspace(kept, dropped, 256).round().astype(np.uint8)
    pixels = ramp.take((255 * lost + 0.5).astype(np.uint8), axis=0)
    pixels[..., 3] = opacity
    return pixels


def graph_thumbnail(graph: Graph) -> str:
    """One graph in a rough layout, as a PNG data address."""
    scene, width = single_scene(graph, {DRAFT: "yes", "widths": "no"}), 400
    (side,) = scene.sides
    low, high = side.places.min(axis=0).clip(-0.6), side.places.max(axis=0).clip(None, 0.6)
    (x, y), reach = (low + high) / 2, 0.55 * max(*(high - low) * (1, _ASPECT), 0.2)
    window = x - reach, y - reach / _ASPECT, x + reach, y + reach / _ASPECT
    sums = _ink(scene, side, window, width, plain=False)
    is_small = graph.m <= _FEW_EDGES
    pixels = raster.exposed(sums, 0.1 if is_small else raster.exposure(sums))
    for place, colour in enumerate(side.colours.colours if graph.n <= _FEW_EDGES else ()):
        nodes = side.places[side.colours.index == place]
        raster.dots(pixels, nodes, palette.channels(colour), min(1 + 15 / graph.n**0.5, 5), window)
    return raster.picture(pixels)


def _weights(scene: Scene, side: Side, edges: Ints) -> Array | float:
    if scene.scale is None or scene.look.get("widths"):
        return 1.0
    shares = scene.levels(side, edges) / np.float32(LEVELS)
    return shares.clip(0.05) if scene.value_name == "probability" else 0.05 + 3 * shares**2


def _ink(scene: Scene, side: Side, window: Window, width: int, plain: bool) -> Array:
    """An edge between two colours blends them, and is fainter."""
    index, inks = side.colours.index, side.colours.colours
    if plain:
        index, inks = np.zeros_like(index), (palette.NEUTRAL,)
    elif (sides := side.marks & _SIDES).any():
        index = np.select([sides == NodeMark.SIDE_A, sides == NodeMark.SIDE_B], [0, 1], 2)
        inks = (palette.ORIGINAL, palette.REDUCED, palette.NEUTRAL)
    own = np.array([(*palette.channels(colour), 1) for colour in inks], np.float32)
    blends = (own[:, None] + own[None]) / 2
    blends[..., 3] = np.where(np.eye(len(own)), 1, 0.3)
    edges = np.flatnonzero(side.shown)
    ends = scene.ends.take(edges, axis=0)
    colours = blends.reshape(-1, 4).take(
        index[ends[:, 0]] * np.int32(len(own)) + index[ends[:, 1]], 0
    )
    if scene.has_negatives and not plain:
        colours[side.values[edges] < 0] = (*palette.channels(palette.NEGATIVE), 1)
    colours[:, 3] *= _weights(scene, side, edges)
    return raster.ink(side.places, ends, colours, window, width)


def _finished(sums: Array, solid: float, side: Side, window: Window, hurt: bool) -> Array:
    pixels = raster.exposed(sums, solid)
    if not hurt or side.damage is None:
        return pixels
    pixels[..., 3] //= 2
    is_gone = (side.marks & NodeMark.GONE > 0) & (side.damage.index == 0)
    living = ~is_gone & (side.marks & NodeMark.UNPLACED == 0)
    radius = np.clip(
        0.17 * sums.shape[1] / np.sqrt(len(living)) / (window[2] - window[0]) ** 0.5, 1.5, 6
    )
    for grade, colour in enumerate(side.damage.colours):
        if grade or radius > 2.5:
            places = side.places[living & (side.damage.index == grade)]
            size = radius * (0.7 + 0.17 * grade)
            raster.dots(pixels, places, palette.channels(colour), size, window)
    return pixels


def _difference(scene: Scene, window: Window, width: int) -> str:
    left, right = scene.sides
    wanted = left.shown | right.shown if not scene.look.get("dropped") else right.shown
    edges, inks = np.flatnonzero(wanted), list(_BY_KIND)
    if scene.overlap:
        inks[Kind.KEPT] = palette.NEUTRAL
    kinds = scene.kinds[edges]
    colours = np.array([(*palette.channels(colour), 1.0) for colour in inks], np.float32)[kinds]
    colours[:, 3] *= _weights(scene, right, edges)
    sums = raster.ink(left.places, scene.ends[edges], colours, window, width)
    if set(np.unique(kinds)) == {Kind.KEPT, Kind.DROPPED}:
        raster.sharpen(sums, palette.channels(palette.ORIGINAL), palette.channels(palette.DROPPED))
    return raster.picture(raster.exposed(sums, raster.exposure(sums)))
