"""CX and CX2, the JSON of NDEx and Cytoscape: a list of aspects, each a list of records."""

import re
from collections import defaultdict
from typing import Any

from graphs.attributes import as_text, point
from graphs.errors import InputError
from graphs.formats.documents import node_link
from graphs.formats.documents.node_link import Record
from graphs.formats.shared.collector import Collector, stated_direction, typed
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.wording import quoted

_SHORT = {"n": "name", "r": "represents", "i": "interaction"}
_STYLES = {"cyVisualProperties", "visualProperties", "nodeBypasses", "edgeBypasses"}
_READ = {"nodes", "edges", "nodeAttributes", "edgeAttributes", "networkAttributes"}
_READ |= {"attributeDeclarations", "cartesianLayout", "metaData"}
_BOOKKEEPING = re.compile(
    r"numberVerification|status|ndexStatus|provenanceHistory|@context|\w*[vV]isual\w*Properties"
    r"|(cy)?(HiddenAttributes|TableColumn|Views|NetworkRelations|SubNetworks)",
    re.I,
)


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    aspects: dict[str, list[Record]] = defaultdict(list)
    collector = Collector("edge")
    try:
        for fragment in node_link.parse(data.decode()):
            for name, records in fragment.items():
                aspects[name] += records if isinstance(records, list) else []
        if _STYLES & aspects.keys():
            collector.extras.append("styles")
        _collect(aspects, collector)
        _check(aspects, remarks)
    except (AttributeError, LookupError, TypeError):
        raise InputError(
            "The CX file has a node without an id, an edge without its ends, or an aspect that "
            "is not a list of records. Export it again."
        ) from None
    return collector.listing(options, remarks)


def _collect(aspects: dict[str, list[Record]], collector: Collector) -> None:
    places = {each["node"]: each for each in aspects["cartesianLayout"]}
    for id, node, record in _described(aspects, "node"):
        x, y = point([places.get(id, node).get(axis) for axis in "xy"])
        collector.node(as_text(id), record, (x, -y))
    for number, (id, edge, record) in enumerate(_described(aspects, "edge"), 1):
        way = stated_direction(record.get("directed"))
        collector.edge(as_text(edge["s"]), as_text(edge["t"]), record, number, {"id": id}, way)
    for each in aspects["networkAttributes"]:
        collector.about |= {each["n"]: _value(each)} if {"n", "v"} <= each.keys() else each


def _check(aspects: dict[str, list[Record]], remarks: Remarks) -> None:
    for name, records in aspects.items():
        if records and name not in _READ | _STYLES and not _BOOKKEEPING.fullmatch(name):
            remarks.unread.add(f"aspect {quoted(name)}")
    if len(aspects["cySubNetworks"]) > 1:
        remarks.doubt(f"The file holds {len(aspects['cySubNetworks'])} networks, read as one.")
    counts = {
        each.get("name"): each["elementCount"]
        for each in aspects["metaData"]
        if "elementCount" in each
    }
    for name in ("edges", "nodes"):
        if isinstance(counts.get(name), int):
            remarks.check_count(counts[name], len(aspects[name]), name)


def _described(aspects: dict[str, list[Record]], kind: str) -> list[tuple[Any, Record, Record]]:
    """Each node's or edge's id, own record and attributes. CX2 declares aliases and defaults."""
    declared = {
        k: v
        for each in aspects["attributeDeclarations"]
        for k, v in each.get(f"{kind}s", {}).items()
    }
    full = {about["a"]: name for name, about in declared.items() if "a" in about}
    defaults = {name: about["v"] for name, about in declared.items() if "v" in about}
    apart: dict[Any, Record] = defaultdict(dict)
    for each in aspects[f"{kind}Attributes"]:
        for owner in each["po"] if isinstance(each["po"], list) else [each["po"]]:
            apart[owner][str(each["n"])] = _value(each)
    described = []
    for each in aspects[f"{kind}s"]:
        id = each["@id"] if "@id" in each else each["id"]
        record = defaults | {name: each[key] for key, name in _SHORT.items() if key in each}
        record |= {full.get(key, key): value for key, value in each.get("v", {}).items()}
        described.append((id, each, record | apart[id]))
    return described


def _value(attribute: Record) -> Any:
    """CX may give a number as text, beside its type."""
    value = attribute.get("v")
    return typed(value, attribute.get("d", "")) if isinstance(value, str) else value
