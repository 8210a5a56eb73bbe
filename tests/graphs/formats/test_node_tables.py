import numpy as np
import pytest

import graphs
from graphs.formats.reading import examine, is_node_table, looks_like_graph_file, node_table_beside


def test_names_positions_and_attributes_follow_the_ids():
    nodes = b"Label,Id,X,Y,zip,size\nElm,3,5,6,007,\nAsh,1,0,1,12,2.5\nAsh,9,,,13,4"
    reading = examine(b"1 2\n2 3", nodes=nodes)
    graph = reading.graph
    assert graph.labels == ("Ash (1)", "2", "Elm", "Ash (9)")
    np.testing.assert_equal(graph.positions, [[0, 1], [np.nan] * 2, [5, 6], [np.nan] * 2])
    assert graph.attributes["zip"] == ("12", None, "007", "13")
    assert graph.attributes["size"] == (2.5, None, None, 4)
    assert 'lacks: 1 (the first is "2")' in reading.graph.doubts[0]


def test_a_map_across_the_date_line_keeps_its_shape():
    nodes = b"name;lat;lon\na;60;179,5\nb;60;-179,5\nc;60,5;179,5"
    a, b, c = graphs.read(b"a,b\nb,c", nodes=nodes).positions
    assert b - a == pytest.approx([0.5, 0], abs=0.01)  # a degree of longitude is half as long here
    assert c - a == pytest.approx([0, 0.5])


@pytest.mark.parametrize("nodes", [b"1 0 5\n2 3 4", b"c x\np aux sp co 2\nv 1 0 5\nv 2 3 4"])
def test_coordinates_with_no_header(nodes):
    assert graphs.read(b"p sp 2 1\na 1 2 7", nodes=nodes).positions.tolist() == [[0, 5], [3, 4]]


def test_a_first_row_that_names_no_node_is_the_header():
    graph = graphs.read(b"a,b", nodes=b"pupil,house\na,red\nb,red")
    assert (graph.labels, graph.attributes) == (("a", "b"), {"house": ("red", "red")})


def test_equal_positions_are_none():
    assert graphs.read(b"a,b", nodes=b"id,x,y\na,0,0\nb,0,0").positions is None


def test_another_graphs_table_is_refused():
    with pytest.raises(graphs.InputError, match="In the node table: No column names"):
        graphs.read(b"a,b", nodes=b"id,x,y\np,0,0\nq,1,1")


def test_tables_are_paired_by_name(tmp_path):
    pairs = {
        "x.cedge": "x.cnode",
        "y-Edges.csv": "y-Nodes.csv",
        "edges.tsv": "nodes.tsv",
        "tube.connections.csv": "tube.stations.csv",
        "USA.gr.gz": "USA.co.gz",
    }
    for name in (*pairs, *pairs.values()):
        (tmp_path / name).touch()
    for edges, nodes in pairs.items():
        assert node_table_beside(tmp_path / edges) == tmp_path / nodes
        assert looks_like_graph_file(edges) and not looks_like_graph_file(nodes)
        assert is_node_table(nodes)
    assert node_table_beside(tmp_path / "z-edges.csv") is None


def test_graph_files_are_told_by_name():
    assert all(map(looks_like_graph_file, ["out.karate", "a/K.GraphML", "a.zip", "anodes.csv"]))
    assert not any(map(looks_like_graph_file, ["README.txt", "meta.karate", "~$a.xlsx", "a.png"]))


@pytest.mark.parametrize(
    "nodes", [b"Oslo\nNew York\nRome\n", b"town\nOslo\nNew York\nRome", b"Oslo,New York,Rome\n"]
)
@pytest.mark.parametrize("edges", [b"1 2\n2 3", b"0 1\n1 2"])
def test_a_bare_row_or_column_of_names(edges, nodes):
    reading = examine(edges, nodes=nodes)
    assert (reading.graph.labels, reading.doubts) == (("Oslo", "New York", "Rome"), ())


def test_numbers_that_only_happen_to_match_are_a_guess():
    nodes = b"name,rank\nAsh,3\nElm,1\nOak,2"
    guessed = examine(b"1 2\n2 3", nodes=nodes)
    assert guessed.is_guess and (guessed.node_key, guessed.nodes_matched) == ("rank", 3)
    for key, first in (("rank", "Elm"), (2, "Elm"), ("row", "Ash")):
        reading = examine(b"1 2\n2 3", nodes=nodes, node_key=key)
        assert (reading.graph.labels[0], reading.is_guess) == (first, False)
    with pytest.raises(graphs.InputError, match='node table: The table has no column "id"'):
        graphs.read(b"1 2\n2 3", nodes=nodes, node_key="id")
    with pytest.raises(graphs.InputError, match="3 rows for 2 nodes"):
        graphs.read(b"a,b", nodes=nodes, node_key="row")


def test_a_table_for_one_of_two_kinds_names_that_kind():
    edges, nodes = b"user,film\n1,1\n1,2\n2,2", b"film,title\n1,Tides\n2,Dunes\n3,Reefs"
    graph = graphs.read(edges, layout="bipartite", nodes=nodes)
    assert graph.projection("target").labels == ("Tides", "Dunes") and not graph.doubts
