"""Terminals, lengths, and what the user is told about both."""

import networkx as nx
import pytest

import reducers
from graphs import Graph, InputError
from reducers.terminals import FAMILY
from reducers.terminals.choosing import choose_terminals
from sample_graphs.generators import scale_free
from tests.examples import from_pairs, random_graph
from tests.reducers.terminals.oracle import lengths_by_pair

TWO_PARTS = Graph.from_networkx(nx.disjoint_union(nx.star_graph(5), nx.path_graph(9)))


@pytest.mark.parametrize("pick", ["random", "degree"])
def test_every_algorithm_takes_the_same_terminals_and_a_larger_k_extends_them(pick):
    graph = scale_free(80)
    chosen = choose_terminals(graph, 7, pick, 3)
    assert choose_terminals(graph, 20, pick, 3)[:7] == chosen
    for entry in FAMILY.entries:
        assert reducers.reduce(graph, entry.name, k=7, pick=pick, seed=3).terminals == chosen


def test_the_seed_moves_random_terminals_and_degree_takes_the_hubs():
    graph = scale_free(80)
    assert choose_terminals(graph, 5, "random", 0) != choose_terminals(graph, 5, "random", 1)
    degree = graph.to_networkx().degree
    highest = sorted((d for _, d in degree), reverse=True)[:5]
    assert [degree[label] for label in choose_terminals(graph, 5, "degree", 0)] == highest


@pytest.mark.parametrize("pick", ["random", "degree"])
def test_the_largest_component_is_used_up_first(pick):
    assert set(choose_terminals(TWO_PARTS, 9, pick, 0)) == set(TWO_PARTS.labels[6:])
    reduction = reducers.reduce(TWO_PARTS, "spt", k=11, pick=pick)
    assert len(reduction.terminals) == 11 and "only 9 of the 11" in reduction.notes[0]


def test_k_is_ten_or_fewer_with_a_note():
    usual, small = (reducers.reduce(graph, "rec") for graph in (scale_free(80), TWO_PARTS))
    assert len(usual.terminals) == 10 and not any("k is" in note for note in usual.notes)
    assert len(small.terminals) == 4 and "k is 4" in small.notes[0]


def test_named_terminals_win_over_k_and_count_once():
    assert reducers.reduce(TWO_PARTS, "gauss", k=99, terminals=[7, "2", 7]).terminals == ("7", "2")


@pytest.mark.parametrize("meaning", ["none", "strength", "probability"])
def test_other_values_are_set_aside_with_a_note(meaning):
    graph = random_graph(1, meaning)
    reduction = reducers.reduce(graph, "rec", p=1)
    assert set(lengths_by_pair(reduction.reduced).values()) == {1}
    assert reduction.original is graph and "unit lengths" in reduction.notes[-1]
    assert reducers.reduce(random_graph(1, "length"), "rec", k=3).notes == ()


@pytest.mark.parametrize("entry", FAMILY.entries, ids=lambda entry: entry.name)
@pytest.mark.parametrize(
    ("graph", "params", "message"),
    [
        (TWO_PARTS, {"k": 16}, "k is 16, but the graph has only 15 nodes"),
        (TWO_PARTS, {"k": 0}, "k must be"),
        (TWO_PARTS, {"terminals": ["1", "Paris"]}, "no node 'Paris'"),
        (TWO_PARTS, {"terminals": []}, "Choose at least one"),
        (from_pairs(["ab", "bc"], [1, -2], "length"), {}, "b – c has the negative length -2"),
        (from_pairs(["ab", "bc"], [1e308, 1e308], "length"), {}, "too large to add"),
    ],
)
def test_bad_input_is_refused_with_its_cause(entry, graph, params, message):
    with pytest.raises(InputError, match=message):
        reducers.reduce(graph, entry.name, **params)
