"""Node betweenness from a sample, with its error, and how well its order is kept."""

import math

import numpy as np

from graphs import Graph
from graphs.kernels.betweenness import (
    betweenness_parts,
    node_betweenness,
    onward_from,
    source_count,
    source_groups,
    through_nodes,
)
from graphs.kernels.components import components
from graphs.kernels.folding import fold_trees
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Floats, frozen
from graphs.runtime.memo import remembered
from metrics.jackknife import Parts, standard_error, whole
from metrics.score import Measured, Undefined
from metrics.statistics import spearman

_GROUPS = 8


def betweenness_sample(graph: Graph, exact: bool | None = None) -> Parts | Floats:
    """`node_betweenness`, in parts if it is sampled. `exact` is as for `edge_betweenness`."""
    count = source_count(graph, exact)
    return node_betweenness(graph) if count == graph.n else _sampled(graph, count)


def how_sampled(*both: Graph, exact: bool | None = None) -> str | None:
    counts = [count for graph in both if (count := source_count(graph, exact)) < graph.n]
    return f"{min(counts):,} sampled sources" if counts else None


def order_kept(before: Graph, after: Graph, exact: bool | None = None) -> Measured:
    """Spearman's correlation of the nodes' betweenness in two graphs."""
    sides = _for_ranking(before, exact), _for_ranking(after, exact)
    value = spearman(*map(whole, sides))
    if (sampled := how_sampled(before, after, exact=exact)) is None:
        return Measured(value)
    # Noise in the ranks weakens the correlation, often by ten times its standard error.
    weakening = value - _without_noise(*sides)
    return Measured(value, sampled, math.hypot(standard_error(spearman, *sides), weakening))


def _for_ranking(graph: Graph, exact: bool | None) -> Parts | Floats:
    """A node between two unlinked neighbours is on a shortest path, even if the sample missed it.

    So a trace for each such pair keeps it above the nodes that are truly on none.
    """
    sample = betweenness_sample(graph, exact)
    if not isinstance(sample, Parts) or graph.meaning == "length" or graph.directed:
        return sample
    unlinked = graph.degrees * (graph.degrees - 1) // 2 - node_triangles(graph)
    return Parts(sample.rows + 1e-7 * unlinked, sample.unsampled)


def _without_noise(*sides: Parts | Floats) -> float:
    """Spearman's correction for attenuation, from how well each side's two halves agree."""
    (a, a_again), (b, b_again) = (
        [side.rows[half::2].sum(axis=0) if isinstance(side, Parts) else side for half in (0, 1)]
        for side in sides
    )
    try:
        across = (spearman(a, b_again) + spearman(a_again, b)) / 2
        within = spearman(a, a_again) * spearman(b, b_again)
    except Undefined:
        return 0.0
    return float(np.clip(across / math.sqrt(within), -1, 1)) if within > 0 else 0.0


@remembered
def _sampled(graph: Graph, count: int) -> Parts:
    """The pairs that end at a node are weighted as `edge_betweenness` weighted its sources.

    Their true number would not do: each source would seem to be a great hub.
    """
    if graph.directed:
        groups, weight = source_groups(np.arange(graph.n), count, _GROUPS)
        parts = zip(groups, betweenness_parts(graph, count, _GROUPS), strict=True)
        rows = [onward_from(graph, on_arcs, sources, weight) for sources, on_arcs in parts]
        return Parts(frozen(rows), 1 - count / graph.n)
    component = components(graph)
    size = np.bincount(component)[component]
    carried, searched = np.ones(graph.n), np.ones(graph.n, np.bool_)
    if graph.meaning != "length":
        core = fold_trees(graph)
        carried, searched = core.carried, core.graph.degrees > 0
    outside, eligible = size - carried, np.flatnonzero(searched)
    in_trees = (size - 1 - searched * carried * outside) / _GROUPS
    groups, weight = source_groups(eligible, count, _GROUPS)
    rows = []
    for sources, on_edges in zip(groups, betweenness_parts(graph, count, _GROUPS), strict=True):
        own = np.bincount(sources, weight * carried[sources], graph.n)
        others = np.bincount(component, own)[component] - own
        ending = in_trees + searched * (own * outside + carried * others) / 2
        rows.append(through_nodes(graph, on_edges, ending))
    return Parts(frozen(rows), 1 - count / max(len(eligible), count))
