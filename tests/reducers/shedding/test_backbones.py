"""The weighted backbones, each against its definition written out plainly or against a peer."""

import itertools
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from fast_tmfg import TMFG
from scipy import optimize, special, stats

import graphshed as gs
from graphs import Graph, InputError
from reducers.shedding.backbones.significance import corrected
from tests.examples import label_pairs, random_graph

seeds = pytest.mark.parametrize("seed", range(4))
both_ways = pytest.mark.parametrize("directed", [False, True])


def counts(seed, directed=False, most=12):
    source = nx.gnm_random_graph(25, 70, seed=seed, directed=directed)
    source.add_edges_from([(0, "leaf"), ("far", "away")])
    source.add_node("alone")
    rng = np.random.default_rng(seed)
    for edge in source.edges:
        source.edges[edge]["weight"] = int(rng.integers(1, most))
    return Graph.from_networkx(source, "strength", directed=directed)


def matrix(graph):
    return nx.to_numpy_array(graph.to_networkx(), graph.labels)


def exact_lengths(graph):
    peer = nx.DiGraph() if graph.directed else nx.Graph()
    peer.add_nodes_from(range(graph.n))
    for (u, v), w in zip(graph.edges.tolist(), graph.weights, strict=True):
        peer.add_edge(u, v, weight=Fraction(1, int(w)))
    return peer, dict(nx.all_pairs_dijkstra_path_length(peer))


@pytest.mark.parametrize(
    ("name", "params", "count"),
    [
        ("disparity", {"alpha": 0.05}, 9),
        ("lans", {"alpha": 0.05}, 109),
        ("noise_corrected", {"alpha": 0.05}, 195),
        ("metric_backbone", {}, 163),
    ],
)
def test_the_known_counts_on_les_miserables(name, params, count):
    assert gs.reduce(gs.load("les_miserables"), name, **params).reduced.m == count


def test_salience_on_les_miserables_is_73_edges_and_one_that_hangs_on_a_tie():
    assert (gs.reduce(gs.load("les_miserables"), "salience").edge_scores > 0.8).sum() == 74


@pytest.mark.parametrize(
    ("name", "params", "count"),
    [
        ("sdsm", {"alpha": 0.05}, 845),
        ("sdsm", {"alpha": 0.05, "correction": "benjamini_hochberg"}, 458),
        ("sdsm", {"alpha": 0.05, "correction": "bonferroni"}, 140),
        ("disparity", {"alpha": 0.2}, 827),
    ],
)
def test_the_known_counts_on_the_senate(name, params, count, data_file):
    senators = gs.read(data_file("two_mode/senate108.csv")).projection("source")
    assert senators.m == 4950 and gs.reduce(senators, name, **params).reduced.m == count


def test_the_known_count_on_the_sp500(data_file):
    assert gs.reduce(gs.read(data_file("weighted/sp500_correlation.csv")), "tmfg").reduced.m == 1350


@seeds
@both_ways
@pytest.mark.parametrize("name", ["disparity", "lans"])
def test_the_local_tests_follow_their_definitions(name, directed, seed):
    graph = counts(seed, directed)
    table = matrix(graph)

    def at_end(w, own):
        own = own[own > 0]
        return (own > w).mean() if name == "lans" else (1 - w / own.sum()) ** (len(own) - 1)

    expected = [
        min(at_end(table[u, v], table[u]), at_end(table[u, v], table[:, v])) for u, v in graph.edges
    ]
    result = gs.reduce(graph, name, alpha=0.21)
    assert result.edge_scores == pytest.approx(expected)
    assert result.kept.tolist() == [each < 0.21 for each in expected]


@both_ways
@pytest.mark.parametrize("correction", ["none", "holm"])
@pytest.mark.parametrize("name", ["disparity", "lans", "noise_corrected"])
def test_edges_of_strength_0_change_no_test_and_come_last(name, correction, directed):
    graph = counts(1, directed)
    graph = graph.replace(weights=np.where(graph.weights < 5, 0, graph.weights))
    is_tie = graph.weights > 0
    whole, ties = (
        gs.reduce(each, name, alpha=0.3, correction=correction)
        for each in (graph, graph.with_edges(is_tie))
    )
    assert whole.edge_scores[is_tie] == pytest.approx(ties.edge_scores)
    assert (whole.edge_scores[~is_tie] == 1).all() and not whole.kept[~is_tie].any()
    assert gs.reduce(graph, name, p=is_tie.mean()).kept.tolist() == is_tie.tolist()


def test_a_star_of_zeros_on_a_triangle():
    graph = gs.read(Path(__file__).parents[2] / "graphs/formats/fidelity/zero_rows.csv")
    assert gs.reduce(graph, "disparity").edge_scores[0] == pytest.approx(0.5)
    assert gs.reduce(graph, "lans", alpha=0.05).reduced.weights.tolist() == [5, 5, 5]


