"""Tables that need a step, against itertools, pandas and NetworkX."""

import io
import itertools
import random
import zipfile
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphs
from graphs.errors import Question
from graphs.formats import writing
from graphs.formats.shared import limits


def counted(pairs):
    return Counter("-".join(sorted(pair)) for pair in pairs if pair[0] != pair[1])


@pytest.fixture(scope="module")
def groups():
    rng = random.Random(0)
    return [rng.choices("abcdefghijkl", k=rng.randint(1, 6)) for _ in range(40)]


def test_partners_in_columns_or_in_a_cell(groups, edges_of):
    expected = counted((first, other) for first, *others in groups for other in others)
    wide = "\n".join(",".join(group) for group in groups).encode()
    lists = "\n".join(f"{first}\t{' ; '.join(others)}" for first, *others in groups).encode()
    common = {"source": 1, "header": False, "count_repeats": True}
    assert edges_of(graphs.read(wide, target=range(2, 7), **common)) == expected
    assert edges_of(graphs.read(wide, target="2,3,4,5,6", **common)) == expected
    assert edges_of(graphs.read(lists, target=2, split=";", separator="tab", **common)) == expected


def test_a_list_keeps_its_rows_direction_value_and_other_cells():
    data = b"""who,"asks, or tells",weight,wave\n"Ash, A",['b'; 'c'],3,x\nb,c,5,y\nd,,1,z\n"""
    graph = graphs.read(data, source="who", target="asks, or tells", split=";", directed=True)
    assert graph.labels == ("Ash, A", "b", "c", "d")
    assert graph.edges.tolist() == [[0, 1], [0, 2], [1, 2]]
    assert (graph.weights.tolist(), graph.edge_attributes) == ([3, 3, 5], {"wave": ("x", "x", "y")})
    turned = graphs.read(data, source=2, target="who", split=";", directed=True)
    assert turned.labels[turned.edges[0, 1]] == "Ash, A" and turned.m == 3


def test_together_in_a_cell_in_a_row_or_in_a_group(groups, edges_of):
    expected = counted(pair for group in groups for pair in itertools.combinations({*group}, 2))
    cells = "paper,by\n" + "".join(f"p{k},{'|'.join(group)}\n" for k, group in enumerate(groups))
    rows = "\n".join(",".join(group) for group in groups)
    long = "by,paper\n" + "".join(f"{x},p{k}\n" for k, group in enumerate(groups) for x in group)
    for text, options in (
        (cells, {"source": "by", "split": "|"}),
        (cells, {}),
        (rows, {"header": False}),
        (long, {"source": "by", "group": "paper"}),
    ):
        graph = graphs.read(text.encode(), layout="together", **options)
        assert (edges_of(graph), graph.meaning) == (expected, "strength")
        assert bool(graph.doubts) == ("source" not in options)


@pytest.mark.parametrize("spell", [str, "{}:30:00".format, "2024-01-{:02}".format])
def test_a_sequence_follows_its_order_and_counts_the_passes(groups, spell, edges_of):
    rows = [f"t{t},{x},{spell(k)}" for t, on in enumerate(groups) for k, x in enumerate(on, 8)]
    random.Random(0).shuffle(rows)
    data = "\n".join(["trip,stop,n", *rows]).encode()
    pairs = [pair for group in groups for pair in itertools.pairwise(group)]
    options = {"layout": "sequence", "source": "stop", "group": "trip", "order": "n"}
    assert edges_of(graphs.read(data, **options)) == counted(pairs)
    arcs = graphs.read(data, directed="auto", **options).to_networkx().edges(data="weight")
    assert {(u, v): w for u, v, w in arcs} == Counter(p for p in pairs if p[0] != p[1])


def test_one_column_of_lists_is_not_divided_into_cells():
    for data in (
        b"by\nAsh A.; Elm E.\nOak; Elm E.; Ash A.",
        b"Ash A.; Elm E.\nOak; Elm E.; Ash A.",
    ):
        graph = graphs.read(data, layout="together", source=1, split=";", header=data[:2] == b"by")
        assert (graph.labels, graph.weights.tolist()) == (("Ash A.", "Elm E.", "Oak"), [2, 1, 1])


def test_names_that_look_alike_are_doubted_in_a_step_too():
    graph = graphs.read(b"by\nAsh;Elm\nASH;Oak", layout="together", source="by", split=";")
    assert graph.n == 4 and "look alike" in graph.doubts[0]


def test_a_sequence_may_be_one_column_or_a_list_and_a_blank_breaks_it(edges_of):
    sequence = {"layout": "sequence", "source": "at"}
    assert edges_of(graphs.read(b"at\na\nb\na\nc", **sequence)) == {"a-b": 2, "a-c": 1}
    assert edges_of(graphs.read(b"at\na>b\nc>a", split=">", **sequence)) == {"a-b": 1, "a-c": 1}
    broken = graphs.read(b"n,at\n1,a\n2,b\n3,\n4,c", **sequence)
    assert edges_of(broken) == {"a-b": 1} and "line 4" in broken.doubts[0]


