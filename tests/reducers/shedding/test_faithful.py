import itertools

import networkx as nx
import numpy as np
import pytest

import graphs
import metrics
import reducers
from graphs import Graph, InputError
from graphs.runtime.draws import new_state
from graphshed.analysis.baseline import baseline_of
from metrics.comparison import scores_of
from reducers.budget import share_of
from reducers.shedding import annealing
from tests.examples import random_graph

WEIGHTS = [each.name for each in reducers.ALGORITHMS["faithful"].parameters if each.panel]


def scores(graph, algorithm, **params):
    return metrics.compare(reducers.reduce(graph, algorithm, **params)).scores


def coauthors(seed):
    """Papers of two to six authors, who are mostly those with many papers already."""
    rng, source, bylines = np.random.default_rng(seed), nx.Graph(), [0]
    for _ in range(700):
        newcomers = range(len(bylines), len(bylines) + rng.integers(2, 7))
        team = sorted({int(rng.choice(bylines)) if rng.random() < 0.6 else u for u in newcomers})
        source.add_edges_from(itertools.combinations(team, 2))
        bylines += team
    return source


# None of these had a part in choosing the method's constants.
WITH_HUBS = {
    "coauthors": coauthors,
    "friends": lambda seed: nx.powerlaw_cluster_graph(800, 4, 0.6, seed=seed),
}
EVEN = {
    "sensors": lambda seed: nx.random_geometric_graph(800, 0.065, seed=seed),
    "small world": lambda seed: nx.watts_strogatz_graph(800, 10, 0.1, seed=seed),
}


def leads(graph, seed, rival, runs):
    """The scores on which faithful is better than every one of the rival's runs."""
    ours, known = scores(graph, "faithful", seed=seed), scores_of("shedding")
    theirs = [scores(graph, rival, seed=each) for each in range(runs)]
    signs = {name: {"low": -1, "high": 1, None: 0}[known[name].better] for name in ours}
    return {
        name
        for name, sign in signs.items()
        if all(sign * ours[name] > sign * each[name] for each in theirs)
    }


@pytest.mark.parametrize("seed", [201, 202])
@pytest.mark.parametrize("kind", WITH_HUBS | EVEN)
def test_it_beats_the_best_of_five_random_runs_on_graphs_that_it_never_met(kind, seed):
    graph = Graph.from_networkx((WITH_HUBS | EVEN)[kind](seed))
    claims = {"degree_discrepancy", "clustering_error", "pagerank_top10"}
    if kind in WITH_HUBS:  # among tight, equal groups, the docs concede that triangles cost these
        claims |= {"efficiency_kept", "reachable_pairs_kept", "communities_kept"}
    assert claims <= leads(graph, seed, "random", 5)


@pytest.mark.parametrize("seed", [201, 202])
@pytest.mark.parametrize("kind", WITH_HUBS)
def test_it_beats_crr_on_what_crr_does_not_aim_for(kind, seed):
    graph = Graph.from_networkx(WITH_HUBS[kind](seed))
    claims = {"clustering_error", "efficiency_kept", "communities_kept"}
    assert claims <= leads(graph, seed, "crr", 2)


def test_a_real_graphs_components_stay_whole_or_a_note_says_why(data_file):
    graph = graphs.read(data_file("snap/ca-GrQc.txt"))
    result = reducers.reduce(graph, "faithful")
    before, after = graph.to_networkx(), result.reduced.to_networkx()
    parts = sorted(nx.connected_components(before), key=len)
    broken = [len(part) for part in parts if not nx.is_connected(after.subgraph(part))]
    assert max(broken, default=0) < len(parts[-1]) / 100
    assert bool(broken) == any("may break" in note for note in result.notes)


@pytest.mark.parametrize("p", [0.5, 0.7])
def test_it_beats_random_on_every_row_of_a_generated_graph(p):
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(1500, 5, 0.8, seed=0))
    graph = graph.replace(
        weights=np.random.default_rng(0).lognormal(size=graph.m), meaning="strength"
    )
    result = reducers.reduce(graph, "faithful", p=p)
    ours, random = metrics.compare(result), baseline_of(result)
    assert len(ours.shares) == 8
    assert [name for name, share in ours.shares.items() if share < random.shares[name]] in (
        [],
        ["bridges"],
    )
    heaviest = np.sort(graph.weights)[-result.reduced.m :]
    assert result.reduced.weights.sum() >= 0.8 * heaviest.sum()


@pytest.mark.parametrize("seed", range(6))
def test_the_running_counts_agree_with_networkx(seed, monkeypatch):
    graph, states = Graph.from_networkx(nx.gnp_random_graph(30, 0.3, seed=seed)), []
    start = annealing._start
    monkeypatch.setattr(annealing, "_start", lambda *args: states.append(start(*args)) or states[0])
    peer = reducers.reduce(graph, "faithful", seed=seed).reduced.to_networkx()
    assert states[0].nodes["triangles"].tolist() == [nx.triangles(peer, u) for u in graph.labels]
    assert states[0].nodes["degree"].tolist() == [peer.degree[u] for u in graph.labels]


def misfit(graph, kept):
    """The annealer's sum at p = 0.5 with only its degree and clustering terms, by NetworkX."""
    before, after = graph.to_networkx(), graph.with_edges(kept).to_networkx()
    was, now = nx.clustering(before), nx.clustering(after)
    return sum(abs(after.degree[u] - d / 2) + 5 * abs(now[u] - was[u]) for u, d in before.degree)


