"""The user's own records come back, as NetworkX, igraph and pandas read them."""

import copy
import datetime
import io
import json
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

import graphshed as gs
from graphs.formats import writing
from graphshed.cli import main

FILES = Path(__file__).with_name("misread")
READERS = {
    ".graphml": lambda data: nx.read_graphml(io.BytesIO(data), force_multigraph=True),
    ".gexf": lambda data: nx.read_gexf(io.BytesIO(data)),
    ".gml": lambda data: nx.parse_gml(data.decode(), label="id"),
    ".json": lambda data: nx.node_link_graph(json.loads(data)),
}
# These say how the file differs from the graph, and test_outside_readers.py holds them to it.
NOT_LOSSES = ("The values are under", "The file keeps", "Repeated and opposite", "Gephi deletes")
TABLE = """id;Von;Nach;km;note
7;a;b;1,50;=SUM(1)
8;b;a;2,5;"x;y"
9;c;c;3,0;loop
10;b;c;-4,0;007
11;d;;;
"""


def listed(graph, extension, kept=None):
    return writing.to_bytes(graph, extension, kept, as_listed=True)


def frame(data, **options):
    return pd.read_csv(io.BytesIO(data), dtype=str, keep_default_na=False, **options)


def streets():
    """Shaped like OSMnx's: directed, with parallel streets, a loop, and every value as text."""
    rng, graph = np.random.default_rng(0), nx.MultiDiGraph(crs="epsg:4326", simplified="True")
    for node, (x, y) in enumerate(nx.grid_2d_graph(4, 4)):
        graph.add_node(str(9_000_000_000 + node), x=f"8.{x}1", y=f"47.{y}3", street_count="3")
    nodes = list(graph)
    pairs = [
        (nodes[u], nodes[v])
        for u, v in nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 4)).edges
    ]
    for number, (u, v) in enumerate(
        [*pairs, *((v, u) for u, v in pairs[::2]), pairs[0], (nodes[5],) * 2]
    ):
        length = f"{rng.uniform(20, 90):.3f}"
        graph.add_edge(
            u,
            v,
            osmid=f"[{number}, 5]",
            name=f"Löwen & {number}",
            length=length,
            geometry="LINESTRING (8 47, 9 48)",
        )
    return graph


def saved(source, extension):
    if extension == ".json":
        return json.dumps(nx.node_link_data(source)).encode()
    file = io.BytesIO()
    {".graphml": nx.write_graphml, ".gexf": nx.write_gexf, ".gml": nx.write_gml}[extension](
        source, file
    )
    return file.getvalue()


def survivors(peer, graph):
    """The peer's graph less the edges that `graph` lacks. Its nodes are in the same order."""
    place = {node: number for number, node in enumerate(peer)}
    arcs = {*map(tuple, graph.edges.tolist())}
    arcs |= set() if graph.directed else {(v, u) for u, v in arcs}
    part = copy.deepcopy(peer)
    part.remove_edges_from(
        [e for e in peer.edges if e[0] != e[1] and (place[e[0]], place[e[1]]) not in arcs]
    )
    return part


def contents(peer):
    edges = sorted((repr((u, v)), repr(sorted(d.items()))) for u, v, d in peer.edges(data=True))
    return peer.is_directed(), peer.graph, repr(list(peer.nodes(data=True))), edges


def check_document(data, extension, directed):
    graph, peer = gs.read(data, directed=directed), READERS[extension](data)
    for p in (1, 0.5):
        reduced = gs.reduce(graph, "random", p=p).reduced
        assert contents(READERS[extension](listed(reduced, extension))) == contents(
            survivors(peer, reduced)
        )
        said = writing.losses(reduced, extension, as_listed=True)
        assert all(each.startswith(NOT_LOSSES) for each in said)


@pytest.mark.parametrize("extension", READERS)
@pytest.mark.parametrize("directed", [False, True])
def test_a_street_network_comes_back_whole_or_as_its_surviving_part(extension, directed):
    check_document(saved(streets(), extension), extension, directed)


def test_a_gephi_file_keeps_its_colours_sizes_ids_and_types():
    data = (FILES / "roundtrip_viz.gexf").read_bytes()
    check_document(data, ".gexf", False)
    assert listed(gs.read(data), ".gexf") == data
    other = READERS[".graphml"](listed(gs.read(data), ".graphml"))
    wanted = {
        "label": "ash",
        "color": "#c80a0a",
        "size": 12.0,
        "big": 2**60 + 7,
        "ok": True,
        "zip": "007",
    }
    assert other.is_directed() and other.nodes["Q7"].items() >= wanted.items()
    (said,) = writing.losses(gs.read(data), ".gexf")
    assert all(word in said for word in ('"kind"', '"color"', '"size"', "direction", "types"))


