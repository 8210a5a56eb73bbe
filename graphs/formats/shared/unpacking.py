"""Get a file's bytes from a path, a buffer or an archive."""

import bz2
import contextlib
import gzip
import io
import lzma
import os
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import IO, Any

from graphs.errors import Advice, InputError
from graphs.formats.shared import limits
from graphs.formats.shared.file_names import (
    FORMAT_BY_EXTENSION,
    GTFS_EDGES,
    extension_of,
    is_node_table,
    is_side_file,
    looks_like_graph_file,
    node_table_among,
)
from graphs.formats.shared.options import Options, Remarks
from graphs.runtime.memo import recall
from graphs.runtime.work import report_progress
from graphs.wording import listed, quoted

File = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]

_PIECE = 1 << 24
_DAMAGE = (OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, ValueError)
# How the files start that are of no use in part: archives, Parquet, NumPy and MATLAB.
_BINARY_STARTS = (
    b"PK",
    b"\x1f\x8b",
    b"BZh",
    b"\xfd7zXZ",
    b"\xd0\xcf",
    b"PAR1",
    b"\x93NUMPY",
    b"MATLAB",
)
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


@dataclass(frozen=True)
class Contents:
    """A plain file. `name` is the innermost one."""

    name: str
    data: bytes
    nodes: "Contents | None" = None  # the archive's node table
    limit: int = 0  # on its size when unpacked, if it came by a path
    is_cut: bool = False  # `data` is only the start of a text


def file_name(file: "File | Contents") -> str:
    given = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return Path(given).name if isinstance(given, str | os.PathLike) else ""


def repeatable(file: File) -> File | Contents:
    """The file in a form that can be read again. A stream or a pipe cannot."""
    is_path = isinstance(file, str | os.PathLike)
    if not (_is_pipe(file) if is_path else hasattr(file, "read")):
        return file
    return Contents(file_name(file), _load(file, _limit(file)), limit=_limit(file))


def _is_pipe(path: Any) -> bool:
    with contextlib.suppress(OSError):
        return Path(path).is_fifo() or Path(path).is_char_device()
    return False


def _limit(file: File | Contents) -> int:
    if isinstance(file, Contents) and file.limit:
        return file.limit
    return limits.MAX_FILE_BYTES if isinstance(file, str | os.PathLike) else limits.MAX_UPLOAD_BYTES


def unpack(
    file: File | Contents, name: str, options: Options, remarks: Remarks, sample: bool = False
) -> Contents:
    """With `sample`, a large text is cut short, and the rest of it is not unpacked."""
    limit = _limit(file)
    if isinstance(file, Contents):
        contents = Contents(name, file.data)
    else:
        contents = (sample and _start_of_path(file, name)) or Contents(name, _load(file, limit))
    for _ in range(limits.MAX_PACKINGS + 1):
        try:
            inner = None if contents.is_cut else _unwrap(contents, options, limit, remarks, sample)
        except InputError:
            raise
        except (EOFError, *_DAMAGE):
            raise InputError(
                "The packed file is damaged or ends early. Download or pack it again."
            ) from None
        except RuntimeError:
            raise InputError(
                "The archive has a password, or a compression method that is not read here. "
                "Unpack it first."
            ) from None
        if inner is None:
            start = _start(io.BytesIO(contents.data)) if sample else None
            return replace(contents, data=start, is_cut=True) if start else contents
        contents = inner
    raise InputError(f"The file is packed more than {limits.MAX_PACKINGS} times. Unpack it first.")


def _start(stream: IO[bytes]) -> bytes | None:
    """The first bytes of a large text, or None for a small file or a binary one."""
    start = stream.read(limits.SAMPLE_BYTES + 1)
    if len(start) <= limits.SAMPLE_BYTES or start.startswith(_BINARY_STARTS) or _is_tar(start):
        return None
    return start[:-1]


def _start_of_path(file: File, name: str) -> Contents | None:
    if not isinstance(file, str | os.PathLike):
        return None
    try:
        with Path(file).expanduser().open("rb") as stream:
            start = _start(stream)
    except (OSError, ValueError, RuntimeError):
        return None  # reading it whole will say what is wrong
    return Contents(name, start, is_cut=True) if start else None


def _is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]


def _load(file: File, limit: int) -> bytes:
    if isinstance(file, str | os.PathLike):
        return _load_path(Path(file), limit)
    if isinstance(file, bytes | bytearray | memoryview):
        limits.check_size(len(file), limit, "The file")
        return bytes(file)
    if not hasattr(file, "read"):
        raise InputError(f"A {type(file).__name__} is not a file. Give a path, bytes or a file.")
    pieces, size = [], 0
    while piece := file.read(_PIECE):
        pieces.append(piece.encode() if isinstance(piece, str) else piece)
        limits.check_size(size := size + len(piece), limit, "The file")
    return b"".join(pieces)


def _load_path(path: Path, limit: int) -> bytes:
    shown = repr(str(path))
    try:
        path = path.expanduser()
        if path.is_dir():
            raise InputError(f"{shown} is a folder. Choose a file inside it.")
        limits.check_size(path.stat().st_size, limit, "The file")
        if path.is_file():
            return path.read_bytes()
        with path.open("rb") as pipe:
            return _load(pipe, limit)
    except InputError:
        raise
    except (FileNotFoundError, ValueError, RuntimeError):
        raise InputError(f"There is no file {shown}. Check the path.") from None
    except OSError as error:
        raise InputError(f"{shown} cannot be read: {error.strerror}. Check the path.") from None


