"""What every reader produces: nodes and edges as the file lists them."""

from dataclasses import dataclass, field
from typing import Any, cast

import numpy as np

from graphs.assemble import assemble, follows_direction, guess_meaning
from graphs.attributes import Attributes, usable_positions
from graphs.base import PLURALS, Meaning
from graphs.errors import InputError
from graphs.formats.shared import limits
from graphs.formats.shared.node_details import distinct_labels
from graphs.formats.shared.numbers import IGNORE_VALUES, Place
from graphs.formats.shared.options import Options, Remarks, quoted
from graphs.formats.shared.vocabulary import named_meaning, words
from graphs.graph import Graph
from graphs.records import Columns, ListedEnds, Records
from graphs.runtime.arrays import Floats, Ints, Mask

# The formats whose text is kept, so that it can be written back with only the edges changed.
EDITABLE = ("graphml", "gexf", "gml", "json")


@dataclass(frozen=True)
class Text:
    """A file that is no table."""

    format: str
    title: str
    data: bytes


@dataclass
class Listing:
    """Loops and repeats are still in. `ends` indexes `ids`, which are distinct."""

    ids: list[str]
    ends: Ints
    values: Floats | None = None  # NaN where an edge has none
    meaning: Meaning | None = None  # if the file states it
    directed: bool = False
    names: list[str] | None = None
    positions: Floats | None = None
    attributes: Attributes = field(default_factory=dict)
    place: Place = lambda edge: f"edge {edge + 1}"
    columns: tuple[str, ...] = ()
    source: str | None = None
    target: str | None = None
    value: str | None = None
    # The rest is kept for `Records`, which says what each is.
    two_way: Mask | bool = False
    edge_columns: Columns = field(default_factory=dict)
    node_columns: Columns = field(default_factory=dict)
    about: dict[str, Any] = field(default_factory=dict)
    extras: list[str] = field(default_factory=list)
    file: Any = None
    file_bytes: int = 0


def to_graph(listing: Listing, options: Options, remarks: Remarks, name: str) -> Graph:
    if not listing.ids:
        raise InputError("The file holds no nodes and no edges. Choose one that lists a graph.")
    limits.check_edges(len(listing.ends))
    values, meaning = _settled_values(listing, options, remarks)
    labels = distinct_labels(listing.ids, listing.names, remarks)
    directed = follows_direction(
        options.directed, listing.directed, len(listing.ends), remarks.notes
    )
    graph = assemble(
        Graph,
        labels,
        listing.ends,
        values,
        meaning,
        directed=directed,
        two_way=listing.two_way,
        notes=remarks.notes,
        name=name,
        positions=usable_positions(listing.positions),
        attributes=listing.attributes,
    )
    added = graph.n - len(next(iter(listing.node_columns.values()), graph.labels))
    records = Records(
        graph,
        graph.labels if labels is listing.ids else listing.ids,
        ListedEnds(listing.ends, graph.edges),
        values,
        listing.value if listing.value in listing.edge_columns else None,
        listing.directed,
        listing.two_way,
        listing.edge_columns,
        {name: [*column, *[None] * added] for name, column in listing.node_columns.items()},
        listing.about,
        tuple(dict.fromkeys(listing.extras)),
        listing.file,
        listing.file_bytes,
    )
    return graph.replace(records=records)


def _settled_values(
    listing: Listing, options: Options, remarks: Remarks
) -> tuple[Floats | None, Meaning]:
    values = listing.values
    if options.weights == "none":
        listing.value = None
        return None, "none"
    if values is None or (len(values) and np.isnan(values).all()):
        if options.weights != "auto":
            raise InputError(
                f"No edge values were found to read as {PLURALS[options.weights]}. Name them "
                "with the value option, or set weights to auto or none."
            )
        listing.value = None
        return None, "none"
    missing = np.isnan(values)
    meaning = cast(Meaning, options.weights)
    if options.weights == "auto":
        meaning = _guessed_meaning(listing, values[~missing], remarks)
    if missing.any():
        first = listing.place(int(missing.argmax()))
        if meaning == "time":
            raise InputError(f"The time is missing on {first}. {IGNORE_VALUES}")
        remarks.doubt(
            f"Edges with no value, given the value 1: {missing.sum():,} (the first on {first})."
        )
        values = np.where(missing, 1.0, values)
    return values, meaning


def _guessed_meaning(listing: Listing, values: Floats, remarks: Remarks) -> Meaning:
    name = listing.value or ""
    by_name, by_numbers = named_meaning(name), guess_meaning(values)
    doubtful = False
    if listing.meaning:
        meaning, reason = listing.meaning, "as the file indicates"
    elif by_name == "time" and by_numbers != "time" and _are_durations(name, values):
        meaning, reason, doubtful = "length", "since they look like travel times", True
    elif by_name:
        meaning, reason = by_name, "judging by the name"
    else:
        meaning, reason = by_numbers, "judging by the numbers"
        # Uneven fractions under no name are as often lengths as strengths.
        doubtful = meaning == "strength" and name.isdecimal() and bool((values % 1).any())
    where = f" in column {name}" if name.isdecimal() else f" under {quoted(name)}" if name else ""
    (remarks.doubt if doubtful else remarks.note)(
        f"The values{where} are read as {PLURALS[meaning]}, {reason}. "
        "The weights option changes that."
    )
    return meaning


def _are_durations(name: str, values: Floats) -> bool:
    """A "time" that is small, positive and in no order is a time taken, not a moment."""
    if "time" not in words(name) or "stamp" in words(name) or len(values) == 0:
        return False
    return bool(values.min() > 0 and values.max() < 1500 and (np.diff(values) < 0).any())
