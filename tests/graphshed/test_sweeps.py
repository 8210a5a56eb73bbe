import csv
import dataclasses

import networkx as nx
import pytest

import metrics
import reducers
import sample_graphs
from graphshed.analysis.recommend import best_at, recommend
from graphshed.analysis.sweep import Plan, Run, Sweep
from graphshed.reporting.figures import error_text
from graphshed.reporting.sweeps import curve
from graphshed.server.estimates import Pace
from graphshed.state.method import Method
from graphshed.state.sweep_settings import SweepSettings
from metrics.comparison import scores_of
from reducers import running


@pytest.fixture(scope="module")
def sweep():
    done = Sweep(
        sample_graphs.load("les_miserables"), SweepSettings.usual("shedding").plan(Method())
    )
    done.advance()
    return done


def test_the_baseline_is_always_there_and_bands_span_the_seeds(sweep):
    (random,) = (s for s in curve(sweep, "degree_discrepancy").series if s.name == "Random edges")
    runs = (reducers.reduce(sweep.graph, "random", p=0.1, seed=seed) for seed in (0, 1))
    deltas = sorted(metrics.compare(run).scores["degree_discrepancy"] for run in runs)
    assert [side[0] for side in random.band] == deltas


def test_the_recommendation_is_the_smallest_that_holds_on_every_seed(sweep):
    def holds(run):
        return run.scores["reachable_pairs_kept"] >= 0.8 and run.scores["clustering_error"] <= 0.2

    found = recommend(sweep, {"reachable_pairs_kept": 0.8, "clustering_error": 0.2})
    sizes = [runs[0].edges for runs in sweep.settings().values() if all(map(holds, runs))]
    assert found.met and holds(found.run) and found.run.edges == min(sizes) < max(sizes)


def test_when_nothing_holds_the_closest_is_named(sweep):
    found = recommend(sweep, {"degree_discrepancy": 1})
    worst = [
        max(run.scores["degree_discrepancy"] for run in runs)
        for runs in sweep.settings().values()
        if all(run.scores["reachable_pairs_kept"] >= 0.5 for run in runs)
    ]
    assert not found.met and found.run.scores["degree_discrepancy"] == min(worst)


def swept(sample, algorithms, axis, values, size=None):
    done = Sweep(sample_graphs.load(sample, size=size), Plan(algorithms, axis, values, (0,)))
    done.advance()
    return done


@pytest.mark.parametrize(
    "limits", [{"distance_emd": 2}, {"reachable_pairs_kept": 0.5}, {"degree_discrepancy": 50}, {}]
)
@pytest.mark.parametrize("algorithms", [("simmelian", "crr"), ("uds",), ("uds", "random")])
def test_a_recommendation_is_never_in_pieces_or_next_to_empty(limits, algorithms):
    found = recommend(swept("les_miserables", algorithms, "p", (0, 0.05, 0.1, 0.5, 0.95)), limits)
    graph = sample_graphs.load("les_miserables")
    result = reducers.reduce(graph, found.run.job.algorithm, p=found.run.job.value)
    parts = nx.connected_components(result.measured.to_networkx())
    assert sum(len(part) * (len(part) - 1) for part in parts) >= 77 * 76 / 2
    assert result.reduced.n > 2 and result.reduced.m > 1 and result.measured.m < 2 * graph.m


def test_where_every_result_is_in_pieces_none_is_recommended():
    sweep = swept("les_miserables", ("simmelian", "random"), "p", (0, 0.05))
    assert recommend(sweep, {}) is None and best_at(sweep, {}, 0.05) is None


def test_fewer_terminals_are_no_answer():
    sweep = swept("roads", ("spt", "gauss"), "k", (3, 6, 9), size=80)
    assert [recommend(sweep, {"stretch_max": 1.1}, at).run.job.value for at in (6, None)] == [6, 9]


def test_the_best_at_one_value_kept_the_most_of_those_within_the_limits(sweep):
    def kept(name):
        results = [reducers.reduce(sweep.graph, name, p=0.6, seed=seed) for seed in (0, 1)]
        return sum(sum(metrics.compare(each).shares.values()) for each in results)

    assert best_at(sweep, {}, 0.6).run.job.algorithm == max(sweep.plan.algorithms, key=kept)
    least = max(run.scores["degree_discrepancy"] for run in sweep.at_value(0.6)["balanced"])
    assert best_at(sweep, {"degree_discrepancy": least}, 0.6).run.job.algorithm == "balanced"


