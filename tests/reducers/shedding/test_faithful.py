import itertools

import networkx as nx
import numpy as np
import pytest

import graphs
import metrics
import reducers
import sample_graphs
from graphs import Graph, InputError
from graphs.runtime import memo
from graphs.runtime.draws import new_state
from graphshed.analysis.baseline import baseline_of
from metrics.comparison import scores_of
from reducers.budget import share_of
from reducers.running import record
from reducers.shedding import annealing, flips, lifelines
from reducers.shedding.faithful_aims import aims_for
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
        claims |= {"efficiency_kept", "reachable_pairs_kept"}
    assert claims <= leads(graph, seed, "random", 5)


@pytest.mark.parametrize("seed", [201, 202])
@pytest.mark.parametrize("kind", WITH_HUBS)
def test_it_beats_crr_on_what_crr_does_not_aim_for(kind, seed):
    graph = Graph.from_networkx(WITH_HUBS[kind](seed))
    claims = {"clustering_error", "efficiency_kept"}
    if kind == "friends":  # the coauthors' faint communities survive only if they are sharpened
        claims.add("communities_kept")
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
    assert {name for name, share in ours.shares.items() if share < random.shares[name]} <= {
        "bridges"
    }
    assert 0.9 < ours.scores["mixing_ratio"] < 1.1
    heaviest = np.sort(graph.weights)[-result.reduced.m :]
    assert result.reduced.weights.sum() >= 0.8 * heaviest.sum()


@pytest.mark.parametrize("name", ["les_miserables", "communities", "proteins", "small_world"])
def test_communities_look_no_sharper_than_they_are(name):
    assert 0.9 < scores(sample_graphs.load(name), "faithful")["mixing_ratio"] < 1.1


@pytest.mark.parametrize(
    ("name", "p"), [("les_miserables", 0.3), ("communities", 0.2), ("proteins", 0.25)]
)
def test_at_the_budget_of_a_tree_no_row_collapses_and_a_note_says_what_was_given_up(name, p):
    graph = sample_graphs.load(name)
    result = reducers.reduce(graph, "faithful", p=p)
    assert graph.n - 1 <= result.reduced.m <= graph.n
    ours, random = metrics.compare(result).shares, baseline_of(result).shares
    assert [row for row in ours if ours[row] < random[row] - 0.1] == []
    is_whole = nx.is_connected(result.reduced.to_networkx())
    assert is_whole != any("cut off" in note for note in result.notes)


def citations(seed):
    """No cycle, and most arcs can be bypassed."""
    rng = np.random.default_rng(seed)
    return nx.DiGraph(
        (u, u - int(back)) for u in range(200) for back in rng.geometric(0.15, 12) if back <= u
    )


DIRECTED = {
    "citations": citations,
    "links": lambda seed: nx.gnm_random_graph(150, 1500, seed=seed, directed=True),
    "a core with fringes": lambda seed: nx.compose(
        citations(seed), nx.DiGraph((u, u + 9) for u in range(60, 130))
    ),
}


@pytest.mark.parametrize("kind", DIRECTED)
def test_three_arcs_a_node_keep_every_path_and_both_degrees(kind):
    before = DIRECTED[kind](1)
    graph = Graph.from_networkx(before, directed=True)
    before, p = graph.to_networkx(), 3 * graph.n / graph.m
    ours, random = (
        reducers.reduce(graph, name, p=p).reduced.to_networkx() for name in ("faithful", "random")
    )
    assert set(ours.edges) < set(before.edges)
    assert all(nx.descendants(ours, u) == nx.descendants(before, u) for u in before)
    for side in ("in_degree", "out_degree"):
        error, by_chance = (
            sum(abs(getattr(each, side)[u] - p * d) for u, d in getattr(before, side))
            for each in (ours, random)
        )
        assert error < by_chance


