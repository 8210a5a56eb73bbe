"""Every reader names what it passes over, and doubts a count that the file itself contradicts."""

import io
import json
import warnings

import igraph
import networkx as nx
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import scipy.io

import graphs
from graphs.formats import detection, writing


def saved(save, *arguments, **named):
    file = io.BytesIO()
    save(file, *arguments, **named)
    return file.getvalue()


def parquet(**columns):
    table = pa.table({"source": ["a", "b"], "target": ["b", "c"], **columns})
    return saved(lambda file: pq.write_table(table, file))


def graphml(inside="", attributes=""):
    nodes = '<node id="a"/><node id="b"/><node id="c"/>'
    edges = '<edge source="a" target="b"/><edge source="b" target="c"/>'
    return f"<graphml><graph {attributes}>{nodes}{edges}{inside}</graph></graphml>"


def gexf(inside="", nodes="", edges=""):
    return (
        f'<gexf><graph><nodes {nodes}><node id="a">{inside}</node><node id="b"/><node id="c"/>'
        f'</nodes><edges {edges}><edge source="a" target="b"/><edge source="b" target="c"/>'
        "</edges></graph></gexf>"
    )


def xgmml(inside=""):
    return (
        f'<graph xmlns="http://www.cs.rpi.edu/XGMML"><node id="a">{inside}</node><node id="b"/>'
        '<node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/></graph>'
    )


def gml(inside="", after=""):
    nodes = f"node [ id 1 {inside} ] node [ id 2 ] node [ id 3 ]"
    return f"graph [ {nodes} edge [ source 1 target 2 ] edge [ source 2 target 3 ] ] {after}"


def cx(*aspects):
    edges = [{"@id": 8, "s": 1, "t": 2}, {"@id": 9, "s": 2, "t": 3}]
    return json.dumps([{"nodes": [{"@id": k} for k in (1, 2, 3)]}, {"edges": edges}, *aspects])


def node_link(edge=("b", "c"), **more):
    return json.dumps({"nodes": [*"abc"], "links": [["a", "b"], edge], **more})


PATH = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
PAJEK = "*Vertices 3\n*Edges\n1 2\n2 3\n"
MTX = "%%MatrixMarket matrix coordinate real symmetric\n3 3 {}\n2 1 1\n3 2 1{}\n"
GDF = "nodedef>name\na\nb\nc\n{}edgedef>node1,node2\na,b\nb,c\n"
TRIPS = "<NUMBER OF ZONES> 3\n{}Origin 1\n2 : 4;\nOrigin 2\n3 : 5;{}\n"
LINKS = "<NUMBER OF NODES> {}\n<NUMBER OF LINKS> {}\n1 2 9 1 ;\n2 3 9 1 ;\n"

