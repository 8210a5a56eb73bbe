import csv
import datetime
import io
import itertools
import random

import openpyxl
import pandas as pd
import pytest

import graphs
from graphs.formats.pairs import read_pairs
from graphs.formats.reading import examine
from graphs.formats.shared.splitting import split

PATH = {"a-b": None, "b-c": None}
VALUED = {"a-b": 2, "b-c": 3.5}
NUMBERED = {"1-2": None, "2-3": None}

DIALECTS = {
    "Excel's separator line": ("sep=;\nsource;target;weight\na;b;2\nb;c;3,5", VALUED),
    "Gephi": ("Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,2\nb,c,Directed,1,,3.5", VALUED),
    "R write.table": ('"from" "to" "w"\n"1" "a" "b" 2\n"2" "b" "c" 3.5', VALUED),
    "R write.csv": ('"","V1","V2"\n"1","a","b"\n"2","b","c"', PATH),
    "pandas with no names": (",0,1\n0,a,b\n1,b,c", PATH),
    "pandas with no names or index": ("0,1\na,b\nb,c", PATH),
    "STRING links": ("protein1 protein2 fusion combined_score\na b 0 2\nb c 9 3.5", VALUED),
    "STRING export": ("#node1\tnode2\tnode1_id\tcombined_score\na\tb\t7\t2\nb\tc\t8\t3.5", VALUED),
    "Neo4j": (":START_ID,:TYPE,:END_ID\na,KNOWS,b\nb,KNOWS,c", PATH),
    "columns in another order": ("weight,target,source\n2,b,a\n3.5,c,b", VALUED),
    "an id first": ("id,giver,taker\n17,a,b\n4,b,c", PATH),
    "common nouns": ("Actor,Movie\na,b\nc,b", PATH),
    "words over numbers": ("left right\n1 2\n2 3", NUMBERED),
    "nodes that look like headings": (
        "node1,node2\nnode2,node3",
        {"node1-node2": None, "node2-node3": None},
    ),
    "a list in each row": ("actor,movie,tags\na,b,x;y\nb,c,y;z", PATH),
    "triples": ("a likes b\nb likes c", PATH),
    "a contact log": ("1400000000 a b\n1400000020 b c", {"a-b": 1.4e9, "b-c": 1400000020}),
    "Python tuples": ("[('a', 'b'), ('b', 'c')]", PATH),
    "tuples as names": ("(0, 1)\t(0, 2)", {"(0, 1)-(0, 2)": None}),
    "dashes": ("New York - Oslo", {"New York-Oslo": None}),
    "arrows": ("a -> b\nb -> c", PATH),
    "Markdown": ("| from | to |\n|---|---|\n| a | b |\n| b | c |\n", PATH),
    "code fence": ("```csv\na,b\nb,c\n```\n", PATH),
    "aligned with spaces": ("  a    b   2\n  b  c   3.5  \n", VALUED),
    "tabs and spaces": ("1 2\t5\n2 3\t7", {"1-2": 5, "2-3": 7}),
    "decimal commas among spaces": ("a b 2,0\nb c 3,5", VALUED),
    "single quotes": ("'a','b'\n'b','c'", PATH),
    "comments": ("# about\n1 2 # first\n#3 4\n% more\n2 3", NUMBERED),
    "hashtags": ("source,target\n#a,#b\n#b,c", {"#a-#b": None, "#b-c": None}),
    "a title that names ends": (
        "Flights from Oslo, and to Rome\nsource,target,weight\na,b,2\nb,c,3.5",
        VALUED,
    ),
    "a title over no header": ("Our survey\n\na,b\nb,c", PATH),
    "totals": ("from,to,weight\na,b,2\nb,c,3.5\nTotal,,5.5", VALUED),
    "counts first": ("3 2\n1 2 5\n2 3 7", {"1-2": 5, "2-3": 7}),
    "a value on some rows": ("a b\nb c 3.5", {"a-b": 1, "b-c": 3.5}),
    "a blank last column": ("a,b,\nb,c,\n", PATH),
    "percentages": ("a,b,7%\nb,c,12.5 %", {"a-b": 0.07, "b-c": 0.125}),
    "money": ('a;b;"1 204,50 €"\nb;c;(3,00)', {"a-b": 1204.5, "b-c": -3}),
    "dates": ("a,b,1970-01-02\nb,c,1970-01-01T01:00:30+01:00", {"a-b": 86400, "b-c": 30}),
    "dates with the day first": (
        "a,b,13/01/1970\nb,c,01/02/1970",
        {"a-b": 12 * 86400, "b-c": 31 * 86400},
    ),
    "KONECT with times": ("% asym positive\n1 2 1 1100000000\n2 1 1 1000000000", {"1-2": 1e9}),
    "KONECT with weights and times": (
        "% sym signed\n1 2 -1 1100000000\n2 3 1 1000000000",
        {"1-2": -1, "2-3": 1},
    ),
    "KONECT bipartite": (
        "% bip unweighted\n1 1\n2 1",
        {"left 1-right 1": None, "left 2-right 1": None},
    ),
    "large ids": ("999999999 12345678901234567890", {"12345678901234567890-999999999": None}),
    "matrix with a corner": ("name,a,b,c\na,0,2,0\nb,2,0,3.5\nc,0,3.5,0", VALUED),
    "matrix from R": ('"a" "b" "c"\n"a" 0 2 0\n"b" 2 0 3.5\n"c" 0 3.5 0', VALUED),
    "matrix from Gephi": (";a;b;c\na;0;1;0\nb;1;0;1\nc;0;1;0", PATH),
    "matrix with column names only": ("a,b,c\n0,1,0\n1,0,1\n0,1,0", PATH),
    "matrix with row names only": ("a,0,1,0\nb,1,0,1\nc,0,1,0", PATH),
    "matrix with no names": ("0 1 0\n1 0 1\n0 1 0", NUMBERED),
    "matrix from NumPy": (
        "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00",
        NUMBERED,
    ),
    "matrix with numbers for names": (",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0", NUMBERED),
    "matrix in a triangle": (",a,b,c\na,-\nb,2,-\nc,,3.5,-", VALUED),
    "matrix in another order": (",c,a,b\na,0,0,2\nb,3.5,2,0\nc,0,0,3.5", VALUED),
    "matrix with totals": (
        ",A,B,C,Total\na,0,2,0,2\nb,2,0,3.5,5.5\nc,0,3.5,0,3.5\nTotal,2,5.5,3.5,11",
        VALUED,
    ),
    "matrix of two modes": (",b,d\na,1,0\nc,1,1", {**PATH, "c-d": None}),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_dialects(dialect, edges_of):
    text, expected = DIALECTS[dialect]
    assert edges_of(graphs.read(text.encode())) == expected


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_table_saved_another_way_is_the_same_graph(encoding, edges_of):
    for separator, end, decimal, case, title in itertools.product(
        ",;\t|", ("\n", "\r\n", "\r"), ".,", (str.lower, str.upper), ([], [["Ties, spring"], []])
    ):
        text = io.StringIO()
        rows = [["Zoë", "New York", f"1234{decimal}5"], [], ["New York", "a,b", f"2{decimal}5E-1"]]
        header = [case(name) for name in ("source", "target", "length")]
        csv.writer(text, delimiter=separator, lineterminator=end).writerows([*title, header, *rows])
        graph = graphs.read(text.getvalue().encode(encoding))
        assert edges_of(graph) == {"New York-Zoë": 1234.5, "New York-a,b": 0.25}, text.getvalue()
        assert graph.meaning == "length"


@pytest.mark.parametrize(
    ("data", "message", "way_out", "expected"),
    [
        (b'a,b,"1,234"', "line 1 is ambiguous.*decimal", {"decimal": ","}, {"a-b": 1.234}),
        (b"a;b;1.234", "ambiguous.*decimal", {"decimal": ","}, {"a-b": 1234}),
        (b"a,b,01/02/1970", "ambiguous.*day_first", {"day_first": False}, {"a-b": 86400}),
        (b"a~b\nb~c", "separator", {"separator": "~"}, PATH),
        (b"from,to", "header", {"header": False}, {"from-to": None}),
        (
            b"from,to,w\na,b,2\nb,c,1,204\nc,d,3",
            "4 cells on line 3",
            {"source": 1, "target": 2, "weights": "none"},
            {**PATH, "c-d": None},
        ),
        (
            b"a b c d e\nb c\nc d",
            "adjlist",
            {"format": "adjlist"},
            dict.fromkeys(["a-b", "a-c", "a-d", "a-e", "b-c", "c-d"]),
        ),
        (b"a,b,inf\nb,c,2", "not a finite number", {"weights": "none"}, PATH),
    ],
)
def test_each_refusal_has_a_way_out(data, message, way_out, expected, edges_of):
    with pytest.raises(graphs.InputError, match=message):
        graphs.read(data)
    assert edges_of(graphs.read(data, **way_out)) == expected


@pytest.mark.parametrize(
    ("data", "doubt", "way_out", "labels"),
    [
        ("Łódź,Gdańsk".encode("cp1250"), "encoding", {"encoding": "cp1250"}, {"Łódź", "Gdańsk"}),
        (b"giver,taker\na,b\nb,c\nc,a\na,c", "header", {"header": True}, set("abc")),
        (b"user_id,item_id\n1,1", "bipartite", {"layout": "bipartite"}, {"left 1", "right 1"}),
        (b"0 1 1\n1 0 1\n1 1 0", "layout", {"layout": "edges"}, set("01")),
        (b"a\tb\t1.250\nb\tc\t980", "decimal", {"decimal": ","}, set("abc")),
    ],
)
def test_each_doubt_has_a_way_out(data, doubt, way_out, labels):
    doubted = examine(data)
    assert doubt in " ".join(doubted.doubts)
    assert set(doubted.doubts) <= set(doubted.graph.notes)
    settled = examine(data, **way_out)
    assert (set(settled.graph.labels), settled.doubts) == (labels, ())


def test_mixed_and_cyrillic_encodings():
    assert graphs.read("Zoë,René\n".encode() + b"Zo\xeb,a").labels == ("Zoë", "René", "a")
    assert graphs.read("Москва,Казань".encode("cp1251")).labels == ("Москва", "Казань")


def test_split_names_and_repeated_headers_are_doubted():
    assert "names were split" in examine(b"Oslo Rome\nRome New York\nRome Bern").doubts[0]
    assert "header is repeated" in examine(b"from,to\na,b\nfrom,to\nb,c").doubts[0]


def test_lookalike_labels_stay_apart_with_a_doubt():
    reading = examine(b"Rome,Oslo\nOslo,ROME")
    assert reading.graph.n == 3 and "look alike" in reading.graph.doubts[0]


@pytest.mark.parametrize(
    ("heading", "values", "meaning"),
    [
        ("weight", (0.5, 1), "probability"),
        ("weight", (1, 1), "strength"),
        ("strength", (0.5, 1), "strength"),
        ("Distance (km)", (0.5, -1), "length"),
        ("probability", (5, 7), "probability"),
        ("value", (1.6e12, 1.7e12), "time"),
        ("time", (0, 7), "time"),
        ("travel_time", (7, 9), "length"),
    ],
)
def test_meaning_comes_from_the_name_and_then_the_numbers(heading, values, meaning):
    graph = graphs.read(f"source,target,{heading}\na,b,{values[0]}\nb,c,{values[1]}".encode())
    assert (graph.meaning, tuple(graph.weights)) == (meaning, values)


def test_every_offered_column_can_be_chosen():
    data = b"from,to,w,w,2,,2019\na,b,3,4,5,6,7"
    columns = examine(data).columns
    assert columns == ("from", "to", "3", "4", "5", "6", "2019")
    assert [graphs.read(data, value=name).weights[0] for name in columns[2:]] == [3, 4, 5, 6, 7]
    assert graphs.read(data, source="TO", target=7, weights="none").labels == ("b", "7")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": "nope"}, 'no column "nope"'),
        ({"value": 9}, "no column"),
        ({"source": 1, "target": 1}, "same column"),
        ({"value": 1}, "Too few columns"),
        ({"weights": "length"}, "No edge values"),
        ({"weights": "size"}, "not known"),
        ({"layout": "grid"}, "not known"),
        ({"encoding": "hex"}, "not known"),
        ({"format": "png"}, "not known"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(graphs.InputError, match=message):
        graphs.read(b"a,b\nb,c", **options)


def test_splitting_agrees_with_the_csv_module():
    rng = random.Random(0)
    for _ in range(200):
        cells = ("a" + "".join(rng.choices('b ,"\né', k=rng.randrange(4))) + "z" for _ in range(99))
        rows = [list(itertools.islice(cells, rng.randint(1, 4))) for _ in range(5)]
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        assert split(text.getvalue().encode(), ",", '"')[0].head(5) == rows


def test_lines_are_counted_through_comments_blanks_and_quoted_breaks():
    with pytest.raises(graphs.InputError, match='"x" on line 7'):
        graphs.read(b'# note\r\nfrom,to,weight\r\n\r\n"a\r\nb",c,1\r\nc,d,2\r\nd,e,x')


def test_a_workbook_gives_its_edge_sheet_with_cells_as_shown(edges_of):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Survey")
    for row in ([], [None, "Spring"], [None, "From", "To", "When"]):
        sheet.append(row)
    sheet.append([None, 7, "007", datetime.datetime(1970, 1, 2)])
    book.create_sheet("Other").append(["x", "y"])
    book.save(file := io.BytesIO())
    reading = examine(file.getvalue())
    assert (edges_of(reading.graph), reading.graph.meaning) == ({"007-7": 86400}, "time")
    assert reading.sheets == ("Sheet", "Survey", "Other")
    assert graphs.read(file.getvalue(), sheet="other").labels == ("x", "y")


def test_parquet(edges_of):
    frame = pd.DataFrame(
        {"src": [1, 2], "dst": pd.Categorical(["2", "3"]), "cost": [0.1, 3.0]}, index=[5, 9]
    )
    graph = graphs.read(frame.to_parquet())
    assert (edges_of(graph), graph.meaning) == ({"1-2": 0.1, "2-3": 3}, "length")


def test_pairs_keep_their_order_repeats_and_loops():
    with pytest.warns(UserWarning, match="without their lengths"):
        pairs = read_pairs(b"source,target,weight\nb,a,heavy\na,b,\nc,c,1")
    assert pairs == [("b", "a"), ("a", "b"), ("c", "c")]
