"""The thesis's early-stopping experiment: stretch against the share of non-terminals removed."""

from contextlib import AbstractContextManager
from contextvars import copy_context
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.dijkstra_pairs import Pairs, stretches
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.work import Progress, report_progress, watching
from reducers.catalogue import Algorithm
from reducers.terminals import gauss, rec, rec_gauss, rec_independent
from reducers.terminals.memory import OverBudget
from reducers.terminals.problem import pose
from reducers.terminals.removal import Removal

POINTS = 100
_SEARCH_WORK = 1_000_000  # nodes and edges visited for a point, above which sources are sampled
_STARTS = {each.ENTRY.name: each.start for each in (gauss, rec, rec_independent, rec_gauss)}


@dataclass(frozen=True)
class Curve:
    """Point i is what the algorithm gives at p = 1 − `removed[i]`."""

    removed: Floats
    stretch_mean: Floats
    stretch_max: Floats
    edges: Ints
    notes: tuple[str, ...] = ()
    mean_error: Floats | None = None  # one standard error of `stretch_mean`, if it is sampled


def early_stopping_curve(
    graph: Graph, entry: Algorithm, *, progress: Progress | None = None, **params: Any
) -> Curve:
    """Run the algorithm once to the end, measuring it at each hundredth of the way.

    `params` are a reduction's; its p is ignored. The curve ends early, with a note, where
    elimination reaches its memory budget.
    """
    if entry.name not in _STARTS:
        raise InputError(
            f"{entry.title} does not remove nodes one by one, so it has no early-stopping curve. "
            f"Choose from {', '.join(_STARTS)}."
        )
    choice = entry.complete(params)
    if objection := entry.objection(graph):
        raise InputError(objection)
    _, order = choice.pop("p"), choice.pop("order")
    with watching(progress):
        return _follow(_STARTS[entry.name](pose(graph, **choice), order))


def _follow(removal: Removal) -> Curve:
    problem = removal.problem
    graph, terminals = problem.graph, problem.terminals
    pairs = Pairs(len(terminals), _SEARCH_WORK // (graph.n + graph.m), most=100_000)
    before = pairs.distances(graph, terminals)
    joined = np.isfinite(before)
    if not joined.any():
        raise InputError(
            "No two terminals are connected, so there is no stretch to follow. Choose at least "
            "two from one component."
        )
    sampled = f"Stretch is measured on {pairs.sampled}, so the worst is a lower bound."
    notes = [sampled] if pairs.sampled else []
    points: list[tuple[float, float, float, int]] = []
    for point in range(POINTS):
        count = problem.to_remove((POINTS - 1 - point) / POINTS)
        if points and count == removal.removed:
            points.append(points[-1])
            continue
        try:
            with _reported_as(point / POINTS):
                removal.advance(count)
                after = pairs.distances(removal.current(), terminals)
        except OverBudget as stop:
            notes.append(f"The curve ends at {point / POINTS:.0%} removed. {stop}")
            break
        stretch = stretches(before[joined], after[joined])
        error = pairs.error_of_mean(joined, stretch)
        points.append((stretch.mean(), error, stretch.max(), removal.edge_count))
    mean, errors, worst, edges = map(frozen, np.reshape(points, (-1, 4)).T)
    if np.isinf(worst).any():
        notes.append("Stretch is infinite from where two terminals at distance 0 come apart.")
    removed = np.arange(1, len(points) + 1) / POINTS
    return Curve(
        frozen(removed),
        mean,
        worst,
        frozen(edges, np.int64),
        (*notes,),
        errors if pairs.sampled else None,
    )


def _reported_as(fraction: float) -> AbstractContextManager[None]:
    """Pass on the reports made inside as this fraction, so that a progress bar only advances."""
    outside = copy_context()
    return watching(
        lambda *_: outside.run(report_progress, fraction, "Following stretch as nodes go")
    )
