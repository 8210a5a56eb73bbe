"""Saved views as slides, and as a handout."""

import copy

import pytest

from graphshed.state.project import Project
from graphshed.state.saved_view import SavedView
from graphshed.teaching.handout import handout
from graphshed.teaching.slides import slide_of, stops_of


def at_stop(frame, changes):
    frame = copy.deepcopy(frame)
    for (*path, last), value in changes:
        holder = frame
        for name in path:
            holder = holder[name]
        holder[last] = value
    return frame


@pytest.mark.parametrize(
    ("query", "shows", "name", "values"),
    [
        ("sample=karate&algorithm=bm2&p=0.33", "scorecard", "p", ["0.00", "0.33", "0.85"]),
        ("sample=karate&algorithm=random&p=0.5", "degree", "p", ["0.20", "1.00"]),
        ("sample=uncertain_example&algorithm=gdb&p=0.6", "picture", "p", ["0.80"]),
        ("sample=karate&algorithm=greedy&k=2", "scorecard", "k", ["1", "5"]),
    ],
)
def test_a_stop_shows_what_a_view_at_that_value_would(query, shows, name, values):
    saved = SavedView(f"./?{query}", shows=shows)
    slide = slide_of(saved)
    stops = stops_of(saved, slide, 600)
    assert stops["changes"][stops["start"]] == [] and len(stops["values"]) > 5
    for value in values:
        there = slide_of(saved.replace(address=f"{saved.address}&{name}={value}"))
        assert (
            at_stop(slide["frame"], stops["changes"][stops["values"].index(value)])
            == there["frame"]
        )


def test_with_no_time_there_is_only_the_view_itself():
    saved = SavedView("./?sample=karate&p=0.5")
    assert stops_of(saved, slide_of(saved), -1)["values"] == ["0.50"]


def test_with_little_room_the_stops_span_the_slider():
    saved = SavedView("./?sample=karate&algorithm=random&p=0.5")
    stops = stops_of(saved, slide_of(saved), 600, 9000)
    assert {"0.00", "0.25", "0.75", "1.00"} <= {*stops["values"]} and len(stops["values"]) < 15


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (SavedView("./?sample=gone"), "no sample 'gone'"),
        (SavedView("./?sample=karate&algorithm=gdb"), "probabilit"),
        (SavedView("./?sample=karate", shows="other"), "no plot called 'other'"),
    ],
)
def test_a_view_that_cannot_be_shown_says_why_and_shows_no_other(saved, cause):
    slide = slide_of(saved)
    assert cause in slide["frame"]["sentence"] and slide["frame"]["twin"] is None
    assert stops_of(saved, slide, 1)["values"] == []


def test_a_handout_has_plotly_only_if_it_has_a_plot():
    view = SavedView("./?sample=shedding_example&algorithm=bm2")
    sizes = [len(handout(Project("a", (view.replace(shows=x),)))) for x in ("picture", "degree")]
    assert sizes[0] < 500_000 < sizes[1] < 2_500_000
