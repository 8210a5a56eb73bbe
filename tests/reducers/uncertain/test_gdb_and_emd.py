"""GDB, EMD and LP against the paper's worked example, enumeration and general solvers."""

import itertools
import math

import numpy as np
import pytest
from scipy.optimize import linprog, lsq_linear

import graphs
import metrics
import reducers
import sample_graphs
from graphs import Graph
from graphs.reduction import Descent
from reducers.running import record
from reducers.steps import replay
from reducers.uncertain.objective import far_share
from sample_graphs.generators import proteins
from tests.examples import label_pairs, random_graph

AS_IN_THE_PAPER = {"p": 0.6, "h": 1, "backbone": "random", "seed": 0}


def values(graph):
    return {
        "-".join(graph.labels[node] for node in edge): value
        for edge, value in zip(graph.edges, graph.weights, strict=True)
    }


def incidence(graph):
    return (graph.edges[None] == np.arange(graph.n)[:, None, None]).any(axis=2).astype(float)


def degrees(graph):
    return incidence(graph) @ graph.weights


def delta(reduction):
    return degrees(reduction.original) - degrees(reduction.reduced)


def bits(graph):
    return -sum(x * math.log2(x) for q in graph.weights for x in (q, 1 - q) if x)


def cut_matrix(graph, most):
    """[set, edge] = 1 where the edge leaves the set, for every set of up to `most` nodes."""
    sizes = range(1, min(most, graph.n) + 1)
    sets = [set(nodes) for k in sizes for nodes in itertools.combinations(range(graph.n), k)]
    return np.array([[(u in s) != (v in s) for u, v in graph.edges.tolist()] for s in sets], float)


def test_gdb_reproduces_figure_2():
    example = sample_graphs.load("uncertain_example")
    reduction = reducers.reduce(example, "gdb", **AS_IN_THE_PAPER)
    assert values(reduction.reduced) == pytest.approx(
        {"1-4": 0.5, "2-4": 0.2, "3-4": 0.3}, abs=1e-3
    )
    assert reduction.details_as(Descent).objective[[0, -1]] == pytest.approx([0.56, 0.36])
    assert (bits(example), bits(reduction.reduced)) == pytest.approx((3.85, 2.60), abs=0.01)


def test_emd_reproduces_figure_3():
    reduction = reducers.reduce(sample_graphs.load("uncertain_example"), "emd", **AS_IN_THE_PAPER)
    expected = {"1-2": 0.55, "1-4": 0.2, "3-4": 0.55}
    assert values(reduction.reduced) == pytest.approx(expected, abs=1e-3)
    assert abs(delta(reduction)).sum() == pytest.approx(0.2, abs=1e-3)
    assert bits(reduction.reduced) == pytest.approx(2.71, abs=0.01)


@pytest.mark.parametrize("discrepancy", ["absolute", "relative"])
@pytest.mark.parametrize("h", [0.05, 1])
@pytest.mark.parametrize("seed", range(6))
def test_gdb_reaches_the_least_squares_optimum(seed, h, discrepancy):
    graph = random_graph(seed, "probability", 40)
    reduction = reducers.reduce(graph, "gdb", p=0.6, h=h, discrepancy=discrepancy, seed=seed)
    d = degrees(graph)
    scale = 1 / np.sqrt(np.where(d > 0, d, 1)) if discrepancy == "relative" else np.ones(graph.n)
    best = lsq_linear(scale[:, None] * incidence(reduction.reduced), scale * d, (0, 1), "bvls")
    reached = ((scale * delta(reduction)) ** 2).sum()
    assert reached == pytest.approx(2 * best.cost, rel=1e-4, abs=1e-6)
    assert reduction.details_as(Descent).objective[-1] == pytest.approx(reached, abs=1e-9)


