"""A graph's edges in the form that the writers share."""

import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from graphs.assemble import guess_meaning
from graphs.graph import Graph
from graphs.runtime.arrays import Mask
from graphs.runtime.work import report_progress, spans

TASK = "Writing the file"
STATUS = "status"


def edge_header(graph: Graph, kept: Mask | None) -> list[str]:
    """A table has only the value's heading to carry its meaning."""
    header = ["source", "target"]
    if graph.weights is not None:
        # Other programs look for "weight", so it is used wherever it reads back rightly.
        plain = graph.meaning == "strength" == guess_meaning(graph.weights)
        header.append("weight" if plain else graph.meaning.replace("time", "timestamp"))
    return header if kept is None else [*header, STATUS]


def edge_rows(
    graph: Graph, kept: Mask | None
) -> Iterator[tuple[int, int, float | None, str | None]]:
    """Each edge's two nodes, its value, and "kept" or "dropped". Reports progress."""
    for start, stop in spans(graph.m, 50_000):
        report_progress(start / graph.m, TASK)
        absent = [None] * (stop - start)
        values = absent if graph.weights is None else graph.weights[start:stop].tolist()
        marks = absent if kept is None else np.where(kept[start:stop], "kept", "dropped").tolist()
        sources, targets = graph.edges[start:stop].T.tolist()
        yield from zip(sources, targets, values, marks, strict=True)


def encoded(lines: Iterable[str]) -> Iterator[bytes]:
    """The lines as UTF-8, many to a piece."""
    remaining = iter(lines)
    while batch := list(itertools.islice(remaining, 20_000)):
        yield ("\n".join(batch) + "\n").encode()
