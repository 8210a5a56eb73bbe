"""What the family promises about distances, against SciPy's Dijkstra."""

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

import metrics
import reducers
from graphs import Graph, read
from graphs.kernels.dijkstra import Search
from reducers.terminals import FAMILY
from sample_graphs.generators import roads, scale_free
from tests.examples import from_pairs
from tests.reducers.terminals.oracle import LENGTHS, awkward, distances, lengths_by_pair

every_entry = pytest.mark.parametrize("entry", FAMILY.entries, ids=lambda entry: entry.name)


@every_entry
@pytest.mark.parametrize("kind", LENGTHS)
def test_no_distance_shrinks_no_pair_parts_and_exact_methods_are_exact(entry, kind):
    for seed in range(24):
        graph, terminals = awkward(seed, kind)
        params = {"p": seed % 3 / 3, "order": ("initial", "live")[seed % 2]}
        params = params if entry.parameter("p") else {}
        reduction = reducers.reduce(graph, entry.name, terminals=terminals, seed=seed, **params)
        assert reduction.terminals == tuple(terminals)
        among = terminals if entry.name == "spt" else reduction.reduced.labels
        before, after = distances(graph, among), distances(reduction.reduced, among)
        assert np.array_equal(np.isfinite(before), np.isfinite(after))
        assert (after >= before * (1 - 1e-12)).all()
        if entry.name in ("gauss", "spt"):
            np.testing.assert_allclose(after, before, rtol=1e-12)
        if "gauss" not in entry.name:
            assert reduction.reduced.m <= graph.m


@every_entry
def test_surviving_nodes_keep_their_order_places_and_attributes(entry):
    graph = roads(60)
    graph = graph.replace(attributes={"number": tuple(map(float, range(graph.n)))})
    reduction = reducers.reduce(graph, entry.name, k=6)
    reduced, origins = reduction.reduced, reduction.origins
    assert reduction.original is graph and reduced.meaning == "length"
    assert (np.diff(origins) > 0).all() and reduced.n < graph.n
    assert np.array_equal(reduced.positions, graph.positions[origins])
    assert reduced.attributes["number"] == tuple(origins)


@pytest.mark.parametrize("kind", LENGTHS)
def test_keeping_every_node_changes_no_edge(kind):
    graph, terminals = awkward(3, kind)
    reduced = reducers.reduce(graph, "rec", p=1, terminals=terminals).reduced
    assert lengths_by_pair(reduced) == lengths_by_pair(graph)


def test_typed_decimals_add_up_as_typed():
    graph = from_pairs([("a", "b"), ("b", "c")], [0.1, 0.2], "length")
    for entry in FAMILY.entries:
        params = {"p": 0} if entry.parameter("p") else {}
        reduced = reducers.reduce(graph, entry.name, terminals=["a", "c"], **params).reduced
        assert reduced.weights.tolist() == [0.3]


@pytest.mark.parametrize("length", [1, 0.1, 0])
def test_tied_paths_are_the_same_from_both_ends(length):
    grid = Graph.from_networkx(nx.grid_2d_graph(7, 7))
    search = Search(
        grid.replace(weights=np.full(grid.m, length), meaning="length"), break_ties=True
    )
    trees = [search.tree([node]) for node in range(grid.n)]

    def path(a, b):
        if a == b:
            return set()
        edge = trees[a].via[b]
        return {edge} | path(a, grid.edges[edge].sum() - b)

    assert all(path(a, b) == path(b, a) for a in range(grid.n) for b in range(a))


def test_spt_takes_one_route_across_a_stretch_that_paths_share():
    grid = nx.relabel_nodes(nx.grid_2d_graph(6, 6), lambda cell: f"{cell[0]}{cell[1]}")
    grid.add_edges_from([("a", "00"), ("b", "55"), ("c", "00"), ("d", "55")])
    reduced = reducers.reduce(Graph.from_networkx(grid), "spt", terminals=list("abcd")).reduced
    assert set(reduced.labels) == {*"abcd", "00", "55"} and reduced.m == 5


@pytest.mark.parametrize("seed", range(10))
def test_spt_leaves_only_terminals_and_junctions(seed):
    graph, terminals = awkward(seed)
    reduced = reducers.reduce(graph, "spt", terminals=terminals).reduced
    low = {reduced.labels[node] for node in np.flatnonzero(reduced.degrees < 3)}
    assert low <= set(terminals)


@pytest.mark.parametrize("seed", range(10))
def test_nearest_terminal_joins_cells_by_their_shortest_crossing(seed):
    graph, terminals = awkward(seed)
    graph = graph.replace(weights=np.random.default_rng(seed).random(graph.m))
    peer = graph.to_networkx()
    far, paths = nx.multi_source_dijkstra(peer, set(terminals))
    expected = {}
    for u, v, length in peer.edges(data="weight"):
        if u in paths and len(pair := frozenset((paths[u][0], paths[v][0]))) == 2:
            expected[pair] = min(expected.get(pair, np.inf), far[u] + length + far[v])
    reduced = reducers.reduce(graph, "nearest_terminal", terminals=terminals).reduced
    assert lengths_by_pair(reduced) == pytest.approx(expected)


def test_a_search_that_takes_several_pieces_agrees_with_scipy():
    graph = scale_free(100_000, m=500_000)
    lengths = np.random.default_rng(0).integers(1, 50, graph.m).astype(float)
    for weights in (lengths, np.ones(graph.m)):
        found = Search(graph.replace(weights=weights, meaning="length")).tree([5, 77]).distance
        expected = dijkstra(graph.matrix(weights), indices=[5, 77], min_only=True)
        assert np.array_equal(found, expected)


@pytest.mark.parametrize(("algorithm", "bound"), [("rec", 1.02), ("nearest_terminal", 2)])
@pytest.mark.parametrize("name", ["as19971108", "as20graph"])
def test_stretch_on_the_thesis_graphs(data_file, name, algorithm, bound):
    reduction = reducers.reduce(read(data_file(f"snap/{name}.txt")), algorithm, k=40)
    assert metrics.compare(reduction, ["stretch_mean"]).scores["stretch_mean"] <= bound
