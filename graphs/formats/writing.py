"""Write a graph in the format that a file's extension names, whole or not at all."""

import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import MappingProxyType

import numpy as np

from graphs.errors import InputError
from graphs.formats import losses as lost
from graphs.formats.documents.node_link import CYTOSCAPE
from graphs.formats.listed import gml as listed_gml
from graphs.formats.listed import node_link as listed_json
from graphs.formats.listed import xml as listed_xml
from graphs.formats.listed.changes import Changes, changes_of
from graphs.formats.listed.converting import listed_draft
from graphs.formats.listed.table import OwnSheet, own_sheet, stays_a_matrix
from graphs.formats.listed.typed_tables import arrow_table, workbook
from graphs.formats.shared.draft import Draft, Drawing, plain_draft
from graphs.formats.shared.file_names import AnyPath
from graphs.formats.shared.listing import EDITABLE, STEP, Text
from graphs.formats.shared.saving import check_place, write_pieces
from graphs.formats.tables import delimited_writing, excel_writing, parquet
from graphs.formats.tables.delimited_writing import table_csv
from graphs.formats.tables.excel import Workbook
from graphs.formats.tables.sheet import sheet_of
from graphs.formats.tables.table import ListedEdges, ListedMatrix
from graphs.formats.writers import gexf, gml, graphml, node_link, pajek
from graphs.formats.writers.names import suited
from graphs.graph import Graph
from graphs.records import Records
from graphs.runtime.arrays import Ints, Mask
from graphs.wording import in_a_list, quoted

__all__ = ["FORMATS", "check_extension", "losses", "table_csv", "to_bytes", "write", "write_whole"]


@dataclass(frozen=True)
class Format:
    title: str
    mime: str
    pieces: Callable[[Draft], Iterator[bytes]]
    edges_only: bool = False


@dataclass(frozen=True)
class _Plan:
    pieces: Callable[[], Iterable[bytes]]
    losses: tuple[str, ...]


def _edge_list(title: str, mime: str, separator: str, lead: str = "") -> Format:
    return Format(
        title, mime, lambda draft: delimited_writing.write(sheet_of(draft), separator, lead), True
    )


_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMATS = MappingProxyType(
    {
        ".csv": _edge_list("CSV", "text/csv", ","),
        ".xlsx": Format("Excel", _XLSX, excel_writing.write),
        ".graphml": Format("GraphML", "application/graphml+xml", graphml.write),
        ".gexf": Format("GEXF", "application/gexf+xml", gexf.write),
        ".gml": Format("GML", "text/plain", gml.write),
        ".net": Format("Pajek", "text/plain", pajek.write),
        ".json": Format("Node-link JSON", "application/json", node_link.write),
        ".cyjs": Format(CYTOSCAPE, "application/json", node_link.write_cytoscape),
        ".tsv": _edge_list("TSV", "text/tab-separated-values", "\t"),
        ".txt": _edge_list("Text edge list", "text/plain", "\t", lead="# "),
        ".parquet": Format(
            "Parquet",
            "application/vnd.apache.parquet",
            lambda draft: parquet.write(parquet.table_of(sheet_of(draft))),
            True,
        ),
    }
)
_ALIASES = dict.fromkeys((".edges", ".edgelist", ".dat", ".cedge"), ".txt")
DRAWN = (".graphml", ".gexf")  # the formats that can hold a `Drawing`
_XML_EDITORS = {".graphml": listed_xml.edit_graphml, ".gexf": listed_xml.edit_gexf}


def write(
    graph: Graph, path: AnyPath, *, kept: Mask | None = None, as_listed: bool = False
) -> tuple[str, ...]:
    """Write `graph` in the format of the path's extension, which ".gz" may follow.

    Returns sentences on what the file does not hold. `kept`, a mask over the edges, adds a
    "status" of "kept" or "dropped" to each. With `as_listed`, the file has the records that the
    graph was read from, less those of edges that it no longer has.

    >>> import pathlib, tempfile
    >>> import graphshed as gs
    >>> roads = gs.read(b"from,to,road\\nOslo,Voss,E16")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     losses = gs.write(roads, path := pathlib.Path(folder, "roads.csv"), as_listed=True)
    ...     path.read_text().splitlines()
    ['from,to,road', 'Oslo,Voss,E16']
    """
    check_extension(path)
    name = Path(path).name
    plan = _plan(graph, name, kept, as_listed)
    write_pieces(Path(path), _pieces(plan, name))
    return plan.losses


