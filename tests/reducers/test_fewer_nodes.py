"""Groups against NetworkX's quotient graph, and samples against its subgraphs."""

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import graphshed as gs
from graphs import Graph, InputError
from graphs.formats.writing import to_bytes
from graphshed.analysis.plan import Plan, Variant
from graphshed.analysis.study import study_of
from graphshed.analysis.sweep import Bench, Sweep
from graphshed.cli import main
from graphshed.drawing.building import twin_scene
from graphshed.reporting.report import report
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import Source, open_source
from reducers.nodes import groups, samples
from tests.examples import random_graph
from tests.metrics.test_direction import digraph

SAMPLES = ("top_nodes", "random_walk", "random_nodes")
GRAPHS = [
    random_graph(0),
    random_graph(1, "strength"),
    random_graph(5),
    digraph(1, "strength"),
    digraph(2),
]
every_graph = pytest.mark.parametrize("graph", GRAPHS, ids=range(len(GRAPHS)))


def with_teams(graph):
    rng = np.random.default_rng(0)
    teams = [("red", "blue", 3.0, None, "")[each] for each in rng.integers(0, 5, graph.n)]
    return graph.replace(attributes={"team": teams}, positions=rng.random((graph.n, 2)))


@every_graph
@pytest.mark.parametrize("params", [{"by": "team"}, {}, {"k": 4}, {"resolution": 3}])
@pytest.mark.parametrize("dense", [0, 2000])
def test_groups_agree_with_the_quotient_graph(graph, params, dense, monkeypatch):
    monkeypatch.setattr(groups, "_DENSE", dense)
    graph = with_teams(graph)
    result, peer = gs.reduce(graph, "groups", **params), graph.to_networkx()
    reduced, of = result.reduced, result.summary.groups
    blocks = [frozenset(np.array(graph.labels)[of == each].tolist()) for each in range(reduced.n)]
    quotient = nx.quotient_graph(peer, blocks)
    if graph.directed:  # NetworkX's own sums count both directions together
        for a, b in quotient.edges:
            between = nx.edge_boundary(peer, a, b, data="weight", default=1)
            quotient.edges[a, b]["weight"] = sum(w for *_, w in between)
    named = nx.relabel_nodes(quotient, dict(zip(blocks, reduced.labels, strict=True)))
    assert nx.to_dict_of_dicts(named) == nx.to_dict_of_dicts(reduced.to_networkx())
    inner = [peer.subgraph(block).size("weight") for block in blocks]
    assert list(reduced.attributes["inner_strength"]) == inner
    assert list(reduced.attributes["size"]) == sorted(map(len, blocks), reverse=True)
    assert sum(inner) + reduced.weights.sum() == peer.size("weight")
    assert reduced.positions[0] == pytest.approx(graph.positions[of == 0].mean(axis=0))
    scores = gs.compare(result).scores
    assert scores["strength_inside"] == pytest.approx(sum(inner) / peer.size("weight"))
    if not graph.directed:
        assert scores["modularity"] == pytest.approx(nx.community.modularity(peer, blocks))
        assert scores["modularity"] == pytest.approx(
            scores["strength_inside"] - scores["inside_by_chance"]
        )
    if "by" in params:
        assert set(reduced.labels) == {"red", "blue", "3", "(no value)"}


@every_graph
def test_a_wanted_count_of_groups_is_met_exactly(graph):
    for k in (1, 2, 5, graph.n - 1, graph.n):
        assert gs.reduce(graph, "groups", k=k).reduced.n == k


def test_a_count_finds_the_planted_groups_and_a_resolution_finer_ones():
    graph = Graph.from_networkx(nx.ring_of_cliques(6, 5))
    found = gs.reduce(graph, "groups", k=6).summary.groups
    assert (found.reshape(6, 5) == found[::5, None]).all()
    counts = [
        gs.reduce(gs.load("les_miserables"), "groups", resolution=r).reduced.n for r in (0.2, 1, 4)
    ]
    assert counts == sorted(set(counts))


@pytest.mark.parametrize(
    ("name", "params", "cause"),
    [
        ("groups", {"by": "age"}, "no attribute 'age'. Choose from 'club'"),
        ("groups", {"by": "club", "k": 2}, "takes no k"),
        ("groups", {"k": 35}, "number of nodes, 34"),
        ("random_walk", {"k": 35}, "has 34 nodes"),
        ("top_nodes", {"k": 3, "p": 0.5}, "takes the place of p"),
    ],
)
def test_refusals_name_their_cause(name, params, cause):
    with pytest.raises(InputError, match=cause):
        gs.reduce(gs.load("karate"), name, **params)