@pytest.mark.parametrize("extension", READERS)
@pytest.mark.parametrize("target", READERS)
@pytest.mark.parametrize("directed", [False, True])
def test_new_edges_and_changed_values_are_flagged(extension, target, directed):
    source = streets()
    source.add_edge(*list(source)[0:6:5], length="999.0")
    graph = gs.read(saved(source, extension), directed=directed)
    terminals = [graph.labels[node] for node in (0, 5, 12, 15)]
    reduced = gs.reduce(graph, "gauss", terminals=terminals).reduced
    data = listed(reduced, target)
    peer, back = READERS[target](data), gs.read(data, directed=directed)
    flags = [flag for *_, flag in peer.edges(data="status")]
    assert peer.is_directed() and len(peer) == 4
    assert (flags.count("changed"), flags.count("new"), flags.count("kept")) == (1, 10, 1)
    assert nx.utils.edges_equal(
        *(list(g.to_networkx().edges(data="weight")) for g in (back, reduced))
    )


@pytest.mark.parametrize("extension", [*READERS, ".csv"])
def test_the_marked_original_has_every_record(extension):
    graph = gs.read(saved(streets(), extension.replace(".csv", ".graphml")), directed=True)
    result = gs.reduce(graph, "random")
    data = listed(graph, extension, result.kept)
    marks = (
        frame(data)["status"]
        if extension == ".csv"
        else [m for *_, m in READERS[extension](data).edges(data="status")]
    )
    staying = len(survivors(streets(), result.reduced).edges)
    assert sorted(marks) == ["dropped"] * (38 - staying) + ["kept"] * staying


def test_a_table_keeps_its_headings_order_and_text_but_no_cell_runs():
    graph = gs.read(TABLE.encode())
    expected = frame(TABLE.replace("=SUM", "'=SUM").encode(), sep=";")
    assert frame(listed(graph, ".csv"), sep=";").equals(expected)
    assert "now start with ': 1" in writing.losses(graph, ".csv", True)[-1]
    part = frame(listed(graph.with_edges(np.array([False, True])), ".csv"), sep=";")
    assert part["id"].tolist() == ["9", "10", "11"]
    assert dict(graph.edge_attributes) == {"id": (7, 10), "note": ("=SUM(1)", "007")}
    assert graph.to_networkx().edges["b", "c"] == {"id": 10, "note": "007", "weight": -4}


def test_a_changed_value_is_written_in_the_tables_own_way():
    graph = gs.read(b"a;b;status;prob\nx;y;old;0,50\ny;z;old;0,25\n", header=True)
    changed = graph.replace(weights=np.array([0.5, 0.75]))
    assert (
        listed(changed, ".csv")
        == b"a;b;status;prob;graphshed_status\nx;y;old;0,50;kept\ny;z;old;0,75;changed\n"
    )
    derived = gs.read(b"x,y,3\ny,z,4\n").with_probabilities("overlap")
    assert listed(derived, ".csv").startswith(b"x,y,3,0.666")


def test_a_plain_list_keeps_its_repeats_and_its_true_comments():
    text = b"# Directed graph\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n5\t2\n2\t5\n2\t9\n"
    graph = gs.read(text)
    assert listed(graph, ".txt") == text
    assert (
        listed(graph.with_edges(np.array([0])), ".txt")
        == text.replace(b"# Nodes: 3 Edges: 3\n", b"")[:-4]
    )


def test_a_matrix_comes_back_as_a_matrix():
    graph = gs.read(b",a,b,c\na,1.0,0.50,0\nb,0.50,1.0,-2\nc,0,-2,1.0\n")
    assert (
        listed(graph.with_edges(np.array([0])), ".csv")
        == b",a,b,c\na,1.0,0.50,0\nb,0.50,1.0,0\nc,0,0,1.0\n"
    )


def test_a_workbook_and_parquet_keep_their_types():
    table = pd.DataFrame({"from": ["a", "b", "007"], "to": ["b", "007", "a"], "weight": [1, 2, 3]})
    table["on"], table["ok"] = pd.to_datetime(["2020-01-02 03:00"] * 3), [True, False, True]
    book, columns = io.BytesIO(), io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        table.to_excel(writer, sheet_name="Links", index=False)
        table[["ok"]].to_excel(writer, sheet_name="Other", index=False)
    table.assign(tags=[[1], [], [2, 3]]).to_parquet(columns)
    last_two = np.array([1, 2])
    back = openpyxl.load_workbook(
        io.BytesIO(listed(gs.read(book.getvalue()).with_edges(last_two), ".xlsx"))
    )
    assert back.sheetnames == ["Links", "Other"]
    assert list(back["Links"].values)[1] == ("b", "007", 2, datetime.datetime(2020, 1, 2, 3), False)
    back = pd.read_parquet(
        io.BytesIO(listed(gs.read(columns.getvalue()).with_edges(last_two), ".parquet"))
    )
    assert (
        back.drop(columns="tags").equals(table[1:].reset_index(drop=True))
        and len(back["tags"][1]) == 2
    )


