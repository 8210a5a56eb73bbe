"""The effect of one edge, against working out all pairs again."""

import networkx as nx
import numpy as np
import pytest

import reducers
import sample_graphs.generators
from graphs import Graph, InputError
from graphs.kernels.shortcuts import effects
from graphs.kernels.shortcuts.distances import Searches, insert_edge
from graphs.kernels.shortcuts.effects import (
    Effects,
    affected_sets,
    exact_effect,
    quick_effect,
    with_shortcuts,
)
from graphs.kernels.shortcuts.sampling import source_strata
from tests.reducers.shortcuts.oracle import (
    all_hops,
    as_if_huge,
    connected_graph,
    saved,
    some_non_edges,
    without_table,
)


@pytest.fixture(params=["table", "searches"])
def either_way(request, monkeypatch):
    if request.param == "searches":
        without_table(monkeypatch)
        monkeypatch.setattr(effects, "MOST_LISTED", 50)


def test_the_six_numbers_of_lemma_3_1(either_way):
    cycle = sample_graphs.load("cycle")

    def effect(edge, after=()):
        ends = [cycle.index[str(node)] for node in (*edge, *after)]
        return exact_effect(with_shortcuts(cycle, np.array(ends[2:], int)), *ends[:2])

    assert (effect((2, 4)), effect((4, 6)), effect((2, 4), after=(4, 6))) == (10, 10, 13)
    assert (effect((10, 4)), effect((9, 4)), effect((9, 4), after=(10, 4))) == (23, 23, 7)


@pytest.mark.parametrize("seed", range(12))
def test_effects_match_recomputing_all_pairs(seed, either_way):
    graph = connected_graph(seed, largest=150)
    pairs = some_non_edges(graph, 40)
    expected = [saved(graph, [pair]) for pair in pairs]
    assert Effects(graph).of(pairs).tolist() == expected
    assert [exact_effect(graph, *pair) for pair in pairs[:5]] == expected[:5]


@pytest.mark.parametrize("seed", range(6))
def test_skipping_beaten_pairs_leaves_the_leaders_and_their_effects(seed, monkeypatch):
    graph = sample_graphs.generators.scale_free(3000, seed, m=4000)
    pairs = reducers.reduce(graph, "random_shortcuts", k=1, seed=seed).details.candidates[:30]
    expected = Effects(graph).of(pairs)
    monkeypatch.setattr(effects, "table_fits", lambda graph: False)
    found = Effects(graph).of_leaders(pairs)
    assert np.array_equal(found == found.max(), expected == expected.max())
    assert ((found == expected) | (found == 0)).all() and (found < expected).any()


@pytest.mark.parametrize("added", [1, 3, 12])
def test_effects_follow_the_edges_added(added, either_way):
    graph = connected_graph(5, largest=100)
    first, rest = np.split(some_non_edges(graph, added + 10), [added])
    state = Effects(graph)
    for pair in first:
        state.add(*pair)
    expected = [saved(graph, [*first, pair]) - saved(graph, first) for pair in rest]
    assert state.of(rest).tolist() == expected
    assert Effects(graph).of(rest).tolist() == [saved(graph, [pair]) for pair in rest]


@pytest.mark.parametrize("n", [127, 255, 256, 257, 300])
def test_distances_at_the_limit_of_a_byte_do_not_overflow(n, either_way):
    # The middle node comes first, so the bound on the diameter is as tight as it can be.
    order = np.argsort(np.argsort(abs(np.arange(n) - n // 2), kind="stable"))
    graph = Graph([str(node) for node in range(n)], np.column_stack((order[:-1], order[1:])))
    pairs = order[[[0, n - 1], [0, 2], [n - 3, n - 1], [5, n // 2]]]
    assert Effects(graph).of(pairs).tolist() == [saved(graph, [pair]) for pair in pairs]
    table = Searches(graph).table()
    insert_edge(table, *pairs[1])
    assert (table[:, :n] == all_hops(graph, pairs[1:2])).all()


def test_distances_beyond_16_bits():
    n = 70_000
    path = Graph([str(node) for node in range(n)], np.arange(n).repeat(2)[1:-1])
    # Skipping node 1 brings node 0 one hop closer to all the nodes beyond it.
    assert exact_effect(path, 0, 2) == n - 2


@pytest.mark.parametrize("seed", range(8))
def test_the_affected_sets_are_the_nodes_that_gain(seed):
    graph = connected_graph(seed)
    for u, v in some_non_edges(graph, 5):
        gains = all_hops(graph) > all_hops(graph, [(u, v)])
        with_u, with_v = affected_sets(graph, u, v)
        assert with_u.tolist() == np.flatnonzero(gains[v]).tolist()
        assert with_v.tolist() == np.flatnonzero(gains[u]).tolist()
        assert 2 * gains[np.ix_(with_u, with_v)].sum() == gains.sum()  # Lemma 4.1


def test_an_edge_already_there_or_a_loop_saves_nothing(either_way):
    graph = connected_graph(0)
    assert exact_effect(graph, *graph.edges[0]) == exact_effect(graph, 3, 3) == 0
    assert [len(side) for side in affected_sets(graph, *graph.edges[0])] == [0, 0]


@pytest.mark.parametrize("measure", [exact_effect, affected_sets])
def test_bad_input_is_refused(measure):
    with pytest.raises(InputError, match="largest component"):
        measure(Graph.from_networkx(nx.Graph([(0, 1), (2, 3)])), 0, 2)
    with pytest.raises(InputError, match="node indices"):
        measure(connected_graph(0), 0, 1000)
    with pytest.raises(InputError, match="node indices"):
        measure(Graph([], []), 0, 1)


def test_sampled_sources_come_near_the_exact_effect():
    graph = Graph.from_networkx(nx.grid_2d_graph(30, 30))
    pairs = np.array([[0, 899], [65, 700], [200, 650]])
    exact, sampled = Effects(graph).of(pairs), Effects(graph, 256)
    assert sampled.of(pairs) == pytest.approx(exact, rel=0.25)
    assert [sampled.of_one(*pair) for pair in pairs] == pytest.approx(exact, rel=0.25)


def test_a_quick_effect_is_sampled_only_if_both_sides_are_large(monkeypatch):
    as_if_huge(monkeypatch)
    path = Graph.from_networkx(nx.path_graph(900))
    assert quick_effect(path, 0, 9) == ((saved(path, [(0, 9)]), 0), None)
    (value, variance), sampled = quick_effect(path, 0, 899)
    assert sampled == "256 sampled sources"
    assert 0 < abs(value - saved(path, [(0, 899)])) < 4 * variance**0.5 < 0.02 * value


def test_strata_hold_every_end_and_stand_for_every_node():
    (ends, one), (others, many) = source_strata(1000, np.array([[1, 2], [2, 7]]), 50)
    assert (sorted(ends), one) == ([1, 2, 7], 1)
    assert len(set(others) - {1, 2, 7}) == 50 and many * 50 == pytest.approx(997)
