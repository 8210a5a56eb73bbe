"""Where a graph comes from, as a value that can be compared, cached and put in a link."""

import dataclasses
import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

from graphs import Graph
from graphs.formats.reading import Reading, examine
from graphs.runtime.memo import recall
from graphshed.sources.read_options import as_arguments
from sample_graphs.built_in import SAMPLES
from sample_graphs.loading import examine_sample, paths_of

DEFAULT_SAMPLE = "les_miserables"


@dataclass(frozen=True)
class File:
    """A user's own file: uploaded, pasted, or named on the command line."""

    name: str
    version: str  # changes when the contents do
    contents: bytes | Path = field(compare=False, repr=False)

    @staticmethod
    def uploaded(name: str, data: bytes) -> "File":
        return File(name, hashlib.sha256(data).hexdigest(), data)

    @staticmethod
    def at(path: Path) -> "File":
        return File(path.name, _version(path), path)


@dataclass(frozen=True)
class Source:
    """A sample or else a file, and how to read and prepare it."""

    sample: str | None = None
    file: File | None = None
    size: int | None = None
    options: tuple[tuple[str, str], ...] = ()  # READ_OPTIONS, as typed
    nodes: File | None = None
    largest: bool = False
    probabilities: str | None = None
    project: str | None = None  # the side of a two-mode graph
    in_link: bool = False  # whether its owner wants the graph itself in the page's address

    @property
    def title(self) -> str:
        if self.file is not None:
            return self.file.name
        return SAMPLES[self.sample].title if self.sample in SAMPLES else str(self.sample)

    @property
    def is_own(self) -> bool:
        """Whether it is the user's own graph, or stands for one."""
        return self.sample not in SAMPLES or SAMPLES[self.sample].is_typical or bool(self.project)

    @property
    def keeps_landing(self) -> bool:
        is_typical = self.sample in SAMPLES and SAMPLES[self.sample].is_typical
        return not (self.file or self.project or is_typical)

    def replace(self, **changes: Any) -> "Source":
        return dataclasses.replace(self, **changes)

    def with_options(self, **changes: str | None) -> "Source":
        """None, "" or "auto" goes back to guessing."""
        merged = dict(self.options) | changes
        chosen = ((name, text) for name, text in merged.items() if text and text != "auto")
        return self.replace(options=tuple(sorted(chosen)))


@dataclass(frozen=True, eq=False)
class Loaded:
    source: Source
    reading: Reading
    graph: Graph  # the reading's graph, prepared as the source asks
    key: str  # tells this graph, labels and all, from any other; it holds no file


# Visitors with the same graph open share it, even if the cache has no room for it.
_open: WeakValueDictionary[str, Reading] = WeakValueDictionary()


def open_source(source: Source) -> Loaded:
    on_disk = [_version(path) for path in paths_of(source.sample)] if source.sample else []
    plain = repr(
        (source.replace(largest=False, probabilities=None, project=None, in_link=False), on_disk)
    )
    reading = _open[plain] = recall(
        ("reading", plain), lambda: _open.get(plain) or _examine(source)
    )
    graph = reading.graph.projection(source.project) if source.project else reading.graph
    graph = graph.largest_component() if source.largest else graph
    if source.probabilities:
        graph = graph.with_probabilities(source.probabilities)
    return Loaded(
        source, reading, graph, f"{plain} {source.largest} {source.probabilities} {source.project}"
    )


def open_chosen(source: Source) -> Loaded:
    """For a graph that was just chosen: with direction, if its file declares one that matters."""
    loaded = open_source(source)
    if "directed" in dict(source.options) or not drops_direction(loaded.graph):
        return loaded
    return open_source(source.with_options(directed="yes"))


def drops_direction(graph: Graph) -> bool:
    records = graph.records
    return not graph.directed and records is not None and records.directed and records.is_one_way


def _examine(source: Source) -> Reading:
    arguments = as_arguments(dict(source.options))
    if source.nodes is not None:
        arguments["nodes"] = source.nodes.contents
    if source.file is not None:
        return examine(source.file.contents, name=source.file.name, **arguments)
    return examine_sample(str(source.sample), size=source.size, **arguments)


def _version(path: Path) -> str:
    try:
        status = path.stat()
    except OSError:
        return str(path)  # reading it will say what is wrong
    return f"{path} {status.st_mtime_ns} {status.st_size}"
