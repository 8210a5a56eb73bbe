"""Terminals: other nodes go, and the distances between the chosen ones stay, or nearly.

No distance shrinks and no connected pair comes apart. The result has lengths, and its nodes keep
their labels, positions, attributes and order.
"""

from typing import Any

from graphs import Reduction
from reducers.catalogue import Family
from reducers.terminals import gauss, nearest_terminal, rec, rec_gauss, rec_independent, spt


def _as_many_nodes(reduction: Reduction) -> dict[str, Any]:
    k = len(reduction.terminals)
    share = (reduction.reduced.n - k) / max(reduction.original.n - k, 1)
    return {"terminals": reduction.terminals, "p": share}


FAMILY = Family(
    "terminals",
    "Keep terminals",
    "fewer nodes, same distances between those you name",
    (
        gauss.ENTRY,
        spt.ENTRY,
        rec.ENTRY,
        rec_independent.ENTRY,
        rec_gauss.ENTRY,
        nearest_terminal.ENTRY,
    ),
    _as_many_nodes,
)
