"""Results that a scorecard could misreport, made up and real."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from benchmarks.scorecard import another_sample
from graphs import Graph
from graphshed.analysis.study import study_of
from graphshed.drawing.damage import damage
from graphshed.families import FAMILIES
from graphshed.plots.main import distance_plot
from graphshed.plots.shedding import top_plot
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import Source, open_source
from metrics import communities
from metrics.communities import has_communities
from metrics.comparison import Comparison, profiles
from metrics.properties import is_close
from tests.metrics.disguises import shuffled, with_lone_nodes
from tests.metrics.test_blind_spots import by_hand, groups, hubs, sample, valued, without
from tests.metrics.test_invariance import social
from tests.metrics.test_verdicts import nearness


def said(reduction, found=None):
    return FAMILIES[reduction.family].sentence(reduction, found or gs.compare(reduction))


def answer(graph, algorithm):
    reduction = gs.reduce(graph, algorithm)
    loaded = replace(open_source(Source("karate")), graph=reduction.original)
    return sentence(study_of(loaded, reduction))


def correlations(n=60, lift=0.15):
    """A full matrix with two blocks, whose modularity is low because all pairs are tied."""
    rng = np.random.default_rng(0)
    graph = valued(
        nx.complete_graph(n), lambda u, v: 0.5 + lift * ((u + v) % 2 == 0) + rng.random() / 9
    )
    return Graph.from_networkx(graph, weights="strength")


def assert_communities_hold_still(reduction):
    runs = []
    for seed in range(12):
        with another_sample(seed):
            runs.append(gs.compare(replace(reduction), ["communities_kept"]))
    spread = np.std([run.shares["communities"] for run in runs], ddof=1)
    assert 0 < spread <= 0.03
    assert 0.4 < np.mean([run.share_errors["communities"] for run in runs]) / spread < 2.5


def test_communities_hold_still_over_seeds_and_know_their_error():
    loose_groups = nx.planted_partition_graph(8, 15, 0.4, 0.035, seed=0)
    assert_communities_hold_still(gs.reduce(loose_groups, "random"))


def test_runs_are_added_until_the_share_settles(monkeypatch):
    reduction = gs.reduce(nx.planted_partition_graph(8, 15, 0.4, 0.035, seed=1), "random")
    monkeypatch.setattr(communities, "run_count", lambda graph: 4)
    assert gs.compare(reduction).share_errors["communities"] < 0.025
    monkeypatch.setattr(communities, "_MOST_RUNS", 4)
    assert gs.compare(replace(reduction)).share_errors["communities"] > 0.025


def test_the_rival_partitions_of_the_stock_market_settle(data_file):
    reduction = gs.reduce(gs.read(data_file("weighted/sp500_correlation.csv")), "local_degree")
    assert gs.compare(reduction, ["communities_kept"]).share_errors["communities"] < 0.03


@pytest.mark.parametrize("name", ["us_flights_2008", "us_airports_2010"])
def test_an_airline_network_holds_still(data_file, name):
    reduction = gs.reduce(gs.read(data_file(f"weighted/{name}.csv")), "local_degree")
    assert gs.compare(shuffled(reduction)).shares == pytest.approx(gs.compare(reduction).shares)
    assert_communities_hold_still(reduction)


@pytest.mark.parametrize(
    ("share", "error", "close"),
    [(0.81, 0.02, True), (0.48, 0.02, True), (0.86, 0.02, False), (0.8, 0, False)],
)
def test_within_its_error_of_a_limit_a_verdict_is_a_close_call(share, error, close):
    found = Comparison({}, {}, {}, {}, {"communities": share}, {}, {"communities": error})
    assert is_close(share, error) == close
    assert ("close" in said(gs.reduce(gs.load("karate"), "random"), found)) == close


def test_plain_groups_get_a_verdict_however_low_their_modularity():
    graph = correlations()
    assert (
        nx.community.modularity(graph.to_networkx(), [graph.labels[::2], graph.labels[1::2]]) < 0.1
    )
    assert has_communities(graph) and not has_communities(correlations(lift=0))


def test_the_senate_and_the_stock_market_get_a_verdict(data_file):
    senate = gs.read(data_file("two_mode/senate108.csv"), layout="edges", header=True).projection()
    for graph in (senate, gs.read(data_file("weighted/sp500_correlation.csv"))):
        found = gs.compare(gs.reduce(graph, "strongest", p=0.2))
        assert {"communities", "bridges"} <= found.verdicts.keys()


@pytest.mark.parametrize(("n", "m"), [(20, 40), (40, 100), (100, 150)])
@pytest.mark.parametrize("spread", [0, 2])
def test_at_most_a_tenth_of_random_graphs_have_communities(n, m, spread):
    def random_graph(seed):
        graph = Graph.from_networkx(nx.gnm_random_graph(n, m, seed=seed))
        values = np.random.default_rng(seed).lognormal(0, spread, m)
        return graph.replace(weights=values, meaning="strength")

    assert sum(has_communities(random_graph(seed)) for seed in range(30)) <= 3


@pytest.mark.parametrize(("thinned", "look"), [(True, "sharper"), (False, "more blurred")])
def test_groups_that_look_sharper_or_more_blurred_are_named(thinned, look):
    def between(graph):
        return np.mean([u // 25 != v // 25 for u, v in graph.edges])

    chosen = [(u, v) for u, v in groups().edges if (u // 25 != v // 25) == thinned]
    after = without(groups(), chosen[::2])
    found = gs.compare(reduction := by_hand(groups(), after))
    ratio = between(after) / between(groups())
    assert found.scores["mixing_ratio"] == pytest.approx(ratio)
    assert found.shares["bridges"] == pytest.approx(min(ratio, 1 / ratio))
    assert found.verdicts["communities"] == "well" and found.verdicts["bridges"] == "partly"
    assert look in said(reduction, found)
    assert look not in said(gs.reduce(groups(), "random"))


def assert_distances_follow_strengths(graph):
    backbone = gs.reduce(graph, "metric_backbone")
    random = gs.reduce(graph, "random", p=backbone.reduced.m / graph.m)
    ours, luck = gs.compare(backbone), gs.compare(random)
    assert ours.scores["efficiency_kept"] == pytest.approx(luck.scores["efficiency_kept"], abs=0.03)
    assert ours.shares["distances"] == pytest.approx(1) and luck.shares["distances"] < 0.8
    assert ours.remarks["distances"] == "by strength"
    for algorithm, remark in (("spectral", "reweighted"), ("strongest", None)):
        found = gs.compare(gs.reduce(gs.load("les_miserables"), algorithm))
        assert found.remarks.get("strength") == remark
    whole = gs.reduce(gs.load("les_miserables"), "random", p=1)
    assert gs.compare(whole).remarks["bridges"] == "by strength" and "strength" not in said(whole)
    plot = distance_plot(profiles(backbone), 1, "reduced")
    assert plot.x_title == "1 / strength" and plot.series[0].y == pytest.approx(plot.series[1].y)
    return random, luck.shares["distances"]


def test_distances_follow_strengths():
    rng = np.random.default_rng(0)
    source = valued(nx.complete_graph(40), lambda u, v: rng.random())
    random, share = assert_distances_follow_strengths(
        Graph.from_networkx(source, weights="strength")
    )
    assert share == pytest.approx(nearness(random.reduced.to_networkx()) / nearness(source))


def test_distances_follow_the_strengths_of_a_brain_matrix(data_file):
    assert_distances_follow_strengths(gs.read(data_file("formats/fmri_AveragedMatrix.txt")))


def test_lone_nodes_are_not_among_the_top_nodes_in_the_row_the_plot_or_the_picture():
    reduction = gs.reduce(hubs(), "random", p=0.3)
    before, after = (
        set(
            sorted(
                ranks := nx.pagerank(side.to_networkx(), tol=1e-12, max_iter=999), key=ranks.get
            )[-30:]
        )
        for side in (reduction.original, reduction.reduced)
    )
    share, padded = len(before & after) / 30, with_lone_nodes(reduction)
    assert gs.compare(padded).shares["top_nodes"] == pytest.approx(share)
    assert f"{share:.1%} stay" in top_plot(profiles(padded), 10).caption
    colours = damage(padded, profiles(padded), "top")
    assert np.count_nonzero(colours.index) == 30 and (colours.index == 1).sum() == len(
        before & after
    )


def test_uncertain_connectivity_goes_pair_by_pair():
    """On a path, a pair's chance of a path is the product of the probabilities between them."""
    chances = np.array([[0.6] * 6, [0.9] * 3 + [0.1] * 3])
    sides = (valued(nx.path_graph(7), lambda u, v, own=own: own[u]) for own in chances)
    found = gs.compare(by_hand(*sides, "uncertain", "probability"))
    pairs = np.array([chances[:, u:v].prod(axis=1) for v in range(7) for u in range(v)])
    truth = pairs.min(axis=1).sum() / pairs[:, 0].sum()
    assert found.scores["reachable_pairs_kept"] > truth + 0.3
    assert abs(found.shares["connectivity"] - truth) < 3 * found.share_errors["connectivity"] < 0.08


