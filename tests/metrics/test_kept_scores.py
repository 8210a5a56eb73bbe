"""Efficiency, strength, coverage, communities and the degree gap, against other libraries."""

import itertools
from dataclasses import replace

import igraph
import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph
from graphs.kernels.ensemble import partitions
from graphs.kernels.louvain import partition
from metrics import distances
from metrics.bounds import least_discrepancy
from metrics.communities import modularity
from metrics.statistics import adjusted_rand, ks_to_whole_numbers
from reducers.budget import share_of
from tests.metrics.test_verdicts import keeping


def valued(meaning, seed, n=60, m=110):
    graph = Graph.from_networkx(nx.gnm_random_graph(n, m, seed=seed))
    values = np.random.default_rng(seed).integers(0, 9, m) / 7
    return graph.replace(weights=values - 0.3 * (meaning == "strength"), meaning=meaning)


def nearness(graph):
    lengths = nx.all_pairs_dijkstra_path_length(graph.to_networkx())
    return sum(1 / d for _, row in lengths for d in row.values() if d > 0)


@pytest.mark.parametrize("seed", range(4))
def test_efficiency_strength_and_coverage_agree_with_networkx(seed):
    reduction = gs.reduce(valued("strength", seed), "random", p=0.3 + seed / 10)
    sides = reduction.reduced.to_networkx(), reduction.original.to_networkx()
    scores = gs.compare(reduction).scores
    for name, measure in {
        "efficiency_kept": nx.global_efficiency,
        "strength_kept": lambda g: sum(abs(w) for *_, w in g.edges(data="weight")),
        "node_coverage": lambda g: len(g) - nx.number_of_isolates(g),
    }.items():
        assert scores[name] == pytest.approx(measure(sides[0]) / measure(sides[1]))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("pools", [20_000, 4])
def test_efficiency_follows_lengths_however_they_are_pooled(seed, pools, monkeypatch):
    monkeypatch.setattr(distances, "_MOST_VALUES", pools)
    reduction = gs.reduce(valued("length", seed + pools), "random", p=0.7)
    expected = nearness(reduction.reduced) / nearness(reduction.original)
    assert gs.compare(reduction).scores["efficiency_kept"] == pytest.approx(expected)


def test_a_sampled_efficiency_is_within_its_errors_of_the_exact_one():
    reduction = gs.reduce(gs.load("roads", size=2000), "random", p=0.85)
    rough, exact = (gs.compare(reduction, ["efficiency_kept"], exact=e) for e in (False, True))
    gap = abs(rough.scores["efficiency_kept"] - exact.scores["efficiency_kept"])
    assert not exact.sampled and 0 < gap < 3 * rough.errors["efficiency_kept"] < 0.05


@pytest.mark.parametrize("seed", range(4))
def test_the_adjusted_rand_index_and_modularity_agree_with_igraph(seed):
    graph = valued("probability", seed)
    a, b = partition(graph), np.random.default_rng(seed).integers(0, 2 + seed, graph.n)
    b[:30] = a[:30]
    theirs = igraph.compare_communities(a.tolist(), b.tolist(), "adjusted_rand")
    assert adjusted_rand([a], [b]).item() == pytest.approx(theirs)
    peer, weights = igraph.Graph(graph.n, graph.edges.tolist()), graph.weights.tolist()
    assert modularity(graph, a) == pytest.approx(peer.modularity(a.tolist(), weights))
    assert modularity(graph, a) > 0.93 * peer.community_multilevel(weights).modularity


@pytest.mark.parametrize("scale", [1e-15, 1, 1e15])
@pytest.mark.parametrize("between", [0.1, -5])
def test_communities_follow_the_strengths_of_a_complete_graph(scale, between):
    graph = Graph.from_networkx(nx.complete_graph(24))
    block = np.arange(24) // 8
    inside = np.equal(*block[graph.edges].T)
    graph = graph.replace(weights=scale * np.where(inside, 1, between), meaning="strength")
    assert (adjusted_rand([partition(graph), *partitions(graph)], [block]) == 1).all()


def test_dropping_what_holds_a_community_together_shows():
    source = nx.ring_of_cliques(4, 6)
    bridges = [(u, v) for u, v in source.edges if u // 6 != v // 6]
    inner = [edge for edge in source.edges if edge not in bridges]
    assert gs.compare(keeping(source, bridges)).scores["communities_kept"] == 1
    assert gs.compare(keeping(source, inner)).scores["communities_kept"] < 0.01


def test_a_degree_target_is_shared_between_whole_numbers():
    cycle = gs.reduce(nx.cycle_graph(100), "random", p=0.999)
    assert gs.compare(cycle).scores["degree_ks"] == pytest.approx(0.002)
    # The targets put 1/4 at 0, 1/4 + 3/8 at 1, and 1/8 at 2.
    assert ks_to_whole_numbers(np.array([0.5, 1.25]), np.array([2.0, 2.0])) == pytest.approx(7 / 8)


def test_a_node_whose_edges_all_have_probability_zero_is_not_linked():
    before = Graph("abcd", [(0, 1), (1, 2), (2, 3)], np.full(3, 0.5), "probability")
    result = gs.reduce(before, "random_uncertain", p=1)
    faded = replace(result, reduced=before.replace(weights=np.array([0.5, 0.5, 0])))
    assert gs.compare(faded, ["node_coverage"]).scores == {"node_coverage": 3 / 4}


@pytest.mark.parametrize("p", [0.1, 0.35, 0.5, 0.8])
@pytest.mark.parametrize("seed", range(3))
def test_the_unavoidable_degree_error_is_the_least_of_all_whole_numbers(seed, p):
    graph = Graph.from_networkx(nx.gnm_random_graph(6, 8, seed=seed))
    choices = np.array(list(itertools.product(*(range(d + 1) for d in graph.degrees))))
    on_budget = choices[choices.sum(axis=1) == 2 * share_of(graph.m, p)]
    least = np.abs(on_budget - p * graph.degrees).sum(axis=1).min()
    assert least_discrepancy(graph.degrees, p) == pytest.approx(least)
