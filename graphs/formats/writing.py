"""Write a graph in the format that a file's extension names, whole or not at all."""

import contextlib
import os
import secrets
import shutil
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import MappingProxyType

import numpy as np

from graphs.errors import InputError
from graphs.formats.documents import gexf, gml, graphml, node_link
from graphs.formats.lines import pajek
from graphs.formats.shared.file_names import AnyPath
from graphs.formats.shared.node_details import writable_attributes
from graphs.formats.shared.options import listed, quoted
from graphs.formats.tables import delimited_writing, excel
from graphs.formats.tables.delimited_writing import table_csv
from graphs.graph import Graph
from graphs.runtime.arrays import Mask

__all__ = ["FORMATS", "check_extension", "losses", "table_csv", "to_bytes", "write", "write_whole"]


@dataclass(frozen=True)
class Format:
    title: str
    mime: str
    pieces: Callable[[Graph, Mask | None], Iterator[bytes]]
    edges_only: bool = False


def _edge_list(title: str, mime: str, separator: str, lead: str = "") -> Format:
    pieces = partial(delimited_writing.write, separator=separator, lead=lead)
    return Format(title, mime, pieces, edges_only=True)


_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMATS = MappingProxyType(
    {
        ".csv": _edge_list("CSV", "text/csv", ","),
        ".xlsx": Format("Excel", _XLSX, excel.write),
        ".graphml": Format("GraphML", "application/graphml+xml", graphml.write),
        ".gexf": Format("GEXF", "application/gexf+xml", gexf.write),
        ".gml": Format("GML", "text/plain", gml.write),
        ".net": Format("Pajek", "text/plain", pajek.write),
        ".json": Format("Node-link JSON", "application/json", node_link.write),
        ".tsv": _edge_list("TSV", "text/tab-separated-values", "\t"),
        ".txt": _edge_list("Text edge list", "text/plain", "\t", lead="# "),
    }
)


def write(graph: Graph, path: AnyPath, *, kept: Mask | None = None) -> tuple[str, ...]:
    """Write `graph` in the format of the path's extension, which ".gz" may follow.

    Returns sentences on what the format could not hold. `kept`, a mask over the edges, adds a
    "status" of "kept" or "dropped" to each.
    """
    check_extension(path)
    name = Path(path).name
    _write_pieces(Path(path), _pieces(graph, name, kept))
    return losses(graph, name)


def to_bytes(graph: Graph, extension: str, kept: Mask | None = None) -> bytes:
    """The file that `write` would make for this extension."""
    return b"".join(_pieces(graph, extension, kept))


def losses(graph: Graph, extension: str) -> tuple[str, ...]:
    """What a file with this extension would lose of the graph."""
    format = _format(extension)
    said = []
    if format.edges_only and (isolated := np.count_nonzero(graph.degrees == 0)):
        said.append(
            f"{format.title} lists only edges, so nodes with no edge are left out: {isolated:,}. "
            "Excel and GraphML keep them."
        )
    is_pajek = format is FORMATS[".net"]
    if graph.positions is not None and format.edges_only:
        said.append(f"{format.title} does not hold the nodes' positions.")
    if graph.positions is not None and is_pajek:
        said.append("Pajek holds the positions scaled to fit a unit square.")
    if graph.attributes and (format.edges_only or is_pajek):
        said.append(f"{format.title} does not hold node attributes: {listed([*graph.attributes])}.")
    elif graph.attributes:
        written = writable_attributes(graph)
        names = gml.attribute_keys(graph).values() if format is FORMATS[".gml"] else written
        if renamed := [name for name in names if name not in graph.attributes]:
            said.append(f"Node attributes renamed to suit {format.title}: {listed(renamed)}.")
    return tuple(said)


def check_extension(path: AnyPath) -> None:
    """Refuse a path that `write` would refuse, before any long work is done for it."""
    _format(Path(path).name)
    _check_place(Path(path))


def write_whole(path: AnyPath, data: bytes) -> None:
    """Put `data` at `path`. On any failure or interruption, what was there stays."""
    _write_pieces(Path(path), [data])


def _format(name: str) -> Format:
    extension = "." + name.lower().removesuffix(".gz").rpartition(".")[2]
    if extension not in FORMATS:
        raise InputError(
            f"{quoted(name)} does not end in an extension that can be written. "
            f"Use one of {', '.join(FORMATS)}; .gz may follow."
        )
    return FORMATS[extension]


def _pieces(graph: Graph, name: str, kept: Mask | None) -> Iterator[bytes]:
    format = _format(name)
    if kept is not None and (kept := np.asarray(kept, np.bool_)).shape != (graph.m,):
        raise InputError(f"kept needs one mark for each of the graph's {graph.m:,} edges.")
    pieces = format.pieces(graph, kept)
    try:
        yield from _gzipped(pieces) if name.lower().endswith(".gz") else pieces
    except UnicodeEncodeError:
        raise InputError("A label or an attribute is not valid Unicode. Correct it.") from None


def _gzipped(pieces: Iterable[bytes]) -> Iterator[bytes]:
    # The quickest level: packing takes longer than making the lines does.
    packer = zlib.compressobj(level=1, wbits=31)
    yield from map(packer.compress, pieces)
    yield packer.flush()


def _check_place(path: Path) -> None:
    try:
        path = path.expanduser()
        if path.is_dir():
            raise InputError(f"{str(path)!r} is a folder. Add a file name to the path.")
        if not path.parent.is_dir():
            raise InputError(f"There is no folder {str(path.parent)!r}. Create it first.")
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise _unwritable(path, "permission denied")


def _unwritable(path: Path, reason: str | None) -> InputError:
    return InputError(f"{str(path)!r} cannot be written: {reason}. Choose another place.")


def _write_pieces(path: Path, pieces: Iterable[bytes]) -> None:
    """Write beside the target, then rename, which the file system does in one step."""
    _check_place(path)
    target = path.expanduser().resolve()
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
