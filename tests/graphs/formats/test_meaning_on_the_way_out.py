"""Small files whose meaning is easily lost in writing, with the right values."""

import io
import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphshed as gs
from graphs.formats import writing
from graphs.formats.shared.entities import WIDE_QUOTE_COMMENT
from tests.graphs.formats.outside import NETWORKX

WEIGHTED = [".graphml", ".gexf", ".gml", ".json", ".cyjs"]
MATRIX = b",a,b,c\na,0,5,2\nb,5,0,1\nc,2,1,0\n"


def listed(graph, extension):
    return NETWORKX[extension](writing.to_bytes(graph, extension, as_listed=True))


def values(peer, name="weight"):
    return sorted(value for *_, value in peer.edges(data=name))


@pytest.mark.parametrize("extension", WEIGHTED)
def test_the_values_keep_their_name_and_are_the_weights_too(extension):
    graph = gs.read(b"from,to,mins,weight\na,b,30,1\nb,c,4,2\n", "length", value="mins")
    peer = listed(graph, extension)
    assert values(peer) == values(peer, "mins") == [4, 30]
    assert values(peer, "listed_weight" if extension == ".gml" else "listed weight") == [1, 2]
    (said,) = writing.losses(graph, extension, True)
    assert "renamed" in said
    back = gs.read(writing.to_bytes(graph, extension, as_listed=True))
    assert (back.weights.tolist(), back.meaning) == ([30, 4], "length")


def test_dates_and_percentages_are_weights_as_numbers():
    dated = listed(gs.read(b"from,to,date\na,b,1970-01-02\n"), ".graphml")
    assert dated.edges["a", "b"] == {"date": "1970-01-02", "weight": 86400}
    assert values(listed(gs.read(b"from,to,weight\na,b,7%\nb,c,\n"), ".graphml")) == [0.07, 1]


@pytest.mark.parametrize("extension", NETWORKX)
def test_a_symmetric_matrix_has_each_edge_once_melted_or_not(extension):
    melted = pd.read_csv(io.BytesIO(MATRIX), index_col=0).stack().rename_axis(["from", "to"])
    for data in (MATRIX, melted.rename("km").to_csv().encode()):
        assert values(listed(gs.read(data), extension)) == [1, 2, 5]


@pytest.mark.parametrize("extension", NETWORKX)
def test_zeros_that_were_dropped_stay_dropped(extension):
    rows = b"ego,alter,tie\n1,1,0\n1,2,2\n1,3,0\n2,1,1\n2,2,0\n2,3,3\n3,1,0\n3,2,0\n3,3,0\n"
    assert values(listed(gs.read(rows, drop_zeros=True), extension)) == [1, 2, 3]


def test_a_changed_strength_is_shared_among_the_rows_that_added_up_to_it():
    graph = gs.read(b"from,to,weight\na,b,1\na,b,3\nb,c,2\nc,b,2\n")
    data = writing.to_bytes(graph.replace(weights=np.array([8.0, 5])), ".csv", as_listed=True)
    assert pd.read_csv(io.BytesIO(data))["weight"].tolist() == [2, 6, 5, 5]
    assert gs.read(data).weights.tolist() == [8, 5]


def test_of_an_edge_read_as_two_arcs_only_the_kept_one_is_written():
    graph = gs.read(b"*Vertices 2\n*Edges\n1 2\n", directed=True)
    assert list(listed(graph.with_edges(np.array([1])), ".graphml").edges) == [("2", "1")]


@pytest.mark.filterwarnings("ignore:.*src/io/")
@pytest.mark.parametrize("first", [2**31 - 2, 2**31 - 1, 1234567890123456])
def test_gml_ids_fit_32_bits(first, tmp_path):
    graph = gs.read(f"source,target\n{first},{first + 1}\n".encode())
    gs.write(graph, path := tmp_path / "a.gml", as_listed=True)
    peer = igraph.Graph.Read_GML(str(path))
    assert tuple(peer.vs["label"]) == graph.labels
    assert peer.vs["id"] == ([first, first + 1] if first + 1 < 2**31 else [0, 1])


@pytest.mark.parametrize(
    ("labels", "elsewhere"),
    [
        (['say "hi"', "b"], ["say ＂hi＂", "b"]),
        (["a＂b", "c"], ["a＂b", "c"]),
        (["a＂b", '"'], ["a&#65282;b", "＂"]),
        ([WIDE_QUOTE_COMMENT, "b"], [WIDE_QUOTE_COMMENT, "b"]),
    ],
)
def test_quotes_in_pajek_show_as_quotes_and_come_back_as_they_were(labels, elsewhere, tmp_path):
    said = gs.write(gs.Graph.from_networkx(nx.Graph([labels])), path := tmp_path / "a.net")
    assert list(nx.read_pajek(path)) == igraph.Graph.Read_Pajek(str(path)).vs["name"] == elsewhere
    assert list(gs.read(path).labels) == labels
    assert bool(said) == (labels != elsewhere)


def test_a_cytoscape_file_has_elements_with_names_and_y_downwards():
    places = b"id,x,y,value\na,1,2,9\nb,3,4,8\n"
    graph = gs.read(b"from,to,km\na,b,2\n", nodes=places, directed=True)
    document = json.loads(data := writing.to_bytes(graph, ".cyjs"))
    node = document["elements"]["nodes"][0]
    assert (node["data"]["name"], node["data"]["value_"]) == ("a", 9)
    assert node["position"] == {"x": 1, "y": -2}
    assert document["elements"]["edges"] == [{"data": {"source": "a", "target": "b", "weight": 2}}]
    back = gs.read(data, directed="auto")
    assert (back.directed, back.meaning, writing.own_extension(back)) == (True, "length", ".cyjs")


def test_an_attribute_called_key_comes_back_from_gexf():
    graph = gs.read(b"from,to,key\na,b,C minor\nb,c,D\n")
    assert values(listed(graph, ".gexf"), "key_") == ["C minor", "D"]
    back = gs.read(writing.to_bytes(graph, ".gexf", as_listed=True))
    assert dict(back.edge_attributes) == {"key": ("C minor", "D")}


@pytest.mark.parametrize("as_listed", [False, True])
def test_gephis_deletion_of_zeros_is_told_for_the_formats_that_it_opens(as_listed):
    def warned(data):
        graph, sentence = (
            gs.read(data),
            "Gephi deletes edges of weight 0 when it opens the file: 1.",
        )
        return {
            each for each in writing.FORMATS if sentence in writing.losses(graph, each, as_listed)
        }

    graphs = {".graphml", ".gexf", ".gml", ".net"}
    assert warned(b"from,to,weight\na,b,0\nb,c,2\n") == graphs | {".csv", ".tsv", ".xlsx"}
    assert warned(b"from,to,km\na,b,0\nb,c,2\n") == graphs
    assert warned(b"from,to,weight\na,b,-1\nb,c,2\n") == set()


def test_a_format_is_called_a_matrix_when_it_gives_one():
    graph = gs.read(MATRIX.replace(b",", b"\t"))
    assert writing.titles(graph, True)[".txt"] == "Text matrix"
    assert writing.titles(graph, False)[".txt"] == "Text edge list"
    assert writing.titles(graph.replace(weights=graph.weights * 2), True)[".csv"] == "CSV"


def test_parquet_keeps_columns_that_share_a_heading():
    graph = gs.read(b"from,to,note,note\na,b,x,y\n")
    table = pd.read_parquet(io.BytesIO(writing.to_bytes(graph, ".parquet", as_listed=True)))
    assert table.to_numpy().tolist() == [["a", "b", "x", "y"]]
