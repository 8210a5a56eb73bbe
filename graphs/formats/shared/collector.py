"""Gather nodes and edges that come one at a time with named attributes."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, cast

import numpy as np
import pyarrow as pa

from graphs.attributes import NOWHERE, Point, attribute_columns, usable_positions
from graphs.base import MEANINGS, Meaning
from graphs.errors import InputError
from graphs.formats.shared import node_details
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.numbers import (
    are_durations,
    in_seconds,
    numbers_or_dates,
    share_measured,
)
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import named_meaning, value_rank
from graphs.records import columns_of
from graphs.wording import listed, quoted


class Collector:
    """A node exists from its first mention, whether that declares it or is an edge's end."""

    def __init__(self, unit: str = "line") -> None:
        self.directed = False
        self.two_way = False  # whether an edge has no direction unless it says otherwise
        self.about: dict[str, Any] = {}
        self.extras: list[str] = []
        self.meaning: object = None
        self.defaults: dict[str, Any] = {}  # for edges that lack an attribute which others have
        self.spare_names: dict[str, str] = {}  # by id, for nodes that have no label
        self.may_restate = False  # whether the format lets a node's attributes be set again
        self._restated: list[str] = []
        self._unit = unit
        self._index: dict[str, int] = {}
        self._records: dict[int, dict[str, Any]] = {}
        self._points: dict[int, Point] = {}
        self._ends: list[int] = []
        self._lines: list[int] = []
        self._edge_cells: dict[str, dict[int, str]] = {}
        self._edge_records: list[Mapping[str, Any]] = []
        self._node_asides: dict[int, Mapping[str, Any]] = {}
        self._ways: dict[int, bool] = {}

    def __contains__(self, id: str) -> bool:
        return id in self._index

    def __len__(self) -> int:
        """The number of edges."""
        return len(self._lines)

    def node(self, id: str, record: Mapping[str, Any], at: Point | None = None) -> None:
        node = self._number(id)
        known = self._records.setdefault(node, {})
        if known and any(known.get(key, value) != value for key, value in record.items()):
            self._restated.append(id)
        known.update(record)
        if at is not None and not math.isnan(at[0] + at[1]):
            self._points[node] = at

    def aside(self, id: str, record: Mapping[str, Any]) -> None:
        """Attributes that are kept in a node's record, but are not offered as the graph's."""
        self._node_asides[self._number(id)] = record

    def edge(
        self,
        source: str,
        target: str,
        record: Mapping[str, Any],
        line: int,
        aside: Mapping[str, Any] | None = None,
        directed: bool | None = None,
    ) -> None:
        """What is `aside` is kept with the record, but cannot be the edge's value."""
        self._edge_records.append({**aside, **record} if aside else record)
        if directed is not None:
            self._ways[len(self._lines)] = directed
        for key, value in record.items():
            if isinstance(value, str | int | float) and (text := str(value).strip()):
                self._edge_cells.setdefault(key, {})[len(self._lines)] = text
        self._ends += self._number(source), self._number(target)
        self._lines.append(line)

    def _number(self, id: str) -> int:
        return self._index.setdefault(id.strip(), len(self._index))

    def listing(self, options: Options, remarks: Remarks) -> Listing:
        ids = list(self._index)
        if "" in self._index:
            raise InputError("A node or an edge's end has an empty id. Give it one.")
        if self._records and (undeclared := len(ids) - len(self._records)):
            first = next(id for node, id in enumerate(ids) if node not in self._records)
            remarks.doubt(
                f"Nodes that edges name but the file does not declare, added: {undeclared:,} "
                f"(the first is {quoted(first)})."
            )
        if self._restated and not self.may_restate:
            remarks.doubt(
                f"Nodes that are declared again with other attributes: {len(self._restated):,} "
                f"(the first is {quoted(self._restated[0])}). The last values are kept."
            )
        listing = Listing(ids, np.array(self._ends, np.int32).reshape(-1, 2))
        self._keep_records(listing)
        listing.place = lambda edge: f"{self._unit} {self._lines[edge]}"
        self._describe_nodes(listing, remarks)
        self._choose_values(listing, options, remarks)
        return listing

    def _keep_records(self, listing: Listing) -> None:
        listing.directed, listing.two_way = self.directed, self.two_way
        if self._ways:
            default = not self.two_way
            arcs = np.array([self._ways.get(edge, default) for edge in range(len(self._lines))])
            listing.directed, listing.two_way = bool(arcs.any()), ~arcs
        nodes = [
            {**self._node_asides.get(node, {}), **self._records.get(node, {})}
            for node in range(len(listing.ids))
        ]
        edges = _typed(self._edge_records)
        listing.node_columns, listing.edge_columns = _typed(nodes), edges
        ids = edges.get("id")
        if ids and _are_serial(list(map(str, ids))) and "id" not in self._edge_cells:
            del edges["id"]
        about = {key: _exact(value) for key, value in self.about.items() if key != "meaning"}
        listing.about, listing.extras = about, self.extras

    def _describe_nodes(self, listing: Listing, remarks: Remarks) -> None:
        nodes = range(len(listing.ids))
        columns = attribute_columns([self._records.get(node, {}) for node in nodes])
        listing.names = node_details.take_names(columns)
        if self.spare_names:
            own = zip(listing.names or [""] * len(nodes), listing.ids, strict=True)
            listing.names = [name or self.spare_names.get(id, "") for name, id in own]
        if self._points:
            points = [self._points.get(node, NOWHERE) for node in nodes]
            listing.positions = usable_positions(np.array(points))
        if listing.positions is None:
            listing.positions = node_details.take_positions(columns, remarks)
        renamed = listing.names is not None and listing.names != listing.ids
        if renamed and not _are_serial(listing.ids):
            columns.setdefault("original id", list(listing.ids))
        listing.attributes = columns

    def _choose_values(self, listing: Listing, options: Options, remarks: Remarks) -> None:
        cells = self._edge_cells
        listing.columns = tuple(
            key
            for key, column in cells.items()
            if value_rank(key) == 0
            or share_measured(sample := list(column.values())[:100]) >= 0.5
            or (named_meaning(key) == "length" and are_durations(sample))
        )
        if options.weights == "none":
            return
        key = listing.value = self._value_key(listing.columns, options)
        if key is None:
            if unused := [key for key in listing.columns if not key.lower().endswith("id")]:
                remarks.note(f"No edge values are used. The value option offers {listed(unused)}.")
            return
        default = str(self.defaults.get(key, ""))
        texts = [cells[key].get(edge, default) for edge in range(len(self._lines))]
        column = in_seconds(pa.array(texts, pa.large_string()), remarks)
        listing.values, dated = numbers_or_dates(column, listing.place, options)
        if dated:
            listing.meaning = "time"
        elif key == "weight" and self.meaning in MEANINGS[1:]:
            listing.meaning = cast(Meaning, self.meaning)

    def _value_key(self, columns: tuple[str, ...], options: Options) -> str | None:
        if options.value is not None:
            return chosen_attribute(columns, options.value)
        times = [key for key in columns if key == "start" or named_meaning(key) == "time"]
        if options.weights == "time" and times:
            return times[0]
        # An attribute that few edges have, and that has no default, is not the graph's value.
        ranks = {
            key: rank
            for key in columns
            if (rank := value_rank(key)) is not None
            and (
                rank == 0
                or key in self.defaults
                or 2 * len(self._edge_cells[key]) > len(self._lines)
            )
        }
        if not ranks and options.weights != "auto" and len(columns) == 1:
            return columns[0]
        return min(ranks, key=ranks.__getitem__, default=None)


