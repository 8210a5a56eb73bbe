"""How long the usual analyses take before and after a reduction."""

import time
import uuid
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.betweenness import edge_betweenness, source_count
from graphs.kernels.hops import hop_counts
from graphs.kernels.pagerank import pagerank
from graphs.kernels.traversal import sampled_sources
from graphs.runtime.lazy import lazy
from graphs.runtime.work import report_progress
from metrics.clustering import clustering
from metrics.distances import distances, distances_among, sample_of

_MOST_RUNS = 5
_ENOUGH_SECONDS = 0.3


@dataclass(frozen=True)
class AnalysisTime:
    task: str
    before_seconds: float
    after_seconds: float


class _Unseen(Graph):
    """A copy that the cache does not recognise, so that every result is worked out afresh."""

    @lazy
    def fingerprint(self) -> bytes:
        return uuid.uuid4().bytes


def analysis_times(reduction: Reduction) -> list[AnalysisTime]:
    """Time PageRank, clustering, distances and betweenness on both graphs, on this machine, now.

    If either graph is large enough to be sampled, both are, and the task's name says so.
    """
    both = reduction.original, reduction.measured
    exact = all(source_count(graph) == graph.n for graph in both)
    how = "" if exact else " (sampled)"
    tasks: dict[str, Callable[[Graph], object]] = {
        "PageRank": pagerank,
        "Clustering": clustering,
        f"Distances{how}": lambda graph: _distances(graph, exact),
        f"Betweenness{how}": lambda graph: edge_betweenness(graph, exact),
    }
    times = []
    for done, (task, analyse) in enumerate(tasks.items()):
        report_progress(done / len(tasks), f"Timing: {task}")
        analyse(_unseen(_warm_up(reduction.original)))
        times.append(AnalysisTime(task, *(_seconds(analyse, graph) for graph in both)))
    return times


def _distances(graph: Graph, exact: bool) -> object:
    """A sample of fixed size: the usual one grows as a graph shrinks, which hides the saving."""
    if exact:
        return distances(graph, exact=True)
    if graph.meaning == "length":
        return distances_among(graph, np.arange(graph.n), sample_of(np.arange(graph.n), 64))
    return hop_counts(graph, sampled_sources(graph.n, 1024))


def _warm_up(graph: Graph) -> Graph:
    """A tiny graph that takes the same kernels, so that their compilation is not timed."""
    edges = [(0, 1), (1, 2), (2, 0), (2, 3)]
    weights = None if graph.weights is None else [1.0] * len(edges)
    return graph.replace(labels="abcd", edges=edges, weights=weights)


def _unseen(graph: Graph) -> Graph:
    return _Unseen(graph.labels, graph.edges, graph.weights, graph.meaning, directed=graph.directed)


def _seconds(analyse: Callable[[Graph], object], graph: Graph) -> float:
    """The best of a few runs where they are quick: other work only ever adds time."""
    runs: list[float] = []
    while len(runs) < _MOST_RUNS and sum(runs) < _ENOUGH_SECONDS:
        copy = _unseen(graph)
        started = time.perf_counter()
        analyse(copy)
        runs.append(time.perf_counter() - started)
    return min(runs)
