import io
import json

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import graphs
from graphs.formats.reading import examine

PATH = {"a-b": None, "b-c": None}
VALUED = {"a-b": 2, "b-c": 3.5}
NUMBERED = {"1-2": 2, "2-3": 3.5}

CASES = {
    "GraphML with a default and no namespace": (
        '<graphml><key id="w" for="edge" attr.name="Weight"><default>2</default></key><graph>'
        '<edge source="a" target="b"/><edge source="b" target="c"><data key="w">3.5</data></edge>'
        "</graph></graphml>",
        VALUED,
    ),
    "Pajek matrix": ("*Network x\n*Vertices 3\n*Matrix\n0 2 0\n2 0 3.5\n0 3.5 0", NUMBERED),
    "Pajek two-mode": ('*Vertices 3 2\n1 "a"\n2 "c"\n3 "b"\n*Matrix\n2\n3.5', VALUED),
    "Pajek drawing options": ("*vertices 3\n1 a\n2 b\n3 c\n*edges\n1 2 c Red\n2 3 1 [1-4]", PATH),
    "Matrix Market array": (
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n3.5\n0",
        NUMBERED,
    ),
    "Matrix Market rectangle": (
        "%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 2 7",
        {"column 2-row 1": 7},
    ),
    "Matrix Market sizes in a comment": ("%MatrixMarket\n% 2 2 1\n1 2", {"1-2": None}),
    "NetworkX adjacency list": ("#x.py\n# GMT Sun\n# \nb a c\na\nc", PATH),
    "DIMACS colouring": ("c x\np edge 3 2\ne 1 2\ne 2 3", {"1-2": None, "2-3": None}),
    "DIMACS flow": ("p max 3 2\nn 1 s\nn 3 t\na 1 2 2\na 2 3 3.5", NUMBERED),
    "PACE": ("p tw 3 2\n1 2\n2 3", {"1-2": None, "2-3": None}),
    "METIS with node weights": ("% x\n4 2 11\n9 2 2\n9 1 2 3 3.5\n9 2 3.5\n9\n", NUMBERED),
    "SIF": ("b pp a c\nd", PATH),
    "DOT chain and ports": ("strict digraph { rankdir=LR; a:p:n -> b:q -> c /* x */ }", PATH),
    "DOT groups": ('graph G {\n# 1 "x"\n subgraph cluster_0 { a; c } -- b // x\n}', PATH),
    "DOT defaults": ('graph { edge [weight=2]; a -- b; b -- "c" [weight="3.5"][x=y] }', VALUED),
    "DOT labels": ('graph { 1 [label=<<b>a</b>>]; -2.5 [label="" + "b"]; 1 -- -2.5--c }', PATH),
    "GML on one line": (
        'graph[node[id "x" label "a"] node[id 2 label "b"] edge[source "x" target 2 value 2]]',
        {"a-b": 2},
    ),
    "JSON pairs": ('[["a", "b", 2], ["b", "c", 3.5]]', VALUED),
    "JSON records": ('[{"From": "a", "To": "b"}, {"From": "b", "To": "c"}]', PATH),
    "JSON lines": ('{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}', PATH),
    "JSON neighbours": ('// x\n{"a": {"b": 2}, "b": {"a": 2, "c": 3.5}}', VALUED),
    "JSON positions in the node list": (
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}',
        {"a-b": None},
    ),
    "JSON names": (
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}',
        {"a-b": None},
    ),
    "JSON Graph Format": (
        '{"graph": {"nodes": {"1": {"label": "a"}, "2": {"label": "b"}},'
        '"edges": [{"source": "1", "target": "2", "metadata": {"weight": 2}}]}}',
        {"a-b": 2},
    ),
    "Cytoscape list": (
        '{"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}},'
        '{"data": {"id": "e", "source": "a", "target": "b"}}]}',
        {"a-b": None},
    ),
    "NetworkX with NumPy values": ("a b {'weight': np.float64(2.0)}\nb c {'weight': 3.5}", VALUED),
}


@pytest.mark.parametrize("case", CASES)
def test_dialects(case, edges_of):
    text, expected = CASES[case]
    assert edges_of(graphs.read(text.encode())) == expected


def _json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def _igraph(format):
    def write(graph, path):
        other = igraph.Graph.TupleList(graph.edges(data="weight"), weights=True)
        other.vs["id"] = other.vs["label"] = other.vs["name"]
        if format == "gml":
            del other.vs["id"]
        other.write(str(path), format)

    return write


