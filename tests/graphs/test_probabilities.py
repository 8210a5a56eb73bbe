"""Deriving probabilities, and drawing worlds from them."""

import math

import numpy as np
import pytest

from graphs import Graph, InputError
from graphs.kernels.probabilities import METHODS, available, derive, possible_world, possible_worlds
from tests.examples import from_pairs, random_graph

PATH = [("a", "b"), ("b", "c"), ("c", "d")]


@pytest.mark.parametrize(
    ("values", "meaning", "own"),
    [
        (None, "none", []),
        ([1, 2, 3], "length", []),
        ([0, 0, 0], "strength", []),
        ([0.1, 0.2, 1], "strength", ["strengths"]),
        ([1, -2, 3], "strength", ["strengths", "rescale"]),
        ([1e308, -1e308, 1e308], "strength", ["strengths", "rescale"]),
        ([0.1, 0.2, 1], "probability", []),
        ([10, 20, 80], "probability", ["rescale"]),
        ([-1, -1, -1], "probability", ["rescale"]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_what_is_offered_works_and_the_rest_is_refused(values, meaning, own):
    graph = from_pairs(PATH, values, meaning).replace(notes=("Read.",))
    assert available(graph) == [*own, "overlap", "random"]
    for method in [*METHODS, "guess"]:
        if method not in available(graph):
            with pytest.raises(InputError, match=f"{method}.*Choose from .*overlap"):
                derive(graph, method)
            continue
        derived = derive(graph, method)
        assert derived.meaning == "probability" and (derived.edges == graph.edges).all()
        assert ((derived.weights >= 0) & (derived.weights <= 1)).all()
        assert derived.notes[0] == "Read." and "derived, not measured" in derived.notes[1]


def test_strengths_and_rescaling_follow_their_formulas():
    graph = from_pairs(PATH, [1, 2, 9], "strength")
    expected = [1 - math.exp(-s / 4) for s in (1, 2, 9)]
    assert derive(graph, "strengths").weights == pytest.approx(expected)
    assert derive(graph, "rescale").weights == pytest.approx([1 / 9, 2 / 9, 1])
    signed = from_pairs(PATH, [-2, 0, 6], "probability")
    assert derive(signed, "rescale").weights == pytest.approx([0, 0.25, 1])


@pytest.mark.parametrize("seed", range(5))
def test_overlap_is_the_jaccard_index_of_closed_neighbourhoods(seed):
    source = derive(random_graph(seed), "overlap").to_networkx()
    for u, v, value in source.edges(data="weight"):
        a, b = {u, *source[u]}, {v, *source[v]}
        assert value == pytest.approx(len(a & b) / len(a | b))


def test_a_graph_without_edges_can_be_given_probabilities():
    graph = Graph(("a", "b"), np.zeros((0, 2)))
    assert [derive(graph, method).weights.size for method in available(graph)] == [0, 0]


def test_random_probabilities_follow_the_seed():
    first, again, other = (derive(random_graph(0), "random", seed).weights for seed in (1, 1, 2))
    assert (first == again).all() and (first != other).all()
    with pytest.raises(InputError, match="seed must be"):
        derive(random_graph(0), "random", -1)


def test_edges_exist_independently_with_their_probabilities():
    graph = from_pairs([(0, i) for i in range(1, 7)], [0, 1, 0.1, 0.5, 0.5, 0.9], "probability")
    worlds = possible_worlds(graph, 0, 40_000)
    assert not worlds[:, 0].any() and worlds[:, 1].all()
    assert worlds.mean(axis=0) == pytest.approx(graph.weights, abs=0.01)
    this_and_next = np.hstack((worlds[:-1, 2:], worlds[1:, 2:]))
    assert np.corrcoef(this_and_next.T) == pytest.approx(np.eye(8), abs=0.025)
    assert (worlds[123] == possible_world(graph, 123)).all()


@pytest.mark.parametrize("seed", [0, 7, 2**63 - 1])
def test_luck_belongs_to_the_pair_of_nodes(seed):
    graph = random_graph(3, "probability")
    some = np.random.default_rng(0).permutation(graph.m)[: graph.m // 2]
    other = graph.replace(edges=graph.edges[some, ::-1], weights=graph.weights[some])
    before = possible_world(graph, seed)[some]
    assert (possible_world(other, seed) == before).all()
    assert (possible_world(other.replace(weights=other.weights**0.5), seed) >= before).all()


def test_a_certain_graph_has_no_possible_worlds():
    with pytest.raises(InputError, match="no probabilities"):
        possible_world(from_pairs(PATH), 0)
