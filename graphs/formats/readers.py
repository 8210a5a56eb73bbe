"""Unpack a file, decode it, tell its format, and hand it to that format's reader."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from graphs.errors import Advice, InputError
from graphs.formats import detection, foreign
from graphs.formats.documents import cx, dot, gexf, gml, graphml, node_link, xgmml
from graphs.formats.lines import dimacs, gdf, metis, neighbour_lists, pajek, tntp
from graphs.formats.matrices import arrays, matlab, matrix_market, numpy_files, ucinet
from graphs.formats.matrices.matrix_table import read_matrix
from graphs.formats.shared.decoding import to_utf8
from graphs.formats.shared.file_names import extension_of
from graphs.formats.shared.listing import EDITABLE, Listing, Text
from graphs.formats.shared.options import Options, Remarks, quoted
from graphs.formats.shared.unpacking import Contents, File, file_name, unpack
from graphs.formats.tables import delimited, excel, parquet
from graphs.formats.tables.edge_table import read_edges
from graphs.formats.tables.node_table import apply_node_table
from graphs.formats.tables.table import Table
from graphs.formats.weighing.choosing import choose_ends

_READERS: dict[str, tuple[str, Callable[[bytes, Options, Remarks], Listing]]] = {
    "graphml": ("GraphML", graphml.read),
    "gexf": ("GEXF", gexf.read),
    "xgmml": ("XGMML", xgmml.read),
    "gml": ("GML", gml.read),
    "pajek": ("Pajek", pajek.read),
    "mtx": ("Matrix Market", matrix_market.read),
    "dl": ("UCINET DL", ucinet.read),
    "json": ("JSON", node_link.read),
    "cx": ("CX", cx.read),
    "gdf": ("GDF", gdf.read),
    "tntp": ("TNTP", tntp.read),
    "sif": ("SIF", neighbour_lists.read_sif),
    "lgl": ("LGL", neighbour_lists.read_lgl),
    "adjlist": ("Adjacency list", neighbour_lists.read_adjacency),
    "networkx": ("NetworkX edge list", neighbour_lists.read_networkx),
    "dot": ("DOT", dot.read),
    "dimacs": ("DIMACS", dimacs.read),
    "metis": ("METIS", metis.read),
}
_ARRAYS = {"numpy": ("NumPy", numpy_files.variables), "matlab": ("MATLAB", matlab.variables)}
_SHOWN_ROWS = 8
_START_BYTES = 1 << 20


def read_listing(
    file: File | Contents,
    name: str,
    options: Options,
    remarks: Remarks,
    about: dict[str, Any],
    whole: bool = True,
) -> Listing:
    """The edges as listed. `about` gets the fields of `Reading` as they become known.

    Unless `whole`, only the start of a table in text is read, and any other file is refused.
    """
    foreign.refuse_by_name(name)
    contents = unpack(file, name, options.member, remarks)
    about["members"], nodes = contents.members, contents.nodes
    data, format = _decoded(contents.data, contents.name, options, remarks)
    if not whole:
        if format != "table":
            raise InputError("Only a table in text can be read in part.")
        data = data[:_START_BYTES].rpartition(b"\n")[0]
    found = _parsed(data, format, contents.name, options, remarks, about)
    del contents, data  # a table has its own copy, and a large file's is worth freeing
    if isinstance(found, Table):
        about |= {
            "columns": found.columns,
            "rows": tuple(map(tuple, found.sample[:_SHOWN_ROWS])),
            "has_header": found.header is not None,
            "is_table": True,
            "sheets": found.sheets,
        }
        found = _table_listing(found, options, remarks)
    if nodes is not None:
        try:
            add_node_table(found, nodes, options, remarks)
            remarks.note(f"The archive's {quoted(nodes.name)} is the node table.")
        except InputError as error:
            remarks.doubt(f"The archive's {quoted(nodes.name)} is not used. {error}")
    return found


def _parsed(
    data: bytes, format: str, name: str, options: Options, remarks: Remarks, about: dict[str, Any]
) -> Listing | Table:
    if format in _ARRAYS:
        title, variables_of = _ARRAYS[format]
        about["variables"] = tuple(arrays.matrices(variables := variables_of(data)))
        found = arrays.read(variables, options, remarks)
    elif format in _READERS:
        title, reader = _READERS[format]
        if format != "json" and (options.source is not None or options.target is not None):
            raise InputError(
                f"A {title} file has no columns to choose. Leave source and target unset."
            )
        found = reader(data, options, remarks)
        found.file_bytes = 3 * len(data)  # the text, and its attributes as Python objects
    else:
        found = _table(data, format, name, options, remarks)
        title = found.format
    if isinstance(found, Listing):
        found.file = Text(format, title, data if format in EDITABLE else b"")
        about["columns"] = found.columns
    about["format"] = title
    return found


def _decoded(data: bytes, name: str, options: Options, remarks: Remarks) -> tuple[bytes, str]:
    """The bytes, as UTF-8 if they are text, and their format."""
    format = detection.named_format(options.format) if options.format else None
    format = format or detection.binary_format(data, name)
    if format in ("excel", "parquet", *_ARRAYS):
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
        ends = choose_ends(table, options, remarks)
        listing = (
            read_edges(table, ends, options, remarks)
            if ends
            else read_matrix(table, options, remarks)
        )
    elif table.nodes is not None:
        listing = Listing([], np.zeros((0, 2), np.int32))
    else:
        as_edge = Advice("read its one row as an edge", {"header": False})
        raise InputError("The table has a header but no rows.", advice=[as_edge])
    if table.nodes is not None:
        try:
            apply_node_table(listing, table.nodes, remarks)
        except InputError:
            remarks.doubt("The sheet of nodes names none of these edges' ends, so it is not used.")
    return listing


def add_node_table(
    listing: Listing, file: File | Contents, options: Options, remarks: Remarks
) -> None:
    shared, own = Options(decimal=options.decimal), Remarks()
    try:
        contents = unpack(file, file_name(file), None, own)
        try:
            data, format = _decoded(
                contents.data, "", replace(shared, encoding=options.encoding), own
            )
        except InputError:  # the two files need not share an encoding
            data, format = _decoded(contents.data, "", shared, own)
        if extension_of(contents.name) == ".tntp":
            data = data.replace(b";", b"")  # which end its lines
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
