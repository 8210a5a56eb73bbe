"""JSON, in NetworkX's node-link shape or in Cytoscape's."""

import json
from collections.abc import Iterator
from typing import Any

from graphs.attributes import node_records
from graphs.formats.shared.draft import Draft, as_cell, edge_rows, encoded


def write(draft: Draft) -> Iterator[bytes]:
    """As `networkx.node_link_data` does, with one node or edge on each line."""
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph = draft.graph
    about = _object({**draft.about, "meaning": draft.meaning}, False)
    yield f'{{{_kind(draft)}, "graph": {about},\n"nodes": ['
    for node, (label, record, at) in enumerate(node_records(graph, draft.nodes)):
        named = {"label": label} if record or label != draft.ids[node] else {}
        yield _object({"id": draft.ids[node], **named, **record, "pos": at}, node + 1 < graph.n)
    yield '],\n"edges": ['
    for edge, (u, v, record) in enumerate(edge_rows(draft), 1):
        yield _object({"source": draft.ids[u], "target": draft.ids[v], **record}, edge < graph.m)
    yield "]}"


def write_cytoscape(draft: Draft) -> Iterator[bytes]:
    return encoded(_cytoscape_lines(draft))


def _cytoscape_lines(draft: Draft) -> Iterator[str]:
    """Cytoscape shows a node's "name". NetworkX needs its "value", and a parallel edge's "key"."""
    graph, has_repeats = draft.graph, draft.has_repeats
    about = _object({"name": graph.name or None, **draft.about, "meaning": draft.meaning}, False)
    yield f'{{{_kind(draft)}, "data": {about},\n"elements": {{"nodes": ['
    for node, (label, record, at) in enumerate(node_records(graph, draft.nodes)):
        id, named = draft.ids[node], {"label": label} if draft.nodes else {}
        data = {"id": id, "value": id, "name": None if "name" in draft.nodes else label}
        data = _filled(data | named | record)
        position = at and {"x": at[0], "y": -at[1]}
        yield _object({"data": data, "position": position}, node + 1 < graph.n)
    yield '],\n"edges": ['
    for edge, (u, v, record) in enumerate(edge_rows(draft), 1):
        ends = {"source": draft.ids[u], "target": draft.ids[v]}
        yield _object(
            {"data": ends | ({"key": edge} if has_repeats else {}) | record}, edge < graph.m
        )
    yield "]}}"


def _kind(draft: Draft) -> str:
    return (
        f'"directed": {as_cell(draft.graph.directed)}, "multigraph": {as_cell(draft.has_repeats)}'
    )


def _filled(cells: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in cells.items() if value is not None}


def _object(cells: dict[str, Any], more: bool) -> str:
    text = json.dumps(_filled(cells), ensure_ascii=False, default=_plain, skipkeys=True)
    return f"{text}," if more else text


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)
