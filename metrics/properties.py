"""The properties that a reduction is judged on, and how much of each it kept."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from graphs import Reduction
from metrics.communities import clarity
from metrics.profile import Profiles
from metrics.same_nodes import strengths
from metrics.score import Undefined

Verdict = Literal["well", "partly", "poorly"]

WELL, PARTLY = 0.8, 0.5  # the least shares kept
# Under these, the original hardly has the property, and what happens to it is noise.
_LEAST_CLUSTERING = 0.05
_LEAST_LEAD = 1.1  # the top tenth's mean PageRank over that of all nodes
_LEAST_MODULARITY = 0.1
_LEAST_AGREEMENT = 0.3


@dataclass(frozen=True)
class Evidence:
    reduction: Reduction
    scores: Mapping[str, float]
    profiles: Callable[[], Profiles]


@dataclass(frozen=True)
class Property:
    """`share` says how much was kept, or raises `Undefined` with the reason for no verdict."""

    name: str
    title: str
    help: str
    scores: tuple[str, ...]  # those that `share` reads; the first is shown beside it
    share: Callable[[Evidence], float] = field(repr=False)


def whole_percent(share: float) -> int:
    """Rounded down, so that 79.9% is not shown as the 80% that "well" takes."""
    return math.floor(100 * share + 1e-7)


def verdict(share: float) -> Verdict:
    share = round(share, 9)
    return "well" if share >= WELL else "partly" if share >= PARTLY else "poorly"


def _likeness(ratio: float) -> float:
    """A summary can make up edges, and twice as much is no more like the original than half."""
    return ratio if ratio <= 1 else 1 / ratio


def _connectivity(given: Evidence) -> float:
    return _likeness(given.scores["reachable_pairs_kept"])


def _distances(given: Evidence) -> float:
    # Far pairs add little to efficiency, so alone it would forgive cutting a map in two.
    return min(_likeness(given.scores["efficiency_kept"]), _connectivity(given))


def _top_nodes(given: Evidence) -> float:
    ranks = given.profiles().before.pagerank
    count = max(1, int(len(ranks) / 10 + 0.5))
    if np.partition(ranks, -count)[-count:].mean() < _LEAST_LEAD * ranks.mean():
        raise Undefined("No nodes stand out in the original.")
    return given.scores["pagerank_top10"] if given.reduction.measured.m else 0.0


def check_clustered(clustering: np.ndarray) -> float:
    """The mean, unless it is too low to judge by."""
    if (mean := float(clustering.mean())) < _LEAST_CLUSTERING:
        raise Undefined("The original has few triangles.")
    return mean


def _clustering(given: Evidence) -> float:
    return 1 - given.scores["clustering_error"] / check_clustered(
        given.profiles().before.clustering
    )


def _communities(given: Evidence) -> float:
    communities = clarity(given.reduction.original)
    if communities.modularity < _LEAST_MODULARITY or communities.agreement < _LEAST_AGREEMENT:
        raise Undefined("The original has no clear communities.")
    return given.scores["communities_kept"] / communities.agreement


def _strength(given: Evidence) -> float:
    sizes = strengths(given.reduction.original)
    if sizes is None or sizes.min() == sizes.max():
        raise Undefined("All strengths are equal.")
    return _likeness(given.scores["strength_kept"])


DISTANCES = Property(
    "distances",
    "Distances",
    "How near the nodes still are to each other: the efficiency kept, but never more than the "
    "share of pairs that stay connected.",
    ("efficiency_kept", "reachable_pairs_kept"),
    _distances,
)
CONNECTIVITY = Property(
    "connectivity",
    "Connectivity",
    "The share of connected pairs that still have a path between them.",
    ("reachable_pairs_kept",),
    _connectivity,
)
TOP_NODES = Property(
    "top_nodes",
    "Top nodes",
    "Of the tenth of nodes with the highest PageRank, the share that stay in the top tenth.",
    ("pagerank_top10",),
    _top_nodes,
)
CLUSTERING = Property(
    "clustering",
    "Clustering",
    "One less the mean change in a node's clustering, as a share of the mean clustering.",
    ("clustering_error",),
    _clustering,
)
COMMUNITIES = Property(
    "communities",
    "Communities",
    "How well the communities match, as a share of how well two runs on the original match.",
    ("communities_kept",),
    _communities,
)
STRENGTH = Property(
    "strength",
    "Strength",
    "The share of the total strength that the kept edges hold.",
    ("strength_kept",),
    _strength,
)
