import base64
import re

import networkx as nx
import numpy as np
import pytest

import reducers
import sample_graphs
from graphs import Graph, InputError
from graphs.runtime import memo
from graphshed.analysis.study import reduction_of, study_of
from graphshed.drawing import raster
from graphshed.drawing.building import single_scene, twin_scene
from graphshed.drawing.focus import Focus
from graphshed.drawing.payload import payload
from graphshed.drawing.scene import Kind
from graphshed.plots.nodes import before_and_after
from graphshed.plots.plot import csv, figure
from graphshed.plots.strength import strength_plot
from graphshed.reporting.figures import figures
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import Loaded, Source, open_source
from tests.examples import label_pairs
from tests.reducers.test_every_algorithm import CORNERS, suited


@pytest.mark.parametrize("algorithm", ["crr", "emd", "rec", "greedy"])
def test_a_scene_sorts_every_edge_of_both_graphs(algorithm):
    graph = sample_graphs.load("proteins", size=50)
    reduction = reducers.reduce(graph, algorithm)
    scene = twin_scene(reduction)
    before, after = label_pairs(reduction.original), label_pairs(reduction.reduced)

    def of(*kinds):
        return label_pairs(Graph(scene.graph.labels, scene.ends[np.isin(scene.kinds, kinds)]))

    assert of(Kind.DROPPED) == before - after
    assert of(Kind.ADDED) == after - before
    assert of(Kind.KEPT, Kind.REWEIGHTED) == before & after


@pytest.mark.parametrize("algorithm", ["crr", "uds", "gdb", "rec", "greedy"])
@pytest.mark.parametrize("corner", CORNERS)
@pytest.mark.parametrize("p", [0, 1])
def test_corner_cases_can_be_told_drawn_and_plotted(algorithm, corner, p):
    entry = reducers.ALGORITHMS[algorithm]
    graph = suited(entry, CORNERS[corner])
    try:
        reduction = reducers.reduce(graph, algorithm, **({"p": p} if entry.parameter("p") else {}))
    except InputError as refusal:
        assert entry.family in ("terminals", "shortcuts"), refusal
        return
    found = study_of(Loaded(Source("x"), None, graph, corner), reduction)
    assert not re.search(r"\bnan\b", sentence(found) + scorecard_html(found))
    assert set(found.family.headlines) <= set(figures(entry.family, found.comparison))
    assert payload(twin_scene(reduction, found.profiles))["total"]["nodes"] == reduction.original.n
    for plot in (
        *found.main_plots(),
        *found.main_plots(["pagerank", "clustering"]),
        *found.family_plots(),
    ):
        assert figure(plot)["data"] and b"nan" not in csv(plot)


@pytest.mark.parametrize("variants", [(), ("degree",)])
def test_the_degree_and_distance_plots_count_everything_once(variants):
    loaded = open_source(Source("les_miserables"))
    found = study_of(loaded, reduction_of(loaded, "crr", {"p": 0.3}))
    degree, distance, *_ = found.main_plots(variants)
    for plot, lost in ((degree, 0), (distance, distance.aside.y[0])):
        assert np.array_equal(*(series.x for series in plot.series))
        assert [series.y.sum() for series in plot.series] == pytest.approx([1, 1 - lost])
    parts = nx.connected_components(found.reduction.reduced.to_networkx())
    assert lost == pytest.approx(1 - sum(len(c) * (len(c) - 1) for c in parts) / (77 * 76))


def test_the_pagerank_plot_shows_nodes_that_swap_ranks():
    before, labels = np.array([0.5, 0.3, 0.15, 0.05]), ("<b>a</b>", "b", "c", "d")
    plot = before_and_after("pagerank", "PageRank", "", labels, (before, before[::-1]), before)
    (series,) = plot.series
    assert dict(zip(series.text, series.y, strict=True)) == dict(
        zip(labels, before[::-1], strict=True)
    )
    assert "largest changes are <b>a</b> (0.5 → 0.05), d (0.05 → 0.5) and b" in plot.caption
    assert figure(plot)["layout"]["annotations"][0]["text"] == "&lt;b&gt;a&lt;/b&gt;"


def test_a_plot_of_many_nodes_keeps_the_movers_and_says_what_it_left_out():
    before, after = np.tile(np.random.default_rng(0).random(9000), (2, 1))
    after[1234] += 1
    plot = before_and_after("k", "K", "", list(map(str, range(9000))), (before, after), before)
    assert "1234" in plot.series[0].text and len(plot.series[0].x) <= 1500
    assert f"hold {len(plot.series[0].x):,} of 9,000 nodes" in plot.caption


@pytest.mark.parametrize("power", [1, 0.37, 3])
def test_the_strength_plot_adds_up_to_the_strength_kept(power):
    graph = sample_graphs.load("les_miserables")
    reduction = reducers.reduce(graph.replace(weights=graph.weights**power), "crr")
    kept = reduction.reduced.weights.sum() / reduction.original.weights.sum()
    assert [s.y.sum() for s in strength_plot(reduction).series] == pytest.approx([1, kept])


def test_a_graph_whose_positions_differ_at_one_node_gets_its_own_picture():
    graph = sample_graphs.load("roads", size=26_000)
    moved = graph.positions.copy()
    moved[1] = moved.mean(axis=0)
    first, second = (payload(single_scene(g)) for g in (graph, graph.replace(positions=moved)))
    assert first["pictures"] != second["pictures"]


def test_an_edited_node_table_is_read_again(tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHSHED_DATA", str(tmp_path))
    (tmp_path / "town_edges.csv").write_text("source,target\n1,2\n2,3\n")
    for name in ("Ash", "Birch"):
        (tmp_path / "town_nodes.csv").write_text(f"id,label\n1,{name}\n2,Elm\n3,Oak\n")
        loaded = open_source(Source("town_edges.csv"))
        assert reduction_of(loaded, "crr", {}).reduced.labels == (name, "Elm", "Oak")


def test_moving_p_recomputes_nothing_of_the_original(monkeypatch):
    loaded = open_source(Source("communities"))
    twin_scene(study_of(loaded, reduction_of(loaded, "crr", {"p": 0.5})).reduction)
    stored, store = [], memo._store
    monkeypatch.setattr(memo, "_store", lambda key, *rest: (stored.append(key), store(key, *rest)))
    twin_scene(study_of(loaded, reduction_of(loaded, "crr", {"p": 0.123})).reduction)
    assert stored and not [key for key in stored if loaded.graph.fingerprint in key]


def test_a_picture_inks_every_edge_in_sight():
    rng = np.random.default_rng(0)
    places, ends, window = (
        rng.uniform(-1, 1, (60, 2)),
        rng.permutation(60).reshape(-1, 2),
        (0, 0, 1, 1),
    )
    along = np.linspace(0, 1, 5000)[:, None, None]
    points = places[ends[:, 0]] * along + places[ends[:, 1]] * (1 - along)
    crossing = ((points > 0) & (points < 1)).all(axis=2).any(axis=0)
    assert raster.in_sight(places, ends, window).tolist() == crossing.tolist()
    inked = [raster.ink(places, edge[None], np.ones((1, 4)), window, 400).any() for edge in ends]
    assert inked == crossing.tolist()


def test_a_selected_node_of_a_pictured_graph_comes_with_all_its_edges():
    graph = sample_graphs.load("roads", size=26_000)
    sent = payload(
        twin_scene(reducers.reduce(graph, "random")), Focus(nodes=(graph.labels[77],)), 0
    )
    assert len(sent["pictures"]) == 2
    assert len(base64.b64decode(sent["edges"]["kind"])) == graph.degrees[77]