def to_bytes(
    graph: Graph,
    extension: str,
    kept: Mask | None = None,
    as_listed: bool = False,
    drawing: Drawing | None = None,
) -> bytes:
    """The file that `write` would make for this extension, which for a `drawing` is in DRAWN."""
    return b"".join(_pieces(_plan(graph, extension, kept, as_listed, drawing), extension))


def losses(
    graph: Graph, extension: str, as_listed: bool = False, kept: Mask | None = None
) -> tuple[str, ...]:
    """What a file with this extension would lose of the graph."""
    return _plan(graph, extension, kept, as_listed).losses


def own_extension(graph: Graph) -> str | None:
    """The extension that gives the graph's records back most nearly as they came."""
    file = graph.records and graph.records.file
    if isinstance(file, Text):
        if file.title == CYTOSCAPE:
            return ".cyjs"
        return f".{file.format}" if file.format in EDITABLE else ".graphml"
    if not isinstance(file, ListedEdges | ListedMatrix):
        return None
    by_format = {"Excel": ".xlsx", "Parquet": ".parquet", "CSV": ".csv"}
    tabbed = file.table.separator == "\t" and not file.table.comments
    return by_format.get(file.table.format, ".tsv" if tabbed else ".txt")


def titles(graph: Graph, as_listed: bool) -> dict[str, str]:
    """For each extension, what the file would be."""
    named = {extension: format.title for extension, format in FORMATS.items()}
    if not as_listed or (records := _own_records(graph)) is None:
        return named
    if own_extension(graph) == ".cyjs":  # and ".json" would give the same
        del named[".json"]
    if isinstance(records.file, ListedMatrix) and stays_a_matrix(changes_of(graph, records, None)):
        for extension in filter(_is_table, FORMATS):
            named[extension] = f"{named[extension].removesuffix(' edge list')} matrix"
    return named


def _is_table(extension: str) -> bool:
    return FORMATS[extension].edges_only or extension == ".xlsx"


def _own_records(graph: Graph) -> Records | None:
    """None if the graph has nodes that are in no record, such as groups."""
    records = graph.records
    return records if records is not None and (records.nodes_of(graph) >= 0).all() else None


def _plan(
    graph: Graph, name: str, kept: Mask | None, as_listed: bool, drawing: Drawing | None = None
) -> _Plan:
    extension = _extension(name)
    format = FORMATS[extension]
    if kept is not None and (kept := np.ascontiguousarray(kept, np.bool_)).shape != (graph.m,):
        raise InputError(f"kept needs one mark for each of the graph's {graph.m:,} edges.")
    if as_listed and (records := _own_records(graph)) is not None:
        own = _own_file(graph, records, kept, extension, drawing)
        return own or _converted(graph, records, kept, extension, drawing)
    draft = suited(plain_draft(graph, kept, drawing), extension)
    said = [*lost.of_format(draft, graph, extension, format.title), *lost.of_plain(graph)]
    if as_listed:
        said.append("This graph has no listed records, so it is written plainly.")
    return _Plan(partial(format.pieces, draft), tuple(said))


def _own_file(
    graph: Graph, records: Records, kept: Mask | None, extension: str, drawing: Drawing | None
) -> _Plan | None:
    """The user's own document or table with the changes made, if the format can be that."""
    file = records.file
    if isinstance(file, Text):
        if file.format not in EDITABLE or extension not in (
            f".{file.format}",
            own_extension(graph),
        ):
            return None
        plan = _edited(file, changes := changes_of(graph, records, kept), graph, drawing)
    elif _is_table(extension) and (own := own_sheet(changes := changes_of(graph, records, kept))):
        plan = _own_table(own, changes, extension)
    else:
        return None
    return plan and _Plan(plan.pieces, (*lost.of_own_file(graph, changes, extension), *plan.losses))


