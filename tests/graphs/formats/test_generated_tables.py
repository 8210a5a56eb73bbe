"""Seeded tables of every kind: each is read rightly or asks, and a clean one never asks."""

import csv
import io
import itertools
import random
from typing import NamedTuple

import pytest

import graphs
from graphs.formats.reading import examine

NAMED_ENDS = ["source target", "From To", "src dst", "node1 node2", "origin destination"]
NAMED_ENDS += ["from_id to_id", "gene_a gene_b", "Sender Receiver", "parent child"]
OTHER_ENDS = ["caller callee", "home away", "lender borrower", "pre post", "Exporter Importer"]
TWO_KINDS = ["user item", "pupil club", "author_id paper_id", "plant visitor", "Member Board"]


class Case(NamedTuple):
    header: list[str] | None
    rows: list[list]
    options: dict  # which state the right reading; columns go by number
    pairs: list  # the right edges
    is_clean: bool = False


def names(rng, count, style=None):
    def word():
        return "".join(rng.choice("bdfgklmnprstv") + rng.choice("aeiou") for _ in range(3)).title()

    make = {
        "numbers": lambda k: str(k + 1),
        "large": lambda k: str(10_000 + 37 * k),
        "words": lambda k: word() + "abcdefghij"[k % 10],
        "people": lambda k: f"{word()} {word()}",
        "codes": lambda k: f"Q{k * 7 + 100}",
    }
    chosen = make[style or rng.choice(list(make))]
    return [chosen(k) for k in range(count)]


def some_pairs(rng, nodes=None):
    nodes = nodes or names(rng, rng.choice([8, 15, 40, 150]))
    count = int(len(nodes) * rng.choice([1.2, 2, 3]))
    pairs = rng.sample(list(itertools.combinations(nodes, 2)), count)
    if rng.random() < 0.4:
        return sorted(pairs, key=lambda pair: nodes.index(pair[0]))
    return [pair[:: rng.choice([1, -1])] for pair in pairs]


def other_column(rng, count):
    heading, make = rng.choice(
        [
            ("id", lambda k: k + 1),
            ("line", lambda k: k),
            ("year", lambda k: rng.randint(1990, 2020)),
            ("layer", lambda k: rng.randint(1, 3)),
            ("kind", lambda k: rng.choice(["work", "home"])),
            ("amount", lambda k: round(rng.uniform(0, 90), 2)),
            ("n", lambda k: rng.randint(1, 20)),
            ("date", lambda k: f"2020-0{rng.randint(1, 9)}-1{rng.randint(0, 9)}"),
            ("ref", lambda k: f"R-{k}"),
            ("stamp", lambda k: 1_400_000_000 + 20 * k),
        ]
    )
    return heading, [make(k) for k in range(count)]


def clean(rng):
    pairs, header = some_pairs(rng), rng.choice([*NAMED_ENDS, *[""] * 6]).split()
    value = rng.choice([None, None, lambda: rng.randint(1, 5), lambda: round(rng.random(), 4) + 1])
    rows = [[*pair, value()] if value else [*pair] for pair in pairs]
    header = [*header, "weight"] if header and value else header
    return Case(header or None, rows, {"source": 1, "target": 2}, pairs, True)


def among_others(rng):
    pairs, ends = some_pairs(rng), rng.choice(NAMED_ENDS + OTHER_ENDS * 2).split()
    columns = dict(zip(ends, zip(*pairs, strict=True), strict=True))
    others = dict(other_column(rng, len(pairs)) for _ in range(rng.choice([1, 1, 2, 4])))
    header = list(ends)
    for heading in others:
        header.insert(rng.choice([0, 0, 1, len(header), len(header)]), heading)
    rows = list(zip(*map((columns | others).get, header), strict=True))
    options = {"source": header.index(ends[0]) + 1, "target": header.index(ends[1]) + 1}
    return Case(rng.choice([header, header, None]), rows, options | {"weights": "none"}, pairs)


def two_modes(rng):
    style = rng.choice(["numbers", "numbers", "words"])
    left = names(rng, rng.choice([12, 40, 150]), style)
    right = names(rng, rng.choice([6, 15, 60]), style)
    pairs = sorted({(u, rng.choice(right)) for u in left for _ in range(rng.randint(1, 5))})
    rows, header = [[*pair] for pair in pairs], rng.choice(TWO_KINDS).split()
    if rng.random() < 0.5:
        rows, header = [[*row, rng.randint(1, 5)] for row in rows], [*header, "rating"]
    if style == "words":
        return Case(header, rows, {"source": 1, "target": 2}, pairs)
    pairs = [(f"left {u}", f"right {v}") for u, v in pairs]
    return Case(header, rows, {"layout": "bipartite", "source": 1, "target": 2}, pairs)


def nominations(rng, most, style=None):
    nodes = names(rng, rng.choice([8, 25, 80]), style)
    return {u: rng.sample([v for v in nodes if v != u], rng.randint(1, most)) for u in nodes}


