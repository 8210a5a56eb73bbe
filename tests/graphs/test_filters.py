"""Parts of a graph, against pandas and NetworkX."""

import io
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import graphshed as gs
from graphs.filters.conditions import Condition, parsed
from graphs.formats.writing import to_bytes
from tests.examples import label_pairs, random_graph

# Each with what pandas makes of it.
CONDITIONS = {
    "kind=rail": lambda rows: rows.kind == "rail",
    "kind=rail,'by sea'": lambda rows: rows.kind.isin(["rail", "by sea"]),
    "kind!=rail": lambda rows: rows.kind != "rail",
    'kind=""': lambda rows: rows.kind.isna(),
    "weight>2": lambda rows: rows.flow > 2,
    "flow <= 3": lambda rows: rows.flow <= 3,
    "weight!=-2..2": lambda rows: rows.flow.abs() > 2,
    "year=2001..2003,2005": lambda rows: rows.year.isin([2001, 2002, 2003, 2005]),
    "year>=2003": lambda rows: rows.year >= 2003,
    "day=2020-01-10..2020-02-10": lambda rows: rows.day.str[:10].between(
        "2020-01-10", "2020-02-10"
    ),
    "day<=2020-01": lambda rows: rows.day < "2020-02",
    "day>2020-01-20": lambda rows: rows.day.str[:10] > "2020-01-20",
}
MERGES = {
    "length": ({"weights": "length"}, "min"),
    "sum": ({"merge": "sum"}, "sum"),
    "mean": ({"merge": "mean"}, "mean"),
    "directed": ({"directed": True}, "sum"),
    "count": ({"count_repeats": True}, "size"),
}


def random_rows(seed, count=300):
    rng = np.random.default_rng(seed)
    hours = pd.to_timedelta(rng.integers(0, 24 * 60, count), "h")
    return pd.DataFrame(
        {
            "source": rng.choice(list("abcdefghijkl"), count),
            "target": rng.choice(list("abcdefghijklmn"), count),
            "flow": rng.choice([-5, -2, 1, 2, 3, 8], count),
            "kind": rng.choice(["rail", "road", "by sea", None], count),
            "year": rng.choice([*range(2000, 2007), np.nan], count),
            "day": (pd.Timestamp("2020-01-01") + hours).astype(str),
        }
    )


def read(rows, **options):
    value = {} if "count_repeats" in options else {"value": "flow"}
    return gs.read(rows.to_csv(index=False).encode(), **value, **options)


def values(graph):
    pairs = (tuple(graph.labels[end] for end in edge) for edge in graph.edges)
    keys = pairs if graph.directed else map(frozenset, pairs)
    return dict(zip(keys, graph.weights.tolist(), strict=True))


def merged(rows, how, directed=False, ends=("source", "target"), value="flow"):
    rows = rows[rows[ends[0]] != rows[ends[1]]]
    pairs = pd.Series(list(zip(rows[ends[0]], rows[ends[1]], strict=True)), rows.index)
    return dict(rows[value].groupby(pairs if directed else pairs.map(frozenset)).agg(how).items())


@pytest.mark.parametrize("merge", MERGES)
@pytest.mark.parametrize("condition", CONDITIONS)
def test_rows_are_tested_before_they_are_merged(condition, merge):
    rows, (options, how) = random_rows(len(condition)), MERGES[merge]
    whole = read(rows, **options)
    part = whole.filter(edges=condition.replace("weight", "flow") if how == "size" else condition)
    assert values(part) == pytest.approx(
        merged(rows[CONDITIONS[condition](rows)], how, whole.directed)
    )
    assert part.labels == whole.labels


