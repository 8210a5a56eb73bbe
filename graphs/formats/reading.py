"""Read a graph file."""

from dataclasses import dataclass, replace
from typing import Any

from graphs.errors import Advice, InputError
from graphs.formats.advice import advised, working
from graphs.formats.readers import add_node_table, read_listing
from graphs.formats.settling import to_graph
from graphs.formats.shared.file_names import (
    EXTENSIONS,
    is_node_table,
    looks_like_graph_file,
    node_table_beside,
)
from graphs.formats.shared.options import Column, Options, Remarks, TableError
from graphs.formats.shared.unpacking import File, file_name, repeatable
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
    variables: tuple[str, ...] = ()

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
    variable: str | None = None,
    count_repeats: bool = False,
    drop_zeros: bool = False,
    out_of: float | None = None,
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
        variable: The matrix to read from a NumPy, MATLAB or DL file that holds several.
        count_repeats: Whether an edge's strength is the number of rows that list it.
        drop_zeros: Whether a row of value 0 is no edge.
        out_of: What to divide the values by to get probabilities, such as 1000 for STRING.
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
        variable=variable,
        count_repeats=count_repeats,
        drop_zeros=drop_zeros,
        out_of=out_of,
    ).graph


def examine(
    file: File, weights: str = "auto", *, nodes: File | None = None, name: str = "", **choices: Any
) -> Reading:
    """Read a graph as `read` does, and say what was made of the file.

    A table that does not become a graph raises `TableError`, which holds its first rows.
    """
    options, name = Options(weights, **choices), name or file_name(file)
    edges = repeatable(file)
    table = None if nodes is None else repeatable(nodes)

    def attempt(options: Options, about: dict[str, Any], whole: bool = True) -> Graph:
        remarks = Remarks()
        listing = read_listing(edges, name, options, remarks, about, whole)
        if table is not None and whole:
            add_node_table(listing, table, options, remarks)
        graph = to_graph(listing, options, remarks, name)
        about |= {"source": listing.source, "target": listing.target, "value": listing.value}
        return graph

    def trial(advice: Advice, whole: bool) -> Graph:
        return attempt(replace(options, **advice.options), {}, whole)

    about: dict[str, Any] = {}
    try:
        graph = attempt(options, about)
    except InputError as error:
        failure = error.with_traceback(None)  # which holds the table, and so its memory
    else:
        return Reading(advised(graph, trial), **about)
    if about.get("is_table"):
        failure = TableError(failure.cause, advice=failure.advice)
        failure.columns, failure.rows = about["columns"], about["rows"]
    failure.tell(working(failure.advice, trial))
    raise failure
