import numpy as np
import pytest

import reducers
from graphs import InputError
from reducers.terminals.curve import early_stopping_curve
from sample_graphs.generators import roads, scale_free
from tests.examples import from_pairs
from tests.reducers.terminals.oracle import distances


@pytest.mark.parametrize("order", ["initial", "live"])
@pytest.mark.parametrize("algorithm", ["gauss", "rec", "rec_independent", "rec_gauss"])
def test_each_point_is_what_a_separate_run_gives(algorithm, order):
    graph = roads(150, seed=2)
    first = reducers.reduce(graph, algorithm, k=8, seed=4, order=order)
    curve = early_stopping_curve(graph, reducers.ALGORITHMS[algorithm], **first.params)
    assert curve.removed.tolist() == [point / 100 for point in range(1, 101)]
    pairs = np.triu_indices(8, 1)
    before = distances(graph, first.terminals)[pairs]
    for point in (1, 25, 71, 75, 90, 100):
        params = {**first.params, "p": (100 - point) / 100}
        reduced = reducers.reduce(graph, algorithm, **params).reduced
        stretch = distances(reduced, first.terminals)[pairs] / before
        assert curve.edges[point - 1] == reduced.m
        assert curve.stretch_mean[point - 1] == pytest.approx(stretch.mean())
        assert curve.stretch_max[point - 1] == pytest.approx(stretch.max())


@pytest.mark.parametrize("algorithm", ["gauss", "rec_gauss"])
def test_the_curve_matches_separate_runs_after_the_graph_turns_dense(algorithm):
    graph = scale_free(600, m=4000)
    curve = early_stopping_curve(graph, reducers.ALGORITHMS[algorithm], k=5)
    for point in (80, 95, 100):
        reduction = reducers.reduce(graph, algorithm, k=5, p=(100 - point) / 100)
        before, after = (distances(g, reduction.terminals) for g in (graph, reduction.reduced))
        assert curve.edges[point - 1] == reduction.reduced.m
        assert curve.stretch_max[point - 1] == (after[before > 0] / before[before > 0]).max()


def test_progress_only_advances():
    seen = []
    early_stopping_curve(
        roads(150), reducers.ALGORITHMS["rec"], progress=lambda *report: seen.append(report)
    )
    fractions = [fraction for fraction, task in seen if task.startswith("Following")]
    assert fractions == sorted(fractions) and fractions[-1] > 0.9


def test_gauss_stops_at_the_memory_budget_with_a_note(monkeypatch):
    monkeypatch.setenv("GRAPHSHED_ELIMINATION_MB", "4")
    curve = early_stopping_curve(scale_free(4000, m=16_000), reducers.ALGORITHMS["gauss"], k=3)
    assert 10 < len(curve.removed) == len(curve.edges) < 100
    assert f"ends at {curve.removed[-1]:.0%}" in curve.notes[0] and "4 MB" in curve.notes[0]


def test_many_terminals_are_sampled_and_say_so():
    curve = early_stopping_curve(roads(500), reducers.ALGORITHMS["rec"], k=490)
    assert "sampled terminals" in curve.notes[0] and (curve.stretch_mean >= 1).all()


def test_terminals_that_coincide_and_come_apart_are_noted():
    graph = from_pairs(["va", "vb", "vc"], [0, 0, 1], "length")
    curve = early_stopping_curve(graph, reducers.ALGORITHMS["rec"], terminals=list("abc"))
    assert curve.stretch_max[0] == 1 and curve.stretch_max[-1] == np.inf
    assert "infinite" in curve.notes[0]


@pytest.mark.parametrize(
    ("algorithm", "params", "message"),
    [
        ("spt", {}, "no early-stopping curve"),
        ("crr", {}, "no early-stopping curve"),
        ("rec", {"k": 1}, "No two terminals"),
        ("rec", {"order": "upwards"}, "order must be"),
    ],
)
def test_what_has_no_curve_is_refused(algorithm, params, message):
    with pytest.raises(InputError, match=message):
        early_stopping_curve(roads(30), reducers.ALGORITHMS[algorithm], **params)
