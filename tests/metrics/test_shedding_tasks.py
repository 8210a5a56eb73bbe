import networkx as nx
import numpy as np
import pytest
from scipy import stats

import metrics
import reducers
from graphs import Graph, InputError
from graphs.reduction import Summary
from graphs.runtime import memo
from graphs.runtime.work import watching
from metrics import link_prediction as links
from metrics.betweenness import betweenness_sample
from metrics.bounds import discrepancy_bounds
from metrics.jackknife import whole
from metrics.time_saved import analysis_times
from tests.examples import WORKED_EXAMPLE, from_pairs, random_graph

needs_gensim = pytest.mark.skipif(not links.available(), reason="gensim is not installed")


def networkx_betweenness(graph):
    weight = "weight" if graph.meaning == "length" else None
    found = nx.betweenness_centrality(graph.to_networkx(), normalized=False, weight=weight)
    return np.array([found[label] for label in graph.labels])


def communities():
    return Graph.from_networkx(nx.planted_partition_graph(5, 12, 0.6, 0.01, seed=0))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("meaning", ["none", "length"])
def test_node_betweenness_agrees_with_networkx(seed, meaning):
    graph = random_graph(seed, meaning)
    assert betweenness_sample(graph) == pytest.approx(networkx_betweenness(graph))


@pytest.mark.parametrize("meaning", ["none", "length"])
def test_sampled_node_betweenness_does_not_mistake_sources_for_hubs(meaning):
    source = nx.powerlaw_cluster_graph(1500, 2, 0.8, seed=0)
    source.add_edges_from((node, f"leaf {node}") for node in range(0, 1500, 5))
    graph = Graph.from_networkx(nx.disjoint_union(source, nx.complete_graph(4)))
    if meaning == "length":
        graph = graph.replace(weights=np.ones(graph.m), meaning="length")
    exact, sampled = betweenness_sample(graph, True), whole(betweenness_sample(graph, False))
    assert (exact == 0).sum() > 500 and not sampled[exact == 0].any()
    assert (sampled != exact).any() and sampled.sum() == pytest.approx(exact.sum(), rel=0.03)
    assert stats.spearmanr(exact, sampled).statistic > 0.97


@pytest.mark.parametrize("algorithm", ["random", "uds"])
def test_betweenness_order_agrees_with_scipy(algorithm):
    reduction = reducers.reduce(communities(), algorithm, p=0.7)
    after = reduction.details_as(Summary).expanded if algorithm == "uds" else reduction.reduced
    both = (networkx_betweenness(graph).round(8) for graph in (reduction.original, after))
    found = metrics.compare(reduction, ["betweenness_spearman"])
    assert found.scores["betweenness_spearman"] == pytest.approx(stats.spearmanr(*both).statistic)
    assert not found.sampled and "betweenness_spearman" not in metrics.compare(reduction).scores


def test_the_bounds_of_the_worked_example():
    bounds = discrepancy_bounds(reducers.reduce(from_pairs(WORKED_EXAMPLE), "bm2", p=0.4))
    # Seven leaves and node 9 are 0.4 from a whole degree; nodes 7, 8 and 10 are 0.2 from one.
    assert (bounds.achieved, bounds.floor) == pytest.approx((4.4 / 11, 3.8 / 11))
    assert (bounds.crr_bound, bounds.bm2_bound) == pytest.approx((0.96, 1.1))


def test_a_summary_has_no_bounds():
    with pytest.raises(InputError, match="uds does not"):
        discrepancy_bounds(reducers.reduce(random_graph(0), "uds"))


def test_every_timing_does_the_work_again_and_keeps_the_cache():
    reduction, tasks = reducers.reduce(communities(), "random"), []
    remembered = metrics.pagerank(reduction.original)
    analysis_times(reduction)
    with watching(lambda fraction, task: tasks.append(task)):
        times = analysis_times(reduction)
    assert [each.task for each in times] == ["PageRank", "Clustering", "Distances", "Betweenness"]
    assert all(each.before_seconds > 0 and each.after_seconds > 0 for each in times)
    assert tasks.count("Counting triangles") >= 3
    assert metrics.pagerank(reduction.original) is remembered


@pytest.mark.parametrize(("n", "meaning"), [(50_000, "none"), (5000, "length")])
def test_timings_of_a_large_graph_say_that_both_sides_were_sampled(n, meaning):
    spokes = np.column_stack((np.arange(n) // 10 * 10, np.arange(n)))[np.arange(n) % 10 > 0]
    lengths = np.ones(len(spokes)) if meaning == "length" else None
    stars = Graph(tuple(map(str, range(n))), spokes, lengths, meaning)
    tasks = [each.task for each in analysis_times(reducers.reduce(stars, "random"))]
    assert tasks[2:] == ["Distances (sampled)", "Betweenness (sampled)"]


def test_agreement_counts_two_hop_pairs_that_share_a_cluster():
    path = Graph.from_networkx(nx.path_graph(6))
    first, other = np.array([0, 0, 0, 0, 0, 1]), np.array([0, 1, 0, 2, 3, 2])
    assert links.agreement(path, first, other, first) == pytest.approx([1 / 3, 1])


@needs_gensim
def test_the_clusters_are_the_planted_communities_and_repeat_for_a_seed():
    found = links.clusters(communities(), 0)
    assert len(set(found)) == len(set(zip(found, np.arange(60) // 12, strict=True))) == 5
    memo.clear()
    assert (links.clusters(communities(), 0) == found).all()


@needs_gensim
def test_predicted_links_fall_from_the_ceiling_to_nothing_as_edges_go():
    whole, few, none = (
        links.link_prediction(reducers.reduce(communities(), "random", p=p)) for p in (1, 0.1, 0)
    )
    assert whole.kept == whole.ceiling > 0.9 > few.kept > none.kept == 0
    scored = metrics.compare(reducers.reduce(communities(), "random", p=0.1), ["link_prediction"])
    assert scored.scores["link_prediction"] == few.kept and "walks" in few.sampled


@needs_gensim
@pytest.mark.parametrize(("n", "reason"), [(3, "too few"), (8, "two hops apart")])
def test_link_prediction_is_left_out_where_there_is_nothing_to_predict(n, reason):
    reduction = reducers.reduce(Graph.from_networkx(nx.complete_graph(n)), "random")
    assert reason in metrics.compare(reduction, ["link_prediction"]).omitted["link_prediction"]


def test_without_gensim_the_score_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(links, "available", lambda: False)
    found = metrics.compare(reducers.reduce(communities(), "random"), ["link_prediction"])
    assert 'pip install ".[embedding]"' in found.omitted["link_prediction"]


@pytest.mark.parametrize("p", [0.1, 0.3, 0.7, 1])
def test_the_papers_utility_takes_a_tenth_of_the_nodes_that_keep_an_edge(p):
    peer = nx.barabasi_albert_graph(200, 2, seed=1)
    for (u, v), strength in zip(
        peer.edges, np.random.default_rng(0).random(peer.size()), strict=True
    ):
        peer[u][v]["weight"] = 1 + strength
    reduction = reducers.reduce(Graph.from_networkx(peer), "random", p=p)

    def top(graph):
        linked = graph.to_networkx()
        linked.remove_nodes_from([*nx.isolates(linked)])
        ranks = nx.pagerank(linked, tol=1e-12, max_iter=500)
        return set(sorted(ranks, key=ranks.get)[-int(len(linked) / 10 + 0.5) :])

    expected = len(top(reduction.original) & top(reduction.reduced)) / 20
    assert metrics.compare(reduction, ["paper_utility"]).scores["paper_utility"] == pytest.approx(
        expected
    )
