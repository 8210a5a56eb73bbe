"""The properties that a reduction is judged on, and how much of each it kept."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.canonical import linked_count
from graphs.kernels.components import components
from graphs.kernels.direction import split, undirected
from graphs.kernels.node_sums import node_sums
from graphs.kernels.ties import has_strengths
from graphs.runtime.arrays import Floats
from graphs.runtime.memo import remembered
from metrics.communities import bridges_expected, has_communities, match
from metrics.profile import Profiles
from metrics.same_nodes import strengths
from metrics.score import Undefined

Verdict = Literal["well", "partly", "poorly"]

WELL, PARTLY = 0.8, 0.5  # the least shares kept
# Past these, the original hardly has the property, and what happens to it is noise.
_LEAST_CLUSTERING = 0.05
_LEAST_LEAD = 1.1  # the top tenth's mean PageRank over that of all nodes
_LEAST_SPREAD = 0.05  # of degrees or strengths: their standard deviation over their mean
_MOST_DENSITY = 0.9
_FEWEST_BRIDGES = 3  # of fewer, whole numbers may leave no result that is "well"


class Kept(NamedTuple):
    share: float
    error: float = 0.0  # one standard error
    remark: str = ""  # a few words that the share cannot be read without


@dataclass(frozen=True)
class Evidence:
    reduction: Reduction
    scores: Mapping[str, float]
    errors: Mapping[str, float]
    profiles: Callable[[], Profiles]
    exact: bool

    def score(self, name: str) -> Kept:
        return Kept(self.scores[name], self.errors.get(name, 0.0))

    def likeness(self, name: str) -> Kept:
        """Of a ratio. Twice as much is no more like the original than half."""
        ratio, error, _ = self.score(name)
        return Kept(ratio, error) if ratio <= 1 else Kept(1 / ratio, error / ratio**2)


@dataclass(frozen=True)
class Property:
    """`share` says how much was kept, or raises `Undefined` with the reason for no verdict."""

    name: str
    title: str
    help: str  # what the share is, and what it cannot see
    scores: tuple[str, ...]  # `share` reads those that apply; the first is its place in a list
    share: Callable[[Evidence], Kept] = field(repr=False)
    needs_values: bool = False  # a graph without them has no such row, and needs no reason


def whole_percent(share: float) -> int:
    """The nearest, but 79.9% is not shown as the 80% that "well" takes, nor 99.9% as all."""
    nearest = math.floor(100 * share + 0.5 + 1e-7)
    return nearest - (nearest / 100 in (PARTLY, WELL, 1) and round(share, 9) < nearest / 100)


def is_close(share: float, error: float) -> bool:
    """Whether another sample could well give another verdict."""
    return verdict(share - 2 * error) != verdict(share + 2 * error)


def verdict(share: float) -> Verdict:
    share = round(share, 9)
    return "well" if share >= WELL else "partly" if share >= PARTLY else "poorly"


def _hardly_vary(values: Floats) -> bool:
    values = values / (values.max() or 1)
    return bool(values.std() <= _LEAST_SPREAD * values.mean())


@remembered
def _degrees_vary(graph: Graph) -> bool:
    out_and_in = split(graph).degrees.reshape(-1, graph.n)[:, graph.degrees > 0]
    return not all(map(_hardly_vary, out_and_in))


def check_degrees_differ(graph: Graph) -> None:
    if graph.m == 0:
        raise Undefined("The original has no edges.")
    if not _degrees_vary(graph):
        raise Undefined("All degrees are about equal.")


def check_incomplete(graph: Graph) -> None:
    """In a complete graph, hops and triangles afterwards follow from the number of edges."""
    n, chances = linked_count(graph), graph.weights if graph.meaning == "probability" else None
    joined = graph.m if chances is None else chances.sum()
    if n and joined >= _MOST_DENSITY * n * (n - 1) / (1 if graph.directed else 2):
        raise Undefined("Nearly all pairs are joined.")


def check_clustered(graph: Graph, clustering: Floats) -> None:
    check_incomplete(undirected(graph))
    if clustering.sum() < _LEAST_CLUSTERING * max(linked_count(graph), 1):
        raise Undefined("The original has few triangles.")


def check_leaders(graph: Graph, pagerank: Floats) -> None:
    ranks = pagerank[graph.degrees > 0]
    count = max(1, int(len(ranks) / 10 + 0.5))
    if not graph.m or np.partition(ranks, -count)[-count:].mean() < _LEAST_LEAD * ranks.mean():
        raise Undefined("No nodes stand out.")


def _check_communities(graph: Graph) -> None:
    if not has_communities(graph):
        raise Undefined("The original has no clear communities.")


def _connectivity(given: Evidence) -> Kept:
    if "reliability_kept" in given.scores:
        return given.score("reliability_kept")
    sides = given.reduction.original, given.reduction.measured
    if sides[0].directed:
        return given.likeness("reachable_pairs_kept")
    # Pair by pair, so that pairs which new edges join cannot make up for those that were cut off.
    before, after = (components(side) for side in sides)
    both, came_from = after, np.zeros_like(before)
    came_from[after] = before
    if (came_from[after] != before).any():
        both = np.unique(before.astype(np.int64) * sides[0].n + after, return_inverse=True)[1]
    was, now, kept = (float(each @ (each - 1)) for each in map(np.bincount, (before, after, both)))
    return Kept(kept / max(was, now))


def _distances(given: Evidence) -> Kept:
    is_weighted = "weighted_efficiency_kept" in given.scores
    if not is_weighted and given.reduction.original.meaning != "length":
        check_incomplete(given.reduction.original)
    efficiency = given.likeness("weighted_efficiency_kept" if is_weighted else "efficiency_kept")
    # Far pairs add little to efficiency, so alone it would forgive cutting a map in two.
    least = min(efficiency, _connectivity(given))
    return least._replace(remark="by strength" if is_weighted else "")


def _top_nodes(given: Evidence) -> Kept:
    check_leaders(given.reduction.original, given.profiles().before.pagerank)
    return given.score("pagerank_top10") if given.reduction.measured.m else Kept(0.0)


def _clustering(given: Evidence) -> Kept:
    before = given.profiles().before.clustering
    check_clustered(given.reduction.original, before)
    change, error, _ = given.score("clustering_error")
    return Kept(1 - change / before.mean(), error / before.mean())


def _communities(given: Evidence) -> Kept:
    _check_communities(given.reduction.original)
    share = match(given.reduction, False).share
    return Kept(share.value, share.error or 0.0)


def _bridges(given: Evidence) -> Kept:
    _check_communities(given.reduction.original)
    if 0 < bridges_expected(given.reduction) < _FEWEST_BRIDGES:
        raise Undefined("Too few ties between groups to tell.")
    kept = given.likeness("mixing_ratio")
    if given.reduction.measured.m == 0:
        return kept
    if verdict(kept.share) == "well":
        is_weighted = has_strengths(given.reduction.original)
        return kept._replace(remark="by strength" if is_weighted else "")
    look = "sharper" if given.scores["mixing_ratio"] < 1 else "more blurred"
    return kept._replace(remark=f"groups look {look}")


@remembered
def _strengths_vary(graph: Graph) -> bool:
    return not _hardly_vary(np.asarray(strengths(graph)))


def _strength(given: Evidence) -> Kept:
    sides = given.reduction.original, given.reduction.measured
    if not _strengths_vary(sides[0]):
        raise Undefined("All strengths are about equal.")
    # Node by node, so that strength which is added in one place cannot make up for a loss.
    unit = np.asarray(strengths(sides[0])).max()
    before, after = (_node_strengths(side, unit) for side in sides)
    share = np.minimum(before, after).sum() / max(before.sum(), after.sum())
    kept = given.reduction.kept
    # New values can hold more than any choice of so many edges could with their own.
    own = None if kept is None else np.asarray(strengths(sides[0]))[kept].sum() / unit
    is_reweighted = own is not None and not np.isclose(2 * own, after.sum())
    return Kept(share, remark="reweighted" if is_reweighted else "")


@remembered
def _node_strengths(graph: Graph, unit: float) -> Floats:
    return node_sums(graph, np.asarray(strengths(graph)) / unit)


DISTANCES = Property(
    "distances",
    "Distances",
    "How near the nodes still are to each other: the sum of 1 / distance that is kept, but never "
    "more than the connectivity. With strengths, an edge is as long as 1 / its strength. Near "
    "pairs count most, so far pairs can grow much further apart unseen. New or stronger edges can "
    "make up for lost ones.",
    ("efficiency_kept", "weighted_efficiency_kept", "reachable_pairs_kept", "reliability_kept"),
    _distances,
)
CONNECTIVITY = Property(
    "connectivity",
    "Connectivity",
    "The share of connected pairs that still have a path between them. It does not see how long "
    "or fragile the path is, and small components hardly count. With direction it only counts the "
    "pairs, so new arcs can make up for lost ones.",
    ("reachable_pairs_kept", "reliability_kept"),
    _connectivity,
)
TOP_NODES = Property(
    "top_nodes",
    "Top nodes",
    "Of the tenth of nodes with the highest PageRank, the share that stay in the top tenth. It "
    "does not see their order, and the first counts no more than the last. They can stay on top "
    "with a single edge each, if the rest have none.",
    ("pagerank_top10",),
    _top_nodes,
)
CLUSTERING = Property(
    "clustering",
    "Clustering",
    "How well each node keeps its clustering, the share of its neighbours that know each other: "
    "one less the mean change, as a share of the mean clustering. Every node counts alike, so a "
    "few dense ones can lose most of the graph's triangles unseen.",
    ("clustering_error",),
    _clustering,
)
COMMUNITIES = Property(
    "communities",
    "Communities",
    "How well the communities found on each side match, as a share of how well two searches of "
    "the original match. Small communities hardly count, and it does not see whether they have "
    "grown sharper: Bridges does.",
    ("communities_kept",),
    _communities,
)
BRIDGES = Property(
    "bridges",
    "Bridges",
    "Whether the ties between communities still hold the same share of the strength, or of the "
    "edges. 50% means half that share, or twice it. It does not see which communities they join, "
    "or how few ties are left, and negative ties do not count.",
    ("mixing_ratio",),
    _bridges,
)
STRENGTH = Property(
    "strength",
    "Strength",
    "The share of the total strength that is kept. What one node gains does not make up for what "
    "another loses. A few strong edges can hold most of it, while most nodes lose all of theirs.",
    ("strength_kept",),
    _strength,
    needs_values=True,
)
