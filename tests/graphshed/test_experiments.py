"""The papers' experiments: that each runs on any graph, and that a verdict follows the results."""

from dataclasses import replace

import networkx as nx
import pytest

from graphs import InputError
from graphshed.analysis.measures import measures_of
from graphshed.analysis.plan import Plan, Variant
from graphshed.analysis.sweep import Bench, Run, Sweep
from graphshed.experiments import EXPERIMENTS, PAPERS
from graphshed.experiments.beside import curves_beside, table_beside
from graphshed.experiments.claims import Beats, Near, Trend, Within
from graphshed.experiments.setting import on_offered, on_own
from graphshed.sources.source import File, Source, open_source
from metrics.comparison import Comparison
from metrics.link_prediction import available
from sample_graphs.downloads import DATASETS

CRR, BM2, UDS = map(Variant, ("crr", "bm2", "uds"))
SCORE = "paper_utility"


def uploaded(peer):
    text = "\n".join(nx.generate_edgelist(peer, data=False))
    return open_source(Source(file=File.uploaded("mine.txt", text.encode())))


def made_up(figures, values=(0.1, 0.2), score=SCORE, error=0.0):
    """A sweep whose runs have these figures. None is a run that failed."""
    plan = Plan(tuple(figures), "p", values, scores=(score,))
    sweep = Sweep(Bench(open_source(Source("karate"))), plan)
    for job in sweep.jobs:
        figure = figures[job.variant][values.index(job.value)]
        comparison = Comparison({score: figure}, {}, {score: error}, {})
        run = Run(1, 1, 1, comparison, place={"p": job.value})
        sweep.bench.known.outcomes[job] = "No." if figure is None else run
    return sweep


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_claims_and_printed_figures_are_about_what_the_plan_runs(name):
    paper, experiment = EXPERIMENTS[name]
    plan = experiment.plan
    assert set(plan.scores) <= set(measures_of(plan.family))
    for claim in experiment.claims:
        assert claim.score in plan.scores
        assert {*claim.variants, *getattr(claim, "others", ())} <= {*plan.variants}
        assert {*claim.at} <= {*plan.values} and {*claim.on} <= {*paper.graphs}
    for figures in experiment.printed.values():
        assert {*figures} == {*plan.variants}
        assert {*map(len, figures.values())} == {len(plan.values)}


def test_no_two_experiments_share_a_name():
    assert len(EXPERIMENTS) == sum(len(paper.experiments) for paper in PAPERS)


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_each_experiment_runs_on_a_users_graph(name):
    paper, experiment = EXPERIMENTS[name]
    if name == "link_prediction" and not available():
        pytest.skip("gensim is not installed")
    odds = "strengths" if experiment.plan.family == "uncertain" else None
    setting = on_own(paper, experiment, open_source(Source("karate", probabilities=odds)))
    values = setting.plan.values
    plan = replace(setting.plan, seeds=(0,), values=tuple(dict.fromkeys((values[0], values[-1]))))
    sweep = Sweep(Bench(setting.loaded), plan).finish()
    assert not sweep.failures and setting.papers_graph is None
    for plot in curves_beside(experiment, sweep, None):
        assert [len(series.y) > 0 for series in plot.series] == [True] * len(plan.variants)
    assert all(set(run.plots) == set(job.distributions) for job, run in sweep.runs.items())
    for claim in experiment.claims_on(None):
        assert claim.at or "no results" not in claim.verdict(sweep).evidence


@pytest.mark.parametrize(
    ("ours", "error", "standing", "evidence"),
    [
        ((0.6, 0.7), 0, "agrees", "2 of 2 cases. Top-10% utility at p = 0.1: 0.600 for CRR"),
        ((0.6, 0.4), 0, "partly", "at p = 0.2: 0.400 for CRR and 0.500 for BM2. Because."),
        ((0.3, 0.4), 0, "disagrees", "0 of 2 cases"),
        ((0.6, 0.4999), 0, "agrees", "1 of 2 cases, and 1 is too close to call"),
        ((0.6, 0.4), 0.05, "undecided", "It is too close to call"),
        ((None, None), 0, "undecided", "no results"),
    ],
)
def test_a_verdict_follows_the_figures(ours, error, standing, evidence):
    sweep = made_up({CRR: ours, BM2: (0.5, 0.5), UDS: (0.1, 0.1)}, error=error)
    verdict = Beats("", SCORE, (CRR,), (UDS, BM2), why="Because.").verdict(sweep)
    assert verdict.standing == standing and evidence in verdict.evidence
    assert ("Because." in verdict.evidence) == (standing in ("partly", "disagrees"))


