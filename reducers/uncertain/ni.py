"""Cut sparsification by Nagamochi-Ibaraki index: Algorithm 4 of the uncertain-graph paper."""

import numpy as np

from graphs import Graph
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.sorting import ascending
from graphs.runtime.work import report_progress, spans
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.uncertain import paper
from reducers.uncertain.heap import new_heap, set_key


def ni(graph: Graph, *, p: float, seed: int) -> Outcome:
    """Keep an edge with chance ℓ = min(1, ρ/index), and divide its probability by ℓ, up to 1.

    The paper reruns with other values of ρ = log n / ε² until the edges fit. With one draw an edge,
    each has a ρ above which it is kept, so the ρ that meets the budget exactly can be read off.
    """
    budget, q = share_of(graph.m, p), probabilities(graph).copy()
    index = forest_index(graph)
    thresholds = np.where(q > 0, np.random.default_rng(seed).random(graph.m) * index, np.inf)
    order = ascending(thresholds)
    if budget < graph.m and (rho := thresholds[order[budget]]) > 0:
        q = np.maximum(q, np.minimum(q * index, rho) / rho)  # min(q/ℓ, 1), which cannot overflow
    return paper.outcome(graph, order[:budget], q)


def forest_index(graph: Graph) -> Floats:
    """The last of the successive spanning forests that holds each edge, in O(m log n).

    An edge lies in as many consecutive forests as it has weight. Scanning next the node that is
    most strongly tied to those already scanned builds all the forests at once, and the weights
    need not be whole. The index is at most the expected size of any cut between the edge's ends.
    """
    index, tie = np.zeros(graph.m), np.zeros(graph.n)
    heap = new_heap(tie)
    for first, last in spans(graph.n, graph.n * 1_000_000 // (graph.m + graph.n + 1)):
        report_progress(first / graph.n, "Building spanning forests")
        _scan(*graph.adjacency, probabilities(graph), last - first, tie, heap, index)
    return index


@kernel
def _scan(
    start: Ints,
    neighbours: Ints,
    edge_ids: Ints,
    weights: Floats,
    count: int,
    tie: Floats,
    heap: Ints,
    index: Floats,
) -> None:
    for _ in range(count):
        u = heap[1]
        set_key(heap, tie, u, -1.0)  # scanned
        for slot in range(start[u], start[u + 1]):
            v, edge = neighbours[slot], edge_ids[slot]
            if tie[v] >= 0:
                index[edge] = tie[v] + weights[edge]
                set_key(heap, tie, v, index[edge])


ENTRY = Algorithm(
    name="ni",
    title="Nagamochi-Ibaraki",
    gloss="expected cuts",
    family="uncertain",
    summary="Samples fewer edges where the graph is dense, and raises their probabilities.",
    use="Use it to compare with a method that was made for cuts.",
    citation=(
        "Nagamochi and Ibaraki. A linear-time algorithm for finding a sparse k-connected spanning "
        f"subgraph of a k-connected graph. Algorithmica, 1992. As adapted in: {paper.CITATION}"
    ),
    parameters=(EDGE_SHARE,),
    run=ni,
    needs=paper.NEEDS,
    values=("probability",),
)
