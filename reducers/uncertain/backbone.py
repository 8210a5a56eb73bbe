"""The edges that the probabilities are fitted on: Algorithm 1 of the uncertain-graph paper."""

import numpy as np
from numpy.random import Generator

from graphs import Graph
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.sorting import ascending
from graphs.runtime.work import report_progress

_MOST_FORESTS = 6


def choose_backbone(graph: Graph, budget: int, kind: str, rng: Generator) -> Ints:
    """`budget` edges, ascending: spanning forests first if `kind` says so, the rest drawn."""
    kept = np.zeros(graph.m, np.bool_)
    if kind == "spanning":
        remaining = likeliest_first(graph, rng)
        for number in range(_MOST_FORESTS):
            # The first forest is what connects the graph, so it may take the whole budget.
            room = (budget // 2 if number else budget) - int(kept.sum())
            if room <= 0:
                break
            report_progress(number / _MOST_FORESTS, "Building the backbone")
            kept[spanning_forest(graph, remaining)[:room]] = True
            remaining = remaining[~kept[remaining]]
    return top_up(graph, kept, budget, rng)


def likeliest_first(graph: Graph, rng: Generator) -> Ints:
    """The edges by falling probability, with ties in random order."""
    shuffled = rng.permutation(graph.m)
    return shuffled[ascending(-probabilities(graph)[shuffled])]


def spanning_forest(graph: Graph, ranked: Ints) -> Ints:
    """The forest that Kruskal's rule picks from the `ranked` edges, in their order."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    # Ranks as lengths: none is 0, none ties, and each names its edge.
    ranks = np.arange(1.0, len(ranked) + 1)
    forest = minimum_spanning_tree(csr_array((ranks, graph.edges[ranked].T), (graph.n, graph.n)))
    return ranked[np.sort(forest.data).astype(np.int64) - 1]


def top_up(graph: Graph, kept: Mask, budget: int, rng: Generator) -> Ints:
    """The `kept` edges and as many more as `budget` allows, each drawn by its probability."""
    others = np.flatnonzero(~kept)
    # Exponential clocks ring in the order of successive draws without replacement.
    with np.errstate(divide="ignore", over="ignore"):
        clocks = rng.exponential(size=graph.m)[others] / probabilities(graph)[others]
    drawn = others[np.argsort(clocks, kind="stable")[: budget - int(kept.sum())]]
    return np.sort(np.concatenate((np.flatnonzero(kept), drawn)))


def starting_probabilities(graph: Graph, kept: Ints) -> Floats:
    """One probability an edge: its own on the backbone, and 0 off it."""
    q = np.zeros(graph.m)
    q[kept] = probabilities(graph)[kept]
    return q
