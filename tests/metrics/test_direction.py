"""Directed measures and reducers, against NetworkX on digraphs with sinks and lone nodes."""

import collections

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
import metrics
from graphs import Graph
from metrics.betweenness import betweenness_sample
from metrics.jackknife import whole
from tests.reducers.test_every_algorithm import every_entry, small_k

BY_DEGREE = {"crr", "bm2", "balanced", "random"}
FEWER_NODES = {"groups", "top_nodes", "random_walk", "random_nodes"}
NATIVE = (
    BY_DEGREE
    | FEWER_NODES
    | {
        "faithful",
        "disparity",
        "lans",
        "noise_corrected",
        "strongest",
        "salience",
        "metric_backbone",
        "spectral",
        "greedy_spanner",
    }
)


def digraph(seed, meaning="none", n=40, m=110):
    rng, source = np.random.default_rng(seed), nx.gnm_random_graph(n, m, seed=seed, directed=True)
    source.add_edges_from([(v, u) for u, v in list(source.edges)[::4]])
    source.remove_edges_from(list(source.out_edges(range(4))))
    source.add_nodes_from(range(n, n + 40 * (seed % 2)))
    for edge in source.edges if meaning != "none" else ():
        source.edges[edge]["weight"] = rng.integers(1, 9) / 8
    return Graph.from_networkx(source, meaning, directed=True)


def arcs(graph):
    return [(graph.labels[u], graph.labels[v]) for u, v in graph.edges]


@pytest.mark.parametrize("meaning", ["none", "strength", "length"])
@pytest.mark.parametrize("seed", range(4))
def test_measures_agree_with_networkx(seed, meaning):
    graph = digraph(seed, meaning)
    peer = graph.to_networkx()
    strength, length = ("weight" if meaning == each else None for each in ("strength", "length"))
    assert peer.is_directed() and peer.number_of_edges() == graph.m
    ranks = nx.pagerank(peer, weight=strength, tol=1e-14, max_iter=999)
    assert metrics.pagerank(graph) == pytest.approx(list(ranks.values()), abs=1e-11)
    central = nx.edge_betweenness_centrality(peer, normalized=False, weight=length)
    assert metrics.edge_betweenness(graph) == pytest.approx([central[arc] for arc in arcs(graph)])
    through = nx.betweenness_centrality(peer, normalized=False, weight=length)
    assert betweenness_sample(graph) == pytest.approx(list(through.values()))
    hops = collections.Counter(d for _, row in nx.shortest_path_length(peer) for d in row.values())
    assert metrics.distance_counts(graph).tolist() == [0, *(hops[d] for d in range(1, len(hops)))]
    assert metrics.clustering(graph) == pytest.approx(
        list(nx.clustering(peer.to_undirected()).values())
    )

    reduction = gs.reduce(graph, "random", p=0.6, seed=seed)
    after, scores = reduction.reduced.to_networkx(), gs.compare(reduction).scores
    far = [
        [d for _, row in nx.shortest_path_length(g, weight=length) for d in row.values() if d]
        for g in (after, peer)
    ]
    assert scores["reachable_pairs_kept"] == pytest.approx(len(far[0]) / len(far[1]))
    assert scores["efficiency_kept"] == pytest.approx(
        np.reciprocal(far[0], dtype=float).sum() / np.reciprocal(far[1], dtype=float).sum()
    )
    gaps = (
        abs(getattr(after, side)[u] - 0.6 * getattr(peer, side)[u])
        for u in peer
        for side in ("in_degree", "out_degree")
    )
    assert scores["degree_discrepancy"] == pytest.approx(sum(gaps))


def test_sampled_node_betweenness_is_near_the_exact_one():
    graph = digraph(0, n=1500, m=6000)
    rough, exact = whole(betweenness_sample(graph, False)), betweenness_sample(graph, True)
    assert (
        rough.sum() == pytest.approx(exact.sum(), rel=0.05)
        and np.corrcoef(rough, exact)[0, 1] > 0.95
    )


