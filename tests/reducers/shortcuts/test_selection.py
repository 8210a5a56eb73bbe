"""Each algorithm against brute force, or against the paper's words written out plainly."""

import itertools
import math
import re

import networkx as nx
import numpy as np
import pytest

import reducers
import sample_graphs
from graphs import Graph, InputError
from graphs.kernels.shortcuts.effects import Effects
from graphs.reduction import Selection
from graphs.runtime import memo
from reducers.running import record
from reducers.shortcuts import FAMILY, effects, pbg
from reducers.shortcuts.effects import estimated_and_exact
from reducers.shortcuts.problem import Problem
from tests.reducers.shortcuts.oracle import (
    all_hops,
    as_if_huge,
    connected_graph,
    numbered,
    saved,
    without_table,
)

seeds = pytest.mark.parametrize("seed", range(8))


def run(graph, name, k, count=20, **params):
    params = {"candidates": "random", "candidate_count": count} | params
    result = reducers.reduce(graph, name, k=k, **params)
    return (
        result,
        result.details_as(Selection).candidates.tolist(),
        result.details_as(Selection).chosen.tolist(),
    )


def ranking(scores):
    return sorted(range(len(scores)), key=lambda candidate: -scores[candidate])


@seeds
@pytest.mark.parametrize("table", [True, False])
def test_greedy_takes_the_best_edge_at_every_step(seed, table, monkeypatch):
    if not table:
        without_table(monkeypatch)
    graph = connected_graph(seed)
    _, pairs, chosen = run(graph, "greedy", 6)
    for step, pick in enumerate(chosen):
        before = [pairs[each] for each in chosen[:step]]
        assert pick == ranking([saved(graph, [*before, pair]) for pair in pairs])[0]


def test_greedy_sees_a_gain_that_has_grown():
    """Somewhere on a ring, the second choice is one that a stale gain would have ruled out."""
    ring, grown = Graph.from_networkx(nx.cycle_graph(15)), 0
    for seed in range(30):
        _, pairs, (first, second) = run(ring, "greedy", 2, count=3, seed=seed)
        (other,) = {0, 1, 2} - {first, second}
        base = saved(ring, [pairs[first]])
        now = {each: saved(ring, [pairs[first], pairs[each]]) - base for each in (second, other)}
        assert now[second] >= now[other]
        grown += saved(ring, [pairs[second]]) < now[other]
    assert grown


def test_a_larger_k_measures_only_the_new_rounds(monkeypatch):
    graph, calls, measure = connected_graph(1), [], Effects.of
    memo.clear()
    afresh = run(graph, "greedy", 13)[2]
    memo.clear()
    monkeypatch.setattr(Effects, "of", lambda *args: calls.append(1) or measure(*args))
    for k in (3, 2, 11, 13):
        assert run(graph, "greedy", k)[2] == afresh[:k]
    run(graph, "edge_effect", 7)
    assert len(calls) == 13


def test_swaps_never_lose_to_greedy_and_leave_no_better_exchange():
    wins = 0
    for seed in range(12):
        graph = connected_graph(seed)
        _, pairs, start = run(graph, "greedy", 4, count=14)
        result, _, chosen = run(graph, "greedy_swap", 4, count=14)
        before, after = (saved(graph, [pairs[i] for i in picks]) for picks in (start, chosen))
        assert after >= before and len(set(chosen)) == 4
        for kept in itertools.combinations([pairs[i] for i in chosen], 3):
            assert max(saved(graph, [*kept, pair]) for pair in pairs) == after
        if after > before:
            wins += 1
            assert f"by {after - before:,}." in " ".join(result.notes)
    assert wins


def algorithm_2(graph, x, y):
    old = all_hops(graph)
    d = old[x, y]
    a_x = [{u for u in range(graph.n) if old[u, x] - old[u, y] - 1 == i} for i in range(d)]
    a_y = [{v for v in range(graph.n) if old[v, y] - old[v, x] - 1 == j} for j in range(d)]
    if d == 2:
        n_x, n_y = ({node, *numbered(graph)[node]} for node in (x, y))
        return len(n_x & a_y[1]) * len(n_y & a_x[1])
    return sum(
        len(a_x[i]) * len(a_y[j]) * min(i, j) for i in range(1, d) for j in range(d - i + 1, d)
    )


