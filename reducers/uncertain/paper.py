"""What the uncertain-graph paper's algorithms share: parameters, needs and the form of a result."""

import numpy as np

from graphs import Graph
from graphs.kernels.components import components
from graphs.kernels.probabilities import probabilities, why_not_probabilities, why_out_of_range
from graphs.reduction import Descent
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.wording import counted
from reducers.catalogue import Need, Outcome
from reducers.parameters import Parameter

CITATION = (
    "Parchas, Papailiou, Papadias and Bonchi. Uncertain graph sparsification. "
    "arXiv:1611.04308, 2016."
)
OBJECTIVE = "Squared error of expected degrees"

NEEDS = (
    Need("edge probabilities", why_not_probabilities),
    Need("every probability from 0 to 1", why_out_of_range),
)
BACKBONE = Parameter(
    "backbone",
    "choice",
    "spanning",
    "Backbone",
    "The edges to start from. Spanning begins with the likeliest spanning forests, which hold the "
    "graph together; random only draws edges by their probability.",
    choices=("spanning", "random"),
)
DISCREPANCY = Parameter(
    "discrepancy",
    "choice",
    "absolute",
    "Discrepancy",
    "Absolute counts an error alike at every node. Relative weighs it against the node's expected "
    "degree, which protects nodes with few edges.",
    choices=("absolute", "relative"),
)
ENTROPY_STEP = Parameter(
    "h",
    "float",
    0.05,
    "Step towards uncertainty, h",
    "The share of a step that is taken when it would make an edge less certain. Lower values "
    "leave less entropy and take longer; 0 forbids such steps, at a cost in accuracy.",
    0,
    1,
)


def outcome(
    graph: Graph, kept: Ints, q: Floats, *notes: str, objective: list[float] | None = None
) -> Outcome:
    """The `kept` edges with their probabilities in `q`, which has one for each original edge."""
    reduced = graph.replace(weights=q).with_edges(kept)
    details = None if objective is None else Descent(frozen(objective))
    return Outcome(reduced, (*_consequences(graph, reduced), *notes), details=details)


def _consequences(graph: Graph, reduced: Graph) -> list[str]:
    notes = []
    pieces = _pieces(graph)
    if reduced.m < graph.n - pieces:
        notes.append(
            f"A budget of {counted(reduced.m, 'edge')} cannot keep the graph connected as it "
            f"was, which takes {graph.n - pieces:,}. Some pairs of nodes lose every path "
            "between them, so their reliability falls to 0. Raise p to avoid this."
        )
    elif (pieces_after := _pieces(reduced)) > pieces:
        notes.append(
            f"The edges that can still exist leave {pieces_after:,} separate parts where there "
            f"{'was' if pieces == 1 else 'were'} {pieces:,}. Between parts, reliability is 0."
        )
    expected = float(probabilities(graph).sum())
    if reduced.m < expected - 1e-9:
        notes.append(
            f"A budget of {counted(reduced.m, 'edge')} is below the {expected:,.1f} that a "
            "possible world has on average. Even with every kept edge certain, expected degrees "
            "fall short by "
            f"{2 * (expected - reduced.m) / graph.n:.3g} per node. Raise p above the mean "
            f"probability, {expected / graph.m:.3g}, to avoid this."
        )
    if zeros := int(np.count_nonzero(probabilities(reduced) == 0)):
        notes.append(
            f"{counted(zeros, 'edge')} ended at probability 0. Such an edge stays in the result "
            "and counts towards the budget, but appears in no possible world."
        )
    return notes


def _pieces(graph: Graph) -> int:
    """The components of the world in which every edge exists that can."""
    return int(components(graph.with_edges(probabilities(graph) > 0)).max(initial=-1)) + 1
