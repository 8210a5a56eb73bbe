"""Faithful shedding: weigh degrees, clustering, connectivity, distances, communities and strength.

Su, Kurths and Meyerhenke (arXiv 2301.03032) also fit local properties of nodes: scaled degrees,
wedges and triangles, where this keeps each clustering coefficient unscaled.
"""

import itertools
from typing import NamedTuple

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.components import components
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.wording import counted
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.shedding.annealing import Aims, Annealer, plan_for
from reducers.shedding.faithful_aims import aims_for, likeness
from reducers.shedding.narration import change
from reducers.shedding.paper import OBJECTIVE
from reducers.steps import Step
from reducers.values import TIES

_TRIED_EDGES, _MOST_TRIES = 8000, 6  # luck sways a small graph, where a try costs little
_DUST = 0.01  # of the largest component's nodes
_SLACK = 0.02  # of a property, which keeping every path may cost beyond what chance would lose
_AMPLE_ARCS = 3  # a node, from which every path is kept whatever it costs
_WHY = (
    "since keeping every path would leave the degrees or the clustering worse than random's. To "
    "keep them all, weight connectivity more."
)
_GIVEN_UP = (
    (),
    (f"Components under a hundredth the size of the largest may break, {_WHY}",),
    (f"Some nodes may be cut off, {_WHY}",),
)


class _Try(NamedTuple):
    kept: Ints
    notes: tuple[str, ...] = ()
    stages: tuple[Ints, ...] = ()  # for the player


def faithful(
    graph: Graph, *, p: float, seed: int, steps: list[Step] | None = None, **weights: float
) -> Outcome:
    if not (largest := max(weights.values())):
        raise InputError("All the weights are 0, so there is nothing to keep. Raise at least one.")
    weight = {name.removesuffix("_weight"): value / largest for name, value in weights.items()}
    if (budget := share_of(graph.m, p)) in (0, graph.m):
        tries = [_Try(np.arange(budget))]
    else:
        aims, rng = aims_for(graph, budget / graph.m, weight), np.random.default_rng(seed)
        count = min(max(_TRIED_EDGES // graph.m, 1), _MOST_TRIES)
        tries = [_try(graph, aims, budget, rng, steps is not None) for _ in range(count)]
    if len(tries) > 1:
        tries.sort(key=lambda each: -likeness(graph, each.kept, aims, weight))
    if steps is not None:
        steps += _story(graph, p, tries[0], len(tries))
    return Outcome(graph.with_edges(tries[0].kept), tries[0].notes)


def _try(graph: Graph, aims: Aims, budget: int, rng: np.random.Generator, is_told: bool) -> _Try:
    """Anneal, and then mend every lifeline, or those of large components, if the cost is fair."""
    annealer, log = Annealer(graph, aims, budget, rng), list[Ints]()
    annealer.cool(log if is_told else None)
    loose, refused = annealer.quenched(aims.stakes), 0
    slack = _SLACK * np.array([2 * budget, plan_for(graph).clustering.sum()])
    limits = np.where(aims.guarded, np.maximum(loose.by_chance, loose.errors) + slack, np.inf)
    if graph.directed and budget >= _AMPLE_ARCS * np.count_nonzero(graph.degrees):
        limits[:] = np.inf
    size = aims.lifelines.size
    for tier, held in enumerate((size > 0, size > _DUST) if aims.stakes.any() else ()):
        if loose.state.strands[held].all():
            return _Try(loose.kept, _GIVEN_UP[tier * bool(refused)], tuple(log))
        # One arc can serve two lifelines.
        if held.sum() <= budget * (1.2 if graph.directed else 1):
            whole = loose.quenched(aims.stakes + 1e6 * held)
            if (whole.errors <= limits).all():
                return _Try(whole.kept, _GIVEN_UP[tier * bool(refused)], tuple(log))
            refused += 1
    return _Try(loose.kept, _GIVEN_UP[2 * bool(refused)], tuple(log))


def _story(graph: Graph, p: float, best: _Try, tries: int) -> list[Step]:
    masks = [np.isin(np.arange(graph.m), each) for each in (best.kept[:0], *best.stages, best.kept)]
    if not best.stages:
        said = f"At this p there is nothing to choose: it keeps {counted(len(best.kept), 'edge')}."
        return [change(graph, p, masks[0], masks[1], said)]
    among = f" This was the best of {tries} runs." if tries > 1 else ""
    openings = [
        "It starts from a random choice of edges.",
        "It tries flipping each edge, in or out, and adds up the good and harm to degrees, "
        "paths and so on. At first many harmful flips pass too.",
        *["Fewer harmful flips pass, as the search cools."] * (len(best.stages) - 2),
        f"At last only helpful flips pass, and those that set the number of edges.{among}",
    ]
    return [
        change(graph, p, before, after, f"{said} {_facts(graph, after)}")
        for said, (before, after) in zip(openings, itertools.pairwise(masks), strict=True)
    ]


def _facts(graph: Graph, kept: Mask) -> str:
    now = graph.with_edges(kept)
    said = f"It has {counted(now.m, 'edge')} in {counted(len(set(components(now))), 'piece')}"
    if not (was := _clustering(graph)).any():
        return f"{said}."
    return f"{said}, and a node's clustering is off by {abs(_clustering(now) - was).mean():.2f}."


def _clustering(graph: Graph) -> Floats:
    return node_triangles(graph) / (graph.degrees * (graph.degrees - 1.0) / 2).clip(1)


def _weight(name: str, title: str, what: str) -> Parameter:
    help = f"How much it matters that {what}."
    return Parameter(
        f"{name}_weight", "float", 1.0, title, help, 0, 10, panel="What matters to you?"
    )


ENTRY = Algorithm(
    name="faithful",
    title="Faithful",
    gloss="a bit of everything",
    family="shedding",
    summary="Weighs degrees, clustering, distances, communities and strength against each other.",
    use="Use it when you want a smaller graph that still resembles the large one.",
    citation=(
        "GraphShed's own method. Related: Su, Kurths and Meyerhenke. Network sparsification via "
        "degree- and subgraph-based edge sampling. arXiv 2301.03032, 2023."
    ),
    parameters=(
        EDGE_SHARE,
        _weight("degree", "Degrees", "each node keeps p times its degree"),
        _weight("clustering", "Clustering", "each node keeps its clustering"),
        _weight("connectivity", "Connectivity", "connected nodes stay connected"),
        _weight("distance", "Distances", "paths stay short"),
        _weight("community", "Communities", "the communities stay, no sharper than they are"),
        _weight("strength", "Strength", "the strong edges stay"),
    ),
    run=faithful,
    objective=OBJECTIVE,
    direction="arcs",
    values=TIES,
)
