import csv
import io
import json
import random

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pytest

import graphs
from graphs import Graph
from graphs.base import MEANINGS
from graphs.formats import writing
from graphs.runtime import work

PARTS = [*"ab7 ,;|\t\n\"'\\#%*=+-@<>&[]{}:é東😀", "007", "NA", "1.0", "&amp;", "&#34;", "_x000D_"]
PARTS += ["source", "target", "Total", "<r>", "</r>", "---", "\r", "\u2028", "//", "＂"]
EDGE_LISTS = (".csv", ".tsv", ".txt", ".parquet")


def random_graph(rng):
    texts = ("".join(rng.choices(PARTS, k=rng.randint(1, 4))).strip() for _ in range(9))
    labels = list(dict.fromkeys(["first", "second", *filter(None, texts)]))
    rng.shuffle(labels)
    edges = list(nx.gnm_random_graph(len(labels), rng.randint(1, 9), seed=rng).edges)
    meaning = rng.choice(MEANINGS)
    choices = rng.choice(([1.0], [0.5, 1 / 3], [1.234, 2e-7, -3.0, 0.0, 1e22], [1.6e9]))
    attributes = {
        "name": [rng.choice(labels) + "x" for _ in labels],
        "size": [2.5, *(rng.choice((None, 3.0)) for _ in labels[1:])],
    }
    return Graph(
        labels,
        edges,
        None if meaning == "none" else rng.choices(choices, k=len(edges)),
        meaning,
        positions=[(rng.uniform(-9, 9), rng.random()) for _ in labels],
        attributes=attributes,
    )


@pytest.mark.parametrize("extension", [*writing.FORMATS, ".csv.gz"])
def test_what_is_written_reads_back(extension, edges_of):
    rng = random.Random(extension)
    for _ in range(25 if extension == ".xlsx" else 100):
        graph = random_graph(rng)
        kept = rng.choice((None, np.arange(graph.m) % 2 == 0))
        data = writing.to_bytes(graph, extension, kept)
        back = graphs.read(data)
        assert (edges_of(back), back.meaning) == (edges_of(graph), graph.meaning), data
        if extension.startswith(EDGE_LISTS):
            assert back.n == np.count_nonzero(graph.degrees)
            continue
        assert sorted(back.labels) == sorted(graph.labels)
        order = [back.index[label] for label in graph.labels]
        if extension == ".net":
            scale = np.ptp(graph.positions[:, 0]) / np.ptp(back.positions[:, 0])
            moved = back.positions[order] * scale - graph.positions
            assert np.ptp(moved, axis=0).max() < 1e-3
            continue
        assert back.positions[order] == pytest.approx(graph.positions)
        assert {k: tuple(v[node] for node in order) for k, v in back.attributes.items()} == dict(
            graph.attributes
        )


@pytest.fixture
def small():
    return Graph(["=1+1", "Zoë & co", "-5", "alone"], [(0, 1), (1, 2)], [2.5, 1e-7], "length")


def _pajek(path):
    other = igraph.Graph.Read_Pajek(str(path))
    return nx.relabel_nodes(other.to_networkx(), dict(enumerate(other.vs["name"])))


@pytest.mark.parametrize(
    ("extension", "reader"),
    [
        (".graphml", nx.read_graphml),
        (".gexf", nx.read_gexf),
        (".gml", nx.read_gml),
        (".net", nx.read_pajek),
        (".net", _pajek),
        (".json", lambda path: nx.node_link_graph(json.loads(path.read_bytes()), edges="edges")),
    ],
)
def test_other_libraries_read_it(small, extension, reader, tmp_path):
    path = tmp_path / f"small{extension}"
    losses = writing.write(small, path, kept=np.array([True, False]))
    assert ["igraph shows" in loss for loss in losses] == [True] * (extension == ".gml")
    other = nx.Graph(reader(path))
    assert list(other) == list(small.labels)
    assert [weight for *_, weight in other.edges(data="weight")] == [2.5, 1e-7]
    if extension != ".net":
        assert [status for *_, status in other.edges(data="status")] == ["kept", "dropped"]


def test_no_cell_is_a_formula(small):
    text = writing.to_bytes(small, ".csv", np.array([True, False])).decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(text))) == [
        ["source", "target", "length", "status"],
        ["'=1+1", "Zoë & co", "2.5", "kept"],
        ["Zoë & co", "-5", "1e-7", "dropped"],
    ]
    cell = openpyxl.load_workbook(io.BytesIO(writing.to_bytes(small, ".xlsx")))["Edges"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert writing.table_csv(["@a", "b"], [["+x", -1e-9], ["y", None]]) == (
        b"'@a,b\r\n'+x,-1e-09\r\ny,\r\n"
    )


@pytest.mark.parametrize("extension", writing.FORMATS)
def test_isolated_nodes_survive_or_the_loss_is_told(small, extension):
    told = "no edge are left out: 1" in " ".join(writing.losses(small, extension))
    assert graphs.read(writing.to_bytes(small, extension)).n == 4 - told
    if not told:
        bare = small.with_edges(np.zeros(2, bool))
        assert graphs.read(writing.to_bytes(bare, extension)).labels == small.labels


def test_an_attribute_named_like_a_formats_own_is_renamed(small):
    graph = small.replace(attributes={"label": "abcd"})
    assert '"label_"' in writing.losses(graph, ".gml")[0]
    back = graphs.read(writing.to_bytes(graph, ".gml"))
    assert (back.labels, back.attributes) == (small.labels, {"label_": tuple("abcd")})


def test_an_interrupted_write_leaves_the_old_file(small, tmp_path):
    def interrupt(fraction, task):
        raise KeyboardInterrupt

    path = tmp_path / "out.csv"
    writing.write_whole(path, b"old")
    with pytest.raises(KeyboardInterrupt), work.watching(interrupt):
        graphs.write(small, path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


@pytest.mark.parametrize(
    ("name", "message"),
    [("a.png", "extension"), ("no/a.csv", "no folder"), ("a.graphml", "control character")],
)
def test_refusals_leave_nothing(name, message, tmp_path):
    with pytest.raises(graphs.InputError, match=message):
        graphs.write(Graph(["a\x01", "b"], [(0, 1)]), tmp_path / name)
    assert not list(tmp_path.iterdir())
