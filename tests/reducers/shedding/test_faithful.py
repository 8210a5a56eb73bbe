import networkx as nx
import numpy as np
import pytest

import graphs
import metrics
import reducers
from graphs import Graph, InputError
from graphshed.analysis.baseline import baseline_of
from reducers.budget import share_of
from reducers.shedding import annealing
from tests.examples import random_graph

WEIGHTS = [each.name for each in reducers.ALGORITHMS["faithful"].parameters if each.panel]


def scores(graph, algorithm, **params):
    return metrics.compare(reducers.reduce(graph, algorithm, **params)).scores


def test_it_keeps_everything_at_once_on_a_real_graph(data_file):
    graph = graphs.read(data_file("snap/ca-GrQc.txt"))
    ours, crr, random = (scores(graph, name) for name in ("faithful", "crr", "random"))
    assert ours["reachable_pairs_kept"] >= 0.99 and ours["efficiency_kept"] >= 0.75
    assert ours["clustering_error"] <= 0.5 * crr["clustering_error"]
    assert ours["pagerank_top10"] >= crr["pagerank_top10"] - 0.03
    assert ours["degree_discrepancy"] <= 0.8 * random["degree_discrepancy"]
    assert ours["communities_kept"] >= random["communities_kept"]


@pytest.mark.parametrize("p", [0.5, 0.7])
def test_it_beats_random_on_every_row_of_a_generated_graph(p):
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(1500, 5, 0.8, seed=0))
    graph = graph.replace(
        weights=np.random.default_rng(0).lognormal(size=graph.m), meaning="strength"
    )
    result = reducers.reduce(graph, "faithful", p=p)
    ours, random = metrics.compare(result), baseline_of(result)
    assert len(ours.shares) == 7
    assert [name for name, share in ours.shares.items() if share < random.shares[name]] == []
    heaviest = np.sort(graph.weights)[-result.reduced.m :]
    assert result.reduced.weights.sum() >= 0.8 * heaviest.sum()


@pytest.mark.parametrize("seed", range(6))
def test_the_running_counts_agree_with_networkx(seed, monkeypatch):
    graph, states = Graph.from_networkx(nx.gnp_random_graph(30, 0.3, seed=seed)), []
    start = annealing._start
    monkeypatch.setattr(annealing, "_start", lambda *args: states.append(start(*args)) or states[0])
    peer = reducers.reduce(graph, "faithful", seed=seed).reduced.to_networkx()
    assert states[0].nodes["triangles"].tolist() == [nx.triangles(peer, u) for u in graph.labels]
    assert states[0].nodes["degree"].tolist() == [peer.degree[u] for u in graph.labels]


@pytest.mark.parametrize(
    ("weight", "score", "sign"),
    [
        ("degree_weight", "degree_discrepancy", -1),
        ("clustering_weight", "clustering_error", -1),
        ("distance_weight", "efficiency_kept", 1),
        ("community_weight", "communities_kept", 1),
        ("strength_weight", "strength_kept", 1),
    ],
)
def test_each_weight_buys_its_own_property(weight, score, sign):
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(400, 4, 0.8, seed=1))
    graph = graph.replace(
        weights=np.random.default_rng(0).lognormal(size=graph.m), meaning="strength"
    )
    found = [scores(graph, "faithful", **{weight: w})[score] for w in (0, 1, 5)]
    assert (sign * np.diff(found) > 0).all()


def test_connectivity_counts_where_the_budget_is_short_of_a_tree():
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(400, 3, 0.8, seed=1))
    found = [
        scores(graph, "faithful", p=0.3, connectivity_weight=w)["reachable_pairs_kept"]
        for w in (0, 1)
    ]
    assert found[0] < found[1]


@pytest.mark.parametrize("seed", range(12))
def test_every_component_stays_whole_when_the_budget_allows(seed):
    graph = random_graph(seed, "strength" if seed % 2 else "none")
    pieces = nx.number_connected_components(graph.to_networkx())
    for spare in (0, 3):
        p = min((graph.n - pieces + spare) / graph.m, 1)
        reduced = reducers.reduce(graph, "faithful", p=p, seed=seed).reduced
        assert nx.number_connected_components(reduced.to_networkx()) == pieces


def test_dust_gives_way_to_degrees_only_with_a_note_and_not_if_connectivity_matters_more():
    giant = nx.powerlaw_cluster_graph(1000, 3, 0.8, seed=0)
    graph = Graph.from_networkx(nx.disjoint_union_all([giant, *[nx.path_graph(3)] * 400]))
    for weight, is_whole in ((1, False), (2, True)):
        result = reducers.reduce(graph, "faithful", p=0.6, connectivity_weight=weight)
        peer = result.reduced.to_networkx()
        assert max(map(len, nx.connected_components(peer))) == 1000
        assert (nx.number_connected_components(peer) == 401) == is_whole == (not result.notes)


@pytest.mark.parametrize("seed", range(10))
def test_the_budget_is_exact_under_any_weights(seed):
    graph, rng = random_graph(seed, "strength"), np.random.default_rng(seed)
    weights = dict(zip(WEIGHTS, rng.permutation([0, 0, 0.01, 1, 1, 10]), strict=True))
    for p in (0.02, 0.37, 0.98):
        assert reducers.reduce(graph, "faithful", p=p, **weights).reduced.m == share_of(graph.m, p)


def test_all_zero_weights_are_refused():
    with pytest.raises(InputError, match="Raise at least one"):
        reducers.reduce(random_graph(0), "faithful", **dict.fromkeys(WEIGHTS, 0))
