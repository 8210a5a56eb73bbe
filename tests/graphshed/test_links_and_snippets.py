import shlex
import weakref

import pytest

import graphs
from graphshed.analysis.study import reduction_of
from graphshed.cli import main
from graphshed.reporting import snippets
from graphshed.sources.filters import Filters
from graphshed.sources.source import File, Source, open_source
from graphshed.state.address import joined, parted, query_of, view_at
from graphshed.state.method import Method
from graphshed.state.sweep_settings import SweepSettings
from graphshed.state.view import View
from tests.examples import label_pairs

ODD = ("it's", 'a "b", c', "-x", "$HOME", "[1]")
TRIPS = "id;from;to;km\n" + "".join(
    f'{i};"{a}";"{b}";{i + 1},5\n'.replace('"b"', '""b""')
    for i, (a, b) in enumerate([*zip(ODD, [*ODD[1:], "end"], strict=True), ("far", "away")])
)
UPLOAD = Source(
    file=File.uploaded("my trips.csv", TRIPS.encode()), filters=Filters(largest=True)
).with_options(source="from", target="to", value="km", weights="length", header="yes")
PART = Filters(("weight>1", "weight!=4"), ("club=Mr. Hi",), 2, True, "0", 2)
VIEWS = [
    (Source("karate", filters=PART), Method("strongest", {"p": 0.5})),
    (UPLOAD.with_filters(edges=("id!=1",), nodes=("label!=-x",)), Method("random")),
    (Source("davis", project="target", filters=Filters(("weight>2",))), Method("sdsm")),
    (Source("roads", size=50, lengths=True, filters=Filters(("weight>0.5",))), Method("bm2")),
    (Source("roads", size=50, lengths=True), Method("spt", {"k": 4})),
    (Source("karate"), Method("crr", {"p": 0.29, "seed": 3, "swaps_per_edge": 2})),
    (Source("communities", size=50, probabilities="overlap"), Method("gdb", {"h": 0.5})),
    (Source("roads", size=50), Method("rec", {"terminals": ("3", "17", "40"), "p": 0.2})),
    (Source("growing"), Method("pbg", {"k": 2, "candidates": "later_edges", "split": 0.6})),
    (UPLOAD, Method("gauss", {"terminals": ODD[1:4]})),
    (UPLOAD, Method("greedy", {"k": 1, "candidates": ((ODD[0], ODD[4]), (ODD[1], ODD[3]))})),
]


@pytest.mark.parametrize(("source", "method"), VIEWS)
def test_the_copied_code_gives_the_same_edges(source, method, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my trips.csv").write_text(TRIPS)
    reduction = reduction_of(open_source(source), method.algorithm, method.params)
    for run in (
        lambda: exec(snippets.python(source, reduction), {}),
        lambda: main(shlex.split(snippets.command(source, reduction))[1:]),
    ):
        run()
        written = graphs.read("reduced.graphml")
        assert label_pairs(written) == label_pairs(reduction.reduced)
        assert written.meaning == reduction.reduced.meaning
        (tmp_path / "reduced.graphml").unlink()


@pytest.mark.parametrize(("source", "method"), VIEWS)
def test_a_link_restores_the_method(source, method):
    address = joined("explore", query_of(View(source, own_method=method), open_source(source)))
    view = view_at(*parted(address), View(Source(file=UPLOAD.file)))
    assert (view.wanted, view.method.algorithm, view.notices) == (source, method.algorithm, ())
    assert view.method.params.items() >= method.params.items()


@pytest.mark.parametrize("text", ["", "nan", "inf", "-1", "1e999", "[", "[[[]]]", "²", "9" * 5000])
def test_a_bad_number_in_a_link_gives_a_notice_and_the_default(text):
    notices = []
    method = Method.read({"algorithm": "rec", "p": text, "k": text, "seed": text}, notices)
    assert method.params == {} and len(notices) == 3


def test_a_sweeps_link_restores_it():
    settings, notices = SweepSettings("terminals", ("spt", "gauss"), "k", 3, 9, 4, 5), []
    assert SweepSettings.read("terminals", settings.query(), notices) == settings
    assert notices == []
    assert SweepSettings.read(
        "shedding", {"algorithms": "bm2,gdb", "points": "0"}, notices
    ).algorithms == ("bm2",)
    assert len(notices) == 2


def test_an_open_graph_is_shared_without_the_cache_and_freed_with_its_last_visitor(monkeypatch):
    monkeypatch.setenv("GRAPHSHED_CACHE_MB", "0")
    first, second = (open_source(Source("scale_free", size=123)) for _ in range(2))
    assert first.graph is second.graph
    graph = weakref.ref(first.graph)
    del first, second
    assert graph() is None
