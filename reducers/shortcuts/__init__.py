"""Shortcuts: add the k candidate edges that most cut the sum of hop distances.

`original` is the graph worked on: the largest component, of the earlier snapshot where there is
one. The details are a `Selection`.
"""

from reducers.catalogue import Family
from reducers.shortcuts import baselines, edge_effect, effect_estimation, greedy, greedy_swap, pbg

FAMILY = Family(
    "shortcuts",
    "Add shortcuts",
    "a few new edges that shorten paths most",
    (
        greedy.ENTRY,
        greedy_swap.ENTRY,
        edge_effect.ENTRY,
        effect_estimation.ENTRY,
        pbg.ENTRY,
        *baselines.ENTRIES,
    ),
)
