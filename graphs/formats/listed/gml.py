"""GML, edited in place."""

from graphs.formats.documents import gml
from graphs.formats.listed.changes import Changes
from graphs.formats.listed.edits import Edits
from graphs.formats.writers.gml import pairs, spelt


def edit(data: bytes, changes: Changes) -> bytes:
    edits = Edits(gml.text_of(data))
    graph, records = gml.blocks_named(gml.parse(edits.text), "graph")[0], changes.records
    number = {id: node for node, id in enumerate(records.ids)}
    spelling = {node: id if id.isdecimal() else spelt(id) for id, node in number.items()}
    for block in gml.blocks_named(graph.value, "node"):
        parts = {entry.key: entry for entry in block.value}
        entry = parts.get("id") or parts["label"]
        node = number[entry.value.strip()]
        spelling[node] = edits.text[entry.start + len(entry.key) : entry.end].strip()
        if not changes.nodes[node]:
            edits.cut(block.start, block.end)
    for edge, block in enumerate(gml.blocks_named(graph.value, "edge")):
        if not changes.edges[edge]:
            edits.cut(block.start, block.end)
        elif cells := changes.cells(edge):
            for entry in (entry for entry in block.value if entry.key in cells):
                edits.cut(entry.start, entry.end)
            edits.insert(block.value[-1].end, pairs(cells))
    for u, v, cells in changes.new_edges():
        ends = f"source {spelling[u]} target {spelling[v]}"
        edits.insert(graph.end - 1, f"  edge [ {ends}{pairs(cells)} ]\n")
    return edits.result().encode()
