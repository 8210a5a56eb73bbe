"""The graph that every package passes around."""

from __future__ import annotations

from typing import TYPE_CHECKING

from graphs import interchange
from graphs.base import BaseGraph
from graphs.kernels.components import largest_component
from graphs.kernels.probabilities import derive

if TYPE_CHECKING:
    import networkx as nx


class Graph(BaseGraph):
    """An immutable, undirected, simple graph.

    Get one from `graphs.read` or `Graph.from_networkx`; the constructor trusts its arguments.
    """

    def largest_component(self) -> Graph:
        """The largest connected part, with a note on what was left out."""
        part = largest_component(self)
        note = f"Only the largest component is kept: {part.n:,} of {self.n:,} nodes."
        return self if part is self else part.replace(notes=(*self.notes, note))

    def with_probabilities(self, method: str, seed: int = 0) -> Graph:
        """Probabilities derived by "strengths", "rescale", "overlap" or "random"."""
        return derive(self, method, seed)

    @staticmethod
    def from_networkx(graph: nx.Graph, weights: str = "auto") -> Graph:
        """Convert any NetworkX graph. Edge values come from the "weight" attribute."""
        return interchange.from_networkx(Graph, graph, weights)

    def to_networkx(self) -> nx.Graph:
        """A NetworkX graph whose nodes are the labels, with edge values under "weight"."""
        return interchange.to_networkx(self)
