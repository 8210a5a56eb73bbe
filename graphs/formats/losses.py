"""What a file would not hold, and where other programs would not see what GraphShed shows."""

import re
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs.base import PLURALS
from graphs.formats.listed.changes import Changes
from graphs.formats.shared.draft import Draft, edge_headings
from graphs.formats.shared.entities import WIDE_QUOTE
from graphs.formats.tables.delimited_writing import would_run
from graphs.formats.tables.sheet import Sheet
from graphs.formats.tables.table import ListedMatrix
from graphs.formats.writers import gexf, gml, pajek
from graphs.formats.writers.names import WEIGHTED
from graphs.graph import Graph
from graphs.kernels.edge_lookup import edge_keys
from graphs.records import Records
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import counted, in_a_list, listed, quoted

_EDGES_ONLY = (".csv", ".tsv", ".txt", ".parquet")
_WITH_GRAPH_ATTRIBUTES = (".graphml", ".gml", ".json", ".cyjs")
_OPENED_BY_GEPHI = (".graphml", ".gexf", ".gml", ".net", ".csv", ".tsv", ".xlsx")


def of_format(draft: Draft, graph: Graph, extension: str, title: str) -> Iterator[str]:
    """What the format cannot hold of the draft."""
    edges_only, is_pajek = extension in _EDGES_ONLY, extension == ".net"
    if edges_only:
        yield from lone_nodes(np.count_nonzero(draft.graph.degrees == 0), title)
    if draft.graph.positions is not None and edges_only:
        yield f"{title} does not hold the nodes' positions."
    if draft.graph.positions is not None and is_pajek:
        yield "Pajek holds the positions scaled to fit a unit square."
    nodes = [*graph.attributes]
    if draft.as_listed and graph.records:
        nodes = [*graph.records.graph.attributes, *graph.records.nodes]
    if draft.nodes and (edges_only or is_pajek):
        names = list(draft.nodes) if draft.as_listed else nodes
        yield f"{title} does not hold node attributes: {listed(names)}."
    elif renamed := [name for name in draft.nodes if name not in nodes]:
        yield f"Node attributes renamed to suit {title}: {listed(renamed)}."
    if draft.as_listed and graph.records:
        yield from _of_records(draft, graph, graph.records, extension, title)
    if draft.graph.weights is not None:
        heading = draft.value if draft.as_listed else edge_headings(draft)[2]
        is_weight = is_pajek or extension in WEIGHTED or heading.lower() == "weight"
        yield from _zeros(draft.graph.weights, extension) if is_weight else ()
    texts = (text for column in (graph.labels, *draft.nodes.values()) for text in column)
    if extension == ".gml" and any(
        isinstance(t, str) and re.search(r"[^ -~]|\\$", t) for t in texts
    ):
        yield (
            "GML holds letters outside ASCII as references, such as &#233;. NetworkX reads "
            "those, but igraph shows them as they stand."
        )
    if is_pajek:
        yield from _of_pajek_labels(graph.labels)


def _of_pajek_labels(labels: Sequence[str]) -> Iterator[str]:
    if odd := list(filter(re.compile(pajek.as_references(labels)).search, labels)):
        yield f"NetworkX and igraph show references such as &#92; in these labels: {listed(odd)}."
    if odd := [label for label in labels if '"' in label]:
        yield f"Pajek cannot hold a quote, so {WIDE_QUOTE} stands for it in: {listed(odd)}."


def lone_nodes(isolated: int | np.integer, title: str) -> Iterator[str]:
    if isolated:
        yield (
            f"{title} lists only edges, so nodes with no edge are left out: {isolated:,}. "
            "GraphML keeps them."
        )


def _zeros(weights: Floats, extension: str) -> Iterator[str]:
    if extension in _OPENED_BY_GEPHI and (zeros := np.count_nonzero(weights == 0)):
        yield f"Gephi deletes edges of weight 0 when it opens the file: {zeros:,}."


def _of_records(
    draft: Draft, graph: Graph, records: Records, extension: str, title: str
) -> Iterator[str]:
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
    known = {*records.edges, "weight", draft.value, draft.status}
    names = [gexf.RENAMED.get(n, n) for n in draft.edges] if extension == ".gexf" else draft.edges
    if extension != ".net" and (renamed := [name for name in names if name not in known]):
        yield f"Edge attributes renamed to suit {title}: {listed(renamed)}."
    if draft.about and extension not in _WITH_GRAPH_ATTRIBUTES:
        yield f"{title} does not hold the graph's attributes: {listed([*draft.about])}."
    retyped = (bool, list, tuple, dict) if extension == ".gml" else (list, tuple, dict)
    columns = {} if extension in (".json", ".cyjs", ".net") else {**draft.nodes, **draft.edges}
    if texts := [
        name for name, cells in columns.items() if any(isinstance(c, retyped) for c in cells)
    ]:
        yield f"{title} holds these attributes as text: {listed(texts)}."
    if extension != ".net" and not (extension in WEIGHTED and draft.value):
        yield from _other_weights(draft.edges, draft.value)
    yield from _as_others_count(draft.graph.edges, draft.graph.weights, graph, graph.m)


def of_own_file(graph: Graph, changes: Changes, extension: str) -> Iterator[str]:
    """How other programs will see the user's own file or table, where that is not as we do."""
    records, name = changes.records, changes.value_name
    rows, shown = changes.edges, graph.m
    if isinstance(records.file, ListedMatrix) and not (records.directed or graph.directed):
        rows = rows & np.equal(*records.ends.T)  # the rest of it is as other programs expect
    ends = np.concatenate((records.ends[rows], changes.new_ends))
    weights = changes.weights
    weights = None if weights is None else np.append(weights[rows], changes.new_values)
    if weights is not None and not name:
        yield f"The {PLURALS[graph.meaning]} were worked out in reading, and are not in the file."
        weights = None
    elif name not in ("", "weight") and extension in WEIGHTED:
        yield (
            f'The values are under {quoted(name)}. Most other programs look for "weight", which '
            "they get in any other graph format."
        )
    else:
        yield from _other_weights(records.edges, name)
    if "changes over time" in records.extras:
        yield "The file keeps its changes over time, of which GraphShed shows the last values."
    if graph.directed and np.any(records.two_way):
        yield "An edge that has no direction stays one edge, which is kept if either arc is."
        pairs = edge_keys(ends[ends[:, 0] != ends[:, 1]], records.graph.n)
        shown = len(np.unique(pairs))
        weights = None
    yield from _as_others_count(ends, weights, graph, shown)
    if weights is not None and name.lower() == "weight":
        yield from _zeros(weights, extension)


def _other_weights(names: Iterable[str], value: str) -> Iterator[str]:
    for name in names:
        if name.lower() == "weight" != value.lower():
            yield f"Other programs take {quoted(name)} for the weights, but GraphShed did not."


def _as_others_count(ends: Ints, weights: Floats | None, graph: Graph, shown: int) -> Iterator[str]:
    is_loop = ends[:, 0] == ends[:, 1]
    if loops := int(is_loop.sum()):
        yield f"The file keeps {counted(loops, 'self-loop')}, which GraphShed does not measure."
    if (count := len(ends) - loops) > shown:
        said = (
            f"Repeated and opposite edges stay apart, so the file has {count:,} where GraphShed "
            f"shows {shown:,}."
        )
        if weights is not None and graph.meaning == "strength":
            total, own = weights[~is_loop].sum(), np.sum(np.asarray(graph.weights))
            if not np.isclose(total, own, atol=0):
                said += f" Their strengths add up to {total:,.10g}, and not {own:,.10g}."
        yield said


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
