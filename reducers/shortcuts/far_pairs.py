"""Candidates whose ends are far apart in the graph, which link predictors never offer."""

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.shortcuts.lengths import known_rows, source_count
from graphs.kernels.straight import Ruler, ruler
from graphs.kernels.traversal import sampled_sources
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import recall, remembered
from reducers.shortcuts.non_edges import are_edges, first_mentions

_LEAST_DETOUR = 1.25  # by road, over the straight line


def nearby(graph: Graph, count: int, longest: float | None) -> tuple[Ints, str]:
    """Pairs that are close in space and far apart by road, and how they were found."""
    if (measure := ruler(graph)) is None:
        raise InputError(
            "Nearby candidates need the nodes' coordinates. Add a node table with x and y, or "
            "with latitude and longitude, or choose distant candidates."
        )
    roads = graph
    if graph.meaning != "length":
        straight = measure.between(graph.edges)
        roads = graph.replace(
            weights=np.nan_to_num(straight, nan=np.nanmedian(straight)), meaning="length"
        )
    usual = float(np.median(np.asarray(roads.weights)))
    across = float(
        measure.of_chords(
            np.linalg.norm(np.nanmax(measure.points, 0) - np.nanmin(measure.points, 0))
        )
    )
    reach = max(0.1 * across, 5 * usual) if longest is None else longest
    key = (nearby, roads.fingerprint, hash(measure.points.tobytes()), measure.scale, count, reach)
    pairs = recall(key, lambda: _nearby(roads, measure, count, reach, usual))
    if len(pairs) == 0:
        raise InputError(
            f"No two nodes within {reach:.4g} of each other are much farther apart by road. Raise "
            "the greatest length, or choose other candidates."
        )
    how = f"within {reach:.4g} of each other in space, and far apart by road"
    if (sources := source_count(graph)) < graph.n:
        how += f", sought from {sources:,} sampled nodes"
    return pairs, how


def _nearby(roads: Graph, measure: Ruler, count: int, reach: float, usual: float) -> Ints:
    """Each node's best partner. Between any two regions only the best of those pairs stays."""
    sources = np.sort(sampled_sources(roads.n, source_count(roads)))
    rows = (row for some in known_rows(roads, sources) for row in some)
    best: list[tuple[float, int, int]] = []
    for u, by_road in zip(sources.tolist(), rows, strict=True):
        straight = measure.from_node(u)
        near = np.flatnonzero((straight <= reach) & (by_road > _LEAST_DETOUR * straight))
        near = near[~are_edges(roads, np.column_stack((near, np.full(len(near), u))))]
        if len(near):
            # Between the detour that it saves and the detour for each unit built.
            worth = (by_road[near] - straight[near]) / np.sqrt(straight[near] + usual + 1e-300)
            best.append((-worth.max(), u, near[worth.argmax()]))
    pairs = np.sort(np.array([pair for _, *pair in sorted(best)], np.int32).reshape(-1, 2), axis=1)
    region = _regions(roads, sampled_sources(roads.n, 2 * count))[1]
    return frozen(pairs[first_mentions(roads.n, region[pairs])][:count])


def _regions(graph: Graph, seeds: Ints) -> tuple[Floats, Ints]:
    """Each node's distance to its nearest seed, and that seed."""
    from scipy.sparse.csgraph import dijkstra

    matrix = graph.matrix(graph.weights if graph.meaning == "length" else None)
    far, _, seed = dijkstra(matrix, indices=seeds, min_only=True, return_predecessors=True)
    return far, seed


@remembered
def distant(graph: Graph, count: int, seed: int) -> Ints:
    """Pairs of the regions' best-connected nodes, by their hops apart and the regions' sizes."""
    from scipy.sparse.csgraph import shortest_path

    graph, rng = Graph(graph.labels, graph.edges), np.random.default_rng(seed)
    wanted, chances = min(int(3 * count**0.5) + 2, graph.n), graph.degrees / (2 * graph.m)
    far, region = _regions(graph, rng.choice(graph.n, wanted, replace=False, p=chances))
    order = np.lexsort((far, -graph.degrees, region))
    first, sizes = np.unique(region[order], return_index=True, return_counts=True)[1:]
    centres, matrix = order[first], graph.matrix()
    hops = np.array([shortest_path(matrix, unweighted=True, indices=u)[centres] for u in centres])
    u, v = np.nonzero(np.triu(hops > 1))
    best = np.argsort(-(hops[u, v] - 1) * np.cbrt(sizes[u] * sizes[v]), kind="stable")[:count]
    return frozen(np.column_stack((centres[u], centres[v]))[best], np.int32)
