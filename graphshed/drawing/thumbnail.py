"""Small drawings of a reduction, on the layout that every other view uses."""

import numpy as np

from graphs import Reduction
from graphshed.drawing import raster
from graphshed.drawing.payload import edge_colours
from graphshed.drawing.scene import Kind, twin_scene
from graphshed.palette import ADDED, channels
from metrics.comparison import as_measured


def thumbnail(reduction: Reduction) -> str:
    """A PNG data address."""
    scene = twin_scene(as_measured(reduction))
    width = 300 if scene.graph.m < 2000 else 480
    colours = edge_colours(scene, scene.ends)
    window = (-0.52, -0.52, 0.52, 0.52)
    own = slice(scene.graph.m)
    solid = raster.exposure(raster.ink(scene.places, scene.ends[own], colours[own], window, width))
    if scene.graph.m < 2000:
        colours[:, 3], solid = 2, 1.2
    added = scene.kinds == Kind.ADDED
    colours[added] = (*channels(ADDED), 8 * solid if added.sum() < 200 else 1)
    kept = np.flatnonzero(scene.kinds != Kind.DROPPED)
    return raster.picture(
        raster.ink(scene.places, scene.ends[kept], colours[kept], window, width), solid
    )
