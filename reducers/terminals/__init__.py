"""Terminals: other nodes go, and the distances between the chosen ones stay, or nearly.

No distance shrinks and no connected pair comes apart. The result has lengths, and its nodes keep
their labels, positions, attributes and order.
"""

from reducers.catalogue import Family
from reducers.terminals import gauss, nearest_terminal, rec, rec_gauss, rec_independent, spt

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
)