def test_a_sweep_takes_in_the_visitors_own_choice_and_runs_it_first():
    settings, choice = SweepSettings.usual("shedding"), Method("simmelian", {"p": 0.37})
    settings = settings.including(choice)
    plan = settings.plan(choice)
    assert plan.values[0] == 0.37 and len(plan.values) == 10 and "simmelian" in plan.algorithms
    assert SweepSettings.read("shedding", settings.query(), []) == settings


def test_one_failing_algorithm_does_not_end_a_sweep(monkeypatch):
    broken = dataclasses.replace(reducers.ALGORITHMS["bm2"], run=lambda *a, **k: 1 / 0)
    monkeypatch.setattr(running, "ALGORITHMS", {**reducers.ALGORITHMS, "bm2": broken})
    sweep = Sweep(sample_graphs.load("karate"), Plan(("bm2", "crr"), "p", (0.3, 0.6), (0,)))
    sweep.advance()
    assert [job.algorithm for job in sweep.runs] == ["crr", "crr"] and not sweep.waiting
    assert sweep.csv().count(b"ZeroDivisionError") == 2


@pytest.mark.parametrize(("family", "first"), [("terminals", "gauss"), ("shortcuts", "greedy")])
def test_all_of_a_family_get_the_same_terminals_or_candidates(family, first):
    graph = sample_graphs.load("roads", size=50)
    choice = Method(first, {"k": 4, "candidates": "random", "candidate_count": 30})
    plan = SweepSettings.usual(family).plan(choice)
    jobs = {job.algorithm: job for job in plan.jobs() if job.seed == 1}.values()
    runs = [reducers.reduce(graph, job.algorithm, **plan.params(job)) for job in jobs]
    given = {(r.terminals, str(getattr(r.details, "candidates", None))) for r in runs}
    assert len(runs) == 5 and len(given) == 1


def test_the_pace_leaves_out_a_slow_start():
    pace = Pace(iter([0, 30, 31, 34]).__next__)
    left = [pace.seconds_left(fraction, "Ranking") for fraction in (0, 0.01, 0.02, 0.05)]
    assert left == [None, None, None, pytest.approx(95)]


def test_the_time_left_leaves_out_each_algorithms_first_run():
    plan = Plan(("crr", "bm2", "random"), "p", (0.2, 0.4, 0.6), (0,))
    sweep, jobs = Sweep(sample_graphs.load("karate"), plan), list(plan.jobs())
    assert sweep.seconds_left() is None
    for job, waited in zip(jobs, (100, 9, 1, 5, 2), strict=False):
        sweep.runs[job] = Run(job, 0, 0, 0, {}, {}, {}, waited)
    # One more of crr and of bm2; the two of random go by the median of all.
    assert sweep.seconds_left() == 5 + 2 + 2 * 5


def test_a_sweep_carries_the_errors_of_sampled_scores():
    graph = sample_graphs.load("roads", size=2000)
    sweep = Sweep(graph, Plan(("bm2",), "p", (0.8,), (0,)))
    sweep.advance()
    error = metrics.compare(reducers.reduce(graph, "bm2", p=0.8)).errors["distance_emd"]
    (row,) = csv.DictReader(sweep.csv().decode("utf-8-sig").splitlines())
    assert float(row["distance_emd_standard_error"]) == pytest.approx(error)
    assert f"±{error:.2f}" in curve(sweep, "distance_emd").caption


@pytest.mark.parametrize(
    ("name", "error", "shown"),
    [
        ("distance_emd", 0.126, "±0.13"),
        ("distance_emd", 0.0004, "±0.0004"),
        ("pagerank_top10", 0.00002, "±0.002%"),
        ("distance_emd", 1e-17, "±0.00"),
    ],
)
def test_an_error_is_not_rounded_away(name, error, shown):
    assert error_text(scores_of("shedding")[name], error) == shown