@seeds
@pytest.mark.parametrize("source", ["random", "adamic_adar"])
def test_estimates_and_effects_are_the_papers(seed, source):
    graph = connected_graph(seed)
    result, pairs, chosen = run(graph, "effect_estimation", 8, count=40, candidates=source)
    estimates = [algorithm_2(graph, *pair) for pair in pairs]
    exact = [saved(graph, [pair]) for pair in pairs]
    assert chosen == ranking(estimates)[:8]
    assert run(graph, "edge_effect", 8, count=40, candidates=source)[2] == ranking(exact)[:8]
    both = estimated_and_exact(result)
    assert (both.estimated.tolist(), both.exact.tolist()) == (estimates, exact)
    assert both.subset is None and both.sampled is None


def test_many_candidates_are_compared_on_a_stated_subset(monkeypatch):
    monkeypatch.setattr(effects, "MOST_CANDIDATES", 6)
    graph = connected_graph(2)
    result, pairs, chosen = run(graph, "farthest", 3, count=40)
    both = estimated_and_exact(result)
    assert set(chosen) < set(both.candidates) and "6 of 40" in both.subset
    assert both.exact.tolist() == [saved(graph, [pairs[each]]) for each in both.candidates]


@seeds
def test_pbg_is_the_papers(seed):
    graph = connected_graph(seed)
    _, pairs, chosen = run(graph, "pbg", 8)
    old, scores = all_hops(graph), [0] * len(pairs)
    for root in range(graph.n):
        tree = nx.bfs_tree(numbered(graph), root)
        for candidate, pair in enumerate(pairs):
            for x, y in (pair, pair[::-1]):
                if x in nx.ancestors(tree, y):
                    scores[candidate] += (old[x, y] - 1) * (len(nx.descendants(tree, y)) + 1)
    assert pbg.tree_scores(Problem(graph, np.array(pairs, np.int32)), graph.n)[0].tolist() == scores
    assert chosen == ranking(scores)[:8]


@seeds
def test_the_baselines_rank_by_their_scores(seed):
    graph = connected_graph(seed)
    _, pairs, _ = run(graph, "random_shortcuts", 0)
    source, old = numbered(graph), all_hops(graph)
    scores = {
        "farthest": [old[x, y] for x, y in pairs],
        "degree_product": [source.degree[x] * source.degree[y] for x, y in pairs],
        "top_predicted": [round(score, 8) for *_, score in nx.adamic_adar_index(source, pairs)],
    }
    for name, expected in scores.items():
        assert run(graph, name, 8)[2] == ranking(expected)[:8]
    assert run(graph, "top_predicted", 3, candidates="rooted_pagerank")[2] == [0, 1, 2]


def test_random_shortcuts_are_uniform_and_nested():
    cycle = sample_graphs.load("cycle")
    picks = [run(cycle, "random_shortcuts", 1, count=4, seed=seed)[2][0] for seed in range(400)]
    assert np.bincount(picks) == pytest.approx([100] * 4, abs=30)
    assert run(cycle, "random_shortcuts", 9)[2][:4] == run(cycle, "random_shortcuts", 4)[2]


@pytest.mark.parametrize("entry", FAMILY.entries, ids=lambda entry: entry.name)
def test_k_runs_from_none_to_every_candidate(entry):
    graph = connected_graph(3)
    assert [len(run(graph, entry.name, None, count)[2]) for count in (1, 3, 9)] == [1, 3, 5]
    assert run(graph, entry.name, 0)[0].reduced.m == graph.m
    result, pairs, chosen = run(graph, entry.name, 7, count=7)
    assert pairs == run(graph, "greedy", 1, count=7)[1] and sorted(chosen) == list(range(7))
    assert result.reduced.edges.tolist() == graph.edges.tolist() + [pairs[i] for i in chosen]
    with pytest.raises(InputError, match="k is 8, but there are only 7 candidates"):
        run(graph, entry.name, 8, count=7)


@pytest.mark.parametrize("name", ["greedy", "greedy_swap", "edge_effect", "pbg"])
def test_sampling_is_stated_close_and_can_be_refused(name, monkeypatch):
    graph = Graph.from_networkx(nx.connected_watts_strogatz_graph(600, 4, 0.03, seed=1))
    _, pairs, exact = run(graph, name, 3)
    as_if_huge(monkeypatch)
    monkeypatch.setattr(pbg, "EXACT_WORK", 0)
    result, _, chosen = run(graph, name, 3)
    assert "sampled sources of 600 nodes" in " ".join(result.notes)
    assert estimated_and_exact(result).sampled == "256 sampled sources"
    got, best = (saved(graph, [pairs[i] for i in picks]) for picks in (chosen, exact))
    assert got >= 0.85 * best
    result, _, chosen = run(graph, name, 3, sampling="never")
    assert chosen == exact and "sampled" not in " ".join(result.notes)


