"""How far apart the connected pairs of a graph are."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.canonical import canonical_order, linked_count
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


def distances(graph: Graph, exact: bool | None = None, original: Graph | None = None) -> Distances:
    """In lengths where the graph has them, else in hops.

    Given the `original` that it was made from, a graph shares its sources, so their luck cancels.
    """
    if graph.meaning != "length":
        return hop_distances(graph, exact, original)
    return _by_length(
        graph, _sources(graph, original, None if exact else _affordable(original or graph))
    )


def weighted_distances(graph: Graph, exact: bool, original: Graph | None = None) -> Distances:
    """With each edge as long as 1 / |strength|. A strength of 0 is no edge."""
    sources = _sources(graph, original, None if exact else _affordable(original or graph))
    with np.errstate(divide="ignore", over="ignore"):
        lengths = 1 / np.abs(np.asarray(graph.weights))
    graph = graph.replace(weights=lengths, meaning="length").with_edges(np.isfinite(lengths))
    return replace(_by_length(graph, sources), unit="1 / strength")


def hop_distances(
    graph: Graph, exact: bool | None = None, original: Graph | None = None
) -> Distances:
    sized = original or graph
    work, count = linked_count(sized) * sized.m, None
    if exact is False or (exact is None and work > 1e8):
        deep = _is_deep(sized)
        if exact is False or deep or work > 2e9:
            count = 512 if deep else 2048 if sized.m < 3e5 else 1024
    return _by_hops(graph, _sources(graph, original, count))


def _is_deep(graph: Graph) -> bool:
    """Of several largest hubs, the file's first is not the one to measure from."""
    if np.count_nonzero(graph.degrees == graph.degrees.max(initial=1)) < 2:
        return is_deep(graph)
    order = canonical_order(graph)
    return is_deep(graph, int(order[graph.degrees[order].argmax()]))


def _affordable(graph: Graph) -> int:
    """How many sources a search by length gets."""
    return max(FEWEST_SOURCES, 2_000_000 // (linked_count(graph) + graph.m // 2 + 1))


class Sources(NamedTuple):
    """A random sample of `population` nodes."""

    nodes: tuple[int, ...]
    population: int


def sample_of(nodes: Ints, count: int) -> Sources | None:
    """None if the sample would be all of them."""
    if count >= len(nodes):
        return None
    return Sources(tuple(nodes[sampled_sources(len(nodes), count)].tolist()), len(nodes))


def _sources(graph: Graph, original: Graph | None, count: int | None) -> Sources | None:
    """Drawn from the nodes with an edge, in an order that does not depend on the file's."""
    if original is None or graph.degrees[original.degrees == 0].any():
        original = graph
    if count is None or count >= linked_count(original):
        return None
    order = canonical_order(original, None if original is graph else graph)
    return sample_of(order[: linked_count(original)], count)


def _ways(graph: Graph) -> int:
    """How many of the searches from all nodes find one pair."""
    return 1 if graph.directed else 2


@remembered
def _by_hops(graph: Graph, sample: Sources | None) -> Distances:
    groups = hop_counts(graph, None if sample is None else np.array(sample.nodes))[:, 1:]
    values = frozen(np.arange(1.0, groups.shape[1] + 1))
    if sample is None:
        return Distances(values, frozen(groups.sum(axis=0) / _ways(graph)))
    count, estimates = len(sample.nodes), groups * (sample.population / GROUP / _ways(graph))
    parts = Parts(frozen(estimates / len(groups)), 1 - count / sample.population)
    sampled = f"{count:,} sampled sources"
    return Distances(values, frozen(estimates.mean(axis=0)), "hops", sampled, parts)


@remembered
def _by_length(graph: Graph, sample: Sources | None) -> Distances:
    return distances_among(graph, np.flatnonzero(graph.degrees), sample)


def distances_among(graph: Graph, nodes: Ints, sample: Sources | None) -> Distances:
    """Shortest lengths to `nodes`, from them or a sample. Without lengths, edges count 1."""
    from scipy.sparse.csgraph import dijkstra

    check_lengths(graph)
    matrix = graph.matrix(graph.weights if graph.meaning == "length" else None)
    exact = sample is None
    sources, population = (
        (nodes, len(nodes)) if sample is None else (np.array(sample.nodes), sample.population)
    )
    group_of = np.arange(len(sources)) * (1 if exact else FEWEST_SOURCES) // max(len(sources), 1)
    values: list[Array] = [np.zeros(0)]
    pairs: list[Array] = [np.zeros(0)]
    groups: list[Array] = [np.zeros(0, np.int64)]
    pooled = False
    efficiency, scale = (
        np.zeros((FEWEST_SOURCES, 1)),
        population / max(len(sources), 1) / _ways(graph),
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
    parts = Parts(frozen(rows), 1 - len(sources) / population)
    sampled, nearness = f"{len(sources):,} sampled sources", Parts(efficiency, parts.unsampled)
    return Distances(frozen(distinct), total, "length", sampled, parts, nearness, pooled)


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
