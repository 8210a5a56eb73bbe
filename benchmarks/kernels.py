"""The measures against igraph and NetworKit."""

from collections.abc import Callable, Iterator
from typing import Any

import igraph
import networkit
import numpy as np

import metrics
from benchmarks.harness import Table, data_graph, data_path, median_seconds, verdict
from graphs import Graph, read


def run() -> Iterator[Table]:
    rows = []
    for name, cases in (
        ("ca-GrQc", [_betweenness]),
        ("ca-HepPh", [_betweenness, _distances]),
        ("email-Enron", [_distances, _pagerank, _clustering]),
    ):
        graph = data_graph(f"snap/{name}.txt")
        kit = networkit.Graph(graph.n)
        for u, v in graph.edges.tolist():
            kit.addEdge(u, v)
        kit.indexEdges()
        rows += [
            [name, *case(graph, igraph.Graph(graph.n, graph.edges.tolist()), kit)] for case in cases
        ]
    for name, graph in _directed_graphs():
        peer = igraph.Graph(graph.n, graph.edges.tolist(), directed=True)
        rows += [[name, *_directed_pagerank(graph, peer)], [name, *_distances(graph, peer, None)]]
    yield Table(
        "Against igraph and NetworKit",
        "The last column compares with the faster peer. Each library has its graph built, and may "
        "use every core. Times are medians of five "
        "runs, or of three where one takes over a second, or a single run past 20 s. Every "
        "result is checked against igraph's; PageRank agrees to 1e-9 in total.",
        ("Graph", "Work", "GraphShed", "igraph", "NetworKit", "Times as fast", "Target"),
        rows,
        published=True,
    )


def _directed_graphs() -> Iterator[tuple[str, Graph]]:
    yield "polblogs, directed", read(data_path("formats/polblogs.gml"), directed=True)
    both = read(data_path("snap/email-Enron.txt"), directed=True)
    yield (
        "Half of email-Enron's arcs",
        both.with_edges(np.random.default_rng(0).random(both.m) < 0.5),
    )


def _timed(work: Callable[[], Any]) -> tuple[float, Any]:
    found: list[Any] = []
    first = median_seconds(lambda: found.append(work()), 1, warm_up=False)
    return first if first > 20 else median_seconds(work, 3 if first > 1 else 5, False), found[0]


def _row(title: str, target: float, tolerance: float, *works: Callable[[], Any]) -> list[str]:
    (ours, answer), *peers = map(_timed, works)
    for _, other in peers:
        if other is not None and np.abs(answer - np.asarray(other)).sum() > tolerance:
            raise AssertionError(f"{title} disagrees with a peer")
    ratio = min(seconds for seconds, _ in peers) / ours
    times = [f"{seconds:.3g} s" for seconds in (ours, *(peer[0] for peer in peers))]
    return [title, *[*times, "–"][:3], f"{ratio:.1f}", verdict(ratio >= target, f"{target:g}")]


def _betweenness(graph: Graph, peer: Any, kit: Any) -> list[str]:
    return _row(
        "Exact edge betweenness",
        8,
        1e-2,
        lambda: metrics.edge_betweenness(graph, exact=True),
        peer.edge_betweenness,
        lambda: networkit.centrality.Betweenness(kit, False, True).run() and None,
    )


def _distances(graph: Graph, peer: Any, kit: Any) -> list[str]:
    return _row(
        "Exact distance counts",
        1 if graph.directed else 40,
        0,
        lambda: metrics.distance_counts(graph, exact=True)[1:],
        lambda: [count for _, _, count in peer.path_length_hist(graph.directed).bins()],
    )


def _pagerank(graph: Graph, peer: Any, kit: Any) -> list[str]:
    return _row(
        "PageRank",
        1,
        1e-9,
        lambda: metrics.pagerank(graph),
        peer.pagerank,
        lambda: networkit.centrality.PageRank(kit, 0.85, 1e-12).run().scores(),
    )


def _directed_pagerank(graph: Graph, peer: Any) -> list[str]:
    return _row("PageRank", 1, 1e-9, lambda: metrics.pagerank(graph), peer.pagerank)


def _clustering(graph: Graph, peer: Any, kit: Any) -> list[str]:
    return _row(
        "Clustering",
        1,
        1e-9,
        lambda: metrics.clustering(graph),
        lambda: peer.transitivity_local_undirected(mode="zero"),
        lambda: networkit.centrality.LocalClusteringCoefficient(kit, True).run().scores(),
    )