@pytest.mark.parametrize("seed", range(8))
def test_one_edge_of_each_lifeline_keeps_every_path(seed, monkeypatch):
    if seed == 7:  # a search that is cut short must err on the safe side
        monkeypatch.setattr(lifelines, "_MOST_STEPS", 30)
    source = nx.gnm_random_graph(150, 150 + 25 * (seed % 4), seed=seed, directed=seed > 1)
    graph = Graph.from_networkx(source, directed=seed > 1)
    order = np.random.default_rng(seed).permutation(graph.m)
    lines, first = np.unique(lifelines.lifelines(graph, False).of_edge[order], return_index=True)
    before = graph.to_networkx()
    after = graph.with_edges(np.unique(order[first[lines > 0] // 2])).to_networkx()
    assert all(nx.descendants(after, u) == nx.descendants(before, u) for u in before)


def test_without_cycles_the_lifelines_are_the_transitive_reduction():
    graph = Graph.from_networkx(citations(2), directed=True)
    held = graph.with_edges(lifelines.lifelines(graph, False).of_edge.any(axis=1))
    assert set(held.to_networkx().edges) == set(nx.transitive_reduction(graph.to_networkx()).edges)


def annealer_of(graph, seed=0):
    """For half the edges, with only degrees and clustering to aim for."""
    weight = {name.removesuffix("_weight"): 0 for name in WEIGHTS}
    aims = aims_for(graph, 0.5, weight)
    aims = aims._replace(worth=np.array([1.0, 5.0]), nudges=0 * aims.nudges)
    return annealing.Annealer(graph, aims, graph.m // 2, np.random.default_rng(seed))


@pytest.fixture(params=[False, True], ids=["one job", "shared"])
def sharing(request, monkeypatch):
    if request.param:
        monkeypatch.setattr(annealing, "_SHARED_EDGES", 0)
    memo.clear()
    yield
    memo.clear()


@pytest.mark.parametrize("directed", [False, True])
def test_the_running_counts_agree_with_networkx(directed, sharing):
    source = nx.gnp_random_graph(70, 0.2, seed=1, directed=directed)
    graph = Graph.from_networkx(source, directed=directed)
    annealer = annealer_of(graph)
    annealer.cool()
    state, result = annealer.state, graph.with_edges(annealer.kept)
    peer = result.to_networkx().to_undirected()
    assert state.nodes["triangles"].tolist() == [nx.triangles(peer, u) for u in graph.labels]
    assert state.nodes["degree"].tolist() == [peer.degree[u] for u in graph.labels]
    assert state.excess[0] == result.m - graph.m // 2
    lines = lifelines.lifelines(graph, False).of_edge[annealer.kept]
    assert (state.strands == np.bincount(lines.ravel(), minlength=len(state.strands))).all()


def test_a_shared_sweep_gives_the_same_edges_on_any_number_of_threads(monkeypatch):
    graph, results = Graph.from_networkx(nx.gnm_random_graph(4000, 30_000, seed=0)), set()
    monkeypatch.setattr(annealing, "_WORK", 0)
    for threads in "12":
        monkeypatch.setenv("GRAPHSHED_THREADS", threads)
        results.add(reducers.reduce(graph, "faithful").reduced.fingerprint)
    assert graph.m >= annealing._SHARED_EDGES and len(results) == 1


def misfit(graph, kept):
    """The sum that `annealer_of` lowers, by NetworkX."""
    before, after = graph.to_networkx(), graph.with_edges(kept).to_networkx()
    was, now, p = nx.clustering(before), nx.clustering(after), graph.m // 2 / graph.m
    return sum(abs(after.degree[u] - p * d) + 5 * abs(now[u] - was[u]) for u, d in before.degree)


@pytest.mark.parametrize("seed", range(3))
def test_when_cold_it_flips_an_edge_exactly_if_that_lowers_the_sum(seed):
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(25, 4, 0.8, seed=seed))
    annealer, order = annealer_of(graph, seed), annealing.plan_for(graph).edge_ids
    state, cold = annealer.state, flips.Forces(0.0, 1.0, 5.0, *[0.0] * 5)
    rest = state, cold, False, new_state(np.random.default_rng(seed)), np.zeros(1, bool)
    for row in range(graph.m):
        flipped = state.mask[:-1] ^ (np.arange(graph.m) == row)
        now, then = misfit(graph, annealer.kept), misfit(graph, order[flipped])
        flips.sweep(annealer._rows, (row, row + 1), np.zeros(len(state.strands)), *rest)
        assert abs(then - now) < 1e-5 or np.array_equal(state.mask[:-1], flipped) == (then < now)


def test_cooling_ends_lower_than_staying_hot_or_never_being_hot(monkeypatch):
    graph = Graph.from_networkx(WITH_HUBS["friends"](201))
    hot, cold, sums = annealing._HOT, annealing._COLD, []
    for first, last in ((hot, cold), (hot, hot), (1e-9, 1e-9)):
        monkeypatch.setattr(annealing, "_HOT", first)
        monkeypatch.setattr(annealing, "_COLD", last)
        annealer = annealer_of(graph)
        annealer.cool()
        sums.append(misfit(graph, annealer.quenched(np.zeros(len(annealer.state.strands))).kept))
    assert sums[0] < min(sums[1:])


def test_the_player_tells_the_clustering_error_only_where_the_original_has_triangles():
    for name in ("davis", "florentine"):
        graph = sample_graphs.load(name)
        result, steps = record(graph, "faithful")
        was, now = (nx.clustering(side.to_networkx()) for side in (graph, result.reduced))
        error = np.mean([abs(now[node] - was[node]) for node in was])
        assert (f"clustering is off by {error:.2f}" in steps[-1].why) == any(was.values())
        assert error or not any("clustering" in step.why for step in steps)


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


def test_the_community_weight_first_buys_the_mixing_and_then_the_match():
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(400, 4, 0.8, seed=1))
    none, usual, much = (scores(graph, "faithful", community_weight=w) for w in (0, 1, 5))
    assert abs(usual["mixing_ratio"] - 1) < min(0.1, abs(none["mixing_ratio"] - 1))
    assert much["communities_kept"] > usual["communities_kept"]


def test_connectivity_counts_where_the_budget_is_short_of_a_tree():
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(400, 3, 0.8, seed=1))
    connected = [
        scores(graph, "faithful", p=0.3, connectivity_weight=w)["reachable_pairs_kept"]
        for w in (0, 1)
    ]
    assert connected[0] < connected[1]


@pytest.mark.parametrize("seed", range(12))
def test_with_the_largest_weight_on_connectivity_every_component_stays_whole_if_it_can(seed):
    graph = random_graph(seed, "strength" if seed % 2 else "none")
    pieces = nx.number_connected_components(graph.to_networkx())
    for spare in (0, 3):
        p = min((graph.n - pieces + spare) / graph.m, 1)
        reduced = reducers.reduce(graph, "faithful", p=p, seed=seed, connectivity_weight=2).reduced
        assert nx.number_connected_components(reduced.to_networkx()) == pieces


def test_dust_gives_way_to_degrees_only_with_a_note_and_not_if_connectivity_matters_more():
    giant = nx.powerlaw_cluster_graph(1000, 3, 0.8, seed=0)
    graph = Graph.from_networkx(nx.disjoint_union_all([giant, *[nx.path_graph(3)] * 400]))
    for weight, is_whole in ((1, False), (2, True)):
        result = reducers.reduce(graph, "faithful", p=0.5, connectivity_weight=weight)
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
