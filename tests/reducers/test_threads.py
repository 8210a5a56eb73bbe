"""The same seed gives the same result and scores, to the last bit, on any number of threads."""

import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import metrics
import reducers
from graphs.kernels import dijkstra, triangles
from graphs.runtime import memo, work
from reducers.shedding import effective_resistance
from reducers.shortcuts import prediction
from tests.reducers.test_every_algorithm import every_entry, small_k, suited


@pytest.fixture
def pools(monkeypatch):
    """Cuts a small graph's work into many jobs, delays the first, and lists the pools made."""
    made = []

    class LateFirst(ThreadPoolExecutor):
        def submit(self, run, job):
            if self in made:
                return super().submit(run, job)
            made.append(self)
            return super().submit(lambda: (time.sleep(0.01), run(job))[1])

    monkeypatch.setattr(work, "ThreadPoolExecutor", LateFirst)
    monkeypatch.setattr(triangles, "_pieces", lambda graph: work.spans(graph.n, 100))
    monkeypatch.setattr(dijkstra, "_SLOTS_A_PIECE", 1)
    monkeypatch.setattr(prediction, "_PIECE", 2000)
    monkeypatch.setattr(effective_resistance, "EXACT_NODES", 10)
    return made


@every_entry
def test_threads_change_nothing(entry, pools, monkeypatch):
    graph = suited(entry, nx.powerlaw_cluster_graph(600, 2, 0.4, seed=0))
    results = []
    for threads in ("1", "3"):
        monkeypatch.setenv("GRAPHSHED_THREADS", threads)
        memo.clear()
        reduction = reducers.reduce(graph, entry.name, seed=5, **small_k(entry))
        scores = metrics.compare(reduction).scores
        remembered = [value for value, *_ in memo._entries.values()]
        arrays = sorted(each.tobytes() for each in remembered if isinstance(each, np.ndarray))
        results.append((reduction.reduced.labels, reduction.reduced.fingerprint, scores, arrays))
        assert bool(pools) == (threads == "3" and entry.name != "groups")  # which has one job
    assert results[0] == results[1]
