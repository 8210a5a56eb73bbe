"""Raising from `progress` stops an algorithm in the middle of its work, and does no harm."""

from dataclasses import replace

import networkx as nx
import pytest

import reducers
from graphs.runtime import memo
from reducers import running
from reducers.shedding import effective_resistance
from tests.reducers.test_every_algorithm import every_entry, ordinary, small_k, suited

# The phases that take longest on a large graph. An algorithm that is one quick pass has none.
PHASES = {
    "Rewiring": "crr",
    "Ranking edges by betweenness": "crr faithful uds",
    "Matching": "bm2",
    "Balancing degrees": "balanced",
    "Fitting the kept edges to the graph": "faithful",
    "Triangulating": "tmfg",
    "Fitting the degrees": "sdsm",
    "Looking for shorter paths": "metric_backbone",
    "Growing shortest-path trees": "salience",
    "Estimating resistances": "effective_resistance spectral",
    "Looking for ways round": "greedy_spanner",
    "Burning": "forest_fire",
    "Counting triangles": "local_similarity simmelian",
    "Comparing neighbourhoods": "simmelian",
    "Merging groups": "uds",
    "Fitting probabilities": "gdb emd",
    "Exchanging edges": "emd",
    "Solving the linear program": "lp",
    "Building spanning forests": "ni",
    "Building a spanner of stretch 3": "spanner",
    "Joining terminals": "gauss",
    "Finding shortest paths": "spt",
    "Removing nodes": "spt rec rec_independent rec_gauss",
    "Finding each node's nearest terminal": "nearest_terminal",
    "Choosing shortcut 2 of 4": "greedy greedy_swap",
    "Trying exchanges": "greedy_swap",
    "Measuring the effect of shortcuts": "greedy edge_effect",
    "Estimating effects": "effect_estimation",
    "Scoring shortest-path trees": "pbg",
    "Measuring distances": "farthest",
    "Predicting links": "degree_product top_predicted random_shortcuts",
    "Finding communities": "groups",
    "Walking": "random_walk",
}


class Cancelled(Exception):
    """An ordinary exception, which a careless `except Exception` would swallow."""


@pytest.mark.parametrize(
    ("name", "phase"), [(name, phase) for phase, names in PHASES.items() for name in names.split()]
)
def test_raising_in_a_long_phase_stops_the_work_there(name, phase, monkeypatch):
    entry, finished, tasks = reducers.ALGORITHMS[name], [], []
    graph = suited(entry, nx.powerlaw_cluster_graph(600, 3, 0.4, seed=9))
    monkeypatch.setattr(effective_resistance, "EXACT_NODES", 10)
    memo.clear()
    undisturbed = reducers.reduce(graph, name, **small_k(entry)).reduced

    def run(*args, **params):
        finished.append(entry.run(*args, **params))
        return finished[-1]

    def stop(fraction, task):
        tasks.append(task)
        if task == phase:
            raise Cancelled

    # `reduce` reports once more when all is done, and raising from that would prove nothing.
    monkeypatch.setattr(running, "find", lambda _: replace(entry, run=run))
    memo.clear()
    with pytest.raises(Cancelled):
        reducers.reduce(graph, name, progress=stop, **small_k(entry))
    assert finished == [] and phase not in tasks[:-1] and tasks[-1] == phase

    again = reducers.reduce(graph, name, **small_k(entry)).reduced
    assert (again.labels, again.fingerprint) == (undisturbed.labels, undisturbed.fingerprint)


@every_entry
def test_every_report_names_a_task_and_the_last_says_that_all_is_done(entry):
    reports = []
    memo.clear()
    reducers.reduce(
        ordinary(entry, 9), entry.name, progress=lambda *r: reports.append(r), **small_k(entry)
    )
    assert all(0 <= fraction <= 1 and task for fraction, task in reports)
    assert reports[-1] == (1, entry.title)
