import shlex
import weakref
from urllib.parse import parse_qsl, urlencode

import pytest

import graphs
from graphshed.analysis.study import reduction_of
from graphshed.cli import main
from graphshed.reporting import snippets
from graphshed.sources.source import File, Source, open_source
from graphshed.state.address import read_source, source_query
from graphshed.state.method import Choice
from graphshed.state.sweep_settings import SweepSettings
from tests.examples import label_pairs

ODD = ("it's", 'a "b", c', "-x", "$HOME", "[1]")
TRIPS = "id;from;to;km\n" + "".join(
    f'{i};"{a}";"{b}";{i + 1},5\n'.replace('"b"', '""b""')
    for i, (a, b) in enumerate([*zip(ODD, [*ODD[1:], "end"], strict=True), ("far", "away")])
)
UPLOAD = Source(file=File.uploaded("my trips.csv", TRIPS.encode()), largest=True).with_options(
    source="from", target="to", value="km", weights="length", header="yes"
)
VIEWS = [
    (Source("karate"), Choice("crr", {"p": 0.29, "seed": 3, "swaps_per_edge": 2})),
    (Source("communities", size=50, probabilities="overlap"), Choice("gdb", {"h": 0.5})),
    (Source("roads", size=50), Choice("rec", {"terminals": ("3", "17", "40"), "p": 0.2})),
    (Source("growing"), Choice("pbg", {"k": 2, "candidates": "later_edges", "split": 0.6})),
    (UPLOAD, Choice("gauss", {"terminals": ODD[1:4]})),
    (UPLOAD, Choice("greedy", {"k": 1, "candidates": ((ODD[0], ODD[4]), (ODD[1], ODD[3]))})),
]


@pytest.mark.parametrize(("source", "choice"), VIEWS)
def test_the_copied_code_gives_the_same_edges(source, choice, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my trips.csv").write_text(TRIPS)
    reduction = reduction_of(open_source(source), choice.algorithm, choice.params)
    for run in (
        lambda: exec(snippets.python(source, reduction), {}),
        lambda: main(shlex.split(snippets.command(source, reduction))[1:]),
    ):
        run()
        written = graphs.read("reduced.graphml")
        assert label_pairs(written) == label_pairs(reduction.reduced)
        assert written.meaning == reduction.reduced.meaning
        (tmp_path / "reduced.graphml").unlink()


@pytest.mark.parametrize(("source", "choice"), VIEWS)
def test_a_link_restores_the_choice(source, choice):
    query, notices, restored = (
        dict(parse_qsl(urlencode(source_query(source) | choice.query()))),
        [],
        Choice(),
    )
    restored.read(query, notices)
    assert read_source(query, Source(file=UPLOAD.file), notices) == source
    assert (restored.algorithm, notices) == (choice.algorithm, [])
    assert restored.params.items() >= choice.params.items()


@pytest.mark.parametrize("text", ["", "nan", "inf", "-1", "1e999", "[", "[[[]]]", "²", "9" * 5000])
def test_a_bad_number_in_a_link_gives_a_notice_and_the_default(text):
    choice, notices = Choice(), []
    choice.read({"algorithm": "rec", "p": text, "k": text, "seed": text}, notices)
    assert choice.params == {} and len(notices) == 3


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
