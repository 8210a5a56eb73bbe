"""Read a graph file: unpack it, decode it, tell its format, and hand it to that format's reader."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graphs.errors import InputError
from graphs.formats import detection
from graphs.formats.documents import dot, gexf, gml, graphml, node_link
from graphs.formats.lines import dimacs, metis, neighbour_lists, pajek
from graphs.formats.matrices import matrix_market
from graphs.formats.matrices.matrix_table import is_matrix, read_matrix
from graphs.formats.shared.decoding import to_utf8
from graphs.formats.shared.file_names import (
    EXTENSIONS,
    is_node_table,
    looks_like_graph_file,
    node_table_beside,
)
from graphs.formats.shared.listing import EDITABLE, Listing, Text, to_graph
from graphs.formats.shared.options import Column, Options, Remarks, TableError
from graphs.formats.shared.unpacking import File, file_name, unpack
from graphs.formats.tables import delimited, excel, parquet
from graphs.formats.tables.edge_table import read_edges
from graphs.formats.tables.node_table import apply_node_table
from graphs.formats.tables.table import Table
from graphs.graph import Graph

__all__ = [
    "EXTENSIONS",
    "Reading",
    "TableError",
    "examine",
    "is_node_table",
    "looks_like_graph_file",
    "node_table_beside",
    "read",
]

_READERS: dict[str, tuple[str, Callable[[bytes, Options, Remarks], Listing]]] = {
    "graphml": ("GraphML", graphml.read),
    "gexf": ("GEXF", gexf.read),
    "gml": ("GML", gml.read),
    "pajek": ("Pajek", pajek.read),
    "mtx": ("Matrix Market", matrix_market.read),
    "json": ("JSON", node_link.read),
    "sif": ("SIF", neighbour_lists.read_sif),
    "adjlist": ("Adjacency list", neighbour_lists.read_adjacency),
    "networkx": ("NetworkX edge list", neighbour_lists.read_networkx),
    "dot": ("DOT", dot.read),
    "dimacs": ("DIMACS", dimacs.read),
    "metis": ("METIS", metis.read),
}
_SHOWN_ROWS = 8


@dataclass(frozen=True)
class Reading:
    """A graph, and what was made of its file."""

    graph: Graph
    format: str
    columns: tuple[str, ...] = ()  # each valid as source, target or value
    rows: tuple[tuple[str, ...], ...] = ()  # the first rows under the header, a cell a column
    source: str | None = None  # None in a matrix, and in formats that are not tables
    target: str | None = None
    value: str | None = None
    has_header: bool = False
    is_table: bool = False
    sheets: tuple[str, ...] = ()
    members: tuple[str, ...] = ()

    @property
    def doubts(self) -> tuple[str, ...]:
        return self.graph.doubts


def read(
    file: File,
    weights: str = "auto",
    *,
    source: Column = None,
    target: Column = None,
    value: Column = None,
    nodes: File | None = None,
    name: str = "",
    header: bool | None = None,
    layout: str = "auto",
    decimal: str | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
    member: str | None = None,
    format: str | None = None,
    directed: bool | str = False,
) -> Graph:
    """Read a graph from a path, bytes or a binary file, which may be packed.

    Whatever is left unset is guessed, and the graph's `notes` say how. A file that cannot be
    read raises `InputError`.

    Args:
        weights: What edge values mean: auto, none, strength, length, probability or time.
        source: The column of one end, by heading or by number from 1.
        target: The column of the other end.
        value: The column, or the edge attribute, that holds the values.
        nodes: A table of the nodes' names, coordinates and attributes.
        name: The file's name, where `file` has none.
        header: Whether the table's first row names its columns.
        layout: "edges" for one edge per row, "matrix" for an adjacency matrix, or "bipartite" for
            edges whose two ends are numbered separately.
        decimal: The decimal mark, "." or ",".
        day_first: Whether the date 01/02/2024 is in February.
        encoding: The text's encoding, such as "cp1250".
        separator: What divides the cells; " " is any run of spaces and tabs.
        sheet: The workbook's sheet, by name or by number from 1.
        member: The file to read inside an archive.
        format: The format's name or extension, such as "metis" or "csv".
        directed: Whether each edge runs from its source to its target; "auto" follows the file.
    """
    return examine(
        file,
        weights,
        source=source,
        target=target,
        value=value,
        nodes=nodes,
        name=name,
        header=header,
        layout=layout,
        decimal=decimal,
        day_first=day_first,
        encoding=encoding,
        separator=separator,
        sheet=sheet,
        member=member,
        format=format,
        directed=directed,
    ).graph


def examine(
    file: File, weights: str = "auto", *, nodes: File | None = None, name: str = "", **choices: Any
) -> Reading:
    """Read a graph as `read` does, and say what was made of the file.

    A table that does not become a graph raises `TableError`, which holds its first rows.
    """
    options, remarks = Options(weights, **choices), Remarks()
    name = name or file_name(file)
    listing, about = read_listing(file, name, options, remarks)
    try:
        if nodes is not None:
            _add_node_table(listing, nodes, options, remarks)
        graph = to_graph(listing, options, remarks, name)
    except InputError as error:
        raise _with_table(error, about) from None
    about |= {"source": listing.source, "target": listing.target, "value": listing.value}
    return Reading(graph, **about)


def read_listing(
    file: File, name: str, options: Options, remarks: Remarks
) -> tuple[Listing, dict[str, Any]]:
    """The edges as listed, and the fields of `Reading` that describe the file."""
    contents = unpack(file, name, options.member, remarks)
    data, format = _decoded(contents.data, contents.name, options, remarks)
    about: dict[str, Any] = {"members": contents.members}
    if format in _READERS:
        title, reader = _READERS[format]
        if format != "json" and (options.source is not None or options.target is not None):
            raise InputError(
                f"A {title} file has no columns to choose. Leave source and target unset."
            )
        listing = reader(data, options, remarks)
        listing.file = Text(format, title, data if format in EDITABLE else b"")
        listing.file_bytes = 3 * len(data)  # the text, and its attributes as Python objects
        return listing, about | {"format": title, "columns": listing.columns}
    table = _table(data, format, contents.name, options, remarks)
    del contents, data  # the table has its own copy, and a large file's is worth freeing
    about |= {
        "format": table.format,
        "columns": table.columns,
        "rows": tuple(map(tuple, table.sample[:_SHOWN_ROWS])),
        "has_header": table.header is not None,
        "is_table": True,
        "sheets": table.sheets,
    }
    try:
        return _table_listing(table, options, remarks), about
    except InputError as error:
        raise _with_table(error, about) from None


def _decoded(data: bytes, name: str, options: Options, remarks: Remarks) -> tuple[bytes, str]:
    """The bytes, as UTF-8 if they are text, and their format."""
    format = detection.named_format(options.format) if options.format else None
    format = format or detection.binary_format(data)
    if format in ("excel", "parquet"):
        return data, format
    data = to_utf8(data, options.encoding, remarks)
    if not data or data.isspace():
        raise InputError("The file is empty. Choose one that lists edges.")
    return data, format or detection.text_format(data, name)


def _table(data: bytes, format: str, name: str, options: Options, remarks: Remarks) -> Table:
    if format == "excel":
        return excel.read_table(data, options, remarks)
    if format == "parquet":
        return parquet.read_table(data)
    return delimited.read_table(data, name, options, remarks)


def _table_listing(table: Table, options: Options, remarks: Remarks) -> Listing:
    if len(table.body) > 0:
        reader = read_matrix if is_matrix(table, options, remarks) else read_edges
        listing = reader(table, options, remarks)
    elif table.nodes is not None:
        listing = Listing([], np.zeros((0, 2), np.int32))
    else:
        raise InputError(
            "The table has a header but no rows. If its one row is an edge, set the header "
            "option to no."
        )
    if table.nodes is not None:
        try:
            apply_node_table(listing, table.nodes, remarks)
        except InputError:
            remarks.doubt("The sheet of nodes names none of these edges' ends, so it is not used.")
    return listing


def _add_node_table(listing: Listing, file: File, options: Options, remarks: Remarks) -> None:
    shared, own = Options(decimal=options.decimal), Remarks()
    try:
        contents = unpack(file, file_name(file), None, own)
        try:
            data, format = _decoded(
                contents.data, "", replace(shared, encoding=options.encoding), own
            )
        except InputError:  # the two files need not share an encoding
            data, format = _decoded(contents.data, "", shared, own)
        if format == "dimacs":
            table = dimacs.read_coordinates(data)
        elif format == "excel":
            table = excel.read_table(data, shared, Remarks(), for_nodes=True)
        elif format in ("table", "parquet", "metis", "sif"):
            table = _table(data, format, "", shared, Remarks())
        else:
            raise InputError("This file is not a table. Use CSV, text, Excel or Parquet.")
        apply_node_table(listing, table, remarks)
    except InputError as error:
        raise InputError(f"In the node table: {error}") from None
    for doubt in own.doubts:
        remarks.doubt(f"In the node table: {doubt}")


def _with_table(error: InputError, about: dict[str, Any]) -> InputError:
    if not about.get("is_table"):
        return error
    richer = TableError(str(error))
    richer.columns, richer.rows = about["columns"], about["rows"]
    return richer
