"""The graph as a triangular table of lengths, for when elimination has joined most pairs.

An elimination is then one sweep of vector additions over the table, where the hash tables of
`rows` would take a probe for each pair.
"""

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel


def table_bytes(size: int) -> int:
    return 4 * size * (size - 1)


class Dense:
    """The edges among `nodes`, a subset of range(n). It is quickest if the last ones go first.

    The length between `nodes[i]` and `nodes[j]`, j < i, is at i(i − 1)/2 + j, infinite if they
    are not joined.
    """

    def __init__(self, nodes: Ints, n: int) -> None:
        self.nodes, self.degrees = nodes, np.zeros(len(nodes), np.int64)
        self._places = np.arange(len(nodes))
        self._starts = self._places * (self._places - 1) // 2
        self._place_of = np.zeros(n, np.int64)
        self._place_of[nodes] = self._places
        self._table = np.full(table_bytes(len(nodes)) // 8, np.inf)

    def offer(self, u: int, near: Ints, far: Floats) -> None:
        """Give u these edges, where it has no shorter ones."""
        i, others = self._place_of[u], self._place_of[near]
        cells = self._cells(i, others)
        new = np.isinf(self._table[cells]) & np.isfinite(far)
        self._table[cells] = np.minimum(self._table[cells], far)
        self.degrees[others] += new
        self.degrees[i] += new.sum()

    def gather(self, u: int) -> tuple[Ints, Floats]:
        """u's neighbours, and the lengths of the edges to them."""
        i = self._place_of[u]
        others = np.delete(self._places, i)
        far = self._table[self._cells(i, others)]
        return self.nodes[others[np.isfinite(far)]], far[np.isfinite(far)]

    def remove(self, v: int, into: int | None) -> None:
        """Contract v `into` a neighbour, or else eliminate it, just as `moves` does."""
        near, far = self.gather(v)
        i, others = self._place_of[v], self._place_of[near]
        self._table[self._cells(i, others)] = np.inf
        self.degrees[others] -= 1
        self.degrees[i] = 0
        if into is None:
            reach = np.full(len(self.nodes), np.inf)
            reach[others] = far
            _join_all(self._table, reach, self.degrees)
        else:
            self.offer(into, near[near != into], far[near == into] + far[near != into])

    def list_edges(self, edges: Ints, lengths: Floats) -> None:
        """Write out each edge once, lower end first."""
        count = 0
        for i in np.flatnonzero(self.degrees):
            row = self._table[self._starts[i] : self._starts[i] + i]
            others = np.flatnonzero(np.isfinite(row))
            part, count = slice(count, count + len(others)), count + len(others)
            edges[part, 0] = np.minimum(self.nodes[i], self.nodes[others])
            edges[part, 1] = np.maximum(self.nodes[i], self.nodes[others])
            lengths[part] = row[others]

    def _cells(self, i: int, others: Ints) -> Ints:
        return self._starts[np.maximum(i, others)] + np.minimum(i, others)


@kernel
def _join_all(table: Floats, reach: Floats, degrees: Ints) -> None:
    for i in range(len(reach)):
        first, gained = reach[i], 0
        if first == np.inf:
            continue
        row = table[i * (i - 1) // 2 :]
        for j in range(i):
            old, through = row[j], first + reach[j]
            new = (old == np.inf) & (through < np.inf)
            row[j] = through if through < old else old
            degrees[j] += new
            gained += new
        degrees[i] += gained
