"""What clicks in the form do, without a browser."""

import random

import pytest

import graphshed as gs
from graphshed.reporting.edges import edge_sentences
from graphshed.sources.answers import Answers
from graphshed.sources.source import File, Source, open_source, preview_source
from graphshed.sources.table_edits import with_kind, with_option, with_role
from graphshed.sources.table_kinds import KINDS, kind_of, roles_of, roles_on_offer
from tests.graphs.formats.test_asking import FOLDER, TABLES

TRIPS = b"trip,from,to,km\n1,a,b,3\n2,b,c,4\n3,a,b,5\n"


def upload(data, name="table.csv"):
    return Source(file=File.uploaded(name, data))


def clicks(options, columns):
    """The kind that the options describe, and the role of each column that they name."""
    kind, roles = kind_of(options), {}
    for role in kind.roles:
        named = options.get(role, [])
        for each in named if isinstance(named, list) else [named]:
            roles[columns[each - 1] if isinstance(each, int) else each] = role
    return kind, roles


@pytest.mark.parametrize(("name", "options", "n", "m"), [row[:4] for row in TABLES])
def test_clicks_give_the_right_graph_whatever_kind_was_tried_first(name, options, n, m):
    start = Source(file=File.at(FOLDER / name))
    if "nodes" in options:
        start = start.replace(nodes=File.at(FOLDER / options["nodes"]))
    right = kind_of(preview_source(start.with_arguments(options | {"nodes": None})).options)
    for wrong in KINDS.values():
        source = with_kind(with_kind(start, wrong), right)
        _, roles = clicks(options, preview_source(source).columns)
        for column, role in roles.items():
            source = with_role(source, column, role)
        for column, role in roles_of(preview_source(source)).items():
            if role == right.several and column not in roles and role in roles.values():
                source = with_role(source, column, "")
        if "node_key" in options:
            source = with_option(source, "node_key", options["node_key"])
        loaded = open_source(source.with_arguments(preview_source(source).options))
        assert (loaded.graph.n, loaded.graph.m, loaded.reading.is_guess) == (n, m, False)


@pytest.mark.parametrize("seed", range(12))
def test_after_any_clicks_the_grid_shows_the_last_one(seed):
    rng = random.Random(seed)
    source = Source(file=File.at(FOLDER / rng.choice(TABLES)[0]))
    for _ in range(12):
        if rng.random() < 0.3:
            source = with_kind(source, kind := rng.choice(list(KINDS.values())))
            assert kind_of(preview_source(source).options) is kind
        else:
            seen = preview_source(source)
            column, kind = rng.choice(seen.columns), kind_of(seen.options)
            role = rng.choice(roles_on_offer(seen, roles_of(seen).get(column, "")))
            source = with_role(source, column, role)
            after = preview_source(source)
            assert kind_of(after.options) is kind
            assert roles_of(after).get(column, "") == role


def test_two_ends_swap_and_a_value_that_is_put_aside_is_not_guessed_again():
    source = with_role(upload(TRIPS), "to", "source")
    assert roles_of(preview_source(source)) == {"to": "source", "from": "target", "km": "value"}
    source = with_role(source, "km", "")
    assert preview_source(source).graph.weights is None
    assert preview_source(with_role(source, "km", "value")).graph.weights.tolist() == [3, 4]


@pytest.mark.parametrize("value", ["value", ""])
def test_repeats_can_be_counted_with_a_value_column_or_without(value):
    source = with_option(with_role(upload(TRIPS), "km", value), "count_repeats", "yes")
    seen = preview_source(source)
    assert seen.graph.weights.tolist() == [2, 1] and "value" not in roles_of(seen).values()


def test_an_answer_holds_for_the_same_headings_only():
    answers = Answers()
    answers.remember(
        upload(b"a,b,c\nx,y,1\ny,z,2\n", "one.csv").with_options(source="b", target="a")
    )
    answers.remember(upload(b"1,2,3\n2,3,4\n").with_options(source="2", target="3"))
    source, title = answers.applied(upload(b"a,b,c\np,q,5\nq,r,7\n"))
    assert (source.arguments, title) == ({"source": "b", "target": "a"}, "one.csv")
    assert answers.applied(upload(b"a,b,d\np,q,5\nq,r,7\n")) is None
    assert answers.applied(upload(b"5,6,7\n6,7,8\n")) is None


def test_edges_are_told_as_sentences():
    roads = gs.read(b"from,to,weight\nAachen,Bonn,3\nBonn,Celle,0.25\n")
    assert edge_sentences(roads) == [
        "Aachen is tied to Bonn, with strength 3.",
        "Bonn is tied to Celle, with strength 0.25.",
    ]
    mail = gs.read(b"from,to,date\na,b,2024-02-29\n", directed=True)
    assert edge_sentences(mail) == ["a leads to b, on 2024-02-29."]
