"""What holds for every algorithm of the uncertain family."""

import networkx as nx
import numpy as np
import pytest

import reducers
from graphs import InputError
from graphs.kernels.probabilities import derive
from reducers.uncertain import FAMILY
from reducers.uncertain.lp import MOST_EDGES
from sample_graphs.generators import proteins
from tests.examples import from_pairs, label_pairs, random_graph

every_entry = pytest.mark.parametrize("entry", FAMILY.entries, ids=lambda entry: entry.name)
TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]


@every_entry
@pytest.mark.filterwarnings("error")
def test_the_budget_is_met_with_original_edges_and_probabilities(entry):
    for seed in range(30):
        rng = np.random.default_rng(seed)
        graph = random_graph(seed, "probability")
        if seed % 2:
            graph = graph.replace(weights=rng.choice([0, 5e-324, 1e-9, 0.5, 1], graph.m))
        options = {
            "backbone": ["spanning", "random"],
            "discrepancy": ["absolute", "relative"],
            "h": [0, 0.05, 1],
            "cut_size": [1, 1, 2, 1000],
        }
        params = {k: v[rng.integers(len(v))] for k, v in options.items() if entry.parameter(k)}
        tenths = seed % 11
        reduced = reducers.reduce(graph, entry.name, p=tenths / 10, seed=seed, **params).reduced
        assert len(label_pairs(reduced)) == reduced.m == (tenths * graph.m + 5) // 10
        assert reduced.labels == graph.labels and label_pairs(reduced) <= label_pairs(graph)
        assert reduced.meaning == "probability"
        assert ((reduced.weights >= 0) & (reduced.weights <= 1)).all()


@every_entry
def test_keeping_every_edge_changes_nothing(entry):
    graph = proteins(50)
    reduced = reducers.reduce(graph, entry.name, p=1).reduced
    assert reduced.weights == pytest.approx(graph.weights, abs=1e-9)


@every_entry
def test_a_graph_without_probabilities_is_told_to_derive_them(entry):
    for graph in (from_pairs(TRIANGLE), from_pairs(TRIANGLE, [1, 2, 3], "length")):
        with pytest.raises(InputError, match=r"probabilities.*(?i:derive)"):
            reducers.reduce(graph, entry.name)
        assert entry.objection(derive(graph, "overlap")) is None


@every_entry
@pytest.mark.parametrize("value", [1.5, -0.25, 1.0000001])
def test_a_value_out_of_range_is_named_and_rescaling_mends_it(entry, value):
    graph = from_pairs(TRIANGLE, [0.5, value, 0.2], "probability")
    with pytest.raises(InputError, match=f"b – c has the value {value}.*rescale"):
        reducers.reduce(graph, entry.name)
    assert entry.objection(derive(graph, "rescale")) is None


@every_entry
def test_notes_say_what_a_small_budget_means(entry):
    ring = from_pairs([(i, (i + 1) % 10) for i in range(10)], [0.6] * 10, "probability")
    for p, splits, falls_short in [(0.5, True, True), (0.6, True, False), (0.9, False, False)]:
        notes = " ".join(reducers.reduce(ring, entry.name, p=p).notes)
        assert ("cannot keep the graph connected" in notes) == splits
        assert ("below the 6.0" in notes and "short by 0.2 per node" in notes) == falls_short


def test_notes_count_edges_at_zero_and_the_parts_left():
    reduction = reducers.reduce(proteins(200), "emd", p=0.4, backbone="random")
    fitted = reducers.reduce(proteins(200), "gdb", p=0.6)
    zeros = np.count_nonzero(fitted.reduced.weights == 0)
    assert zeros > 1 and f"{zeros} edges ended at probability 0" in " ".join(fitted.notes)
    possible = reduction.reduced.with_edges(reduction.reduced.weights > 0).to_networkx()
    assert f"leave {nx.number_connected_components(possible)} separate parts" in reduction.notes[0]


def test_lp_refuses_a_graph_that_it_could_not_be_stopped_on():
    with pytest.raises(InputError, match=f"up to {MOST_EDGES:,} edges.*Use GDB"):
        reducers.reduce(proteins(MOST_EDGES // 4 + 1), "lp")
