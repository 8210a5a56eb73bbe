import networkx as nx
import numpy as np
import pytest

import reducers
from graphs import Graph, InputError
from graphs.kernels.triangles import edge_triangles, two_hop_pairs
from graphs.runtime import memo
from reducers.shedding import (
    effective_resistance,
    forest_fire,
    local_degree,
    local_similarity,
    simmelian,
)
from reducers.shedding.backbones import disparity
from tests.examples import from_pairs, label_pairs, random_graph

SPARSIFIERS = (
    "local_degree",
    "local_similarity",
    "forest_fire",
    "simmelian",
    "disparity",
    "effective_resistance",
)
seeds = pytest.mark.parametrize("seed", range(5))


def clustered(seed, n=120):
    source = nx.powerlaw_cluster_graph(n, 4, 0.6, seed=seed)
    source.add_edges_from([(0, "leaf"), ("far", "away")])
    source.add_node("alone")
    return Graph.from_networkx(source)


def networkit_scores(graph, sparsifier, *settings):
    nk = pytest.importorskip("networkit")
    nk.setNumberOfThreads(1)
    nk.setSeed(0, False)
    peer = nk.Graph(graph.n, weighted=True)
    values = np.ones(graph.m) if graph.weights is None else graph.weights
    for (u, v), value in zip(graph.edges.tolist(), values, strict=True):
        peer.addEdge(u, v, value)
    peer.indexEdges()
    scores = getattr(nk.sparsification, sparsifier)(*settings).scores(peer)
    return np.array([scores[peer.edgeId(u, v)] for u, v in graph.edges.tolist()])


@seeds
def test_triangles_on_edges_and_two_hop_pairs_agree_with_networkx(seed):
    graph = clustered(seed)
    peer = nx.Graph(graph.edges.tolist())
    shared = [len(nx.common_neighbors(peer, u, v)) for u, v in graph.edges.tolist()]
    assert edge_triangles(graph).tolist() == shared
    apart = nx.all_pairs_shortest_path_length(peer, 2)
    expected = sorted([u, v] for u, row in apart for v, d in row.items() if d == 2 and u < v)
    assert sorted(np.concatenate([*two_hop_pairs(graph)]).tolist()) == expected


def test_two_hop_pairs_come_once_each_across_blocks():
    blocks = [*two_hop_pairs(Graph.from_networkx(nx.star_graph(1200)))]
    keys = np.concatenate(blocks) @ [2000, 1]
    assert len(blocks) > 1 and len(keys) == len(np.unique(keys)) == 1200 * 1199 // 2


def assert_equal_up_to_ties(graph, merit, ours, theirs):
    """Both lie between the scores under the best and worst order of ties: mostly one number."""
    peer, (best, worst) = nx.Graph(graph.edges.tolist()), np.zeros((2, graph.m))
    for edge, ends in enumerate(graph.edges.tolist()):
        for u, v in (ends, ends[::-1]):
            own, rivals = merit(peer, u, v), np.array([merit(peer, u, w) for w in peer[u]])
            ranks = (rivals > own).sum() + 1, (rivals >= own).sum()
            high, low = 1 - np.log(ranks) / np.log(max(len(rivals), 2))
            best[edge], worst[edge] = max(best[edge], high), max(worst[edge], low)
    assert (best == worst).mean() > 0.5
    for scores in (ours, theirs):
        assert (worst - 1e-12 <= scores).all() and (scores <= best + 1e-12).all()


@seeds
def test_local_degree_agrees_with_networkit(seed):
    graph = clustered(seed)
    theirs = networkit_scores(graph, "LocalDegreeSparsifier")
    ours = local_degree.scores(graph, seed)
    assert_equal_up_to_ties(graph, lambda peer, u, v: len(peer[v]), ours, theirs)


@seeds
def test_local_similarity_agrees_with_networkit(seed):
    def jaccard(peer, u, v):
        return len({*peer[u]} & {*peer[v]}) / len({*peer[u], *peer[v]})

    graph = clustered(seed)
    theirs = networkit_scores(graph, "LocalSimilaritySparsifier")
    assert_equal_up_to_ties(graph, jaccard, local_similarity.scores(graph, seed), theirs)


@seeds
def test_simmelian_agrees_with_networkit(seed):
    graph = clustered(seed)
    expected = networkit_scores(graph, "SimmelianSparsifierNonParametric")
    assert simmelian.scores(graph) == pytest.approx(expected)


