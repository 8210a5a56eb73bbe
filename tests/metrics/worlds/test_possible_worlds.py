"""Sampled measures against NetworkX, on the same worlds and on all worlds of small graphs."""

import functools
import itertools
import math

import networkx as nx
import numpy as np
import pytest
from scipy.stats import wasserstein_distance

import metrics
import reducers
import sample_graphs
from graphs import Graph, Reduction
from graphs.kernels.probabilities import possible_world
from graphs.runtime import memo
from graphs.runtime.work import watching
from metrics.comparison import profiles, scores_of
from metrics.jackknife import standard_error
from metrics.worlds.cuts import cut_errors
from metrics.worlds.expectations import expectation
from metrics.worlds.queries import QUERIES, answers, compare_queries, sampled_pairs
from metrics.worlds.sampling import world_count
from sample_graphs.generators import proteins
from tests.examples import from_pairs

ALL_SCORES = list(scores_of("uncertain"))


def world(graph, exists):
    found = nx.empty_graph(graph.n)
    found.add_edges_from(graph.edges[np.array(exists, bool)].tolist())
    return found


def ask(found, pairs):
    """The four queries in one world, by NetworkX."""
    google = nx.google_matrix(found, 0.85)
    ranks = np.linalg.solve(np.eye(len(found)) - google.T + 1, np.ones(len(found)))
    lengths = dict(nx.all_pairs_shortest_path_length(found))
    hops = np.array([lengths[u].get(v, 0) for u, v in pairs.tolist()])
    return ranks, hops, hops > 0, list(nx.clustering(found).values())


def by_query(rows):
    columns = zip(QUERIES, zip(*rows, strict=True), strict=True)
    return {query: np.array(column, float).T for query, column in columns}


def all_worlds(graph):
    """Every world's probability, and query -> [node or pair, world]."""
    masks = list(itertools.product([False, True], repeat=graph.m))
    chances = np.where(masks, graph.weights, 1 - graph.weights).prod(axis=1)
    return chances, by_query(ask(world(graph, mask), sampled_pairs(graph.n)) for mask in masks)


@functools.cache
def small(seed):
    graph = Graph.from_networkx(nx.gnm_random_graph(6, 8, seed=seed))
    values = np.random.default_rng(seed).uniform(0.3, 0.8, graph.m)
    reduction = reducers.reduce(graph.replace(weights=values, meaning="probability"), "gdb", p=0.75)
    return reduction, all_worlds(reduction.original), all_worlds(reduction.reduced)


@pytest.mark.parametrize("n", [30, 150])
def test_each_world_is_measured_as_networkx_measures_it(n):
    graph = proteins(n)
    pairs = sampled_pairs(n)
    assert len({frozenset(pair) for pair in pairs.tolist()}) == min(1000, math.comb(n, 2))
    expected = by_query(ask(world(graph, possible_world(graph, i)), pairs) for i in range(6))
    for query, found in answers(graph, 6).items():
        assert found.astype(float) == pytest.approx(expected[query], rel=2e-4)


@pytest.mark.parametrize("seed", range(3))
def test_sampled_reliability_and_distance_agree_with_all_worlds(seed):
    reduction, (chances, exact), _ = small(seed)
    hops = answers(reduction.original, 20_000)["distance"]
    for d in range(6):  # 0 is the chance of no path: 1 less the reliability
        assert (hops == d).mean(axis=1) == pytest.approx(
            (exact["distance"] == d) @ chances, abs=0.015
        )


