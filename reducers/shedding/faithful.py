"""Faithful shedding: keep degrees, clustering, connectivity, distances, communities and strength.

Su, Kurths and Meyerhenke (arXiv 2301.03032) also fit local properties of nodes: scaled degrees,
wedges and triangles, where this keeps each clustering coefficient unscaled.
"""

import itertools

import numpy as np

from graphs import Graph, InputError
from graphs.kernels.betweenness import edge_betweenness, source_count
from graphs.kernels.components import components
from graphs.kernels.louvain import partition
from graphs.kernels.pagerank import pagerank
from graphs.kernels.ties import has_strengths, tie_strengths
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Array, Floats, Ints, frozen
from graphs.runtime.memo import remembered
from graphs.wording import counted
from reducers.budget import share_of, top_edges
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.shedding.annealing import Aims, anneal, plan_for
from reducers.shedding.narration import change
from reducers.shedding.paper import OBJECTIVE, discrepancy
from reducers.steps import Step
from reducers.values import TIES

# What a weight of 1 is worth in each term of the annealer's sum.
_WORTH = {
    "degree": 2.2,
    "clustering": 2.1,
    "connectivity": 6.0,
    "distance": 2.55,
    "community": 1.45,
    "strength": 3.0,
}
# Not those of the scores, so that it is not fitted to the very communities that will judge it.
_LOUVAIN_SEEDS = (11, 12, 13)
_STRENGTH_AIM = 0.84  # of the most that so many edges could hold
_DEGREE_AIM = 0.8  # of the Δ that random dropping gives
_DUST = 0.01  # of the largest component's nodes
_STAGES = (
    "It starts from a random choice of edges",
    "It flips each edge in or out many times. While it is hot, even harmful flips often pass",
    "As it cools, harmful flips grow rare",
    "Bridges, strong edges and triangles settle first, since losing them costs most",
    "The edges that still change are those that matter least",
    "It is nearly frozen",
)
_DUST_NOTE = (
    "Components under a hundredth the size of the largest may break, since holding them all whole "
    "would leave the degrees little better than random. To hold them, weight connectivity more."
)


def faithful(
    graph: Graph, *, p: float, seed: int, steps: list[Step] | None = None, **weights: float
) -> Outcome:
    if not (largest := max(weights.values())):
        raise InputError("All the weights are 0, so there is nothing to keep. Raise at least one.")
    weight = {name.removesuffix("_weight"): value / largest for name, value in weights.items()}
    log: list[Ints] | None = None if steps is None else []
    kept, notes = _fit(graph, p, weight, np.random.default_rng(seed), log)
    if steps is not None:
        steps += _digest(graph, p, [*(log or ()), kept])
    return Outcome(graph.with_edges(kept), notes)


def _fit(
    graph: Graph,
    p: float,
    weight: dict[str, float],
    rng: np.random.Generator,
    log: list[Ints] | None,
) -> tuple[Ints, tuple[str, ...]]:
    if (budget := share_of(graph.m, p)) in (0, graph.m):
        return np.arange(budget), ()
    aims, notes = _aims(graph, p, weight)
    kept = anneal(graph, aims, budget, rng, log)

    def error(edges: Array) -> float:
        return float(np.abs(discrepancy(graph, edges, p)).sum())

    sizes = np.bincount(components(graph))[components(graph)]
    dust = (sizes < _DUST * sizes.max()) & (sizes > 1)
    most = _DEGREE_AIM * error(top_edges(np.zeros(graph.m), budget, rng))
    if dust.any() and weight["degree"] >= weight["connectivity"] > 0 and error(kept) > most:
        looser = anneal(graph, aims._replace(whole=~dust), budget, rng)
        if error(looser) <= most:
            return looser, (*notes, _DUST_NOTE)
    return kept, notes


def _digest(graph: Graph, p: float, stages: list[Ints]) -> list[Step]:
    masks = [np.isin(np.arange(graph.m), edges) for edges in (np.arange(0), *stages)]
    openings = [
        *_STAGES[: len(stages) - 1],
        "Cold, it takes only flips that help, and meets the budget",
    ]
    steps = []
    for said, (before, after) in zip(openings, itertools.pairwise(masks), strict=True):
        now = graph.with_edges(after)
        pieces, triangles = len(set(components(now))), int(node_triangles(now).sum()) // 3
        facts = (
            f"{counted(now.m, 'edge')}, {counted(triangles, 'triangle')} and "
            f"{counted(pieces, 'piece')}"
        )
        steps.append(change(graph, p, before, after, f"{said}. There are {facts}."))
    return steps


def _aims(graph: Graph, p: float, weight: dict[str, float]) -> tuple[Aims, tuple[str, ...]]:
    worth = {name: _WORTH[name] * value for name, value in weight.items()}
    bonus, strengths, least, notes = np.zeros(graph.m), np.ones(graph.m), 0.0, []
    if worth["distance"]:
        central = edge_betweenness(graph, exact := None if graph.n * graph.m <= 2e8 else False)
        bonus += worth["distance"] * np.sqrt(central / central.mean())
        if (sources := source_count(graph, exact)) < graph.n:
            notes.append(f"Its guide to distances is betweenness from {sources:,} sampled sources.")
    if worth["community"]:
        bonus += worth["community"] * _inside_communities(graph)
    if worth["strength"] and has_strengths(graph):
        strengths = (sizes := tie_strengths(graph)) / sizes.mean()
        bonus += worth["strength"] * np.sqrt(strengths)
        heaviest = np.sort(strengths)[-share_of(graph.m, p) :]
        least = _STRENGTH_AIM * weight["strength"] * heaviest.sum()
    # Where few nodes are clustered, each must count for more or the term would go unheard.
    rarity = float(np.clip(0.5 / max(plan_for(graph).clustering.mean(), 0.01), 2.2, 6))
    terms = worth["degree"], rarity * worth["clustering"], worth["connectivity"]
    whole = np.full(graph.n, worth["connectivity"] > 0)
    return Aims(*terms, whole, _degree_targets(graph, p), bonus, strengths, least), tuple(notes)


def _degree_targets(graph: Graph, p: float) -> Floats:
    """p times each degree. Where that must be rounded, the top nodes round up and the rest down."""
    ranks = pagerank(graph)
    is_top = ranks > np.quantile(ranks, 0.9)
    return p * graph.degrees + 0.5 * (is_top - is_top.mean())


@remembered
def _inside_communities(graph: Graph) -> Floats:
    """For each edge, the share of Louvain runs that put its ends together."""
    runs = [partition(graph, seed)[graph.edges] for seed in _LOUVAIN_SEEDS]
    return frozen(np.mean([ends[:, 0] == ends[:, 1] for ends in runs], axis=0))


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
    summary="Keeps degrees, clustering, distances, communities and strength, all at once.",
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
        _weight("community", "Communities", "the communities stay as they are"),
        _weight("strength", "Strength", "the strong edges stay"),
    ),
    run=faithful,
    objective=OBJECTIVE,
    values=TIES,
)
