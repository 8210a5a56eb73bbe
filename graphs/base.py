"""A graph's data: all that a kernel needs to know of it."""

from __future__ import annotations

import dataclasses
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self, TypeVar, get_args

import numpy as np

from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.lazy import lazy
from graphs.runtime.prefetch import AHEAD, CACHED_NODES, prefetch
from graphs.runtime.work import report_progress, spans

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Meaning = Literal["none", "strength", "length", "probability", "time"]
MEANINGS: tuple[Meaning, ...] = get_args(Meaning)
PLURALS = {
    "strength": "strengths",
    "length": "lengths",
    "probability": "probabilities",
    "time": "times",
}
Attribute = str | float | None

_EDGES_A_PIECE = 2_000_000


class Adjacency(NamedTuple):
    """Node u's neighbours are `neighbours[start[u]:start[u + 1]]`, reached by those `edge_ids`."""

    start: Ints  # int64
    neighbours: Ints  # int32, in edge order
    edge_ids: Ints  # int32


@dataclass(frozen=True, eq=False, repr=False)
class BaseGraph:
    """Nodes, edges and their values. The constructor trusts its arguments.

    `Graph` adds the methods that call kernels. They are apart so that imports run one way.
    """

    labels: tuple[str, ...]
    edges: Ints
    weights: Floats | None = None
    meaning: Meaning = "none"
    notes: tuple[str, ...] = ()
    name: str = ""
    positions: Floats | None = None  # (n, 2), y upwards, NaN where unknown
    attributes: Mapping[str, tuple[Attribute, ...]] = field(default_factory=dict)
    directed: bool = False  # each edge is then an arc from its first end, and may have an opposite

    def __post_init__(self) -> None:
        settled = {
            "labels": tuple(self.labels),
            "edges": frozen(self.edges, np.int32).reshape(-1, 2),
            "weights": None if self.weights is None else frozen(self.weights, np.float64),
            "notes": tuple(self.notes),
            "positions": None if self.positions is None else frozen(self.positions, np.float64),
            "attributes": MappingProxyType({k: tuple(v) for k, v in self.attributes.items()}),
        }
        for name, value in settled.items():
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        edges = f"{self.m:,} {self.noun}s"
        return f"<Graph {self.name!r}: {self.n:,} nodes, {edges}, values: {self.meaning}>"

    def __reduce__(self) -> tuple[Any, ...]:
        values = {part.name: getattr(self, part.name) for part in dataclasses.fields(self)}
        return type(self), tuple((values | {"attributes": dict(self.attributes)}).values())

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def m(self) -> int:
        return len(self.edges)

    @property
    def noun(self) -> str:
        """What its edges are called."""
        return "arc" if self.directed else "edge"

    @property
    def nbytes(self) -> int:
        """Roughly the memory in use once the adjacency is built."""
        return self.m * (24 if self.weights is None else 32) + self.n * 80

    @lazy
    def degrees(self) -> Ints:
        """With direction, the arcs in and out together."""
        degrees = np.zeros(self.n, np.int64)
        np.add.at(degrees, self.edges.ravel(), 1)  # bincount would copy the edges to 64 bits
        return frozen(degrees)

    @lazy
    def adjacency(self) -> Adjacency:
        """Each edge at both its ends, whatever its direction."""
        start = np.concatenate(([0], np.cumsum(self.degrees)))
        neighbours, edge_ids = np.empty((2, 2 * self.m), np.int32)
        cursor = start[:-1].copy()
        for first, last in spans(self.m, _EDGES_A_PIECE):
            if first:
                report_progress(first / self.m, "Listing each node's neighbours")
            _fill_adjacency(self.edges[:last], first, cursor, neighbours, edge_ids)
        return Adjacency(frozen(start), frozen(neighbours), frozen(edge_ids))

    @lazy
    def onward(self) -> Adjacency:
        """Where a path can go from each node: `adjacency`, less the arcs that come in."""
        return arcs_by_end(self.n, self.edges, 0) if self.directed else self.adjacency

    @lazy
    def index(self) -> Mapping[str, int]:
        """Label -> node."""
        return MappingProxyType({label: node for node, label in enumerate(self.labels)})

    @lazy
    def fingerprint(self) -> bytes:
        """A digest of the numbers alone: node count, edges, values, their meaning and direction."""
        digest = hashlib.sha256(f"{self.n} {self.m} {self.meaning} {self.directed}".encode())
        digest.update(self.edges.ravel().data)
        if self.weights is not None:
            digest.update(self.weights.data)
        return digest.digest()

    def matrix(self, values: Array | None = None) -> csr_array:
        """The sparse matrix of one value per edge (default 1), row to column, zeros included."""
        from scipy.sparse import csr_array

        start, neighbours, edge_ids = self.onward
        data = np.ones(len(neighbours)) if values is None else values[edge_ids]
        return csr_array((data, neighbours.copy(), start.astype(np.int32)), (self.n, self.n))

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        return dataclasses.replace(self, **changes)

    def with_edges(self, kept: Array) -> Self:
        """All the nodes and the `kept` edges (a mask or ids), in this graph's edge order."""
        kept = np.flatnonzero(kept) if kept.dtype == np.bool_ else np.sort(kept)
        weights = None if self.weights is None else self.weights.take(kept)
        return self.replace(edges=self.edges.take(kept, axis=0), weights=weights, notes=())

    def with_nodes(self, kept: Array) -> Self:
        """The subgraph on the `kept` nodes (a mask or ids), in this graph's node order."""
        nodes = np.flatnonzero(kept) if kept.dtype == np.bool_ else np.sort(kept)
        renumbered = np.full(self.n, -1, np.int32)
        renumbered[nodes] = np.arange(len(nodes))
        edges = renumbered[self.edges]
        inside = np.flatnonzero(np.minimum(edges[:, 0], edges[:, 1]) >= 0)
        chosen = nodes.tolist()
        return self.replace(
            labels=[self.labels[node] for node in chosen],
            edges=edges.take(inside, axis=0),
            weights=None if self.weights is None else self.weights[inside],
            positions=None if self.positions is None else self.positions[nodes],
            attributes={k: [v[node] for node in chosen] for k, v in self.attributes.items()},
            notes=(),
        )


