"""Read a graph file."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from graphs.errors import Advice, Guess, InputError
from graphs.formats.advice import advised, working
from graphs.formats.building import to_graph
from graphs.formats.readers import read_listing
from graphs.formats.shared.file_names import (
    EXTENSIONS,
    is_node_table,
    looks_like_graph_file,
    node_table_beside,
)
from graphs.formats.shared.findings import Findings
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
    "warned",
]


@dataclass(frozen=True)
class Reading(Findings):
    """A graph, and what was made of its file."""

    graph: Graph
    format: str
    source: str | None = None  # None unless each row of a table is one edge
    target: str | None = None
    value: str | None = None
    # The arguments of `read` that state this reading in full, but for the files themselves.
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def doubts(self) -> tuple[str, ...]:
        return self.graph.doubts

    @property
    def is_guess(self) -> bool:
        """Whether it was read without evidence that this is the graph that its owner means."""
        return any(isinstance(note, Guess) for note in self.graph.notes)


def read(
    file: File,
    weights: str = "auto",
    *,
    source: Column = None,
    target: Column | Sequence[str | int] = None,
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
    split: str | None = None,
    group: Column = None,
    order: Column = None,
    similarity: str = "pearson",
    between: str = "columns",
    changes: bool = False,
    merge: str | None = None,
    node_key: Column = None,
    nodes_from: str | None = None,
) -> Graph:
    """Read a graph from a path, bytes or a binary file, which may be packed.

    Whatever is left unset is guessed, and the graph's `notes` say how. If nothing in a table
    bears the guess out, the graph's `doubts` name the options to set, and a warning is logged.
    A file that cannot be read raises `InputError`.

    Args:
        weights: What edge values mean: auto, none, strength, length, probability or time.
        source: The column of one end, by heading or by number from 1. In a matrix or in
            observations, the column that names the rows.
        target: The column of the other end, or a list of columns of partners. In observations,
            the columns to use.
        value: The column, or the edge attribute, that holds the values.
        nodes: A table of the nodes' names, coordinates and attributes.
        name: The file's name, where `file` has none.
        header: Whether the table's first row names its columns.
        layout: "edges" for one edge per row, "matrix" for an adjacency matrix, "bipartite" for
            edges whose two ends are numbered separately, "together" to tie all the names in a row
            or group, "sequence" to tie each row to the next, or "observations" to tie columns of
            measurements by their similarity.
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
        split: What divides the names in a cell that holds a list.
        group: The column that says which rows belong together, or to one sequence.
        order: The column that puts a sequence in order.
        similarity: Of observations: "pearson", "spearman", "cosine" or "jaccard".
        between: Whether the "columns" or the "rows" of observations are the nodes.
        changes: Whether to compare the observations' log differences, as for prices.
        merge: How repeated and opposite edges' values merge: "sum", "mean", "max" or "min".
        node_key: The node table's key column, or "row" if row i is node i.
        nodes_from: The workbook's sheet, or the archive's file, that is the node table.

    >>> import graphshed as gs
    >>> roads = gs.read(b"from,to,km\\nOslo,Bergen,463\\nBergen,Voss,107")
    >>> roads.labels, roads.meaning
    (('Oslo', 'Bergen', 'Voss'), 'length')
    >>> papers = b"title,authors\\nTides,Ash; Birch; Cedar\\nDunes,Ash; Birch"
    >>> gs.read(papers, layout="together", source="authors", split=";").weights.tolist()
    [2.0, 1.0, 1.0]
    """
    reading = examine(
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
        split=split,
        group=group,
        order=order,
        similarity=similarity,
        between=between,
        changes=changes,
        merge=merge,
        node_key=node_key,
        nodes_from=nodes_from,
    )
    return warned(reading.graph)


def warned(graph: Graph) -> Graph:
    """The graph, once each guess has been logged. A script has no form on which to show it."""
    for guess in (note for note in graph.notes if isinstance(note, Guess)):
        logging.getLogger(__name__).warning("%s: %s", graph.name or "The file", guess)
    return graph


def examine(
    file: File, weights: str = "auto", *, nodes: File | None = None, name: str = "", **choices: Any
) -> Reading:
    """Read a graph as `read` does, and say what was made of the file.

    A table that does not become a graph raises `TableError`, which holds its first rows.
    """
    options, name = Options(weights, **choices), name or file_name(file)
    edges = repeatable(file)
    table = None if nodes is None else repeatable(nodes)

    def trial(advice: Advice, whole: bool) -> tuple[Graph, bool]:
        other, own = replace(options, **advice.options), Remarks()
        listing = read_listing(edges, name, other, own, table if whole else None, not whole)
        return to_graph(listing, other, own, name), own.sampled_rows is None

    remarks = Remarks()
    try:
        listing = read_listing(edges, name, options, remarks, table)
        graph = to_graph(listing, options, remarks, name)
    except InputError as error:
        failure = error.with_traceback(None)  # which holds the table, and so its memory
    else:
        roles = listing.source, listing.target, listing.value
        del listing
        graph, stated = advised(graph, trial), remarks.stated(options)
        return Reading(graph, remarks.format, *roles, stated, **vars(remarks.findings))
    if remarks.findings.is_table:
        failure = TableError(failure.cause, advice=failure.advice)
        failure.columns, failure.rows = remarks.findings.columns, remarks.findings.rows
    failure.tell(working(failure.advice, trial))
    raise failure
