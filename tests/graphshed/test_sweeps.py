"""A plan, its runs, and their plots and table."""

import csv
import dataclasses

import networkx as nx
import numpy as np
import pytest

import metrics
import reducers
import sample_graphs
from graphshed.analysis.graph_axes import varied
from graphshed.analysis.plan import Plan, Variant
from graphshed.analysis.sweep import Bench, Sweep, scored
from graphshed.reporting.figures import error_text
from graphshed.reporting.sweeps import curve, overlay, sweep_csv
from graphshed.server.estimates import Pace
from graphshed.sources.source import Source, open_source
from graphshed.state.method import Method
from graphshed.state.sweep_settings import SweepSettings
from graphshed.state.variants import read_variants, variants_text
from metrics.comparison import scores_of
from reducers import running


def swept(sample, variants, *plan, size=None, **more):
    variants = tuple(Variant(each) if isinstance(each, str) else each for each in variants)
    bench = Bench(open_source(Source(sample, size=size)))
    return Sweep(bench, Plan(variants, *plan, **more)).finish()


def rows_of(sweep):
    return list(csv.DictReader(sweep_csv(sweep).decode("utf-8-sig").splitlines()))


def test_the_baseline_is_always_there_and_bands_span_the_seeds():
    loaded = open_source(Source("les_miserables"))
    plan = SweepSettings("shedding", (), "p", 0.1, 0.9, 2).plan(Method())
    sweep = Sweep(Bench(loaded), dataclasses.replace(plan, scores=None)).finish()
    (random,) = curve(sweep, "degree_discrepancy").series
    runs = (reducers.reduce(loaded.graph, "random", p=0.1, seed=seed) for seed in (0, 1))
    deltas = sorted(metrics.compare(run).scores["degree_discrepancy"] for run in runs)
    assert random.name == "Random edges" and [side[0] for side in random.band] == deltas


def test_any_numeric_parameter_is_an_axis_and_one_method_can_come_twice():
    variants = Variant.of("gdb", "Random", backbone="random"), "gdb", "random_uncertain"
    sweep = swept("proteins", variants, "h", (0.0, 1.0), size=40, shared=(("p", 0.6),))
    graph = sweep.bench.loaded.graph
    first, second, level = curve(sweep, "entropy_ratio").series
    for line, settings in ((first, {"backbone": "random"}), (second, {})):
        results = [reducers.reduce(graph, "gdb", p=0.6, h=h, **settings) for h in (0.0, 1.0)]
        assert line.y.tolist() == [metrics.compare(r).scores["entropy_ratio"] for r in results]
    assert first.name == "Random" and first.y[0] != first.y[1] != second.y[1]
    assert level.x.tolist() == [0, 1] and len(sweep.runs) == 5


def test_a_generated_graph_is_made_at_each_size_and_time_is_a_curve():
    sweep = swept("scale_free", ["random"], "size", (30, 60), scores=("seconds",))
    made = [sample_graphs.load("scale_free", size=size) for size in (30, 60)]
    assert [run.original for run in sweep.runs.values()] == [(each.n, each.m) for each in made]
    assert curve(sweep, "seconds").series[0].y.tolist() == [r.seconds for r in sweep.runs.values()]


@pytest.mark.parametrize("sample", ["les_miserables", "commuters"])
@pytest.mark.parametrize("density", [0.005, 0.6, 1])
def test_a_graph_is_thinned_or_filled_to_a_density(sample, density):
    loaded = open_source(Source(sample))
    graph = varied(loaded, "density", density).graph
    before, after = loaded.graph.to_networkx(), graph.to_networkx()
    assert nx.density(after) == pytest.approx(density, abs=1e-3)
    assert after.number_of_edges() == graph.m and nx.number_of_selfloops(after) == 0
    fewer, more = sorted((before, after), key=nx.number_of_edges)
    assert all(more.edges[u, v]["weight"] == w for u, v, w in fewer.edges(data="weight"))


def test_any_other_graph_is_cut_down_to_a_connected_part():
    sweep = swept("karate", ["random"], "size", (20, 35), scores=())
    part = varied(sweep.bench.loaded, "size", 20).graph.to_networkx()
    assert len(part) == 20 and nx.is_connected(part)
    assert ["only 34 nodes" in why for why in sweep.failures.values()] == [True]


def test_a_slow_score_comes_only_on_request():
    slow = next(name for name, score in scores_of("shedding").items() if score.on_demand)
    usual, asked = (swept("karate", ["bm2"], "p", (0.5,), scores=s) for s in (None, (slow,)))
    expected = metrics.compare(reducers.reduce(usual.bench.loaded.graph, "bm2", p=0.5), [slow])
    assert slow not in rows_of(usual)[0]
    assert float(rows_of(asked)[0][slow]) == pytest.approx(expected.scores[slow])


