"""The backbones, the heap, and the two sparsifiers adapted from certain graphs."""

import re

import networkx as nx
import numpy as np
import pytest

import reducers
from graphs import Graph
from reducers.uncertain.backbone import choose_backbone, likeliest_first
from reducers.uncertain.heap import new_heap, set_key, winner_of
from reducers.uncertain.ni import forest_index
from reducers.uncertain.spanner import baswana_sen
from tests.examples import from_pairs, label_pairs, random_graph


def dense(seed, n=30, low=0.05, high=0.95):
    graph = Graph.from_networkx(nx.gnp_random_graph(n, 0.7, seed=seed))
    values = np.random.default_rng(seed).uniform(low, high, graph.m)
    return graph.replace(weights=values, meaning="probability")


def stretched_at_most(graph, reduced, stretch):
    lengths = (side.replace(weights=-np.log(side.weights)) for side in (graph, reduced))
    before, after = (nx.floyd_warshall_numpy(side.to_networkx(), graph.labels) for side in lengths)
    return (after <= stretch * before + 1e-9).all()


def backbone(graph, budget, kind, seed=0):
    return graph.with_edges(choose_backbone(graph, budget, kind, np.random.default_rng(seed)))


@pytest.mark.parametrize(("budget", "forests"), [(29, 1), (40, 1), (120, 2), (240, 4)])
def test_the_spanning_backbone_holds_successive_maximum_forests(budget, forests):
    graph = dense(0)
    kept, rest = backbone(graph, budget, "spanning"), graph.to_networkx()
    assert kept.m == budget
    for _ in range(forests):
        forest = list(nx.maximum_spanning_edges(rest, data=False))
        assert set(map(frozenset, forest)) <= label_pairs(kept)
        rest.remove_edges_from(forest)


@pytest.mark.parametrize("seed", range(8))
def test_a_budget_of_one_forest_keeps_every_component(seed):
    graph = random_graph(seed, "probability")
    parts = nx.number_connected_components(graph.to_networkx())
    kept = backbone(graph, graph.n - parts, "spanning", seed)
    assert nx.number_connected_components(kept.to_networkx()) == parts


def test_the_random_backbone_draws_in_proportion_to_probability():
    graph = from_pairs([(0, 1), (1, 2), (2, 3), (3, 4)], [0.1, 0.3, 0.6, 0], "probability")
    rng = np.random.default_rng(0)
    drawn = [choose_backbone(graph, 1, "random", rng)[0] for _ in range(3000)]
    assert np.bincount(drawn, minlength=4) / 3000 == pytest.approx(graph.weights, abs=0.03)


@pytest.mark.parametrize("n", [1, 2, 7, 16, 37])
def test_the_heap_follows_the_largest_key(n):
    rng = np.random.default_rng(n)
    keys = rng.normal(size=n)
    heap = new_heap(keys)
    for _ in range(200):
        assert heap[1] == keys.argmax()
        set_key(heap, keys, int(rng.integers(n)), rng.normal())


@pytest.mark.parametrize("seed", range(6))
def test_the_index_describes_successive_spanning_forests(seed):
    graph = random_graph(seed, "probability", 30)
    weight, last = np.rint(graph.weights * 5), np.rint(forest_index(graph) * 5)
    assert (last >= weight).all()
    for number in range(1, int(last.max()) + 1):
        unspent = graph.with_edges(last >= number).to_networkx()
        forest = graph.with_edges((last - weight < number) & (number <= last)).to_networkx()
        assert nx.is_forest(forest)
        assert forest.number_of_edges() == graph.n - nx.number_connected_components(unspent)


def test_ni_keeps_expected_degrees_on_average_while_no_probability_is_capped():
    graph = dense(1, 12, 0.01, 0.03)
    runs = [reducers.reduce(graph, "ni", p=0.6, seed=seed).reduced for seed in range(300)]
    assert max(run.weights.max() for run in runs) < 1
    mean = np.mean([run.matrix(run.weights).sum(axis=1) for run in runs], axis=0)
    assert mean == pytest.approx(graph.matrix(graph.weights).sum(axis=1), rel=0.06)


@pytest.mark.parametrize("t", [1, 2, 3, 5])
@pytest.mark.parametrize("seed", range(6))
def test_the_spanner_keeps_its_stretch(seed, t):
    graph = dense(seed) if seed % 2 else random_graph(seed, "probability")
    rng = np.random.default_rng(seed)
    kept = baswana_sen(graph, likeliest_first(graph, rng), t, rng)
    assert stretched_at_most(graph, graph.with_edges(kept), 2 * t - 1)
    if t > 1 and seed % 2:
        assert kept.mean() < 0.7


@pytest.mark.parametrize("name", ["spanner", "random_uncertain"])
@pytest.mark.parametrize("p", [0.1, 0.6])
def test_probabilities_are_left_alone(name, p):
    graph = dense(2)
    original = graph.to_networkx()
    for u, v, value in reducers.reduce(graph, name, p=p).reduced.to_networkx().edges(data="weight"):
        assert value == original[u][v]["weight"]


def test_a_spanner_that_does_not_fit_is_cut_but_stays_connected():
    graph = dense(2)
    tight, roomy = (reducers.reduce(graph, "spanner", p=p) for p in (0.1, 0.6))
    assert "no bound on its stretch" in tight.notes[-1]
    stated = int(re.search(r"spanner of stretch (\d+)", roomy.notes[-1])[1])
    assert stretched_at_most(graph, roomy.reduced, stated)
    assert nx.is_connected(tight.reduced.to_networkx())


@pytest.mark.parametrize("n", [2, 5, 8, 13])
def test_two_nodes_tie_as_they_would_in_the_heap(n):
    for a in range(n):
        for b in range(n):
            keys = np.zeros(n)
            keys[[a, b]] = 1
            assert winner_of(keys, a, b) == new_heap(keys)[1]
