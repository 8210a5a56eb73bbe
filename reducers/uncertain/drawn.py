"""A random backbone and nothing more: the baseline for fitting probabilities."""

import numpy as np

from graphs import Graph
from graphs.kernels.probabilities import probabilities
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.uncertain import paper
from reducers.uncertain.backbone import choose_backbone


def drawn(graph: Graph, *, p: float, seed: int) -> Outcome:
    """Exactly p·m edges, drawn by their probabilities, which stay as they are."""
    kept = choose_backbone(graph, share_of(graph.m, p), "random", np.random.default_rng(seed))
    return paper.outcome(graph, kept, probabilities(graph))


ENTRY = Algorithm(
    name="random_uncertain",
    title="Random backbone",
    gloss="a sample by probability",
    family="uncertain",
    summary="Draws edges by probability and changes nothing else: the baseline to beat.",
    use="Use it to see what chance alone would keep.",
    citation="",
    parameters=(EDGE_SHARE,),
    run=drawn,
    needs=paper.NEEDS,
    values=("probability",),
    baseline=True,
)
