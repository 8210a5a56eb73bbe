"""What UCINET, Gephi, Cytoscape, VOSviewer and others save."""

import json
from pathlib import Path

import igraph
import networkx as nx
import pytest

import graphs
from graphs.formats import writing

FILES = Path(__file__).with_name("misread")
VALUED = {"a-b": 2, "b-c": 3}


@pytest.mark.parametrize(
    "text",
    [
        "dl n=3\nlabels:\na,b,c\ndata:\n0 2 0\n2 0 3\n0 3 0",
        "DL N = 3 FORMAT = FULLMATRIX DIAGONAL ABSENT\nLABELS:\na\nb\nc\nDATA:\n2 0 2\n3 0 3",
        "dl n=3 format=lowerhalf\nlabels: a b c\ndata:\n0\n2 0\n0 3 0",
        'dl n=3 format=uh, diagonal=absent\nlabels: "a" "b" "c"\ndata:\n2 0\n3',
        "dl n=3\nlabels embedded\ndata:\na b c\na 0 2 0\nb 2 0 3\nc 0 3 0",
        "dl\nformat=edgelist1\nn=3\nlabels embedded:\ndata:\na b 2\nb c 3",
        "dl n=3 format=edgelist1\nlabels:\na,b,c\ndata:\n1 2 2\n2 3 3\n1 3 0",
        "dl nr=2, nc=1\nrow labels:\na,c\ncolumn labels:\nb\ndata:\n2\n3",
        "dl nr=2 nc=1 format=edgelist2\nlabels embedded\ndata:\na b 2\nc b 3",
        "dl n=3 nm=2 format=el1\nlabels embedded\ndata:\na b 2\nb c 3\n!\na c 9",
    ],
)
def test_dl(text, edges_of):
    assert edges_of(graphs.read(text.encode())) == VALUED


def test_dl_keeps_direction_and_offers_each_matrix(tmp_path):
    text = "DL n=4\nformat = nodelist1\nlabels:\na,b,c,d\ndata:\n1 2 3\n3 1 4\n"
    (path := tmp_path / "a.dl").write_text(text)
    graph = graphs.read(path, directed="auto")
    assert [*map(tuple, graph.edges.tolist())] == igraph.Graph.Read_DL(str(path)).get_edgelist()
    two = b"dl n=2 nm=2\nmatrix labels:\nlikes,owes\ndata:\n0 1\n0 0\n0 7\n7 0"
    assert graphs.read(two).doubts and graphs.read(two, variable="owes").weights.tolist() == [7]


DOCUMENTS = {
    "gdf": "nodedef>name VARCHAR,label VARCHAR,size INT default 4,x DOUBLE,y DOUBLE\n"
    "1,'a, b',,0,1\n2,\"O'Neil\",5,2,3\nedgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,"
    "directed BOOLEAN,kind VARCHAR\n2,1,2.5,true,'x,y'\n",
    "xgmml": '<graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML"><node id="1" label="a, b">'
    '<att name="size" type="integer" value="4"/><graphics x="0" y="-1"/></node>'
    '<node id="2" label="O\'Neil"><att name="size" type="integer" value="5"/>'
    '<graphics x="2" y="-3"/></node><edge source="2" target="1"><att name="kind" value="x,y"/>'
    '<att name="weight" type="real" value="2.5"/></edge></graph>',
    "cx": json.dumps(
        [
            {"numberVerification": []},
            {"nodes": [{"@id": 1, "n": "a, b"}]},
            {"nodes": [{"@id": 2, "n": "O'Neil"}], "edges": [{"@id": 9, "s": 2, "t": 1}]},
            {
                "nodeAttributes": [
                    {"po": k, "n": "size", "v": f"{k + 3}", "d": "integer"} for k in (1, 2)
                ]
            },
            {
                "edgeAttributes": [
                    {"po": 9, "n": "weight", "v": 2.5},
                    {"po": 9, "n": "kind", "v": "x,y"},
                ]
            },
            {"cartesianLayout": [{"node": 1, "x": 0, "y": -1}, {"node": 2, "x": 2, "y": -3}]},
        ]
    ),
    "cx2": json.dumps(
        [
            {"CXVersion": "2.0"},
            {"attributeDeclarations": [{"nodes": {"size": {"v": 4}, "name": {"a": "n"}}}]},
            {"nodes": [{"id": 1, "v": {"n": "a, b"}, "x": 0, "y": -1}]},
            {"nodes": [{"id": 2, "v": {"n": "O'Neil", "size": 5}, "x": 2, "y": -3}]},
            {"edges": [{"id": 9, "s": 2, "t": 1, "v": {"weight": 2.5, "kind": "x,y"}}]},
        ]
    ),
    "vosviewer": json.dumps(
        {
            "network": {
                "items": [
                    {"id": 1, "label": "a, b", "x": 0, "y": 1, "weights": {"size": 4}},
                    {"id": 2, "label": "O'Neil", "x": 2, "y": 3, "weights": {"size": 5}},
                ],
                "links": [{"source_id": 2, "target_id": 1, "strength": 2.5, "kind": "x,y"}],
            }
        }
    ),
}


