"""A file means here what it means to the program that wrote it, or is refused for what it is."""

import datetime
import io
import json
import uuid
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import graphs
import graphshed as gs
from graphs.formats import writing
from graphshed.plots.fewer_nodes import _group_plots
from graphshed.plots.plot import figure
from graphshed.sources.source import File, Source, open_chosen, open_source, with_usual_merge

FILES = Path(__file__).with_name("fidelity")


def plain(*edges):
    return dict.fromkeys(edges)


def arcs(graph):
    return {"→".join(graph.labels[node] for node in edge) for edge in graph.edges}


READ = {
    "directed.cyjs": (3, {"a-b": 2, "b-c": 3}),
    "graphml_desc.graphml": (3, plain("Harbour-Market", "Castle-Market")),
    "infomap_multilayer.net": (4, {"a-b": 1.5, "b-c": 2, "c-d": 1, "a-d": 3}),
    "hashtags.gdf": (4, {"ann-bob": 2, "#cats-#dogs": 9, "#cats-ann": 4, "#dogs-bob": 3}),
    "null.gdf": (3, {"Ann-b": 2, "b-c": 1, "Ann-c": 5}),
    "two_mode_square.dl": (
        6,
        plain(*(f"column {c}-row {r}" for r, c in ["11", "12", "22", "31", "33"])),
    ),
    "case.dl": (3, plain("Ann-Bob", "Bob-Cy", "Ann-Cy")),
    "no_equals_format.dl": (4, {"1-2": 1, "2-3": 1, "3-4": 2, "1-4": 1, "1-3": 5, "2-4": 1}),
    "row_order.dl": (3, plain("ann-cy", "ann-bob")),
    "zones_net.tntp": (3, {"1-2": 0, "1-3": 0, "2-3": 500}),
    "neighbours.gal": (4, plain("1-2", "1-3", "2-3", "2-4", "3-4")),
    "neighbours.gwt": (4, {"1-2": 1.5, "2-3": 2.5, "3-4": 1.2, "1-4": 3.1}),
}


@pytest.mark.parametrize("name", READ)
def test_read(name, edges_of):
    graph = graphs.read(FILES / name)
    assert (graph.n, edges_of(graph)) == READ[name]
    assert bool(graph.doubts) == (name in ("null.gdf", "zones_net.tntp"))


def test_descriptions_layers_and_blanks_are_attributes():
    assert graphs.read(FILES / "graphml_desc.graphml").attributes["desc"][0] == "Harbour"
    assert graphs.read(FILES / "infomap_multilayer.net").edge_attributes["layer"] == tuple("1122")
    assert graphs.read(FILES / "null.gdf").attributes["age"] == (31, None, 40)
    labelled = b'<graph><node id="1" label="Ann"><desc>Tall</desc></node></graph>'
    assert graphs.read(labelled).labels == ("Ann",)


NODES = [{"data": {"id": id}} for id in "abc"]
MIXED = [
    {"source": "a", "target": "b", "directed": True},
    {"source": "b", "target": "c", "directed": False},
]


@pytest.mark.parametrize(
    "document",
    [
        {"elements": {"nodes": NODES, "edges": [{"data": edge} for edge in MIXED]}},
        {"graph": {"directed": True, "nodes": {id: {} for id in "abc"}, "edges": MIXED}},
        {
            "options": {"type": "mixed"},
            "nodes": [{"key": id} for id in "abc"],
            "edges": [["a", "b"], {"source": "b", "target": "c", "undirected": True}],
        },
        [
            {"nodes": [{"@id": id} for id in "abc"]},
            {"edges": [{"@id": 1, "s": "a", "t": "b"}, {"@id": 2, "s": "b", "t": "c"}]},
            {"edgeAttributes": [{"po": k, "n": "directed", "v": k == 1} for k in (1, 2)]},
        ],
        "graph [ edge [ source a target b directed 1 ] edge [ source b target c directed 0 ] ]",
    ],
    ids=["Cytoscape", "JSON Graph Format", "graphology", "CX", "GML"],
)
def test_each_edge_may_state_its_direction(document):
    text = document if isinstance(document, str) else json.dumps(document)
    assert arcs(graphs.read(text.encode(), directed="auto")) == {"a→b", "b→c", "c→b"}