@pytest.mark.parametrize("seed", range(3))
def test_profiles_lie_within_their_errors_of_all_worlds(seed):
    reduction, *sides = small(seed)
    both = profiles(reduction)
    assert both.worlds == 500
    for profile, (chances, exact) in zip((both.before, both.after), sides, strict=True):
        for query in ("pagerank", "clustering"):
            mean = exact[query] @ chances
            spread = np.sqrt((exact[query] - mean[:, None]) ** 2 @ chances)
            assert (abs(getattr(profile, query) - mean) <= 4 * spread / 500**0.5 + 1e-6).all()
            assert getattr(profile, f"{query}_spread") == pytest.approx(spread, rel=0.2, abs=1e-6)
        found = profile.distances
        counts = np.array([(exact["distance"] == d).sum(axis=0) for d in found.values])
        mean = counts @ chances
        error = np.sqrt((counts - mean[:, None]) ** 2 @ chances / 500)
        assert (abs(found.pairs - mean) <= 4 * error).all()
        assert standard_error(np.asarray, found.parts) == pytest.approx(error, rel=0.2, abs=0.005)

    was, now = (exact["reliability"].sum(axis=0) @ chances for chances, exact in sides)
    result = metrics.compare(reduction)
    kept, error = result.scores["reachable_pairs_kept"], result.errors["reachable_pairs_kept"]
    assert abs(kept - now / was) < 4 * error < 0.1


@pytest.mark.parametrize("seed", range(3))
def test_query_errors_and_variances_agree_with_all_worlds(seed):
    reduction, *sides = small(seed)
    found = compare_queries(reduction)
    for sampled, (chances, exact) in zip(
        (found.reliability_before, found.reliability_after), sides, strict=True
    ):
        assert sampled == pytest.approx(exact["reliability"] @ chances, abs=0.08)
    for query in QUERIES:
        gaps, variances = [], []
        for rows in zip(*(exact[query] for _, exact in sides), strict=True):
            mass = [
                c * (row > 0 if query == "distance" else 1)
                for (c, _), row in zip(sides, rows, strict=True)
            ]
            if all(each.any() for each in mass):
                gaps.append(wasserstein_distance(*rows, *mass))
                variances.append(
                    [
                        np.cov(r, aweights=m, ddof=0) / m.sum()
                        for r, m in zip(rows, mass, strict=True)
                    ]
                )
        assert found.emd[query] == pytest.approx(
            np.mean(gaps), abs=4 * found.emd_error[query], rel=0.1
        )
        was, now = np.sum(variances, axis=0)
        variance = metrics.compare(reduction, [f"{query}_variance"]).scores[f"{query}_variance"]
        assert variance == pytest.approx(now / was, rel=0.25, abs=0.01)


def test_query_errors_are_scipys_earth_movers_distances_on_the_same_worlds():
    reduction = reducers.reduce(proteins(24), "emd")
    before, after = (answers(side, 500) for side in (reduction.original, reduction.reduced))
    for query, value in compare_queries(reduction).emd.items():
        rows = zip(before[query], after[query], strict=True)
        if query == "distance":
            rows = [(a[a > 0], b[b > 0]) for a, b in rows if a.any() and b.any()]
        assert value == pytest.approx(np.mean([wasserstein_distance(a, b) for a, b in rows]))


def test_sampled_sources_estimate_the_distances_of_a_larger_graph():
    graph = proteins(150)
    certain = graph.replace(weights=np.ones(graph.m))
    profile = expectation(certain, 500).profile
    found = profile.distances
    assert "64 sources" in found.sampled
    assert (
        abs(found.pairs - metrics.distance_counts(graph)[1:])
        <= 4 * standard_error(np.asarray, found.parts)
    ).all()
    assert not profile.pagerank_spread.any() and not profile.clustering_spread.any()


def test_degrees_and_entropy_of_the_worked_example_are_exact():
    example = sample_graphs.load("uncertain_example")
    reduction = reducers.reduce(example, "gdb", p=0.6, h=1, backbone="random")
    before, result = profiles(reduction).before, metrics.compare(reduction)
    assert before.degree == pytest.approx([0.8, 0.5, 0.6, 0.7])
    assert before.degree_spread**2 == pytest.approx([0.56, 0.33, 0.40, 0.49])
    assert result.scores["expected_degree_error"] == pytest.approx(0.3, abs=1e-4)
    assert result.scores["entropy_ratio"] == pytest.approx(2.60 / 3.85, abs=0.002)
    assert not {"expected_degree_error", "cut_error", "entropy_ratio"} & set(result.sampled)


