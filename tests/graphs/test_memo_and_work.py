import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import sample_graphs
from graphs.kernels import betweenness, hops
from graphs.runtime import memo
from graphs.runtime.lazy import lazy
from graphs.runtime.work import called_off, in_parallel, watching


def test_the_cache_stays_in_budget_and_drops_the_least_recently_used(monkeypatch):
    monkeypatch.setenv("GRAPHSHED_CACHE_MB", "1")
    memo.clear()
    for key in ("a", "b", "c", "a", "d", "huge"):
        memo.recall(key, lambda key=key: np.zeros(10**6 if key == "huge" else 40_000))
        assert memo.held_bytes() <= 2**20
    assert [key for key in ("a", "b", "c", "d", "huge") if memo.holds(key)] == ["a", "c", "d"]


def test_small_results_outlast_large_ones_in_a_quarter_of_the_budget(monkeypatch):
    monkeypatch.setenv("GRAPHSHED_CACHE_MB", "1")
    memo.clear()
    for key in range(40):
        memo.recall(key, lambda key=key: np.zeros(2000 if key < 30 else 40_000))
        assert memo.held_bytes() <= 2**20
    assert sum(map(memo.holds, range(30))) == 2**18 // 16_512 and memo.holds(39)


def test_work_in_passing_uses_the_cache_and_leaves_nothing_in_it():
    memo.clear()
    memo.recall("known", lambda: 1)
    with memo.in_passing():
        found = [memo.recall(key, lambda n=n: n) for n, key in enumerate(("new", "new", "known"))]
    assert found == [0, 0, 1] and not memo.holds("new")


def test_many_threads_asking_at_once_compute_once():
    calls, together = [], threading.Barrier(4)

    def ask(_):
        together.wait()
        return memo.recall("asked together", lambda: calls.append(np.sort(np.arange(10**6))) or 7)

    memo.clear()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(4))) == [7] * 4
    assert len(calls) == 1


def test_work_that_was_cancelled_is_not_remembered():
    with pytest.raises(ZeroDivisionError):
        memo.recall("cancelled", lambda: 1 / 0)
    assert memo.recall("cancelled", lambda: 2) == 2


@pytest.mark.parametrize("threads", ["1", "3"])
def test_a_watcher_that_raises_leaves_the_rest_undone(monkeypatch, threads):
    monkeypatch.setenv("GRAPHSHED_THREADS", threads)
    done = []

    def stop(fraction, task):
        if fraction >= 0.1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), watching(stop):
        list(in_parallel(done.append, range(100), "Counting"))
    assert 10 <= len(done) <= 15


def run_a_kernel(**environment):
    code = "import graphs; graphs.runtime.kernel_cache.INSTALLED /= 'none'\n"
    code += "print(graphs.Graph('abc', [[0, 1], [0, 2]]).adjacency.neighbours)"
    root = Path(__file__).parents[2]
    return subprocess.check_output(
        [sys.executable, "-c", code], cwd=root, env=os.environ | environment, text=True
    )


def test_a_damaged_compile_cache_is_rebuilt(tmp_path):
    run_a_kernel(NUMBA_CACHE_DIR=str(tmp_path))
    (file,) = tmp_path.rglob("*.nb?")
    file.write_bytes(damaged := file.read_bytes()[:100])
    assert run_a_kernel(NUMBA_CACHE_DIR=str(tmp_path)) == "[1 2 0 0]\n"
    assert file.read_bytes() != damaged


def test_what_a_cached_result_keeps_alive_counts_against_the_budget(monkeypatch):
    monkeypatch.setenv("GRAPHSHED_CACHE_MB", "1")
    memo.clear()
    _, holder = (memo.recall(key, lambda: np.zeros(40_000)) for key in ("older", "holder"))
    held = memo.held_bytes()
    memo.charge(object(), np.zeros(40_000))
    assert memo.held_bytes() == held
    memo.charge(holder, np.zeros(60_000))
    assert memo.holds("holder") and not memo.holds("older")
    memo.charge(holder, np.zeros(60_000))
    assert memo.held_bytes() == 0


@pytest.mark.parametrize("threads", ["1", "2"])
def test_a_long_job_hears_that_it_is_called_off(threads, monkeypatch):
    monkeypatch.setenv("GRAPHSHED_THREADS", threads)
    began, heard = threading.Event(), threading.Event()

    def job(_):
        began.set()
        for _ in range(3000):
            if called_off()[0]:
                return heard.set()
            time.sleep(0.01)

    def leave(fraction, task):
        if began.is_set():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), watching(leave):
        list(in_parallel(job, [1, 2], "Waiting", job_bytes=2**28))
    assert heard.wait(30) and not called_off()[0]


def test_searches_that_are_called_off_stop_before_their_first_step(monkeypatch):
    graph = sample_graphs.load("cycle")
    for module in (betweenness, hops):
        monkeypatch.setattr(module, "called_off", lambda: np.ones(1, bool))
    assert not next(betweenness.betweenness_parts(graph, graph.n, 1)).any()
    assert not hops.hop_counts(graph).any()


def test_one_graphs_lazy_value_does_not_wait_for_anothers():
    together = threading.Barrier(2, timeout=30)

    class Slow:
        @lazy
        def value(self):
            return together.wait()

    both = [Slow(), Slow()]
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda each: each.value, both))
    assert sorted(found) == [0, 1] and [each.value for each in both] == found
