import collections
import math

import networkx as nx
import numpy as np
import pytest

import metrics
import sample_graphs
from graphs import Graph, InputError
from graphs.kernels.components import pairs_joined
from graphs.kernels.cores import core_numbers
from graphs.runtime import memo
from metrics.distances import distances, hop_distances
from metrics.jackknife import standard_error
from tests.examples import WORKED_EXAMPLE, from_pairs, random_graph

SEEDS = range(12)


def in_edge_order(graph, values):
    pairs = [(graph.labels[u], graph.labels[v]) for u, v in graph.edges]
    return [values.get(pair, values.get(pair[::-1])) for pair in pairs]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("meaning", ["none", "strength", "length"])
def test_measures_agree_with_networkx(seed, meaning):
    graph = random_graph(seed, meaning)
    peer = graph.to_networkx()
    strength, length = ("weight" if meaning == kind else None for kind in ("strength", "length"))

    ranks = nx.pagerank(peer, weight=strength, tol=1e-14, max_iter=1000)
    assert metrics.pagerank(graph) == pytest.approx(list(ranks.values()), abs=1e-11)
    assert metrics.clustering(graph) == pytest.approx(list(nx.clustering(peer).values()))
    crossing = nx.edge_betweenness_centrality(peer, normalized=False, weight=length)
    assert metrics.edge_betweenness(graph, exact=True) == pytest.approx(
        in_edge_order(graph, crossing)
    )

    apart = collections.Counter(
        d
        for u, row in nx.shortest_path_length(peer, weight=length)
        for v, d in row.items()
        if u < v
    )
    found = distances(graph)
    assert dict(zip(found.values, found.pairs, strict=True)) == apart


def test_distance_counts_span_several_batches_of_sources():
    peer = nx.disjoint_union(nx.path_graph(700), nx.gnm_random_graph(500, 700, seed=1))
    apart = collections.Counter(d for _, row in nx.shortest_path_length(peer) for d in row.values())
    counts = metrics.distance_counts(Graph.from_networkx(peer), exact=True)
    assert counts.tolist() == [0] + [apart[d] // 2 for d in range(1, 700)]


def test_a_leaf_edge_of_the_worked_example_has_the_papers_betweenness():
    assert metrics.edge_betweenness(from_pairs(WORKED_EXAMPLE))[-1] / 55 == pytest.approx(
        0.182, 1e-2
    )


@pytest.fixture(scope="module")
def large():
    return Graph.from_networkx(nx.powerlaw_cluster_graph(4000, 2, 0.3, seed=1))


def test_sampled_betweenness_is_near_the_exact(large):
    exact, sampled = (metrics.edge_betweenness(large, exact=e) for e in (True, False))
    assert not np.array_equal(exact, sampled)
    assert sampled.sum() == pytest.approx(exact.sum(), rel=0.02)
    assert np.corrcoef(exact, sampled)[0, 1] > 0.9


def test_sampled_distances_lie_within_their_stated_error(large):
    exact, sampled = hop_distances(large, True), hop_distances(large, False)
    assert exact.sampled is None and "sampled" in sampled.sampled
    error = standard_error(np.asarray, sampled.parts)
    assert (abs(sampled.pairs[:7] - exact.pairs[:7]) < 4 * error[:7]).all()
    assert (error[:7] < 0.2 * exact.pairs[:7]).all()


def test_results_do_not_depend_on_the_thread_count(large, monkeypatch):
    results = []
    for threads in ("1", "3"):
        monkeypatch.setenv("GRAPHSHED_THREADS", threads)
        memo.clear()
        measures = (metrics.edge_betweenness, metrics.distance_counts, metrics.clustering)
        results.append([measure(large).tobytes() for measure in measures])
    assert results[0] == results[1]


def test_betweenness_counts_more_paths_than_a_float_holds():
    diamonds = [
        (3 * i + a, 3 * i + b) for i in range(1100) for a, b in [(0, 1), (0, 2), (1, 3), (2, 3)]
    ]
    graph = Graph.from_networkx(nx.Graph(diamonds))
    counts = metrics.distance_counts(graph, exact=True)
    total_distance = (counts * np.arange(len(counts))).sum()
    assert metrics.edge_betweenness(graph, exact=True).sum() == pytest.approx(total_distance)


def test_negative_lengths_name_the_edge():
    with pytest.raises(InputError, match="b – c has the negative length -2"):
        distances(from_pairs(["ab", "bc"], [1, -2], "length"))


def test_sampled_lengths_lie_within_their_stated_error():
    graph = sample_graphs.load("roads", size=1800)
    exact, sampled = distances(graph, True), distances(graph)
    means = [np.average(side.values, weights=side.pairs) for side in (exact, sampled)]
    assert 0 < abs(means[0] - means[1]) < 4 * sampled.mean_error < 0.05 * means[0]


@pytest.mark.parametrize("seed", SEEDS)
def test_core_numbers_agree_with_networkx(seed):
    graph = random_graph(seed)
    cores = nx.core_number(graph.to_networkx())
    assert core_numbers(graph).tolist() == [cores[label] for label in graph.labels]


@pytest.mark.parametrize("seed", range(4))
def test_the_pairs_that_each_edge_joins_add_up_to_those_connected_so_far(seed):
    graph = random_graph(seed)
    order, peer = np.random.default_rng(seed).permutation(graph.m), nx.empty_graph(graph.n)
    for edge, so_far in zip(order, pairs_joined(graph, order).cumsum(), strict=True):
        peer.add_edge(*graph.edges[edge].tolist())
        assert so_far == sum(math.comb(len(part), 2) for part in nx.connected_components(peer))