@pytest.mark.parametrize("extension", [".csv", ".graphml", ".json"])
@pytest.mark.parametrize("seed", range(3))
def test_filters_chain_and_the_rows_that_passed_and_survived_come_back(seed, extension):
    rows = random_rows(seed).assign(row=range(300), flow=lambda rows: rows.flow.abs())
    whole = read(rows, merge="sum")
    if extension != ".csv":
        whole = gs.read(to_bytes(whole, extension, None, True), value="flow", merge="sum")
    part = (
        whole.filter(edges="kind!=road").core(2).filter(["year>2001", "day<2020-02-20"], "label!=a")
    )
    wanted = rows[(rows.kind != "road") & (rows.year > 2001) & (rows.day < "2020-02-20")]
    wanted = wanted[wanted.source.isin(part.labels) & wanted.target.isin(part.labels)]
    assert values(part) == merged(wanted, "sum") and "a" not in part.labels
    assert set(part.edge_attributes["row"]) <= set(wanted.row)

    reduced = gs.reduce(part, "random", p=0.5).reduced
    kept = [
        row.row
        for row in wanted.itertuples()
        if row.source == row.target or frozenset((row.source, row.target)) in label_pairs(reduced)
    ]
    back = pd.read_csv(io.BytesIO(to_bytes(reduced, ".csv", None, True)))
    assert back.row.tolist() == kept and back.flow.tolist() == rows.flow[kept].tolist()
    assert "status" not in back


def test_a_synapse_keeps_its_chemical_strength_alone(data_file):
    path = data_file("../real_tables/herm_full_edgelist.csv")
    rows = pd.read_csv(path).map(lambda cell: cell.strip() if isinstance(cell, str) else cell)
    part = gs.read(path, directed=True).filter(edges="Type=chemical")
    chemical = rows[rows.Type == "chemical"]
    assert values(part) == merged(chemical, "sum", True, ("Source", "Target"), "Weight")


def test_a_weight_that_was_worked_out_is_tested_as_it_is_shown():
    calls = gs.read(b"from,to,by\na,b,x\na,b,x\na,b,y\nb,c,x\nb,c,y\n", count_repeats=True)
    assert values(calls.filter(edges=["weight>1", "by=x"])) == {frozenset("ab"): 2}
    chances = gs.load("karate").with_probabilities("overlap")
    likely = chances.filter(edges="weight>0.2")
    assert likely.weights.tolist() == chances.weights[chances.weights > 0.2].tolist()


@pytest.mark.parametrize("count_repeats", [False, True])
def test_rows_of_zero_stay_dropped(count_repeats):
    rows = b"from,to,weight,by\na,b,0,x\na,b,2,y\nb,c,1,x\n"
    graph = gs.read(rows, drop_zeros=True, count_repeats=count_repeats)
    assert values(graph.filter(edges="by=x")) == {frozenset("bc"): 1}


@pytest.mark.parametrize(
    ("cells", "options"),
    [
        (("1969-12-31", "2001-02-03", "2001-02-04"), {}),
        (("31/12/1969", "03/02/2001", "04/02/2001"), {}),
        (("01/12/1969", "03/02/2001", "04/02/2001"), {"day_first": True}),
        ((900_000_000, 981_200_000, 981_300_000), {}),
        ((900_000_000_000, 981_200_000_000, 981_300_000_000), {}),
    ],
)
@pytest.mark.parametrize("name", ["weight", "date"])
def test_a_window_takes_dates_however_the_file_writes_them(cells, options, name):
    text = "from,to,date\n" + "".join(f"a,{n},{cell}\n" for n, cell in enumerate(cells))
    part = gs.read(text.encode(), **options).filter(edges=f"{name}=2000..2001-02-03")
    assert label_pairs(part) == {frozenset(("a", "1"))}


def test_the_notes_count_what_is_left_and_say_when_nothing_is():
    graph = gs.read(b"from,to,weight\na,b,1\nb,c,2\nc,d,3\n")
    said = "Only the edges with weight>=3 are kept: 1 of 3, which leaves 2 nodes alone."
    assert graph.filter(edges="weight>=3").notes[-1] == said
    for empty in (graph.filter(edges="weight>3"), graph.core(2)):
        assert empty.m == 0 and "leaves no edge" in empty.doubts[-1]


@pytest.mark.parametrize("seed", range(10))
def test_nodes_neighbourhoods_and_cores_agree_with_networkx(seed):
    graph = random_graph(seed, "strength")
    graph = graph.replace(attributes={"age": [float(node % 7) for node in range(graph.n)]})
    peer, centre = graph.to_networkx(), graph.labels[seed % graph.n]
    for part, theirs in (
        (graph.filter(nodes="age=2..5"), peer.subgraph(u for u in peer if 2 <= int(u) % 7 <= 5)),
        (graph.neighbourhood(centre, hops=2), nx.ego_graph(peer, centre, 2)),
        (graph.core(2), nx.k_core(peer, 2)),
    ):
        assert set(part.labels) == set(theirs)
        assert values(part) == {frozenset((u, v)): w for u, v, w in theirs.edges(data="weight")}


