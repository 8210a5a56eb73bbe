"""The graph that every package passes around."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from graphs import interchange
from graphs.base import BaseGraph
from graphs.errors import Doubt
from graphs.filters import parts
from graphs.filters.conditions import all_parsed
from graphs.kernels.components import largest_component
from graphs.kernels.probabilities import derive
from graphs.kernels.projection import project
from graphs.kernels.straight import with_lengths
from graphs.layout.live import to_pyvis
from graphs.records import Records
from graphs.runtime.arrays import Ints
from graphs.runtime.lazy import lazy

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Graph(BaseGraph):
    """An immutable, simple graph, which is undirected unless `directed` is set.

    Get one from `graphs.read` or `Graph.from_networkx`; the constructor trusts its arguments.
    """

    records: Records | None = None
    two_mode: BaseGraph | None = None  # of a projection: what it came from, with its side first

    @property
    def nbytes(self) -> int:
        return super().nbytes + (self.records.nbytes if self.records else 0)

    @property
    def doubts(self) -> tuple[str, ...]:
        """The notes that need a person's decision.

        >>> import graphshed as gs
        >>> print(gs.read(b"from,to\\nRome,Oslo\\nOslo,ROME").doubts[0].split(". ")[0])
        "Rome" and "ROME" look alike but are kept as two nodes
        """
        return tuple(note for note in self.notes if isinstance(note, Doubt))

    @lazy
    def first_listings(self) -> Ints:
        """For each edge, its first row in `records`, or -1."""
        return np.full(self.m, -1) if self.records is None else self.records.first_listings(self)

    @lazy
    def edge_attributes(self) -> Mapping[str, tuple[Any, ...]]:
        """Name -> a value or None for each edge. A merged edge has those of its first listing.

        >>> import graphshed as gs
        >>> gs.read(b"from,to,road\\nOslo,Voss,E16").edge_attributes["road"]
        ('E16',)
        """
        if self.records is None or not self.records.edges:
            return MappingProxyType({})
        return MappingProxyType(self.records.attributes_at(self.first_listings))

    def filter(
        self, edges: str | Iterable[str] | None = None, nodes: str | Iterable[str] | None = None
    ) -> Graph:
        """The part that meets every condition, such as "Type=chemical" or "year=2001..2005".

        Conditions on `edges` test the file's rows, before repeats are merged, and keep every node.
        "weight" is the edge's value, whatever its column is called. Conditions on `nodes` keep the
        edges between those that pass. An unknown name or value raises `InputError`.

        >>> import graphshed as gs
        >>> g = gs.read(b"from,to,weight,by\\na,b,2,rail\\na,b,5,road\\nb,c,1,road")
        >>> g.weights.tolist(), g.filter(edges="by=rail").weights.tolist()
        ([7.0, 1.0], [2.0])
        >>> gs.load("karate").filter(nodes="club=Officer").n
        17
        """
        part, of_edges, of_nodes = self, all_parsed(edges), all_parsed(nodes)
        if of_edges:
            part, records = parts.with_edges_where(part, self.records, of_edges)
            part = part.replace(records=records)
        return parts.with_nodes_where(part, of_nodes) if of_nodes else part

    def neighbourhood(self, label: str, hops: int = 1) -> Graph:
        """The nodes within `hops` of one, in either direction, with the edges among them.

        >>> import graphshed as gs
        >>> gs.load("les_miserables").neighbourhood("Napoleon", hops=2).n
        11
        """
        return parts.neighbourhood(self, label, hops)

    def core(self, k: int) -> Graph:
        """The largest part in which every node has at least `k` neighbours, in either direction.

        >>> import graphshed as gs
        >>> gs.load("karate").core(4).n
        10
        """
        return parts.core(self, k)

    def with_lengths(self) -> Graph:
        """Lengths from the nodes' positions: straight lines, or kilometres on the globe.

        >>> import graphshed as gs
        >>> places = b"id,lat,lon\\nOslo,59.91,10.75\\nBergen,60.39,5.32"
        >>> round(gs.read(b"from,to\\nOslo,Bergen", nodes=places).with_lengths().weights.item())
        305
        """
        return with_lengths(self)

    def largest_component(self) -> Graph:
        """The largest connected part, with a note on what was left out.

        >>> import graphshed as gs
        >>> gs.read(b"from,to\\na,b\\nb,c\\nx,y").largest_component().labels
        ('a', 'b', 'c')
        """
        part = largest_component(self)
        note = f"Only the largest component is kept: {part.n:,} of {self.n:,} nodes."
        return self if part is self else part.replace(notes=(*self.notes, parts.FilterNote(note)))

    def projection(self, side: str = "source", weighting: str = "count") -> Graph:
        """A two-mode graph's "source" or "target" nodes, tied by the neighbours they share.

        An edge's strength is the "count" of those neighbours, the sum of the "product" of the two
        ends' values at each, or the "cosine" similarity of the ends' values.

        >>> import graphshed as gs
        >>> hours = gs.read(b"from,to,weight\\nAda,chess,2\\nBo,chess,3\\nAda,choir,1\\nBo,choir,4")
        >>> hours.projection("source").weights.tolist()
        [2.0]
        >>> hours.projection("source", weighting="product").weights.tolist()
        [10.0]
        """
        projected, two_mode = project(self, side, weighting)
        # Only counts can be tested against the two-mode graph.
        return projected.replace(records=None, two_mode=two_mode if weighting == "count" else None)

    def with_probabilities(self, method: str, seed: int = 0) -> Graph:
        """Probabilities derived by "strengths", "rescale", "overlap" or "random".

        >>> import graphshed as gs
        >>> gs.load("karate").with_probabilities("overlap").meaning
        'probability'
        """
        return derive(self, method, seed)

    @staticmethod
    def from_networkx(
        graph: nx.Graph, weights: str = "auto", *, directed: bool | str = False
    ) -> Graph:
        """Convert any NetworkX graph. Edge values come from the "weight" attribute.

        >>> import graphshed as gs
        >>> import networkx as nx
        >>> gs.Graph.from_networkx(nx.path_graph(3)).labels
        ('0', '1', '2')
        """
        return interchange.from_networkx(Graph, graph, weights, directed)

    def to_networkx(self, *, original_ids: bool = False) -> nx.Graph:
        """A NetworkX graph whose nodes are the labels, with edge values under "weight".

        Labels are always text. With `original_ids`, the nodes are those of the NetworkX graph that
        this came from, or the file's ids, which are integers if all are whole numbers. A label
        that says something else is then the node's "label".

        >>> import graphshed as gs
        >>> gs.read(b"from,to,km\\nOslo,Voss,360").to_networkx()["Oslo"]["Voss"]["weight"]
        360.0
        >>> g = gs.read(b"from,to\\n4,7")
        >>> list(g.to_networkx()), list(g.to_networkx(original_ids=True))
        (['4', '7'], [4, 7])
        """
        nodes = interchange.original_ids(self, self.records) if original_ids else self.labels
        return interchange.to_networkx(self, nodes, self.edge_attributes)

    def to_pyvis(self) -> Any:
        """A pyvis `Network` whose node ids are the places in `labels`. Its page works offline.

        >>> import graphshed as gs
        >>> gs.read(b"from,to\\na,b\\nb,c").to_pyvis().get_nodes()
        [0, 1, 2]
        """
        return to_pyvis(self)
