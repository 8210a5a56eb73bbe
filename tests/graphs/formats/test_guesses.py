"""Files that invite a wrong guess, and the advice that is given about them."""

import io
import re
import zipfile
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphs
from graphs.errors import Question
from graphs.formats import advice, writing

FILES = Path(__file__).with_name("misread")
# Nodes, edges, the first labels, the first values, and whether it may be doubted.
RIGHT = {
    "matrix_savetxt.txt": (8, 28, "1 2", [0.86], False),
    "matrix_correlation_bare.csv": (8, 28, "1 2", [-0.393], False),
    "matrix_r_write_csv.csv": (8, 28, "1 2", [0.86], False),
    "matrix_inf.csv": (4, 4, "a b", [4, 7, 2, 3], False),
    "incidence_bare.txt": (11, 15, "", None, True),
    "ends_rep1_rep2.csv": (4, 5, "ash elm", [4], True),
    "two_mode_ids.csv": (6, 6, "", None, True),
    "correlation_and_p_value.tsv": (4, 4, "otu1", [0.81, -0.66], False),
    "cytoscape_edge_table.csv": (4, 4, "ash elm oak yew", [3, 5, 2, 7], False),
    "biogrid_tab3.txt": (5, 4, "501", None, False),
    "nodexl.xlsx": (4, 4, "ash elm oak yew", None, False),
    "vosviewer.json": (4, 2, "ash elm oak yew", [2, 1], False),
    "weighted.xgmml": (3, 2, "ash", [3, 5], False),
    "weighted.lgl": (4, 3, "ash", [2, 3, 4], False),
    "sif_numeric_relation.sif": (4, 3, "ash", [0.5, -1.2, 2.5], False),
    "netzschleuder.csv.zip": (4, 2, "ash elm oak yew", [3, 4], False),
    "dynamic_weight.gexf": (3, 2, "a", [4, 6], False),
    "strict.dot": (3, 2, "a", [5, 3], False),
    "reopened_subgraph.dot": (3, 2, "a b c", None, False),
    "empty_name.dot": (3, 2, '"" q0', None, False),
    "ncon0.graph": (3, 2, "1", None, False),
    "styled_blank.xlsx": (4001, 4000, "", None, False),
}


@pytest.mark.parametrize("name", RIGHT)
def test_the_right_result(name):
    nodes, edges, labels, values, doubted = RIGHT[name]
    graph = graphs.read(FILES / name)
    assert (graph.n, graph.m, bool(graph.doubts)) == (nodes, edges, doubted)
    assert list(graph.labels[: len(labels.split())]) == labels.split()
    assert values == (None if graph.weights is None else graph.weights[: len(values)].tolist())


def advice_on(file, **options):
    try:
        return [way for doubt in graphs.read(file, **options).doubts for way in doubt.advice]
    except graphs.InputError as error:
        assert all(str(way) in str(error) for way in error.advice)
        return list(error.advice)


@pytest.mark.parametrize(
    ("name", "size"),
    [("melted_matrix_zeros.csv", (8, 13)), ("weighted_adjacency_rows.csv", (4, 3))],
)
def test_the_first_advice_gives_the_right_graph(name, size):
    first = advice_on(FILES / name)[0]
    graph = graphs.read(FILES / name, **first.options)
    assert (graph.n, graph.m) == first.size == size and not graph.doubts


def test_advice_that_leads_nowhere_is_not_given():
    assert [way.options for way in advice_on(io.BytesIO(b"a,b,2\nb,c,x\nc,d,3"))] == [
        {"weights": "none"}
    ]
    # Without its values, this has still a node that the file does not declare.
    assert advice_on(b"3 2 1\n2 x\n1 5 9 2\n2 2\n7\n", format="metis", weights="length") == []
    assert [way.options for way in advice_on(b"a~b.1\nb~c.2")] == [
        {"separator": "."},
        {"separator": "~"},
    ]
    assert all(
        "format" not in way.options for way in advice_on(b"from,to,w\n1,2,0.5\n2,3,0.25,0.75")
    )


def test_advice_on_a_large_table_is_tried_on_its_start(monkeypatch):
    monkeypatch.setattr(advice, "_MOST_EDGES_READ_AGAIN", 10)
    (way,) = advice_on(FILES / "melted_matrix_zeros.csv")
    assert (way.options, way.size) == ({"drop_zeros": True}, None)


