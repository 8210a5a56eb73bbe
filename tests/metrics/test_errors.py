"""Stated errors against the real ones, over many samples. Renumbering the nodes draws another."""

import dataclasses

import igraph
import networkx as nx
import numpy as np
import pytest

import metrics
import reducers
import sample_graphs
from benchmarks.sampling import renumbered
from graphs import Graph
from graphs.kernels import betweenness
from graphs.kernels.dijkstra_pairs import Pairs
from graphs.kernels.shortcuts.sampling import spread_sample, spread_total
from graphs.runtime import memo
from metrics import stretch
from metrics.betweenness import _for_ranking, betweenness_sample, order_kept
from metrics.comparison import scores_of
from metrics.distances import distances_among, sample_of
from metrics.families import uncertain
from metrics.general import distance_shift
from metrics.jackknife import Parts, standard_error, whole
from metrics.score import Undefined
from metrics.worlds import sampling
from tests.reducers.shortcuts.oracle import as_if_huge


def assert_honest(misses, errors):
    """Within a factor of two, in root mean square."""
    assert 0.5 < np.linalg.norm(misses) / np.linalg.norm(errors) < 2


def test_the_jackknife_of_a_mean_is_the_textbook_standard_error():
    values = np.random.default_rng(0).normal(size=(12, 3))
    textbook = values.std(axis=0, ddof=1) / 12**0.5
    assert standard_error(np.asarray, Parts(values / 12)) == pytest.approx(textbook)
    assert standard_error(np.asarray, Parts(values / 12, 0.25)) == pytest.approx(textbook / 2)


def test_shared_luck_cancels_and_exact_sides_add_nothing():
    parts = Parts(np.random.default_rng(0).random((8, 1)))
    assert standard_error(np.subtract, parts, parts) == 0
    assert standard_error(np.subtract, parts, np.ones(1)) == pytest.approx(
        standard_error(np.asarray, parts)
    )
    assert standard_error(np.sum, np.ones(3)) == 0


def test_a_value_that_rests_on_one_group_is_as_uncertain_as_it_is_large():
    def total(values):
        if not values.any():
            raise Undefined
        return values.sum()

    assert standard_error(total, Parts(np.array([[0.0], [3.0], [0.0]]))) == 3


def test_a_spread_sample_knows_its_error():
    rng, misses, errors = np.random.default_rng(0), [], []
    for _ in range(100):
        values = np.arange(3000) // 10 + rng.poisson(20, 3000)
        found = spread_total(spread_sample(values, 256), 3000)
        misses.append(found.value - values.sum())
        errors.append(found.variance**0.5)
    assert_honest(misses, errors)


@pytest.mark.parametrize("sources", [40, 250])
def test_the_error_of_a_mean_over_pairs(sources):
    rng, pairs, means, errors = np.random.default_rng(0), Pairs(300, sources), [], []
    for _ in range(60):
        effect = rng.exponential(size=300)
        values = effect[pairs.ends].sum(axis=1)
        means.append(values.mean() - 2 * effect.mean())
        errors.append(pairs.error_of_mean(np.ones(len(values), bool), values))
    assert_honest(means, errors)


def test_the_error_of_a_mean_length():
    graph, misses, errors = sample_graphs.load("roads", size=300), [], []
    lengths = dict(nx.all_pairs_dijkstra_path_length(graph.to_networkx()))
    exact = sum(sum(row.values()) for row in lengths.values()) / (300 * 299)
    for seed in range(30):
        found = distances_among(
            renumbered(graph, seed), np.arange(300), sample_of(np.arange(300), 40)
        )
        assert whole(found.parts) == pytest.approx(found.pairs)
        misses.append(np.average(found.values, weights=found.pairs) - exact)
        errors.append(found.mean_error)
    assert_honest(misses, errors)


def assert_scores_honest(reductions, names):
    misses, errors = [], []
    for reduction in reductions:
        rough = metrics.compare(reduction, names)
        exact = metrics.compare(reduction, names, exact=True).scores
        misses.append([rough.scores[name] - exact[name] for name in names])
        errors.append([rough.errors[name] for name in names])
    for missed, stated in zip(np.transpose(misses), np.transpose(errors), strict=True):
        assert_honest(missed, stated)


def test_the_error_of_sampled_stretch(monkeypatch):
    monkeypatch.setattr(stretch, "_SEARCH_WORK", 0)
    graph = sample_graphs.load("roads", size=600)
    runs = [reducers.reduce(graph, "nearest_terminal", k=200, seed=seed) for seed in range(20)]
    assert_scores_honest(runs, ["stretch_mean"])
    worst = metrics.compare(runs[0], ["stretch_max"])
    assert "lower bound" in worst.sampled["stretch_max"] and not worst.errors


