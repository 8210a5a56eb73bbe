"""The parts that a family can add to a page."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from streamlit.delta_generator import DeltaGenerator

from graphs import Graph
from graphshed.analysis.study import Study
from graphshed.drawing.scene import Scene
from graphshed.state.method import Method
from graphshed.state.view import View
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
    # Draws the family's inputs, less those named, and returns the parameters it has seen to. One
    # that says how much to change goes in the place that is given.
    controls: Callable[[Method, Graph, Collection[str], DeltaGenerator], Collection[str]] = (
        lambda *_: ()
    )
    needs_settings: bool = False  # whether Explore opens with them in view
    # Draws the family's view settings, and returns the scene as they mark it.
    mark: Callable[[View, Study, Scene], Drawing] = lambda view, study, scene: Drawing(scene)
    # The original alone, while the method gives no result.
    alone: Callable[[View, Scene], Drawing] = lambda view, scene: Drawing(scene)
    # Goes before the family's plots.
    lead: Callable[[View, Study], object] = lambda view, study: None
    # Goes under the family's plots.
    table: Callable[[View, Study], object] = lambda view, study: None