def random_rows(rng, rows):
    ends = np.array(nx.gnm_random_graph(rows // 2, rows, seed=int(rng.integers(99))).edges)
    return pd.DataFrame(
        {"one": [f"gene{u}x" for u in ends[:, 0]], "other": [f"gene{v}x" for v in ends[:, 1]]}
    )


DECOYS = {
    "rep": lambda rng, rows: {f"rep{k}": rng.integers(1, 6, rows) for k in (1, 2)},
    "expression": lambda rng, rows: {f"expr_{k}": rng.normal(size=rows) for k in "AB"},
    "span": lambda rng, rows: {k: rng.integers(0, 10**6, rows) for k in ("start", "end")},
    "kinds": lambda rng, rows: {f"type{k}": rng.choice(["up", "down"], rows) for k in (1, 2)},
    "organism": lambda rng, rows: {"organism": ["human"] * rows},
    "score": lambda rng, rows: {"z": rng.random(rows)},
    "layer": lambda rng, rows: {"layer": rng.choice(["work", "home"], rows)},
}


@pytest.mark.parametrize("decoy", DECOYS)
@pytest.mark.parametrize("first", [False, True])
def test_the_ends_are_found_among_other_columns(decoy, first):
    rng = np.random.default_rng(list(decoy.encode()))
    for rows in (14, 60, 3000):
        table, others = random_rows(rng, rows), pd.DataFrame(DECOYS[decoy](rng, rows))
        joined = pd.concat([others, table] if first else [table, others], axis=1)
        graph = graphs.read(joined.to_csv(index=False).encode(), "none")
        assert set(graph.labels) == {*table["one"], *table["other"]}


@pytest.mark.parametrize("heading", ["p.value", "PValue", "padj", "FDR", "q_value", "edge_id", "n"])
def test_ids_and_p_values_are_no_values(heading):
    rows = "".join(f"a{k},b{k // 2},{k + 40 if heading == 'n' else k * k + 1}\n" for k in range(9))
    data = f"source,target,{heading}\n{rows}".encode()
    assert graphs.read(data).weights is None and graphs.read(data, value=heading).m == 9
    assert graphs.read(data, value=heading).weights is not None


@pytest.mark.parametrize(
    ("headings", "two_mode", "nodes", "doubted"),
    [
        ("dish_id,herb_id", True, 80, True),
        ("dish_id,herb_id", False, 40, False),
        ("dish,herb", True, 40, True),
    ],
)
def test_two_kinds_of_id(headings, two_mode, nodes, doubted):
    pairs = np.random.default_rng(0).integers(0, 40, (900, 2))
    text = "".join(f"\n{u},{v}" for u, v in pairs if two_mode or u != v)
    graph = graphs.read((headings + text).encode())
    assert (graph.n, bool(graph.doubts)) == (nodes, doubted)


def test_a_header_over_text_is_told_by_standing_apart():
    rows = "".join(f"Dr. {'ABC'[k % 3]},T{k // 2}\n" for k in range(40))
    graph = graphs.read(f"surgeon,theatre\n{rows}".encode(), layout="edges")
    assert (graph.m, graph.doubts) == (40, ())
    assert graphs.read(f"Dr. Z,T99\n{rows}".encode()).m == 41


def test_repeats_can_be_counted_and_the_rows_still_come_back(edges_of):
    data = b"from,to,day\na,b,Mon\nb,a,Tue\nb,c,Tue\na,b,Wed\n"
    graph = graphs.read(data, count_repeats=True)
    assert (edges_of(graph), graph.meaning) == ({"a-b": 3, "b-c": 1}, "strength")
    assert graphs.read(data, count_repeats=True, directed=True).weights.tolist() == [2, 1, 1]
    assert writing.to_bytes(graph, ".csv", as_listed=True) == data


def test_string_scores_become_probabilities_and_are_never_overwritten():
    data = b"protein1,protein2,combined_score\na,b,900\nb,c,150\n"
    (asked,) = (note for note in graphs.read(data).notes if isinstance(note, Question))
    graph = graphs.read(data, **asked.advice[0].options)
    assert (graph.weights.tolist(), graph.meaning) == ([0.9, 0.15], "probability")
    assert writing.to_bytes(graph, ".csv", as_listed=True) == data
    tuned = writing.to_bytes(graph.replace(weights=np.array([1, 0.5])), ".csv", as_listed=True)
    assert tuned == b"protein1,protein2,combined_score,probability\na,b,900,1\nb,c,150,0.5\n"


def test_day_numbers_under_a_date_heading_are_dates():
    graph = graphs.read(b"from,to,Date\na,b,45292\nb,c,45292.5")
    assert graph.weights.tolist() == [
        pd.Timestamp(f"2024-01-01 {h}:00").timestamp() for h in (0, 12)
    ]
    assert graphs.read(b"from,to,time\na,b,45292").weights.tolist() == [45292]


def test_only_a_guess_from_the_numbers_is_asked_about():
    for heading, asked in (("weight", True), ("probability", False), ("correlation", False)):
        graph = graphs.read(f"from,to,{heading}\na,b,0.5".encode())
        assert any(isinstance(note, Question) for note in graph.notes) == asked and not graph.doubts


def test_an_archives_node_table_goes_with_its_own_edges():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for folder, name in (("x", "ash"), ("y", "elm")):
            archive.writestr(f"{folder}/edges.csv", "from,to\n1,2\n")
            archive.writestr(f"{folder}/nodes.csv", f"id,label\n1,{name}\n2,oak\n")
    assert graphs.read(file.getvalue(), member="y/edges.csv").labels == ("elm", "oak")


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b'<?xml version="1.0"?><gxl><graph><node id="a"/></graph></gxl>', "GXL"),
        (b'<?xml version="1.0"?><!DOCTYPE pathway SYSTEM "k.dtd"><pathway/>', "KGML"),
        (b'<?xml version="1.0"?><recipes/>', '"recipes"'),
        (b'{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        (b"LEDA.GRAPH\nstring\nint\n-1\n2\n", "LEDA"),
        (b'(tlp "2.0"\n(nodes 0 1)', "Tulip"),
        (b"*Node data\nID x\na 1\n*Tie data\n", "VNA"),
        (b"graph TD\n a --> b\n", "Mermaid"),
        (b">>graph6<<A_\n", "graph6"),
        (b"\x80\x04\x95\x00\x00", "pickle"),
        (b"MATLAB 7.3 MAT-file" + bytes(200), "-v7"),
        (b"RDX3\nX\n\0\0", "R data"),
    ],
)
def test_another_format_is_refused_by_name(data, name):
    with pytest.raises(graphs.InputError, match=re.escape(name)):
        graphs.read(data)
