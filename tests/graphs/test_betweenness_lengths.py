import networkx as nx
import numpy as np
import pytest

import metrics
from graphs import Graph


def betweenness(edges, lengths):
    n = int(np.max(edges)) + 1
    graph = Graph(tuple(map(str, range(n))), edges, np.array(lengths, float), "length")
    return metrics.edge_betweenness(graph, exact=True)


@pytest.mark.parametrize("lengths", [(0.1, 0.2, 0.3), (1, 2, 3), (1e-20, 2e-20, 3e-20)])
def test_a_triangle_scores_the_same_in_any_unit(lengths):
    assert betweenness([(0, 1), (1, 2), (0, 2)], lengths) == pytest.approx([1.5, 1.5, 0.5])


def test_a_zero_length_treats_its_two_ends_alike():
    assert betweenness([(0, 1), (0, 2), (1, 2)], (0, 1, 1)) == pytest.approx([1, 1, 1])


def test_a_far_off_node_does_not_make_unequal_paths_equal():
    found = betweenness([(0, 1), (1, 2), (0, 2), (0, 3)], (1, 1, 3, 1e11))
    assert found == pytest.approx([4, 3, 0, 3])


@pytest.mark.parametrize("seed", range(12))
def test_decimal_and_zero_lengths_agree_with_whole_numbers_in_networkx(seed):
    source = nx.gnm_random_graph(25, 55, seed=seed)
    whole = np.random.default_rng(seed).integers(seed % 2, 4, 55)
    # In thousandths, with a zero length as one thousandth.
    exact = dict(zip(source.edges, np.maximum(1000 * whole, 1).tolist(), strict=True))
    nx.set_edge_attributes(source, exact, "length")
    expected = nx.edge_betweenness_centrality(source, normalized=False, weight="length")
    for unit in (0.1, 1 / 3, 1609.344):
        found = betweenness(list(source.edges), whole * unit)
        assert found == pytest.approx([expected[edge] for edge in source.edges])
