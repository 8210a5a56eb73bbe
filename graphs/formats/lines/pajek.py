"""Pajek networks and projects. NetworkX's reader takes only one section of edges."""

import itertools
import math
import re
from collections.abc import Iterator
from typing import Any, NamedTuple, cast

import numpy as np
import pyarrow as pa

from graphs.attributes import attribute_columns, number, point
from graphs.base import Meaning
from graphs.errors import InputError
from graphs.formats.lines.pajek_sections import LAYERED, Network, Section, first_network
from graphs.formats.shared import numbered
from graphs.formats.shared.collector import typed
from graphs.formats.shared.entities import WIDE_QUOTE, WIDE_QUOTE_COMMENT, without_references
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.records import columns_of
from graphs.runtime.arrays import Floats
from graphs.runtime.work import report_progress
from graphs.wording import quoted

Record = dict[str, Any]

_WORD = re.compile(r'"(.*?)"(?=\s|$)|(\S+)')
_MEANING = re.compile(rb"^% meaning: (strength|length|probability|time)\s", re.M)
_RELATION = re.compile(r"(\d+)\s*:")  # "3: 1 2" is an edge in relation 3
_INTERVALS = re.compile(r"\s\[[-\d,*.\s]*\]")
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_SHAPES |= {"circle", "star", "rectangle"}  # SocNetV's
_DRAWING = re.compile(
    r"[xy]_fact|s_size|size|sh|l?phi|[ibl]?c|b?w|l[apr]|fos|font|[pqrs]|ap?|[ahk][12]", re.I
)


class _Edge(NamedTuple):
    source: int
    target: int
    value: str  # as written
    line: int
    record: Record | None = None


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    network = first_network(data, remarks)
    vertices, sections, styles = network.vertices, network.edges, set[str]()
    count, left, first = _numbering(network, len(data))
    parts = [list(_edges(each, count, left, first, styles, remarks)) for each in sections]
    edges, sizes = list(itertools.chain(*parts)), [len(part) for part in parts]
    ends = np.array([edge[:2] for edge in edges], np.int32)
    listing = numbered.numbered_listing(count, ends, _values(edges, options), options, first)
    listing.directed = any(s.kind.startswith("arcs") and s.rows for s in sections)
    listing.two_way = np.repeat([s.kind.startswith("edges") for s in sections], sizes) > 0
    if any(edge.record for edge in edges):
        listing.edge_columns = columns_of([edge.record or {} for edge in edges])
    quote = '"' if WIDE_QUOTE_COMMENT.encode() in data[:1000].splitlines() else WIDE_QUOTE
    _describe_nodes(listing, vertices, first, quote, styles, remarks)
    if styles - {"ellipse"}:
        listing.extras.append("drawing options")
    if left:
        listing.attributes["side"] = ["left" if node < left else "right" for node in range(count)]
    _add_columns(listing, network.columns, remarks)
    if stated := _MEANING.search(data[:1000]):
        listing.meaning = cast(Meaning, stated[1].decode())
        if listing.columns and listing.values is None:
            listing.values, listing.value = np.ones(len(edges)), "weight"
    return listing


def _numbering(network: Network, file_bytes: int) -> tuple[int, int, int]:
    """The number of nodes, how many are on the left of two modes, and the first one's number."""
    words, line = network.vertices.words, network.vertices.line
    # NetworkX before version 2, and some other programs, number from 0.
    first = 0 if network.vertices.rows and network.vertices.rows[0][1].split()[0] == "0" else 1
    if not words:  # Infomap leaves the count out
        ids = [text.split()[0] for _, text in network.vertices.rows]
        for section in network.edges:
            cells = (text.split() for _, text in section.rows)
            ends = LAYERED.get(section.kind, (0, 1))
            ids += [row[at] for row in cells for at in ends if at < len(row)]
        first = 0 if "0" in ids else 1
        numbers = [int(id) for id in ids if re.fullmatch("[0-9]{1,18}", id)]
        words = [str(max(numbers, default=0) + 1 - first)]
    count, left = numbered.node_count(words[0], file_bytes, line), 0
    if len(words) > 1 and words[1].isdecimal():
        left = numbered.whole_number(words[1], line, "a count")
    for each in (each for each in network.edges if each.kind == "bipartite" and each.words):
        left = numbered.whole_number(each.words[0], each.line, "a node's number") - first
    return count, left if 0 < left < count else 0, first


