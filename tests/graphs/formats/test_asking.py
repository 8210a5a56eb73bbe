"""A table is read unasked only on evidence, and its reading can be stated and previewed."""

import gzip
import io
import tarfile
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import graphs
from graphs.errors import Guess
from graphs.formats import writing
from graphs.formats.preview import preview
from graphs.formats.reading import examine
from graphs.formats.shared import limits

FOLDER = Path(__file__).with_name("tables")
NOMINATIONS = {"source": "id", "target": [f"Nomination{k}" for k in range(1, 6)]}
FRIENDS = {"source": "Name", "target": ["Friend 1", "Friend 2", "Friend 3"]}
STOPS = {"layout": "sequence", "source": "stop_id", "group": "trip_id", "order": "stop_sequence"}
BUSES, MATRIX = {"source": "bus0", "target": "bus1"}, {"layout": "matrix"}
LISTS = {"layout": "together", "source": "by", "split": ";"}
# The file, its options, its nodes and edges, and its first label.
TABLES = [
    ("grid_line_numbers.csv", BUSES, 10, 8, "1"),
    ("codes_beside_names.csv", {"source": "Exporter", "target": "Importer"}, 6, 5, "Norland"),
    ("routes_no_header.csv", {"source": 3, "target": 5, "count_repeats": True}, 5, 6, "OSL"),
    ("staff_reports_to.csv", {"source": "EmployeeId", "target": "ReportsTo"}, 6, 5, "1"),
    ("ends_suffix_ab.csv", {"source": "ENTITYA", "target": "ENTITYB"}, 11, 6, "G1"),
    ("layers_numeric.edges", {"source": 1, "target": 3, "value": 5}, 6, 7, "1"),
    ("empty_last_column.csv", {"header": True}, 5, 7, "11"),
    ("ids_as_r_writes_them.csv", {}, 4, 4, "199999"),
    ("two_id_spaces.csv", {"layout": "bipartite"}, 6, 5, "left 1"),
    ("two_rows_of_ends.txt", {}, 4, 5, "0"),
    ("nominations_five.csv", NOMINATIONS, 8, 12, "1"),
    ("survey_nominations_names.csv", FRIENDS, 8, 10, "Ana"),
    ("form_list_cell.csv", {"source": "Name", "target": "Works with", "split": ","}, 6, 8, "Ana"),
    ("papers_author_list.csv", {"layout": "together", "source": 2, "split": ";"}, 6, 9, "Ash A."),
    ("stop_times_blank.txt", STOPS, 6, 5, "501"),
    ("prices.csv", {"layout": "observations"}, 4, 6, "AAA"),
    ("r_two_mode_numeric_rows.txt", MATRIX, 9, 9, "101"),
    ("matrix_group_headings.csv", MATRIX, 4, 4, "AA"),
    ("matrix_numbers_and_name_column.csv", MATRIX, 4, 5, "Zotero"),
    ("brain.edge", {"nodes": "brain.node", "node_key": "row"}, 5, 10, "Pre.L"),
    ("tidy_edges.csv", {"nodes": "tidy_nodes.csv", "node_key": "row"}, 4, 4, "Ana"),
    ("tidy_edges.csv", {"nodes": "empty_last_column_nodes.csv"}, 4, 4, "1"),
    ("missing_as_r_writes_it.csv", {"source": "id", "target": "manager"}, 5, 3, "1"),
]
ATLAS = {"nodes": "Node_AAL90.node", "node_key": "row"}
REAL_TABLES = [
    ("pypsa_lines.csv", BUSES, 585, 705, "1"),
    ("class555_adjacency_list.csv", NOMINATIONS, 24, 58, "1"),
    ("affiliations_1996.txt", MATRIX, 1386, 2641, "101498"),
    ("spo_gtfs.zip", {}, 654, 644, "Luz (18940)"),
    ("stock_prices.csv", {"layout": "observations"}, 20, 190, "GOOG"),
    ("Edge_AAL90_Weighted.edge", ATLAS, 90, 4005, "PreCG.L"),
    ("synapse_count_matrices.xlsx", MATRIX | {"sheet": 1}, 224, 717, "ADFL"),
    ("herm_full_edgelist.csv", {}, 448, 4741, "I1L"),
]


def contents(graph):
    return graph.labels, graph.fingerprint


def check_table(path, options, expected):
    nodes = path.with_name(options["nodes"]) if "nodes" in options else None
    graph = graphs.read(path, **options | {"nodes": nodes})
    assert [graph.n, graph.m, graph.labels[0]] == expected
    shown = preview(path, nodes=nodes)
    confirmed = examine(path, nodes=nodes, **shown.options)
    assert not confirmed.is_guess and contents(confirmed.graph) == contents(shown.graph)
    assert shown.is_guess or contents(shown.graph) == contents(graph)
    return graph, nodes


