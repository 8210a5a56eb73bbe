"""Where candidates come from, what is dropped, and what becomes of the graph given."""

from collections import Counter

import networkx as nx
import numpy as np
import pytest

import reducers
import sample_graphs
from graphs import Graph, InputError
from graphs.reduction import Selection
from graphs.runtime import memo
from reducers.shortcuts import prediction
from reducers.shortcuts.candidates import candidate_total
from tests.examples import from_pairs
from tests.reducers.shortcuts.oracle import connected_graph, numbered

PATH = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]


@pytest.fixture(autouse=True)
def nothing_remembered():
    """Some tests lower a limit, which the cache does not know about."""
    memo.clear()
    yield
    memo.clear()


def posed(graph, **params):
    result = reducers.reduce(graph, "degree_product", **params)
    pairs = [tuple(pair) for pair in result.details_as(Selection).candidates.tolist()]
    assert len({frozenset(pair) for pair in pairs}) == len(pairs)
    assert not any(u == v or numbered(result.original).has_edge(u, v) for u, v in pairs[:50])
    assert candidate_total(graph, **result.params) == len(pairs)
    return result, pairs, " ".join(result.notes)


def labelled(result):
    return [
        "".join(result.original.labels[v] for v in e)
        for e in result.details_as(Selection).candidates
    ]


@pytest.mark.parametrize("seed", range(8))
def test_adamic_adar_takes_the_top_of_networkx(seed, monkeypatch):
    monkeypatch.setattr(prediction, "_PIECE", 100)
    graph = connected_graph(seed)
    scores = {frozenset(e): s for *e, s in nx.adamic_adar_index(numbered(graph)) if s > 0}
    for count in (7, 10_000):
        _, pairs, _ = posed(graph, candidate_count=count)
        best = sorted(scores.values(), reverse=True)[:count]
        assert [scores[frozenset(pair)] for pair in pairs] == pytest.approx(best)


@pytest.mark.parametrize("seed", range(4))
def test_rooted_pagerank_takes_the_top_of_networkx(seed):
    graph = connected_graph(seed)
    source = numbered(graph)
    ranks = [nx.pagerank(source, 0.85, {root: 1}, max_iter=500, tol=1e-11) for root in source]
    scores = {frozenset((x, y)): ranks[x][y] + ranks[y][x] for x, y in nx.non_edges(source)}
    _, pairs, _ = posed(graph, candidates="rooted_pagerank", candidate_count=30)
    best = sorted(scores.values(), reverse=True)[:30]
    assert [scores[frozenset(pair)] for pair in pairs] == pytest.approx(best, abs=1e-6)


def test_rooted_pagerank_says_when_it_samples_roots(monkeypatch):
    monkeypatch.setattr(prediction, "WALK_WORK", 0)
    graph = Graph.from_networkx(nx.barabasi_albert_graph(200, 2, seed=0))
    _, pairs, notes = posed(graph, candidates="rooted_pagerank")
    assert len(pairs) == 200 and "16 sampled roots of 200 nodes" in notes


def test_a_hub_with_too_many_pairs_still_gives_candidates():
    _, pairs, notes = posed(Graph.from_networkx(nx.star_graph(9000)), candidate_count=10)
    assert len(pairs) == 10 and "best-connected neighbours" in notes


def test_the_one_gap_in_a_large_clique_is_found(monkeypatch):
    monkeypatch.setattr(prediction, "MOST_PATHS", 1000)
    clique = nx.complete_graph(30)
    clique.remove_edge(4, 17)
    for source in ("adamic_adar", "rooted_pagerank", "random"):
        assert posed(Graph.from_networkx(clique), candidates=source)[1] == [(4, 17)]


def test_tied_predictions_follow_the_seed_and_spread_out():
    ring = Graph.from_networkx(nx.cycle_graph(200))
    first, second = (posed(ring, candidate_count=20, seed=seed)[1] for seed in (0, 1))
    assert first != second and np.ptp([u for u, _ in first]) > 100


@pytest.mark.parametrize("count", [2, 8])
def test_random_candidates_are_uniform(count):
    ring, draws = Graph.from_networkx(nx.cycle_graph(7)), 200
    results = (
        reducers.reduce(ring, "degree_product", candidates="random", candidate_count=count, seed=s)
        for s in range(draws)
    )
    seen = Counter(
        frozenset(e) for each in results for e in each.details_as(Selection).candidates.tolist()
    )
    assert set(seen) == set(map(frozenset, nx.non_edges(nx.cycle_graph(7))))
    expected = draws * count / 14
    assert list(seen.values()) == pytest.approx([expected] * 14, abs=3.5 * expected**0.5)