@pytest.mark.parametrize("n", [10, 13])
def test_cut_errors_agree_with_every_cut(n):
    reduction = reducers.reduce(proteins(n), "gdb", p=0.4)
    before, after = reduction.original.to_networkx(), reduction.reduced.to_networkx()
    exact = [
        np.mean(
            [
                abs(
                    nx.cut_size(before, s, weight="weight") - nx.cut_size(after, s, weight="weight")
                )
                for s in itertools.combinations(before, size)
            ]
        )
        for size in range(1, n // 2 + 1)
    ]
    found = cut_errors(reduction)
    assert found.sizes.tolist() == list(range(1, n // 2 + 1)) and bool(found.sampled) == (n > 12)
    assert found.errors == pytest.approx(exact, rel=0.08 if found.sampled else 1e-9)
    assert abs(found.errors.mean() - np.mean(exact)) <= 4 * (found.error_of_mean or 1e-9)


def test_an_unchanged_graph_scores_perfectly():
    reduction = reducers.reduce(proteins(80), "random_uncertain", p=1)
    ones = ("entropy_ratio", "relative_variance", "reachable_pairs_kept")
    ones += ("pagerank_top10", "pagerank_spearman", "efficiency_kept", "strength_kept")
    ones += ("node_coverage", "mixing_ratio", "strength_of_strongest", "reliability_kept")
    ones += tuple(f"{query}_variance" for query in QUERIES)
    expected = {name: float(name in ones) for name in ALL_SCORES if "communities" not in name}
    assert metrics.compare(reduction, expected).scores == pytest.approx(expected)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("p", [0, 0.5, 1])
@pytest.mark.parametrize(("n", "value"), [(0, 1), (1, 1), (2, 0.5), (5, 0), (5, 1), (20, 0.001)])
def test_a_score_is_finite_or_left_out_with_its_own_reason(n, value, p):
    graph = Graph.from_networkx(nx.path_graph(n))
    graph = graph.replace(weights=np.full(graph.m, value), meaning="probability")
    reduction = reducers.reduce(graph, "gdb", p=p)
    result, found = metrics.compare(reduction, ALL_SCORES), compare_queries(reduction)
    assert sorted([*result.scores, *result.omitted]) == sorted(ALL_SCORES)
    assert not any("finite" in reason for reason in result.omitted.values())
    assert all(map(math.isfinite, result.errors.values()))
    assert set(found.omitted) == set(QUERIES) - set(found.relative_variance)


def test_a_certain_result_has_no_variance():
    graph = from_pairs([(0, 1), (1, 2), (2, 0)], [0.5, 0.5, 0.5], "probability")
    reduction = Reduction(graph, graph.replace(weights=np.ones(3)), "gdb", "uncertain", {})
    assert compare_queries(reduction).relative_variance == dict.fromkeys(QUERIES, 0)


def test_results_do_not_depend_on_the_threads(monkeypatch):
    results = []
    for threads in ("1", "3"):
        monkeypatch.setenv("GRAPHSHED_THREADS", threads)
        memo.clear()
        results.append(metrics.compare(reducers.reduce(proteins(120), "gdb"), ALL_SCORES))
    assert results[0] == results[1]


def test_the_original_is_sampled_once_and_queries_report_progress():
    graph, fractions = proteins(100, seed=4), []
    first, second = (reducers.reduce(graph, "gdb", p=p) for p in (0.4, 0.6))
    assert profiles(first).before.distances.pairs is profiles(second).before.distances.pairs
    with watching(lambda fraction, task: fractions.append(fraction)):
        found = compare_queries(first)
    assert max(fractions) > 0 and compare_queries(first) is found


def test_large_graphs_get_fewer_worlds():
    counts = [world_count(proteins(n)) for n in (200, 4000, 20_000)]
    assert counts[0] == counts[1] == 500 and 20 <= counts[2] < 500
