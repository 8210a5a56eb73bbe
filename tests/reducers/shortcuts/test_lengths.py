"""Shortcuts by length, against brute force with SciPy's Dijkstra."""

import itertools

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import graphshed as gs
from graphs import Graph, InputError
from graphs.formats.pairs import read_pairs
from graphs.kernels.shortcuts import lengths
from graphs.runtime import memo
from graphshed.families import FAMILIES
from graphshed.plots.snapshots import snapshots_plot
from metrics.one_shortcut import alone
from metrics.savings import savings
from reducers.running import by_chance, record

seeds = pytest.mark.parametrize("seed", range(8))


def task(seed):
    """Whole lengths, so that there are ties, with some of 0, in several components."""
    rng = np.random.default_rng(seed)
    parts = nx.connected_watts_strogatz_graph(22, 4, 0.2, seed=seed), nx.path_graph(4)
    graph = Graph.from_networkx(nx.disjoint_union_all([*parts, nx.empty_graph(2)]))
    graph = graph.replace(weights=rng.integers(seed % 2, 6, graph.m), meaning="length")
    pairs = rng.permutation(list(itertools.combinations(range(26), 2)))[:30]
    return graph, [(str(u), str(v), int(rng.integers(1, 5))) for u, v in pairs]


def brute_force(result):
    graph, offered = result.original, result.details

    def total(chosen):
        ends = np.concatenate((graph.edges, offered.candidates[chosen])).T
        values = np.append(graph.weights, offered.values[chosen])
        return dijkstra(csr_array((values, ends), (graph.n, graph.n)), directed=False).sum() / 2

    return lambda chosen: total([]) - total(list(chosen))


def run(seed, name, **more):
    graph, pairs = task(seed)
    return gs.reduce(graph, name, candidates=pairs, distance="length", **more)


@seeds
def test_greedys_picks_savings_and_scores(seed):
    result = run(seed, "greedy", k=5)
    saved, everyone, picks = brute_force(result), range(len(result.details.candidates)), []
    for _ in range(5):
        picks.append(max((c for c in everyone if c not in picks), key=lambda c: saved([*picks, c])))
    assert result.details.chosen.tolist() == picks
    assert savings(result).cumulative == pytest.approx([saved(picks[: k + 1]) for k in range(5)])
    scores, pairs = gs.compare(result).scores, 22 * 21 / 2
    assert scores["effectiveness"] == pytest.approx(saved(picks) / saved(everyone))
    for name, graph in (("before", result.original), ("after", result.reduced)):
        far = nx.average_shortest_path_length(graph.to_networkx(), "weight")
        assert scores[f"mean_distance_{name}"] == pytest.approx(far)
    fall = scores["mean_distance_before"] - scores["mean_distance_after"]
    assert fall * pairs == pytest.approx(scores["distance_saved"])
    assert not any("ignores" in note or "hops" in note for note in result.notes)
    graph, pairs = task(seed)
    steps = record(graph, "greedy", k=5, candidates=pairs, distance="length")[1]
    assert steps[-1].objective == pytest.approx(saved(picks))


@seeds
def test_edge_effect_swaps_and_the_farthest(seed):
    result = run(seed, "edge_effect", k=4)
    saved, offered = brute_force(result), result.details
    everyone = range(len(offered.candidates))
    assert offered.chosen.tolist() == sorted(everyone, key=lambda c: -saved([c]))[:4]
    assert alone(
        result.original, *offered.candidates[0], offered.values[0]
    ).saved.value == pytest.approx(saved([0]))
    swapped = run(seed, "greedy_swap", k=3).details.chosen.tolist()
    assert saved(swapped) >= saved(run(seed, "greedy", k=3).details.chosen)
    for place, other in itertools.product(range(3), set(everyone) - set(swapped)):
        assert saved([*swapped[:place], other, *swapped[place + 1 :]]) <= saved(swapped)
    far = dijkstra(result.original.matrix(result.original.weights))[tuple(offered.candidates.T)]
    assert (
        run(seed, "farthest", k=4).details.chosen.tolist()
        == sorted(everyone, key=lambda c: -far[c])[:4]
    )


@seeds
def test_a_budget_goes_by_saving_for_each_unit_of_length(seed):
    result = run(seed, "greedy", budget=7)
    saved, cost, picks = brute_force(result), result.details.values, []
    while fitting := [
        c for c in range(len(cost)) if c not in picks and cost[[*picks, c]].sum() <= 7
    ]:
        best = max(fitting, key=lambda c: (saved([*picks, c]) - saved(picks)) / cost[c])
        if saved([*picks, best]) == saved(picks):
            break
        picks.append(best)
    assert result.details.chosen.tolist() == picks
    for other in (
        by_chance(result, 1),
        *(run(seed, n, budget=7) for n in ("greedy_swap", "edge_effect", "farthest")),
    ):
        assert 0 < other.reduced.weights[other.original.m :].sum() <= 7


