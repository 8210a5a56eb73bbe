"""GML, in ASCII."""

import re
from collections.abc import Iterator
from numbers import Integral, Real
from typing import Any

from graphs.attributes import node_records
from graphs.formats.shared.draft import Draft, as_cell, edge_rows, encoded
from graphs.formats.shared.entities import with_references
from graphs.formats.writers.names import gml_named


def has_whole_ids(draft: Draft) -> bool:
    """GML's ids are whole numbers of 32 bits, so any others are replaced."""
    return draft.as_listed and all(
        re.fullmatch(r"0|[1-9][0-9]{0,9}", id) and int(id) < 2**31 for id in draft.ids
    )


def write(draft: Draft) -> Iterator[bytes]:
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph = draft.graph
    yield f'Creator "GraphShed"\ngraph [\n  directed {graph.directed:d}'
    about = {"multigraph": 1 if draft.has_repeats else None, "meaning": draft.meaning}
    about |= gml_named(draft.about, ("node", "edge", "directed", *about))
    yield from (f"  {key} {spelt(value)}" for key, value in about.items() if value is not None)
    ids = draft.ids if has_whole_ids(draft) else range(graph.n)
    for id, (label, record, at) in zip(ids, node_records(graph, draft.nodes), strict=True):
        cells = {"label": label} | record
        drawn = f" graphics [{pairs({'x': at[0], 'y': -at[1]})} ]" if at else ""
        yield f"  node [ id {id}{pairs(cells, draft.as_listed)}{drawn} ]"
    for u, v, record in edge_rows(draft):
        yield f"  edge [ source {ids[u]} target {ids[v]}{pairs(record, draft.as_listed)} ]"
    yield "]"


def pairs(cells: dict[str, Any], whole: bool = False) -> str:
    filled = ((key, value) for key, value in cells.items() if value is not None)
    return "".join(f" {key} {spelt(value, whole)}" for key, value in filled)


def spelt(value: Any, whole: bool = True) -> str:
    """With `whole`, a whole number stays one."""
    if not isinstance(value, Real) or isinstance(value, bool):
        # igraph knows only the named references, and a last backslash would escape the quote.
        text = as_cell(value).replace("&", "&amp;").replace('"', "&quot;")
        return '"' + with_references(text, r"[^ -~]|\\$") + '"'
    if whole and isinstance(value, Integral):
        return str(value)
    text = repr(float(value)).replace("inf", "INF").replace("nan", "NAN")
    return text if "." in text else text.replace("e", ".0e")  # a GML real needs its point
