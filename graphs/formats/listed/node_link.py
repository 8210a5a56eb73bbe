"""JSON with a list of nodes and a list of edges, edited in place."""

import json
from typing import Any

from graphs.errors import InputError
from graphs.formats.documents import node_link
from graphs.formats.listed.changes import Changes
from graphs.formats.shared.options import Options, Remarks


def edit(data: bytes, changes: Changes) -> bytes | None:
    """None for the other shapes of JSON, such as a map of neighbours."""
    document, records = node_link.parse(data.decode()), changes.records
    try:
        holder, described, edges = node_link.parts(document, Remarks())
        links = [node_link.link(edge, 0, Options()) for edge in edges]
    except InputError:  # its ends were named by options
        return None
    nodes = node_link.nodes_in(holder)
    is_own = any(edges is part for part in holder.values())
    if not (is_own and isinstance(nodes, list) and all(isinstance(e, dict) for e in edges)):
        return None
    if not len(nodes) == len(described) == len(records.ids) or not all(
        {"source", "target"} <= _inner(e).keys() for e in edges
    ):
        return None

    # What an edge calls each node: its id as the file has it, or else its place in the list.
    calls: dict[int, Any] = {}
    for (u, v), (source, target, _) in zip(records.ends.tolist(), links, strict=True):
        calls |= {u: source, v: target}
    by_place = bool(calls) and all(name == node for node, name in calls.items())
    by_place &= any("id" not in each or each["id"] != at for at, each in enumerate(described))
    places = (changes.nodes.cumsum() - 1).tolist()

    def name(node: int) -> Any:
        return (
            places[node]
            if by_place
            else calls.get(node, described[node].get("id", records.ids[node]))
        )

    for number, (edge, (u, v)) in enumerate(zip(edges, records.ends.tolist(), strict=True)):
        _inner(edge).update(changes.cells(number))
        if by_place:
            _inner(edge).update(source=name(u), target=name(v))
    nested = bool(edges) and _inner(edges[0]) is not edges[0]
    new = [{"source": name(u), "target": name(v), **cells} for u, v, cells in changes.new_edges()]
    if nested:
        new = [{"data": {"id": f"graphshed_{at}", **each}} for at, each in enumerate(new)]
    edges[:] = [*(edge for edge, stays in zip(edges, changes.edges, strict=True) if stays), *new]
    nodes[:] = [node for node, stays in zip(nodes, changes.nodes, strict=True) if stays]
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def _inner(edge: dict[str, Any]) -> dict[str, Any]:
    """Cytoscape keeps an edge's ends and attributes one level down."""
    inner = edge.get("data")
    return inner if isinstance(inner, dict) and "source" in inner else edge