def test_a_gtfs_feed_opens_unasked_with_its_stops_named_and_placed(edges_of):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as feed:
        feed.writestr("shapes.txt", "shape_id,shape_pt_sequence\n" + "1,1\n" * 99)
        feed.writestr("stop_times.txt", "trip_id,stop_id,stop_sequence\nt,2,9\nt,1,5\nt,3,10\n")
        feed.writestr(
            "stops.txt", "stop_id,stop_name,stop_lat,stop_lon\n1,Ash,0,0\n2,Elm,0,1\n3,Oak,2,1\n"
        )
    graph = graphs.read(file.getvalue())
    assert (edges_of(graph), graph.doubts) == ({"Ash-Elm": 1, "Elm-Oak": 1}, ())
    assert graph.positions[graph.index["Oak"]] == pytest.approx([1, 2], abs=0.01)


def measurements(gaps):
    rng = np.random.default_rng(0)
    values = rng.integers(0, 6, (30, 7)) * rng.choice([1, 1e-3], 7)
    values = np.where(rng.random(values.shape) < gaps, np.nan, values)
    return pd.DataFrame(values, [f"r{k}" for k in range(30)], list("abcdefg"))


ORACLES = {
    "pearson": "pearson",
    "spearman": "spearman",
    "cosine": lambda x, y: x @ y / np.sqrt((x @ x) * (y @ y)) if x @ y else np.nan,
    "jaccard": lambda x, y: np.sum(x * y > 0) / np.sum(x + y > 0) if x @ y else np.nan,
}


@pytest.mark.parametrize("similarity", ORACLES)
@pytest.mark.parametrize("between", ["columns", "rows"])
@pytest.mark.parametrize("gaps", [0, 0.3])
def test_observations_agree_with_pandas(similarity, between, gaps, edges_of):
    frame = measurements(gaps)
    graph = graphs.read(
        frame.to_csv().encode(), layout="observations", similarity=similarity, between=between
    )
    least = 3 if similarity in ("pearson", "spearman") else 1
    table = (frame.T if between == "rows" else frame).corr(ORACLES[similarity], min_periods=least)
    expected = {f"{u}-{v}": x for (u, v), x in table.stack().dropna().items() if u < v}
    assert edges_of(graph) == pytest.approx(expected, abs=1e-9)
    assert (graph.labels, graph.meaning) == (tuple(table), "strength")


def test_observations_say_their_rows_and_name_a_constant_column():
    frame = measurements(0.2).assign(a=lambda f: f["a"] + 1e9, flat=0.1, remark="none taken")
    graph = graphs.read(frame.to_csv().encode(), layout="observations")
    known = frame.iloc[:, :7].notna().to_numpy(int)
    rows = (known.T @ known)[tuple(graph.edges.T)]
    assert graph.edge_attributes["observations"] == tuple(rows)
    assert graph.weights[0] == pytest.approx(frame["a"].corr(frame["b"]))
    assert graph.degrees[graph.index["flat"]] == 0 and "remark" not in graph.labels
    assert f"over the {rows.min()} to {rows.max()} rows" in " ".join(graph.notes)
    assert 'left with no edge: "flat"' in " ".join(graph.notes)


def test_changes_are_suggested_for_series_that_trend():
    steps = pd.DataFrame(np.random.default_rng(0).normal(0, 0.01, (200, 3)), columns=list("abc"))

    def read(frame, **options):
        graph = graphs.read(frame.to_csv().encode(), layout="observations", **options)
        return graph, [note.advice[0].options for note in graph.notes if isinstance(note, Question)]

    assert read(np.exp(steps.cumsum()))[1] == [{"changes": True}] and not read(steps + 5)[1]
    graph, asked = read(np.exp(steps.cumsum()), changes=True)
    assert not asked
    assert graph.weights == pytest.approx(steps[1:].corr().to_numpy()[np.triu_indices(3, 1)])