# A function that returns the kind of graph that it was given.
AnyGraph = TypeVar("AnyGraph", bound=BaseGraph)


def arcs_by_end(n: int, edges: Ints, end: int) -> Adjacency:
    """Each arc at its tail (`end` 0) or at its head (1), with the node at its other end."""
    start = np.concatenate(([0], np.cumsum(np.bincount(edges[:, end], minlength=n))))
    neighbours, edge_ids = np.empty((2, len(edges)), np.int32)
    _fill_arcs(edges, end, start[:-1].copy(), neighbours, edge_ids)
    return Adjacency(frozen(start), frozen(neighbours), frozen(edge_ids))


@kernel
def _fill_arcs(edges: Ints, end: int, cursor: Ints, neighbours: Ints, edge_ids: Ints) -> None:
    for edge in range(len(edges)):
        node = edges[edge, end]
        neighbours[cursor[node]], edge_ids[cursor[node]] = edges[edge, 1 - end], edge
        cursor[node] += 1


@kernel
def _fill_adjacency(
    edges: Ints, first: int, cursor: Ints, neighbours: Ints, edge_ids: Ints
) -> None:
    for edge in range(first, len(edges)):
        for end in range(2):
            if len(cursor) > CACHED_NODES and edge + 2 * AHEAD < len(edges):
                prefetch(cursor, edges[edge + 2 * AHEAD, end])
                prefetch(neighbours, cursor[edges[edge + AHEAD, end]])
                prefetch(edge_ids, cursor[edges[edge + AHEAD, end]])
            node = edges[edge, end]
            neighbours[cursor[node]] = edges[edge, 1 - end]
            edge_ids[cursor[node]] = edge
            cursor[node] += 1