@pytest.mark.parametrize(
    ("claim", "standing"),
    [
        (Beats("", "degree_discrepancy", (CRR,), (BM2,)), "agrees"),
        (Beats("", "degree_discrepancy", (CRR, UDS), (BM2,)), "disagrees"),
        (Within("", "degree_discrepancy", (CRR, BM2), high=40), "partly"),
        (Within("", "degree_discrepancy", (CRR, BM2), high=40, at=(0.1,)), "agrees"),
        (Within("", "degree_discrepancy", (CRR, BM2), low=25), "partly"),
        (Within("", "degree_discrepancy", (CRR,), high=1, per_node=True), "agrees"),
        (Trend("", "degree_discrepancy", (CRR, BM2), True), "agrees"),
        (Trend("", "degree_discrepancy", (CRR, BM2), True, 2), "partly"),
        (Trend("", "degree_discrepancy", (CRR, BM2, UDS), True, 2), "disagrees"),
        (Trend("", "degree_discrepancy", (CRR,), False), "disagrees"),
        (Near("", "degree_discrepancy", (CRR,), (11, 27), 2), "partly"),
    ],
)
def test_each_kind_of_claim_where_lower_is_better(claim, standing):
    sweep = made_up({CRR: (10, 30), BM2: (35, 50), UDS: (90, 90)}, score="degree_discrepancy")
    assert claim.verdict(sweep).standing == standing


def test_a_difference_is_shown_only_on_the_papers_own_graph():
    experiment = EXPERIMENTS["utility"][1]
    sweep = made_up({CRR: [0.5] * 9, BM2: [0.5] * 9, UDS: [None] * 9}, experiment.plan.values)
    first = table_beside(experiment, sweep, "ca-HepPh").rows[0]
    assert " ".join(first) == "p = 0.1 0.500 0.514 −0.014 0.500 0.439 +0.061 none 0.092 "
    assert len(curves_beside(experiment, sweep, "ca-HepPh")[0].series) == 6
    other = table_beside(experiment, sweep, None)
    assert other.columns == ["Ours", "Paper"] and "another graph" in other.caption
    assert len(curves_beside(experiment, sweep, None)[0].series) == 3


def test_the_papers_graph_is_found_by_name_and_known_by_its_size(tmp_path, monkeypatch):
    paper, experiment = EXPERIMENTS["utility"]
    monkeypatch.setenv("GRAPHSHED_DATA", str(tmp_path))
    monkeypatch.setenv("GRAPHSHED_CACHE_DIR", str(tmp_path / ".cache"))
    monkeypatch.setitem(DATASETS, "ca-GrQc", replace(DATASETS["ca-GrQc"], nodes=9, edges=9))
    absent = on_offered(paper, experiment, "ca-GrQc")
    assert absent.papers_graph is None and "has not been downloaded" in absent.about
    for nodes, known in ((9, "ca-GrQc"), (10, None)):
        nx.write_edgelist(nx.cycle_graph(nodes), tmp_path / "ca-GrQc.txt", data=False)
        found = on_offered(paper, experiment, "ca-GrQc")
        assert (found.loaded.graph.n, found.papers_graph) == (nodes, known)
        assert on_own(paper, experiment, uploaded(nx.cycle_graph(nodes))).papers_graph == known


def test_a_complete_graph_is_told_that_it_has_no_shortcut():
    with pytest.raises(InputError, match="no shortcut to add"):
        on_own(*EXPERIMENTS["number_chosen"], uploaded(nx.complete_graph(6)))


def test_sizes_and_counts_are_fitted_to_a_small_graph():
    setting = on_own(*EXPERIMENTS["graph_size"], open_source(Source("growing", size=40)))
    sweep = Sweep(Bench(setting.loaded), setting.plan).finish()
    assert len(sweep.runs) > 4 and not sweep.failures
    with pytest.raises(InputError, match="joined to the largest hub, and there are 4"):
        on_own(*EXPERIMENTS["graph_size"], uploaded(nx.path_graph(4)))
