"""GraphML."""

from collections.abc import Iterator
from typing import Any

from graphs.attributes import node_records
from graphs.formats.documents.markup import escaped
from graphs.formats.shared.draft import STATUS, Draft, edge_rows, encoded


def write(draft: Draft) -> Iterator[bytes]:
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph, about = draft.graph, {**draft.about, "meaning": draft.meaning}
    node_keys = {name: f"a{number}" for number, name in enumerate(draft.nodes)}
    edge_keys = {
        name: name if name in ("weight", STATUS) else f"e{number}"
        for number, name in enumerate(draft.edges)
    }
    graph_keys = {name: f"g{number}" for number, name in enumerate(about)} | {"meaning": "meaning"}
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield key_tag("label", "node", "label", "string")
    for name, column in draft.nodes.items():
        yield key_tag(node_keys[name], "node", name, draft.type_of(column))
    if graph.positions is not None:
        yield from (key_tag(axis, "node", axis, "double") for axis in "xy")
    # Gephi knows these by their ids, so an attribute of the same name can keep it.
    for id in (*"rgb", "size") if draft.drawing else ():
        name = f"graphshed_{id}" if id in draft.nodes else id
        yield key_tag(id, "node", name, "double" if id == "size" else "int")
    for name, column in draft.edges.items():
        yield key_tag(edge_keys[name], "edge", name, draft.type_of(column))
        if name == "weight" and draft.meaning:
            yield key_tag("meaning", "graph", "meaning", "string")
    for name, value in draft.about.items():
        yield key_tag(graph_keys[name], "graph", name, draft.type_of([value]))
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    if stated := data_tags({graph_keys[name]: value for name, value in about.items()}):
        yield "    " + stated
    ids = [escaped(id) for id in draft.ids]
    for node, (label, record, position) in enumerate(node_records(graph, draft.nodes)):
        cells = {"label": label} | {node_keys[name]: value for name, value in record.items()}
        cells |= dict(zip("xy", position or (), strict=False))
        cells |= draft.drawing.looks(node) if draft.drawing else {}
        yield f'    <node id="{ids[node]}">{data_tags(cells)}</node>'
    for u, v, record in edge_rows(draft):
        inside = data_tags({edge_keys[key]: cell for key, cell in record.items()}) if record else ""
        yield f'    <edge source="{ids[u]}" target="{ids[v]}">{inside}</edge>'
    yield "  </graph>\n</graphml>"


def key_tag(id: str, kind: str, name: str, type: str) -> str:
    return f'  <key id="{id}" for="{kind}" attr.name="{escaped(name)}" attr.type="{type}"/>'


def data_tags(cells: dict[str, Any]) -> str:
    filled = ((key, value) for key, value in cells.items() if value is not None)
    return "".join(f'<data key="{key}">{escaped(value)}</data>' for key, value in filled)
