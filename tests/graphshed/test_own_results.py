"""A result in a file: reading it, the command, the view, and its place among our methods."""

import csv
import json
import math
import shlex
from dataclasses import replace

import networkx as nx
import pytest

import graphshed as gs
from graphshed.analysis.answer import Question, answer
from graphshed.analysis.plan import Plan, Variant
from graphshed.analysis.sweep import Bench, scored
from graphshed.cli import main
from graphshed.reporting import snippets
from graphshed.reporting.findings import findings_of
from graphshed.sources.own_result import OwnResult
from graphshed.sources.source import File, Source, open_source
from graphshed.state.address import query_of, view_at
from graphshed.state.own_results import OwnResults
from graphshed.state.view import View
from tests.graphshed.answering import answered

EDGES = list(nx.les_miserables_graph().edges(data="weight"))
HEAVY = [edge for edge in EDGES if edge[2] >= 3]


def table(header, rows, name="small.csv"):
    lines = [header] if header else []
    return File.uploaded(
        name, "\n".join(lines + [",".join(map(str, row)) for row in rows]).encode()
    )


def paired(file, original=None):
    loaded = open_source(original or Source("les_miserables"))
    return OwnResult(Source(file=file)).paired(loaded)


@pytest.mark.parametrize(
    "file",
    [
        table("", [edge[:2] for edge in HEAVY]),
        table("who,whom", [edge[:2] for edge in HEAVY]),
        table("Source,Target,Type,Id,Weight", [(u, v, "Undirected", 1, w) for u, v, w in HEAVY]),
        table('"","from","to","weight"', [(row, *edge) for row, edge in enumerate(HEAVY, 1)]),
        table("book,chapter,x,y", [(f"b{i % 5}", f"c{i}", *e[:2]) for i, e in enumerate(HEAVY)]),
    ],
)
def test_the_originals_edges_show_how_to_read_a_table(file):
    result = paired(file)
    assert list(result.counts.values()) == [len(HEAVY), 254 - len(HEAVY), 0, 0]
    assert len(result.notes) < 4 and "direct" not in " ".join(result.notes)


def test_a_table_with_the_same_headings_is_read_in_the_same_way():
    rows = [("Tides", "Ash; Birch; Cedar"), ("Dunes", "Ash; Birch"), ("Reefs", "Cedar; Dill; Ash")]
    original = Source(file=table("title,authors", rows, "all.csv"))
    original = original.with_options(layout="together", source="authors", split_cells=";")
    counts = paired(table("title,authors", rows[:2]), original).counts
    assert counts == {"kept": 2, "dropped": 2, "added": 0, "changed": 1}


def test_an_edge_list_takes_the_originals_direction():
    arcs = [("a", "b"), ("b", "a"), ("b", "c"), ("c", "a")]
    original = Source(file=table("source,target", arcs, "all.csv")).with_options(directed="yes")
    result = paired(table("u,v", arcs[1:]), original)
    assert result.reduced.directed and result.counts["dropped"] == 1


def test_the_command_scores_lists_and_reports_and_its_code_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.write_graphml(nx.les_miserables_graph(), "all.graphml")
    rows = [(u.upper(), v.upper(), w) for u, v, w in HEAVY]
    (tmp_path / "small.csv").write_bytes(table("from,to,weight", rows).contents)
    assert main(["compare", "all.graphml", "small.csv"]) == 2
    assert "(match: any_case)" in capsys.readouterr().err
    assert main(["compare", "all.graphml", "small.csv", "-o", "small.csv"]) == 2
    assert main(["compare", "small.csv"]) == 2
    original, result = (
        Source(file=File.at(tmp_path / "all.graphml")),
        File.at(tmp_path / "small.csv"),
    )
    own = (
        OwnResult(Source(file=result)).with_options(match="any_case").paired(open_source(original))
    )
    words = shlex.split(snippets.command(original, own))[1:]
    capsys.readouterr()
    assert main([*words, "--json", "--edge-changes", "changes.csv", "--report", "report.html"]) == 0
    expected = gs.compare(gs.pair(nx.les_miserables_graph(), nx.Graph([e[:2] for e in HEAVY])))
    assert json.loads(capsys.readouterr().out) == pytest.approx(expected.scores)
    with (tmp_path / "changes.csv").open(encoding="utf-8-sig") as changes:
        kept = [row for row in csv.DictReader(changes) if row["status"] == "kept"]
    assert {frozenset((r["source"], r["target"])) for r in kept} == {
        frozenset(e[:2]) for e in HEAVY
    }
    assert "with small.csv, which was made elsewhere" in (tmp_path / "report.html").read_text(
        "utf-8"
    )
    exec(snippets.python(original, own), scope := {})
    assert gs.compare(scope["r"]).scores == pytest.approx(expected.scores)


