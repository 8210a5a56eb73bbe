"""What survived a reduction, and what to bear in mind."""

from graphs import Reduction
from graphshed.families import FAMILIES
from metrics.comparison import Comparison


def sentence(reduction: Reduction, comparison: Comparison) -> str:
    if reduction.original.m == 0:
        return "This graph has no edges, so there is nothing to lose."
    return FAMILIES[reduction.family].sentence(reduction, comparison)


def caveats(reduction: Reduction) -> list[str]:
    """The algorithm's notes, and how the measures treat the edge values."""
    graph = reduction.original
    notes = [*reduction.notes, *FAMILIES[reduction.family].caveats(reduction)]
    if graph.meaning == "strength" and graph.weights is not None and (graph.weights < 0).any():
        notes.append("PageRank counts a negative strength by its size.")
    return notes