class Truth(str):
    """The text of a value that is declared to be true or false."""


def typed(text: str, kind: str) -> str | float:
    """A number if the declared type is numeric and the text agrees, else the text."""
    whole = kind.lower() in ("int", "integer", "long", "short", "byte")
    if whole or kind.lower() in ("float", "double"):
        try:
            return int(text) if whole and text.strip().lstrip("+-").isdecimal() else float(text)
        except ValueError:
            return text
    return Truth(text) if kind.lower() == "boolean" else text


def stated_direction(value: Any) -> bool | None:
    """What an edge's own attribute "directed" says, if anything."""
    return {"true": True, "1": True, "false": False, "0": False}.get(str(value).strip().lower())


def _exact(value: Any) -> Any:
    return value.strip().lower() in ("true", "1") if isinstance(value, Truth) else value


def _typed(records: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    return {name: list(map(_exact, column)) for name, column in columns_of(records).items()}


def chosen_attribute(columns: tuple[str, ...], value: str | int) -> str:
    """The edge attribute that the value option names, by name or by 1-based number."""
    wanted = str(value).strip()
    named = [key for key in columns if key == value]
    named += [key for key in columns if key.lower() == wanted.lower()]
    named += [key for number, key in enumerate(columns, 1) if str(number) == wanted]
    if not named:
        way_out = f"Set value to one of {listed(columns)}" if columns else "Leave value unset"
        raise InputError(f"The edges have no numeric attribute {quoted(value)}. {way_out}.")
    return named[0]


def _are_serial(ids: list[str]) -> bool:
    """Ids such as 0, 1, 2 or n1, n2, n3, which say nothing that the order does not."""
    first = re.fullmatch(r"(\D*)([01])", ids[0])
    return first is not None and all(
        id == f"{first[1]}{number}" for number, id in enumerate(ids, int(first[2]))
    )
