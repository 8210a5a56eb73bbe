"""The matrix's order and bins, against dense arrays from NetworkX."""

import base64

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph
from graphs.kernels.louvain import partition
from graphshed.drawing import look, viewport
from graphshed.drawing.building import single_scene, twin_scene
from graphshed.drawing.focus import Cells, Focus
from graphshed.drawing.matrix import matrix
from graphshed.drawing.ordering import ordering
from graphshed.drawing.payload import payload


def unpacked(text, dtype):
    return np.frombuffer(base64.b64decode(text), dtype)


def square(bins, text, dtype):
    cells = np.zeros(bins["size"] ** 2)
    cells[unpacked(bins["places"], "<u4")] = unpacked(text, dtype)
    cells = cells.reshape(bins["size"], -1)
    return cells + np.triu(cells, 1).T if bins["isMirrored"] else cells


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("cells", [(0, 0, 450), (31, 170, 250), (300, 7, 90), (40, 40, 60)])
def test_bins_are_the_block_sums_of_the_adjacency_matrix(directed, cells):
    network, rng = nx.gnm_random_graph(450, 3000, 1, directed), np.random.default_rng(1)
    nx.set_edge_attributes(network, {edge: rng.normal() for edge in network.edges}, "weight")
    result = gs.reduce(Graph.from_networkx(network, directed=directed), "random")
    graph, order = result.original, ordering(result.original, "")
    sent = matrix(twin_scene(result), order, np.arange(graph.n), Cells(*cells))
    bins, step = sent["bins"], sent["bins"]["step"]
    labels = [graph.labels[node] for node in np.argsort(order.rows)]

    def blocks(dense):
        reach = bins["size"] * step
        part = np.pad(dense, (0, reach))[bins["top"] * step :, bins["left"] * step :]
        return part[:reach, :reach].reshape(bins["size"], step, -1, step).sum(axis=(1, 3))

    sides = [nx.to_numpy_array(each.to_networkx(), labels) for each in (graph, result.reduced)]
    counts = "u1" if step == 1 else "<u4"
    assert sent["isSigned"] and (step == 1) == (cells[2] <= sent["most"])
    assert (bins["top"] + bins["size"]) * step >= cells[0] + cells[2]
    for side, dense in enumerate(sides):
        sums = square(bins, bins["sums"][side], "<f4") * sent["unit"]
        assert np.allclose(sums, blocks(dense), atol=1e-5)
        assert (square(bins, bins["counts"][side], counts) == blocks(dense != 0)).all()
    dropped = (sides[0] != 0) & (sides[1] == 0)
    assert (square(bins, bins["dropped"], counts) == blocks(dropped)).all()


def test_an_order_keeps_each_group_together():
    graph = gs.load("shares")
    for by, groups in (("", partition(graph)), ("sector", np.array(graph.attributes["sector"]))):
        order = ordering(graph, by)
        assert sorted(order.rows) == list(range(graph.n))
        assert len(order.groups) == len(set(groups))
        for each in order.groups:
            (group,) = set(groups[np.argsort(order.rows)][each["start"] :][: each["size"]])
            assert each["size"] == (groups == group).sum()
            assert group == (each["name"] if by else groups[graph.index[each["name"]]])
    assert ordering(graph, "file").rows.tolist() == list(range(graph.n))
    graph = gs.load("les_miserables")
    assert (np.diff(graph.degrees[np.argsort(ordering(graph, "degree").rows)]) <= 0).all()


@pytest.mark.parametrize(
    ("sample", "algorithm", "view", "is_matrix"),
    [
        ("shares", "random", "", True),
        ("shares", "random", "matrix", True),
        ("shares", "random", "graph", False),
        ("shares", "groups", "", False),
        ("karate", "random", "", False),
        ("karate", "random", "graph", False),
        ("karate", "random", "matrix", True),
    ],
)
def test_a_dense_graph_starts_as_a_matrix_and_a_link_can_ask_for_either(
    sample, algorithm, view, is_matrix
):
    wanted = look.read_look({"view": view}, notices := [])
    scene = twin_scene(gs.reduce(gs.load(sample), algorithm), None, wanted)
    assert bool(payload(scene)["matrix"]) == is_matrix and not notices


@pytest.mark.parametrize("n", [0, 1, 2, 3])
def test_a_graph_with_no_edges_has_a_matrix(n):
    scene = single_scene(Graph.from_networkx(nx.empty_graph(n)), {"view": "matrix"})
    assert sorted(unpacked(payload(scene)["matrix"]["rows"], "<i4")) == list(range(n))


def test_zooming_into_a_large_matrix_brings_single_cells_with_their_names(monkeypatch):
    monkeypatch.setattr(viewport, "CANVAS_LIMIT", 100)
    graph = Graph.from_networkx(nx.gnm_random_graph(5000, 8000, 1))
    scene = single_scene(graph, {"view": "matrix", "order": "file", look.DRAFT: "yes"})
    whole = payload(scene, Focus(), 0)
    assert whole["matrix"]["bins"]["step"] == 25 and whole["nodes"]["labels"] == []
    near = payload(scene, Focus().after({"cells": [4990, -5, 30]}, scene), 0)
    assert near["matrix"]["bins"]["asked"] == [4970, 0, 30] and near["matrix"]["bins"]["step"] == 1
    assert {*graph.labels[:30], *graph.labels[-30:]} <= set(near["nodes"]["labels"])
