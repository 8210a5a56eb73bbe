"""What the slider shows while it is dragged is the true result, and costs nobody a wait."""

import base64
import threading
import time

import numpy as np
import pytest

import reducers
from graphs.runtime import memo
from graphs.runtime.work import report_progress
from graphshed.analysis.previews import only_drops
from graphshed.analysis.study import reduction_of, study_of
from graphshed.drawing import raster, viewport
from graphshed.drawing.building import twin_scene
from graphshed.drawing.payload import payload
from graphshed.plots.plot import chart_of
from graphshed.reporting import stops as module
from graphshed.reporting.scorecard import scorecard_html
from graphshed.reporting.stops import Stops, answers_name, place_of
from graphshed.reporting.verdict import sentence
from graphshed.server import load
from graphshed.server.errands import run_errands
from graphshed.sources.source import Source, open_source
from graphshed.state.view import View

KARATE = open_source(Source("karate"))


@pytest.fixture(autouse=True)
def nothing_known(monkeypatch):
    monkeypatch.setattr(load, "_REST_SECONDS", 0)
    monkeypatch.setattr(load, "_rest_until", 0)
    memo.clear()


def view_of(algorithm, **values):
    return View(KARATE.source).with_algorithm(algorithm, **{"p": 0.5, **values})


def stops_of(view):
    study = study_of(KARATE, view.result(KARATE))
    scorecard_html(study)
    return Stops(view, study, twin_scene(study.reduction, study.profiles))


def wanting(near=50, lacks=(), **more):
    """A request from a browser that has every answer but those that it `lacks`."""
    have = sorted(set(range(101)) - set(lacks))
    return {"near": near, "isResting": False, "isAhead": True, "kept": [], "answers": have} | more


def worked_out(stops, wanted):
    for errand in stops.errands(wanted).values():
        errand()
    sent = stops.done(wanted)
    assert sent["areAll"]
    assert all(what == "drawing at" for what, *_ in stops.errands(wanted))
    return sent


@pytest.mark.parametrize(
    ("algorithm", "params"), [("crr", {"seed": 3}), ("bm2", {}), ("disparity", {"connected": True})]
)
def test_each_stop_is_the_result_for_its_p(algorithm, params):
    kept = worked_out(stops_of(view_of(algorithm, **params)), wanting())["kept"]
    for stop in range(101):
        expected = reducers.reduce(KARATE.graph, algorithm, p=stop / 100, **params).kept
        bits = np.frombuffer(base64.b64decode(kept[str(stop)]), np.uint8)
        assert np.array_equal(np.unpackbits(bits)[:78], expected)


@pytest.mark.parametrize(
    ("algorithm", "variants"), [("crr", ()), ("bm2", ("degree", "pagerank")), ("random_nodes", ())]
)
def test_a_stops_answer_is_what_a_fresh_run_shows(algorithm, variants):
    view = view_of(algorithm).with_details(variants=frozenset(variants))
    wanted = wanting(29, (0, 29, 100), isResting=True, kept=range(101))
    answers = worked_out(stops_of(view), wanted)["answers"]
    assert answers.keys() == {"0", "29", "100"}
    for stop, answer in answers.items():
        memo.clear()
        study = study_of(KARATE, reducers.reduce(KARATE.graph, algorithm, p=int(stop) / 100))
        assert answer["sentence"] == sentence(study)
        assert answer["scorecard"] == scorecard_html(study)
        assert answer["charts"] == [chart_of(plot) for plot in study.main_plots(variants)]


def test_only_p_is_left_out_of_the_names():
    view = view_of("crr")
    others = view_of("bm2"), view_of("crr", seed=7)
    moved, varied = view.with_values(p=0.2), view.with_details(variants=frozenset({"degree"}))
    assert place_of(moved, KARATE) == place_of(varied, KARATE) | {"p": 0.2}
    assert len({place_of(each, KARATE)["series"] for each in (view, *others)}) == 3
    assert len({answers_name(each, KARATE) for each in (view, moved, varied, *others)}) == 4


def test_the_thumbs_stop_comes_first_and_then_the_nearest():
    errands = stops_of(view_of("random")).errands(wanting(80, range(101), isResting=True))
    order = [(what.split()[0], abs(stop - 80)) for what, _, stop in errands]
    assert order[:2] == [("kept", 0), ("answer", 0)] and len(order) == 202
    assert order[2:] == sorted(order[2:], key=lambda each: (each[0] == "answer", each[1]))


