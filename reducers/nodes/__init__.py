"""Fewer nodes: collapse groups, or take a sample with every edge among it.

The details of `groups` are a `Summary`.
"""

from reducers.catalogue import Family
from reducers.nodes import groups, samples

FAMILY = Family(
    "nodes",
    "Fewer nodes",
    "one node for each group, or a sample",
    (groups.ENTRY, *samples.ENTRIES),
    lambda reduction: {"k": reduction.reduced.n},
)
