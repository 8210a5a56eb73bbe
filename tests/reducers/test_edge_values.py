"""What each algorithm does with edge values, and what it says of that."""

import networkx as nx
import numpy as np
import pytest

import graphshed as gs
from graphs import Graph, InputError
from graphs.base import PLURALS
from reducers.running import by_chance
from tests.examples import label_pairs
from tests.reducers.test_every_algorithm import every_entry, ordinary, small_k


@every_entry
@pytest.mark.parametrize("meaning", ["strength", "length", "probability"])
def test_an_entry_declares_exactly_the_values_that_change_its_result(entry, meaning):
    graphs = [ordinary(entry, 0).replace(meaning=meaning) for _ in range(2)]
    graphs[1] = graphs[1].replace(weights=graphs[1].weights[::-1] ** 3)
    try:
        results = [gs.reduce(graph, entry.name, **small_k(entry)) for graph in graphs]
    except InputError:
        assert meaning not in entry.values
        return
    a, b = (each.reduced for each in results)
    differ = label_pairs(a) != label_pairs(b)
    if entry.family == "terminals" or entry.name == "groups":
        differ |= not np.array_equal(a.weights, b.weights)
    assert differ == (meaning in entry.values)
    note = f"{entry.title} ignores the edges' {PLURALS[meaning]}."
    assert any(each.startswith(note) for each in results[0].notes) != differ


def test_the_note_offers_an_algorithm_that_uses_the_values():
    (note,) = gs.reduce(gs.load("les_miserables"), "crr").notes
    assert note == "CRR ignores the edges' strengths. Faithful uses them."


@pytest.mark.parametrize("name", ["disparity", "effective_resistance"])
def test_negative_strengths_are_ranked_by_size_and_a_note_says_so(name):
    graph = gs.load("les_miserables")
    signed = gs.reduce(graph.replace(weights=graph.weights * (-1) ** np.arange(graph.m)), name)
    assert np.array_equal(signed.kept, gs.reduce(graph, name).kept)
    assert "ranked by their size" in signed.notes[0]


@pytest.mark.parametrize("name", ["disparity", "effective_resistance"])
def test_one_far_off_giant_changes_nothing_else(name):
    source = nx.gnm_random_graph(60, 300, seed=1)
    for edge, strength in zip(
        source.edges, np.random.default_rng(0).uniform(1, 30, 300), strict=True
    ):
        source.edges[edge]["weight"] = strength
    kept = []
    for strength in (5, 1e11):
        source.add_edge("far", "off", weight=strength)
        kept.append(gs.reduce(source, name, p=0.3).kept)
    assert np.array_equal(*kept)


def test_a_zero_length_is_a_stronger_tie_than_the_shortest_other():
    star = Graph("habc", [(0, 1), (0, 2), (0, 3)], np.array([1.0, 0, 1]), "length")
    for seed in range(6):
        assert gs.reduce(star, "disparity", p=0.3, seed=seed).kept.tolist() == [False, True, False]


@every_entry
def test_chance_changes_the_graph_as_much(entry):
    reduction = gs.reduce(ordinary(entry), entry.name, seed=3, **small_k(entry))
    rival = by_chance(reduction, seed=1)
    assert gs.ALGORITHMS[rival.algorithm].baseline and rival.terminals == reduction.terminals
    size = "n" if entry.family in ("terminals", "nodes") else "m"
    assert getattr(rival.reduced, size) == getattr(reduction.reduced, size)
    if entry.family == "shortcuts":
        assert np.array_equal(rival.details.candidates, reduction.details.candidates)
