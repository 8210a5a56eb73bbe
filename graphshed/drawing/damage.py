"""What each node lost."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.kernels.dijkstra import lengths_of
from graphs.kernels.louvain import partition
from graphs.kernels.node_sums import node_sums
from graphs.kernels.pagerank import pagerank
from graphs.kernels.traversal import sampled_sources
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.memo import recall
from graphs.runtime.work import report_progress
from graphshed.drawing.colouring import Colouring
from graphshed.plots.palette import DAMAGE, ORIGINAL
from metrics.profile import Profiles
from metrics.statistics import centred_ranks, top_membership

_SEARCH_WORK = 3_000_000  # nodes and edges that the searches for distances may visit on each side
_FEWEST_SOURCES, _MOST_SOURCES = 8, 500


def cut_off(reduction: Reduction, profiles: Profiles) -> Mask:
    """Of `profiles.nodes`, those that are not in the largest piece left of their component."""
    was, now = components(reduction.original)[profiles.nodes], components(reduction.measured)
    if len(was) == 0:
        return np.zeros(0, np.bool_)
    main = np.full(was.max() + 1, len(now))
    np.minimum.at(main, was, now)  # components are numbered from the largest down
    is_alone = (np.bincount(now)[now] == 1) & (np.bincount(was)[was] > 1)
    return (now != main[was]) | is_alone


def degree_lost(reduction: Reduction, profiles: Profiles) -> Floats:
    """Like the other losses, it is for each of `profiles.nodes`, and a gain is negative."""
    due = profiles.before.degree / profiles.degree_scale
    owed = due if profiles.worlds else np.floor(due + 1e-9)  # rounding down is no loss
    return (owed - profiles.after.degree) / due.clip(1e-9)


def _rank_lost(reduction: Reduction, profiles: Profiles) -> Floats:
    before, after = (centred_ranks(side.pagerank) for side in (profiles.before, profiles.after))
    return (before - after) / max(len(profiles.nodes), 1)


def _clustering_lost(reduction: Reduction, profiles: Profiles) -> Floats:
    return profiles.before.clustering - profiles.after.clustering


def _distance_gained(reduction: Reduction, profiles: Profiles) -> Floats:
    """Of the summed distances to the terminals, or to a sample of nodes, that it still reaches."""
    from scipy.sparse.csgraph import dijkstra

    sides, nodes = (reduction.original, reduction.measured), profiles.nodes
    count = np.clip(_SEARCH_WORK // (sides[0].n + sides[0].m), _FEWEST_SOURCES, _MOST_SOURCES)
    judged = np.array([sides[1].index[each] for each in reduction.terminals] or range(len(nodes)))
    sources = judged[sampled_sources(len(judged), int(count))]

    def measure() -> Floats:
        by_strength = all(side.meaning == "strength" for side in sides)
        with np.errstate(divide="ignore"):
            matrices = [
                side.matrix(1 / _sizes(side) if by_strength else lengths_of(side)) for side in sides
            ]
        sums, gained = np.zeros((2, len(judged))), np.zeros(len(nodes))
        for done, source in enumerate(sources):
            report_progress(done / len(sources), "Measuring how far each node has moved")
            before = dijkstra(matrices[0], not sides[0].directed, nodes[source])[nodes[judged]]
            after = dijkstra(matrices[1], not sides[1].directed, source)[judged]
            sums += np.where(np.isfinite(before + after), (before, after), 0)
        gained[judged] = _ratio(sums[1], sums[0]) - 1
        return gained

    prints = (side.fingerprint for side in sides)
    return recall(("distance gained", *prints, nodes.tobytes(), reduction.terminals), measure)


def _community_changed(reduction: Reduction, profiles: Profiles) -> Floats:
    """Of the nodes in its community on either side, the share that are not in it on both."""
    was, now = partition(reduction.original)[profiles.nodes], partition(reduction.measured)
    pairs = was.astype(np.int64) * len(now) + now
    _, pair, counts = np.unique(pairs, return_inverse=True, return_counts=True)
    return 1 - counts[pair] / (np.bincount(was)[was] + np.bincount(now)[now] - counts[pair])


def _bridges_lost(reduction: Reduction, profiles: Profiles) -> Floats:
    def outward(graph: Graph, community: Ints) -> Floats:
        u, v = community[graph.edges].T
        return node_sums(graph, _sizes(graph) * (u != v))

    community, nodes = partition(reduction.original), profiles.nodes
    before = outward(reduction.original, community)[nodes]
    share = _sizes(reduction.measured).sum() / (_sizes(reduction.original).sum() or 1)
    return 1 - _ratio(outward(reduction.measured, community[nodes]), share * before)


def _strength_lost(reduction: Reduction, profiles: Profiles) -> Floats:
    before, after = (node_sums(g, _sizes(g)) for g in (reduction.original, reduction.measured))
    return 1 - _ratio(after, before[profiles.nodes])


def _sizes(graph: Graph) -> Floats:
    has_sizes = graph.meaning in ("strength", "probability") and graph.weights is not None
    return np.abs(np.asarray(graph.weights)) if has_sizes else np.ones(graph.m)


def _ratio(after: Floats, before: Floats) -> Floats:
    """A node that had nothing has lost nothing."""
    return np.divide(after, before, out=np.ones(len(before)), where=before > 0)


class _Loss(NamedTuple):
    title: str
    of: Callable[[Reduction, Profiles], Floats]
    least: tuple[float, float, float] = (0.25, 0.5, 0.75)  # of each grade
    form: str = "{:.0%}"


_DEGREE = _Loss("degree lost beyond its share", degree_lost, (0.1, 0.25, 0.5))
_LOSSES = {
    "": _DEGREE,
    "degree": _DEGREE,
    "distance": _Loss("farther from the others by", _distance_gained, (0.1, 0.25, 0.5)),
    "pagerank": _Loss("share of nodes that passed it in PageRank", _rank_lost, (0.05, 0.15, 0.3)),
    "clustering": _Loss("clustering lost", _clustering_lost, (0.1, 0.25, 0.5), "{:g}"),
    "community": _Loss("change in who shares its community", _community_changed),
    "bridges": _Loss("bridges lost beyond their share", _bridges_lost),
    "strength": _Loss("strength lost", _strength_lost),
}
_WITH_CUT_OFF = ("", "connection", "distance")


def damage(reduction: Reduction, profiles: Profiles, measure: str = "") -> Colouring:
    """Where the measure is about paths, a node that is cut off shows as that."""
    if measure == "top":
        return _top_nodes(reduction, profiles)
    index = np.zeros(reduction.original.n, np.uint8)
    names, title = ["connected", "", "", ""], ""
    if loss := _LOSSES.get(measure):
        index[profiles.nodes] = np.searchsorted(loss.least, loss.of(reduction, profiles) + 1e-9)
        low, middle, high = map(loss.form.format, loss.least)
        names = [f"under {low}", f"{low} to {middle}", f"{middle} to {high}", f"{high} or more"]
        title = loss.title
    if measure in _WITH_CUT_OFF:
        index[profiles.nodes[cut_off(reduction, profiles)]] = len(names)
        names.append("cut off")
    return Colouring(index, DAMAGE, title, tuple(names))


def _top_nodes(reduction: Reduction, profiles: Profiles) -> Colouring:
    """As on the scorecard, a sample keeps a top node by having it."""
    n, nodes = reduction.original.n, profiles.nodes
    linked = reduction.original.degrees > 0  # a lone node is never among the top
    count = min(max(1, int(linked.sum() / 10 + 0.5)), int(linked[nodes].sum()))
    if len(nodes) < n:
        was = top_membership(pagerank(reduction.original) * linked, count)
        now = np.isin(range(n), nodes).astype(float)
    else:
        sides = profiles.before, profiles.after
        was, now = (top_membership(side.pagerank * linked, count) for side in sides)
    index = np.select([now < was, was > 0], [len(DAMAGE) - 1, 1], 0).astype(np.uint8)
    names = ("", "stayed", "", "", "fell out" if len(nodes) == n else "left out")
    title = f"the top {count:,} by PageRank"
    return Colouring(index, (DAMAGE[0], ORIGINAL, *DAMAGE[2:]), title, names)
