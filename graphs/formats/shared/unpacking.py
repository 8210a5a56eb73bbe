"""Get a file's bytes from a path, a buffer or an archive."""

import bz2
import gzip
import io
import lzma
import os
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any

from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.file_names import is_node_table, is_side_file, looks_like_graph_file
from graphs.formats.shared.options import Remarks, listed, quoted
from graphs.runtime.work import report_progress

File = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]

_PIECE = 1 << 24
_DAMAGE = (OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, ValueError)
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


@dataclass(frozen=True)
class Contents:
    """A plain file. `name` is the innermost one, and `members` what else the archive offers."""

    name: str
    data: bytes
    members: tuple[str, ...] = ()


def file_name(file: File) -> str:
    given = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return Path(given).name if isinstance(given, str | os.PathLike) else ""


def unpack(file: File, name: str, member: str | None, remarks: Remarks) -> Contents:
    by_path = isinstance(file, str | os.PathLike)
    limit = limits.MAX_FILE_BYTES if by_path else limits.MAX_UPLOAD_BYTES
    contents = Contents(name, _load(file, limit))
    for _ in range(limits.MAX_PACKINGS + 1):
        try:
            inner = _unwrap(contents, member, limit, remarks)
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
            return contents
        contents = inner
    raise InputError(f"The file is packed more than {limits.MAX_PACKINGS} times. Unpack it first.")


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


def _unwrap(outer: Contents, member: str | None, limit: int, remarks: Remarks) -> Contents | None:
    """What is inside one layer of packing, or None if there is no such layer."""
    data = outer.data
    if opener := _stream_opener(data):
        stem, _, ending = outer.name.rpartition(".")
        name = stem if ending.lower() in ("gz", "bz2", "xz") else outer.name
        return Contents(name, _inflate(opener, data, limit), outer.members)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            sizes = {part.filename: part.file_size for part in archive.infolist()}
            if _WORKBOOK_PARTS & sizes.keys():
                limits.check_size(sum(sizes.values()), limit, "The unpacked workbook")
                return None
            chosen, members = _choose(sizes, member, limit, remarks)
            with archive.open(chosen) as stream:
                return Contents(PurePosixPath(chosen).name, stream.read(sizes[chosen]), members)
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            sizes = {part.name: part.size for part in tar if part.isfile()}
            chosen, members = _choose(sizes, member, limit, remarks)
            inside = tar.extractfile(chosen)
            return Contents(PurePosixPath(chosen).name, inside.read() if inside else b"", members)
    return None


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


def _choose(
    sizes: dict[str, int], member: str | None, limit: int, remarks: Remarks
) -> tuple[str, tuple[str, ...]]:
    members = tuple(name for name in sizes if not name.endswith("/") and not _is_clutter(name))
    if not members:
        raise InputError("The archive is empty. Choose one that holds a graph file.")
    if member:
        likely = [name for name in members if name == member]
        likely = likely or [name for name in members if PurePosixPath(name).name == member]
        if not likely:
            raise InputError(
                f"The archive holds no {quoted(member)}. Set member to one of {listed(members)}."
            )
    else:
        likely = [name for name in members if looks_like_graph_file(name)]
        likely = likely or [n for n in members if not is_side_file(n) and not is_node_table(n)]
        likely = likely or list(members)
    chosen = max(likely, key=lambda name: ("edge" in PurePosixPath(name).name.lower(), sizes[name]))
    limits.check_size(sizes[chosen], limit, "The unpacked file")
    if len(members) > 1 and not member:
        (remarks.doubt if len(likely) > 1 else remarks.note)(
            f"Of the archive's {len(members):,} files, {quoted(chosen)} is read. "
            "The member option chooses another."
        )
    return chosen, members


def _is_clutter(name: str) -> bool:
    path = PurePosixPath(name)
    return "__MACOSX" in path.parts or path.name.startswith(".") or path.name == "Thumbs.db"