@pytest.mark.parametrize("cut_size", [1, 2, 3, 5, 8, 100])
@pytest.mark.parametrize("seed", range(3))
def test_the_cut_rule_agrees_with_enumerating_the_cuts(seed, cut_size):
    rng = np.random.default_rng(seed)
    edges = rng.permutation(list(itertools.combinations(range(8), 2)))[:18]
    graph = Graph(list("abcdefgh"), edges, rng.uniform(0.05, 0.5, 18), "probability")
    reduction, steps = record(graph, "gdb", p=0.6, h=1, cut_size=cut_size, seed=seed)
    cuts, pairs = cut_matrix(graph, cut_size), list(map(tuple, edges.tolist()))

    def errors_after(count):
        standing = replay(graph.n, steps[:count])[1]
        return cuts @ (graph.weights - [standing.get(pair, 0) for pair in pairs])

    moves = [i for i, step in enumerate(steps) if "best step" in step.why]
    assert len(moves) > 5
    for i in moves:
        ((pair, new),) = steps[i].put.items()
        holding = cuts[:, pairs.index(pair)] == 1
        best = replay(graph.n, steps[:i])[1][pair] + errors_after(i)[holding].mean()
        assert new == pytest.approx(np.clip(best, 0, 1))

    least = (
        2 * lsq_linear(cut_matrix(reduction.reduced, cut_size), cuts @ graph.weights, (0, 1)).cost
    )
    squares = (errors_after(len(steps)) ** 2).sum()
    assert squares == pytest.approx(least, rel=1e-4, abs=1e-9)
    assert reduction.details_as(Descent).objective[-1] == pytest.approx(
        2 * squares / cuts[:, 0].sum()
    )


@pytest.mark.parametrize(("n", "c"), [(4, 2), (30, 7), (3000, 2), (1200, 550), (1200, 1200)])
def test_the_cut_ratio_matches_whole_number_arithmetic(n, c):
    far = sum(math.comb(n - 4, i) for i in range(c - 1))
    assert far_share(n, c) == pytest.approx(2 * far / sum(math.comb(n - 2, i) for i in range(c)))


def test_cuts_fall_back_to_absolute_discrepancy_and_say_so():
    graph = proteins(40)
    relative = reducers.reduce(graph, "gdb", cut_size=3, discrepancy="relative")
    assert values(relative.reduced) == values(reducers.reduce(graph, "gdb", cut_size=3).reduced)
    assert any("absolute discrepancy only" in note for note in relative.notes)


def test_a_smaller_h_leaves_less_entropy():
    graph = proteins(200)
    entropies = [bits(reducers.reduce(graph, "gdb", p=0.7, h=h).reduced) for h in (0, 0.05, 1)]
    assert entropies[0] < entropies[1] < entropies[2]


def test_running_out_of_sweeps_is_noted():
    notes = reducers.reduce(proteins(60), "gdb", p=0.7, h=1e-5).notes
    assert any("limit of 10,000 sweeps" in note for note in notes)


@pytest.mark.parametrize("seed", range(6))
def test_lp_has_the_least_absolute_error_on_the_backbone_of_gdb(seed):
    graph = random_graph(seed, "probability", 40)
    reduction = reducers.reduce(graph, "lp", p=0.6, seed=seed)
    fitted = reducers.reduce(graph, "gdb", p=0.6, seed=seed)
    assert label_pairs(reduction.reduced) == label_pairs(fitted.reduced)
    # Σ|δ| itself, with a slack each way at every node: no use of Theorem 1.
    a, n, m = incidence(reduction.reduced), graph.n, reduction.reduced.m
    best = linprog(
        [0] * m + [1] * (2 * n),
        A_eq=np.hstack((a, np.eye(n), -np.eye(n))),
        b_eq=degrees(graph),
        bounds=[(0, 1)] * m + [(0, None)] * (2 * n),
    )
    assert abs(delta(reduction)).sum() == pytest.approx(best.fun, abs=1e-6)


@pytest.mark.parametrize("discrepancy", ["absolute", "relative"])
@pytest.mark.parametrize("name", ["gdb", "emd"])
def test_the_objective_never_rises(name, discrepancy):
    for seed in range(10):
        graph = random_graph(seed, "probability")
        history = (
            reducers.reduce(graph, name, discrepancy=discrepancy).details_as(Descent).objective
        )
        assert len(history) > 1 and (np.diff(history) <= 1e-9).all()


