"""Keep the heaviest edges: the baseline on a weighted graph."""

from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.ties import has_strengths, has_ties, tie_strengths
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.shedding.narration import EDGES_KEPT, scored
from reducers.shedding.ranking import CONNECTED, keep_best
from reducers.values import TIES, if_all_equal


def strongest(graph: Graph, *, threshold: float | None, **cut: Any) -> Outcome:
    merit, is_length = tie_strengths(graph), graph.meaning == "length"
    values = np.abs(graph.weights) if graph.meaning in TIES and graph.weights is not None else merit
    notes, passing, retry = if_all_equal(graph, "This method", "its choice is random"), None, None
    title = graph.meaning if graph.meaning in TIES else "strength"
    if threshold is not None:
        passing = values <= threshold if is_length else values >= threshold
        if graph.m and not passing.any():
            retry = {
                "threshold": float(np.quantile(values, 0.1 if is_length else 0.9, method="nearest"))
            }
            notes.append(
                f"No {graph.noun} passes the threshold, since the best has {title} "
                f"{values[merit.argmax()]:g}. "
                f"A threshold of {retry['threshold']:g} keeps the best tenth."
            )
    return keep_best(graph, title, merit, notes, passing=passing, shown=values, retry=retry, **cut)


ENTRY = Algorithm(
    name="strongest",
    title="Strongest edges",
    gloss="the heaviest ties",
    family="shedding",
    summary="Keeps the heaviest edges, or the shortest: the baseline on a weighted graph.",
    use="Use it when the total strength is all that matters.",
    citation="",
    parameters=(
        EDGE_SHARE,
        Parameter(
            "threshold",
            "float",
            None,
            "Threshold",
            "Keep every edge that is at least this strong or, with lengths, at most this long.",
            per_graph=True,
            replaces="p",
            first_try=1,
        ),
        CONNECTED,
    ),
    run=strongest,
    objective=EDGES_KEPT,
    narrate=scored(lambda reduction, edge: "nothing counts but its own value"),
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
    baseline_for=has_strengths,
)
