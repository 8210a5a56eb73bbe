"""What the methods that score every edge and keep the best have in common."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.components import spanning_forest
from graphs.reduction import Ranking
from graphs.runtime.arrays import Array, Mask
from graphs.runtime.sorting import ascending
from graphs.wording import counted
from reducers.budget import share_of, top_edges
from reducers.catalogue import Outcome
from reducers.parameters import Parameter

CONNECTED = Parameter(
    "connected",
    "bool",
    False,
    "Keep it connected",
    "Spend the budget first on the best edges that hold each component together.",
)


def keep_best(
    graph: Graph,
    title: str,
    merit: Array,
    notes: Iterable[str] = (),
    *,
    p: float | None,
    connected: bool,
    seed: int,
    passing: Mask | None = None,
    shown: Array | None = None,
    retry: dict[str, Any] | None = None,
) -> Outcome:
    """The p·m edges of highest `merit`, with ties broken by the seed, or else those `passing`.

    `shown` is the score that users know the method by, where that is not the merit itself.
    """
    rng, said = np.random.default_rng(seed), list(notes)
    forest = None
    if connected:
        lots = rng.permutation(graph.m)
        forest = spanning_forest(graph, lots[ascending(-merit[lots])])
        if graph.directed:
            said.append("It is kept connected without regard to direction.")
    if passing is not None:
        kept = passing if forest is None else passing | forest
        if added := int(kept.sum() - passing.sum()):
            said.append(
                f"To stay connected, it keeps {counted(added, graph.noun)} that did not pass."
            )
    elif forest is None:
        kept = top_edges(merit, share_of(graph.m, p or 0), rng)
    else:
        kept, budget, needed = np.empty_like(forest), share_of(graph.m, p or 0), int(forest.sum())
        kept[forest] = top_edges(merit[forest], budget, rng)
        kept[~forest] = top_edges(merit[~forest], budget - needed, rng)
        if budget < needed:
            said.append(
                f"Staying connected takes {needed:,} {graph.noun}s, and p allows {budget:,}."
            )
    ranking = Ranking(title, merit if shown is None else shown, merit, forest, retry or {})
    return Outcome(graph.with_edges(kept), tuple(said), details=ranking)
