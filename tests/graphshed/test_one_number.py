"""A property has one name and one number, wherever and whenever it is shown."""

import re

import pytest

import graphshed as gs
from graphshed.cli import main
from graphshed.reporting.figures import figures
from graphshed.reporting.report import report
from graphshed.reporting.scorecard import cards, scorecard_html
from metrics.comparison import properties_of, scores_of
from metrics.families import FAMILIES
from metrics.properties import whole_percent
from tests.graphshed.test_scorecard import studied

RESULTS = [
    ("les_miserables", "local_degree"),
    ("les_miserables", "random_walk"),
    ("proteins", "gdb"),
    ("small_map", "gauss"),
]


def test_a_name_means_one_property_in_every_family():
    rows = {
        (each.name, each.title) for family in FAMILIES for each in properties_of(family).values()
    }
    assert all(title.lower() == name.replace("_", " ") for name, title in rows)
    raw = {score.title for family in FAMILIES for score in scores_of(family).values()}
    assert not raw & {title for _, title in rows}


@pytest.mark.parametrize(("sample", "algorithm"), RESULTS)
def test_the_card_the_report_and_the_command_give_the_share_of_compare(sample, algorithm, capsys):
    study = studied(sample, algorithm)
    assert main(["reduce", "--sample", sample, "-a", algorithm]) == 0
    pages = [
        re.sub("<[^>]*>", " ", page) for page in (scorecard_html(study), report(study).decode())
    ]
    shown = [" ".join(text.split()) for text in (*pages, capsys.readouterr().out)]
    found = gs.compare(gs.reduce(gs.load(sample), algorithm))
    assert found.shares
    for name, share in found.shares.items():
        title = properties_of(study.reduction.family)[name].title
        for text in shown:
            assert set(re.findall(rf"{title} ([\d.]+%)", text)) == {f"{whole_percent(share)}%"}


def test_raw_scores_stay_off_the_cards_and_name_their_row():
    study = studied("les_miserables", "local_degree")
    assert not any(re.search(r"\d\.\d", card.note) for card in cards(study))
    shown = figures("shedding", study.comparison)
    assert shown["communities_kept"].help.endswith("behind Communities.")
    assert shown["reachable_pairs_kept"].help.endswith("behind Distances and Connectivity.")


@pytest.mark.parametrize(("sample", "algorithm"), RESULTS)
def test_a_row_that_comes_first_is_final_and_the_rest_are_on_their_way(sample, algorithm):
    study = studied(sample, algorithm)
    for first, last in zip(cards(study.quick), cards(study), strict=True):
        assert first.title == last.title
        assert first.note == "On its way" or (first.value, first.note) == (last.value, last.note)
    assert any(card.verdict for card in cards(study.quick))


def test_the_quick_scorecard_looks_for_no_communities_and_no_strong_paths():
    quick = studied("les_miserables", "local_degree").quick
    late = [card.title for card in cards(quick) if card.note == "On its way"]
    assert late == ["Distances", "Communities", "Bridges"]
    assert not any(scores_of("shedding")[name].is_late for name in quick.comparison.scores)


def test_random_is_marked_alike_whether_it_wins_or_loses():
    study = studied("les_miserables", "local_degree", p=0.4)
    assert {card.no_better for card in cards(study)} == {True, False}
    marked = re.findall(r"(<[^>]*>)\s*random:? \d+%", scorecard_html(study))
    assert len(marked) == len(cards(study)) and len(set(marked)) == 1


def test_the_command_says_what_the_cards_say_beside_their_numbers(capsys):
    assert main(["reduce", "--sample", "les_miserables", "-a", "balanced", "-p", "0.01"]) == 0
    table = capsys.readouterr().out.split("\n\n")[0]
    assert re.search(r"Degrees +– +Too few edges", table)
    assert re.search(r"Distances .* poorly +by strength", table)