def test_direction_is_followed_where_the_file_has_one():
    assert arcs(graphs.read(FILES / "directed.cyjs", directed="auto")) == {"a→b", "b→c"}
    assert arcs(graphs.read(FILES / "row_order.dl", directed=True)) == {"cy→ann", "ann→bob"}
    assert not graphs.read(FILES / "neighbours.gal", directed="auto").directed
    nearest = b"0 3 towns ID\n7 1\n8\n8 1\n7\n9 1\n8\n"
    assert arcs(graphs.read(nearest, directed="auto")) == {"7→8", "8→7", "9→8"}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.sif", "#cats pp ann\nann pp bob\n"),
        ("a.lgl", "# ann\n#cats\nbob\n"),
        ("a.adjlist", "#cats ann\nbob ann\nann #cats\n"),
        ("a.adjlist", "#script.py\n# GMT Mon\n# \n#cats ann\nann bob\n"),
        ("a.edgelist", "# a remark {}\n#cats ann {}\nann bob {}\n"),
    ],
)
def test_a_hashtag_is_a_node(name, text, edges_of):
    assert edges_of(graphs.read(text.encode(), name=name)) == plain("#cats-ann", "ann-bob")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("nr=2 nc=2\ndata:\n1 0\n1 1", {"row 1→column 1", "row 2→column 1", "row 2→column 2"}),
        ("nr=1 nc=1 format=nl2 labels embedded\ndata:\na a", {"row a→column a"}),
        ("nr=2 nc=2\nrow labels:\na b\ncol labels:\nB A\ndata:\n1 0\n0 0", {"a→b"}),
        ("n 3, format nodelist1\ndata:\n1 2 3", {"1→2", "1→3"}),
        ("n=2\nlabels:\nn format\nformat edgelist1\ndata:\n2 1", {"format→n"}),
        ("n=2 format=el1\nlabels:\nAnn Bob\nlabels embedded\ndata:\nBOB ann", {"Bob→Ann"}),
        ("n=2 format=el1 labels embedded\ndata:\nx X", {"x→X"}),
        ("n=2 labels embedded\ndata:\nANN BOB\nbob 1 0\nann 0 0", {"bob→ann"}),
        ("n=2\ncolumn labels:\na b\ndata:\n0 1\n0 0", {"a→b"}),
    ],
)  # fmt: skip
def test_dl_modes_case_order_and_settings(text, expected):
    graph = graphs.read(f"DL {text}".encode(), directed=True)
    assert (arcs(graph), graph.doubts) == (expected, ())


def test_a_pajek_project_may_open_with_a_partition(edges_of):
    text = "*Partition kind\n*Vertices 2\n7\n8\n*Network web\n*Vertices 2\n*Arcs\n1 2 5\n"
    graph = graphs.read(text.encode(), name="web.paj")
    assert (edges_of(graph), graph.attributes["kind"], graph.doubts) == ({"1-2": 5}, (7, 8), ())


def test_pajek_keeps_what_networkx_puts_after_a_node_or_an_edge():
    source = nx.Graph([("a", "b", {"weight": 2, "road": "old way"})])
    source.nodes["a"]["club"] = "chess"
    graph = graphs.read("\n".join(nx.generate_pajek(source)).encode())
    assert graph.attributes["club"] == ("chess", None)
    assert graph.edge_attributes["road"] == ("old way",)


def test_infomap_sections(edges_of):
    for text in ("*Intra\n9 1 2 4\n", "*Vertices\n#id\n1\n2\n*Links 1\n1 2 4\n"):
        assert edges_of(graphs.read(text.encode())) == {"1-2": 4}
    sides = graphs.read(b"*Vertices 3\n*Bipartite 3\n1 3\n2 3\n").attributes["side"]
    assert sides == ("left", "left", "right")
    with pytest.raises(graphs.InputError, match=r"\*States"):
        graphs.read(b"*Vertices 2\n*States\n1 1\n2 1\n*Links\n1 2\n")


def test_tntp_zones_can_be_filtered_out(edges_of):
    graph = graphs.read(FILES / "zones_net.tntp")
    assert "1 zone, which it says no path may pass through" in graph.doubts[-1]
    assert edges_of(gs.reduce(graph.filter(nodes="zone=no"), "metric_backbone").reduced) == {
        "2-3": 500
    }


def test_tntp_columns_take_the_files_headings():
    text = b"<NUMBER OF LINKS> 1\n~ \tInit node\tTerm node\tLength (ft)\tCapacity\tLanes\t;\n"
    graph = graphs.read(text + b"1 2 50 900 2 7 ;\n")
    assert (graph.weights.tolist(), graph.meaning) == ([50], "length")
    assert graph.edge_attributes == {"capacity": (900,), "lanes": (2,), "b": (7,)}


def parquet(**columns):
    pq.write_table(pa.table({"source": ["a"], "target": ["b"], **columns}), file := io.BytesIO())
    return file.getvalue()


def workbook(duration):
    import xlsxwriter

    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["source", "target", "duration"])
        sheet.write_row(1, 0, ["a", "b"])
        sheet.write(1, 2, 90 / 86400, book.add_format({"num_format": duration}))
    return file.getvalue()


def array():
    np.save(file := io.BytesIO(), np.array([[0, 90_000], ["NaT", 0]], "timedelta64[ms]"))
    return file.getvalue()


NINETY = datetime.timedelta(seconds=90)
DURATIONS = {
    **{u: parquet(duration=pa.array([NINETY], pa.duration(u))) for u in ("s", "ms", "us", "ns")},
    "time of day": parquet(duration=[datetime.time(0, 1, 30)]),
    "elapsed": workbook("[h]:mm:ss"),
    "clock": workbook("mm:ss"),
    "numpy": array(),
    "pandas": f"source,target,duration\na,b,{pd.Timedelta(NINETY)}\n".encode(),
    "iso": b'[{"source": "a", "target": "b", "duration": "P0DT0H1M30S"}]',
}