def river(size=12, width=3):
    """Two banks of streets, with one bridge at the far north."""
    source = nx.grid_2d_graph(size, size)
    source.remove_edges_from(((size // 2 - 1, y), (size // 2, y)) for y in range(size - 1))
    graph = Graph.from_networkx(source)
    places = np.array([(x + width * (x >= size // 2), y) for x, y in source], float)
    far = np.linalg.norm(np.subtract(*places[graph.edges.T]), axis=1)
    return graph.replace(weights=far, meaning="length", positions=places)


@pytest.mark.parametrize("width", [0, 1, 3])
def test_the_first_shortcut_on_a_divided_map_is_a_second_bridge(width):
    graph = river(width=width)
    result = gs.reduce(graph, "greedy", k=1, **FAMILIES["shortcuts"].starts(graph))
    ends = graph.positions[result.reduced.edges[-1]]
    assert ends[:, 0].min() < 6 <= ends[:, 0].max() and ends[:, 1].max() < 6
    assert result.reduced.weights[-1] == pytest.approx(np.linalg.norm(ends[0] - ends[1]))


def test_nearby_keeps_to_its_greatest_length_and_distant_needs_no_coordinates():
    graph = river()
    near = gs.reduce(graph, "farthest", candidates="nearby", max_length=4.2, distance="length")
    assert 0 < near.details.values.max() <= 4.2
    bare = Graph(graph.labels, graph.edges)
    saved = [
        gs.compare(gs.reduce(bare, "greedy", candidates=each)).scores["distance_saved"]
        for each in ("distant", "adamic_adar")
    ]
    assert saved[0] > 3 * saved[1]
    both_ways = Graph.from_networkx(bare.to_networkx().to_directed(), directed=True)
    for streets in (bare, both_ways):
        assert FAMILIES["shortcuts"].starts(streets) == {"candidates": "distant"}


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(("unit", "expected"), [(1, 1), (1000, 1000), (0.3, 0.33)])
def test_degrees_give_great_circles_in_the_edges_unit(named, unit, expected):
    places = {
        "Paris": (2.3522, 48.8566),
        "London": (-0.1276, 51.5072),
        "Madrid": (-3.7038, 40.4168),
    }
    km = np.array([343.5, 1052.9])  # from Paris, as atlases give them
    degrees = np.array(list(places.values()))
    graph = Graph(tuple(places), [(0, 1), (0, 2)], 1.1 * unit * km, "length", positions=degrees)
    if named:
        graph = graph.replace(attributes={"lon": degrees[:, 0], "lat": degrees[:, 1]})
    result = gs.reduce(graph, "greedy", candidates=[("London", "Madrid")], distance="length")
    assert result.reduced.weights[-1] == pytest.approx(1263.4 * expected, rel=0.003)


@pytest.mark.parametrize(
    ("change", "params", "cause"),
    [
        ({"positions": None}, {"distance": "length"}, "coordinates, in a node table, or list"),
        ({"positions": None}, {"candidates": "nearby"}, "need the nodes' coordinates"),
        ({"meaning": "strength"}, {"distance": "length"}, "need edges that have lengths"),
        ({}, {"budget": 5}, "set distance to length"),
        ({}, {"budget": 5, "k": 2}, "takes the place of k"),
        ({}, {"candidates": "nearby", "max_length": 0.1}, "Raise the greatest length"),
        ({}, {"candidates": [("a", "b", -1)]}, "candidates must be"),
    ],
)
def test_what_is_lacking_is_named(change, params, cause):
    with pytest.raises(InputError, match=cause):
        gs.reduce(river().replace(**change), "greedy", **params)


@pytest.mark.parametrize("name", ["pbg", "effect_estimation"])
def test_the_other_methods_say_that_they_need_hops(name):
    with pytest.raises(InputError, match="needs hops"):
        gs.reduce(river(), name, distance="length")


def test_a_large_map_is_sampled_says_so_and_is_within_its_error(monkeypatch):
    graph, params = gs.load("roads", size=1500), {"candidates": "random", "distance": "length"}
    best = gs.compare(gs.reduce(graph, "greedy", candidate_count=100, **params)).scores
    monkeypatch.setattr(lengths, "TABLE_NODES", 100)
    memo.clear()
    result = gs.reduce(graph, "greedy", candidate_count=100, **params)
    found, truth = gs.compare(result), gs.compare(result, exact=True).scores
    assert any("1,024 sampled sources" in note for note in result.notes)
    assert truth["distance_saved"] > 0.95 * best["distance_saved"]
    for name in ("distance_saved", "effectiveness", "mean_distance_after"):
        assert 0 < abs(found.scores[name] - truth[name]) < 4 * found.errors[name]


def test_a_list_of_candidates_may_have_lengths():
    assert read_pairs(b"a b 2.5\nb c 4\n") == [("a", "b", 2.5), ("b", "c", 4)]
    assert read_pairs(b"a b\nb c\n") == [("a", "b"), ("b", "c")]
    with pytest.warns(UserWarning, match='without their lengths. The value "far" on line 2'):
        assert read_pairs(b"a b 2.5\nb c far\n") == [("a", "b"), ("b", "c")]


def test_over_the_snapshots_greedy_beats_random():
    plot = snapshots_plot(gs.load("growing"), "edge_effect", 0)
    lines = {series.name: series for series in plot.series}
    assert lines["Greedy"].x.tolist() == pytest.approx(np.arange(2, 10) / 10)
    assert (lines["Greedy"].y >= lines["Random shortcuts"].y).all()