def _unwrap(
    outer: Contents, options: Options, limit: int, remarks: Remarks, sample: bool
) -> Contents | None:
    """What is inside one layer of packing, or None if there is no such layer."""
    data = outer.data
    if opener := _stream_opener(data):
        stem, _, ending = outer.name.rpartition(".")
        inner = replace(outer, name=stem) if ending.lower() in ("gz", "bz2", "xz") else outer
        if not sample:
            return replace(inner, data=_inflate(opener, data, limit))
        if start := _start(opener(io.BytesIO(data))):
            return replace(inner, data=start, is_cut=True)
        # A packed tar file lists its members all the way through, and a form asks again and again.
        key = "inflated", len(data), hash(data)
        return replace(inner, data=recall(key, lambda: _inflate(opener, data, limit)))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            sizes = {part.filename: part.file_size for part in archive.infolist()}
            is_numpy = sizes and all(name.endswith(".npy") for name in sizes)
            if _WORKBOOK_PARTS & sizes.keys() or is_numpy:
                limits.check_size(sum(sizes.values()), limit, "The unpacked file")
                return None
            return _taken(archive.open, sizes, options, limit, remarks, sample)
    if _is_tar(data):
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            sizes = {part.name: part.size for part in tar if part.isfile()}
            return _taken(tar.extractfile, sizes, options, limit, remarks, sample)
    return None


def _taken(
    opener: Callable[[str], Any],
    sizes: dict[str, int],
    options: Options,
    limit: int,
    remarks: Remarks,
    sample: bool,
) -> Contents:
    def contents(name: str, in_part: bool = False) -> Contents:
        limits.check_size(sizes[name], limit, "The unpacked file")
        with opener(name) as stream:
            if in_part and (start := _start(stream)):
                return Contents(PurePosixPath(name).name, start, is_cut=True)
            stream.seek(0)
            return Contents(PurePosixPath(name).name, stream.read(sizes[name]))

    members = tuple(name for name in sizes if not name.endswith("/") and not _is_clutter(name))
    if not members:
        raise InputError("The archive is empty. Choose one that holds a graph file.")
    remarks.record(members=members)
    chosen = _choose({name: sizes[name] for name in members}, options, remarks)
    if len(members) > 1:
        remarks.chosen["member"] = chosen
    if options.nodes_from and FORMAT_BY_EXTENSION.get(extension_of(chosen)) != "excel":
        nodes: str | None = _named(members, options.nodes_from, "nodes_from")[0]
    else:
        folder = PurePosixPath(chosen).parent
        nodes = node_table_among(chosen, [m for m in members if PurePosixPath(m).parent == folder])
    return replace(contents(chosen, sample), nodes=contents(nodes) if nodes else None)


def _stream_opener(data: bytes) -> Callable[..., Any] | None:
    if data.startswith(b"\x1f\x8b"):
        return gzip.open
    if data.startswith(b"BZh") and data[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        return bz2.open
    return lzma.open if data.startswith(b"\xfd7zXZ") else None


def _inflate(opener: Callable[..., Any], data: bytes, limit: int) -> bytes:
    """A stream states no size, so one that swells unusually is measured before it is kept."""
    packed, unpacked, size = io.BytesIO(data), io.BytesIO(), 0
    with opener(packed) as stream:
        while piece := stream.read(_PIECE):
            report_progress(packed.tell() / len(data), "Unpacking the file")
            limits.check_size(size := size + len(piece), limit, "The unpacked file")
            if size <= _PIECE + 20 * len(data):
                unpacked.write(piece)
        if unpacked.tell() < size:
            stream.seek(0)
            return stream.read(size)
    return unpacked.getvalue()


def _named(members: tuple[str, ...], member: str, option: str) -> list[str]:
    """The members with this path, or else with this name."""
    named = [name for name in members if name == member]
    named = named or [name for name in members if PurePosixPath(name).name == member]
    if not named:
        raise InputError(
            f"The archive holds no {quoted(member)}. Set {option} to one of {listed(members)}."
        )
    return named


def _choose(sizes: dict[str, int], options: Options, remarks: Remarks) -> str:
    members, member = tuple(sizes), options.member
    if member:
        likely = _named(members, member, "member")
    else:
        free = [n for n in members if options.nodes_from not in (n, PurePosixPath(n).name)]
        likely = [name for name in free if PurePosixPath(name).name == GTFS_EDGES]
        likely = likely or [name for name in free if looks_like_graph_file(name)]
        likely = likely or [n for n in free if not is_side_file(n) and not is_node_table(n)]
        likely = likely or list(members)
    has_edges = {name: "edge" in PurePosixPath(name).name.lower() for name in likely}
    chosen, *others = sorted(likely, key=lambda name: (not has_edges[name], -sizes[name]))
    said = f"Of the archive's {len(members):,} files, {quoted(chosen)} is read."
    if not member and (rivals := [name for name in others if has_edges[name] == has_edges[chosen]]):
        ways = (Advice(f"read {quoted(name)}", {"member": name}) for name in rivals[:2])
        remarks.guess(said, {"member": chosen}, *ways)
    elif not member and len(members) > 1:
        remarks.note(f"{said} The member option chooses another.")
    return chosen


def _is_clutter(name: str) -> bool:
    path = PurePosixPath(name)
    return "__MACOSX" in path.parts or path.name.startswith(".") or path.name == "Thumbs.db"
