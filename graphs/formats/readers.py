"""Unpack a file, decode it, tell its format, and hand it to that format's reader."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from graphs.errors import Advice, InputError
from graphs.formats import detection, foreign
from graphs.formats.documents import cx, dot, gexf, gml, graphml, node_link, xgmml
from graphs.formats.layouts import read_layout
from graphs.formats.lines import dimacs, gdf, geoda, metis, neighbour_lists, pajek, tntp
from graphs.formats.matrices import arrays, matlab, matrix_market, numpy_files, ucinet
from graphs.formats.node_files import open_node_table
from graphs.formats.shared.decoding import whole_lines
from graphs.formats.shared.listing import EDITABLE, Listing, Text
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.unpacking import Contents, File, unpack
from graphs.formats.tables import delimited, excel, parquet
from graphs.formats.tables.node_table import apply_node_table
from graphs.formats.tables.table import Table
from graphs.wording import quoted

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
    "gal": ("GeoDa GAL", geoda.read_gal),
    "gwt": ("GeoDa GWT", geoda.read_gwt),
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


class NotSampledError(InputError):
    """The file is large, and is no table, so its start says nothing."""


def read_listing(
    file: File | Contents,
    name: str,
    options: Options,
    remarks: Remarks,
    nodes: File | Contents | None = None,
    sample: bool = False,
) -> Listing:
    """The edges as listed. With `sample`, only the first rows of a large table are read."""
    foreign.refuse_by_name(name)
    contents = unpack(file, name, options, remarks, sample)
    parsed, packed_nodes = _parsed(contents, options, remarks, sample), contents.nodes
    del contents  # a table has its own copy, and a large file's is worth freeing
    listing = _table_listing(parsed, options, remarks) if isinstance(parsed, Table) else parsed
    own_nodes = packed_nodes or getattr(parsed, "nodes", None)
    if own_nodes is not None:
        own_options = options if nodes is None else replace(options, node_key=None)
        _join_own_nodes(listing, own_nodes, own_options, remarks)
    elif options.nodes_from:
        raise InputError("nodes_from names a sheet or a file in an archive, and this has neither.")
    if nodes is not None:
        _join_nodes(listing, nodes, options, remarks)
    remarks.notes += remarks.unread.notes()
    return listing


def _parsed(
    contents: Contents, options: Options, remarks: Remarks, sample: bool
) -> Listing | Table:
    data = whole_lines(contents.data) if contents.is_cut else contents.data
    data, format = detection.decoded(data, contents.name, options, remarks)
    parsed: Listing | Table
    if format in _ARRAYS:
        remarks.format, variables_of = _ARRAYS[format]
        remarks.record(variables=tuple(arrays.matrices(variables := variables_of(data))))
        parsed = arrays.read(variables, options, remarks, sample)
    elif format in _READERS:
        remarks.format, reader = _READERS[format]
        _check_columns(format, options)
        if contents.is_cut:
            raise NotSampledError("Only a table can be read in part.")
        parsed = reader(data, options, remarks)
        parsed.file_bytes = 3 * len(data)  # the text, and its attributes as Python objects
    else:
        parsed = _table(data, format, contents, options, remarks, sample)
        remarks.format = parsed.format
    if isinstance(parsed, Listing):
        parsed.file = Text(format, remarks.format, data if format in EDITABLE else b"")
        parsed.extras += remarks.unread.names()
        remarks.record(columns=parsed.columns)
    else:
        parsed.is_sample = sample
        remarks.sampled_rows = len(parsed.body) if parsed.is_cut else None
    return parsed


def _check_columns(format: str, options: Options) -> None:
    is_step = options.layout in ("together", "sequence", "observations") or options.split
    has_ends = options.source is not None or options.target is not None
    if is_step or isinstance(options.target, list) or (has_ends and format != "json"):
        raise InputError(
            f"A {_READERS[format][0]} file has no columns to choose. Leave source and target "
            "unset, and the other options for tables too."
        )


def _table(
    data: bytes, format: str, contents: Contents, options: Options, remarks: Remarks, sample: bool
) -> Table:
    if format == "excel":
        return excel.read_table(data, options, remarks, sample=sample)
    if format == "parquet":
        return parquet.read_table(data, remarks, sample)
    try:
        table = delimited.read_table(data, contents.name, options, remarks)
    except InputError:
        remarks.format = "Text"
        _record_table(delimited.roughly_split(data, options), remarks)
        raise
    table.is_cut = contents.is_cut
    return table


def _record_table(table: Table, remarks: Remarks) -> None:
    rows = tuple(map(tuple, table.sample[:_SHOWN_ROWS]))
    has_header = table.header is not None
    remarks.record(
        columns=table.columns, rows=rows, has_header=has_header, is_table=bool(rows) or has_header
    )


def _table_listing(table: Table, options: Options, remarks: Remarks) -> Listing:
    _record_table(table, remarks)
    if table.header_states_itself:
        remarks.chosen["header"] = table.header is not None
    if len(table.body) > 0:
        return read_layout(table, options, remarks)
    if table.nodes is not None:
        return Listing([], np.zeros((0, 2), np.int32))
    as_edge = Advice("read its one row as an edge", {"header": False})
    raise InputError("The table has a header but no rows.", advice=[as_edge])


def _join_nodes(
    listing: Listing, nodes: File | Contents | Table, options: Options, remarks: Remarks
) -> None:
    try:
        if not isinstance(nodes, Table):
            nodes = open_node_table(nodes, listing.ids, options, remarks)
        apply_node_table(listing, nodes, options.node_key, remarks)
    except InputError as error:
        raise InputError(f"In the node table: {error}", advice=error.advice) from None


def _join_own_nodes(
    listing: Listing, nodes: Contents | Table, options: Options, remarks: Remarks
) -> None:
    """The workbook's or the archive's. Unless it was asked for, the graph can do without it."""
    what = (
        "The sheet of nodes" if isinstance(nodes, Table) else f"The archive's {quoted(nodes.name)}"
    )
    try:
        _join_nodes(listing, nodes, options, remarks)
    except InputError as error:
        if options.nodes_from or options.node_key is not None:
            raise
        remarks.doubt(f"{what} is not used. {error}")
    else:
        if not isinstance(nodes, Table):
            remarks.note(f"{what} is the node table.")