@seeds
def test_directed_lans_keeps_all_that_a_test_of_the_arcs_out_keeps(seed):
    graph = counts(seed, directed=True)
    table, kept = matrix(graph), gs.reduce(graph, "lans", alpha=0.21).kept
    by_source = np.array([(table[u][table[u] > 0] > table[u, v]).mean() for u, v in graph.edges])
    assert kept[by_source < 0.21].all() and kept[by_source >= 0.21].any()
    turned = graph.replace(edges=graph.edges[:, ::-1].copy())
    assert gs.reduce(turned, "lans", alpha=0.21).kept.tolist() == kept.tolist()


@seeds
@both_ways
def test_noise_corrected_follows_its_definition(seed, directed):
    graph = counts(seed, directed)
    table, (u, v) = matrix(graph), graph.edges.T
    w, a, b, n = table[u, v], table.sum(1)[u], table.sum(0)[v], table.sum()
    k, mu, var = n / (a * b), a * b / n**2, a * b * (n - a) * (n - b) / (n**4 * (n - 1))
    first, second = mu**2 * (1 - mu) / var - mu, mu * (1 - mu**2) / var - (1 - mu)
    q, d = (first + w) / (first + second + n), 1 / (a * b) - n * (a + b) / (a * b) ** 2
    sigma = np.sqrt(n * q * (1 - q)) * abs(2 * (k + w * d) / (k * w + 1) ** 2)
    expected = stats.norm.sf((k * w - 1) / (k * w + 1) / sigma)
    assert gs.reduce(graph, "noise_corrected").edge_scores == pytest.approx(expected)


def test_noise_corrected_says_when_the_values_are_not_counts():
    graph = counts(0)
    assert gs.reduce(graph, "noise_corrected").notes == ()
    (note,) = gs.reduce(graph.replace(weights=graph.weights / 7), "noise_corrected").notes
    assert "counts" in note


@seeds
@both_ways
def test_salience_and_the_metric_backbone_agree_with_exact_fractions(seed, directed):
    graph = counts(seed, directed)
    peer, far = exact_lengths(graph)

    def used(root, u, v):
        return u in far[root] and far[root][u] + peer[u][v]["weight"] == far[root][v]

    edges = graph.edges.tolist()
    trees = [
        np.mean([used(r, u, v) or (not directed and used(r, v, u)) for r in peer]) for u, v in edges
    ]
    assert gs.reduce(graph, "salience").edge_scores == pytest.approx(trees)
    backbone = gs.reduce(graph, "metric_backbone")
    assert backbone.kept.tolist() == [used(u, u, v) for u, v in edges]
    assert exact_lengths(backbone.reduced)[1] == far


@seeds
@pytest.mark.parametrize(
    ("name", "theirs", "column"),
    [
        ("disparity", "disparity", "p_value"),
        ("lans", "lans", "p_value"),
        ("salience", "high_salience_skeleton", "salience"),
    ],
)
def test_scores_agree_with_cppbone(name, theirs, column, seed):
    cppbone = pytest.importorskip("netbone_cpp")
    graph = counts(seed, most=10**6)  # so that no two paths tie
    graph = graph.largest_component()
    table = getattr(cppbone, theirs)(graph.to_networkx()).to_dataframe()
    scores = {frozenset((row.source, row.target)): row[column] for _, row in table.iterrows()}
    expected = [scores[frozenset((graph.labels[u], graph.labels[v]))] for u, v in graph.edges]
    assert gs.reduce(graph, name).edge_scores == pytest.approx(expected, abs=1e-6)


@seeds
def test_tmfg_agrees_with_fast_tmfg_and_is_planar(seed):
    rng, n = np.random.default_rng(seed), 30 + seed
    table = np.corrcoef(rng.normal(size=(n, 40)) + rng.normal(size=40)) ** 2
    np.fill_diagonal(table, 0)
    *_, theirs = TMFG().fit_transform(pd.DataFrame(table), "unweighted_sparse_W_matrix")
    table = np.triu(table, 1)
    ours = gs.reduce(nx.from_numpy_array(table + table.T), "tmfg").reduced
    assert label_pairs(ours) == {frozenset(map(str, e)) for e in np.argwhere(np.triu(theirs, 1))}
    assert ours.m == 3 * n - 6 and nx.is_planar(ours.to_networkx())


def two_mode(table):
    ends = [(f"row {i}", f"column {c}") for i, c in np.argwhere(table)]
    return gs.read(("source,target\n" + "".join(f"{a},{b}\n" for a, b in ends)).encode())


@seeds
def test_sdsm_is_near_the_exact_tail_under_a_fit_by_scipy(seed):
    rng = np.random.default_rng(seed)
    table = rng.random((12, 150)) < np.outer(rng.uniform(0.4, 1, 12), rng.uniform(0.2, 0.7, 150))
    table = table[:, table.any(0) & ~table.all(0)]

    def misfit(logs):
        logit = logs[:12, None] + logs[12:]
        gap = special.expit(logit) - table
        return (np.logaddexp(0, logit) - table * logit).sum(), np.append(gap.sum(1), gap.sum(0))

    logs = optimize.minimize(misfit, np.zeros(sum(table.shape)), jac=True, method="L-BFGS-B").x
    q, graph = special.expit(logs[:12, None] + logs[12:]), two_mode(table).projection("source")
    expected = []
    for u, v in graph.edges:
        i, j = (int(graph.labels[end].split()[1]) for end in (u, v))
        chances = np.ones(1)
        for toss in q[i] * q[j]:
            chances = np.convolve(chances, [1 - toss, toss])
        expected.append(chances[(table[i] & table[j]).sum() :].sum())
    assert gs.reduce(graph, "sdsm").edge_scores == pytest.approx(expected, abs=0.004)