@seeds
def test_disparity_agrees_with_networkit(seed):
    graph = random_graph(seed, "strength")
    expected = networkit_scores(graph, "MultiscaleSparsifier")
    assert -np.expm1(-disparity.scores(graph)) == pytest.approx(expected)


def test_disparity_says_when_it_has_no_strengths_to_compare():
    assert "all equal" in reducers.reduce(random_graph(0), "disparity").notes[0]
    assert reducers.reduce(random_graph(0, "strength"), "disparity").notes == ()


def test_forest_fire_burns_edges_as_often_as_networkits():
    graph = clustered(0, 300)
    ours = forest_fire.scores(graph, 0.6, 300, 0)
    theirs = networkit_scores(graph, "ForestFireSparsifier", 0.6, 300)
    assert ours.mean() == pytest.approx(300, rel=0.01)
    assert np.corrcoef(ours, theirs)[0, 1] > 0.95


def test_forest_fire_on_a_path_of_two_edges_burns_as_calculated():
    # From any of the path's nodes a fire burns q + q² edges on average; on the lone edge, q.
    path = from_pairs([(0, 1), (1, 2), (3, 4)])
    left, right, alone = forest_fire.scores(path, 0.5, 30_000, 0)
    assert (left + right) / alone == pytest.approx(3 * 0.75 / (2 * 0.5), rel=0.03)


@seeds
@pytest.mark.parametrize("meaning", ["none", "strength", "length"])
def test_effective_resistance_agrees_with_the_pseudo_inverse(seed, meaning):
    graph = random_graph(seed, meaning)
    conductance = {"none": np.ones(graph.m), "strength": graph.weights}.get(meaning)
    conductance = 1 / graph.weights if conductance is None else conductance
    incidence = np.zeros((graph.m, graph.n))
    incidence[np.arange(graph.m), graph.edges.T] = np.sqrt(conductance) * [[1], [-1]]
    expected = np.diag(incidence @ np.linalg.pinv(incidence, 1e-10))
    assert effective_resistance.scores(graph) == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("kind", ["clustered", "grid", "cycle", "weighted"])
def test_estimated_resistances_are_near_the_exact_ones(kind):
    graph = clustered(0, 400)
    if kind == "weighted":
        strengths = np.random.default_rng(0).lognormal(0, 2, graph.m)
        graph = graph.replace(weights=strengths, meaning="strength")
    elif kind != "clustered":
        source = nx.grid_2d_graph(20, 20) if kind == "grid" else nx.cycle_graph(600)
        graph = Graph.from_networkx(source)
    exact, estimated = effective_resistance.exact(graph), effective_resistance.estimated(graph)
    assert abs(estimated / exact - 1).mean() < 0.08
    assert (estimated[exact > 1 - 1e-9] > 0.999).all()


def test_estimated_resistances_are_declared():
    graph = Graph.from_networkx(nx.path_graph(effective_resistance.EXACT_NODES + 1))
    assert "estimated" in reducers.reduce(graph, "effective_resistance").notes[0]


@pytest.mark.parametrize("name", ["disparity", "effective_resistance"])
def test_zero_values_are_taken_and_negative_lengths_refused(name):
    pairs = [(0, 1), (1, 2), (2, 0), (2, 3)]
    for meaning in ("strength", "length"):
        assert reducers.reduce(from_pairs(pairs, [0, 1, 2, 0], meaning), name).reduced.m == 2
    with pytest.raises(InputError, match="negative length"):
        reducers.reduce(from_pairs(pairs, [1, -1, 2, 3], "length"), name)


@pytest.mark.parametrize("name", SPARSIFIERS)
def test_one_scoring_serves_every_share_and_the_results_nest(name):
    graph = clustered(1)
    kept = [label_pairs(reducers.reduce(graph, name, p=0.2).reduced)]
    held = memo.held_bytes()
    kept += [label_pairs(reducers.reduce(graph, name, p=p).reduced) for p in (0.5, 0.8)]
    assert memo.held_bytes() == held
    assert kept[0] < kept[1] < kept[2]


@pytest.mark.parametrize("name", SPARSIFIERS)
def test_the_seed_breaks_ties(name):
    cycle = Graph.from_networkx(nx.cycle_graph(30))
    runs = [reducers.reduce(cycle, name, seed=seed).reduced for seed in range(3)]
    assert len({run.fingerprint for run in runs}) == 3
