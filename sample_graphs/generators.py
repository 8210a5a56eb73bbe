"""Seeded graph generators, vectorised because NetworkX's take minutes at a million edges."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from graphs import Graph
from graphs.assemble import assemble
from graphs.runtime.arrays import Floats, Ints


def _numbered(n: int, ends: Ints) -> Graph:
    return assemble(Graph, [str(node) for node in range(1, n + 1)], ends, None, "none").replace(
        notes=()
    )


def _draw_edges(n: int, m: int, draw: Callable[[int], Ints]) -> Graph:
    """Exactly m distinct edges, or all that there are, from a source of random pairs."""
    m = min(m, n * (n - 1) // 2)
    graph = _numbered(n, draw(m + m // 20))
    while graph.m < m:
        graph = _numbered(n, np.concatenate((graph.edges, draw(2 * (m - graph.m) + m // 20))))
    return graph.with_edges(np.arange(m))


def _groups(n: int, count: int, rng: Generator) -> tuple[Ints, Callable[[Ints], Ints]]:
    """Each node's group, of uneven sizes, and a way to draw a member of a node's own group."""
    group = np.sort(rng.choice(count, n, p=rng.dirichlet(np.full(count, 9))))
    first, size = np.searchsorted(group, group), np.bincount(group)[group]
    return group, lambda nodes: first[nodes] + rng.integers(size[nodes])


def communities(n: int, seed: int = 0) -> Graph:
    """Planted groups with five edges a node, of which one in sixteen goes anywhere."""
    rng = np.random.default_rng(seed)
    group, fellow = _groups(n, max(2, round(n**0.5 / 3)), rng)

    def draw(count: int) -> Ints:
        u = rng.integers(n, size=count)
        return np.column_stack(
            (u, np.where(rng.random(count) < 1 / 16, rng.integers(n, size=count), fellow(u)))
        )

    planted = tuple(f"group {g + 1}" for g in group.tolist())
    return _draw_edges(n, 5 * n, draw).replace(attributes={"planted group": planted})


def scale_free(n: int, seed: int = 0, m: int | None = None) -> Graph:
    """Each node in turn links to earlier ones, with the hubs of preferential attachment.

    Node t picks node t·r², r uniform: the degrees that Barabási and Albert's model has on average.
    """
    rng = np.random.default_rng(seed)

    def draw(count: int) -> Ints:
        u = np.arange(max(count, n), dtype=np.int32) % (n - 1) + 1
        return np.column_stack((u, (u * rng.random(len(u)) ** 2).astype(np.int32)))

    return _draw_edges(n, 3 * n if m is None else m, draw)


def small_world(n: int, seed: int = 0) -> Graph:
    """Watts and Strogatz's ring: six neighbours each, and one edge in twenty rewired."""
    rng = np.random.default_rng(seed)
    u = np.repeat(np.arange(n), 3)
    v = (u + np.tile([1, 2, 3], n)) % n
    return _numbered(
        n, np.column_stack((u, np.where(rng.random(3 * n) < 0.05, rng.integers(n, size=3 * n), v)))
    )


def roads(n: int, seed: int = 0) -> Graph:
    """Junctions around a few towns, joined by a spanning tree and the shorter Delaunay edges."""
    from scipy.sparse.csgraph import minimum_spanning_tree
    from scipy.spatial import Delaunay

    rng = np.random.default_rng(seed)
    side = int(np.ceil(n**0.5))
    cells = np.column_stack(np.divmod(rng.permutation(side * side)[:n], side))
    places = (cells + rng.uniform(0.1, 0.9, (n, 2))) / side
    for town in rng.uniform(0.2, 0.8, (4, 2)):
        away = places - town
        places -= 0.45 * away * np.exp(-(away**2).sum(axis=1, keepdims=True) / 0.03)
    places *= (1.25 * side, side)
    mesh = _numbered(n, Delaunay(places).simplices[:, [0, 1, 1, 2, 2, 0]])
    lengths: Floats = np.hypot(*(places[mesh.edges[:, 0]] - places[mesh.edges[:, 1]]).T)
    tree = np.column_stack(minimum_spanning_tree(mesh.matrix(lengths)).nonzero())
    extra = mesh.edges[lengths * rng.uniform(0.6, 1.8, mesh.m) < 1.15]
    graph = _numbered(n, np.concatenate((tree, extra)))
    lengths = np.hypot(*(places[graph.edges[:, 0]] - places[graph.edges[:, 1]]).T)
    return graph.replace(weights=(lengths + 0.01).round(2), meaning="length", positions=places)


def proteins(n: int, seed: int = 0) -> Graph:
    """Small complexes with likely edges inside, among many doubtful edges that favour hubs."""
    rng = np.random.default_rng(seed)
    group, fellow = _groups(n, max(2, n // 12), rng)

    def draw(count: int) -> Ints:
        u, hubs = rng.integers(n, size=count), (n * rng.random(count) ** 2).astype(np.int64)
        return np.column_stack((u, np.where(rng.random(count) < 0.12, hubs * 7 % n, fellow(u))))

    graph = _draw_edges(n, 4 * n, draw)
    inside = group[graph.edges[:, 0]] == group[graph.edges[:, 1]]
    chance = np.where(inside, rng.beta(1.6, 2.2, graph.m), rng.beta(1.5, 7, graph.m))
    return graph.replace(
        labels=[f"P{label}" for label in graph.labels],
        weights=chance.round(2).clip(0.01, 0.99),
        meaning="probability",
    )


def growing(n: int, seed: int = 0) -> Graph:
    """Nodes join through a recent arrival and keep making friends, mostly near their own age."""
    rng = np.random.default_rng(seed)
    newcomers = np.arange(1, n)
    u = np.concatenate((newcomers, rng.integers(1, n, 2 * n)))
    later = np.concatenate((np.zeros(n - 1), rng.exponential(n / 4, 2 * n)))
    reach = 1 + rng.exponential(3 + later**2 / n / 2).astype(np.int64)
    moments = 1_577_836_800 + np.rint((u + later) * 365 * 86_400 / n)  # from 1 January 2020
    order = np.argsort(moments, kind="stable")
    ends = np.column_stack((u, abs(u - reach) % n))[order]
    labels = [str(node) for node in range(1, n + 1)]
    return assemble(Graph, labels, ends, moments[order], "time").replace(notes=())


def interests(n: int, seed: int = 0) -> Graph:
    """Many unlikely edges, as in the Flickr graph of the uncertain-graph paper.

    Degrees are log-normal with a mean of 52, and probabilities exponential with a mean of 0.09.
    Past 20,000 nodes the edges thin out, down to four a node.
    """
    rng = np.random.default_rng(seed)
    activity = rng.lognormal(0, 1, n)

    def draw(count: int) -> Ints:
        return rng.choice(n, (count, 2), p=activity / activity.sum())

    graph = _draw_edges(n, min(26 * n, n * n // 8, max(520_000, 4 * n)), draw)
    chance = rng.exponential(0.09, graph.m).round(3).clip(0.001, 0.99)
    return graph.replace(weights=chance, meaning="probability")
