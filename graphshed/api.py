"""The public functions that no package behind `graphshed` has: `reduce` and `show`."""

import html
from dataclasses import dataclass
from typing import Any

import networkx as nx

import reducers
from graphs import Graph, InputError, Reduction
from graphs.formats.reading import Reading
from graphs.runtime.work import Progress


def reduce(
    graph: Graph | nx.Graph,
    algorithm: str,
    *,
    seed: int = 0,
    progress: Progress | None = None,
    **params: Any,
) -> Reduction:
    """Run the named algorithm of `ALGORITHMS` on a `Graph` or a NetworkX graph.

    A NetworkX graph goes through `Graph.from_networkx`, whose notes are then `original.notes`.
    That drops direction; to keep it, call `Graph.from_networkx` with `directed=True` first.
    `progress(fraction, task)` is called as long work advances; raising from it stops the work.
    The same graph and `seed` give the same result. An unknown name, a bad parameter or a graph
    that the algorithm cannot take raises `InputError`.

    >>> import networkx as nx
    >>> import graphshed as gs
    >>> result = gs.reduce(nx.karate_club_graph(), "crr", p=0.5)
    >>> result.original.m, result.reduced.m
    (78, 39)
    """
    if isinstance(graph, nx.Graph):
        graph = Graph.from_networkx(graph)
    return reducers.reduce(graph, algorithm, seed=seed, progress=progress, **params)


@dataclass(frozen=True, repr=False)
class Shown:
    page: str

    def __repr__(self) -> str:
        return "<GraphShed view. It shows as the last line of a notebook's cell>"

    def _repr_html_(self) -> str:
        """A frame of its own, so that nothing in it meets the notebook or another view."""
        style = "width: 100%; height: 1500px; border: 0"
        return (
            f'<iframe title="GraphShed" style="{style}" srcdoc="{html.escape(self.page)}"></iframe>'
        )


def show(reduction: Reduction) -> Shown:
    """The twin view, scorecard and plots of a reduction, for a notebook. It works offline.

    Anything but a `Reduction` raises `InputError`.

    >>> import graphshed as gs
    >>> gs.show(gs.reduce(gs.load("karate"), "crr", p=0.5))
    <GraphShed view. It shows as the last line of a notebook's cell>
    """
    # Imported here, so that a script which only reduces does not wait for the drawing code.
    from graphshed.analysis.study import study_of
    from graphshed.reporting.report import report
    from graphshed.sources.source import Loaded, Source

    if not isinstance(reduction, Reduction):
        raise InputError("show takes the result of reduce, as in show(reduce(graph, 'crr')).")
    graph = reduction.original
    source = Source(graph.name or "Your graph")
    loaded = Loaded(source, Reading(graph, "Python"), graph, repr(hash(graph.labels)))
    return Shown(report(study_of(loaded, reduction), brief=True).decode())
