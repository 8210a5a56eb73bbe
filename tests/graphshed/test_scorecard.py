from types import SimpleNamespace

import numpy as np
import pytest

import graphshed as gs
from graphshed.analysis.study import reduction_of, study_of
from graphshed.cli import main
from graphshed.families.survival import survival
from graphshed.reporting.methods import methods
from graphshed.reporting.scorecard import cards
from graphshed.reporting.verdict import sentence
from graphshed.sources.source import File, Source, open_source
from metrics.aligned import reordered


def studied(sample, algorithm, size=None, **params):
    loaded = open_source(Source(sample, size=size))
    return study_of(loaded, reduction_of(loaded, algorithm, params))


def test_the_sentence_is_written_from_the_verdicts():
    assert sentence(studied("les_miserables", "crr", p=1)) == (
        "None of the edges are gone. All 8 properties survived."
    )
    shattered = sentence(studied("les_miserables", "simmelian", p=0.1))
    assert shattered.startswith("90% of the edges are gone. ")
    assert shattered.count("mostly did not survive") == 1
    assert "survived" not in sentence(studied("les_miserables", "crr", p=0))


@pytest.mark.parametrize(
    ("verdicts", "said"),
    [
        (
            "poorly well partly well",
            "Distances and top nodes survived; connectivity survived only in part; "
            "degrees mostly did not survive.",
        ),
        (
            "well well well well poorly well",
            "Clustering mostly did not survive; the other 5 properties survived.",
        ),
        ("", "There is nothing to judge."),
    ],
)
def test_few_properties_are_named_and_many_are_counted(verdicts, said):
    found = studied("les_miserables", "crr", p=0.5)
    given = dict(zip(found.comparison.shares, verdicts.split(), strict=False))
    comparison = SimpleNamespace(verdicts=given, share_errors={}, remarks={})
    assert survival(found.reduction, comparison) == f"Half the edges are gone. {said}"


def test_each_card_stands_beside_the_mean_of_random_runs():
    found = studied("les_miserables", "local_degree", p=0.4)
    graph = reordered(found.reduction).original
    runs = [gs.compare(gs.reduce(graph, "random", p=0.4, seed=s)) for s in range(5)]
    by_title = {card.title: card for card in cards(found)}
    for name in found.comparison.shares:
        card = by_title[name.replace("_", " ").capitalize()]
        assert card.random_share == pytest.approx(np.mean([run.shares[name] for run in runs]))
        if name not in found.comparison.share_errors:
            assert card.no_better == (round(100 * card.share) <= round(100 * card.random_share))
    assert by_title["Degrees"].no_better and not by_title["Distances"].no_better
    assert "no better than random on degrees" in sentence(found)


@pytest.mark.parametrize(
    ("sample", "algorithm"), [("proteins", "emd"), ("roads", "spt"), ("roads", "greedy")]
)
def test_every_family_is_set_beside_its_baseline(sample, algorithm):
    found = studied(sample, algorithm, size=60)
    assert len([card for card in cards(found) if card.random]) >= 3


def test_the_loss_of_the_heaviest_ties_is_named():
    found = studied("les_miserables", "crr", p=0.5)
    graph, kept = found.loaded.graph, found.reduction.kept
    lost = [edge for edge in np.argsort(-graph.weights)[:5] if not kept[edge]]
    ends = " – ".join(graph.labels[node] for node in graph.edges[lost[0]])
    assert f"{len(lost)} of the 5 heaviest ties are gone, including {ends}" in sentence(found)
    assert "heaviest" not in sentence(studied("les_miserables", "disparity", p=0.5))


def test_the_methods_name_every_approximation():
    said = methods(studied("roads", "effective_resistance", size=2000))
    for words in (
        "256 random projections",
        "reweighting",
        "sampled sources: efficiency kept",
        "pooled",
        "Louvain",
    ):
        assert words in said
    assert "Betweenness was estimated from" in methods(studied("roads", "crr", size=5000))
    derived = open_source(
        Source(file=File.uploaded("a.csv", b"a,b\nb,c\nc,a\n"), probabilities="overlap")
    )
    assert "derived, not measured" in methods(study_of(derived, reduction_of(derived, "gdb", {})))


def test_the_command_line_gives_the_verdicts_beside_random(capsys):
    assert main(["reduce", "--sample", "les_miserables", "-a", "simmelian", "-p", "0.1"]) == 0
    printed = capsys.readouterr()
    row = next(line for line in printed.out.splitlines() if line.startswith("Connectivity")).split()
    assert (row[1], row[3]) == ("3%", "poorly") and int(row[2].rstrip("%")) >= 3
    assert "Efficiency kept" in printed.out and "no better than random" in printed.err