def test_a_list_is_sifted_and_every_loss_is_counted():
    graph = from_pairs([("x", "y"), *PATH])
    listed = ["ae", "ea", "ae", "ba", "cc", "ax", "aZ", "QZ", (" b ", "d")]
    result, _, notes = posed(graph, candidates=[tuple(pair) for pair in listed])
    assert labelled(result) == ["ae", "bd"] and result.original.labels == tuple("abcde")
    assert (
        "2 with an unknown label, 1 from a node to itself, 2 repeated, 1 already in the graph, "
        "1 outside the largest component"
    ) in notes
    assert "'Z', 'Q'." in notes and "5 of 7 nodes" in notes


def test_later_edges_are_split_at_a_moment():
    pairs = [("a", "e"), *PATH, ("x", "y"), ("b", "d"), ("e", "f"), ("a", "c")]
    graph = from_pairs(pairs, [9, 1, 2, 3, 3, 3, 7, 5, 6], "time")
    result, _, notes = posed(graph, candidates="later_edges", split=0.35)
    assert result.original.m == 4 and labelled(result) == ["ac", "bd", "ae"]
    assert "first 5 of 9 edges" in notes and "1 outside the largest component" in notes
    times = result.reduced.weights[4:].tolist()
    assert times == [[6, 7, 9][each] for each in result.details_as(Selection).chosen]
    result, _, notes = posed(graph, candidates="later_edges", split=0.35, candidate_count=2)
    assert labelled(result) == ["ac", "bd"] and "first 2 of 3 later edges" in notes


def test_a_split_within_the_last_moment_falls_before_it():
    graph = from_pairs([*PATH, ("a", "c"), ("a", "d"), ("a", "e")], [1] * 4 + [2] * 3, "time")
    assert labelled(posed(graph, candidates="later_edges", split=0.8)[0]) == ["ac", "ad", "ae"]


def test_the_growing_sample_has_later_edges():
    result, pairs, _ = posed(sample_graphs.load("growing"), candidates="later_edges")
    assert len(pairs) > 5
    assert result.reduced.weights[result.original.m :].min() > result.original.weights.max()


@pytest.mark.parametrize(
    ("graph", "params", "message"),
    [
        (Graph(["a", "b"], []), {}, "no edges"),
        (from_pairs([(1, 2), (2, 3), (1, 3), (4, 5)]), {}, "largest component are joined"),
        (from_pairs(PATH), {"candidates": []}, "empty"),
        (from_pairs(PATH), {"candidates": [("a", "b"), ("a", "zz")]}, "1 already.*'zz'"),
        (from_pairs(PATH), {"candidates": "later_edges"}, "values are times"),
        (from_pairs(PATH, [1] * 4, "time"), {"candidates": "later_edges"}, "one time"),
        (from_pairs(PATH, [1, 2, 3, 4], "time"), {"candidates": "later_edges"}, "No later edge"),
        *(
            (from_pairs(PATH, [1, 2, 3, 4], "time"), {"candidates": "later_edges", "split": s}, m)
            for s, m in ((0, "no earlier"), (1, "no later"))
        ),
    ],
)
def test_refusals_name_the_cause(graph, params, message):
    with pytest.raises(InputError, match=message):
        reducers.reduce(graph, "greedy", **params)


@pytest.mark.parametrize(
    ("meaning", "value", "said"),
    [
        ("strength", 0.3, "median strength"),
        ("length", 0.3, "Distances here are hops"),
        ("probability", 1, "probability 1"),
        ("time", 0.9, "latest time"),
    ],
)
def test_edges_keep_their_values_and_shortcuts_get_a_stated_one(meaning, value, said):
    result, _, notes = posed(from_pairs(PATH, [0.1, 0.2, 0.4, 0.9], meaning), k=1)
    assert result.reduced.weights.tolist() == pytest.approx([0.1, 0.2, 0.4, 0.9, value])
    assert result.reduced.meaning == meaning and said in notes


def test_graphs_of_one_shape_keep_their_own_labels_positions_and_attributes():
    graph = from_pairs([("x", "y"), *PATH])
    posed(graph)
    twin = graph.replace(
        labels="TUVWXYZ", positions=np.arange(14).reshape(7, 2), attributes={"age": range(7)}
    )
    result, _, _ = posed(twin)
    for side in (result.original, result.reduced):
        assert side.labels == tuple("VWXYZ") and side.attributes["age"] == (2, 3, 4, 5, 6)
        assert (side.positions == twin.positions[2:]).all()
