import random

import numpy as np
import pytest

from graphs import Graph, InputError
from graphs.assemble import assemble, guess_meaning


def merged_by_definition(listings, meaning):
    values = [value for *_, value in listings]
    if meaning != "strength":
        return max(values) if meaning == "probability" else min(values)
    mirrored = len(listings) == 2 and listings[0][0] != listings[1][0] and len(set(values)) == 1
    return values[0] if mirrored else sum(values)


@pytest.mark.parametrize("meaning", ["strength", "length", "probability", "time"])
def test_merging_follows_its_definition(meaning):
    rng = random.Random(meaning)
    for _ in range(200):
        rows = [
            (rng.randrange(5), rng.randrange(5), rng.randint(1, 3))
            for _ in range(rng.randrange(15))
        ]
        pairs = {}
        for row in rows:
            if row[0] != row[1]:
                pairs.setdefault(frozenset(row[:2]), []).append(row)
        table = np.array(rows).reshape(-1, 3)
        graph = assemble(Graph, "abcde", table[:, :2], table[:, 2], meaning)
        assert graph.edges.tolist() == [list(listings[0][:2]) for listings in pairs.values()]
        assert graph.weights.tolist() == [merged_by_definition(x, meaning) for x in pairs.values()]


def test_notes_give_each_count():
    ends = [(0, 1), (1, 0), (0, 1), (1, 2), (1, 2), (2, 2), (2, 2), (2, 2)]
    assert assemble(Graph, "abc", ends, None, "none", notes=["First."]).notes == (
        "First.",
        "Self-loops dropped: 3. Their nodes stay.",
        "Edges listed in both directions, merged: 1.",
        "Repeated edges merged: 2.",
    )


def test_a_sum_too_large_to_hold_is_refused():
    with pytest.raises(InputError, match="too large"):
        assemble(Graph, "ab", [(0, 1), (0, 1)], np.array([1e308, 1e308]), "strength")


@pytest.mark.parametrize(
    ("values", "meaning"),
    [
        ([0.2, 1], "probability"),
        ([1, 1], "strength"),
        ([0, 0.5], "strength"),
        ([1e9, 2e9], "time"),
        ([1.7e12], "time"),
        ([5, 1e9], "strength"),
    ],
)
def test_meaning_by_the_numbers(values, meaning):
    assert guess_meaning(np.array(values, float)) == meaning
