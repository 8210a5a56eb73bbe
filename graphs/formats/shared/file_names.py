"""What a file's name says about it, without opening it."""

import os
import re
from collections.abc import Iterable
from pathlib import Path, PurePath

FORMAT_BY_EXTENSION = {
    extension: format
    for format, extensions in {
        "table": ".csv .tsv .tab .txt .edges .edge .edgelist .el .ncol .cedge .dat",
        "excel": ".xlsx .xlsm .xlsb .xls .ods",
        "parquet": ".parquet .pq",
        "graphml": ".graphml .graphmlz .xml",
        "gexf": ".gexf",
        "gml": ".gml",
        "pajek": ".net .paj .pajek",
        "mtx": ".mtx .mm",
        "json": ".json .cyjs .jsonl .ndjson",
        "sif": ".sif",
        "dot": ".dot .gv",
        "dimacs": ".gr .dimacs .col .clq",
        "metis": ".graph .metis",
        "adjlist": ".adjlist",
        "numpy": ".npy .npz",
        "matlab": ".mat",
        "dl": ".dl",
        "gdf": ".gdf",
        "xgmml": ".xgmml",
        "cx": ".cx .cx2",
        "lgl": ".lgl",
        "tntp": ".tntp",
        "gal": ".gal",
        "gwt": ".gwt .kwt",
    }.items()
    for extension in extensions.split()
}
PACKINGS = (".gz", ".bz2", ".xz", ".zip", ".tar", ".tgz")
EXTENSIONS = (*FORMAT_BY_EXTENSION, *PACKINGS)

GTFS_EDGES = "stop_times.txt"

_NODE_EXTENSIONS = {".cedge": ".cnode", ".gr": ".co", ".edges": ".nodes"}
_EDGE_WORDS = "edge_?list|edges?|links?|connections?|routes|ties|net(?=\\.tntp)"
_NODE_WORDS = "node_?list|nodes?|vertices|stations|stops|airports"
_SIDE_FILE = re.compile(r"(readme|licen[cs]e|citation|changelog)\b|(meta|ent|rel)\.|[.~]", re.I)

AnyPath = str | os.PathLike[str]


def extension_of(path: AnyPath) -> str:
    """The extension under any packing, in lower case: ".txt" for "a.TXT.gz"."""
    return PurePath(_unpacked_name(path)).suffix


def is_side_file(path: AnyPath) -> bool:
    """A read-me, a licence, KONECT's metadata, or a hidden or lock file."""
    return _SIDE_FILE.match(PurePath(path).name) is not None


def is_node_table(path: AnyPath) -> bool:
    """Whether the name is that of a table of nodes, such as "roads-nodes.csv" or "roads.co"."""
    name, extension = _unpacked_name(path), extension_of(path)
    if extension in _NODE_EXTENSIONS.values():
        return True
    if FORMAT_BY_EXTENSION.get(extension) not in ("table", "excel", "parquet", "tntp"):
        return False
    return bool(re.search(rf"(?<![a-z])({_NODE_WORDS})\W?\.\w+$", name)) and not re.search(
        rf"(?<![a-z])({_EDGE_WORDS})(?![a-z])", name
    )


def looks_like_graph_file(path: AnyPath) -> bool:
    """Whether the name is that of a graph. Node tables and read-me files are not."""
    name = PurePath(path).name.lower()
    known = name.startswith("out.") or name.endswith(EXTENSIONS)
    return known and not is_side_file(path) and not is_node_table(path)


def node_table_beside(path: AnyPath) -> Path | None:
    """The node table in the same folder whose name pairs with this edge file's, if any."""
    path = Path(path)
    try:
        sibling = node_table_among(path.name, sorted(other.name for other in path.parent.iterdir()))
    except OSError:
        return None
    return path.with_name(sibling) if sibling else None


def node_table_among(edges: str, siblings: Iterable[str]) -> str | None:
    name = PurePath(_unpacked_name(edges))
    stem = PurePath(re.sub(rf"(?<![a-z])({_EDGE_WORDS})(?![a-z])", "*", name.name)).stem
    for sibling in filter(is_node_table, siblings):
        other = PurePath(_unpacked_name(sibling))
        by_extension = other.stem == name.stem and other.suffix == _NODE_EXTENSIONS.get(name.suffix)
        other_stem = re.sub(rf"(?<![a-z])({_NODE_WORDS})(?![a-z])", "*", other.stem)
        if (
            by_extension
            or (name.name, other.name) == (GTFS_EDGES, "stops.txt")
            or ("*" in stem and stem == other_stem)
            or other.stem == f"{name.stem}.nodes"
        ):
            return sibling
    return None


def _unpacked_name(path: AnyPath) -> str:
    name = PurePath(path).name.lower()
    while name.endswith(PACKINGS):
        name = name.rpartition(".")[0]
    return name
