"""Which method a graph starts with, which is offered instead, and where to cut."""

import csv
import io

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph
from graphshed.analysis.baseline import baseline_of
from graphshed.analysis.default_method import default_method
from graphshed.analysis.study import study_of
from graphshed.analysis.suggestions import poor_properties, suggest_method
from graphshed.cli import main
from graphshed.plots.cutting import cut_plots
from graphshed.sources.source import Source, open_source
from tests.examples import random_graph


def streets():
    return Graph.from_networkx(gs.load("roads").to_networkx().to_directed(), directed=True)


@pytest.mark.parametrize(
    ("make", "reason", "least", "most"),
    [
        (lambda: gs.load("les_miserables"), "most graphs: it weighs every property", 0.5, 0.5),
        (lambda: gs.load("commuters"), "a directed graph", 0.5, 0.5),
        (lambda: gs.load("roads"), "a sparse graph", 0.7, 0.9),
        (lambda: Graph.from_networkx(nx.complete_graph(90)), "a dense graph", 0.2, 0.3),
    ],
)
def test_each_kind_of_graph_has_its_own_budget(make, reason, least, most):
    start = default_method(make())
    assert start.reason == reason and least <= start.params["p"] <= most


@pytest.mark.parametrize("make", [streets, lambda: gs.load("shares"), lambda: gs.load("commuters")])
def test_the_start_beats_random_and_keeps_nothing_poorly(make):
    start = default_method(graph := make())
    result = gs.reduce(graph, start.algorithm, **start.params)
    ours, random = gs.compare(result).shares, baseline_of(result).shares
    assert ours["connectivity"] == 1 and min(ours.values()) >= 0.5
    assert sum(ours.values()) > sum(random[row] for row in ours)


@pytest.mark.parametrize("seed", range(12))
def test_the_start_leaves_a_graph_whole_unless_it_is_nearly_a_forest_or_says_so(seed):
    graph = random_graph(seed, ("none", "strength", "length")[seed % 3])
    start = default_method(graph)
    result = gs.reduce(graph, start.algorithm, **start.params)
    forest = graph.n - nx.number_connected_components(graph.to_networkx())
    is_whole = gs.compare(result).scores["reachable_pairs_kept"] == 1
    assert is_whole or forest > 0.9 * graph.m or "cut off" in result.notes[-1]


def test_the_method_that_is_offered_does_better_when_it_is_run():
    loaded = open_source(Source("les_miserables"))
    poor = study_of(loaded, gs.reduce(loaded.graph, "simmelian", p=0.35))
    better = suggest_method(poor)
    result = gs.reduce(loaded.graph, better.algorithm, **better.params)
    assert result.reduced.m == poor.result.reduced.m
    assert len(poor_properties(gs.compare(result))) < len(poor_properties(poor.comparison))
    assert suggest_method(study_of(loaded, gs.reduce(loaded.graph, "faithful", p=0.9))) is None


@pytest.mark.parametrize("connected", [False, True])
def test_the_curves_are_the_scores_that_each_cut_would_get(connected):
    graph = gs.load("shares")
    graph = graph.replace(weights=graph.weights + np.arange(graph.m) * 1e-9)  # no ties
    _, plot = cut_plots(gs.reduce(graph, "disparity", p=0.2, connected=connected))
    names = ("reachable_pairs_kept", "node_coverage", "strength_kept")
    for place in (3, 8, 15, 100):
        result = gs.reduce(graph, "disparity", p=plot.series[0].x[place], connected=connected)
        scores = gs.compare(result, names).scores
        assert [each.y[place] for each in plot.series] == pytest.approx([scores[n] for n in names])
    apart = next(x for x, name in plot.marks if name == "falls apart")
    around = [
        gs.compare(gs.reduce(graph, "disparity", p=p, connected=connected), names).scores[names[0]]
        for p in (apart - 1 / graph.m, apart)
    ]
    assert around[0] < 0.5 <= around[1]


def test_the_command_line_projects_and_exports_scores(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = "ann,film\nann,book\nbob,film\nbob,book\n=cy,book\n"
    (tmp_path / "likes.csv").write_text("source,target\n" + rows)
    words = "likes.csv --project source -a strongest --threshold 2 --connected --edge-scores s.csv"
    assert main(["reduce", *words.split()]) == 0
    table = list(csv.DictReader(io.StringIO((tmp_path / "s.csv").read_text("utf-8-sig"))))
    assert [float(row["score"]) for row in table] == [2, 1, 1]
    assert table[0]["status"] == "kept" and {row["status"] for row in table[1:]} == {
        "kept",
        "dropped",
    }
    assert not table[1]["target"].startswith("=")
