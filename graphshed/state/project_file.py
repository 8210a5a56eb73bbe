"""A project as a `.graphshed` file, and back. docs/lectures.md describes the format.

A file is read in memory. Its members are looked up by name, and never unpacked to a disk.
"""

import io
import json
import math
import zipfile
import zlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar, cast

from graphs import InputError
from graphshed.sources.source import File, Source, as_own_file
from graphshed.state.address import joined, parted, read_source
from graphshed.state.project import LONGEST_NOTE, LONGEST_TITLE, MOST_VIEWS, Project
from graphshed.state.saved_view import PICTURE, SavedView
from sample_graphs.loading import paths_of

T = TypeVar("T")

EXTENSION = ".graphshed"
VERSION = 1
MOST_BYTES = 480_000_000  # of its files, unpacked. The whole then stays under an upload's limit
_INDEX, _MOST_INDEX_BYTES = "project.json", 20_000_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def is_project(file: File | None) -> bool:
    return file is not None and file.name.lower().endswith(EXTENSION)


def check_savable(project: Project) -> None:
    """Refuses one that could not be opened again, without reading its files."""
    samples = {parted(view.address)[1].get("sample") for view in project.every_view}
    on_disk = {path for name in samples if name for path in paths_of(name)}
    size = 0
    for contents in (*on_disk, *(file.contents for file in project.files)):
        if isinstance(contents, Path) and not contents.is_file():
            raise InputError(f"{contents.name} is no longer in its folder, so it cannot be saved.")
        size += contents.stat().st_size if isinstance(contents, Path) else len(contents)
    _check_size(size, MOST_BYTES, "The project's files")


def to_bytes(project: Project) -> bytes:
    """The whole file, which exists only once all of it has been made."""
    check_savable(project)
    members: dict[File, str] = {}

    def member(file: File) -> str:
        return members.setdefault(file, f"files/{len(members) + 1}/{file.name}")

    index = {
        "version": VERSION,
        "title": project.title,
        "current": project.current and _record(_portable(project.current), member),
        "views": [_record(_portable(view), member) for view in project.views],
    }
    text = json.dumps(index, indent=1).encode()
    _check_size(len(text), _MOST_INDEX_BYTES, "The list of views")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr(_INDEX, text)
        for file, name in members.items():
            archive.writestr(name, _contents(file))
    return packed.getvalue()


def read_project(file: File) -> Project:
    """It is called as its file is, which the user may have renamed."""
    contents = file.contents
    try:
        with zipfile.ZipFile(
            io.BytesIO(contents) if isinstance(contents, bytes) else contents
        ) as z:
            return replace(_unpacked(z), title=file.name[: -len(EXTENSION)][:LONGEST_TITLE])
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"It cannot be read: {error.strerror or 'it is damaged'}.") from None
    except _DAMAGE:
        raise _damaged("it is cut short, altered or no zip file") from None


def from_index(text: bytes, member: Callable[[str], File]) -> Project:
    """`member` gives the file that is stored under a name."""
    try:
        index = json.loads(text)
    except (ValueError, RecursionError):
        raise _damaged(f"its {_INDEX} is not JSON") from None
    if (version := _field(index, "version", int)) > VERSION:
        raise InputError(
            f"It was saved by a newer GraphShed, in version {version} of the format, and this one "
            f"reads version {VERSION}. Upgrade GraphShed to open it."
        )
    if len(views := _field(index, "views", list)) > MOST_VIEWS:
        raise InputError(f"It has {len(views):,} views, over the limit of {MOST_VIEWS}.")
    current = _field(index, "current", dict, {})
    return Project(
        _field(index, "title", str, "")[:LONGEST_TITLE],
        tuple(_view(each, member) for each in views),
        _view(current, member) if current else None,
    )


def _unpacked(archive: zipfile.ZipFile) -> Project:
    held = {each.filename: each for each in archive.infolist()}
    others = sum(each.file_size for name, each in held.items() if name != _INDEX)
    _check_size(others, MOST_BYTES, "Its files, unpacked,")
    files: dict[str, File] = {}

    def unpack(name: str) -> bytes:
        if name not in held:
            raise _damaged(f"{name[:80]} is missing from it")
        # Other ways of packing cannot be unpacked a bounded part at a time.
        if held[name].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _damaged(f"{name[:80]} is not packed by the deflate method")
        with archive.open(held[name]) as member:
            return member.read(held[name].file_size + 1)

    def member(name: str) -> File:
        if name not in files:
            files[name] = File.uploaded(PurePosixPath(name).name, unpack(name))
        return files[name]

    if _INDEX in held:
        _check_size(held[_INDEX].file_size, _MOST_INDEX_BYTES, "Its list of views")
    return from_index(unpack(_INDEX), member)


def _portable(view: SavedView) -> SavedView:
    """A sample that was downloaded, or is in this machine's folder, goes along as a file."""
    page, query = parted(view.address)
    if not paths_of(name := query.get("sample", "")):
        return view
    own = as_own_file(read_source(query, Source(name, nodes=view.nodes), []))
    query = {"upload": own.title} | {k: v for k, v in query.items() if k != "sample"}
    return view.replace(
        address=joined(page, query | dict(own.options)), file=own.file, nodes=own.nodes
    )


def _record(view: SavedView, member: Callable[[File], str]) -> dict[str, Any]:
    record = vars(view) | {
        "file": view.file and member(view.file),
        "nodes": view.nodes and member(view.nodes),
        "results": [member(each) for each in view.results],
    }
    return {name: value for name, value in record.items() if value}


def _view(record: Any, member: Callable[[str], File]) -> SavedView:
    file, nodes = (_field(record, name, str, "") for name in ("file", "nodes"))
    moved = _field(record, "moved", dict, {})
    if not all(map(_is_shift, moved.values())):
        raise _damaged("a moved node has no place")
    address = _field(record, "address", str)
    try:
        parted(address)
    except ValueError:
        raise _damaged("a view's address is none") from None
    return SavedView(
        address,
        _field(record, "title", str, "")[:LONGEST_TITLE],
        _field(record, "note", str, "")[:LONGEST_NOTE],
        _field(record, "shows", str, PICTURE),
        member(file) if file else None,
        member(nodes) if nodes else None,
        tuple(member(str(each)) for each in _field(record, "results", list, [])),
        {label: (dx, dy) for label, (dx, dy) in moved.items()},
        tuple(map(str, _field(record, "variants", list, []))),
        _field(record, "exact", bool, False),
        tuple(map(str, _field(record, "checked", list, []))),
    )


def _field(record: Any, name: str, kind: type[T], default: T | None = None) -> T:
    value = record.get(name) if isinstance(record, Mapping) else None
    if not isinstance(value := default if value is None else value, kind):
        raise _damaged(f"“{name}” is missing from its {_INDEX}, or of the wrong kind")
    # JSON can spell half of a character, which nothing else can hold.
    return cast(T, value.encode(errors="replace").decode()) if isinstance(value, str) else value


def _is_shift(value: Any) -> bool:
    is_pair = isinstance(value, list) and len(value) == 2
    return is_pair and all(isinstance(x, int | float) and abs(x) < 1e9 for x in value)


def _contents(file: File) -> bytes:
    return file.contents if isinstance(file.contents, bytes) else file.contents.read_bytes()


def _check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"{what} would take {math.ceil(size / 1e6):,} MB, over a project's limit of "
            f"{limit // 10**6} MB."
        )


def _damaged(how: str) -> InputError:
    return InputError(f"It is damaged, or is no GraphShed project: {how}.")
