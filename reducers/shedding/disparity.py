"""The disparity filter: keep the edges that carry a surprising share of a node's strength."""

import numpy as np

from graphs import Graph
from graphs.kernels.node_sums import node_sums
from graphs.runtime.arrays import Floats, frozen
from graphs.runtime.memo import remembered
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding.scoring import keep_best, tie_strengths

_ALL_EQUAL = (
    "The disparity filter compares edge strengths, and here they are all equal, so it ranks "
    "edges only by the larger degree of their ends."
)


def disparity(graph: Graph, *, p: float, seed: int) -> Outcome:
    """Keep the edges with the least α = (1 − share)^(deg − 1) at either end.

    α is the chance of so large a share if the node had split its strength at random.
    """
    flat = graph.m > 0 and tie_strengths(graph).min() == 1
    return Outcome(keep_best(graph, scores(graph), p, seed), (_ALL_EQUAL,) if flat else ())


@remembered
def scores(graph: Graph) -> Floats:
    """−log α, which still tells edges apart where 1 − α would round to 1."""
    strengths = tie_strengths(graph)
    totals = node_sums(graph, strengths)
    others = graph.degrees[graph.edges] - 1
    shares = np.where(others > 0, strengths[:, None] / np.where(totals, totals, 1)[graph.edges], 0)
    shares = shares.clip(max=np.nextafter(1, 0))  # where the node's other edges have no strength
    return frozen((-others * np.log1p(-shares)).max(axis=1))


ENTRY = Algorithm(
    name="disparity",
    title="Disparity filter",
    family="shedding",
    summary="Keeps the edges that are unusually strong for one of their ends. For weighted graphs.",
    citation=(
        "Serrano, Boguñá and Vespignani. Extracting the multiscale backbone of complex weighted "
        "networks. PNAS, 2009."
    ),
    parameters=(EDGE_SHARE,),
    run=disparity,
    direction="split",
    values=("strength", "probability", "length"),
)