def test_neighbours_count_in_either_direction_and_once():
    graph = gs.read(b"from,to\na,b\nb,a\nc,b\nc,d\n", directed=True)
    assert graph.neighbourhood("b").labels == ("a", "b", "c") and graph.core(2).n == 0


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"edges": "typ=rail"}, 'no attribute "typ". The nearest names are "Type"'),
        ({"edges": "Type=Rial"}, 'never "Rial". The nearest values are "rail"'),
        ({"edges": "Type!=Road"}, 'nearest values are "road"'),
        ({"edges": "weight=2.5"}, 'nearest values are "2", "3"'),
        ({"edges": "Type>rail"}, "holds text"),
        ({"edges": "weight>heavy"}, '"heavy" should be a number'),
        ({"edges": "weight>1,000"}, "takes one value"),
        ({"edges": "weight=3..2"}, "runs backwards"),
        ({"edges": "weight"}, "is no condition"),
        ({"edges": "weight>__import__('os').getpid()"}, "should be a number"),
        ({"edges": lambda row: True}, "is no condition"),
        ({"nodes": "Type=rail"}, 'nodes have no attribute "Type"'),
    ],
)
def test_a_wrong_condition_is_named_with_what_is_near(given, said):
    graph = gs.read(b"from,to,weight,Type\na,b,2,rail\nb,c,3,road\n")
    with pytest.raises(gs.InputError) as refusal:
        graph.filter(**given)
    assert said in str(refusal.value)


def test_an_unknown_node_is_named_with_what_is_near():
    with pytest.raises(gs.InputError, match='nearest names are "Valjean"'):
        gs.load("les_miserables").neighbourhood("valjaen")


@pytest.mark.parametrize("seed", range(5))
def test_any_text_survives_being_written_as_a_condition(seed):
    rng = np.random.default_rng(seed)
    for _ in range(200):
        name, *texts = (
            "".join(rng.choice(list("a =<>!,.'\"[é"), rng.integers(5))) for _ in range(3)
        )
        condition = Condition(name, rng.choice(["=", "!="]), tuple(texts))
        assert parsed(str(condition)) == condition


def test_lengths_are_straight_lines_or_great_circles():
    edges = b"from,to\na,b\nb,c\n"
    flat = gs.read(edges, nodes=b"id,x,y\na,0,0\nb,3,4\nc,3,5\n").with_lengths()
    assert (flat.weights.tolist(), flat.meaning) == ([5, 1], "length")
    globe = gs.read(edges, nodes=b"id,lat,lon\na,90,0\nb,0,179\nc,0,-179\n").with_lengths()
    assert globe.weights == pytest.approx(6371.0088 * np.radians([90, 2]))
    with pytest.raises(gs.InputError, match='no position: 1, such as "c"'):
        gs.read(edges, nodes=b"id,x,y\na,0,0\nb,3,4\nc,,\n").with_lengths()
    with pytest.raises(gs.InputError, match="need positions"):
        gs.read(edges).with_lengths()


@pytest.mark.parametrize("is_long", [False, True])
def test_coauthors_of_some_years_are_those_of_these_years_papers(is_long):
    rng = np.random.default_rng(0)
    lists = [rng.choice(list("abcdefgh"), rng.integers(1, 5), False).tolist() for _ in range(40)]
    papers = pd.DataFrame({"paper": range(40), "year": rng.integers(2000, 2006, 40), "by": lists})
    rows, options = papers.assign(by=papers.by.str.join(";")), {"split": ";"}
    if is_long:
        rows, options = papers.explode("by"), {"group": "paper"}
        rows = rows.assign(place=rows.groupby("paper").cumcount())
    graph = gs.read(rows.to_csv(index=False).encode(), layout="together", source="by", **options)
    shared = Counter(
        frozenset(pair) for by in papers.by[papers.year > 2002] for pair in combinations(by, 2)
    )
    assert values(graph.filter(edges="year>2002")) == shared
    assert "place" not in graph.edge_attributes