def test_gains_cancel_no_losses_in_a_protein_network(data_file):
    graph = gs.read(data_file("uncertain/krogan2006_extended.txt"), weights="probability")
    found = gs.compare(gs.reduce(graph, "emd", p=0.5))
    assert found.scores["reachable_pairs_kept"] > 0.98
    assert found.shares["connectivity"] == pytest.approx(0.89, abs=0.015)


@pytest.mark.parametrize(
    ("graph", "p", "rows"),
    [
        (social, 0.01, {"degrees", "bridges"}),
        (correlations, 0.5, {"degrees", "clustering", "top_nodes"}),
        (lambda: nx.complete_graph(30), 0.5, {"degrees", "distances", "clustering"}),
        (lambda: nx.barbell_graph(10, 0), 0.5, {"bridges"}),
        (lambda: nx.caveman_graph(4, 6), 0.5, {"bridges"}),
    ],
)
def test_a_row_that_cannot_tell_good_from_bad_says_so(graph, p, rows):
    found = gs.compare(gs.reduce(graph(), "balanced", p=p))
    assert rows <= found.unjudged.keys() and not rows & found.verdicts.keys()


@pytest.mark.parametrize("algorithm", ["faithful", "random_walk", "spectral", "greedy_spanner"])
@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (nx.disjoint_union_all([nx.star_graph(2), nx.complete_graph(5)] * 115), "scraps"),
        (nx.complete_bipartite_graph(8, 30), "no triangles"),
    ],
)
def test_a_graph_with_little_to_lose_is_named_first(graph, words, algorithm):
    assert words in answer(graph, algorithm).split(". ")[0]
    assert words not in answer(social(), algorithm)


def test_a_power_grid_read_from_the_wrong_columns_is_named_as_scraps(data_file):
    graph = gs.read(data_file("../real_tables/pypsa_lines.csv"), source="name", target="bus0")
    assert graph.n == 920 and "scraps" in answer(graph, "faithful").split(". ")[0]


def test_a_sample_without_edges_has_no_connectivity_however_small_it_is():
    for step in (2, 20):
        found = gs.compare(sample(nx.path_graph(200), range(0, 200, step)))
        assert found.shares["connectivity"] == pytest.approx(0, abs=1e-9)