@pytest.mark.parametrize("row", TABLES, ids=lambda row: row[0])
def test_a_table_is_right_with_its_options_and_is_right_or_asks_without(row):
    name, options, *expected = row
    graph, nodes = check_table(FOLDER / name, options, expected)
    reading = examine(FOLDER / name, nodes=nodes)
    assert reading.is_guess or contents(reading.graph) == contents(graph)
    confirmed = examine(FOLDER / name, nodes=nodes, **reading.options)
    assert not confirmed.is_guess and contents(confirmed.graph) == contents(reading.graph)


@pytest.mark.parametrize("row", REAL_TABLES, ids=lambda row: row[0])
def test_a_real_table(row, data_file):
    name, options, *expected = row
    check_table(data_file(f"../real_tables/{name}"), options, expected)


@pytest.mark.parametrize(
    ("text", "asks"),
    [
        ("a,b\nb,c", False),
        ("1 2 5\n2 3 7", False),
        ("0 1\n0 2", False),
        (",a,b\n0,x,y\n1,y,z", False),
        ("id,from,kind,to\n1,a,x,b", False),
        ("source,target\nann,chess\nbo,choir", False),
        ("# Nodes: 3 Edges: 2\n1 2 7 7\n3 4 7 8", False),
        ("Start station,End station,bike\n1,2,7\n3,4,8", False),
        ("ann,chess\nbo,choir", True),
        ("1 2 5 9\n2 3 7 9", True),
        ("Id,Label\nAsh,Ash\nElm-1,Elm 1\nOak-2,Oak 2", True),
        ("1 2 3\n2 3 4\n3 4 2\n4 5 1\n5 1 3", False),
        ("1 2 3\n2 3\n3 4 1\n4 1", True),
        ("boss,worker\nAnn,Bo\nAnn,Cy\nBo,Di", True),
        ("who,from,to\nAnn,1990,1995\nBo,1995,2001", True),
        ("from,to\na,b;c\na,d\ne,f;d", True),
        ("a likes b\nb likes c", True),
        ("Source,Title,Page end\nNature,Tides,7\nCell,Dunes,9", True),
        ("name,valid from,valid to\na,2020-01-01,2020-02-01\nb,2020-02-01,2020-03-01", True),
        ("from,to,to 2\na,b,c\nb,c,a", True),
        ("source,target\na,b;c\nb,c\nc,a;b", True),
        (",x,y,z\na,1,0,1\nb,0,1,1\nc,1,1,0", True),
    ],
)
def test_only_evidence_spares_the_question(text, asks):
    assert examine(text.encode()).is_guess == asks


@pytest.mark.parametrize(
    "text",
    [
        "Our survey\n\na,b,x\nb,c,y",
        "3 2\n1 2 5\n2 3 7",
        "# from to kind\na b x\nb c y",
        "# source\ttarget\tweight\n1\t2\t3",
        "user_id,item_id\n1,1\n1,2\n2,1",
    ],
)
def test_a_reading_is_stated_in_full_whatever_stands_above_its_rows(text):
    reading = examine(text.encode())
    confirmed = examine(text.encode(), **reading.options)
    assert contents(confirmed.graph) == contents(reading.graph) and not confirmed.is_guess


@pytest.mark.parametrize("extension", writing.FORMATS)
def test_our_own_files_never_ask(extension):
    for text in (b"source,target,km\nAsh,1,2\nElm,2,3\nAsh,3,1", b"source,target\n1,2\n3,4"):
        graph = graphs.read(text, directed=True)
        written = writing.to_bytes(graph, extension, kept=np.arange(graph.m) > 0)
        assert not examine(written, name=f"result{extension}").is_guess


def test_a_guess_is_logged_once_and_names_its_options(caplog):
    graph = graphs.read(FOLDER / "grid_line_numbers.csv")
    (guess,) = graph.doubts
    assert isinstance(guess, Guess) and "source: bus0, target: bus1" in guess
    assert caplog.messages == [f"grid_line_numbers.csv: {guess}"]
    graphs.read(FOLDER / "grid_line_numbers.csv", **BUSES)
    assert len(caplog.messages) == 1


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row.split(","))
    book.save(file := io.BytesIO())
    return file.getvalue()