def _edited(file: Text, changes: Changes, graph: Graph, drawing: Drawing | None) -> _Plan | None:
    if file.format == "json":  # whose editor alone may decline, and so is tried at once
        text = listed_json.edit(file.data, changes)
        return None if text is None else _Plan(lambda: [text], ())
    if file.format == "gml":
        return _Plan(lambda: [listed_gml.edit(file.data, changes)], ())
    drawn = drawing and drawing.of(np.argsort(changes.records.nodes_of(graph)))
    return _Plan(lambda: [_XML_EDITORS[f".{file.format}"](file.data, changes, drawn)], ())


def _converted(
    graph: Graph, records: Records, kept: Mask | None, extension: str, drawing: Drawing | None
) -> _Plan:
    format, file = FORMATS[extension], records.file
    draft = suited(listed_draft(graph, records, kept, drawing), extension)
    said = [*lost.of_format(draft, graph, extension, format.title)]
    if records.extras:
        said.append(f"{format.title} does not get the file's {in_a_list(records.extras)}.")
    if isinstance(file, Text) and file.format == STEP:
        said.append("The file lists the edges that were made from the table, and not its rows.")
    if isinstance(file, ListedMatrix):
        said.append("The matrix is written as a list of edges.")
    if draft.graph.directed and np.any(records.two_way):
        said.append("Each edge that has no direction is written as an arc each way.")
    return _Plan(partial(format.pieces, draft), tuple(said))


def _own_table(own: OwnSheet, changes: Changes, extension: str) -> _Plan:
    sheet, extras = own.sheet, changes.records.extras
    is_book = isinstance(own.table.native, Workbook)
    if extension == ".xlsx" and is_book:
        extras = (*(each for each in extras if each != "title rows"), "formulas and formatting")
    elif is_book and len(own.table.sheets) > 1:
        extras = (*extras, "other sheets")
    elif sheet.comments and extension in (".xlsx", ".parquet"):
        extras = (*extras, "comments")
    said = [f"The table comes back without its {in_a_list(extras)}."] if extras else []
    if isinstance(changes.records.file, ListedEdges) and not (
        extension == ".xlsx" and own.table.nodes
    ):
        linked = changes.records.ends[changes.edges], changes.new_ends
        said += lost.lone_nodes(
            changes.nodes.sum() - _count_nodes(np.concatenate(linked)), "The table"
        )
    if extension == ".xlsx":
        return _Plan(lambda: excel_writing.write_sheets(workbook(own, changes)), tuple(said))
    if extension == ".parquet":
        return _Plan(lambda: parquet.write(arrow_table(own)), tuple(said))
    own_mark = sheet.separator or "\t"
    separator = {".csv": own_mark if own_mark in ";|" else ",", ".tsv": "\t"}.get(
        extension, own_mark
    )
    return _Plan(partial(delimited_writing.write, sheet, separator), (*said, *lost.guards(sheet)))


def _count_nodes(ends: Ints) -> int:
    return int(np.count_nonzero(np.bincount(ends.ravel())))


def check_extension(path: AnyPath) -> None:
    """Refuse a path that `write` would refuse, before any long work is done for it."""
    _extension(Path(path).name)
    check_place(Path(path))


def write_whole(path: AnyPath, data: bytes) -> None:
    """Put `data` at `path`. On any failure or interruption, what was there stays."""
    write_pieces(Path(path), [data])


def _extension(name: str) -> str:
    extension = "." + name.lower().removesuffix(".gz").rpartition(".")[2]
    if (extension := _ALIASES.get(extension, extension)) not in FORMATS:
        raise InputError(
            f"{quoted(name)} does not end in an extension that can be written. "
            f"Use one of {', '.join(FORMATS)}; .gz may follow."
        )
    return extension


def _pieces(plan: _Plan, name: str) -> Iterator[bytes]:
    try:
        yield from _gzipped(plan.pieces()) if name.lower().endswith(".gz") else plan.pieces()
    except UnicodeEncodeError:
        raise InputError("A label or an attribute is not valid Unicode. Correct it.") from None


def _gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    # The quickest level: packing takes longer than making the lines does.
    packer = zlib.compressobj(level=1, wbits=31)
    yield from map(packer.compress, pieces)
    yield packer.flush()
