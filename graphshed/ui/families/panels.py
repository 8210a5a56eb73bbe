"""The parts that a family can add to a page."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from graphs import Graph
from graphshed.analysis.study import Study
from graphshed.drawing.scene import Scene
from graphshed.state.method import Choice
from graphshed.ui.twin import Clicked


@dataclass(frozen=True)
class Drawing:
    scene: Scene
    clicked: Clicked | None = None
    picking: str = ""  # what a click on a node does, if it does not select it


@dataclass(frozen=True)
class Panels:
    name: str
    # Measures that run on demand, by title.
    on_demand: Callable[[Study], Mapping[str, Callable[[Study], object]]] = lambda study: {}
    # Draws the family's inputs, less those named, and returns the parameters it has seen to.
    controls: Callable[[Choice, Graph, Collection[str]], Collection[str]] = lambda *_: ()
    # Draws the family's view settings, and returns the scene as they mark it.
    mark: Callable[[Choice, Study, Scene], Drawing] = lambda choice, study, scene: Drawing(scene)
    # The original alone, while the choice gives no result.
    alone: Callable[[Choice, Scene], Drawing] = lambda choice, scene: Drawing(scene)
    # Goes before the four usual plots.
    lead: Callable[[Study], object] = lambda study: None
    # Goes under the family's plots.
    table: Callable[[Study], object] = lambda study: None
