"""A part of a graph, and a budget as a count, on the command line and in words."""

import json

import numpy as np
import pytest

from graphs.columns import Column
from graphs.filters.conditions import parsed
from graphshed.analysis.study import reduction_of, study_of
from graphshed.cli import main
from graphshed.plots.histogram import histogram, short_labels
from graphshed.reporting.filters import part_of_whole
from graphshed.reporting.methods import methods
from graphshed.reporting.report import report
from graphshed.server import launch
from graphshed.sources.filters import Filters
from graphshed.sources.source import File, Source, open_source
from reducers.budget import share_for, share_of


@pytest.mark.parametrize("total", [1, 7, 254, 4741, 35_000_001])
def test_every_count_has_a_share_that_gives_it(total):
    for count in np.unique(np.linspace(0, total, 300).astype(int)).tolist():
        assert share_of(total, share_for(count, total)) == count
    assert share_for(127, 254) == 0.5


@pytest.mark.parametrize("algorithm", ["crr", "faithful", "disparity"])
def test_the_command_keeps_the_number_of_edges_that_it_is_given(algorithm, tmp_path, capsys):
    out, graph = str(tmp_path / "out.csv"), ["--sample", "les_miserables", "--core", "3"]
    assert main(["reduce", *graph, "-a", algorithm, "--edges", "101", "-o", out]) == 0
    assert main(["info", out, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["edges"] == 101


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--edges 79", "from 0 to 78"),
        ("--edges 5 -p 0.5", "takes the place of -p"),
        ("--edges 5 -a greedy", "does not keep a share of the edges"),
        ("--edges-where weight>99", "The filters leave no edge"),
        ("--nodes-where clbu=Officer", 'nearest names are "club"'),
        ("--hops 2", "--neighbourhood"),
    ],
)
def test_the_command_refuses_with_the_cause(words, said, capsys):
    assert main(["reduce", "--sample", "karate", *words.split()]) == 2
    assert said in capsys.readouterr().err


def test_the_report_and_its_methods_say_that_this_is_a_part():
    loaded = open_source(Source("karate", filters=Filters(("weight>3",), ("club=Mr. Hi",))))
    study = study_of(loaded, reduction_of(loaded, "random", {}))
    size = f"{loaded.graph.m} of 78 edges and 17 of 34 nodes"
    assert part_of_whole(loaded).startswith(size) and size.encode() in report(study)
    assert "edges with weight>3" in methods(study) and "club=Mr. Hi are kept" in methods(study)


def test_rows_are_filtered_before_a_projection_and_weights_after_it():
    rows = b"from,to,weight,year\na,x,9,1\nb,x,9,1\na,y,9,1\nb,y,9,1\nc,y,9,1\nc,x,9,2\n"
    filters = Filters(("year=1", "weight>1"))
    graph = open_source(
        Source(file=File.uploaded("a.csv", rows), filters=filters, project="source")
    ).graph
    assert (graph.labels, graph.edges.tolist()) == (("a", "b", "c"), [[0, 1]])


def test_a_neighbourhood_and_a_weight_are_those_that_the_visitor_sees():
    core = open_source(Source("karate", filters=Filters(core=4))).graph
    around = open_source(Source("karate", filters=Filters(core=4, neighbourhood="32"))).graph
    assert set(around.labels) == {"32", *core.to_networkx()["32"]}
    places = File.uploaded("places.csv", b"id,x,y\na,0,0\nb,3,4\nc,3,5\n")
    source = Source(file=File.uploaded("a.csv", b"from,to,weight\na,b,1\nb,c,9\n"), nodes=places)
    far = open_source(source.with_lengths(True).with_filters(edges=("weight>2",))).graph
    assert far.weights.tolist() == [5]


def test_the_app_opens_on_the_part_that_its_command_names(monkeypatch):
    opened = []
    monkeypatch.setenv("GRAPHSHED_OPENING", "")
    monkeypatch.setattr(launch.warm_up, "begin", launch.gc.enable)
    source = Source("karate", filters=Filters(("weight>3",), core=2))
    launch.serve(
        source, "localhost", 0, False, lambda: lambda *_: opened.append(launch.opening_source())
    )
    assert opened == [source]


@pytest.mark.parametrize("seed", range(20))
def test_a_sliders_stops_cover_every_value_and_mean_what_they_say(seed):
    rng = np.random.default_rng(seed)
    scale = 10.0 ** rng.integers(-8, 9)
    column = (
        Column("number", rng.normal(rng.choice([0, 1e3]), 1, 500) * scale),
        Column("number", np.floor(rng.pareto(0.6, 5000))),
        Column("number", rng.integers(1990, 2020, 500).astype(float)),
        Column("date", 1.6e9 + rng.random(500) * rng.choice([100, 1e8])),
    )[seed % 4]
    stops, places, counts = histogram(column)
    assert parsed(f"x={stops[0]}..{stops[-1]}").test(column).all() and sum(counts) == len(
        column.values
    )
    assert 10 < len(stops) <= 120 and places == sorted(set(places))
    for stop, place in zip(stops, places, strict=True):
        assert parsed(f"x>={stop}").test(column).sum() == (column.values >= place).sum()


@pytest.mark.parametrize(
    ("stops", "labels"),
    [
        (["0.013090808", "0.5", "123456"], ["0.01309", "0.5", "123456"]),
        (["1.000012", "1.000049"], ["1.00001", "1.00005"]),
        (["1700000000.25", "1700003600.5"], ["1700000000", "1700004000"]),
    ],
)
def test_a_sliders_labels_are_short_and_still_differ(stops, labels):
    assert list(short_labels(stops).values()) == labels
