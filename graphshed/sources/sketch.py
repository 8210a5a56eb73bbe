"""A graph that the visitor is drawing."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from graphs import Graph
from graphs.layout import layout
from graphshed.sources.graph_link import SKETCH, parts_of, source_of
from graphshed.sources.source import File, Loaded, Source

MOST_NODES, MOST_EDGES = 100, 400
_ACROSS = 600  # the editor's units, for a graph's longer side


def can_sketch(graph: Graph) -> bool:
    return graph.n <= MOST_NODES and graph.m <= MOST_EDGES


@dataclass(frozen=True)
class Sketch:
    parts: Mapping[str, Any]  # as a link has them
    in_link: bool
    basis: tuple[str | None, File | None]  # of the source that it is, or began from
    key: str = field(default_factory=lambda: str(time.time_ns()))

    @staticmethod
    def of(loaded: Loaded, blank: bool = False) -> "Sketch":
        """A sketch of a private file stays out of the link, as the file does."""
        source, graph = loaded.source, loaded.graph
        parts: dict[str, Any] = {"n": [], "e": [], "p": []}
        if not blank:
            places = np.rint(layout(graph).places * _ACROSS)
            parts = parts_of(graph.replace(positions=places))
        is_public = blank or source.file is None or source.in_link
        return Sketch(parts, is_public, (source.sample, source.file))

    def is_of(self, source: Source) -> bool:
        return self.basis == (source.sample, source.file)

    def edited(self, parts: Mapping[str, Any], now: Source) -> tuple["Sketch", Source]:
        in_link = now.in_link if now.title == SKETCH else self.in_link
        source = source_of(parts, SKETCH).replace(in_link=in_link)
        return replace(self, parts=parts, in_link=in_link, basis=(None, source.file)), source
