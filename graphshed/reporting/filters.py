"""Which part of a graph is shown, in words."""

import numpy as np

from graphs.wording import counted, in_a_list
from graphshed.sources.source import Loaded, whole_of


def part_of_whole(loaded: Loaded) -> str:
    """As in "932 of 4,741 edges, and 12 of the 448 nodes are alone"."""
    part, whole = loaded.graph, whole_of(loaded)
    said = f"{part.m:,} of {counted(whole.m, whole.noun)}"
    if part.n < whole.n:
        said += f" and {part.n:,} of {counted(whole.n, 'node')}"
    if alone := int(np.count_nonzero(part.degrees == 0)):
        said += f". {counted(alone, 'node')} {'is' if alone == 1 else 'are'} alone"
    return f"{said}."


def filter_sentence(loaded: Loaded) -> str:
    """Empty for a whole graph."""
    if not (filters := loaded.source.filters):
        return ""
    return (
        f"This is a part of the graph ({in_a_list(list(filters.chips()))}): {part_of_whole(loaded)}"
    )
