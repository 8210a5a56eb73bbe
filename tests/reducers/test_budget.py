"""Cutting a ranking at the budget."""

import numpy as np

from reducers.budget import top_edges


def test_scores_that_differ_by_rounding_alone_are_tied_and_the_seed_decides():
    scores = np.array([0.1 + 0.2, 0.3, 0.3 - 1e-6, 1.0])
    assert scores[0] > scores[1]
    picks = {tuple(top_edges(scores, 2, np.random.default_rng(seed))) for seed in range(20)}
    assert picks == {(True, False, False, True), (False, True, False, True)}


def test_with_one_seed_a_larger_budget_only_adds_edges():
    scores = np.arange(30.0) // 10
    kept = np.array([top_edges(scores, budget, np.random.default_rng(1)) for budget in range(31)])
    assert kept.sum(axis=1).tolist() == list(range(31)) and (kept[1:] >= kept[:-1]).all()
