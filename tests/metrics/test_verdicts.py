"""The verdict rules. Every threshold is written out here, so that moving one fails a test."""

import random

import igraph
import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph, Reduction
from metrics.comparison import Comparison
from tests.reducers.test_every_algorithm import ENTRIES, small_k, suited

ROWS = {
    "degrees",
    "distances",
    "connectivity",
    "top_nodes",
    "clustering",
    "communities",
    "bridges",
    "strength",
}
DROPPING = [entry for entry in ENTRIES if entry.family in ("shedding", "uncertain")]


def keeping(source, dropped, p=None, **more):
    """A reduction made by hand, of a NetworkX graph less the `dropped` edges."""
    graph = Graph.from_networkx(source, **more)
    gone = {frozenset(map(str, edge)) for edge in dropped}
    kept = np.array([{graph.labels[u], graph.labels[v]} not in gone for u, v in graph.edges])
    share = kept.mean() if p is None else p
    return Reduction(graph, graph.with_edges(kept), "random", "shedding", {"p": share})


def nearness(graph):
    lengths = nx.all_pairs_dijkstra_path_length(graph, weight=lambda u, v, e: 1 / e["weight"])
    return sum(1 / d for _, row in lengths for d in row.values() if d)


def clustered(seed):
    graph = nx.relaxed_caveman_graph(5, 7, 0.15, seed=seed)
    graph.add_edges_from((0, node) for node in range(7, 35, 2))
    return graph


@pytest.mark.parametrize(
    ("share", "verdict"),
    [(1, "well"), (0.8, "well"), (0.799, "partly"), (0.5, "partly"), (0.499, "poorly")],
)
def test_well_takes_four_fifths_and_partly_a_half(share, verdict):
    assert Comparison({}, {}, {}, {}, {"degrees": share}).verdicts == {"degrees": verdict}


@pytest.mark.parametrize("entry", [e for e in DROPPING if e.parameter("p")], ids=lambda e: e.name)
@pytest.mark.parametrize("seed", range(2))
def test_an_untouched_graph_is_well_on_all_and_an_emptied_one_on_none(entry, seed):
    graph = suited(entry, clustered(seed), seed)
    whole = gs.reduce(graph, entry.name, p=1)
    found = gs.compare(whole)
    assert set(found.verdicts) == ROWS
    if not whole.summary:  # which averages the strengths of twins, and makes up edges at p = 0
        assert list(found.shares.values()) == pytest.approx([1] * 8)
        assert set(found.verdicts.values()) == {"well"}
        assert set(gs.compare(gs.reduce(graph, entry.name, p=0)).verdicts.values()) == {"poorly"}


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)
@pytest.mark.parametrize("seed", range(3))
def test_no_verdict_is_kinder_than_networkx_allows(entry, seed):
    params = small_k(entry) | ({"p": 0.15 + 0.3 * seed} if entry.parameter("p") else {})
    reduction = gs.reduce(suited(entry, clustered(seed), seed), entry.name, seed=seed, **params)
    found = gs.compare(reduction)
    assert set(found.verdicts) <= ROWS and not found.verdicts.keys() & found.unjudged.keys()
    assert found.shares.get("distances", 0) <= found.shares.get("connectivity", 1)
    if entry.family != "shedding":
        return
    before, after = reduction.original.to_networkx(), reduction.measured.to_networkx()
    was, now = (np.array(list(nx.clustering(side).values())) for side in (before, after))

    def ratio(measure):
        return min(measure(after) / measure(before), measure(before) / (measure(after) or 1e-9))

    joined = ratio(lambda g: sum(len(c) * (len(c) - 1) for c in nx.connected_components(g)))
    held = np.array([[s for _, s in side.degree(weight="weight")] for side in (before, after)])
    expected = {
        "connectivity": joined,
        "distances": min(joined, ratio(nearness)),
        "strength": held.min(axis=0).sum() / held.sum(axis=1).max(),
        "clustering": max(1 - abs(now - was).sum() / was.sum(), 0),
    }
    for name, share in expected.items():
        assert found.shares[name] == pytest.approx(share), name
        word = "well" if share > 0.8 - 1e-9 else "partly" if share > 0.5 - 1e-9 else "poorly"
        assert found.verdicts[name] == word


