"""What GDB and EMD minimise: the squared error of expected degrees, or of expected cuts."""

from dataclasses import dataclass

import numpy as np

from graphs import Graph
from graphs.kernels.node_sums import node_sums
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats


@dataclass(frozen=True)
class Objective:
    """A function of `q`, which holds one probability for each edge of `graph` (0 if dropped)."""

    graph: Graph
    weight: Floats  # 1/π, for each node
    far: float  # how much an edge answers for the error of edges that it does not touch

    def discrepancy(self, q: Floats) -> Floats:
        """δ(u) = d(u) − d′(u)."""
        return node_sums(self.graph, probabilities(self.graph) - q)

    def __call__(self, q: Floats) -> float:
        """Σδ²/π; for cuts, Σδ(S)² over all node sets S, scaled so that single nodes give Σδ²."""
        r, squares = probabilities(self.graph) - q, self.discrepancy(q) ** 2
        far_products = r.sum() ** 2 - squares.sum() + (r * r).sum()
        return max(float((self.weight * squares).sum() + 2 * self.far * far_products), 0.0)


def objective_for(graph: Graph, discrepancy: str, cut_size: int = 1) -> Objective:
    weight = np.ones(graph.n)
    if discrepancy == "relative" and cut_size == 1:
        # The floor holds a node of expected degree 0 where it is, without dividing by 0.
        weight /= np.maximum(node_sums(graph, probabilities(graph)), 1e-12)
    return Objective(graph, weight, far_share(graph.n, cut_size))


def far_share(n: int, cut_size: int) -> float:
    """2·B(n−4, c−2) / B(n−2, c−1): of the cuts that hold an edge, those with a given far one."""
    if n < 4 or cut_size < 2:
        return 0.0
    return 2 * float(np.exp(_log_subsets(n - 4, cut_size - 2) - _log_subsets(n - 2, cut_size - 1)))


def _log_subsets(a: int, j: int) -> float:
    """log B(a, j), the subsets of up to j out of a things. B itself overflows at a = 1,024."""
    i = np.arange(1, min(a, j) + 1)
    return float(np.logaddexp.reduce(np.cumsum(np.log((a - i + 1) / i)), initial=0.0))
