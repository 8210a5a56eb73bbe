"""Pajek networks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from graphs.attributes import node_records, usable_positions
from graphs.formats.shared.draft import STATUS, Draft, edge_rows, encoded
from graphs.formats.shared.entities import WIDE_QUOTE, WIDE_QUOTE_COMMENT, with_references
from graphs.runtime.arrays import Floats

# A backslash is an escape to igraph before an n, and to NetworkX before a quote or another.
_ESCAPES = r"[\x00-\x1f]|\\(?=[n\\]|$)|&(?=#?\w+;)"


def as_references(labels: Sequence[str]) -> str:
    """What must be a reference. A wide quote need be one only where it also stands for quotes."""
    return f"{_ESCAPES}|{WIDE_QUOTE}" if any('"' in label for label in labels) else _ESCAPES


def write(draft: Draft) -> Iterator[bytes]:
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph = draft.graph
    has_quotes = any('"' in label for label in graph.labels)
    references = as_references(graph.labels)
    if has_quotes or not all(label.isascii() for label in graph.labels):
        # Pajek needs the mark to read UTF-8. NetworkX would not see past it to a *Vertices.
        yield "\ufeff% UTF-8"
    if has_quotes:
        yield WIDE_QUOTE_COMMENT
    if graph.weights is not None:
        yield f"% meaning: {graph.meaning}"
    yield f"*Vertices {graph.n}"
    on_page = graph.replace(positions=_on_page(graph.positions))
    for node, (label, _, at) in enumerate(node_records(on_page, {}), 1):
        # NetworkX takes a position only with a shape after it.
        place = f" {at[0]:.6f} {at[1]:.6f} ellipse" if at else ""
        name = with_references(label, references).replace('"', WIDE_QUOTE)
        yield f'{node} "{name}"{place}'
    yield "*Arcs" if graph.directed else "*Edges"
    cells = {"weight": graph.weights, STATUS: draft.edges.get(draft.status)}
    rows = edge_rows(replace(draft, edges={k: v for k, v in cells.items() if v is not None}))
    for u, v, record in rows:
        weight = f" {record.get('weight', 1)}" if record else ""
        yield f"{u + 1} {v + 1}{weight}" + (f' l "{record[STATUS]}"' if STATUS in record else "")


def _on_page(positions: Floats | None) -> Floats | None:
    """Pajek draws in the unit square, with y downwards."""
    if (known := usable_positions(positions)) is None:
        return None
    shifted = known * (1, -1) - np.nanmin(known * (1, -1), axis=0)
    return 0.05 + 0.9 * shifted / np.nanmax(shifted)