def test_the_distributions_of_several_methods_share_a_plot():
    sweep = swept("florentine", ["bm2", "random"], "p", (0.7,), distributions=("distance",))
    graph = sweep.bench.loaded.graph
    graphs = [graph, *(reducers.reduce(graph, name, p=0.7).reduced for name in ("bm2", "random"))]
    for line, each in zip(overlay(sweep, "distance").series, graphs, strict=True):
        searches = nx.all_pairs_shortest_path_length(each.to_networkx())
        hops = np.array([d for _, found in searches for d in found.values() if d])
        assert line.y.tolist() == pytest.approx([(hops == x).mean() for x in line.x])
        assert line.y.sum() == pytest.approx(1)


def test_a_sweep_takes_in_the_visitors_own_choice_and_runs_it_first():
    choice = Method("simmelian", {"p": 0.37, "connected": True})
    settings = SweepSettings.usual("shedding").including(choice)
    plan = settings.plan(choice)
    assert plan.values[0] == 0.37 and len(plan.values) == 10
    assert plan.variants[0] == Variant.of("simmelian", connected=True)
    assert SweepSettings.read("shedding", settings.query(), []) == settings


def test_variants_are_read_as_written_and_a_bad_line_costs_only_itself():
    lines = ["gdb h=0.5 as Half <b>", "emd backbone=random", "crr", "gdb h=7", "gdb x=1", "gdb '"]
    notices = []
    variants = read_variants("uncertain", "\n".join([*lines, "emd as Half <b>"]), notices)
    assert variants == (Variant.of("gdb", "Half <b>", h=0.5), Variant.of("emd", backbone="random"))
    assert variants_text(variants).splitlines() == lines[:2] and len(notices) == 5


def test_one_failing_algorithm_does_not_end_a_sweep(monkeypatch):
    broken = dataclasses.replace(reducers.ALGORITHMS["bm2"], run=lambda *a, **k: 1 / 0)
    monkeypatch.setattr(running, "ALGORITHMS", {**reducers.ALGORITHMS, "bm2": broken})
    sweep = swept("karate", ["bm2", "crr"], "p", (0.31, 0.61))
    assert [job.variant.algorithm for job in sweep.runs] == ["crr", "crr"] and not sweep.waiting
    assert sweep_csv(sweep).count(b"ZeroDivisionError") == 2


@pytest.mark.parametrize(("family", "first"), [("terminals", "gauss"), ("shortcuts", "greedy")])
def test_all_of_a_family_get_the_same_terminals_or_candidates(family, first):
    graph = sample_graphs.load("roads", size=50)
    choice = Method(first, {"k": 4, "candidates": "random", "candidate_count": 30, "seed": 1})
    plan = SweepSettings.usual(family).table(choice, graph, 4 if family == "shortcuts" else 0.0)
    runs = [reducers.reduce(graph, j.variant.algorithm, **dict(j.params)) for j in plan.jobs()]
    given = {(r.terminals, str(getattr(r.details, "candidates", None))) for r in runs}
    assert len(runs) >= 5 and len(given) == 1


def test_the_pace_leaves_out_a_slow_start():
    pace = Pace(iter([0, 30, 31, 34]).__next__)
    left = [pace.seconds_left(fraction, "Ranking") for fraction in (0, 0.01, 0.02, 0.05)]
    assert left == [None, None, None, pytest.approx(95)]


def test_the_time_left_leaves_out_each_algorithms_first_run():
    plan = Plan(tuple(map(Variant, ("crr", "bm2", "random"))), "p", (0.2, 0.4, 0.6))
    sweep = Sweep(Bench(open_source(Source("karate"))), plan)
    run = scored(reducers.reduce(sweep.bench.loaded.graph, "random"), ())
    assert sweep.seconds_left() is None
    for job, waited in zip(sweep.jobs, (100, 9, 1, 5, 2), strict=False):
        sweep.bench.known.outcomes[job] = dataclasses.replace(run, waited=waited)
    # One more of crr and of bm2; the two of random go by the median of all.
    assert sweep.seconds_left() == 5 + 2 + 2 * 5


def test_a_sweep_carries_the_errors_of_sampled_scores():
    sweep = swept("roads", ["bm2"], "p", (0.8,), size=2000)
    result = reducers.reduce(sweep.bench.loaded.graph, "bm2", p=0.8)
    error = metrics.compare(result).errors["distance_emd"]
    assert float(rows_of(sweep)[0]["distance_emd_standard_error"]) == pytest.approx(error)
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