def test_answers_take_only_their_own_room_in_the_cache_and_none_if_it_is_small(monkeypatch):
    stops, wanted = stops_of(view_of("crr")), wanting(lacks=(10, 20), kept=range(101))
    before = memo.held_bytes()
    sent = worked_out(stops, wanted)["answers"]
    assert 0 < memo.held_bytes() - before < 1.5 * len(str(sent))
    monkeypatch.setenv("GRAPHSHED_CACHE_MB", "16")
    assert len(stops.errands(wanting(30, range(101), kept=range(101), isResting=True))) == 1


def test_a_large_graphs_stop_has_its_quick_scores_and_spares_letting_go_the_picture(monkeypatch):
    for each in (module, viewport):
        monkeypatch.setattr(each, "CANVAS_LIMIT", 20)
    stops, wanted = stops_of(view_of("crr")), wanting(80, [80], isResting=True)
    sent, study = worked_out(stops, wanted), study_of(KARATE, view_of("crr", p=0.8).result(KARATE))
    assert not sent["kept"] and sent["answers"]["80"]["sentence"] is None
    assert sent["answers"]["80"]["scorecard"] == scorecard_html(study.quick)
    monkeypatch.setattr(raster, "ink", None)
    scene = twin_scene(study.reduction, study.profiles)
    assert len(payload(scene, stops.view.focus, 0)["pictures"]) == 2


def test_a_slow_stop_is_not_worked_out_again_on_letting_go(monkeypatch):
    monkeypatch.setattr(module, "_WORTH_KEEPING", -1)
    worked_out(stops_of(view_of("random")), wanting())
    monkeypatch.setattr(reducers, "reduce", None)
    assert reduction_of(KARATE, "random", {"p": 0.27}).reduced.m == 21


def test_an_errand_gives_way_to_a_page_and_is_done_afterwards():
    began, may_end, done = threading.Event(), threading.Event(), threading.Event()

    def errand():
        began.set()
        while not may_end.wait(0.005):
            report_progress(0, "")
        done.set()

    run_errands("visitor", {"errand": errand})
    assert began.wait(5)
    with load.waited_for():
        time.sleep(0.1)
        may_end.set()
        assert not done.wait(0.1)
    assert done.wait(5)


def test_visitors_take_turns():
    order, done = [], threading.Event()
    with load.waited_for():
        for name in "ab":
            run_errands(name, {k: lambda name=name: order.append(name) for k in range(3)})
        run_errands("c", {0: int, 1: int, 2: int, 3: done.set})
    assert done.wait(5)
    assert "".join(order) in ("ababab", "bababa")


def test_a_third_page_waits_its_turn_and_heavy_work_lets_pages_pass(monkeypatch):
    monkeypatch.setattr(load, "_TURN_SECONDS", 60)
    monkeypatch.setattr(load, "_LONGEST_PAUSE", 60)
    drawn, heavy = threading.Event(), threading.Thread(target=load.let_others_pass)
    third = threading.Thread(target=load.waited_for()(drawn.set))
    with load.waited_for():
        with load.waited_for():
            third.start()
            heavy.start()
            assert not drawn.wait(0.1)
        assert drawn.wait(5) and heavy.is_alive()
    heavy.join(5)
    assert not heavy.is_alive()


def test_a_server_is_crowded_while_two_more_pages_wait(monkeypatch):
    monkeypatch.setattr(load, "_TURN_SECONDS", 0.01)
    with load.waited_for(), load.waited_for():
        assert not load.is_crowded()
        with load.waited_for():
            assert load.is_crowded()
        assert not load.is_crowded()


def test_a_result_that_does_more_than_drop_edges_has_no_picture_at_its_stops():
    uncertain = KARATE.graph.with_probabilities("random")
    assert only_drops(reducers.reduce(KARATE.graph, "bm2"))
    assert not only_drops(reducers.reduce(uncertain, "gdb"))
    assert not only_drops(reducers.reduce(KARATE.graph, "random_nodes"))
    unweighted = open_source(Source("florentine")).graph
    assert not only_drops(reducers.reduce(unweighted, "gauss", p=1.0))
