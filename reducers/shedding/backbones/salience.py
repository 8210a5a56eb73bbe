"""Link salience: keep the edges that shortest paths use, wherever they start."""

from typing import Any

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.betweenness import source_count
from graphs.kernels.brandes_lengths import leads
from graphs.kernels.settling import ranks_in, settle
from graphs.kernels.ties import has_ties, tie_lengths, tie_strengths
from graphs.kernels.traversal import sampled_sources
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.jit import kernel
from graphs.runtime.memo import remembered
from graphs.runtime.work import in_parallel, spans
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, SAMPLING
from reducers.shedding.narration import EDGES_KEPT, scored
from reducers.shedding.ranking import CONNECTED, keep_best
from reducers.values import TIES


def salience(graph: Graph, *, sampling: str, **cut: Any) -> Outcome:
    """Most edges are in no tree at all, so the stronger of equally salient edges goes first."""
    roots = source_count(graph.replace(meaning="length"), True if sampling == "never" else None)
    tree_shares = saliences(graph, roots)
    notes = []
    if roots < graph.n:
        notes.append(f"Salience was estimated from {roots:,} sampled roots of {graph.n:,} nodes.")
    merit = tree_shares + tie_strengths(graph) / (2 * roots + 1)
    return keep_best(graph, "salience", merit, notes, shown=tree_shares, **cut)


@remembered
def saliences(graph: Graph, count: int) -> Floats:
    """The share of `count` roots from which some shortest path uses each edge."""
    lengths, roots = frozen(tie_lengths(graph)), sampled_sources(graph.n, count).astype(np.int64)
    adjacency, total = graph.onward, np.zeros(graph.m)

    def search(span: tuple[int, int]) -> Ints:
        return _count_trees(*adjacency, lengths, roots[slice(*span)])

    pieces = spans(len(roots), min(64, 2_000_000 // (graph.m + 1)))
    for part in in_parallel(search, pieces, "Growing shortest-path trees"):
        total += part
    return frozen(total / max(len(roots), 1))


@kernel
def _count_trees(
    start: Ints, neighbours: Ints, edge_ids: Ints, lengths: Floats, roots: Ints
) -> Ints:
    trees, last_root = np.zeros(len(lengths), np.int32), np.full(len(lengths), -1, np.int32)
    along = lengths[edge_ids]
    for root in roots:
        distance, order = settle(start, neighbours, along, root)
        rank = ranks_in(order, len(distance))
        for u in order:
            for slot in range(start[u], start[u + 1]):
                edge = edge_ids[slot]
                if leads(distance, rank, u, neighbours[slot], lengths[edge]):
                    trees[edge] += last_root[edge] != root  # a length of 0 leads both ways
                    last_root[edge] = root
    return trees


def _why(reduction: Reduction, edge: int) -> str:
    n = reduction.original.n
    roots = round(n * np.asarray(reduction.edge_scores)[edge])
    return f"from {roots} of the {n} nodes, some shortest path uses it"


ENTRY = Algorithm(
    name="salience",
    title="Salience",
    gloss="the most used routes",
    family="shedding",
    summary="Keeps the edges on shortest paths from the most nodes. Strong edges are short.",
    use="Use it to find the trunk routes of a transport network.",
    citation=(
        "Grady, Thiemann and Brockmann. Robust classification of salient links in complex "
        "networks. Nature Communications, 2012."
    ),
    parameters=(EDGE_SHARE, CONNECTED, SAMPLING),
    run=salience,
    objective=EDGES_KEPT,
    narrate=scored(_why, "the share of the nodes whose shortest paths use it"),
    direction="arcs",
    values=TIES,
    listed_for=has_ties,
)
