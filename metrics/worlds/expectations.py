"""What an uncertain graph is like on average: the data behind its four plots."""

import math
from dataclasses import dataclass, replace

import numpy as np

from graphs import Graph
from graphs.kernels.node_sums import node_sums
from graphs.kernels.pagerank import DAMPING
from graphs.kernels.probabilities import entropy_of, probabilities
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from metrics.jackknife import Parts
from metrics.profile import Distances, Profile
from metrics.worlds.nodes import clustering_by_world, pagerank_by_world
from metrics.worlds.paths import SOURCES, components_by_world, distance_counts_by_world
from metrics.worlds.sampling import Batch, in_worlds

_NODE_PARTS, _DISTANCE_PARTS = 10, 100  # groups of worlds, for errors; worlds come in tens


@dataclass(frozen=True)
class Expectation:
    profile: Profile
    components: Ints  # [world, node]
    connected_pairs: Floats  # in each world


def expected_degrees(graph: Graph) -> Floats:
    return node_sums(graph, probabilities(graph))


def entropy(graph: Graph) -> float:
    return entropy_of(probabilities(graph))


@remembered
def expectation(graph: Graph, worlds: int) -> Expectation:
    """Degrees exactly; the other measures as means and spreads over the first `worlds` worlds."""
    ranks, clustering = _Tally(graph.n, _NODE_PARTS), _Tally(graph.n, _NODE_PARTS)
    counts, connected = np.zeros((math.gcd(worlds, _DISTANCE_PARTS), 1)), []
    for first, *batch in in_worlds(graph, worlds, _measure, "Sampling possible worlds"):
        ranks.add(first, batch[0])
        clustering.add(first, batch[1])
        if (deeper := batch[2].shape[1] - counts.shape[1]) > 0:
            counts = np.pad(counts, ((0, 0), (0, deeper)))
        _add_to_parts(counts, first, batch[2])
        connected.append(batch[3:])

    counts = frozen(counts[:, counts.any(axis=0)] / worlds)
    hops, pairs = frozen(np.arange(1.0, counts.shape[1] + 1)), frozen(counts.sum(axis=0))
    sampled = f"{worlds:,} sampled worlds"
    if graph.n > SOURCES:
        sampled += f", {SOURCES} sources in each"
    chance = probabilities(graph)
    mean_rank, rank_spread = ranks.mean_and_spread(worlds)
    mean_clustering, clustering_spread = clustering.mean_and_spread(worlds)
    profile = Profile(
        degree=frozen(expected_degrees(graph)),
        pagerank=mean_rank,
        clustering=mean_clustering,
        find_distances=lambda: Distances(hops, pairs, "hops", sampled, Parts(counts)),
        degree_spread=frozen(np.sqrt(node_sums(graph, chance * (1 - chance)))),
        pagerank_spread=rank_spread,
        clustering_spread=clustering_spread,
        pagerank_parts=Parts(frozen(ranks.parts / worlds)),
        clustering_parts=Parts(frozen(clustering.parts / worlds)),
    )
    return Expectation(
        profile, *(frozen(np.concatenate(each)) for each in zip(*connected, strict=True))
    )


def in_file_order(profile: Profile, graph: Graph, order: Ints) -> Profile:
    """The profile of `graph`, whose node i is `order[i]`, with the lone nodes of the rest."""
    # In units of a lone node's rank, a world's nodes have 1 / (1 − damping) each, or 1 if alone.
    with np.errstate(divide="ignore"):
        alone = np.exp(node_sums(graph, np.log1p(-probabilities(graph)))).sum()
    held = alone + (graph.n - alone) / (1 - DAMPING)
    lone_rank = 1 / max(held + len(order) - graph.n, 1)

    def spread(values: Floats, scale: float = 1.0, lone: float = 0.0) -> Floats:
        placed = np.full((*values.shape[:-1], len(order)), lone)
        placed[..., order[: graph.n]] = values * scale
        return frozen(placed)

    assert profile.pagerank_parts and profile.clustering_parts
    scale = held * lone_rank
    return replace(
        profile,
        degree=spread(profile.degree),
        pagerank=spread(profile.pagerank, scale, lone_rank),
        clustering=spread(profile.clustering),
        degree_spread=spread(np.asarray(profile.degree_spread)),
        pagerank_spread=spread(np.asarray(profile.pagerank_spread), scale),
        clustering_spread=spread(np.asarray(profile.clustering_spread)),
        pagerank_parts=Parts(spread(profile.pagerank_parts.rows, scale, lone_rank / _NODE_PARTS)),
        clustering_parts=Parts(spread(profile.clustering_parts.rows)),
    )


def _measure(batch: Batch) -> tuple[int, Floats, Floats, Floats, Ints, Floats]:
    of_nodes = pagerank_by_world(batch), clustering_by_world(batch)
    return batch.first, *of_nodes, distance_counts_by_world(batch), *components_by_world(batch)


def _add_to_parts(parts: Floats, first: int, by_world: Floats) -> None:
    for world, values in enumerate(by_world, first):
        parts[world % len(parts), : len(values)] += values


class _Tally:
    """Sums over worlds of one value a node, so that memory does not grow with the worlds."""

    def __init__(self, n: int, parts: int) -> None:
        self.parts, self._squares = np.zeros((parts, n)), np.zeros(n)

    def add(self, first: int, by_world: Floats) -> None:
        _add_to_parts(self.parts, first, by_world)
        self._squares += (by_world * by_world).sum(axis=0)

    def mean_and_spread(self, worlds: int) -> tuple[Floats, Floats]:
        mean, mean_square = self.parts.sum(axis=0) / worlds, self._squares / worlds
        variance = mean_square - mean * mean
        variance[variance < 1e-12 * mean_square] = 0  # rounding error: the value never varied
        return frozen(mean), frozen(np.sqrt(variance * worlds / (worlds - 1)))
