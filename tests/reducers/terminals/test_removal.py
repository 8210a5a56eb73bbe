"""Elimination and contraction, move by move, against the thesis's pseudocode."""

import tracemalloc
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import reducers
from graphs import Graph, InputError
from reducers.running import record
from reducers.steps import MAX_NODES, replay
from reducers.terminals import gauss, rec, rec_gauss, rec_independent
from reducers.terminals.moves import draw
from reducers.terminals.problem import pose
from sample_graphs.generators import roads, scale_free
from tests.examples import from_pairs
from tests.reducers.terminals.oracle import (
    LENGTHS,
    awkward,
    distances,
    lengths_by_pair,
    neighbours,
    remove,
)

# Figure 5.8: the neighbours of E, with the length of each edge and its probability.
FIGURE = {
    "B": (5, 0.258),
    "C": (2.8, 0.144),
    "D": (3, 0.155),
    "F": (5, 0.258),
    "G": (3.6, 0.185),
}


def star(lengths):
    return from_pairs([("E", leaf) for leaf in FIGURE], lengths, "length")


def crowded():
    """Dense enough for the table to take over part of the way through, in either order."""
    peer = nx.disjoint_union(nx.gnp_random_graph(85, 0.85, seed=1), nx.path_graph(5))
    graph = Graph.from_networkx(peer)
    lengths = np.random.default_rng(1).integers(0, 30, graph.m)
    return graph.replace(weights=lengths, meaning="length"), [*graph.labels[::2], "89"]


def posed(graph, terminals, seed=0):
    return pose(graph, k=None, pick="random", terminals=terminals, seed=seed)


@pytest.mark.parametrize("kind", LENGTHS)
def test_gauss_by_searches_equals_elimination_edge_for_edge(kind):
    for seed in range(15):
        graph, terminals = awkward(seed, kind, largest=45)
        expected = lengths_by_pair(graph)
        for v in np.random.default_rng(seed).permutation(graph.labels):
            expected = expected if v in terminals else remove(expected, v)
        searched = lengths_by_pair(gauss.by_searches(posed(graph, terminals)).reduced)
        eliminated = lengths_by_pair(reducers.reduce(graph, "gauss", terminals=terminals).reduced)
        assert searched == pytest.approx(expected, rel=1e-12, abs=0)
        assert eliminated == pytest.approx(expected, rel=1e-12, abs=0)
        if kind in ("ties and zeros", "decimals"):
            assert searched == eliminated


@pytest.mark.parametrize("make", [roads, scale_free])
@pytest.mark.parametrize(("decimals", "tolerance"), [(2, 0), (15, 1e-12)])
def test_gauss_on_a_graph_too_large_to_play_equals_elimination(make, decimals, tolerance):
    graph = make(2 * MAX_NODES)
    lengths = np.random.default_rng(0).random(graph.m).round(decimals)
    graph = graph.replace(weights=lengths, meaning="length")
    reduction = reducers.reduce(graph, "gauss", k=30)
    removal = gauss.start(posed(graph, reduction.terminals), "initial")
    removal.advance(graph.n - 30)
    eliminated = removal.outcome().reduced
    assert np.array_equal(eliminated.edges, reduction.reduced.edges)
    np.testing.assert_allclose(eliminated.weights, reduction.reduced.weights, rtol=tolerance)


@pytest.mark.parametrize("order", ["initial", "live"])
@pytest.mark.parametrize("module", [gauss, rec, rec_gauss], ids=lambda module: module.ENTRY.name)
def test_each_move_and_their_order_follow_the_pseudocode(module, order):
    for seed in range(7):
        graph, terminals = awkward(seed, largest=45) if seed else crowded()
        edges, left = lengths_by_pair(graph), [v for v in graph.labels if v not in terminals]
        removal, judged = module.start(posed(graph, terminals, seed), order), edges
        while left:
            v, into = (node if node is None else graph.labels[node] for node in removal.upcoming())
            degree = Counter(end for pair in judged for end in pair)
            assert v == min(left, key=degree.__getitem__)
            assert into is None or into in neighbours(edges, v)
            edges = remove(edges, v, into)
            judged = edges if order == "live" else judged
            left.remove(v)
            removal.advance(removal.removed + 1)
            assert lengths_by_pair(removal.current()) == edges
        assert seed or module is rec or removal._dense is not None


@pytest.mark.parametrize("order", ["initial", "live"])
@pytest.mark.parametrize("seed", range(5))
def test_rec_independent_removes_greedy_independent_sets(seed, order):
    graph, terminals = awkward(seed)
    removal = rec_independent.start(posed(graph, terminals, seed), order)
    left = [v for v in graph.labels if v not in terminals]
    while left:
        peer, chosen = removal.current().to_networkx(), []
        for v in sorted(left, key=(peer if order == "live" else graph.to_networkx()).degree):
            if not any(u in peer[v] for u in chosen):
                chosen.append(v)
        for v in chosen:
            assert graph.labels[removal.upcoming()[0]] == v
            removal.advance(removal.removed + 1)
            left.remove(v)


def test_the_draw_has_the_probabilities_of_figure_5_8():
    lengths, chances = np.array(list(FIGURE.values())).T.copy()
    drawn = [draw(lengths, 5, lot) for lot in np.arange(10_000) / 10_000]
    assert np.bincount(drawn) / 10_000 == pytest.approx(chances, abs=0.001)