@every_graph
@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_induced_and_exact_in_size(graph, name):
    graph = with_teams(graph)
    for params, size in (({"k": 3}, 3), ({"p": 0.5}, (graph.n + 1) // 2), ({"p": 1}, graph.n)):
        reduced = gs.reduce(graph, name, seed=size, **params).reduced
        peer = graph.to_networkx().subgraph(reduced.labels)
        assert reduced.n == size and reduced.directed == graph.directed
        assert nx.utils.graphs_equal(reduced.to_networkx(), peer)


@every_graph
@pytest.mark.parametrize("rank", ["degree", "strength", "pagerank", "core"])
def test_top_nodes_agree_with_networkx(graph, rank):
    peer = graph.to_networkx()
    merit = {
        "degree": dict(peer.degree),
        "strength": dict(peer.degree(weight="weight")),
        "pagerank": nx.pagerank(peer, tol=1e-12, max_iter=500),
        "core": nx.core_number(peer),
    }[rank]
    chosen = gs.reduce(graph, "top_nodes", p=0.3, rank=rank).reduced.labels
    assert min(map(merit.get, chosen)) >= max(merit[u] for u in peer if u not in chosen) - 1e-8


def test_a_walk_takes_any_edge_alike_and_jumps_fifteen_times_in_a_hundred():
    source, rng, walks = nx.lollipop_graph(3, 2), np.random.default_rng(0), 5000
    graph, seen = Graph.from_networkx(source), np.zeros((5, 5))
    for _ in range(walks):
        seen[tuple(samples._walked(graph, 2, rng))] += 1
    elsewhere = ~np.eye(5, dtype=bool)  # a jump to where it stands meets nobody
    chances = np.asarray(nx.google_matrix(source, alpha=0.85))[elsewhere]
    assert stats.chisquare(seen[elsewhere], walks * chances / chances.sum()).pvalue > 0.001


def test_a_samples_scores_agree_with_scipy_and_its_sentence_names_the_bias():
    loaded = open_source(Source("communities"))
    result = gs.reduce(loaded.graph, "random_nodes", p=0.4)
    sides, scores = (
        (result.original.to_networkx(), result.reduced.to_networkx()),
        gs.compare(result).scores,
    )

    def hops(peer):
        far = nx.floyd_warshall_numpy(peer, weight=None)
        return far[np.triu_indices(len(peer), 1)].clip(max=1e9)

    for name, of in (
        ("degree_ks", lambda peer: [d for _, d in peer.degree]),
        ("clustering_ks", lambda peer: np.round(list(nx.clustering(peer).values()), 9)),
        ("distance_ks", hops),
    ):
        assert scores[name] == pytest.approx(
            stats.ks_2samp(*map(of, sides), method="asymp").statistic
        )
    assert scores["degree_kept"] == pytest.approx(0.4, abs=0.08)
    assert "thins degrees by p" in sentence(study_of(loaded, result))
    hubs = open_source(Source("scale_free"))
    walk = study_of(hubs, gs.reduce(hubs.graph, "random_walk", p=0.1))
    assert walk.comparison.scores["hub_bias"] > 1.3 and "favours hubs" in sentence(walk)
    assert set(gs.compare(gs.reduce(loaded.graph, "random_walk", p=1)).verdicts.values()) == {
        "well"
    }


def test_a_sample_gives_back_the_users_own_rows():
    table = b"from,to,note\na,b,x\nb,c,y\nc,a,z\nc,d,w\n"
    result = gs.reduce(gs.read(table), "top_nodes", k=3)
    assert to_bytes(result.reduced, ".csv", None, True) == table.removesuffix(b"c,d,w\n")


def test_a_group_is_drawn_at_the_centre_of_its_members():
    result = gs.reduce(gs.load("commuters"), "groups", by="island")
    left, right = twin_scene(result).sides
    assert right.places[result.origins[0]] == pytest.approx(
        left.places[result.summary.groups == 0].mean(axis=0)
    )


@pytest.mark.parametrize("name", ["groups", *SAMPLES])
def test_reports_sweeps_and_the_command_line(name, tmp_path, capsys):
    loaded = open_source(Source("karate"))
    assert b'class="scorecard"' in report(study_of(loaded, gs.reduce(loaded.graph, name, k=4)))
    sweep = Sweep(Bench(loaded), Plan((Variant(name),), "k", (2, 5))).finish()
    assert [run.nodes for run in sweep.runs.values()] == [2, 5]
    words = f"reduce --sample karate -a {name} -k 4 --node-scores {tmp_path}/n.csv --json"
    assert main(words.split()) == 0 and capsys.readouterr().out.startswith("{")
    assert ("group" in (tmp_path / "n.csv").read_text("utf-8").splitlines()[0]) == (
        name == "groups"
    )