def archive(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, rows in members.items():
            packed.writestr(name, "\n".join(rows))
    return file.getvalue()


@pytest.mark.parametrize(("pack", "option"), [(workbook, "sheet"), (archive, "member")])
def test_a_choice_of_part_is_a_guess_and_any_part_can_be_the_node_table(pack, option):
    data = pack(may=["from,to", "1,2", "2,3"], june=["from,to", "1,2"], who=["name", "a", "b", "c"])
    reading = examine(data)
    assert reading.is_guess and reading.options[option] == "may"
    shown = preview(data, nodes_from="who", **reading.options)
    assert (shown.graph.labels, shown.is_guess) == (("a", "b", "c"), False)
    assert (shown.node_columns, shown.node_key, shown.nodes_matched) == (("name",), "row", 3)
    assert getattr(shown, f"{option}s") == ("may", "june", "who")


def test_a_layout_alone_gets_its_roles_guessed():
    trips = b"leg,trip,stop\n1,x,a\n2,x,b\n3,x,c\n1,y,c\n2,y,a"
    roles = {"source": "stop", "group": "trip", "order": "leg"}
    for shown in (preview(trips), preview(trips, layout="sequence")):
        assert shown.options == {"layout": "sequence", "header": True, **roles} and shown.is_guess
    assert preview(FOLDER / "prices.csv", layout="observations").options["source"] == "date"
    assert preview(FOLDER / "matrix_numbers_and_name_column.csv").options["source"] == "name"
    assert preview(FOLDER / "form_list_cell.csv", split=",").options["target"] == "Works with"


@pytest.mark.parametrize(
    ("data", "options", "row", "message"),
    [
        (b"from,to,w\na,b,1\nb,c,2\nc,d,x", {}, ("a", "b", "1"), "not a finite number"),
        (b'a,"b\nc,d', {}, ("a", '"b'), "never closes"),
        (b"from,to\na,b", {"source": "z"}, ("a", "b"), "no column"),
        (b"from,to\na,b", {"layout": "grid"}, ("a", "b"), "not known"),
    ],
)
def test_a_preview_shows_the_rows_of_a_table_that_fails(data, options, row, message):
    shown = preview(data, **options)
    assert (shown.graph, shown.rows[0], shown.is_table) == (None, row, True)
    assert message in str(shown.error)


def test_a_preview_of_no_file_says_why():
    assert "no file" in str(preview("missing.csv").error)
    assert "empty" in str(preview(b"").error)


def tarred(data):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as tar:
        (part := tarfile.TarInfo("a.csv")).size = len(data)
        tar.addfile(part, io.BytesIO(data))
    return file.getvalue()


SAVERS = {
    "text": lambda text: text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "tar": lambda text: tarred(text.encode()),
    "zip": lambda text: archive(edges=[text]),
    "parquet": lambda text: pd.read_csv(io.StringIO(text)).to_parquet(),
    "xlsx": lambda text: workbook(a=text.replace('"', "").replace("\né", "é").splitlines()),
}


@pytest.mark.parametrize("way", SAVERS)
def test_a_large_table_is_previewed_from_its_first_rows(way, monkeypatch, tmp_path):
    text = "from,to,note\n" + "".join(f'{k},{k + 1},"é\né"\n' for k in range(300))
    (path := tmp_path / "table").write_bytes(data := SAVERS[way](text))
    monkeypatch.setattr(limits, "SAMPLE_CELLS", 90)
    for size in (1000, 1003, 1006):
        monkeypatch.setattr(limits, "SAMPLE_BYTES", size)
        for shown in (preview(data), preview(path)):
            assert 0 < shown.sampled_rows < 300 and shown.graph.m == shown.sampled_rows
            assert shown.columns == ("from", "to", "note") and not shown.is_guess


def test_a_preview_cuts_a_matrix_to_its_corner_and_a_step_to_few_edges(monkeypatch):
    names = [f"n{k}" for k in range(30)]
    monkeypatch.setattr(limits, "SAMPLE_EDGES", 20)
    shown = preview(("by\n" + ";".join(names[:5]) + "\n" + ";".join(names)).encode(), **LISTS)
    assert shown.sampled_rows == 2 and 10 <= shown.graph.m <= 20
    monkeypatch.setattr(limits, "SAMPLE_BYTES", 900)
    shown = preview(pd.DataFrame(np.ones((30, 30), int), names, names).to_csv().encode())
    assert shown.graph.labels == tuple(names[: shown.sampled_rows]) and not shown.is_guess


def test_a_matrix_keeps_its_groups_and_its_names_when_written_back():
    graph = graphs.read(FOLDER / "matrix_group_headings.csv")
    assert graph.attributes == {"group": ("Sensory", "Sensory", "Motor", "Motor")}
    data = b"a,b,who,c,team\n0,2,a,0,x\n2,0,b,3,x\n0,3,c,0,y\n"
    for graph in (graphs.read(data), graphs.read(data, layout="matrix", source="who")):
        assert (graph.labels, graph.attributes) == (("a", "b", "c"), {"team": ("x", "x", "y")})
        written = writing.to_bytes(graph.with_edges(np.array([1])), ".csv", as_listed=True)
        assert written == data.replace(b"2", b"0")


def test_ticks_in_a_matrix_are_edges(edges_of):
    data = b"who,chess,choir\nann,x,\nbo,TRUE,yes\ncy,no,FALSE"
    graph = graphs.read(data, layout="matrix")
    assert (graph.n, set(edges_of(graph))) == (5, {"ann-chess", "bo-chess", "bo-choir"})


def test_among_numbered_nodes_a_spelling_or_a_gap_is_no_node():
    assert graphs.read(b"from,to\n1,\n2,1.0\n3,2.0").labels == ("1", "2", "3")
    assert graphs.read(b"from,to\n1,NA\n2,1\n3,2").labels == ("1", "2", "3")
    assert graphs.read(b"from,to\nZA,NA\nNA,BW\nBW,ZW").n == 4


def test_a_short_table_whose_first_column_numbers_its_rows_has_no_values():
    assert graphs.read(b"name,a,b\n1,x,y\n2,y,z\n3,z,x\n", source="a", target="b").weights is None