WRITERS = {
    "GraphML": nx.write_graphml,
    "GEXF 1.1": lambda graph, path: nx.write_gexf(graph, path, version="1.1draft"),
    "GEXF 1.2": nx.write_gexf,
    "GML": nx.write_gml,
    "Pajek": nx.write_pajek,
    "edge list": nx.write_edgelist,
    "weighted edge list": nx.write_weighted_edgelist,
    "DOT": nx.nx_pydot.write_dot,
    "node-link": _json(lambda graph: nx.node_link_data(graph, edges="links")),
    "adjacency": _json(nx.adjacency_data),
    "Cytoscape": _json(nx.cytoscape_data),
    "dict of dicts": _json(nx.to_dict_of_dicts),
    "pandas edges": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
    "pandas matrix": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    **{f"igraph {name}": _igraph(name) for name in ("graphml", "gml", "pajek", "dot", "ncol")},
}


@pytest.mark.parametrize("writer", WRITERS)
def test_what_other_libraries_write(writer, tmp_path, edges_of):
    original = nx.les_miserables_graph()
    WRITERS[writer](original, tmp_path / "graph")
    expected = {"-".join(sorted((u, v))): w for u, v, w in original.edges(data="weight")}
    graph = graphs.read(tmp_path / "graph")
    assert (graph.n, edges_of(graph)) == (77, expected)


@pytest.mark.parametrize("form", [np.asarray, scipy.sparse.coo_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_what_scipy_writes(form, symmetry):
    matrix = nx.to_numpy_array(nx.karate_club_graph())
    scipy.io.mmwrite(file := io.BytesIO(), form(matrix), symmetry=symmetry)
    graph = graphs.read(file.getvalue())
    assert np.array_equal(graph.matrix(graph.weights).toarray(), matrix)


def test_yed_groups_are_opened_and_y_points_up():
    def node(id, y):
        shape = f'<y:Geometry x="0" y="{y}" width="2" height="2"/><y:NodeLabel>{id}!</y:NodeLabel>'
        return f'<node id="{id}"><data key="d"><y:ShapeNode>{shape}</y:ShapeNode></data></node>'

    inside = f'<graph>{node("a", 0)}{node("b", 10)}<edge source="a" target="b"/></graph>'
    graph = graphs.read(f'<graphml><graph><node id="g">{inside}</node></graph></graphml>'.encode())
    assert (graph.labels, graph.m) == (("a!", "b!"), 1)
    assert graph.positions.tolist() == [[1, -1], [1, -11]]


@pytest.mark.parametrize("encoding", ["utf-16", "iso-8859-2", "shift_jis"])
def test_xml_in_its_declared_encoding(encoding):
    label = "東京" if encoding == "shift_jis" else "Łódź"
    body = f'<gexf><graph><node id="{label}"/></graph></gexf>'
    text = f'<?xml version="1.0" encoding="{encoding}"?>{body}'
    reading = examine(text.encode(encoding))
    assert (reading.graph.labels, reading.graph.doubts) == ((label,), ())


def test_any_numeric_edge_attribute_can_be_the_value():
    data = b'[{"source": 1, "target": 2, "weight": 5, "lanes": 2, "kind": "road"}]'
    assert examine(data).columns == ("weight", "lanes")
    assert graphs.read(data, value="lanes").weights.tolist() == [2]
    with pytest.raises(graphs.InputError, match='no numeric attribute "kind"'):
        graphs.read(data, value="kind")


def test_a_pajek_project_gives_its_partitions():
    graph = graphs.read(b"*Vertices 2\n*Edges\n1 2\n*Partition club\n*Vertices 2\n7\n8")
    assert graph.attributes == {"club": (7, 8)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("*Vertices 2\n*Edges\n1 3", "Line 3 names node 3"),
        ("%%MatrixMarket\n3 3 2\n1 2", "ends early"),
        ("p sp 2 1\na 1 x 3", 'Line 2 has "x"'),
        ("graph {\na -- }", "Line 2"),
        ("graph [ node [ id 1", "ends early"),
        ("graph [\nedge [ source 1 ] ]", "line 2 has no target"),
        ('{"nodes": [', "ends early"),
        ('{"a": 1}', "not a graph"),
        ("<graphml><graph>\n<node></graph>", "Line 2 is not well-formed"),
        ("<!DOCTYPE html><html>", "web page"),
    ],
)
def test_faults_are_placed(text, message):
    with pytest.raises(graphs.InputError, match=message):
        graphs.read(text.encode())
