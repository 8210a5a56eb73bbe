"""Keep edges at random: the baseline for every other way of shedding."""

import numpy as np

from graphs import Graph
from reducers.budget import share_of, top_edges
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE


def uniform(graph: Graph, *, p: float, seed: int) -> Outcome:
    """A uniform sample of exactly p·m edges."""
    kept = top_edges(np.zeros(graph.m), share_of(graph.m, p), np.random.default_rng(seed))
    return Outcome(graph.with_edges(kept))


ENTRY = Algorithm(
    name="random",
    title="Random edges",
    family="shedding",
    summary="Keeps a uniform sample of the edges: the baseline to beat.",
    citation="",
    parameters=(EDGE_SHARE,),
    run=uniform,
    direction="split",
    baseline=True,
)
