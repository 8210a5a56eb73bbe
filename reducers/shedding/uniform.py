"""Keep edges at random: the baseline for every other way of shedding."""

import numpy as np

from graphs import Graph, Reduction
from graphs.reduction import Ranking
from reducers.budget import share_of, top_edges
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.narration import EDGES_KEPT, cut_story
from reducers.steps import Step


def uniform(graph: Graph, *, p: float, seed: int) -> Outcome:
    """A uniform sample of exactly p·m edges."""
    kept = top_edges(np.zeros(graph.m), share_of(graph.m, p), np.random.default_rng(seed))
    return Outcome(graph.with_edges(kept))


def _narrate(reduction: Reduction) -> list[Step]:
    lots = np.random.default_rng(reduction.params["seed"]).random(reduction.original.m)
    why = "that is luck, and says nothing about the edge"
    return cut_story(reduction, lambda *_: why, ranking=Ranking("random number", lots, -lots))


ENTRY = Algorithm(
    name="random",
    title="Random edges",
    gloss="a fair sample",
    family="shedding",
    summary="Keeps a uniform sample of the edges: the baseline to beat.",
    use="Use it to see what chance alone would keep.",
    citation="",
    parameters=(EDGE_SHARE,),
    run=uniform,
    objective=EDGES_KEPT,
    narrate=_narrate,
    direction="split",
    baseline=True,
)
