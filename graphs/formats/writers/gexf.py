"""GEXF 1.2, which both Gephi and NetworkX read."""

from collections.abc import Iterator
from typing import Any

from graphs.attributes import node_records
from graphs.formats.documents.markup import escaped
from graphs.formats.shared.draft import STATUS, Draft, edge_rows, encoded

# NetworkX cannot open a file in which an edge attribute has the title "key". Its id holds the name.
RENAMED = {"key": "key_"}
_VIZ = {
    "position": 'x="{x}" y="{y}" z="0.0"',
    "color": 'r="{r}" g="{g}" b="{b}"',
    "size": 'value="{size}"',
}


def write(draft: Draft) -> Iterator[bytes]:
    return encoded(_lines(draft))


def _lines(draft: Draft) -> Iterator[str]:
    graph = draft.graph
    node_ids = {name: str(number) for number, name in enumerate(draft.nodes)}
    weighted = "weight" in draft.edges and draft.type_of(draft.edges["weight"]) != "string"
    others = [name for name in draft.edges if name != "weight" or not weighted]
    edge_ids = {
        name: name if name in (STATUS, "key") else f"e{at}" for at, name in enumerate(others)
    }
    space = "http://www.gexf.net/1.2draft"
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">'
    keywords = f"<keywords>meaning: {draft.meaning or 'none'}</keywords>"
    yield f"  <meta><creator>GraphShed</creator>{keywords}</meta>"
    kind = "directed" if graph.directed else "undirected"
    yield f'  <graph defaultedgetype="{kind}" mode="static">'
    yield '    <attributes class="node">'
    for name, column in draft.nodes.items():
        yield "      " + declaration(node_ids[name], name, draft.type_of(column))
    yield "    </attributes>"
    if others:
        declared = (
            declaration(edge_ids[name], RENAMED.get(name, name), draft.type_of(draft.edges[name]))
            for name in others
        )
        yield f'    <attributes class="edge">{"".join(declared)}</attributes>'
    yield "    <nodes>"
    ids = [escaped(id) for id in draft.ids]
    for node, (label, record, at) in enumerate(node_records(graph, draft.nodes)):
        inside = (
            attvalues({node_ids[name]: cell for name, cell in record.items()}) if record else ""
        )
        if draft.drawing:
            looks = draft.drawing.looks(node)
            inside += "".join(viz_tag(tag, looks) for tag in _VIZ)
        elif at:
            inside += viz_tag("position", {"x": at[0], "y": at[1]})
        yield f'      <node id="{ids[node]}" label="{escaped(label)}">{inside}</node>'
    yield "    </nodes>\n    <edges>"
    for edge, (u, v, record) in enumerate(edge_rows(draft)):
        weight = f' weight="{record.pop("weight")}"' if weighted and "weight" in record else ""
        inside = (
            attvalues({edge_ids[name]: cell for name, cell in record.items()}) if record else ""
        )
        yield f'      <edge id="{edge}" source="{ids[u]}" target="{ids[v]}"{weight}>{inside}</edge>'
    yield "    </edges>\n  </graph>\n</gexf>"


def viz_tag(tag: str, looks: dict[str, Any], prefix: str = "viz") -> str:
    return f"<{prefix}:{tag} {_VIZ[tag].format_map(looks)}/>"


def declaration(id: str, title: str, type: str) -> str:
    return f'<attribute id="{escaped(id)}" title="{escaped(title)}" type="{type}"/>'


def attvalues(cells: dict[str, Any]) -> str:
    inside = "".join(f'<attvalue for="{k}" value="{escaped(v)}"/>' for k, v in cells.items())
    return f"<attvalues>{inside}</attvalues>" if inside else ""