def partners(rng):
    most = rng.choice([2, 2, 3, 5])
    named, stem = nominations(rng, most), rng.choice(["Friend ", "nom", "person", "target", "Q3_"])
    header = [rng.choice(["id", "Name", "source"]), *(f"{stem}{k + 1}" for k in range(most))]
    rows = [[u, *vs, *[""] * (most - len(vs))] for u, vs in named.items()]
    options = {"source": 1, "target": list(range(2, most + 2))}
    return Case(header, rows, options, [(u, v) for u, vs in named.items() for v in vs])


def list_in_a_cell(rng):
    named, mark = nominations(rng, rng.choice([2, 4]), "words"), rng.choice([", ", "; ", "|", "/"])
    header = rng.choice([["Name", "Works with"], ["source", "target"], ["from", "to"]])
    rows = [[u, mark.join(vs)] for u, vs in named.items()]
    options = {"source": 1, "target": 2, "split": mark.strip()}
    return Case(header, rows, options, [(u, v) for u, vs in named.items() for v in vs])


def together(rng):
    people, mark = names(rng, 20, "people"), rng.choice(["; ", ", ", "|"])
    groups = [rng.sample(people, rng.randint(2, 5)) for _ in range(rng.choice([6, 40]))]
    header = ["Title", "Authors", *rng.choice([[], ["Year"], ["Source", "Page start", "Page end"]])]
    rest = ([rng.randint(1, 99) for _ in header[2:]] for _ in groups)
    rows = [[f"Study {k}", mark.join(group), *next(rest)] for k, group in enumerate(groups)]
    pairs = [pair for group in groups for pair in itertools.combinations(group, 2)]
    return Case(header, rows, {"layout": "together", "source": 2, "split": mark.strip()}, pairs)


def sequence(rng):
    stops = names(rng, rng.choice([9, 30]))
    trips = [rng.sample(stops, rng.randint(3, 8)) for _ in range(rng.choice([4, 25]))]
    header = rng.choice([["trip", "stop", "n"], ["session", "page", "step"], ["route", "halt"]])
    rows = [[t + 1, s, k][: len(header)] for t, on in enumerate(trips) for k, s in enumerate(on)]
    pairs = [pair for trip in trips for pair in itertools.pairwise(trip)]
    return Case(header, rows, {"layout": "sequence", "source": 2, "group": 1}, pairs)


def observations(rng):
    series = names(rng, rng.choice([3, 4, 8]), "words")
    value = rng.choice([lambda: round(rng.gauss(50, 9), 2), lambda: rng.randint(0, 100)])
    rows = [[value() for _ in series] for _ in range(rng.choice([8, 28]))]
    case = Case(series, rows, {"layout": "observations"}, list(itertools.combinations(series, 2)))
    if rng.random() < 0.4:
        return case
    rows = [[f"2021-02-{k + 1:02}", *row] for k, row in enumerate(rows)]
    return case._replace(header=["date", *series], rows=rows)


def matrix(rng):
    nodes = names(rng, rng.choice([8, 12, 30]))
    pairs, top = some_pairs(rng, nodes), rng.choice([1, 9])
    values = {frozenset(pair): rng.randint(1, top) for pair in pairs}
    rows = [[u, *(values.get(frozenset((u, v)), 0) for v in nodes)] for u in nodes]
    return Case([rng.choice(["", "name"]), *nodes], rows, {"layout": "matrix"}, pairs, True)


def staff(rng):
    ids = names(rng, rng.choice([7, 40]), rng.choice(["numbers", "large", "codes"]))
    bosses = [rng.choice(ids[:k]) if k else "" for k in range(len(ids))]
    rows = list(zip(ids, names(rng, len(ids), "people"), bosses, strict=True))
    pairs = list(zip(ids[1:], bosses[1:], strict=True))
    return Case(["id", "name", "manager"], rows, {"source": 1, "target": 3}, pairs)


KINDS = [clean, clean, clean, among_others, among_others, among_others, two_modes, partners]
KINDS += [list_in_a_cell, together, sequence, observations, matrix, staff, among_others]


def generated(seed):
    rng, text = random.Random(seed), io.StringIO()
    case = KINDS[seed % len(KINDS)](rng)
    writer = csv.writer(text, delimiter=rng.choice(",,;\t"))
    writer.writerows([case.header, *case.rows] if case.header else case.rows)
    return text.getvalue().encode(), case


def is_right(graph, case):
    edges = {frozenset(graph.labels[node] for node in edge) for edge in graph.edges}
    return edges == set(map(frozenset, case.pairs))


@pytest.mark.parametrize("seed", range(60))
def test_a_table_is_read_rightly_or_asks(seed):
    data, case = generated(seed)
    stated = examine(data, header=case.header is not None, **case.options)
    assert is_right(stated.graph, case) and not stated.is_guess
    try:
        reading = examine(data)
    except graphs.InputError:
        assert not case.is_clean
        return
    assert reading.is_guess or is_right(reading.graph, case)
    assert not (case.is_clean and reading.is_guess)
    confirmed = examine(data, **reading.options)
    assert not confirmed.is_guess and confirmed.graph.labels == reading.graph.labels
    assert confirmed.graph.fingerprint == reading.graph.fingerprint
