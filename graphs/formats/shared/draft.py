"""What is about to be written, in the form that the writers share."""

import itertools
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

import numpy as np

from graphs.assemble import guess_meaning
from graphs.formats.shared.node_details import writable_attributes
from graphs.graph import Graph
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.work import report_progress, spans

TASK = "Writing the file"
STATUS = "status"


@dataclass(frozen=True)
class Drawing:
    """How each node looks on the screen. As in Gephi, y is upwards."""

    places: Floats
    colours: Ints  # red, green and blue, from 0 to 255
    radii: Floats  # in the places' units
    has_own_colours: bool = False  # whether they are those of the graph's file

    def of(self, nodes: Ints) -> "Drawing":
        return Drawing(
            self.places[nodes], self.colours[nodes], self.radii[nodes], self.has_own_colours
        )

    def looks(self, node: int) -> dict[str, Any]:
        """By Gephi's names."""
        cells = *self.places[node].tolist(), *self.colours[node].tolist(), float(self.radii[node])
        return dict(zip((*"xyrgb", "size"), cells, strict=True))


@dataclass(frozen=True)
class Draft:
    """`graph` gives labels, positions, ends and direction. Here it may have loops and repeats."""

    graph: Graph
    ids: Sequence[str]
    nodes: Mapping[str, Sequence[Any]]
    edges: Mapping[str, Any]  # sequences or arrays, the values among them
    about: Mapping[str, Any] = field(default_factory=dict)
    value: str = "weight"
    status: str = STATUS  # the column that says what became of each edge, if there is one
    as_listed: bool = False
    drawing: Drawing | None = None  # whose places are the graph's positions

    @property
    def meaning(self) -> str | None:
        """What "weight" means, if there are values."""
        return None if self.graph.weights is None else self.graph.meaning

    @property
    def has_repeats(self) -> bool:
        ends = self.graph.edges if self.graph.directed else np.sort(self.graph.edges)
        return self.as_listed and len(np.unique(ends, axis=0)) < len(ends)

    def type_of(self, column: Any) -> str:
        """By GraphML's name for it. A plain graph's numbers are all decimals."""
        if isinstance(column, np.ndarray):
            return "double" if column.dtype.kind == "f" else "string"
        kinds = set(map(type, column)) - {type(None)}
        if kinds and kinds <= {bool, np.bool_}:
            return "boolean"
        if not all(issubclass(kind, Real) and kind is not bool for kind in kinds):
            return "string"
        whole = kinds and all(issubclass(kind, Integral) for kind in kinds)
        return "long" if whole and self.as_listed else "double"


def plain_draft(graph: Graph, kept: Mask | None, drawing: Drawing | None = None) -> Draft:
    edges: dict[str, Any] = {} if graph.weights is None else {"weight": graph.weights}
    edges |= (
        {} if kept is None else {STATUS: np.array(["dropped", "kept"], object)[kept.view(np.int8)]}
    )
    graph = graph.replace(positions=drawing.places) if drawing else graph
    return Draft(graph, graph.labels, writable_attributes(graph), edges, drawing=drawing)


def edge_headings(draft: Draft) -> list[str]:
    """A table has only the value's heading to carry its meaning."""
    graph, names = draft.graph, list(draft.edges)
    if graph.weights is not None and not draft.as_listed:
        # Other programs look for "weight", so it is used wherever it reads back rightly.
        plain = graph.meaning == "strength" == guess_meaning(graph.weights)
        names[0] = "weight" if plain else graph.meaning.replace("time", "timestamp")
    return ["source", "target", *names]


def edge_rows(draft: Draft) -> Iterator[tuple[int, int, dict[str, Any]]]:
    """Each edge's two nodes, and the attributes that it has. Reports progress."""
    for start, stop in spans(draft.graph.m, 50_000):
        report_progress(start / draft.graph.m, TASK)
        parts = (column[start:stop] for column in draft.edges.values())
        columns = [part.tolist() if isinstance(part, np.ndarray) else part for part in parts]
        records: list[dict[str, Any]] = [{} for _ in range(start, stop)]
        for name, column in zip(draft.edges, columns, strict=True):
            for record, cell in zip(records, column, strict=True):
                if cell is not None:
                    record[name] = cell
        yield from zip(*draft.graph.edges[start:stop].T.tolist(), records, strict=True)


def as_cell(value: Any) -> str:
    """Any attribute as text. A list or a mapping becomes JSON."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False, default=str, skipkeys=True)
    return str(value)


def encoded(lines: Iterable[str]) -> Iterator[bytes]:
    """The lines as UTF-8, many to a piece."""
    remaining = iter(lines)
    while batch := list(itertools.islice(remaining, 20_000)):
        yield ("\n".join(batch) + "\n").encode()
