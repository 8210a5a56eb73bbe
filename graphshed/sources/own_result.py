"""A result that the user brings as a file: how it is read, given its original."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from graphs import Graph, InputError, Reduction
from graphs.errors import Doubt, Guess
from graphs.kernels.edge_lookup import find_edges
from graphs.runtime.memo import recall
from graphshed.sources.answers import read_like
from graphshed.sources.source import Loaded, Source, drops_direction, open_source, preview_source
from reducers.pairing.matching import closest_fit
from reducers.pairing.pair import pair

_MOST_COLUMNS = 30  # among which the ends are looked for


@dataclass(frozen=True)
class OwnResult:
    source: Source
    options: tuple[tuple[str, Any], ...] = ()  # of `pair`

    def with_options(self, **changes: Any) -> "OwnResult":
        merged = (dict(self.options) | changes).items()
        return replace(self, options=tuple((k, v) for k, v in merged if v not in (None, "auto")))

    def outcome(self, original: Loaded) -> Reduction | InputError:
        """A refusal is remembered too, since a page asks at every run."""

        def attempt() -> Reduction | InputError:
            try:
                return self._paired(original)
            except InputError as refusal:
                return refusal.with_traceback(None)

        return recall(("own result", original.key, repr(self)), attempt)

    def paired(self, original: Loaded) -> Reduction:
        if isinstance(outcome := self.outcome(original), InputError):
            raise outcome
        return outcome

    def _paired(self, original: Loaded) -> Reduction:
        read = _with_direction(_best_reading(self.source, original), original)
        paired = pair(original.graph, read.graph, **dict(self.options))
        assert paired.pairing is not None
        # Its edges bear out any guess at how to read it.
        doubts = (note for note in read.graph.doubts if not isinstance(note, Guess))
        return replace(
            paired,
            notes=(*paired.notes, *(Doubt(f"In {self.source.title}: {each}") for each in doubts)),
            pairing=replace(paired.pairing, name=self.source.title, reading=read.source.arguments),
        )


def _best_reading(result: Source, original: Loaded) -> Loaded:
    """The original's edges are evidence of how to read the file, so there is no need to ask."""
    readings, refusals = list[tuple[tuple[int, int], Loaded]](), list[InputError]()
    for source in _ways_to_read(result, original):
        try:
            read = open_source(source)
        except InputError as refusal:
            refusals.append(refusal)
            continue
        fit = closest_fit(original.graph, read.graph)
        if read.graph.m and not fit.strange:
            return read
        readings.append(((read.graph.m - fit.strange, -fit.unknown), read))
    if not readings:
        raise InputError(f"{result.title} was not opened. {refusals[0].cause}")
    return max(readings, key=lambda each: each[0])[1]


def _ways_to_read(result: Source, original: Loaded) -> Iterator[Source]:
    if result.options or result.file is None:
        yield result
        return
    seen, index = preview_source(result), original.graph.index
    alike = read_like(original.source, result)
    if alike.options and preview_source(alike).columns == original.reading.columns:
        yield alike
    is_edge_list = seen.is_table and len(seen.columns) <= _MOST_COLUMNS
    if is_edge_list and seen.has_header and all(each in index for each in seen.columns[:2]):
        yield result.with_options(header="no")
    yield result
    if is_edge_list and not seen.has_header and seen.rows and index.keys().isdisjoint(seen.rows[0]):
        yield result.with_options(header="yes")
    if is_edge_list and (ends := _ends(seen.rows, original.graph)):
        yield result.with_options(layout="edges", source=str(ends[0] + 1), target=str(ends[1] + 1))


def _ends(rows: tuple[tuple[str, ...], ...], original: Graph) -> tuple[int, int] | None:
    """The two columns in which most rows name an edge of the original."""
    cells = np.array([[original.index.get(cell.strip(), -1) for cell in row] for row in rows])

    def edges_named(columns: tuple[int, int]) -> int:
        pairs = cells[:, columns]
        return int(
            (find_edges(original.edges, pairs[pairs.min(axis=1) >= 0], original.n) >= 0).sum()
        )

    named = np.flatnonzero((cells >= 0).any(axis=0)).tolist() if len(rows) else []
    best = max(combinations(named, 2), key=edges_named, default=None)
    return best if best and 2 * edges_named(best) > len(rows) else None


def _with_direction(read: Loaded, original: Loaded) -> Loaded:
    """As its original is read, unless the two files themselves disagree."""
    own, theirs = read.graph.records, original.reading.graph.records
    if original.graph.directed:
        is_directed = own is not None and not (own.listed.count and np.all(own.two_way))
    else:
        is_directed = drops_direction(read.graph) and bool(theirs and np.all(theirs.two_way))
    if is_directed == read.graph.directed:
        return read
    return open_source(read.source.with_options(directed="yes" if is_directed else None))
