"""Passing over nodes, and laying them out anew, change nothing in what the Louvain method does."""

import networkx as nx
import numpy as np
import pytest

from graphs.kernels.louvain_level import draw_order, lay_out, merge, room_for, rows_from, settle


def plainly_settled(rows, order):
    """Every node weighs every neighbouring group at every turn."""
    start, neighbours, weights = (each.tolist() for each in rows)
    ties = [[*zip(neighbours[a:b], weights[a:b], strict=True)] for a, b in nx.utils.pairwise(start)]
    degree = [sum(weight for _, weight in row) for row in ties]
    group, total, whole = list(range(len(ties))), degree.copy(), sum(degree)
    for _ in range(8):
        before = group.copy()
        for u in order:
            link = {group[u]: 0}
            for v, weight in ties[u]:
                link[group[v]] = link.get(group[v], 0) + weight * (v != u)
            total[group[u]] -= degree[u]
            gains = {
                other: round(tie - total[other] * degree[u] / whole, 9)
                for other, tie in link.items()
                if tie or other == group[u]
            }
            group[u] = max(gains, key=gains.get)
            total[group[u]] += degree[u]
        if np.count_nonzero(np.subtract(group, before)) <= len(group) // 200:
            break
    return group


@pytest.mark.parametrize("seed", range(12))
def test_a_level_is_that_of_the_plain_method(seed):
    rng, n = np.random.default_rng(seed), 150
    ties = np.triu(rng.random((n, n)) < 0.01 * (seed + 1)) * rng.integers(1, 2 + seed % 3, (n, n))
    ties = ties + ties.T
    tails, heads = np.nonzero(ties)
    rows = rows_from(np.searchsorted(tails, np.arange(n + 1)), heads, ties[tails, heads])
    order, degrees, luck = draw_order(rows, n, np.array([seed], np.uint64))
    laid, merged = room_for(rows), room_for(rows)
    turn_of = lay_out(rows, order, luck[:0], laid)
    group = settle(laid, order, degrees, degrees.sum(), np.zeros(1, bool))
    assert order[group[turn_of]].tolist() == plainly_settled(rows, order.tolist())

    count = merge(laid, turn_of, group, merged)
    members, found = np.eye(count)[group[turn_of]], np.zeros((count, count))
    for own in range(count):
        slots = slice(*merged.start[own : own + 2])
        found[own, merged.neighbours[slots]] = merged.weights[slots]
    assert (found == members.T @ ties @ members).all()