def test_the_errors_of_sampled_savings(monkeypatch):
    as_if_huge(monkeypatch)
    graph = Graph.from_networkx(nx.connected_watts_strogatz_graph(2600, 4, 0.01, seed=0))
    choice = {"k": 4, "candidates": "random", "candidate_count": 12}
    runs = (reducers.reduce(renumbered(graph, seed), "farthest", **choice) for seed in range(14))
    names = ["mean_distance_before", "mean_distance_after", "distance_saved", "effectiveness"]
    assert_scores_honest(runs, names)


def test_the_error_of_a_sampled_distance_shift():
    graph = sample_graphs.load("scale_free", size=500)
    graph = graph.replace(
        weights=np.random.default_rng(0).integers(1, 9, graph.m), meaning="length"
    )
    sides = graph, reducers.reduce(graph, "random", p=0.6).reduced
    exact, misses, errors = None, [], []
    for seed, sources in enumerate([500, *[48] * 20]):
        a, b = (
            distances_among(renumbered(g, seed), np.arange(500), sample_of(np.arange(500), sources))
            for g in sides
        )
        found = distance_shift(a, b)
        exact = exact or found.value
        misses.append(found.value - exact)
        errors.append(found.error or 0)
    assert_honest(misses, errors)


def test_the_errors_of_scores_over_worlds(monkeypatch):
    """Draws of 50 worlds against one of 4,000, which stands in for the exact value."""
    names = ["pagerank_top10", "pagerank_spearman", "clustering_error", "distance_emd"]
    reduction = reducers.reduce(sample_graphs.load("proteins", size=200), "gdb", p=0.4)
    draw = sampling.possible_worlds

    def scored(skipped, worlds):
        memo.clear()
        monkeypatch.setattr(uncertain, "world_count", lambda graph: worlds)
        monkeypatch.setattr(
            sampling, "possible_worlds", lambda g, first, count: draw(g, skipped + first, count)
        )
        return metrics.compare(dataclasses.replace(reduction), names)

    truth, found = scored(1000, 4000).scores, [scored(50 * run, 50) for run in range(16)]
    memo.clear()
    for name in names:
        misses = [each.scores[name] - truth[name] for each in found]
        assert_honest(misses, [each.errors[name] for each in found])


def test_the_bias_of_a_squared_mean_is_found_exactly():
    """It is the variance of the mean, as in any textbook on the jackknife."""
    values = np.random.default_rng(0).normal(size=(12, 1))
    plain, full = (standard_error(np.square, Parts(values / 12), biased=b) for b in (False, True))
    assert np.sqrt(full**2 - plain**2) == pytest.approx(values.var(ddof=1) / 12)


@pytest.mark.parametrize("meaning", ["none", "length"])
def test_sampled_node_betweenness_counts_the_paths_from_its_sources(meaning):
    """On a graph with no trees to fold, NetworkX can search from the same sources."""
    peer = nx.connected_watts_strogatz_graph(1100, 6, 0.2, seed=0)
    graph = Graph.from_networkx(peer)
    if meaning == "length":
        graph = graph.replace(weights=np.ones(graph.m), meaning="length")
    sample = betweenness_sample(graph, exact=False)
    groups, weight = betweenness.source_groups(np.arange(1100), 1024, len(sample.rows))
    through = nx.betweenness_centrality_subset(peer, groups[3].tolist(), peer)
    assert sample.rows[3] == pytest.approx([weight * through[node] for node in peer], abs=1e-6)
    assert whole(sample).sum() == pytest.approx(betweenness_sample(graph, True).sum(), rel=0.01)


def test_the_error_of_the_betweenness_order_includes_its_weakening():
    graph, misses, errors = sample_graphs.load("scale_free", size=5000), [], []
    for algorithm in ("random", "bm2", "local_degree"):
        reduced = reducers.reduce(graph, algorithm, p=0.6).reduced
        exact, rough = (order_kept(graph, reduced, exact) for exact in (True, False))
        assert exact.error is None and rough.sampled == "1,024 sampled sources"
        misses.append(rough.value - exact.value)
        errors.append(rough.error)
    assert_honest(misses, errors)


def test_every_score_over_worlds_has_an_error():
    reduction = reducers.reduce(sample_graphs.load("proteins", size=60), "gdb")
    found = metrics.compare(reduction, list(scores_of("uncertain")))
    assert len(found.sampled) == 17 and found.errors.keys() >= found.sampled.keys()


def test_a_sample_ranks_only_nodes_on_no_path_at_the_bottom():
    peer = nx.disjoint_union_all([nx.lollipop_graph(4, 2), nx.cycle_graph(5)] * 300)
    graph = Graph.from_networkx(peer)
    on_a_path = [value > 0 for value in igraph.Graph.from_networkx(peer).betweenness()]
    assert not whole(betweenness_sample(graph, exact=False))[on_a_path].all()
    assert (whole(_for_ranking(graph, exact=False)) > 0).tolist() == on_a_path
