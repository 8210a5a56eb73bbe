"""Shortcuts: add the k candidate edges that most cut the sum of the distances.

`original` is the graph worked on: the largest component, of the earlier snapshot where there is
one. The details are a `Selection`.
"""

from typing import Any

from graphs import Reduction
from graphs.reduction import Selection
from reducers.catalogue import Family
from reducers.shortcuts import baselines, edge_effect, effect_estimation, greedy, greedy_swap, pbg


def _as_many_shortcuts(reduction: Reduction) -> dict[str, Any]:
    labels, selection = reduction.original.labels, reduction.details_as(Selection)
    pairs: list[tuple[Any, ...]] = [
        (labels[u], labels[v]) for u, v in selection.candidates.tolist()
    ]
    distance, budget = reduction.params["distance"], reduction.params["budget"]
    if distance == "length" and selection.values is not None:
        pairs = [(*pair, each) for pair, each in zip(pairs, selection.values.tolist(), strict=True)]
    limit = {"k": len(selection.chosen)} if budget is None else {"budget": budget}
    return {"candidates": pairs, "distance": distance, **limit}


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
    _as_many_shortcuts,
)