def test_the_steps_tell_lemma_3_1():
    cycle = sample_graphs.load("cycle")
    _, steps = record(cycle, "greedy", candidates=[(4, 6), (2, 4)])
    assert [step.objective for step in steps] == [0, 0, 10, 10, 23, 23]
    assert steps[1].edge_working == {(3, 5): "10", (1, 3): "10"}
    assert steps[3].edge_working == {(1, 3): "13"} and steps[3].looked_at == ((1, 3),)
    assert steps[2].put == {(3, 5): None} and "4–6" in steps[2].why
    gains = all_hops(cycle, [(3, 5)]) > all_hops(cycle, [(3, 5), (1, 3)])
    assert steps[4].sides == tuple(tuple(np.flatnonzero(gains[end])) for end in (3, 1))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["edge_effect", "effect_estimation", "pbg"])
def test_a_method_that_scores_once_shows_what_each_choice_really_saves(name, seed):
    graph = connected_graph(seed)
    result, steps = record(graph, name, k=3, candidates="random", seed=seed)
    chosen = result.details.candidates[result.details.chosen].tolist()
    adding = [step for step in steps[1:] if step.put]
    assert [list(*step.put) for step in adding] == list(map(sorted, chosen))
    for count, step in enumerate(adding, 1):
        assert step.objective == (all_hops(graph, []) - all_hops(graph, chosen[:count])).sum() / 2


@pytest.mark.parametrize("ends", [(2, 4), (1, 4), (1, 5), (10, 4)])
def test_the_sum_in_an_estimates_caption_is_algorithm_2s(ends):
    _, (_, searching, summing, *_) = record(
        sample_graphs.load("cycle"), "effect_estimation", candidates=[ends]
    )
    before, (x, y) = all_hops(sample_graphs.load("cycle"), []), np.subtract(ends, 1)
    closer = (before - all_hops(sample_graphs.load("cycle"), [(x, y)]))[[x, y]].max(axis=0)
    assert searching.node_working == {u: f"{hops:g}" for u, hops in enumerate(closer) if hops}
    terms, total = summing.why.rpartition(": ")[2].rstrip(".").split(" = ")
    products = [math.prod(map(int, re.findall(r"\d+", term))) for term in terms.split("+")]
    assert [str(sum(products))] == [total] == list(summing.edge_working.values())


def test_pbgs_trees_are_of_shortest_paths_and_their_credits_add_up_to_the_scores():
    graph = sample_graphs.load("small_map")
    _, steps = record(graph, "pbg", k=2, candidates="random", candidate_count=6)
    totals, hops = {}, all_hops(graph, [])
    for root, step in enumerate(steps[1 : graph.n + 1]):
        tree = nx.bfs_tree(nx.Graph(step.looked_at), root)
        assert nx.shortest_path_length(tree, root) == dict(enumerate(hops[root]))
        for ends, text in step.edge_working.items():
            x, y = sorted(ends, key=hops[root].__getitem__)
            credit = int(hops[x, y] - 1) * (len(nx.descendants(tree, y)) + 1)
            was = totals.get(ends, 0)
            assert nx.has_path(tree, x, y) and text == f"{was} + {credit} = {was + credit}"
            totals[ends] = was + credit
    shown = steps[graph.n + 1].edge_working
    assert len(totals) > 2 and shown == {ends: str(totals.get(ends, 0)) for ends in shown}


def test_cancelled_work_leaves_nothing_wrong_behind():
    graph = connected_graph(6)
    memo.clear()
    expected = run(graph, "greedy_swap", 4)[2]
    for patience in range(0, 40, 4):
        memo.clear()
        calls = itertools.count()

        def stop(fraction, task, calls=calls, patience=patience):
            if next(calls) == patience or math.isclose(fraction, 1):
                raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            run(graph, "greedy_swap", 4, progress=stop)
        assert run(graph, "greedy_swap", 4)[2] == expected
