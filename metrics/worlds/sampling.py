"""Possible worlds in batches, each batch laid side by side as one certain graph."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from graphs import Graph
from graphs.kernels.probabilities import possible_worlds
from graphs.runtime.work import in_parallel, spans

T = TypeVar("T")

WORLDS = 500
_FEWEST_WORLDS = 20
_WORK = 12_000_000  # nodes and edges, over all the worlds of a graph
_BATCH = 130_000  # the same for one batch, which then fits in the processor's cache


@dataclass(frozen=True)
class Batch:
    """`count` worlds from number `first` on. Node u of the i-th is node i·n + u of `union`."""

    first: int
    count: int
    n: int
    union: Graph


def world_count(graph: Graph) -> int:
    """500, or fewer where that many would take more than a few seconds."""
    affordable = _WORK // (graph.n + graph.m + 1) // 10 * 10
    return min(max(affordable, _FEWEST_WORLDS), WORLDS)


def in_worlds(graph: Graph, worlds: int, measure: Callable[[Batch], T], task: str) -> Iterator[T]:
    """`measure` of each batch, in order. World number i is `possible_world(graph, i)`."""

    def run(span: tuple[int, int]) -> T:
        first, count = span[0], span[1] - span[0]
        exists = np.flatnonzero(possible_worlds(graph, first, count)).astype(np.int32)
        world, edge = np.divmod(exists, max(graph.m, 1))
        edges = graph.edges.take(edge, axis=0) + (world * graph.n)[:, None]
        return measure(Batch(first, count, graph.n, Graph(("",) * (count * graph.n), edges)))

    return in_parallel(run, spans(worlds, _BATCH // (graph.n + graph.m + 1)), task)