@pytest.mark.parametrize("kind", DURATIONS)
def test_a_duration_is_in_seconds(kind):
    assert graphs.read(DURATIONS[kind]).weights.tolist() == [90]


def test_parquet_columns_of_other_types():
    assert graphs.read(FILES / "timedelta.parquet").weights[0] == 90
    shapes = graphs.read(FILES / "geometry.parquet")
    assert (shapes.n, shapes.m) == (4, 3) and 'binary column "geometry"' in shapes.notes[0]
    for name in ("geometry.parquet", "timedelta.parquet"):
        again = writing.to_bytes(graphs.read(FILES / name), ".parquet", as_listed=True)
        assert pq.read_table(io.BytesIO(again)) == pq.read_table(FILES / name)
    id = uuid.UUID(int=7)
    ends = parquet(source=pa.array([id.bytes], pa.uuid()), target=[b"text"])
    assert graphs.read(ends).labels == (str(id), "text")


def test_opposite_arcs_merge_as_chosen_and_the_app_sums_them(edges_of):
    path = FILES / "reciprocal_equal.graphml"
    for merge, expected in {None: [5, 6], "sum": [10, 6], "mean": [5, 3], "max": [5, 5]}.items():
        graph = graphs.read(path, merge=merge)
        assert graph.weights.tolist() == [*expected, 2]
        assert ("(merge: sum)" in graph.notes[-1]) == (merge is None)
    opened = open_chosen(Source(file=File.uploaded(path.name, path.read_bytes())))
    dropped = with_usual_merge(opened.source.with_options(directed=None), opened.graph)
    assert edges_of(summed := open_source(dropped).graph) == {"a-b": 10, "b-c": 6, "c-d": 2}
    assert with_usual_merge(dropped.with_options(directed="yes"), summed) == opened.source


def test_years_stay_names_on_an_axis():
    for plot in _group_plots(gs.reduce(graphs.read(FILES / "years.gml"), "groups", by="year")):
        drawn = figure(plot)
        assert drawn["data"][0]["x"] == ["2019", "2020", "2021"]
        assert drawn["layout"]["xaxis"]["type"] == "category"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ((FILES / "wos_plain.txt").read_text(), "Web of Science.* as a table"),
        ("TY  - JOUR\nAU  - Ash, A.\nTI  - Tides of the north\nER  - \n", "RIS"),
        ("% Saved today\n@article{ash,\n  author = {Ash, A and Birch, B},\n}\n", "BibTeX"),
        ("PMID- 123\nTI  - Tides of the north\n", "PubMed"),
        ("%0 Journal Article\n%A Ash, A\n%T Tides\n", "EndNote"),
        ("RT Journal Article\nA1 Ash, A\nT1 Tides\n", "RefWorks"),
        ("Scopus\nEXPORT DATE: 1 May 2024\n\nAsh A., Birch B.\n", "Scopus"),
        ("nodes:\n  - id: a\n  - id: b\n", "YAML"),
        ('<http://a.test/1> <http://a.test/name> "Ann Lee" .\n', "N-Triples"),
        ("format-version: 1.2\n\n[Term]\nid: X:1\n", "OBO"),
        ("0 HEAD\n1 SOUR x\n0 @I1@ INDI\n", "GEDCOM"),
        ("#TYPE\nmultiplex\n#LAYERS\nwork,UNDIRECTED\n#EDGES\na,b,work\n", "multinet"),
        ("function mpc = case3\nmpc.version = '2';\n", "MATPOWER"),
        ("-- a dump\nCREATE TABLE ties (a int, b int);\n", "SQL"),
        ("Dear all\nit is all done by now\nsee the file here\nAnn\nPS do call\n", "not the rows"),
        ("1 2 5\n2 3 5\n3 4 5\n4 5 5 7\n", "line 4.* Remove the extra numbers"),
        ("nodedef>name\na\nedgedef>node1,node2\na\n", "Line 4 lacks"),
    ],
)  # fmt: skip
def test_a_refusal_names_the_cause_and_not_the_quotes(text, said):
    with pytest.raises(graphs.InputError, match=said) as caught:
        graphs.read(text.encode())
    assert "quote" not in str(caught.value)


def test_quotes_are_blamed_when_they_would_mend_the_table(edges_of):
    table = "from,to,weight\nAsh,Birch,1\n{},Birch,2\nElm,Oak,3\n"
    with pytest.raises(graphs.InputError, match=r"line 3.* Put quotes"):
        graphs.read(table.format("Oak, A").encode())
    assert edges_of(graphs.read(table.format('"Oak, A"').encode()))["Birch-Oak, A"] == 2


def test_web_of_science_opens_once_it_is_a_table(edges_of):
    table = b'PT\tAU\tTI\nJ\tAsh, A; Birch, B\t"Big" tides\t\nJ\tBirch, B; Cedar, C\tDunes\t\n'
    graph = graphs.read(table, layout="together", source="AU", split=";")
    assert edges_of(graph) == {"Ash, A-Birch, B": 1, "Birch, B-Cedar, C": 1}
