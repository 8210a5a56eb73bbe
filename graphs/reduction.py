"""What an algorithm made of a graph."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np

from graphs.graph import Graph
from graphs.kernels.edge_lookup import find_edges
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.lazy import lazy


@dataclass(frozen=True, eq=False)
class Summary:
    """The reduced graph has a node for each group of the original's nodes."""

    groups: Ints  # for each node of the original, its node in the reduced graph
    dense: Mask  # the groups that stand for edges inside themselves too
    # What it stands for on the original's nodes, unless it only adds up the edges between groups.
    expanded: Graph | None = None


def leaders(groups: Ints, degrees: Ints) -> Ints:
    """Each group's best-connected node; of equals, the first."""
    n, best = len(groups), np.full(groups.max(initial=-1) + 1, -1)
    np.maximum.at(best, groups, degrees * n + np.arange(n)[::-1])
    return n - 1 - best % max(n, 1)


@dataclass(frozen=True, eq=False)
class Selection:
    """The reduced graph has the original's edges, and then the chosen candidates in order."""

    candidates: Ints  # (c, 2) nodes of the original
    chosen: Ints  # indices into `candidates`
    values: Floats | None = None  # that each candidate has as an edge


@dataclass(frozen=True, eq=False)
class Descent:
    """The result was improved step by step."""

    objective: Floats  # at the start, and after each sweep or round


@dataclass(frozen=True, eq=False)
class Ranking:
    """Each of the original's edges was scored, and the best were kept."""

    title: str  # what the scores are
    scores: Array
    merit: Array  # in the scores' order, with the best highest, and with fewer ties
    forest: Mask | None = None  # the edges that went first, to keep the graph connected
    retry: Mapping[str, Any] = field(default_factory=dict)  # if no edge passed, parameters to try

    def at(self, edges: Ints) -> "Ranking":
        forest = None if self.forest is None else self.forest[edges]
        return replace(self, scores=self.scores[edges], merit=self.merit[edges], forest=forest)


@dataclass(frozen=True, eq=False)
class Pairing:
    """The result was made elsewhere, and matched to the original."""

    name: str  # of its file, if it has one
    kind: str  # such as "a subset of the edges"
    unlisted: int  # the original's nodes that it does not mention
    options: Mapping[str, Any]  # of `pair`, where they were set
    reading: Mapping[str, Any] = field(default_factory=dict)  # of `read`, for its file


Details = Summary | Selection | Descent | Ranking
_Kind = TypeVar("_Kind", bound=Details)


@dataclass(frozen=True, eq=False)
class Reduction:
    """A graph before and after, with how it was done."""

    original: Graph
    reduced: Graph
    algorithm: str
    family: str
    params: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    terminals: tuple[str, ...] = ()
    seconds: float = 0.0
    details: Details | None = field(default=None, repr=False)
    # Where direction was ignored: the same reduction, of the undirected graph that it ran on.
    on_pairs: "Reduction | None" = field(default=None, repr=False)
    pairing: Pairing | None = field(default=None, repr=False)

    def details_as(self, kind: type[_Kind]) -> _Kind:
        """`details`, for code that only makes sense with one kind of them."""
        if not isinstance(self.details, kind):
            raise TypeError(f"The result of {self.algorithm} has no {kind.__name__}.")
        return self.details

    @property
    def summary(self) -> Summary | None:
        return self.details if isinstance(self.details, Summary) else None

    @property
    def ranking(self) -> Ranking | None:
        return self.details if isinstance(self.details, Ranking) else None

    @property
    def edge_scores(self) -> Array | None:
        """For a method that ranks edges, the score of each of the original's."""
        return self.ranking.scores if self.ranking else None

    @property
    def share(self) -> float:
        """The share of the edges that was asked for or, where none was, that was kept."""
        p = self.params.get("p")
        return self.reduced.m / max(self.original.m, 1) if p is None else float(p)

    @property
    def measured(self) -> Graph:
        """The graph that scores are taken on: for a summary, the one that it expands to."""
        return (self.summary and self.summary.expanded) or self.reduced

    @lazy
    def origins(self) -> Ints:
        """For each reduced node, the original node that it is; for a group, its best connected."""
        if self.summary:
            return frozen(leaders(self.summary.groups, self.original.degrees))
        if self.reduced.labels == self.original.labels:
            return frozen(np.arange(self.original.n))
        return frozen([self.original.index[label] for label in self.reduced.labels], np.int64)

    @lazy
    def edge_origins(self) -> Ints:
        """For each reduced edge, the original edge between the same `origins`, or -1."""
        ends = self.origins[self.reduced.edges]
        return frozen(
            find_edges(self.original.edges, ends, self.original.n, self.original.directed)
        )

    @lazy
    def kept(self) -> Mask | None:
        """Which of the original's edges stay. None for a summary, or if any edge is new."""
        if self.summary or (self.edge_origins < 0).any():
            return None
        return frozen(np.bincount(self.edge_origins, minlength=self.original.m) > 0)

    @lazy
    def values_before(self) -> Floats:
        """For each of the original's edges. Values that the result set aside count 1."""
        before, after = self.original.meaning, self.reduced.meaning
        is_alike = before == after or (before, after) == ("probability", "strength")
        weights = self.original.weights if is_alike else None
        return frozen(np.ones(self.original.m) if weights is None else weights)

    @lazy
    def is_changed(self) -> Mask:
        """Which of the reduced edges are the original's, with another value."""
        if (after := self.reduced.weights) is None:
            return frozen(np.zeros(self.reduced.m, np.bool_))
        before = np.append(self.values_before, np.nan)[self.edge_origins]
        return frozen(np.abs(after - before) > 1e-9 * np.abs(after))

    @lazy
    def changes(self) -> Mapping[str, Graph]:
        """The edges that were "kept" as they were, "dropped", "added" and "changed" in value."""
        is_new, is_dropped = self.edge_origins < 0, np.ones(self.original.m, np.bool_)
        is_dropped[self.edge_origins[~is_new]] = False
        return {
            "kept": self.reduced.with_edges(~is_new & ~self.is_changed),
            "dropped": self.original.with_edges(is_dropped),
            "added": self.reduced.with_edges(is_new),
            "changed": self.reduced.with_edges(self.is_changed),
        }

    @property
    def counts(self) -> dict[str, int]:
        return {name: graph.m for name, graph in self.changes.items()}