@every_entry
@pytest.mark.parametrize("seed", range(2))
def test_no_algorithm_turns_an_arc_round(entry, seed):
    meaning = {"uncertain": "probability", "terminals": "length"}.get(entry.family, "strength")
    graph = digraph(seed, meaning)
    if entry.name == "sdsm":
        assert "projection" in entry.objection(graph)  # and no projection is directed
        return
    result = gs.reduce(graph, entry.name, **small_k(entry))
    assert any("ignores direction" in note for note in result.notes) == (entry.name not in NATIVE)
    assert gs.compare(result).scores
    if result.summary:
        return
    before, after = set(arcs(graph)), set(arcs(result.reduced))
    assert result.reduced.directed and len(after) == result.reduced.m
    for u, v in after - before:  # a new edge runs both ways, and joins no pair that was joined
        assert (v, u) in after and (v, u) not in before
    if entry.name not in NATIVE:
        assert all((v, u) in after for u, v in after if (v, u) in before)
    elif entry.exact_budget and entry.name not in FEWER_NODES:
        assert result.reduced.m == result.kept.sum() == (graph.m + 1) // 2
    if entry.family in ("shedding", "shortcuts") and entry.name != "spectral":  # which reweights
        values = dict(zip(arcs(result.reduced), result.reduced.weights, strict=True))
        assert all(
            values.get(arc, w) == w for arc, w in zip(arcs(graph), graph.weights, strict=True)
        )


def test_the_degree_methods_fit_in_and_out_degrees_apart():
    graph = digraph(1, n=200, m=2000)
    error = {
        name: gs.compare(gs.reduce(graph, name)).scores["degree_discrepancy"] for name in BY_DEGREE
    }
    peer = graph.to_networkx()
    floor = sum(degree % 2 for view in (peer.in_degree, peer.out_degree) for _, degree in view) / 2
    assert error["balanced"] == floor and max(error["crr"], error["bm2"]) < 0.7 * error["random"]


@pytest.mark.parametrize(
    ("alpha", "count", "strength"),
    [(0.2, 558, 0.896), (0.1, 415, 0.78), (0.05, 291, 0.716), (0.01, 153, 0.547)],
)
def test_the_directed_disparity_filter_on_florida_bay(alpha, count, strength, data_file):
    graph = gs.read(data_file("weighted/florida_bay_dry.csv"), "strength", directed=True)
    result = gs.reduce(graph, "disparity", alpha=alpha)
    assert result.reduced.m == count
    assert np.array_equal(result.kept, gs.reduce(graph, "disparity", p=count / graph.m).kept)
    assert gs.compare(result).scores["strength_kept"] == pytest.approx(strength, abs=5e-4)


def test_direction_is_asked_for_or_follows_the_file():
    table = b"from,to,weight\na,b,10\nb,a,3\na,b,1\n"
    assert gs.read(table, directed=True).weights.tolist() == [11, 3]
    assert not gs.read(table, directed="auto").directed
    assert arcs(gs.read(b"digraph { b -> a }", directed="auto")) == [("b", "a")]
    mixed = b"*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n"
    assert sorted(arcs(gs.read(mixed, directed="auto"))) == [("1", "2"), ("2", "3"), ("3", "2")]
    assert Graph.from_networkx(nx.path_graph(3), directed=True).m == 4
    assert not Graph.from_networkx(nx.DiGraph([(1, 2)])).directed
    with pytest.raises(gs.InputError, match="directed='yes'"):
        gs.read(table, directed="yes")


@pytest.mark.parametrize(
    "extension", [".csv", ".txt", ".xlsx", ".graphml", ".gexf", ".gml", ".net", ".json", ".parquet"]
)
def test_a_directed_graph_is_written_as_one(extension, tmp_path):
    graph = digraph(0, "length")
    gs.write(graph, tmp_path / f"g{extension}")
    back = gs.read(tmp_path / f"g{extension}", directed="auto")
    assert (arcs(back), back.weights.tolist()) == (arcs(graph), graph.weights.tolist())