def test_a_step_that_would_pass_the_limit_is_refused_by_row_or_count(monkeypatch):
    crowd = "paper,by\np,a;b\nq," + ";".join(map("n{}".format, range(20_000)))
    with pytest.raises(graphs.InputError, match="20,000 names on line 3 would make 199,990,000"):
        graphs.read(crowd.encode(), layout="together", source="by", split=";")
    with pytest.raises(graphs.InputError, match="7,000 rows would make 24,496,500 edges"):
        graphs.read(b"1,2,3\n" * 7000, layout="observations", between="rows")
    monkeypatch.setattr(limits, "MAX_MADE_EDGES", 5)
    lists = {"layout": "together", "source": "by", "split": ";"}
    assert graphs.read(b"by\n" + b"a;b;c\n" * 9, **lists).m == 3
    with pytest.raises(graphs.InputError, match="more than the limit of 5 edges"):
        graphs.read(b"by\na;b;c\nd;e;f", **lists)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": "a", "target": ["a", "b"]}, "also a target"),
        ({"source": "a", "target": ["b", "z"]}, 'no column "z"'),
        ({"source": "a", "target": "b", "split": ""}, "split is the text"),
        ({"group": "a"}, "need a layout"),
        ({"layout": "together", "source": "a", "group": "a"}, "also holds the names"),
        ({"layout": "sequence", "source": "a", "order": "b"}, 'order column: The value "q" on'),
        ({"layout": "sequence", "source": "a", "order": "d"}, "order is missing on line 3"),
        ({"layout": "observations", "changes": True}, '"0" on line 2 under "c" must be above 0'),
        ({"layout": "observations", "target": ["c"]}, "at least two columns"),
        ({"layout": "observations", "similarity": "kendall"}, "not known"),
        ({"merge": "median"}, "not known"),
        ({"nodes_from": "Nodes"}, "has neither"),
    ],
)
def test_a_mistaken_option_is_named(options, message):
    with pytest.raises(graphs.InputError, match=message):
        graphs.read(b"a,b,c,d\np,q,0,1\nq,r,1,\nr,p,5,2", header=True, **options)


@pytest.mark.parametrize("layout", ["edges", "together", "sequence"])
def test_a_step_is_written_as_the_edges_that_it_made(layout, edges_of):
    options = {"source": "x", "target": "y"} if layout == "edges" else {"source": "y"}
    graph = graphs.read(b"x,y\na,b;c;d\nb,c;d", layout=layout, split=";", **options)
    part = graph.with_edges(np.arange(1, graph.m))
    for extension in (".csv", ".graphml"):
        written = writing.to_bytes(part, extension, as_listed=True)
        assert edges_of(graphs.read(written)).keys() == edges_of(part).keys()
        assert "the edges that were made" in " ".join(writing.losses(part, extension, True))


@pytest.mark.parametrize("merge", ["sum", "mean", "max", "min"])
def test_merging_agrees_with_pandas(merge, edges_of):
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.integers(1, 9, (70, 3)), columns=["from", "to", "km"])
    graph = graphs.read(frame.to_csv(index=False).encode(), merge=merge)
    frame = frame[frame["from"] != frame["to"]]
    pairs = [f"{min(u, v)}-{max(u, v)}" for u, v in zip(frame["from"], frame["to"], strict=True)]
    assert edges_of(graph) == pytest.approx(
        frame.groupby(np.array(pairs))["km"].agg(merge).to_dict()
    )


@pytest.mark.parametrize("leftover", [{"weights": "none"}, {"value": "w"}])
def test_counting_repeats_overrides_a_leftover_value(leftover):
    graph = graphs.read(b"from,to,w\na,b,x\na,b,7", count_repeats=True, **leftover)
    assert graph.weights.tolist() == [2]


@pytest.mark.parametrize("side", ["source", "target"])
def test_a_projection_can_use_the_weights_and_has_the_users_labels(side):
    table = np.random.default_rng(0).integers(1, 6, (9, 7)) * (np.arange(63).reshape(9, 7) % 4 < 2)
    rows = "".join(f"{u},{v},{w}\n" for (u, v), w in np.ndenumerate(table) if w)
    graph = graphs.read(f"user,item,weight\n{rows}".encode(), layout="bipartite")
    table = table if side == "source" else table.T
    products, shared = table @ table.T, np.sign(table) @ np.sign(table).T
    cosines = products / np.sqrt(np.outer(products.diagonal(), products.diagonal()))
    for weighting, expected in (("count", shared), ("product", products), ("cosine", cosines)):
        projected = graph.projection(side, weighting)
        matrix = nx.to_numpy_array(projected.to_networkx(), list(map(str, range(len(table)))))
        assert matrix == pytest.approx(expected * (1 - np.eye(len(table))))
        assert (projected.two_mode is None) == (weighting != "count")
    assert set(graph.projection(side).labels) <= set(graph.projection(side).two_mode.labels)
    with pytest.raises(graphs.InputError, match="cannot weigh"):
        graph.replace(meaning="length").projection(side, "cosine")


SURVEY = b"Name,Class,Age,F1,F2\nAna,7A,11,Ben,-\nBen,7B ,,Cas,Nan\nDev,7A,12, \xe2\x80\x93,\n"


def test_a_survey_describes_its_pupils_and_a_dash_is_nobody():
    graph = graphs.read(SURVEY, source="Name", target=["F1", "F2"])
    assert graph.labels == ("Ana", "Ben", "Cas", "Nan", "Dev") and not graph.doubts
    assert dict(graph.attributes) == {
        "Class": ("7A", "7B", None, None, "7A"),
        "Age": (11, None, None, None, 12),
    }
    twice = graphs.read(SURVEY + b"Ana,7B,11,Dev,none\n", source="Name", target=["F1", "F2"])
    assert not twice.attributes and '"none" is read as a node' in twice.doubts[0]