def test_a_shattered_graph_has_not_kept_its_distances():
    found = gs.compare(gs.reduce(gs.load("les_miserables"), "simmelian", p=0.1))
    assert found.scores["reachable_pairs_kept"] < 0.03
    assert found.verdicts["distances"] == found.verdicts["connectivity"] == "poorly"


def test_a_map_cut_in_two_has_lost_half_its_distances():
    found = gs.compare(keeping(nx.path_graph(200), [(99, 100)]))
    assert found.scores["efficiency_kept"] > 0.8 and found.verdicts["distances"] == "poorly"


@pytest.mark.parametrize(("source", "p"), [(nx.path_graph(100), 0.999), (nx.path_graph(3), 0.8)])
def test_keeping_every_edge_keeps_the_degrees(source, p):
    reduction = gs.reduce(source, "crr", p=p)
    assert reduction.kept.all() and gs.compare(reduction).shares["degrees"] == pytest.approx(1)


def test_degrees_are_judged_against_the_best_that_the_budget_allows():
    # Targets of 1.5 and 0.5 cannot be met, and any two of a star's three edges come nearest.
    assert gs.compare(keeping(nx.star_graph(3), [(0, 1)])).shares["degrees"] == pytest.approx(1)
    # One of two stars is kept whole, so the hubs are each 2 off, where 0 was possible.
    stars = nx.disjoint_union(nx.star_graph(4), nx.star_graph(4))
    assert gs.compare(keeping(stars, nx.star_graph(4).edges)).shares["degrees"] == 0.5


def test_a_property_that_the_original_hardly_has_gets_no_verdict():
    ring = Graph.from_networkx(nx.cycle_graph(30))
    ring = ring.replace(weights=np.full(30, 2.0), meaning="strength")
    assert set(gs.compare(gs.reduce(ring, "random")).unjudged) >= {
        "top_nodes",
        "clustering",
        "strength",
    }
    for source in (nx.complete_graph(20), nx.gnm_random_graph(300, 1500, seed=0)):
        assert (
            "no clear communities"
            in gs.compare(gs.reduce(source, "random")).unjudged["communities"]
        )


@pytest.mark.parametrize(("others", "judged"), [(56, True), (58, False)])
def test_clustering_is_judged_from_a_mean_of_a_twentieth(others, judged):
    source = nx.disjoint_union(nx.complete_graph(3), nx.path_graph(others))
    assert ("clustering" in gs.compare(keeping(source, [])).verdicts) == judged


@pytest.mark.parametrize(("hub", "judged"), [(1.19, False), (1.2, True)])
def test_top_nodes_are_judged_when_they_lead_by_a_tenth(hub, judged):
    source = nx.cycle_graph(10)
    nx.set_edge_attributes(source, {e: hub if 0 in e else 1 for e in source.edges}, "weight")
    assert 1.08 < 10 * max(nx.pagerank(source).values()) < 1.13
    assert (10 * max(nx.pagerank(source).values()) > 1.1) == judged
    assert ("top_nodes" in gs.compare(keeping(source, [], weights="strength")).verdicts) == judged


def test_communities_are_judged_against_their_own_noise():
    graph = gs.load("small_world", size=400)
    found = gs.compare(gs.reduce(graph, "random", p=0.8))
    match, ceiling = (found.scores[f"communities_{part}"] for part in ("kept", "ceiling"))
    assert match < ceiling < 0.9
    assert found.shares["communities"] == pytest.approx(match / ceiling)
    igraph.set_random_number_generator(random.Random(0))
    runs = [igraph.Graph(graph.edges.tolist()).community_multilevel() for _ in range(6)]
    theirs = [igraph.compare_communities(runs[0], run, "adjusted_rand") for run in runs[1:]]
    assert ceiling == pytest.approx(np.mean(theirs), abs=0.15)


def test_only_properties_whose_scores_were_taken_get_a_verdict():
    found = gs.compare(gs.reduce(gs.load("karate"), "crr"), ["efficiency_kept", "clustering_error"])
    assert set(found.verdicts) == {"clustering"}