@pytest.mark.parametrize("extension", writing.FORMATS)
@pytest.mark.parametrize("algorithm", ["random", "uds", "gdb", "spt", "greedy"])
def test_any_result_of_a_table_can_be_written_in_any_format(extension, algorithm):
    rows = (f"n{u},n{v},0.{u % 9 + 1},k{u}\n" for u, v in nx.gnm_random_graph(12, 30, seed=1).edges)
    reduced = gs.reduce(gs.read(f"from,to,prob,kind\n{''.join(rows)}".encode()), algorithm).reduced
    back = gs.read(listed(reduced, extension), "none")
    assert {frozenset(e) for e in back.to_networkx().edges} == {
        frozenset(e) for e in reduced.to_networkx().edges
    }
    told = "edge attributes" in " ".join(writing.losses(reduced, extension, True))
    assert ("kind" in back.edge_attributes) != (told or algorithm == "uds")


def test_the_command_writes_as_listed(tmp_path):
    source, target = FILES / "roundtrip_edge_columns.csv", tmp_path / "out.csv"
    assert (
        main(["reduce", str(source), "--directed", "-p", "1", "--as-listed", "-o", str(target)])
        == 0
    )
    assert target.read_bytes() == source.read_bytes()


@pytest.mark.filterwarnings("ignore:.*src/io/gml.c")
@pytest.mark.parametrize("as_listed", [False, True])
def test_gml_and_pajek_open_elsewhere_with_their_labels_or_say_why_not(tmp_path, as_listed):
    graph = gs.read(FILES / "roundtrip_names.csv")
    graph = graph if as_listed else graph.replace(positions=np.arange(14.0).reshape(7, 2))
    gml, net = tmp_path / "g.gml", tmp_path / "g.net"
    assert "igraph shows" in " ".join(gs.write(graph, gml, as_listed=as_listed))
    assert tuple(nx.read_gml(gml)) == graph.labels
    assert {x for x in graph.labels if x.isascii()} <= set(
        igraph.Graph.Read_GML(str(gml)).vs["label"]
    )
    assert 'stands for it in: "A "B" & C".' in " ".join(gs.write(graph, net, as_listed=as_listed))
    assert net.read_bytes().startswith(b"\xef\xbb\xbf")
    peer, shown = nx.read_pajek(net), [label.replace('"', "＂") for label in graph.labels]
    assert igraph.Graph.Read_Pajek(str(net)).vs["name"] == list(peer) == shown
    assert gs.read(net).labels == graph.labels
    assert as_listed or all("x" in record for _, record in peer.nodes(data=True))


@pytest.mark.parametrize(
    "name",
    [
        "graphml_yed_UC01.graphml",
        "graphml_gephi_got.graphml",
        "graphml_igraph_karate.GraphML",
        "graphml_cytoscape_karate.graphml",
        "gexf12_networkx_train.gexf",
        "gexf12_gephi_dynamic.gexf",
        "gexf13_gephi_lesmis.gexf",
        "dolphins.gml",
        "football.gml",
        "power.gml",
        "galFiltered.gml",
        "polblogs.gml",
    ],
)
def test_real_documents_come_back(name, data_file):
    data, extension = data_file(f"formats/{name}").read_bytes(), Path(name).suffix.lower()
    assert listed(gs.read(data), extension).split() == data.split()
    # NetworkX needs to be told of repeated edges, and does not know GEXF 1.3's namespace.
    if extension == ".gml":
        data = data.replace(b"[", b"[ multigraph 1", 1)
    data = data.replace(b"http://www.gexf.net/1.3", b"http://www.gexf.net/1.2draft")
    check_document(data, extension, "auto")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("weighted/us_flights_2008.csv", {}),
        ("weighted/florida_bay_dry.csv", {}),
        ("weighted/us_airports_2010.csv", {}),
        ("infrastructure/london.connections.csv", {}),
        ("formats/gephi_quaker-edges.csv", {}),
        ("snap/ca-GrQc.txt", {"sep": "\t", "comment": "#", "header": None}),
        ("uncertain/krogan2006_core.txt", {"sep": r"\s+", "header": None}),
    ],
)
def test_real_tables_come_back(name, options, data_file):
    data, graph = data_file(name).read_bytes(), gs.read(data_file(name))
    table = frame(data, **options)
    for p in (1, 0.5):
        reduced = gs.reduce(graph, "random", p=p).reduced
        peer = reduced.to_networkx()
        stays = [u == v or peer.has_edge(u, v) for u, v in table.iloc[:, :2].to_numpy()]
        back = frame(listed(reduced, Path(name).suffix), **options)
        assert back.equals(table[stays].reset_index(drop=True))
