"""What a file would not hold, by name."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.formats.shared.draft import Draft
from graphs.formats.shared.entities import WIDE_QUOTE
from graphs.formats.tables.delimited_writing import would_run
from graphs.formats.tables.sheet import Sheet
from graphs.formats.writers import gexf, gml, pajek
from graphs.graph import Graph
from graphs.wording import counted, in_a_list, listed

_EDGES_ONLY = (".csv", ".tsv", ".txt", ".parquet")
_WITH_GRAPH_ATTRIBUTES = (".graphml", ".gml", ".json")


def of_format(draft: Draft, graph: Graph, extension: str, title: str) -> Iterator[str]:
    """What the format cannot hold of the draft."""
    edges_only, is_pajek = extension in _EDGES_ONLY, extension == ".net"
    if edges_only:
        yield from lone_nodes(np.count_nonzero(draft.graph.degrees == 0), title)
    if draft.graph.positions is not None and edges_only:
        yield f"{title} does not hold the nodes' positions."
    if draft.graph.positions is not None and is_pajek:
        yield "Pajek holds the positions scaled to fit a unit square."
    nodes = list(draft.nodes if draft.as_listed else graph.attributes)
    if nodes and (edges_only or is_pajek):
        yield f"{title} does not hold node attributes: {listed(nodes)}."
    elif nodes:
        names = gml.keys_for(draft.nodes).values() if extension == ".gml" else draft.nodes
        if renamed := [name for name in names if name not in nodes]:
            yield f"Node attributes renamed to suit {title}: {listed(renamed)}."
    if draft.as_listed:
        yield from _of_records(draft, extension, title)
    texts = (text for column in (graph.labels, *draft.nodes.values()) for text in column)
    if extension == ".gml" and any(
        isinstance(t, str) and re.search(r"[^ -~]|\\$", t) for t in texts
    ):
        yield (
            "GML holds letters outside ASCII as references, such as &#233;. NetworkX reads "
            "those, but igraph shows them as they stand."
        )
    if is_pajek and (odd := [x for x in graph.labels if re.search(pajek.AS_REFERENCES, x)]):
        yield f"NetworkX and igraph show references such as &#92; in these labels: {listed(odd)}."
    if is_pajek and (odd := [label for label in graph.labels if '"' in label]):
        yield f"Pajek cannot hold a quote, so {WIDE_QUOTE} stands for it in: {listed(odd)}."


def lone_nodes(isolated: int | np.integer, title: str) -> Iterator[str]:
    if isolated:
        yield (
            f"{title} lists only edges, so nodes with no edge are left out: {isolated:,}. "
            "GraphML keeps them."
        )


def _of_records(draft: Draft, extension: str, title: str) -> Iterator[str]:
    named = list(draft.ids) != list(draft.graph.labels)
    if named and extension in _EDGES_ONLY:
        yield f"{title} names the nodes by their ids, and does not hold their labels."
    serial = list(draft.ids) == list(map(str, range(1, len(draft.ids) + 1)))
    if named and (
        (extension == ".net" and not serial)
        or (extension == ".gml" and not gml.has_whole_ids(draft))
    ):
        yield f"{title} numbers the nodes anew, and does not hold their ids."
    others = [name for name in draft.edges if name not in (draft.value, draft.status)]
    if others and extension == ".net":
        yield f"Pajek does not hold edge attributes: {listed(others)}."
    keys = {".gml": gml.keys_for(draft.edges), ".gexf": gexf.RENAMED}.get(extension, {})
    if renamed := [keys[name] for name in draft.edges if keys.get(name, name) != name]:
        yield f"Edge attributes renamed to suit {title}: {listed(renamed)}."
    if draft.about and extension not in _WITH_GRAPH_ATTRIBUTES:
        yield f"{title} does not hold the graph's attributes: {listed([*draft.about])}."
    retyped = (bool, list, tuple, dict) if extension == ".gml" else (list, tuple, dict)
    columns = {**draft.nodes, **draft.edges} if extension not in (".json", ".net") else {}
    if texts := [
        name for name, cells in columns.items() if any(isinstance(c, retyped) for c in cells)
    ]:
        yield f"{title} holds these attributes as text: {listed(texts)}."


def of_plain(graph: Graph) -> Iterator[str]:
    """What the user's records have and the graph itself does not."""
    if (records := graph.records) is None:
        return
    first, lost = records.graph, list(records.extras)
    if names := [name for name in records.edges if name != records.value]:
        lost.append(f"the edge attributes {listed(names)}")
    held = {*first.attributes, "label", "name", "x", "y", "pos"}
    if names := [name for name in records.nodes if name not in held and name.lower() not in held]:
        lost.append(f"the node attributes {listed(names)}")
    if names := [
        k
        for k, v in records.nodes.items()
        if k in first.attributes and any(isinstance(x, int) for x in v[:100])
    ]:
        lost.append(f"the types of {listed(names)}")
    if records.about:
        lost.append(f"the graph attributes {listed([*records.about])}")
    if (
        records.ids is not first.labels
        and tuple(records.ids) != first.labels
        and "original id" not in held
    ):
        lost.append("the nodes' ids")
    if records.directed and not graph.directed:
        lost.append("the edges' direction")
    count = records.listed.count if records.passed is None else int(records.passed.sum())
    if (merged := count - first.m) > 0:
        lost.append(f"{counted(merged, 'listing')} that repeated an edge or made a self-loop")
    if lost:
        yield f"The plain graph leaves out {in_a_list(lost)}. Write it as listed to keep more."


def guards(sheet: Sheet) -> Iterator[str]:
    texts = [c.dictionary_decode() if pa.types.is_dictionary(c.type) else c for c in sheet.columns]
    if count := sum(pc.sum(would_run(column, True), min_count=0).as_py() for column in texts):
        yield f"Cells that a spreadsheet would run as formulas now start with ': {count:,}."