def test_a_move_shows_the_numbers_that_its_caption_starts_from_and_the_end_tells_the_entropy():
    _, steps = record(sample_graphs.load("uncertain_example"), "gdb", p=0.6, h=1, backbone="random")
    assert "δ = +0.60 and 0" in steps[2].why and steps[2].edge_working == {(0, 3): "0.20 → 0.50"}
    assert steps[2].node_working == {0: "+0.60 → +0.30", 3: "0 → -0.30"}
    assert "3.85 bits" in steps[0].why and "from 3.85 to 2.60 bits" in steps[-1].why


@pytest.mark.parametrize("discrepancy", ["absolute", "relative"])
def test_each_exchange_takes_the_best_edge_at_the_neediest_node(discrepancy):
    rng = np.random.default_rng(1)
    graph = proteins(30)
    graph = graph.replace(weights=rng.uniform(0.05, 0.7, graph.m))
    _, steps = record(graph, "emd", discrepancy=discrepancy)
    a, pairs = incidence(graph), [tuple(sorted(edge)) for edge in graph.edges.tolist()]
    weight = 1 / degrees(graph) if discrepancy == "relative" else np.ones(graph.n)
    tried = np.linspace(0, 1, 2001)[:, None]
    removals = [i for i, step in enumerate(steps) if "is now the node" in step.why]
    assert len(removals) > 10
    for i in removals:
        standing = replay(graph.n, steps[: i + 1])[1]
        lack = a @ (graph.weights - [standing.get(pair, 0) for pair in pairs])
        (top,) = steps[i].sides[0]
        assert (weight * lack)[top] == pytest.approx((weight * lack).max())
        rivals = {pair for pair in pairs if top in pair and pair not in standing} | {*steps[i].drop}
        gain = max(
            ((lack[ends] ** 2 - (lack[ends] - tried) ** 2) @ weight[ends]).max()
            for ends in map(list, rivals)
        )
        assert set(steps[i + 1].put) <= rivals
        assert steps[i].objective - steps[i + 1].objective == pytest.approx(gain, abs=1e-5)


@pytest.mark.parametrize(
    ("p", "h"), [(0.35, 0.05), (0.9, 0.05), (0.6, 1), (0.6, 0), (0, 1), (1, 1)]
)
@pytest.mark.parametrize("name", ["gdb", "emd"])
def test_a_long_recording_is_short_exact_and_shows_true_numbers(name, p, h):
    graph = proteins(100)
    reduction, steps = record(graph, name, p=p, h=h)
    reduced = reducers.reduce(graph, name, p=p, h=h).reduced
    result = {
        tuple(sorted(e)): q for e, q in zip(reduced.edges.tolist(), reduced.weights, strict=True)
    }
    assert len(steps) < 2000 and replay(graph.n, steps)[1] == result

    on_nodes = {node: text for step in steps for node, text in step.node_text.items()}
    on_edges = {pair: text for step in steps for pair, text in step.edge_text.items()}
    shown = [float(on_nodes[node]) for node in range(graph.n)]
    assert shown == pytest.approx(delta(reduction), abs=0.00501)
    assert {pair: float(text) for pair, text in on_edges.items() if text} == pytest.approx(
        result, abs=0.00501
    )
    assert steps[-1].objective == pytest.approx(
        reduction.details_as(Descent).objective[-1], abs=1e-9
    )


@pytest.mark.parametrize("p", [0.5, 0.64])
@pytest.mark.parametrize(
    "file", ["krogan2006_core", "krogan2006_extended", "gavin2006_socioaffinities_rescaled"]
)
def test_the_ranking_on_protein_networks(data_file, file, p):
    graph = graphs.read(data_file(f"uncertain/{file}.txt"))
    error, entropy = {}, {}
    for name in ("gdb", "emd", "lp", "ni", "spanner"):
        reduction = reducers.reduce(graph, name, p=p)
        scores = metrics.compare(reduction, ["expected_degree_error", "entropy_ratio"]).scores
        error[name], entropy[name] = scores.values()
    assert error["gdb"] == pytest.approx(error["lp"], rel=0.02, abs=0.002)
    assert error["emd"] <= error["gdb"]
    assert max(entropy["gdb"], entropy["emd"]) < p
    if graph.weights.mean() < p:
        assert error["emd"] <= error["gdb"] / 2
        assert error["gdb"] < min(error["ni"], error["spanner"])
