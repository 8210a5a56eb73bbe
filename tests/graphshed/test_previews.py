"""What the slider shows while it is dragged is the true result, and costs nobody a wait."""

import time

import numpy as np
import pytest

import reducers
from graphs.runtime import memo
from graphshed.analysis import previews
from graphshed.analysis.study import reduction_of
from graphshed.server import load
from graphshed.sources.source import Source, open_source

KARATE = open_source(Source("karate"))


@pytest.fixture(autouse=True)
def nothing_known():
    memo.clear()


def finished(result, near=0.5):
    for _ in range(3000):
        if (
            len((found := previews.stops_of(KARATE, result, near, load.is_idle)).kept)
            > previews.STOPS
        ):
            return found.kept
        time.sleep(0.02)
    pytest.fail("The stops were never finished.")


@pytest.mark.parametrize(
    ("algorithm", "params"), [("crr", {"seed": 3}), ("bm2", {}), ("disparity", {"connected": True})]
)
def test_each_stop_is_the_result_for_its_p(algorithm, params):
    kept = finished(reducers.reduce(KARATE.graph, algorithm, p=0.5, **params))
    for stop in range(101):
        expected = reducers.reduce(KARATE.graph, algorithm, p=stop / 100, **params).kept
        assert np.array_equal(np.unpackbits(np.frombuffer(kept[stop], np.uint8))[:78], expected)


def test_the_nearest_come_first():
    kept = finished(reducers.reduce(KARATE.graph, "random"), near=0.8)
    gaps = [abs(stop - 80) for stop in kept]
    assert gaps == sorted(gaps)


def test_nothing_is_worked_out_while_a_page_is_being_drawn():
    result = reducers.reduce(KARATE.graph, "random")
    with load.waited_for():
        found = previews.stops_of(KARATE, result, 0.5, load.is_idle)
        time.sleep(0.4)
        assert not found.kept
    assert finished(result) is found.kept


def test_a_server_is_crowded_while_two_more_pages_wait():
    with load.waited_for(), load.waited_for():
        assert not load.is_crowded()
        with load.waited_for():
            assert load.is_crowded()
        assert not load.is_crowded()


def test_a_slow_stop_is_not_worked_out_again_on_letting_go(monkeypatch):
    monkeypatch.setattr(previews, "_WORTH_KEEPING", -1)
    finished(reducers.reduce(KARATE.graph, "random"))
    monkeypatch.setattr(reducers, "reduce", None)
    assert reduction_of(KARATE, "random", {"p": 0.27}).reduced.m == 21


def test_a_result_that_does_more_than_drop_edges_has_no_stops():
    uncertain = KARATE.graph.with_probabilities("random")
    assert previews.only_drops(reducers.reduce(KARATE.graph, "bm2"))
    assert not previews.only_drops(reducers.reduce(uncertain, "gdb"))
    assert not previews.only_drops(reducers.reduce(KARATE.graph, "random_nodes"))
    unweighted = open_source(Source("florentine")).graph
    assert not previews.only_drops(reducers.reduce(unweighted, "gauss", p=1.0))
