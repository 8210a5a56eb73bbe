"""Edge values of any meaning, as the strength or the length of a tie."""

import numpy as np

from graphs.base import BaseGraph
from graphs.kernels.traversal import check_lengths
from graphs.runtime.arrays import Floats

_TOUCHING = 1e12  # how many times as strong as the shortest other edge one of length 0 is


def has_ties(graph: BaseGraph) -> bool:
    """Whether its values tell strong edges from weak ones."""
    if graph.weights is None or graph.meaning == "time" or graph.m == 0:
        return False
    return bool(np.ptp(np.abs(graph.weights)) > 0)


def has_strengths(graph: BaseGraph) -> bool:
    return graph.meaning != "length" and has_ties(graph)


def tie_strengths(graph: BaseGraph) -> Floats:
    """How strong each edge is, up to 1: by its strength's size, probability or inverse length."""
    check_lengths(graph)
    if graph.weights is None or graph.meaning == "time" or not graph.weights.any():
        return np.ones(graph.m)
    values = np.abs(graph.weights)
    if graph.meaning == "length":
        shortest = values[values > 0].min()
        values = np.where(values > 0, shortest / values.clip(shortest), _TOUCHING)
    return values / values.max()


def tie_lengths(graph: BaseGraph) -> Floats:
    """Lengths, or else the inverse of the strengths. A strength of 0 is far longer than any."""
    strengths = tie_strengths(graph)
    if graph.meaning == "length" and graph.weights is not None:
        return graph.weights
    return 1 / strengths.clip(max(strengths[strengths > 0].min(initial=1) / _TOUCHING, 1e-290))


def attraction(graph: BaseGraph) -> Floats:
    """For communities, with a mean of 1. A negative strength draws no nodes together."""
    if graph.meaning not in ("strength", "probability") or graph.weights is None:
        return np.ones(graph.m)
    ties = graph.weights.clip(0)
    if ties.any():
        ties = ties / ties.max()  # the plain mean could overflow
        ties /= ties.mean()
    return ties
