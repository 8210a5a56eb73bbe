import dataclasses
import pickle

import networkx as nx
import numpy as np
import pytest

from graphs import Graph
from graphs.kernels.components import components
from graphs.layout import layout
from graphs.layout.repulsion import repulsion
from graphs.runtime import memo
from graphs.runtime.prefetch import CACHED_NODES
from sample_graphs import load
from tests.examples import from_pairs, label_pairs, random_graph


def test_a_graph_cannot_be_changed():
    graph = from_pairs(["ab", "bc"], [1, 2], "length")
    with pytest.raises(dataclasses.FrozenInstanceError):
        graph.labels = ()
    for array in (graph.edges, graph.weights, graph.degrees):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def test_a_graph_survives_pickling():
    graph = load("karate")
    copy = pickle.loads(pickle.dumps(graph))
    assert (copy.labels, copy.fingerprint) == (graph.labels, graph.fingerprint)
    assert copy.attributes == graph.attributes


@pytest.mark.parametrize("seed", range(6))
def test_the_largest_component_agrees_with_networkx(seed):
    graph = random_graph(seed)
    peer = graph.to_networkx()
    nodes = max(nx.connected_components(peer), key=len)
    part = graph.largest_component()
    assert set(part.labels) == nodes
    assert label_pairs(part) == {frozenset(edge) for edge in peer.subgraph(nodes).edges}


def test_the_layout_is_the_same_whatever_the_threads(monkeypatch):
    found = []
    for threads in "13":
        monkeypatch.setenv("GRAPHSHED_THREADS", threads)
        memo.clear()
        found.append(layout(load("communities", size=2100)).places.tobytes())
    assert found[0] == found[1]


def test_planted_communities_are_found_and_drawn_apart():
    graph = load("communities")
    placed, planted = layout(graph), np.array(graph.attributes["planted group"])
    assert len(set(zip(planted, placed.community, strict=True))) == len(set(planted))
    apart = np.linalg.norm(placed.places[:, None] - placed.places, axis=2) + 9 * np.eye(graph.n)
    assert (planted[apart.argmin(axis=1)] == planted).mean() > 0.97


def test_components_do_not_overlap_and_the_largest_has_most_of_the_frame():
    parts = [
        nx.barabasi_albert_graph(150, 2, seed=0),
        *(nx.path_graph(i % 5 + 1) for i in range(90)),
    ]
    graph = Graph.from_networkx(nx.disjoint_union_all(parts))
    places, component = layout(graph).places, components(graph)
    low, high = (
        np.array([f(places[component == c], axis=0) for c in range(91)]) for f in (np.min, np.max)
    )
    touching = ((low[:, None] <= high) & (high[:, None] >= low)).all(axis=2)
    assert touching.sum() == 91
    assert (high[0] - low[0])[0] > 0.65


def test_own_coordinates_keep_their_shape_and_gaps_are_filled():
    graph = from_pairs(["ab", "bc", "cd"]).replace(
        positions=[[0, 0], [40, 0], [40, 30], [np.nan] * 2]
    )
    a, b, c, d = layout(graph).places
    assert (b - a)[0] / (c - b)[1] == pytest.approx(4 / 3)
    assert np.linalg.norm(d - c) < 0.05


def test_the_quadtree_is_near_the_sum_over_all_pairs():
    places, mass = np.random.default_rng(0).normal(size=(500, 2)), np.full(500, 1 / 500)
    apart = places[:, None] - places
    exact = (apart / ((apart**2).sum(axis=2, keepdims=True) + 1e-12)).mean(axis=1)
    assert np.linalg.norm(repulsion(places, mass) - exact) < 0.05 * np.linalg.norm(exact)


def test_the_adjacency_of_a_graph_large_enough_to_prefetch():
    n = CACHED_NODES + 1
    ends = np.column_stack((np.arange(1, n), np.random.default_rng(0).integers(np.arange(1, n))))
    start, neighbours, edge_ids = Graph(("",) * n, ends).adjacency
    slots = np.argsort(ends.ravel(), kind="stable")
    assert np.array_equal(np.diff(start), np.bincount(ends.ravel()))
    assert np.array_equal(edge_ids, slots // 2)
    assert np.array_equal(neighbours, ends.ravel()[slots ^ 1])