@seeds
@pytest.mark.parametrize("side", ["source", "target"])
def test_a_projection_agrees_with_networkx(seed, side):
    graph = two_mode(np.random.default_rng(seed).random((15, 20)) < 0.15)
    own = [name for name in graph.labels if name.startswith("row") == (side == "source")]
    expected = nx.bipartite.weighted_projected_graph(graph.to_networkx(), own)
    assert nx.to_dict_of_dicts(graph.projection(side).to_networkx()) == nx.to_dict_of_dicts(
        expected
    )


def test_a_projection_needs_two_sides_and_a_size_within_the_limit():
    with pytest.raises(InputError, match="two sides"):
        gs.load("karate").projection("source")
    with pytest.raises(InputError, match="limit of 20,000,000 edges"):
        Graph.from_networkx(nx.star_graph(7000)).projection("target")


@seeds
def test_corrections_agree_with_scipy_and_with_holms_own_steps(seed):
    p_values = np.random.default_rng(seed).random(40).round(2) ** 4
    assert corrected(p_values, "benjamini_hochberg") == pytest.approx(
        stats.false_discovery_control(p_values)
    )
    ranked = enumerate(sorted(p_values))
    passing = list(itertools.takewhile(lambda each: each[1] < 0.05 / (40 - each[0]), ranked))
    assert (corrected(p_values, "holm") < 0.05).sum() == len(passing) > 0
    assert np.array_equal(corrected(p_values, "bonferroni") < 0.05, p_values < 0.05 / 40)


def test_holm_stops_at_the_first_failure():
    """Alone, 0.04 would pass as 1 × 0.04, but 2 × 0.03 has failed before it."""
    assert corrected(np.array([0.04, 0.01, 0.03]), "holm") == pytest.approx([0.06, 0.03, 0.06])


def test_alpha_takes_the_place_of_p():
    graph = gs.load("les_miserables")
    assert gs.reduce(graph, "disparity", alpha=0.1).params["p"] is None
    with pytest.raises(InputError, match="alpha takes the place of p"):
        gs.reduce(graph, "disparity", alpha=0.1, p=0.5)


@pytest.mark.parametrize(
    ("name", "params"),
    [
        ("disparity", {"alpha": 0.0001}),
        ("disparity", {"alpha": 0.01, "correction": "holm"}),
        ("strongest", {"threshold": 100}),
    ],
)
def test_an_empty_result_explains_itself_and_offers_a_cut_that_is_not(name, params):
    graph = gs.load("les_miserables")
    empty = gs.reduce(graph, name, **params)
    assert empty.reduced.m == 0 and empty.notes[-1].startswith("No edge passes")
    assert gs.reduce(graph, name, **empty.ranking.retry).reduced.m > 0


@seeds
@pytest.mark.parametrize(("meaning", "sign"), [("strength", 1), ("length", -1)])
def test_strongest_keeps_the_best_values(seed, meaning, sign):
    graph = random_graph(seed, meaning)
    kept = gs.reduce(graph, "strongest", p=0.4).kept
    assert (sign * graph.weights[kept]).min() >= (sign * graph.weights[~kept]).max()
    by_value = gs.reduce(graph, "strongest", threshold=2).kept
    assert np.array_equal(by_value, sign * graph.weights >= sign * 2)


RANKERS = [name for name, entry in gs.ALGORITHMS.items() if entry.parameter("connected")]


@pytest.mark.parametrize("name", RANKERS)
@seeds
def test_connected_spends_the_budget_on_the_best_forest_first(name, seed):
    graph = two_mode(np.random.default_rng(seed).random((30, 25)) < 0.1).projection("source")
    whole = nx.number_connected_components(graph.to_networkx())
    result = gs.reduce(graph, name, p=(graph.n - whole) / graph.m, connected=True, seed=seed)
    assert nx.is_forest(result.reduced.to_networkx()) and result.reduced.m == graph.n - whole
    merit = result.ranking.merit
    peer = nx.Graph((*edge, {"weight": w}) for edge, w in zip(graph.edges, merit, strict=True))
    assert merit[result.kept].sum() == pytest.approx(nx.maximum_spanning_tree(peer).size("weight"))
    more = gs.reduce(graph, name, p=0.8, connected=True, seed=seed)
    assert more.kept[result.kept].all() and len(more.edge_scores) == graph.m
    assert "Staying connected takes" in gs.reduce(graph, name, p=0.05, connected=True).notes[-1]
