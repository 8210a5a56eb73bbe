import networkx as nx
import numpy as np
import pytest
from scipy import stats

import metrics
import reducers
from graphs import Graph, InputError
from metrics.statistics import top_overlap
from tests.examples import random_graph


def all_distances(peer):
    return [d for u, row in nx.shortest_path_length(peer) for v, d in row.items() if u < v]


@pytest.mark.parametrize("seed", range(8))
def test_scores_agree_with_networkx_and_scipy(seed):
    reduction = reducers.reduce(random_graph(seed), "random", p=0.5, seed=seed)
    a, b = reduction.original.to_networkx(), reduction.reduced.to_networkx()
    degrees = [np.array([d for _, d in peer.degree]) for peer in (a, b)]
    ranks = [np.round([*nx.pagerank(g, tol=1e-15, max_iter=999).values()], 11) for g in (a, b)]
    halves = np.append(degrees[0] // 2, (degrees[0] + 1) // 2)  # an odd one goes half each way
    expected = {
        "degree_discrepancy": abs(degrees[1] - degrees[0] / 2).sum(),
        "degree_ks": stats.ks_2samp(halves, degrees[1], method="asymp").statistic,
        "distance_emd": stats.wasserstein_distance(all_distances(a), all_distances(b)),
        "reachable_pairs_kept": len(all_distances(b)) / len(all_distances(a)),
        "pagerank_spearman": stats.spearmanr(*ranks).statistic,
        "clustering_error": np.mean([abs(nx.clustering(a, u) - nx.clustering(b, u)) for u in a]),
    }
    comparison = metrics.compare(reduction)
    assert {name: comparison.scores[name] for name in expected} == pytest.approx(expected)
    assert comparison.sampled == {}


def test_top_overlap_is_the_shared_part_of_the_two_tops():
    before, after = np.random.default_rng(0).random((2, 200))
    shared = set(np.argsort(before)[-20:]) & set(np.argsort(before + after)[-20:])
    assert top_overlap(before, before + after, 0.1) == len(shared) / 20


@pytest.mark.parametrize(("n", "top"), [(4, 1), (14, 1), (15, 2), (29, 3)])
def test_the_top_tenth_is_the_nearest_whole_count_and_never_empty(n, top):
    ranks = np.arange(float(n))
    leader_falls = np.append(ranks[:-1], -1)
    assert top_overlap(ranks, leader_falls, 0.1) == pytest.approx((top - 1) / top)


def test_ties_at_the_cut_do_not_favour_node_order():
    rising, flat = np.arange(100.0), np.ones(100)
    assert top_overlap(rising, flat, 0.1) == pytest.approx(0.1)
    assert top_overlap(rising[::-1], flat, 0.1) == pytest.approx(0.1)
    assert top_overlap(flat, flat, 0.1) == pytest.approx(1)


def test_an_undefined_score_is_left_out_with_its_reason():
    comparison = metrics.compare(reducers.reduce(random_graph(0), "random", p=0))
    assert "distance_emd" not in comparison.scores
    assert "connected" in comparison.omitted["distance_emd"]


def test_an_unknown_score_is_refused():
    reduction = reducers.reduce(Graph.from_networkx(nx.path_graph(3)), "random")
    with pytest.raises(InputError, match="no score 'beauty'"):
        metrics.compare(reduction, ["beauty"])
