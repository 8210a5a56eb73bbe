"""What NetworkX, igraph and pandas find in a written file, held against what GraphShed shows."""

import io
import json
import re
from collections import defaultdict

import igraph
import networkx as nx
import pandas as pd
import pytest

from graphs.formats import writing

NETWORKX = {
    ".graphml": lambda data: nx.read_graphml(io.BytesIO(data)),
    ".gexf": lambda data: nx.read_gexf(io.BytesIO(data)),
    ".gml": lambda data: nx.parse_gml(data.decode(), label="id"),
    ".net": lambda data: nx.parse_pajek(data.decode()),
    ".json": lambda data: nx.node_link_graph(json.loads(data), edges="edges"),
    ".cyjs": lambda data: nx.cytoscape_graph(json.loads(data)),
}
IGRAPH = {".graphml": "graphml", ".gml": "gml", ".net": "pajek"}
MERGES = {"sum": sum, "count": sum, "max": max, "min": min, "mean": lambda v: sum(v) / len(v)}
USUAL_MERGE = {"strength": "sum", "length": "min", "time": "min", "probability": "max"}


def stated(said, pattern):
    """The pattern's group in the one sentence that has it."""
    found = [match[1] for each in said if (match := re.search(pattern, each))]
    assert len(found) < 2, said
    return found[0] if found else None


def stated_number(said, pattern, otherwise):
    text = stated(said, pattern.replace("N", r"(-?[\d,]+(?:\.\d+)?(?:e[-+]\d+)?)", 1))
    return otherwise if text is None else float(text.replace(",", ""))


def by_networkx(data, extension, value, label_of):
    peer = NETWORKX[extension](data)
    names = {node: label_of(str(node), record) for node, record in peer.nodes(data=True)}
    return [(names[u], names[v], w) for u, v, w in peer.edges(data=value)], peer.is_directed()


def totals_by_igraph(data, extension, value, folder):
    (path := folder / f"graph{extension}").write_bytes(data)
    peer = igraph.read(str(path), IGRAPH[extension])
    values = peer.es[value] if value in peer.es.attributes() else []
    return peer.ecount(), sum(1 if each != each else float(each) for each in values)


def frame(data, extension, **options):
    options = {"dtype": str, "keep_default_na": False, **options}
    if extension == ".parquet":
        return pd.read_parquet(io.BytesIO(data)).astype(str).fillna("")
    if extension == ".xlsx":
        return pd.read_excel(io.BytesIO(data), engine="calamine", **options)
    marks = [mark for mark in "\t;," if mark.encode() in data.partition(b"\n")[0]]
    return pd.read_csv(io.BytesIO(data.removeprefix(b"# ")), sep=marks[0], **options)


def by_pandas(table, ends, value, label_of):
    values = [None] * len(table) if value is None else table[value].replace("", "1")
    names = [[label_of(re.sub(r"^'(?='*[-=+@])", "", id), {}) for id in table[end]] for end in ends]
    return list(zip(*names, values, strict=True))


def from_matrix(table, label_of):
    table = table.set_index(table.columns[0]).astype(float)
    is_directed = not (table.to_numpy() == table.to_numpy().T).all()
    peer = nx.from_pandas_adjacency(table, nx.DiGraph if is_directed else nx.Graph)
    return [(label_of(u, {}), label_of(v, {}), w) for u, v, w in peer.edges(data="weight")]


