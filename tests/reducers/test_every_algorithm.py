"""The checks that every catalogue entry must pass."""

import math
import pickle
from decimal import ROUND_HALF_UP, Decimal

import networkx as nx
import numpy as np
import pytest

import metrics
import reducers
from graphs import Graph, InputError
from reducers.running import record
from reducers.steps import replay
from tests.examples import label_pairs

ENTRIES = list(reducers.ALGORITHMS.values())
every_entry = pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)

CORNERS = {
    "no nodes": nx.empty_graph(0),
    "no edges": nx.empty_graph(4),
    "one edge": nx.path_graph(2),
    "star": nx.star_graph(7),
    "clique": nx.complete_graph(6),
    "isolated nodes": nx.disjoint_union(nx.cycle_graph(6), nx.empty_graph(3)),
}


def suited(entry, source, seed=0):
    """`source` with the kind of values that the entry's family is for."""
    meaning = {"uncertain": "probability", "terminals": "length"}.get(entry.family, "strength")
    graph = Graph.from_networkx(source)
    if entry.name == "sdsm" and graph.m:  # the same graph, as nodes that share their edges
        ends = [(node, graph.n + edge) for edge, pair in enumerate(graph.edges) for node in pair]
        graph = Graph([*graph.labels, *map("e{}".format, range(graph.m))], ends).projection()
    values = np.random.default_rng(seed).integers(1, 10, graph.m) / 10
    return graph.replace(weights=values, meaning=meaning)


def ordinary(entry, seed=0):
    return suited(entry, nx.powerlaw_cluster_graph(40, 3, 0.4, seed=seed), seed)


def small_k(entry, k=4):
    return {"k": k} if entry.parameter("k") and entry.family != "nodes" else {}


@every_entry
def test_the_input_is_untouched(entry):
    graph = ordinary(entry)
    before = pickle.dumps(graph)
    reducers.reduce(graph, entry.name, **small_k(entry))
    assert pickle.dumps(graph) == before


@every_entry
def test_kept_marks_the_original_edges_that_stay(entry):
    reduction = reducers.reduce(ordinary(entry), entry.name, **small_k(entry))
    before, after = label_pairs(reduction.original), label_pairs(reduction.reduced)
    if reduction.summary or not after <= before:
        assert reduction.kept is None
    else:
        assert label_pairs(reduction.original.with_edges(reduction.kept)) == after


@every_entry
@pytest.mark.parametrize("p", ["0.29", "0.5", "0.75"])
def test_the_budget_is_met(entry, p):
    graph = ordinary(entry)
    params = small_k(entry) | ({"p": float(p)} if entry.parameter("p") else {})
    reduction = reducers.reduce(graph, entry.name, **params)
    reduced = reduction.reduced
    assert len(label_pairs(reduced)) == reduced.m and all(u != v for u, v in reduced.edges)
    if entry.family == "shortcuts":
        assert len(label_pairs(reduced) - label_pairs(graph)) == reduced.m - graph.m == 4
    elif entry.family == "terminals":
        assert len(reduction.terminals) == 4 and set(reduction.terminals) <= set(reduced.labels)
        if "p" in params and entry.exact_budget:
            assert reduced.n == 4 + (Decimal(p) * (graph.n - 4)).quantize(0, ROUND_HALF_UP)
    elif entry.family == "nodes":
        assert "p" not in params or reduced.n == (Decimal(p) * graph.n).quantize(0, ROUND_HALF_UP)
    elif entry.exact_budget:
        assert reduced.m == (Decimal(p) * graph.m).quantize(0, ROUND_HALF_UP)
        assert reduced.labels == graph.labels and label_pairs(reduced) <= label_pairs(graph)


@every_entry
@pytest.mark.parametrize("corner", CORNERS)
def test_corner_cases_give_a_result_or_an_input_error(entry, corner):
    shares = [{"p": p} for p in (0, 0.5, 1)] if entry.parameter("p") else [{}]
    for graph in (suited(entry, CORNERS[corner]), Graph.from_networkx(CORNERS[corner])):
        for share in shares:
            try:
                reduction = reducers.reduce(graph, entry.name, **share, **small_k(entry, 2))
            except InputError as refusal:
                assert len(str(refusal).split()) > 5
            else:
                assert all(map(math.isfinite, metrics.compare(reduction).scores.values()))


@every_entry
def test_bad_parameters_are_refused_by_name(entry):
    graph = ordinary(entry)
    with pytest.raises(InputError, match="no parameter 'colour'"):
        reducers.reduce(graph, entry.name, colour=1)
    for parameter in entry.parameters:
        for bad in (-1, float("nan"), ["a list"] if parameter.kind == "text" else "no such choice"):
            with pytest.raises(InputError, match=f"^{parameter.name} must be"):
                reducers.reduce(graph, entry.name, **{parameter.name: bad})


@pytest.mark.parametrize("entry", [e for e in ENTRIES if e.objective], ids=lambda e: e.name)
@pytest.mark.parametrize("seed", range(4))
def test_replaying_the_steps_arrives_at_the_result(entry, seed):
    graph = ordinary(entry, seed)
    params = {"seed": seed, **small_k(entry)}
    if entry.parameter("p") and seed:
        params["p"] = seed / 5
    recorded, steps = record(graph, entry.name, **params)
    result = reducers.reduce(graph, entry.name, **params)
    labels = recorded.original.labels
    reduced = result.reduced.replace(labels=[labels[node] for node in result.origins])
    nodes, edges = replay(len(labels), steps)

    assert {labels[node] for node in nodes} == set(reduced.labels)
    values = [None] * reduced.m if reduced.weights is None else reduced.weights
    assert {frozenset((labels[u], labels[v])): value for (u, v), value in edges.items()} == {
        frozenset((reduced.labels[u], reduced.labels[v])): value
        for (u, v), value in zip(reduced.edges, values, strict=True)
    }
    assert all(step.why and math.isfinite(step.objective) for step in steps)


def test_every_shedding_method_plays_and_every_method_says_when_to_use_it():
    assert [each.name for each in ENTRIES if each.family == "shedding" and not each.objective] == []
    assert [each.name for each in ENTRIES if not each.use.startswith("Use it")] == []
    assert [each.name for each in ENTRIES if not 2 <= len(each.gloss.split()) <= 6] == []


@pytest.mark.parametrize("entry", [e for e in ENTRIES if e.objective], ids=lambda e: e.name)
@pytest.mark.parametrize("corner", CORNERS)
def test_corner_cases_play_or_give_an_input_error(entry, corner):
    for share in [{"p": p} for p in (0, 0.5, 1)] if entry.parameter("p") else [{}]:
        try:
            result, steps = record(suited(entry, CORNERS[corner]), entry.name, **share)
        except InputError:
            assert entry.family != "shedding" or entry.name == "sdsm"
        else:
            assert steps and len(replay(result.original.n, steps)[1]) == result.reduced.m