def degrees_and_clustering(graph):
    whole, none, all_one = np.zeros(graph.n, bool), np.zeros(graph.m), np.ones(graph.m)
    return annealing.Aims(1.0, 5.0, 0.0, whole, graph.degrees / 2, none, all_one, 0.0)


@pytest.mark.parametrize("seed", range(3))
def test_when_cold_it_flips_an_edge_exactly_if_that_lowers_the_sum(seed):
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(25, 4, 0.8, seed=seed))
    plan, rng = annealing.plan_for(graph), np.random.default_rng(seed)
    kept = annealing._start(graph, plan, degrees_and_clustering(graph), rng.random(graph.m) < 0.5)
    annealing._refresh_all(kept.nodes, kept.third, 1.0, 5.0)
    cold = 1.0, 5.0, 0.0, 0.0, 0, new_state(rng)  # no heat, and no pull towards a budget
    for row in range(graph.m):
        flipped = kept.mask ^ (np.arange(graph.m) == row)
        now, then = (misfit(graph, plan.edge_ids[mask]) for mask in (kept.mask, flipped))
        annealing._sweep(plan.rows, plan.outer, np.zeros(graph.m), (row, row + 1), *kept, *cold)
        assert abs(then - now) < 1e-9 or np.array_equal(kept.mask, flipped) == (then < now)


def test_cooling_ends_lower_than_staying_hot_or_never_being_hot(monkeypatch):
    graph = Graph.from_networkx(WITH_HUBS["friends"](201))
    hot, cold, sums = annealing._HOT, annealing._COLD, []
    for first, last in ((hot, cold), (hot, hot), (1e-9, 1e-9)):
        monkeypatch.setattr(annealing, "_HOT", first)
        monkeypatch.setattr(annealing, "_COLD", last)
        aims, rng = degrees_and_clustering(graph), np.random.default_rng(0)
        sums.append(misfit(graph, annealing.anneal(graph, aims, graph.m // 2, rng)))
    assert sums[0] < min(sums[1:])


@pytest.mark.parametrize("kind", WITH_HUBS | EVEN)
def test_where_a_degree_must_be_rounded_the_top_tenth_round_up(kind):
    graph = Graph.from_networkx((WITH_HUBS | EVEN)[kind](201))
    only_degrees = dict.fromkeys(WEIGHTS, 0) | {"degree_weight": 1}
    over = reducers.reduce(graph, "faithful", **only_degrees).reduced.degrees - graph.degrees / 2
    ranks, is_odd = metrics.pagerank(graph), graph.degrees % 2 == 1
    is_top = ranks > np.quantile(ranks, 0.9)
    assert (over[is_odd & is_top] > 0).all() and over[is_odd & ~is_top].mean() < 0


@pytest.mark.parametrize(
    ("weight", "score", "sign"),
    [
        ("degree_weight", "degree_discrepancy", -1),
        ("clustering_weight", "clustering_error", -1),
        ("distance_weight", "efficiency_kept", 1),
        ("community_weight", "communities_kept", 1),
        ("strength_weight", "strength_kept", 1),
    ],
)
def test_each_weight_buys_its_own_property(weight, score, sign):
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(400, 4, 0.8, seed=1))
    graph = graph.replace(
        weights=np.random.default_rng(0).lognormal(size=graph.m), meaning="strength"
    )
    values = [scores(graph, "faithful", **{weight: w})[score] for w in (0, 1, 5)]
    assert (sign * np.diff(values) > 0).all()


def test_connectivity_counts_where_the_budget_is_short_of_a_tree():
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(400, 3, 0.8, seed=1))
    connected = [
        scores(graph, "faithful", p=0.3, connectivity_weight=w)["reachable_pairs_kept"]
        for w in (0, 1)
    ]
    assert connected[0] < connected[1]


@pytest.mark.parametrize("seed", range(12))
def test_every_component_stays_whole_when_the_budget_allows(seed):
    graph = random_graph(seed, "strength" if seed % 2 else "none")
    pieces = nx.number_connected_components(graph.to_networkx())
    for spare in (0, 3):
        p = min((graph.n - pieces + spare) / graph.m, 1)
        reduced = reducers.reduce(graph, "faithful", p=p, seed=seed).reduced
        assert nx.number_connected_components(reduced.to_networkx()) == pieces


def test_dust_gives_way_to_degrees_only_with_a_note_and_not_if_connectivity_matters_more():
    giant = nx.powerlaw_cluster_graph(1000, 3, 0.8, seed=0)
    graph = Graph.from_networkx(nx.disjoint_union_all([giant, *[nx.path_graph(3)] * 400]))
    for weight, is_whole in ((1, False), (2, True)):
        result = reducers.reduce(graph, "faithful", p=0.6, connectivity_weight=weight)
        peer = result.reduced.to_networkx()
        assert max(map(len, nx.connected_components(peer))) == 1000
        assert (nx.number_connected_components(peer) == 401) == is_whole == (not result.notes)


@pytest.mark.parametrize("seed", range(10))
def test_the_budget_is_exact_under_any_weights(seed):
    graph, rng = random_graph(seed, "strength"), np.random.default_rng(seed)
    weights = dict(zip(WEIGHTS, rng.permutation([0, 0, 0.01, 1, 1, 10]), strict=True))
    for p in (0.02, 0.37, 0.98):
        assert reducers.reduce(graph, "faithful", p=p, **weights).reduced.m == share_of(graph.m, p)


def test_all_zero_weights_are_refused():
    with pytest.raises(InputError, match="Raise at least one"):
        reducers.reduce(random_graph(0), "faithful", **dict.fromkeys(WEIGHTS, 0))
