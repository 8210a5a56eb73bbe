import base64

import numpy as np
import pytest

import reducers
import sample_graphs
from graphs import Graph, InputError
from graphs.runtime import memo
from graphshed.choosing.source import Loaded, Source, open_source
from graphshed.drawing import raster
from graphshed.drawing.payload import View, payload
from graphshed.drawing.scene import Kind, twin_scene
from graphshed.plots.plot import csv, figure
from graphshed.study import reduction_of, study
from graphshed.telling.figures import figures
from graphshed.telling.verdict import sentence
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
    found = study(Loaded(Source("x"), None, graph, ""), reduction)
    assert "nan" not in sentence(reduction, found.comparison)
    assert set(found.family.headlines) <= set(figures(entry.family, found.comparison))
    assert payload(twin_scene(reduction, found.profiles))["total"]["nodes"] == reduction.original.n
    for plot in (*found.main_plots(), *found.family_plots()):
        assert figure(plot)["data"] and b"nan" not in csv(plot)


@pytest.mark.parametrize("raw", [True, False])
def test_the_degree_and_distance_plots_count_everything_once(raw):
    loaded = open_source(Source("les_miserables"))
    degree, distance, *_ = study(loaded, reduction_of(loaded, "crr", {"p": 0.3})).main_plots(raw)
    for plot in (degree, distance):
        assert np.array_equal(*(series.x for series in plot.series))
        assert [series.y.sum() for series in plot.series] == pytest.approx([1, 1])


def test_the_sentence_follows_the_scores():
    loaded = open_source(Source("les_miserables"))
    whole, none = (study(loaded, reduction_of(loaded, "random", {"p": p})) for p in (1, 0))
    assert sentence(whole.reduction, whole.comparison).endswith("clustering survived well.")
    assert "survived" not in sentence(none.reduction, none.comparison)


def test_moving_p_recomputes_nothing_of_the_original(monkeypatch):
    loaded = open_source(Source("communities"))
    twin_scene(study(loaded, reduction_of(loaded, "crr", {"p": 0.5})).reduction)
    stored, store = [], memo._store
    monkeypatch.setattr(memo, "_store", lambda key, *rest: (stored.append(key), store(key, *rest)))
    twin_scene(study(loaded, reduction_of(loaded, "crr", {"p": 0.123})).reduction)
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
    sent = payload(twin_scene(reducers.reduce(graph, "random")), View(selected=77))
    assert len(sent["pictures"]) == 2
    assert len(base64.b64decode(sent["edges"]["kind"])) == graph.degrees[77]
