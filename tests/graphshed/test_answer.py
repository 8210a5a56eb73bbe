"""Which method hurts a graph least, and the smallest result that will do."""

import csv
from dataclasses import replace
from statistics import fmean

import networkx as nx
import pytest

import metrics
import reducers
from graphshed.analysis.answer import Question
from graphshed.analysis.plan import Plan, Variant
from graphshed.analysis.ranking import AVERAGE, Row
from graphshed.analysis.study import study_of
from graphshed.analysis.sweep import Bench
from graphshed.reporting.findings import findings_of, records_of
from graphshed.reporting.report import report
from graphshed.reporting.scorecard import cards
from graphshed.reporting.sweeps import runs_csv
from graphshed.sources.source import Source, open_source
from graphshed.state.method import Method
from graphshed.state.sweep_settings import SweepSettings
from reducers.running import FAMILIES
from tests.graphshed.answering import answered


def asked(sample, algorithms, limits, budget=0.5, size=None, axis="p", most=None, **shared):
    plan = Plan(tuple(map(Variant, algorithms)), axis, (budget,), shared=tuple(shared.items()))
    bench = Bench(open_source(Source(sample, size=size)))
    return answered(bench, Question(plan, plan, limits, most))


def result_of(found, job):
    return reducers.reduce(
        found.curves.bench.loaded.graph, job.variant.algorithm, **dict(job.params)
    )


@pytest.fixture(scope="module")
def found():
    return asked("les_miserables", ("bm2", "local_degree", "random"), {"degrees": 0.8})


def test_the_table_has_the_scorecards_names_and_numbers(found):
    loaded, ranking = found.curves.bench.loaded, found.ranking
    for row in ranking.rows:
        scorecard = cards(study_of(loaded, result_of(found, row.job)))
        shown = {card.title: card.random if row.is_floor else card.value for card in scorecard}
        table = {each.title: each.text(each.of(row.run)) for each in ranking.columns}
        assert table == {title: value for title, value in shown.items() if value != "–"}


def test_the_sentence_names_the_method_that_kept_the_most(found):
    jobs = [row.job for row in found.ranking.rows if not row.is_floor]
    kept = [fmean(metrics.compare(result_of(found, job)).shares.values()) for job in jobs]
    assert kept == sorted(kept, reverse=True)
    said = findings_of(found).sentence
    assert said.startswith(jobs[0].variant.title) and "With 127 of 254 edges, " in said


@pytest.mark.parametrize(("error", "other_seed", "lead"), [(0, 0, 1), (0.03, 0, 0), (0, 0.2, 0)])
def test_a_difference_within_the_error_is_a_tie(found, error, other_seed, lead):
    ranking, degrees = found.ranking, found.ranking.columns[0]
    job, run = ranking.rows[0].job, ranking.rows[0].run

    def scoring(share, error=0):
        shares, errors = {degrees.name: share}, {degrees.name: error}
        return replace(run, comparison=replace(run.comparison, shares=shares, share_errors=errors))

    better = Row("", job, scoring(0.75, error), {job: scoring(0.75 - other_seed)})
    assert ranking.lead(degrees, better, Row("", job, scoring(0.7))) == lead


def test_every_method_has_a_row_at_the_budget_or_a_reason():
    loaded, settings = open_source(Source("florentine")), SweepSettings.usual("shedding")
    plan = settings.table(Method(), loaded.graph, 0.6)
    question = Question(plan, plan, {}, left_out=settings.left_out(loaded.graph))
    found = answered(Bench(loaded), question)
    names = [row.job.variant.algorithm for row in found.ranking.rows]
    names += [variant.algorithm for variant in found.left_out]
    assert sorted(names) == sorted(entry.name for entry in FAMILIES["shedding"].entries)
    assert max(row.run.edges for row in found.ranking.ranked) == 12 and found.left_out
    assert found.ranking.by is AVERAGE


def test_the_smallest_is_that_of_brute_force_and_holds_on_a_fresh_seed():
    limits = {"connectivity": 0.9, "distances": 0.8}
    found = asked("karate", ("local_degree", "simmelian", "random"), limits)
    graph, best = found.curves.bench.loaded.graph, found.search.best

    def holds(result):
        shares = metrics.compare(result).shares
        return all(shares[name] >= limit for name, limit in limits.items())

    least = next(
        edges
        for edges in range(1, 79)
        for name in ("local_degree", "simmelian")
        if holds(reducers.reduce(graph, name, p=edges / 78))
    )
    assert least <= best.run.edges <= least + 1 and holds(result_of(found, best.job))
    fresh = dict(best.job.params) | {"seed": best.check.seed}
    assert holds(reducers.reduce(graph, best.job.variant.algorithm, **fresh))
    assert [job for job in found.search.tried if job.seed == best.check.seed][-1] == best.check
    assert best.check.seed != best.job.seed


def test_when_nothing_holds_it_says_so():
    found = asked("karate", ("bm2", "random"), {"degrees": 1.01})
    assert findings_of(found).smallest.startswith(
        "No method gave a result with degrees at least 101%"
    )


@pytest.mark.parametrize("limits", [{"clustering": 0.1}, {"degrees": 0.01}])
@pytest.mark.parametrize("algorithms", [("simmelian", "random"), ("uds", "random")])
def test_the_smallest_is_never_in_pieces_or_next_to_empty(limits, algorithms):
    found = asked("karate", algorithms, limits)
    result = result_of(found, found.search.best.job)
    parts = nx.connected_components(result.measured.to_networkx())
    assert sum(len(part) * (len(part) - 1) for part in parts) >= 34 * 33 / 2
    assert result.reduced.n == 34 and result.reduced.m > 1


def test_fewer_terminals_are_no_answer():
    found = asked("roads", ("spt", "rec"), {"stretch_max": 1.1}, 0.0, 60, k=6)
    assert len(result_of(found, found.search.best.job).terminals) == 6


@pytest.mark.parametrize(
    ("algorithms", "axis", "budget"),
    [(("gauss", "rec"), "p", 0.0), (("greedy", "random_shortcuts"), "k", 3)],
)
def test_another_seed_moves_chance_but_not_the_terminals_or_candidates(algorithms, axis, budget):
    shared = {"k": 5, "candidates": "random", "candidate_count": 30}
    ranking = asked("roads", algorithms, {}, budget, 60, axis, **shared).ranking
    steady = next(row for row in ranking.rows if not row.is_floor)
    assert [run.comparison.scores for run in steady.repeats.values()] == [
        steady.run.comparison.scores
    ] * 2
    assert ranking.margin(ranking.by, ranking.floor) > 0 == ranking.margin(ranking.by, steady)


def test_the_report_and_the_csv_carry_all_of_it(found):
    loaded, findings = found.curves.bench.loaded, findings_of(found)
    study = study_of(loaded, result_of(found, found.ranking.rows[0].job))
    html = report(study, findings=findings).decode()
    parts = findings.sentence, findings.table, findings.smallest, findings.curves[0].caption
    assert all(part in html for part in parts)
    elsewhere = replace(findings, about=("another graph", "shedding"))
    assert findings.sentence not in report(study, findings=elsewhere).decode()
    text = runs_csv("shedding", records_of(found)).decode("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert {row["part"] for row in rows} >= {"table", "smallest", "fresh seed", "search", "curves"}
    assert [(r["method"], float(r["degrees"])) for r in rows if r["part"] == "table"] == [
        (row.title, pytest.approx(row.run.comparison.shares["degrees"]))
        for row in found.ranking.rows
    ]
