"""Graphs in links, and a visitor's shelf of files."""

import base64
import json
import zlib
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest

import graphshed as gs
from graphs import InputError
from graphs.runtime import memo
from graphshed.sources.graph_link import LONGEST, graph_in_link, link_for
from graphshed.sources.source import File, Source, open_source
from graphshed.sources.uploads import Uploads
from graphshed.state.address import read_source, source_query
from tests.browser.actions import MARKUP_CSV
from tests.examples import random_graph


def opened(query):
    return open_source(graph_in_link(dict(parse_qsl(urlencode(query))))).graph


def packed(data):
    return {"graph": "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode()}


def test_the_typed_form():
    graph = opened({"edges": "a-b, b-c:-2.5,New York-a,alone"})
    assert graph.labels == ("a", "b", "c", "New York", "alone") and not graph.directed
    assert graph.weights.tolist() == [1, -2.5, 1]
    assert opened({"edges": "a>b,b>a"}).m == 2
    assert link_for(opened({"edges": "a-b,b-c,c-a"})) == {"edges": "a-b,b-c,c-a"}


GRAPHS = [
    *map(gs.load, ("karate", "small_map", "uncertain_example", "commuters", "les_miserables")),
    *(random_graph(seed, "strength", 20) for seed in range(4)),
    gs.read(MARKUP_CSV.encode()),
    gs.read(b"source,target\na-1,b>2\nb>2,Zo\xc3\xab\n"),
]


@pytest.mark.parametrize("graph", GRAPHS, ids=range(len(GRAPHS)))
def test_a_link_gives_the_same_graph_back(graph):
    back = opened(link_for(graph))
    assert (back.labels, back.fingerprint) == (graph.labels, graph.fingerprint)
    assert dict(back.attributes) == dict(graph.attributes)
    np.testing.assert_equal(back.positions, graph.positions)


def test_a_large_graph_gets_no_link_and_an_upload_only_when_asked():
    assert link_for(gs.load("roads", size=2000)) is None
    source = Source(file=File.uploaded("mine.csv", b"a,b\nb,c\n"))
    graph = open_source(source).graph
    assert source_query(source, graph) == {"upload": "mine.csv"}
    assert source_query(source.replace(in_link=True), graph) == {"edges": "a-b,b-c"}


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"edges": "a-b," * LONGEST}, "up to 6,000 characters"),
        (packed(b" " * 3_000_000), "unpacks to over"),
        ({"edges": "a-b-c"}, "is no edge"),
        ({"edges": "a-b:x"}, "is no edge"),
        ({"edges": "a-b,b>c"}, "all like"),
        ({"graph": "1.abc"}, "damaged"),
        ({"graph": "2.abc"}, "later GraphShed"),
        (packed(b"[" * 100_000), "damaged"),
        (packed(json.dumps({"n": ["a"], "e": [[0, 5]]}).encode()), "damaged"),
        (packed(json.dumps({"n": ["a", "b"], "e": [[0, 1]], "w": []}).encode()), "damaged"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(query, cause):
    with pytest.raises(InputError, match=cause):
        graph_in_link(query)
    notices, now = [], Source("karate")
    assert read_source(query, now, notices) == now and cause in notices[0]


def test_a_shelf_is_private_outlasts_results_and_counts_against_the_budget(monkeypatch):
    monkeypatch.setenv("GRAPHSHED_CACHE_MB", "1")
    memo.clear()
    mine, files = Uploads.of(None), [File.uploaded(f"{k}.csv", bytes(100_000)) for k in range(4)]
    for file in files:
        mine.put(Source(file=file))
    assert [each.title for each in Uploads.of(mine.token).sources] == ["3.csv", "2.csv"]
    assert memo.held_bytes() > 200_000 and Uploads.of("guess").sources == ()
    for turn in range(30):
        memo.recall(turn, lambda: np.zeros(20_000))
    assert len(mine.sources) == 2 and memo.held_bytes() <= 2**20
    for _ in range(9):
        Uploads.of(None).put(Source(file=files[0]))
    assert mine.sources == () and memo.held_bytes() <= 2**20
