"""How far apart the connected pairs of a graph are."""

import numpy as np

from graphs import Graph
from graphs.kernels.hops import GROUP, hop_counts
from graphs.kernels.traversal import check_lengths, is_deep, sampled_sources
from graphs.runtime.arrays import Array, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.runtime.work import report_progress, spans
from metrics.jackknife import Parts
from metrics.profile import Distances

_MOST_VALUES = 20_000
FEWEST_SOURCES = 16  # of a sample in lengths: one for each of its parts


def distance_counts(graph: Graph, exact: bool | None = None) -> Ints:
    """[d] = the pairs d hops apart, which are ordered only with direction; [0] = 0.

    `exact=False` scales up from sampled sources; by default only large graphs are sampled.

    >>> import networkx as nx
    >>> import graphs, metrics
    >>> path = graphs.Graph.from_networkx(nx.path_graph(4))
    >>> metrics.distance_counts(path).tolist()
    [0, 3, 2, 1]
    """
    return np.concatenate(([0], np.rint(hop_distances(graph, exact).pairs))).astype(np.int64)


def distances(graph: Graph, exact: bool | None = None, sources: int | None = None) -> Distances:
    """In lengths where the graph has them, else in hops.

    Two graphs that are given the same count of `sources` share them, so their luck cancels.
    """
    if graph.meaning != "length":
        return hop_distances(graph, exact) if sources is None else _by_hops(graph, sources)
    count = sources or max(FEWEST_SOURCES, 2_000_000 // (graph.n + graph.m // 2 + 1))
    return _by_length(graph, graph.n if exact else min(count, graph.n))


def hop_distances(graph: Graph, exact: bool | None = None) -> Distances:
    if exact is None:
        exact = graph.n * graph.m <= (1e8 if is_deep(graph) else 2e9)
    sources = 512 if is_deep(graph) else 2048 if graph.m < 3e5 else 1024
    return _by_hops(graph, graph.n if exact else min(graph.n, sources))


def _ways(graph: Graph) -> int:
    """How many of the searches from all nodes find one pair."""
    return 1 if graph.directed else 2


@remembered
def _by_hops(graph: Graph, sources: int) -> Distances:
    exact = sources == graph.n
    groups = hop_counts(graph, None if exact else sampled_sources(graph.n, sources))[:, 1:]
    values = frozen(np.arange(1.0, groups.shape[1] + 1))
    if exact:
        return Distances(values, frozen(groups.sum(axis=0) / _ways(graph)))
    estimates = groups * (graph.n / GROUP / _ways(graph))
    parts = Parts(frozen(estimates / len(groups)), 1 - sources / graph.n)
    sampled = f"{sources:,} sampled sources"
    return Distances(values, frozen(estimates.mean(axis=0)), "hops", sampled, parts, sources)


@remembered
def _by_length(graph: Graph, count: int) -> Distances:
    return distances_among(graph, np.arange(graph.n), count)


def distances_among(graph: Graph, nodes: Ints, source_count: int) -> Distances:
    """Shortest lengths between `nodes`, from that many of them. Without lengths, edges count 1."""
    from scipy.sparse.csgraph import dijkstra

    check_lengths(graph)
    matrix = graph.matrix(graph.weights if graph.meaning == "length" else None)
    sources = nodes[sampled_sources(len(nodes), source_count)]
    exact = len(sources) == len(nodes)
    group_of = np.arange(len(sources)) * (1 if exact else FEWEST_SOURCES) // max(len(sources), 1)
    values: list[Array] = [np.zeros(0)]
    pairs: list[Array] = [np.zeros(0)]
    groups: list[Array] = [np.zeros(0, np.int64)]
    pooled = False
    efficiency, scale = (
        np.zeros((FEWEST_SOURCES, 1)),
        len(nodes) / max(len(sources), 1) / _ways(graph),
    )
    for first, last in spans(len(sources), 300_000 // (graph.n + graph.m + 1)):
        report_progress(first / len(sources), "Measuring distances")
        distances = dijkstra(matrix, indices=sources[first:last])
        distances[np.arange(last - first), sources[first:last]] = np.inf
        for group in np.unique(group_of[first:last]):
            rows = distances[group_of[first:last] == group][:, nodes]
            distinct, counts = np.unique(rows[np.isfinite(rows)], return_counts=True)
            efficiency[group] += scale * (counts[distinct > 0] / distinct[distinct > 0]).sum()
            pooled |= len(distinct) > _MOST_VALUES
            distinct, pool = _pooled(distinct, counts)
            values.append(distinct)
            pairs.append(np.bincount(pool, counts) * scale)
            groups.append(np.full(len(distinct), group))
    distinct, where = np.unique(np.concatenate(values), return_inverse=True)
    counts = np.bincount(where, np.concatenate(pairs), len(distinct))
    pooled |= len(distinct) > _MOST_VALUES
    distinct, pool = _pooled(distinct, counts)
    total = frozen(np.bincount(pool, counts), np.float64)
    if exact:
        return Distances(
            frozen(distinct), total, "length", unpooled_efficiency=efficiency[0], pooled=pooled
        )
    rows = np.zeros((FEWEST_SOURCES, len(distinct)))
    np.add.at(rows, (np.concatenate(groups), pool[where]), np.concatenate(pairs))
    parts = Parts(frozen(rows), 1 - len(sources) / len(nodes))
    sampled, nearness = f"{len(sources):,} sampled sources", Parts(efficiency, parts.unsampled)
    return Distances(
        frozen(distinct), total, "length", sampled, parts, len(sources), nearness, pooled
    )


def _pooled(values: Array, counts: Array) -> tuple[Array, Ints]:
    """Past 20,000 distinct lengths, pool each 20,000th of the range at its mean.

    Returns the pools' lengths, and the pool of each of `values`.
    """
    if len(values) <= _MOST_VALUES:
        return values, np.arange(len(values))
    opens = np.diff((values * (_MOST_VALUES / values[-1])).astype(np.int64), prepend=-1) > 0
    starts = np.flatnonzero(opens)
    means = np.add.reduceat(values * counts, starts) / np.add.reduceat(counts, starts)
    return means, np.cumsum(opens) - 1
