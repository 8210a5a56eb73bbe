"""The public functions that no package behind `graphshed` has: `reduce`, `pair` and `show`."""

import html
from dataclasses import dataclass
from typing import Any

import networkx as nx

import reducers
from graphs import Graph, InputError, Reduction
from graphs.formats.reading import Reading
from graphs.runtime.work import Progress
from reducers.pairing import pair as pairing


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


def pair(original: Graph | nx.Graph, reduced: Graph | nx.Graph, **options: Any) -> Reduction:
    """A result that was made elsewhere, as a `Reduction` for `compare` and `show`.

    Nodes are matched by label. The result's `notes` say what the second graph was taken for, and
    its `changes` hold the edges that were kept, dropped, added and changed. If few labels match,
    or the two seem to be in the wrong order, `InputError` says so.

    Args:
        missing: Whether nodes that `reduced` leaves out are "alone", or were "removed".
        match: How to match nodes that are named differently. A refusal names the way.
        family: The family whose scores it gets, if not the one that it looks like.
        p: The share of the edges that was aimed at, if not the share that was kept.
        terminals: The nodes whose distances a result with fewer nodes should keep.
        candidates: What added edges were chosen from. It, `distance` and `seed` are `reduce`'s.

    >>> import networkx as nx
    >>> import graphshed as gs
    >>> g = nx.karate_club_graph()
    >>> result = gs.pair(g, nx.maximum_spanning_tree(g))
    >>> result.changes["kept"].m, result.changes["dropped"].m
    (33, 45)
    >>> gs.compare(result).verdicts["clustering"]
    'poorly'
    """
    return pairing.pair(_as_graph(original), _as_graph(reduced), **options)


def _as_graph(graph: Graph | nx.Graph) -> Graph:
    if isinstance(graph, nx.Graph):
        return Graph.from_networkx(graph, directed="auto")
    if not isinstance(graph, Graph):
        raise InputError(
            f"pair takes two graphs, from read or from NetworkX, and not {type(graph).__name__}."
        )
    return graph


@dataclass(frozen=True, repr=False)
class Shown:
    page: str

    def __repr__(self) -> str:
        return "<GraphShed view. It shows as the last line of a notebook's cell>"

    def _repr_html_(self) -> str:
        """A frame of its own, so that nothing in it meets the notebook or another view.

        Jupyter takes the frame out of a notebook that is not trusted, and the note then shows.
        """
        style = "width: 100%; height: 1500px; border: 0"
        return (
            f'<iframe title="GraphShed" style="{style}" srcdoc="{html.escape(self.page)}"></iframe>'
            '<p class="graphshed-untrusted">GraphShed\'s view is hidden, because this notebook is '
            "not trusted. Run the cell again, or use Jupyter's Trust Notebook command.</p>"
            "<style>iframe + .graphshed-untrusted { display: none }</style>"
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
        raise InputError(
            "show takes the result of reduce or pair, as in show(reduce(graph, 'crr'))."
        )
    graph = reduction.original
    source = Source(graph.name or "Your graph")
    loaded = Loaded(source, Reading(graph, "Python"), graph, repr(hash(graph.labels)))
    return Shown(report(study_of(loaded, reduction), brief=True).decode())