def found_in(data, graph, extension, as_listed, said, reading):
    """The edges as (label, label, value), and whether they are arcs, or None if it cannot say."""
    labels = dict(zip(graph.records.ids, graph.records.graph.labels, strict=True))
    is_own = as_listed and extension == writing.own_extension(graph)

    def label_of(id, record):
        if extension == ".net":
            return id.replace("＂", '"')
        if extension == ".gml" and not is_own:
            return record["label"]
        return labels[id] if as_listed else id

    if extension in NETWORKX:
        value = stated(said, 'values are under "(.*)". Most') or "weight"
        return by_networkx(data, extension, value, label_of)
    table = frame(data, extension)
    if "matrix" in writing.titles(graph, as_listed)[extension]:
        edges = from_matrix(table, label_of)
        is_symmetric = graph.directed and not graph.records.directed
        return edges + [(v, u, w) for u, v, w in edges if u != v and is_symmetric], None
    ends = [reading.source, reading.target]
    ends = ends if as_listed and {*ends} <= {*table} else ["source", "target"]
    # In a table of their own, people know their column, and see one that has been added.
    ours = [name for name in table if not as_listed or name not in graph.records.edges]
    ours = [name for name in ours if name not in (*ends, "status", "type")]
    value = None if graph.weights is None else [*ours, reading.value][0]
    return by_pandas(table, ends, value, label_of), None


def merged(listings, graph):
    """By the rule in the docs."""
    values, merge = [value for _, value in listings], graph.records.merge
    is_mirrored = len(listings) == 2 and listings[0][0] != listings[1][0]
    if graph.meaning != graph.records.graph.meaning:
        merge = None
    if merge is None and is_mirrored and values[0] == values[1]:
        return values[0]
    return MERGES[merge or USUAL_MERGE[graph.meaning]](values)


def compare(graph, edges, is_directed, said):
    """A sentence excuses only the difference that it names, and its numbers must be right."""
    loops = sum(u == v for u, v, _ in edges)
    assert loops == stated_number(said, "keeps N self-loop", 0)
    edges = [edge for edge in edges if edge[0] != edge[1]]
    is_folded = stated(said, "(has no direction stays one edge)")
    has_arcs = graph.directed and not is_folded
    assert is_directed is not False or not has_arcs
    pair = tuple if has_arcs else frozenset
    weights = [None] * graph.m if graph.weights is None else graph.weights.tolist()
    ends = ((graph.labels[u], graph.labels[v]) for u, v in graph.edges.tolist())
    shown, listings = dict(zip(map(pair, ends), weights, strict=True)), defaultdict(list)
    for u, v, value in edges:
        listings[pair((u, v))].append((u, 1 if value is None else float(value)))
    assert listings.keys() == shown.keys()
    assert len(edges) == stated_number(said, "so the file has N where", len(shown))
    assert len(shown) == stated_number(said, "where GraphShed shows N", len(shown))
    if stated(said, "(worked out in reading)"):
        assert graph.records.derived
    elif graph.weights is None:
        has_values = any(value != 1 for each in listings.values() for _, value in each)
        assert not has_values or stated(said, "(for the weights, but GraphShed did not)")
    elif not is_folded:
        if graph.meaning == "strength":
            total = sum(value for each in listings.values() for _, value in each)
            assert total == pytest.approx(stated_number(said, "add up to N,", sum(weights)))
        for key, each in listings.items():
            # An undirected reader does not say which way round an edge was listed.
            ways = each, [(at, value) for at, (_, value) in enumerate(each)]
            ways += ([(None, value) for _, value in each],)
            assert pytest.approx(shown[key]) in [
                merged(way, graph) for way in ways[: 1 if is_directed else 3]
            ]


def check(graph, extension, as_listed, reading, folder):
    said = writing.losses(graph, extension, as_listed)
    data = writing.to_bytes(graph, extension, None, as_listed)
    as_listed &= not stated(said, "(written plainly)")
    edges, is_directed = found_in(data, graph, extension, as_listed, said, reading)
    compare(graph, edges, is_directed, said)
    if extension in IGRAPH:
        value = stated(said, 'values are under "(.*)". Most') or "weight"
        count, total = totals_by_igraph(data, extension, value, folder)
        assert count == len(edges)
        if graph.weights is not None and not stated(said, "(worked out in reading)"):
            assert total == pytest.approx(sum(float(1 if w is None else w) for *_, w in edges))
    return said
