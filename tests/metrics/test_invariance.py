"""What must hold of every row of every family, whatever the graph."""

import functools
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph
from graphshed.analysis.baseline import baseline_of
from metrics import spectrum, stretch
from metrics.comparison import properties_of
from metrics.families import FAMILIES
from tests.metrics.disguises import renamed, scaled, shuffled, with_lone_nodes
from tests.reducers.shortcuts.oracle import as_if_huge


def social(meaning="none", directed=False, seed=0, size=24):
    """Loose groups with hubs, triangles, twin leaves and many equal values."""
    rng = np.random.default_rng(seed)
    source = nx.disjoint_union_all(
        nx.powerlaw_cluster_graph(size, 3, 0.6, seed=4 * seed + part) for part in range(4)
    )
    n = len(source)
    source.add_edges_from((u, v) for u, v in rng.integers(0, n, (2 * size, 2)).tolist() if u != v)
    source.add_edges_from((leaf // 3, n + leaf) for leaf in range(9))
    if directed:
        source = source.to_directed()
        source.remove_edges_from([arc for arc in source.edges if rng.random() < 0.3])
    graph = Graph.from_networkx(source, directed=directed)
    values = None if meaning == "none" else rng.integers(1, 10, graph.m) / 10
    return graph.replace(weights=values, meaning=meaning)


CASES = {
    "plain": lambda: gs.reduce(social(), "local_degree"),
    "strengths": lambda: gs.reduce(social("strength"), "random"),
    "lengths": lambda: gs.reduce(social("length"), "random", p=0.7),
    "arcs": lambda: gs.reduce(social("strength", True), "disparity", p=0.6),
    "arcs as pairs": lambda: gs.reduce(social("none", True), "local_degree"),
    "reweighted": lambda: gs.reduce(social("strength"), "spectral"),
    "summary": lambda: gs.reduce(social(), "uds", p=0.7),
    "uncertain": lambda: gs.reduce(social("probability"), "gdb"),
    "sample": lambda: gs.reduce(social("length"), "random_walk"),
    "sample of arcs": lambda: gs.reduce(social("strength", True), "top_nodes"),
    "groups": lambda: gs.reduce(social("strength"), "groups"),
    "terminals": lambda: gs.reduce(social("length"), "gauss", k=9, p=0.2),
    "terminals alone": lambda: gs.reduce(social("length", True), "nearest_terminal", k=9),
    "shortcuts": lambda: gs.reduce(social(), "greedy", k=4),
    "sampled hops": lambda: gs.reduce(
        gs.load("roads", size=9500).replace(weights=None, meaning="none"), "random", p=0.9
    ),
    "sampled strengths": lambda: gs.reduce(social("strength", size=240), "random"),
    "sampled sample": lambda: gs.reduce(social("length", size=240), "random_walk"),
}


@functools.cache
def scored(case):
    reduction = CASES[case]()
    return reduction, gs.compare(reduction), baseline_of(reduction)


def test_the_cases_reach_every_row_and_the_sampled_scores():
    results = [scored(case) for case in CASES]
    reached = {(result.family, row) for result, found, _ in results for row in found.shares}
    assert reached == {(family, row) for family in FAMILIES for row in properties_of(family)}
    assert {result.family for result, _, _ in results} == set(FAMILIES)
    assert all(scored(case)[1].sampled for case in CASES if case.startswith("sampled"))


@pytest.mark.parametrize("disguise", [shuffled, renamed, scaled, with_lone_nodes])
@pytest.mark.parametrize("case", CASES)
def test_a_row_depends_on_nothing_but_the_result(case, disguise):
    reduction, expected, luck = scored(case)
    if disguise is with_lone_nodes and reduction.family == "shortcuts":
        again = gs.reduce(disguise(reduction).original, "greedy", k=4)  # which sets them aside
        assert gs.compare(again).scores == expected.scores
        return
    other = disguise(reduction, seed=len(case))
    found, found_luck = gs.compare(other), baseline_of(other)
    if disguise is renamed and reduction.family == "uncertain":  # whose worlds go by the names
        for row, share in expected.shares.items():
            error = np.hypot(*(each.share_errors.get(row, 0) for each in (found, expected)))
            assert found.shares[row] == pytest.approx(share, abs=3 * error + 1e-9), row
        return
    assert found.shares == pytest.approx(expected.shares)
    assert found.share_errors == pytest.approx(expected.share_errors)
    assert (found.unjudged, found.remarks) == (expected.unjudged, expected.remarks)
    assert found_luck.shares == pytest.approx(luck.shares)
    if disguise in (shuffled, renamed):
        assert found.scores == pytest.approx(expected.scores)
        assert found_luck.scores == pytest.approx(luck.scores)


@pytest.mark.parametrize(
    ("algorithm", "meaning", "params", "names"),
    [
        ("random", "none", {}, ["spectrum_error"]),
        (
            "random_uncertain",
            "probability",
            {},
            ["cut_error", "reliability_emd", "reliability_kept"],
        ),
        ("nearest_terminal", "length", {"k": 200}, ["stretch_mean", "stretch_max"]),
        ("random_shortcuts", "none", {"k": 5}, ["distance_saved", "effectiveness"]),
    ],
)
def test_no_sampled_score_depends_on_the_order_of_the_rows(
    monkeypatch, algorithm, meaning, params, names
):
    reduction = gs.reduce(social(meaning, size=70), algorithm, **params)
    as_if_huge(monkeypatch)
    monkeypatch.setattr(stretch, "_SEARCH_WORK", 0)
    monkeypatch.setattr(spectrum, "EXACT_NODES", 100)
    monkeypatch.setattr(spectrum, "_BLOCK_NODES", 50)
    expected = gs.compare(reduction, names)
    assert list(expected.sampled) == names
    assert gs.compare(shuffled(reduction), names).scores == pytest.approx(expected.scores)


RANDOM = [
    ("random", "none", False),
    ("random", "strength", False),
    ("random", "length", False),
    ("random", "strength", True),
    ("random_uncertain", "probability", False),
    ("random_nodes", "none", False),
    ("random_nodes", "length", True),
    ("gauss", "length", False),
]


@pytest.mark.parametrize(("algorithm", "meaning", "directed"), RANDOM)
def test_the_whole_graph_gets_all_of_every_row(algorithm, meaning, directed):
    whole = shuffled(gs.reduce(social(meaning, directed), algorithm, p=1))
    found = gs.compare(whole)
    lacking = {"strength"} if meaning in ("none", "length") else set()
    rows = properties_of(whole.family).keys() - lacking
    assert found.shares == pytest.approx(dict.fromkeys(rows, 1))
    assert not found.share_errors


@pytest.mark.parametrize(("algorithm", "meaning", "directed"), RANDOM[:-1])
def test_random_scores_no_higher_as_less_is_kept(algorithm, meaning, directed):
    graph = social(meaning, directed)
    stops = [
        [gs.compare(gs.reduce(graph, algorithm, p=p, seed=seed)).shares for seed in range(6)]
        for p in (0.9, 0.6, 0.3, 0.15, 0.05, 0.01)
    ]
    for row in stops[0][0]:
        shares = [[run[row] for run in runs if row in run] for runs in stops]
        for more, less in pairwise(each for each in shares if len(each) > 1):
            error = np.hypot(*(np.std(each, ddof=1) / len(each) ** 0.5 for each in (more, less)))
            assert np.mean(less) <= np.mean(more) + 2 * error, row
