"""Uncertain graphs: every node stays, and a share p of the edges stays with new probabilities.

The details of `gdb` and `emd` are a `Descent`.
"""

from reducers.catalogue import Family
from reducers.uncertain import drawn, emd, gdb, lp, ni, spanner

FAMILY = Family(
    "uncertain",
    "Uncertain graphs",
    "fewer edges, where edges have probabilities",
    (gdb.ENTRY, emd.ENTRY, lp.ENTRY, ni.ENTRY, spanner.ENTRY, drawn.ENTRY),
)
