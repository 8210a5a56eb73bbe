"""Small drawings of what a reduction did, on the layout that every other view uses."""

from graphs import Reduction
from graphshed.drawing.pictures import damage_picture
from graphshed.drawing.staging import twin_scene
from graphshed.drawing.viewing import WHOLE
from metrics.comparison import as_measured, profiles


def thumbnail(reduction: Reduction) -> str:
    """A PNG data address."""
    scene = twin_scene(as_measured(reduction), profiles(reduction), {"arrange": "original"})
    return damage_picture(scene, WHOLE, 300 if scene.graph.m < 2000 else 480)
