"""From a result on Compare to the same result on Explore."""

from graphshed.analysis.graph_axes import GRAPH_AXES, is_generated
from graphshed.analysis.plan import Job
from graphshed.sources.source import Loaded
from graphshed.state.view import View
from graphshed.ui.navigation import go_to


def can_open(loaded: Loaded, axis: str) -> bool:
    """Explore has no way to name a graph that a sweep has cut down or filled in."""
    return axis not in GRAPH_AXES or (axis == "size" and is_generated(loaded))


def open_job(job: Job) -> None:
    def change(view: View) -> View:
        view = view.with_method(view.method.starting_over(job.variant.algorithm, dict(job.params)))
        return view.with_source(size=job.value) if job.axis == "size" else view

    go_to("explore", change)


def open_own(name: str) -> None:
    go_to("explore", lambda view: view.with_results(view.results.showing(name)))
