"""Pajek networks and projects. NetworkX's reader takes only one section of edges."""

import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import cast

import numpy as np
import pyarrow as pa

from graphs.attributes import number, point
from graphs.base import Meaning
from graphs.errors import InputError
from graphs.formats.shared import numbered
from graphs.formats.shared.entities import WIDE_QUOTE, WIDE_QUOTE_COMMENT, without_references
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import numbers
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.arrays import Floats
from graphs.runtime.work import report_progress
from graphs.wording import quoted

_WORD = re.compile(r'"(.*?)"(?=\s|$)|(\S+)')
_MEANING = re.compile(rb"^% meaning: (strength|length|probability|time)\s", re.M)
_STYLED = re.compile(r'\s(i?c|bc|l|p|w|[xy]_fact|box|diamond|triangle)(\s|$)(?![^"]*"[^"]*$)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")


@dataclass
class _Section:
    kind: str
    words: list[str]
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)


# Two nodes, the value as written, and the line.
_Edge = tuple[int, int, str, int]


def read(data: bytes, options: Options, remarks: Remarks) -> Listing:
    network, later = _first_network(_sections(data), remarks)
    vertices = network[0]
    count = numbered.node_count("".join(vertices.words[:1]), len(data), vertices.line)
    two_mode = len(vertices.words) > 1 and vertices.words[1].isdecimal()
    left = numbered.whole_number(vertices.words[1], vertices.line, "a count") if two_mode else 0
    left = left if left < count else 0
    # NetworkX before version 2, and some other programs, number from 0.
    first = 0 if vertices.rows and vertices.rows[0][1].split()[0] == "0" else 1
    parts = [list(_edges(section, count, left, first)) for section in network[1:]]
    edges = [edge for part in parts for edge in part]
    ends = np.array([edge[:2] for edge in edges], np.int32)
    listing = numbered.numbered_listing(count, ends, _values(edges, options), options, first)
    listing.directed = any(s.kind.startswith("arcs") and s.rows for s in network)
    sizes = [len(part) for part in parts]
    listing.two_way = np.repeat([s.kind.startswith("edges") for s in network[1:]], sizes) > 0
    if any(relations := [" ".join(s.words[1:]).strip('"') or None for s in network[1:]]):
        listing.edge_columns = {"relation": np.repeat(np.array(relations, object), sizes).tolist()}
    if any(_STYLED.search(text) for section in network for _, text in section.rows[:1000]):
        listing.extras.append("drawing options")
    quote = '"' if WIDE_QUOTE_COMMENT.encode() in data[:1000] else WIDE_QUOTE
    _describe_nodes(listing, vertices, first, quote)
    if left:
        listing.attributes["side"] = ["left" if node < left else "right" for node in range(count)]
    _add_partitions(listing, later)
    if stated := _MEANING.search(data[:1000]):
        listing.meaning = cast(Meaning, stated[1].decode())
        if listing.columns and listing.values is None:
            listing.values, listing.value = np.ones(len(edges)), "weight"
    return listing


def _sections(data: bytes) -> list[_Section]:
    sections: list[_Section] = []
    for line, raw in enumerate(data.splitlines(), 1):
        text = raw.decode().strip()
        if text.startswith("*"):
            kind, *words = text[1:].replace(":", " :").split() or [""]
            sections.append(_Section(kind.lower(), words, line))
        elif text and text[0] not in "%#" and sections:
            sections[-1].rows.append((line, text))
    return sections


def _first_network(
    sections: list[_Section], remarks: Remarks
) -> tuple[list[_Section], list[_Section]]:
    """The first *Vertices section with its edges, and the sections after those."""
    start = next((at for at, s in enumerate(sections) if s.kind == "vertices"), None)
    if start is None:
        raise InputError("The file has no *Vertices line. Add one with the number of nodes.")
    stop = start + 1
    while stop < len(sections) and sections[stop].kind in _EDGE_SECTIONS:
        stop += 1
    if any(section.kind in _EDGE_SECTIONS for section in sections[stop:]):
        remarks.doubt(
            f"The network ends at {quoted('*' + sections[stop].kind)} on line "
            f"{sections[stop].line}. The edges after that are not read."
        )
    return sections[start:stop], sections[stop:]


def _edges(section: _Section, count: int, left: int, first: int) -> Iterator[_Edge]:
    if section.kind == "matrix":
        yield from _matrix_edges(section, count, left)
        return
    for done, (line, text) in enumerate(section.rows):
        if done % 100_000 == 0:
            report_progress(done / len(section.rows), "Reading the file")
        words = re.sub(r"^\d+\s*:", "", text).split() or [""]  # "3: 1 2" is in relation 3
        source = numbered.node_number(words[0], count, line, first)
        if section.kind.endswith("list"):
            for word in words[1:]:
                yield source, numbered.node_number(word.lstrip("-"), count, line, first), "1", line
        else:
            target = numbered.node_number("".join(words[1:2]), count, line, first)
            # What follows the ends may be a drawing option or a time span instead.
            has_value = (
                len(words) > 2
                and words[2][0] != "["
                and not (len(words) > 3 and words[2].isalpha())
            )
            yield source, target, words[2] if has_value else "", line


def _matrix_edges(section: _Section, count: int, left: int) -> Iterator[_Edge]:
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
    if options.weights == "none" or not any(edge[2] for edge in edges):
        return None
    cells = pa.array([edge[2] or "1" for edge in edges], pa.large_string())
    return numbers(cells, lambda at: f"line {edges[at][3]}", options.decimal)


def _describe_nodes(listing: Listing, vertices: _Section, first: int, quote: str) -> None:
    if not vertices.rows:
        return
    count = len(listing.ids)
    listing.names, listing.positions = [""] * count, np.full((count, 2), np.nan)
    for line, text in vertices.rows:
        words = [in_quotes or bare for in_quotes, bare in _WORD.findall(text)]
        node = numbered.node_number(words[0], count, line, first)
        listing.names[node] = without_references(
            "".join(words[1:2]).replace(WIDE_QUOTE, quote)
        ).strip()
        x, y = point(words[2:4])
        listing.positions[node] = x, 1 - y


def _add_partitions(listing: Listing, sections: list[_Section]) -> None:
    """A project's partitions and vectors, each followed by *Vertices and a number a node."""
    for title, body in itertools.pairwise(sections):
        if title.kind == "network":
            return
        if title.kind in ("partition", "vector") and len(body.rows) == len(listing.ids):
            values = [number(text) for _, text in body.rows]
            name = " ".join(title.words).strip('"') or title.kind
            listing.attributes[name] = [None if math.isnan(value) else value for value in values]
