"""The spectral sparsifier and the greedy spanner, against NetworkX and NumPy."""

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph
from graphs.runtime import memo
from metrics import spectrum
from reducers.shedding import greedy_spanner, spectral

KINDS = {
    "dense": nx.gnp_random_graph(30, 0.5, seed=1),
    "in pieces": nx.gnp_random_graph(60, 0.04, seed=2),
    "hubs": nx.powerlaw_cluster_graph(50, 3, 0.6, seed=3),
    "grid": nx.grid_2d_graph(6, 7),
    "ring": nx.cycle_graph(5),
    "two-mode": nx.complete_bipartite_graph(5, 8),
    "directed": nx.gnp_random_graph(30, 0.15, seed=4, directed=True),
    "acyclic": nx.transitive_closure(nx.gn_graph(30, seed=5)),
}
VALUES = {
    "hops": ("none", lambda rng, m: None),
    "lengths": ("length", lambda rng, m: rng.lognormal(size=m)),
    "lengths with ties and zeros": ("length", lambda rng, m: np.arange(m) % 7),
    "signed strengths": ("strength", lambda rng, m: rng.normal(size=m)),
}


def valued(kind, values):
    meaning, make = VALUES[values]
    graph = Graph.from_networkx(KINDS[kind], directed=KINDS[kind].is_directed())
    return graph.replace(weights=make(np.random.default_rng(0), graph.m), meaning=meaning)


def with_lengths(graph):
    peer = graph.to_networkx()
    for *_, data in peer.edges(data=True):
        value = data.get("weight", 1)
        data["weight"] = 1 / abs(value) if graph.meaning == "strength" else value
    return peer


@pytest.mark.parametrize("values", VALUES)
@pytest.mark.parametrize("kind", KINDS)
def test_the_spanner_is_the_greedy_one_and_reports_its_worst_stretch(kind, values, monkeypatch):
    monkeypatch.setattr(greedy_spanner, "_EDGES_A_PIECE", 10)  # so that the hub's short cut is used
    memo.clear()
    graph = valued(kind, values)
    whole = with_lengths(graph)
    before = nx.floyd_warshall_numpy(whole)
    for stretch in (1, 1.5, 3, 40):
        result = gs.reduce(graph, "greedy_spanner", stretch=stretch)
        after = nx.floyd_warshall_numpy(with_lengths(result.reduced))
        assert (after <= stretch * before * (1 + 1e-9)).all()
        apart = np.isfinite(before) & (before > 0)
        assert f"is {(after[apart] / before[apart]).max():.4g}." in result.notes[-1]

        plain = nx.create_empty_copy(whole)
        for edge in greedy_spanner.spanner_of(graph, stretch, 0).order:
            u, v = (graph.labels[node] for node in graph.edges[edge])
            limit = stretch * whole[u][v]["weight"]
            is_needed = v not in nx.single_source_dijkstra_path_length(plain, u, limit)
            assert result.kept[edge] == is_needed
            if is_needed:
                plain.add_edge(u, v, **whole[u][v])


@pytest.mark.parametrize("values", ["hops", "lengths"])
def test_the_spanner_keeps_fewer_edges_than_that_of_networkx(values):
    graph = valued("dense", values)
    theirs = nx.spanner(with_lengths(graph), 3, "weight", seed=0).number_of_edges()
    assert gs.reduce(graph, "greedy_spanner").reduced.m < theirs


def laplacian(graph):
    matrix = abs(nx.to_numpy_array(graph.to_networkx()))
    if graph.meaning == "length":
        matrix = np.divide(1, matrix, where=matrix > 0, out=matrix)
    matrix = matrix + matrix.T if graph.directed else matrix
    return np.diag(matrix.sum(axis=1)) - matrix


def test_chances_follow_effective_resistance_up_to_certainty():
    source = nx.lollipop_graph(6, 3)
    graph = Graph.from_networkx(source)
    resistances = np.array([nx.resistance_distance(source, *edge) for edge in graph.edges.tolist()])
    # The tail's 3 bridges are certain, and the clique's 15 edges share the other 6 places.
    assert spectral.chances_of(graph, 9) == pytest.approx(np.minimum(1, 1.2 * resistances))
    assert spectral.chances_of(graph, 4) == pytest.approx(resistances / 2)


@pytest.mark.parametrize(
    ("kind", "values"), [("hubs", "hops"), ("grid", "lengths"), ("directed", "signed strengths")]
)
def test_the_laplacian_is_right_on_average(kind, values):
    graph = valued(kind, values)
    total = np.zeros(graph.m)
    for seed in range(200):
        result = gs.reduce(graph, "spectral", p=0.6, seed=seed)
        values = result.reduced.weights
        total[result.edge_origins] += 1 / values if graph.meaning == "length" else values
    wanted = np.ones(graph.m) if graph.weights is None else graph.weights
    wanted = 1 / wanted if graph.meaning == "length" else wanted
    assert result.reduced.meaning == graph.meaning.replace("none", "strength")
    assert np.abs(total / 200 - wanted).sum() < 0.06 * np.abs(wanted).sum()


def test_reweighted_probabilities_become_strengths_and_are_saved(tmp_path):
    reduced = gs.reduce(gs.load("proteins"), "spectral", p=0.3).reduced
    assert reduced.meaning == "strength" and reduced.weights.max() > 1
    gs.write(reduced, tmp_path / "sparse.csv")
    assert gs.read(tmp_path / "sparse.csv").weights.sum() == pytest.approx(reduced.weights.sum())


@pytest.mark.parametrize("values", ["hops", "lengths", "signed strengths"])
@pytest.mark.parametrize("kind", ["dense", "in pieces", "directed"])
def test_spectrum_error_agrees_with_numpy(kind, values):
    result = gs.reduce(valued(kind, values), "spectral")
    zeros = nx.number_connected_components(KINDS[kind].to_undirected())
    a, b = (np.linalg.eigvalsh(laplacian(g))[zeros:] for g in (result.original, result.reduced))
    found = gs.compare(result, ["spectrum_error"])
    assert found.scores["spectrum_error"] == pytest.approx(np.mean(abs(b - a) / a))
    assert not found.sampled


def test_a_length_of_zero_leaves_the_spectrum_undefined():
    result = gs.reduce(valued("grid", "lengths with ties and zeros"), "spectral")
    assert "length 0" in gs.compare(result, ["spectrum_error"]).omitted["spectrum_error"]


@pytest.mark.parametrize("name", ["commuters", "hubs"])
def test_resistance_beats_uniform_sampling_where_degrees_are_uneven(name):
    source = nx.expected_degree_graph(150 / np.arange(1, 151) ** 0.5, seed=0, selfloops=False)
    graph = gs.load(name) if name == "commuters" else Graph.from_networkx(source)
    ours, uniform = (gs.reduce(graph, each, p=0.3) for each in ("spectral", "random"))
    error = spectrum.spectra(uniform, False).error(1 / 0.3)
    assert spectrum.spectra(ours, False).error() < 2 / 3 * error


def test_a_large_graphs_spectrum_is_estimated_and_says_so(monkeypatch):
    monkeypatch.setattr(spectrum, "EXACT_NODES", 100)
    monkeypatch.setattr(spectrum, "_BLOCK_NODES", 100)
    result = gs.reduce(gs.load("communities"), "spectral", p=0.3)
    rough, true = (gs.compare(result, ["spectrum_error"], exact=each) for each in (False, True))
    assert "3 diagonal blocks" in rough.sampled["spectrum_error"] and not true.sampled
    assert rough.scores == pytest.approx(true.scores, rel=0.3)
