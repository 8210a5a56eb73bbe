"""The paper's estimate of each candidate's effect, beside the effect itself."""

from dataclasses import dataclass

import numpy as np

from graphs import Reduction
from graphs.kernels.shortcuts.sampling import source_count
from graphs.kernels.traversal import sampled_sources
from graphs.reduction import Selection
from graphs.runtime.arrays import Ints, frozen
from reducers.shortcuts.edge_effect import lone_effects
from reducers.shortcuts.effect_estimation import estimated_effects
from reducers.shortcuts.problem import Problem

MOST_CANDIDATES = 2000


@dataclass(frozen=True)
class EstimatedAndExact:
    """Each effect is that of one candidate alone on the original graph."""

    candidates: Ints  # ascending indices into the reduction's candidates; the chosen are all there
    estimated: Ints
    exact: Ints
    subset: str | None = None  # which candidates these are, unless they are all of them
    sampled: str | None = None  # set on a graph so large that `exact` comes from sampled sources


def estimated_and_exact(reduction: Reduction, insist: bool = False) -> EstimatedAndExact:
    """On a very large graph the effects come from sampled sources, unless you `insist`."""
    graph, pairs = reduction.original, reduction.details_as(Selection).candidates
    shown, subset = np.arange(len(pairs)), None
    if len(pairs) > MOST_CANDIDATES:
        shown = np.union1d(
            sampled_sources(len(pairs), MOST_CANDIDATES), reduction.details_as(Selection).chosen
        )
        subset = f"the chosen edges and a random {MOST_CANDIDATES:,} of {len(pairs):,} candidates"
    problem = Problem(graph, frozen(pairs[shown]))
    sources = graph.n if insist else source_count(graph)
    sampled = None if sources == graph.n else f"{sources:,} sampled sources"
    exact = lone_effects(problem, sources)
    return EstimatedAndExact(shown, estimated_effects(problem), exact, subset, sampled)