def test_results_survive_a_reload_and_go_when_another_graph_is_opened():
    loaded, files = open_source(Source("les_miserables")), [table("a,b,weight", HEAVY)] * 2
    view = View(loaded.source).with_results(OwnResults().adding(files, loaded.source))
    view = view.with_results(view.results.with_options(missing="removed")).for_graph(loaded)
    assert [each.source.title for each in view.results.all] == ["small.csv", "small (2).csv"]
    assert view.method.entry.family == view.result(loaded).family == "nodes"
    held = [each.source for each in view.results.all]
    again = view_at("explore", query_of(view, loaded), View(loaded.source), held).for_graph(loaded)
    assert again.results == view.results and again.result_key(loaded) == view.result_key(loaded)
    assert "small.csv" in view_at("explore", query_of(view, loaded), View(loaded.source)).notices[0]
    assert view.with_algorithm("crr").result(loaded).algorithm == "crr"
    karate = open_source(Source("karate"))
    moved = view.opened(karate.source, False).for_graph(karate)
    assert not moved.results.all and not moved.method.is_own


def test_the_standing_names_what_does_better_at_the_same_size():
    heavier = [edge for edge in EDGES if edge[2] >= 2]
    files = {"small.csv": HEAVY, "larger.csv": heavier}
    own = {name: scored(paired(table("a,b,weight", rows, name))) for name, rows in files.items()}
    variants = tuple(map(Variant, ("local_degree", "balanced", "random")))
    plan = Plan(variants, "p", (own["small.csv"].place["p"],))
    question = Question(plan, replace(plan, scores=("efficiency_kept",)), {}, own=own)
    bench = Bench(open_source(Source("les_miserables")))
    assert "still being tried" in findings_of(answer(bench, question)).sentence
    found = answered(bench, question)
    for name, ranking in found.beside_own.items():
        assert {row.run.edges for row in ranking.ranked} == {len(files[name])}
    findings = findings_of(found)
    (other,) = findings.standings
    for said, (name, rows) in zip((findings.sentence, other), files.items(), strict=True):
        assert said.startswith(f"At the size of {name} ({len(rows)} of 254 edges), ")
        # A threshold keeps the most strength that any subset can, and strands the weakly tied.
        wins, _, mine = said.partition("Yours beats them all on")
        assert "Local degree does better on" in wins and "connectivity" in wins
        assert "Balanced on degrees" in wins and "strength" in mine
    assert [row.title for row in found.ranking.ranked if not row.job] == ["small.csv"]
    mark = findings.curves[0].series[-1]
    assert mark.text == list(files)
    assert mark.x.tolist() == pytest.approx([len(rows) / 254 for rows in files.values()])
    assert mark.y.tolist() == [run.comparison.scores["efficiency_kept"] for run in own.values()]


@pytest.mark.parametrize("seed", range(4))
def test_a_result_that_keeps_the_lightest_edges_asks_whether_they_are_lengths(seed):
    whole = nx.random_geometric_graph(60, 0.25, seed=seed)
    for u, v, edge in whole.edges(data=True):
        edge["weight"] = math.dist(whole.nodes[u]["pos"], whole.nodes[v]["pos"])

    def asks(weights, result):
        original = gs.Graph.from_networkx(whole, weights=weights)
        return any("usual for lengths" in note for note in gs.pair(original, result).notes)

    assert asks("strength", nx.minimum_spanning_tree(whole))
    assert not asks("length", nx.minimum_spanning_tree(whole))
    assert not asks("strength", nx.maximum_spanning_tree(whole))
    assert not asks("strength", whole.edge_subgraph(list(whole.edges)[::2]))