def _edges(
    section: Section, count: int, left: int, first: int, styles: set[str], remarks: Remarks
) -> Iterator[_Edge]:
    heading = "" if section.kind == "bipartite" else " ".join(section.words)
    if re.fullmatch("[0-9]{1,18}", heading):
        if section.kind != "matrix" and not section.kind.endswith("list"):
            remarks.check_count(int(heading), len(section.rows), f"edges on line {section.line}")
        heading = ""
    heading = re.sub(r"^:\s*\d+\s+", "", heading).lstrip(": ")  # a relation's name, or its number
    shared: Record | None = {"relation": heading.strip('"')} if heading else None
    if section.kind == "matrix":
        yield from (_Edge(*edge, shared) for edge in _matrix_edges(section, count, left))
        return
    for done, (line, text) in enumerate(section.rows):
        if done % 100_000 == 0:
            report_progress(done / len(section.rows), "Reading the file")
        record = shared
        if ":" in text and (relation := _RELATION.match(text)):
            record, text = {"relation": relation[1]}, text[relation.end() :]
        words = _words(text, line, remarks)
        if section.kind in LAYERED:
            words, record = _without_layers(words, section.kind)
        source = numbered.node_number("".join(words[:1]), count, line, first)
        if section.kind.endswith("list"):
            for word in words[1:]:
                target = numbered.node_number(word.lstrip("-"), count, line, first)
                yield _Edge(source, target, "1", line, record)
            continue
        target = numbered.node_number("".join(words[1:2]), count, line, first)
        # What follows the ends may be an option instead of a value.
        has_value = len(words) == 3 or (len(words) > 3 and not words[2].isidentifier())
        if rest := words[2 + has_value :]:
            own, surplus = _options(rest, line, styles, remarks)
            record = (record or {}) | own
            remarks.unread.add(numbered.SURPLUS, line, len(surplus))
        yield _Edge(source, target, words[2] if has_value else "", line, record)


def _words(text: str, line: int, remarks: Remarks) -> list[str]:
    """Less the times at which a node or an edge is there, such as [1-5,7]."""
    if "[" in text:
        before, quote, after = text.rpartition('"')
        after, spans = _INTERVALS.subn("", after)
        remarks.unread.add("time intervals", line, spans)
        text = before + quote + after
    return ["".join(each) for each in _WORD.findall(text)] if '"' in text else text.split()


def _without_layers(words: list[str], kind: str) -> tuple[list[str], Record]:
    source, target = LAYERED[kind]
    record = {"layer": "".join(words[:1])}
    if target - source > 1:
        record["target layer"] = "".join(words[2:3])
    return words[source : source + 1] + words[target:], record


def _options(
    words: list[str], line: int, styles: set[str], remarks: Remarks
) -> tuple[Record, list[str]]:
    """The named values that are not for drawing, and the numbers that have no name."""
    record: Record = {}
    bare, remaining = [], iter(words)
    for name in remaining:
        if not math.isnan(number(name)):
            bare.append(name)
        elif name.lower() in _SHAPES:
            styles.add(name)
        elif (value := next(remaining, None)) is None:
            remarks.unread.add(numbered.SURPLUS, line)
        elif _DRAWING.fullmatch(name):
            styles.add(name)
        else:
            record["label" if name == "l" else name] = typed(value, "long")
    return record, bare


def _matrix_edges(section: Section, count: int, left: int) -> Iterator[tuple[int, int, str, int]]:
    """A two-mode matrix has a row for each left node and a column for each right one."""
    height, width = left or count, count - left
    cells = [(word, line) for line, text in section.rows for word in text.split()]
    if len(cells) != height * width:
        raise InputError(
            f"The *Matrix on line {section.line} has {len(cells):,} cells, where {height:,} rows "
            f"of {width:,} are needed. The file may end early; otherwise correct the count."
        )
    for at, (word, line) in enumerate(cells):
        if number(word) != 0:
            yield at // width, left + at % width, word, line


def _values(edges: list[_Edge], options: Options) -> Floats | None:
    if options.weights == "none" or not any(edge.value for edge in edges):
        return None
    cells = pa.array([edge.value or "1" for edge in edges], pa.large_string())
    return numbers(cells, lambda at: f"line {edges[at].line}", options.decimal)


def _describe_nodes(
    listing: Listing, vertices: Section, first: int, quote: str, styles: set[str], remarks: Remarks
) -> None:
    if not vertices.rows:
        return
    count = len(listing.ids)
    listing.names, listing.positions = [""] * count, np.full((count, 2), np.nan)
    records: dict[int, Record] = {}
    for line, text in vertices.rows:
        id, *words = _words(text, line, remarks)
        node = numbered.node_number(id, count, line, first)
        if listing.names[node]:
            remarks.unread.add("earlier lines for the same node", line)
        name = "".join(words[:1]).replace(WIDE_QUOTE, quote)
        listing.names[node] = without_references(name).strip()
        record, place = _options(words[1:], line, styles, remarks)
        x, y = point(place)
        listing.positions[node] = x, 1 - y
        # A third coordinate is for drawing.
        remarks.unread.add(numbered.SURPLUS, line, 1 if len(place) == 1 else len(place) - 3)
        if record and not place and '"' not in text:  # more likely the rest of its name
            remarks.unread.add(numbered.SURPLUS, line, 2 * len(record))
        elif record:
            records[node] = record
    if records:
        listing.attributes |= attribute_columns([records.get(node, {}) for node in range(count)])


def _add_columns(listing: Listing, sections: list[Section], remarks: Remarks) -> None:
    """A project's partitions and vectors, if they have a number for each node."""
    for section in sections:
        name = " ".join(section.words).strip('"') or section.kind
        name = f"{name} {section.kind}" if name in listing.attributes else name
        if len(section.rows) != len(listing.ids) or name in listing.attributes:
            remarks.unread.add(f"{section.kind} {quoted(name)}", section.line)
        else:
            values = [number(text) for _, text in section.rows]
            listing.attributes[name] = [None if math.isnan(value) else value for value in values]
