"""The shortcuts family's scores, against working out all pairs again."""

import networkx as nx
import numpy as np
import pytest

import metrics
import reducers
from graphs import Graph
from graphs.reduction import Selection
from metrics.comparison import profiles
from metrics.savings import savings
from tests.reducers.shortcuts.oracle import (
    all_hops,
    as_if_huge,
    connected_graph,
    numbered,
    saved,
    without_table,
)


def shortcuts(graph, k, count=20):
    return reducers.reduce(graph, "farthest", k=k, candidates="random", candidate_count=count)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("table", [True, False])
def test_scores_and_savings_match_all_pairs(seed, table, monkeypatch):
    if not table:
        without_table(monkeypatch)
    graph = connected_graph(seed, largest=100)
    for k in (3, 14):  # the second carries on from the first
        result = shortcuts(graph, k)
        added = result.reduced.edges[graph.m :]
        found, comparison = savings(result), metrics.compare(result)
        assert found.cumulative.tolist() == [saved(graph, added[: i + 1]) for i in range(k)]
        assert found.total == saved(graph, result.details_as(Selection).candidates)
        expected = {
            "mean_distance_before": nx.average_shortest_path_length(numbered(graph)),
            "mean_distance_after": nx.average_shortest_path_length(numbered(result.reduced)),
            "distance_saved": found.cumulative[-1],
            "effectiveness": found.cumulative[-1] / found.total,
        }
        assert {name: comparison.scores[name] for name in expected} == pytest.approx(expected)
        assert found.sampled is None and not comparison.sampled


def test_effectiveness_runs_from_0_to_1():
    none, every = (shortcuts(connected_graph(1), k) for k in (0, 20))
    assert [metrics.compare(each).scores["effectiveness"] for each in (none, every)] == [0, 1]
    assert len(savings(none).cumulative) == 0 and savings(none).total == savings(every).total


def test_a_graph_with_lengths_is_profiled_in_hops():
    graph = connected_graph(2)
    result = shortcuts(graph.replace(weights=np.arange(graph.m) + 0.5, meaning="length"), 3)
    both = profiles(result)
    for side, measured in ((result.original, both.before), (result.reduced, both.after)):
        assert measured.distances.unit == "hops"
        assert (measured.distances.pairs == np.bincount(all_hops(side).ravel())[1:] / 2).all()


def test_a_huge_graph_is_sampled_and_says_so(monkeypatch):
    graph = Graph.from_networkx(nx.connected_watts_strogatz_graph(2500, 4, 0.05, seed=0))
    result = shortcuts(graph, 8, count=40)
    exact, curve = metrics.compare(result).scores, savings(result)
    as_if_huge(monkeypatch)
    result = shortcuts(graph, 8, count=40)
    sampled, rough = metrics.compare(result), savings(result)
    for name in ("mean_distance_before", "mean_distance_after", "distance_saved", "effectiveness"):
        assert "sampled sources" in sampled.sampled[name]
        assert sampled.scores[name] == pytest.approx(exact[name], rel=0.15)
    assert rough.sampled and rough.cumulative == pytest.approx(curve.cumulative, rel=0.15)
    assert rough.cumulative[-1] == sampled.scores["distance_saved"]
    insisted = metrics.compare(result, exact=True)
    assert insisted.scores == exact and not insisted.sampled