@pytest.mark.parametrize("format", DOCUMENTS)
def test_attributes_positions_and_direction_are_kept(format, tmp_path):
    data = DOCUMENTS[format].encode()
    assert graphs.read(data, directed="auto").directed == (format in ("gdf", "xgmml"))
    graph = graphs.read(data, directed=True)
    assert (graph.labels, graph.attributes["size"]) == (("a, b", "O'Neil"), (4, 5))
    assert (graph.positions.tolist(), graph.weights.tolist()) == ([[0, 1], [2, 3]], [2.5])
    assert (graph.edge_attributes["kind"], graph.doubts) == (("x,y",), ())
    graphs.write(graph, tmp_path / "back.graphml", as_listed=True)
    assert list(nx.read_graphml(tmp_path / "back.graphml").edges(data="kind")) == [
        ("2", "1", "x,y")
    ]


@pytest.mark.parametrize("weighted", [False, True])
def test_lgl_as_igraph_writes_it(weighted, tmp_path, edges_of):
    source = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": [*"abcd"]}, n=4)
    source.es["weight"] = [2, 3]
    source.write_lgl(str(path := tmp_path / "saved"), weights="weight" if weighted else None)
    graph = graphs.read(path)
    assert (graph.n, edges_of(graph)) == (4, VALUED if weighted else dict.fromkeys(VALUED))


def test_tntp_links_nodes_and_trips():
    links = b"<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ a b ;\n1 2 900.5 6 7 ;\n2 1 400 5 8 ;\n"
    graph = graphs.read(links, directed="auto")
    assert (graph.weights.tolist(), graph.meaning) == ([6, 5], "length")
    assert graph.edge_attributes["free_flow_time"] == (7, 8)
    assert graphs.read(links, value="capacity").weights.tolist() == [1300.5]
    trips = b"<NUMBER OF ZONES> 3\nOrigin 1\n 1 : 0.0; 2 : 100.0;  3 : 0.0;\nOrigin 2\n 3 : 5.0;\n"
    assert graphs.read(trips).weights.tolist() == [100, 5]
    with pytest.raises(graphs.InputError, match="ends early"):
        graphs.read(links.replace(b"> 2", b"> 3"))


def test_gexf_gives_each_edge_its_first_moment():
    assert graphs.read(FILES / "timestamps.gexf", "time").weights.tolist() == [
        1577836800,
        1609459200,
    ]
    edges = (
        '<edge source="a" target="b" weight="4">'
        '<spells><spell start="12"/><spell start="9"/></spells></edge>'
        '<edge source="b" target="c" timestamps="&lt;[7, 30]&gt;"/>'
        '<edge source="c" target="d" intervals="&lt;[5, 6]; [20, 21]&gt;"/>'
    )
    data = f'<gexf><graph mode="dynamic"><edges>{edges}</edges></graph></gexf>'.encode()
    assert graphs.read(data, "time").weights.tolist() == [9, 7, 5]
    assert graphs.read(data).weights.tolist() == [4, 1, 1]


def test_a_backslash_may_end_a_gml_text():
    text = r'graph [ node [ id 0 label "C:\" size 2 ] node [ id 1 label "a \"b\" c" ] ]'
    assert graphs.read(text.encode()).labels == ("C:\\", 'a "b" c')


def test_a_cytoscape_edge_table_comes_back_whole():
    data = b"SUID,name\n7,ash (binds) elm (old)\n8,elm (old) (binds) oak\n"
    graph = graphs.read(data)
    assert graph.labels == ("ash", "elm (old)", "oak")
    assert writing.to_bytes(graph, ".csv", as_listed=True) == data