# Each is a path of three nodes, with one thing more: its format, its text, and what names that.
NOTED = [
    ("graphml", graphml("<locator/>"), "element <locator>"),
    ("graphml", graphml(attributes='era="old"'), 'attribute "era" of <graph>'),
    ("graphml", graphml('<data key="map"><svg/></data>'), 'XML under the key "map"'),
    ("gexf", gexf('<parents><parent for="b"/></parents>'), "element <parents>"),
    ("gexf", gexf().replace('id="a"', 'id="a" pid="b"'), 'attribute "pid" of <node>'),
    ("gexf", gexf('<spells><spell start="4"/></spells>'), "times of nodes"),
    ("xgmml", xgmml("<note/>"), "element <note>"),
    ("xgmml", xgmml('<att name="kin"><att name="x" value="1"/></att>'), 'attribute "kin"'),
    ("gml", gml("home [ town 1 ]"), 'block "home"'),
    ("gml", gml("tag 1 tag 2"), 'earlier values of "tag"'),
    ("gml", gml(after="source 4"), 'key "source"'),
    ("json", node_link(groups=[["a"]]), 'key "groups"'),
    ("json", node_link(["b", "c", None, 7, 8]), "surplus values (2)"),
    ("json", f'{{"legend": [1], "graph": {node_link()}}}', 'key "legend"'),
    ("cx", cx({"citations": [{"@id": 1}]}), 'aspect "citations"'),
    ("dot", "graph { subgraph cluster_1 { a b } a -- b -- c }", "clusters"),
    ("pajek", PAJEK + "*Permutation p\n*Vertices 3\n3\n2\n1\n", 'section "*Permutation"'),
    ("pajek", PAJEK + "*Partition kind\n*Vertices 2\n1\n2\n", 'partition "kind"'),
    ("pajek", PAJEK.replace("2 3", "2 3 1 7"), "surplus values (line 4)"),
    ("pajek", PAJEK.replace("2 3", "2 3 1 [2-5]"), "time intervals"),
    ("pajek", PAJEK.replace("3\n", "3\n1 Ann Lee\n", 1), "surplus values (line 2)"),
    ("pajek", "/* a remark */\n1 3\n" + PAJEK, "lines above the first section (line 2)"),
    ("mtx", MTX.format(2, " 7"), "surplus values (line 4)"),
    ("dl", "dl n=3 format=edgelist1\ndata:\n1 2\n2 3 1 7 8", "surplus values (2, the first on"),
    (
        "dl",
        "dl n=3 format=el1\nrow labels:\na b c\ncol labels:\nx y z\ndata:\n1 2\n2 3",
        "column l",
    ),
    ("gdf", GDF.format("# a remark\n"), "comments (line 5)"),
    ("dimacs", "p edge 3 2\nn 1 5\ne 1 2\ne 2 3\n", '"n" lines'),
    ("dimacs", "p sp 3 2\na 1 2 1\na 2 3 1 7\n", "surplus values"),
    ("dimacs", "p min 3 2\na 1 2 0 9 1\na 2 3 0 9 1\n", "bounds"),
    ("metis", "3 2 10\n7 2\n7 1 3\n7 2\n", "weights of nodes"),
    ("sif", "#source relation target\na pp b\nb pp c\n", "lines that start with #"),
    ("adjlist", "#x b\na b\nb c\n", "lines that start with #"),
    ("networkx", "a b {}\nb c {'memo': 'x\\ty'}\n", '"memo" values'),
    ("gwt", "0 3 map ID\n1 2 1\n2 3 1 7\n", "surplus values"),
    ("table", "#x b\na b\nb c\n", '"#x b"'),
    ("table", ",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\n", "column of totals"),
    ("parquet", parquet(stops=[[1], [2]]), 'nested column "stops"'),
    ("parquet", parquet(shape=[b"\1\0", b"\2\0"]), 'binary column "shape"'),
    ("parquet", parquet(__index_level_0__=["x", "y"]), "unnamed index"),
    ("numpy", saved(np.savez, A=PATH, ages=np.arange(3)), 'variable "ages"'),
    ("matlab", saved(scipy.io.savemat, {"A": PATH, "Z": PATH * 1j}), 'variable "Z"'),
]
DOUBTED = [
    ("graphml", graphml('<hyperedge><endpoint node="a"/></hyperedge>'), "element <hyperedge>"),
    ("graphml", graphml('<link source="a" target="c"/>'), "element <link>"),
    ("graphml", graphml(attributes='parse.nodes="4"'), "declares 4 nodes but lists 3"),
    ("graphml", graphml(attributes='parse.edges="1"'), "declares 1 edges but lists 2"),
    ("gexf", gexf(nodes='count="4"'), "declares 4 nodes but lists 3"),
    ("gexf", gexf(edges='count="3"'), "declares 3 edges but lists 2"),
    ("gml", gml(after="edge [ source 1 target 3 ]"), 'key "edge"'),
    ("gml", gml("age 1 ] node [ id 1 age 2"), "declared again"),
    ("json", node_link(edges=[["a", "c"]]), 'key "edges"'),
    ("cx", cx({"metaData": [{"name": "edges", "elementCount": 5}]}), "declares 5 edges"),
    ("dot", "graph { a -- b -- c } c -- a }", "after the last brace"),
    ("pajek", "*Vertices 3\n*Edges\n1 2\n*Ties\n1 3\n*Edges\n2 3\n", 'section "*Ties" (line 4)'),
    ("pajek", PAJEK.replace("*Edges", "*Edges 3"), "declares 3 edges"),
    ("mtx", MTX.format(1, ""), "declares 1 entries but lists 2"),
    ("dl", "dl n=3\ndata:\n0 1 0\n1 0 1\n0 1 0\n1 1", "surplus values (2, the first on line 6)"),
    ("dl", "dl n=3 sparse\ndata:\n0 1 0\n1 0 1\n0 1 0", 'setting "sparse"'),
    ("dl", "dl n=2 format=el1 labels embedded\ndata:\na b\nb c", "declares 2 nodes but lists 3"),
    ("dl", "dl n=3 format=el1\ndata:\n1 2\n2 3\n!\n1 3", "declares 1 matrices but lists 2"),
    ("dimacs", "p edge 3 0\ne 1 2\ne 2 3\n", "declares 0 edges but lists 2"),
    ("metis", "3 1\n2\n1 3\n2\n", "declares 1 edges but lists 2"),
    ("tntp", LINKS.format(3, 1), "declares 1 links but lists 2"),
    ("tntp", LINKS.format(5, 2), "declares 5 nodes but lists 3"),
    ("tntp", TRIPS.format("<TOTAL OD FLOW> 12\n", ""), "declares 12 trips but lists 9"),
    ("tntp", TRIPS.format("", " 1 = 4;"), "text that lists no trips"),
    ("gal", "4\n1 1\n2\n2 2\n1 3\n3 1\n2\n", "declares 4 nodes but lists 3"),
    ("gal", "3\n1 1\n2\n2 3\n1 3\n3 1\n2\n", "declares 3 neighbours"),
    ("gwt", "0 2 map ID\n1 2 1\n2 3 1\n", "declares 2 nodes but lists 3"),
    ("table", "# Nodes: 3 Edges: 9\n1 2\n2 3\n", "declares 9 edges but lists 2"),
    ("table", "# Nodes: 7 Edges: 2\n1 2\n2 3\n", "declares 7 nodes but lists 3"),
    ("table", "% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "declares 3 edges but lists 2"),
]


def read(format, data):
    graph = graphs.read(data.encode() if isinstance(data, str) else data, format=format)
    assert (graph.n, graph.m) == (3, 2)
    return graph


def ids(cases):
    return [f"{format}: {said}" for format, _, said in cases]


@pytest.mark.parametrize(("format", "data", "said"), NOTED, ids=ids(NOTED))
def test_what_is_passed_over_is_named(format, data, said):
    graph = read(format, data)
    (note,) = (note for note in graph.notes if note.startswith("Passed over"))
    assert said in note and not graph.doubts


@pytest.mark.parametrize(("format", "data", "said"), DOUBTED, ids=ids(DOUBTED))
def test_a_wrong_count_or_a_part_that_may_hold_edges_is_a_doubt(format, data, said):
    (doubt,) = read(format, data).doubts
    assert said in doubt


def test_every_format_has_a_case():
    """LGL refuses any line that it does not know, and a workbook is read as any other table."""
    covered = {format for format, *_ in NOTED + DOUBTED}
    assert set(detection.FORMAT_NAMES) - covered == {"lgl", "excel"}


def test_many_parts_make_one_short_note_and_are_stated_as_lost(tmp_path):
    graph = read("graphml", graphml("".join(f"<part{k}/>" for k in range(30))))
    assert [note[-12:] for note in graph.notes] == ["and 22 more."]
    assert "<part0>" in " ".join(graphs.write(graph, tmp_path / "a.gexf", as_listed=True))


def test_a_node_table_and_a_step_name_what_they_leave_out():
    nodes = b"Stations of the north\n\nid,size\na,1\nb,2\n,3\n"
    assert "title rows and node table's rows" in graphs.read(b"a b\n", nodes=nodes).notes[-1]
    table = b"club,who,age\n1,a,30\n1,b,40\n"
    graph = graphs.read(table, layout="together", source="who", group="club")
    assert 'column "age"' in " ".join(graph.notes)


def karate():
    graph = nx.relabel_nodes(nx.karate_club_graph(), "member_{}".format)
    nx.set_edge_attributes(graph, "old", "kind")
    return graph


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def by_igraph(format):
    def write(graph, path):
        peer = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        peer.write(str(path), format)

    return write


WRITERS = {
    "networkx.graphml": nx.write_graphml,
    "networkx.gexf": nx.write_gexf,
    "networkx.gml": nx.write_gml,
    "networkx.net": nx.write_pajek,
    "networkx.adjlist": nx.write_adjlist,
    "networkx.edgelist": nx.write_edgelist,
    "networkx.dot": nx.nx_pydot.write_dot,
    "networkx.json": as_json(nx.node_link_data),
    "adjacency.json": as_json(nx.adjacency_data),
    "networkx.cyjs": as_json(nx.cytoscape_data),
    **{f"igraph.{end}": by_igraph(end) for end in ("graphml", "gml", "net", "lgl", "dot")},
}


@pytest.mark.parametrize("name", WRITERS)
def test_other_programs_files_and_our_copies_of_them_need_no_remark(name, tmp_path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        WRITERS[name](karate(), tmp_path / name)
    graph = graphs.read(tmp_path / name)
    half = graph.with_edges(np.arange(graph.m) % 2 == 0)
    copies = [
        graphs.read(writing.to_bytes(half, end, as_listed=True))
        for end in (".graphml", ".gexf", ".gml", ".net", ".json")
    ]
    assert [each.m for each in (graph, *copies)] == [78, *[39] * 5]
    for each in (graph, *copies):
        assert not each.doubts and "Passed over" not in " ".join(each.notes)
