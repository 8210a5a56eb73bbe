"""Where a graph comes from, as a value that can be compared, cached and put in a link."""

import contextlib
import dataclasses
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from graphs import Graph, InputError
from graphs.assemble import BOTH_WAYS
from graphs.errors import Advice, Question
from graphs.filters.conditions import parsed
from graphs.filters.parts import WEIGHT
from graphs.formats.preview import Preview, preview
from graphs.formats.reading import Reading, examine
from graphs.runtime.memo import recall
from graphshed.sources.filters import Filters
from graphshed.sources.read_options import as_arguments, as_typed_options
from sample_graphs.built_in import SAMPLES
from sample_graphs.downloads import DATASETS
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


class Step(NamedTuple):
    """A call of one of `Graph`'s methods."""

    method: str
    arguments: tuple[Any, ...] = ()
    keywords: Mapping[str, Any] = {}


@dataclass(frozen=True)
class Source:
    """A sample or else a file, and how to read and prepare it."""

    sample: str | None = None
    file: File | None = None
    size: int | None = None
    options: tuple[tuple[str, str], ...] = ()  # READ_OPTIONS, as typed
    nodes: File | None = None
    filters: Filters = field(default_factory=Filters)
    lengths: bool = False  # whether they are measured between the nodes' positions
    probabilities: str | None = None
    project: str | None = None  # the side of a two-mode graph
    weighting: str | None = None  # of that projection, if it uses the values
    in_link: bool = False  # whether its owner wants the graph itself in the page's address

    @property
    def title(self) -> str:
        if self.file is not None:
            return self.file.name
        return SAMPLES[self.sample].title if self.sample in SAMPLES else str(self.sample)

    def replace(self, **changes: Any) -> "Source":
        return dataclasses.replace(self, **changes)

    @property
    def arguments(self) -> dict[str, Any]:
        """Its options, as `graphs.read` takes them."""
        return as_arguments(dict(self.options))

    def with_arguments(self, arguments: Mapping[str, Any]) -> "Source":
        """In place of all its options."""
        return self.replace(options=()).with_options(**as_typed_options(arguments))

    def with_filters(self, **changes: Any) -> "Source":
        return self.replace(filters=dataclasses.replace(self.filters, **changes))

    def steps(self) -> list[Step]:
        """What is done to the graph after reading, in order.

        A condition is about what the visitor sees. So those on nodes and on the weight come after
        a projection, those on the weight after lengths too, and those on the file's rows before.
        """
        filters, is_reweighted = self.filters, self.project or self.lengths
        late = [each for each in filters.edges if is_reweighted and parsed(each).name == WEIGHT]
        early = [each for each in filters.edges if each not in late]
        weighting = {"weighting": self.weighting} if self.weighting else {}
        around = Step("neighbourhood", (filters.neighbourhood,), {"hops": filters.hops})
        steps = (
            (early, Step("filter", (), {"edges": early})),
            (self.project, Step("projection", (self.project,), weighting)),
            (filters.nodes, Step("filter", (), {"nodes": list(filters.nodes)})),
            (self.lengths and late, Step("with_lengths")),
            (late, Step("filter", (), {"edges": late})),
            (filters.core, Step("core", (filters.core,))),
            (filters.largest, Step("largest_component")),
            (filters.neighbourhood is not None, around),
            (self.lengths and not late, Step("with_lengths")),
            (self.probabilities, Step("with_probabilities", (self.probabilities,))),
        )
        return [step for is_wanted, step in steps if is_wanted]

    def with_lengths(self, lengths: bool) -> "Source":
        """A condition on the weight was about other values, and goes."""
        return self.replace(lengths=lengths, filters=self.filters.replacing("edges", WEIGHT))

    def as_read(self) -> "Source":
        """Without what is done to the graph after reading."""
        return Source(self.sample, self.file, self.size, self.options, self.nodes)

    def with_options(self, **changes: str | None) -> "Source":
        """None or "" goes back to guessing, and so does "auto" for the weights."""
        merged = dict(self.options) | changes
        chosen = (
            (name, text)
            for name, text in merged.items()
            if text and (name, text) != ("weights", "auto")
        )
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
    key = _reading_key(source)
    reading = _open[key] = recall(("reading", key), lambda: _open.get(key) or _examine(source))
    graph = reading.graph
    for step in source.steps():
        graph = getattr(graph, step.method)(*step.arguments, **step.keywords)
    return Loaded(source, reading, graph, f"{key} {source.steps()}")


def whole_of(loaded: Loaded) -> Graph:
    """The graph without its filters, and without any made-up probabilities."""
    whole = loaded.source.replace(filters=Filters(), probabilities=None)
    if not (steps := whole.steps()):
        return loaded.reading.graph
    try:
        return recall(("whole", _reading_key(whole), repr(steps)), lambda: open_source(whole).graph)
    except InputError:  # only a part of it is small enough to project, or has positions
        return loaded.graph


def preview_source(source: Source) -> Preview:
    """A quick look at a source that is a file, or a sample that is read from one."""
    paths = paths_of(source.sample) if source.sample else []
    file = source.file.contents if source.file else paths[0] if paths else Path(source.title)
    nodes = source.nodes.contents if source.nodes else next(iter(paths[1:]), None)
    name = source.file.name if source.file else ""
    return recall(
        ("preview", _reading_key(source)),
        lambda: preview(file, name=name, nodes=nodes, **source.arguments),
    )


def as_own_file(sample: Source) -> Source:
    """A sample that is read from a file, as that file. It reads alike where the sample is not."""
    file, *beside = map(File.at, paths_of(name := str(sample.sample)))
    own = sample.replace(sample=None, file=file)
    if name in DATASETS and "weights" not in dict(own.options):
        own = own.with_options(weights=DATASETS[name].weights)
    if beside and not own.nodes:
        with contextlib.suppress(InputError):  # the sample is then read without it too
            open_source(own.replace(nodes=beside[0]).as_read())
            return own.replace(nodes=beside[0])
    return own


def _reading_key(source: Source) -> str:
    on_disk = [_version(path) for path in paths_of(source.sample)] if source.sample else []
    return repr((source.as_read(), on_disk))


def open_chosen(source: Source) -> Loaded:
    """For a graph that was just chosen: with direction, if its file declares one that matters."""
    loaded = open_source(source)
    if "directed" in dict(source.options) or not drops_direction(loaded.graph):
        return loaded
    return open_source(source.with_options(directed="yes"))


def with_usual_merge(source: Source, graph: Graph) -> Source:
    """For when direction was just turned on or off. Without it, opposite strengths are summed."""
    records = graph.records
    if records is None or graph.meaning != "strength" or records.merge not in (None, "sum"):
        return source
    if not (records.directed and records.is_one_way):  # it lists each edge once, or once each way
        return source
    return source.with_options(merge=None if source.arguments.get("directed") else "sum")


def drops_direction(graph: Graph) -> bool:
    records = graph.records
    return not graph.directed and records is not None and records.directed and records.is_one_way


def direction_question(loaded: Loaded) -> list[Question]:
    """For a file that does not say, and lists some pairs both ways and others one way."""
    graph, source = loaded.reading.graph, loaded.source
    records = graph.records
    if not source.file or records is None or records.directed or "directed" in dict(source.options):
        return []
    if graph.directed or not any(note.startswith(BOTH_WAYS) for note in graph.notes):
        return []
    said = "Some pairs are listed both ways, and each is merged into one edge with no direction."
    way = Advice("follow the direction", {"directed": True})
    return [Question(said, way)] if records.is_one_way else []


def _examine(source: Source) -> Reading:
    arguments = source.arguments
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
