import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import graphs
from graphs import Graph, InputError


def test_attributes_positions_and_meaning_survive_the_round_trip():
    source = nx.relabel_nodes(nx.karate_club_graph(), str)
    nx.set_node_attributes(source, {"0": np.array([1.0, 2.0]), "5": (3, 4)}, "pos")
    result = Graph.from_networkx(source, "length").to_networkx()
    assert nx.utils.edges_equal(result.edges(data=True), source.edges(data=True))
    assert dict(result.nodes(data="club")) == dict(source.nodes(data="club"))
    assert nx.get_node_attributes(result, "pos") == {"0": (1, 2), "5": (3, 4)}
    assert Graph.from_networkx(result).meaning == "length"


def test_a_directed_multigraph_is_merged_with_notes():
    source = nx.MultiDiGraph([(1, 2, {"weight": 2}), (1, 2), (2, 2, {"weight": 9})])
    graph = Graph.from_networkx(source)
    assert (graph.labels, graph.weights.tolist()) == (("1", "2"), [3])
    assert "Direction dropped from 3 listed edges." in graph.notes


@pytest.mark.parametrize("weight", ["heavy", float("nan"), float("inf"), [1]])
def test_a_bad_weight_is_refused_unless_ignored(weight):
    source = nx.Graph([("a", "b", {"weight": weight})])
    with pytest.raises(InputError, match="a – b"):
        Graph.from_networkx(source)
    assert Graph.from_networkx(source, "none").weights is None


def test_nodes_with_the_same_text_are_refused():
    with pytest.raises(InputError, match="same text"):
        Graph.from_networkx(nx.Graph([(1, "1")]))


def test_an_empty_graph():
    assert len(Graph.from_networkx(nx.Graph()).to_networkx()) == 0


def test_importing_graphs_leaves_the_slow_libraries_alone():
    slow = "{'pandas', 'networkx', 'xlsxwriter', 'python_calamine', 'charset_normalizer'}"
    code = f"import graphs, sys; print({slow} & set(sys.modules))"
    root = Path(graphs.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"set()"


@pytest.mark.parametrize(
    "source", [nx.karate_club_graph(), nx.grid_2d_graph(3, 3), nx.path_graph("127")]
)
def test_a_result_has_the_original_nodes_on_request(source):
    part = Graph.from_networkx(source).neighbourhood(str(list(source)[1]))
    peer = nx.ego_graph(source, list(source)[1])
    assert nx.utils.edges_equal(part.to_networkx(original_ids=True).edges, peer.edges)
    assert set(part.to_networkx()) == set(map(str, peer))


def test_a_files_ids_are_integers_only_if_none_would_change():
    named = graphs.read(b"7 9\n", nodes=b"id,name\n7,Oslo\n9,Voss\n").to_networkx(original_ids=True)
    assert dict(named.nodes(data="label")) == {7: "Oslo", 9: "Voss"}
    assert list(graphs.read(b"from,to\n007,7\n").to_networkx(original_ids=True)) == ["007", "7"]