@pytest.mark.parametrize("lengths", [[5, 2.8, 3, 5, 3.6], [0, 0, 0, 0, 0]])
def test_rec_merges_into_each_neighbour_as_often_as_its_chance(lengths):
    graph, runs = star(lengths), 1000
    merged = Counter()
    for seed in range(runs):
        reduced = reducers.reduce(graph, "rec", p=0, terminals=list(FIGURE), seed=seed).reduced
        merged[reduced.labels[reduced.degrees.argmax()]] += 1
    chances = [chance for _, chance in FIGURE.values()] if any(lengths) else [0.2] * 5
    seen = [merged[leaf] for leaf in FIGURE]
    assert stats.chisquare(seen, runs * np.array(chances)).pvalue > 0.001


def test_rec_gauss_tosses_a_fair_coin():
    graph = star([1] * 5)
    edges = Counter(
        reducers.reduce(graph, "rec_gauss", terminals=list(FIGURE), seed=seed).reduced.m
        for seed in range(300)
    )
    assert set(edges) == {4, 10} and stats.binomtest(edges[4], 300).pvalue > 0.001


def test_rec_is_exact_up_to_degree_two():
    ring = Graph.from_networkx(nx.cycle_graph(30))
    reduction = reducers.reduce(ring, "rec", p=0, k=5)
    before, after = (distances(g, reduction.terminals) for g in (ring, reduction.reduced))
    assert np.array_equal(before, after)


def test_the_player_shows_the_chances_of_the_draw():
    graph = star([length for length, _ in FIGURE.values()])
    _, (opening, drawing, merging, _) = record(graph, "rec", p=0, terminals=list(FIGURE))
    assert sorted(opening.edge_text.values()) == ["2.8", "3", "3.6", "5", "5"]
    shown = {graph.labels[u]: float(text[:-1]) / 100 for u, text in drawing.node_text.items()}
    assert shown == pytest.approx({leaf: p for leaf, (_, p) in FIGURE.items()}, abs=0.0011)
    assert set(merging.edge_text) >= set(merging.put) and merging.drop_nodes == (0,)
    assert drawing.objective == 1 < merging.objective


@pytest.mark.parametrize("algorithm", ["gauss", "rec"])
def test_each_new_length_is_shown_as_the_sum_of_the_two_edges_that_it_replaces(algorithm):
    graph = roads(30)
    graph = graph.replace(weights=np.ceil(9 * graph.weights / graph.weights.max()))
    _, steps = record(graph, algorithm, p=0, k=3)
    removing = [(i, step) for i, step in enumerate(steps) if step.drop_nodes and step.put]
    assert len(removing) > 10
    for i, step in removing:
        (v,), lengths = step.drop_nodes, replay(graph.n, steps[:i])[1]
        for ends, length in step.put.items():
            first, second = (lengths[min(v, end), max(v, end)] for end in ends)
            assert step.edge_working[ends] == f"{first:g} + {second:g} = {length:g}"
        assert any(text in step.why for text in step.edge_working.values())


@pytest.mark.parametrize("kind", LENGTHS)
@pytest.mark.parametrize("algorithm", ["gauss", "spt", "rec"])
def test_steps_replay_exactly_on_awkward_graphs(algorithm, kind):
    for seed in range(6):
        graph, terminals = awkward(seed, kind, largest=40)
        params = {} if algorithm == "spt" else {"p": 0, "order": ("initial", "live")[seed % 2]}
        _, steps = record(graph, algorithm, terminals=terminals, **params)
        reduced = reducers.reduce(graph, algorithm, terminals=terminals, **params).reduced
        nodes, edges = replay(graph.n, steps)
        assert tuple(graph.labels[node] for node in sorted(nodes)) == reduced.labels
        named = {frozenset(graph.labels[end] for end in pair): x for pair, x in edges.items()}
        assert named == lengths_by_pair(reduced)
        assert algorithm == "rec" or steps[-1].objective == reduced.m
        assert all(np.isfinite(step.objective) for step in steps)


@pytest.mark.parametrize("algorithm", ["gauss", "rec_gauss"])
def test_elimination_stops_within_its_memory_budget(algorithm, monkeypatch):
    graph = scale_free(4000, m=16_000)
    reducers.reduce(graph, algorithm, p=0.9)  # compiles, which allocates too
    monkeypatch.setenv("GRAPHSHED_ELIMINATION_MB", "4")
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"budget of 4 MB after removing [1-9].*Raise p.*SPT"):
            reducers.reduce(graph, algorithm, p=0.01)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 4 * 2**20 + graph.nbytes


def test_the_ways_out_of_the_budget_work(monkeypatch):
    graph = scale_free(4000, m=16_000)
    unlimited = reducers.reduce(graph, "gauss", p=0.6).reduced
    monkeypatch.setenv("GRAPHSHED_ELIMINATION_MB", "4")
    assert reducers.reduce(graph, "gauss", p=0.6).reduced.fingerprint == unlimited.fingerprint
    monkeypatch.setenv("GRAPHSHED_ELIMINATION_MB", "1")
    for algorithm in ("gauss", "rec_independent", "nearest_terminal"):
        assert reducers.reduce(graph, algorithm).reduced.n == 10
    with pytest.raises(InputError, match=r"joining 1,000 terminals.*fewer terminals"):
        reducers.reduce(graph, "gauss", k=1000)


def test_a_long_elimination_can_be_cancelled_midway():
    def stop(fraction, task):
        if task == "Removing nodes" and 0.8 < fraction < 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        reducers.reduce(scale_free(3000), "gauss", p=0.01, progress=stop)
