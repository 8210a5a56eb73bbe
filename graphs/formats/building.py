"""From what a file lists to a graph: what its values mean, and which rows are edges."""

import math
from typing import cast

import numpy as np

from graphs.assemble import assemble, follows_direction, guess_meaning
from graphs.attributes import number, usable_positions
from graphs.base import PLURALS, Meaning
from graphs.errors import Advice, InputError, Question
from graphs.formats.shared import limits
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.node_details import distinct_labels
from graphs.formats.shared.numbers import IGNORE_VALUES
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.shared.vocabulary import named_meaning, words
from graphs.graph import Graph
from graphs.kernels.edge_lookup import count_listings
from graphs.records import ListedEnds, Records
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.wording import quoted

# A spreadsheet counts days, and this one is the first of January 1970.
_UNIX_DAY = 25569


def to_graph(listing: Listing, options: Options, remarks: Remarks, name: str) -> Graph:
    if not listing.ids:
        raise InputError("The file holds no nodes and no edges. Choose one that lists a graph.")
    limits.check_edges(len(listing.ends))
    rows = _rows_with_edges(listing, options, remarks)
    values, meaning = _values_and_meaning(listing, rows, options, remarks)
    labels = distinct_labels(listing.ids, listing.names, remarks)
    ends, two_way = listing.ends[rows], listing.two_way
    graph = assemble(
        Graph,
        labels,
        ends,
        None if values is None else values[rows],
        meaning,
        directed=follows_direction(options.directed, listing.directed, len(ends), remarks.notes),
        two_way=two_way[rows] if isinstance(two_way, np.ndarray) else two_way,
        merge=options.merge,
        notes=remarks.notes,
        name=name,
        positions=usable_positions(listing.positions),
        attributes=listing.attributes,
    )
    counts = bool(options.count_repeats or listing.counted)
    if counts:
        unit = listing.counted or "rows that list it"
        graph = _counted(graph, ends, np.broadcast_to(two_way, len(listing.ends))[rows], unit)
    derived = counts or options.out_of is not None
    added = graph.n - len(next(iter(listing.node_columns.values()), graph.labels))
    records = Records(
        graph,
        graph.labels if labels is listing.ids else listing.ids,
        ListedEnds(listing.ends, graph.edges),
        values,
        listing.value if listing.value in listing.edge_columns and not derived else None,
        listing.directed,
        listing.two_way,
        listing.edge_columns,
        {name: [*column, *[None] * added] for name, column in listing.node_columns.items()},
        listing.about,
        tuple(dict.fromkeys(listing.extras)),
        listing.file,
        listing.file_bytes,
        derived,
        "count" if counts else options.merge,
        None if isinstance(rows, slice) else rows,
    )
    return graph.replace(records=records, notes=(*graph.notes, *_on_opposite_arcs(records)))


def _on_opposite_arcs(records: Records) -> list[Question]:
    """Equal arcs each way are one edge listed twice only if the whole file is written so."""
    graph, values = records.graph, records.values
    if not records.directed or graph.directed or records.merge or graph.meaning != "strength":
        return []
    if values is None or graph.weights is None or len(values) == graph.m:
        return []
    listed = values[records.ends[:, 0] != records.ends[:, 1]].sum()
    if math.isclose(listed, graph.weights.sum(), rel_tol=1e-12) or not records.is_one_way:
        return []
    said = "Opposite arcs of equal strength count once, though the file has direction."
    return [Question(said, Advice("sum them", {"merge": "sum"}))]


def _rows_with_edges(listing: Listing, options: Options, remarks: Remarks) -> Mask | slice:
    if not options.drop_zeros or listing.values is None:
        return slice(None)
    remarks.note(f"Rows of value 0, dropped: {(listing.values == 0).sum():,}. Their nodes stay.")
    return listing.values != 0


def _counted(graph: Graph, ends: Ints, two_way: Mask, unit: str) -> Graph:
    counts = count_listings(graph, ends, two_way)
    notes = (*graph.notes, f"Each edge's strength is the number of {unit}.")
    return graph.replace(weights=counts, meaning="strength", notes=notes)


def _values_and_meaning(
    listing: Listing, rows: Mask | slice, options: Options, remarks: Remarks
) -> tuple[Floats | None, Meaning]:
    values, meaning = listing.values, cast(Meaning, options.weights)
    is_blank = values is None or (len(values) and np.isnan(values).all())
    is_wanted = options.weights != "none" and not (options.count_repeats or listing.counted)
    if is_blank and is_wanted and (options.weights != "auto" or options.out_of):
        raise InputError(
            f"No edge values were found to read as {PLURALS.get(meaning, 'probabilities')}. Name "
            "them with the value option, or leave the options for values unset."
        )
    if values is None or is_blank or not is_wanted:
        listing.value = None
        return None, "none"
    missing = np.isnan(values)
    if options.out_of:
        values = values / number(options.out_of)
        meaning = "probability" if options.weights == "auto" else meaning
        remarks.note(
            f"The values are divided by {number(options.out_of):g}, as {PLURALS[meaning]}."
        )
    elif options.weights == "auto":
        meaning = _guessed_meaning(listing, values[rows][~missing[rows]], remarks)
    if missing.any():
        first = listing.place(int(missing.argmax()))
        if meaning == "time":
            raise InputError(f"The time is missing on {first}. Add it.", advice=[IGNORE_VALUES])
        remarks.doubt(
            f"Edges with no value, given the value 1: {missing.sum():,} (the first on {first})."
        )
        values = np.where(missing, 1.0, values)
    if meaning == "time" and _are_day_numbers(listing.value or "", values):
        remarks.note("The dates are read as a spreadsheet's day numbers.")
        values = np.round((values - _UNIX_DAY) * 86400)
    if meaning in ("strength", "probability") and not options.drop_zeros:
        _check_zeros(listing, values, remarks)
    return values, meaning


def _check_zeros(listing: Listing, values: Floats, remarks: Remarks) -> None:
    """A matrix that was melted into rows has one for every pair."""
    zeros = np.count_nonzero((values == 0) & (listing.ends[:, 0] != listing.ends[:, 1]))
    if zeros > len(values) / 20:
        said = f"Rows of value 0, each read as an edge: {zeros:,}."
        remarks.doubt(said, Advice("drop them", {"drop_zeros": True}))


def _are_day_numbers(name: str, values: Floats) -> bool:
    """From 1927 to 2119, which leaves out years and dates such as 20240131."""
    dated = not {"date", "datetime", "datum"}.isdisjoint(words(name))
    return dated and len(values) > 0 and bool(values.min() >= 10_000 and values.max() < 80_000)


def _guessed_meaning(listing: Listing, values: Floats, remarks: Remarks) -> Meaning:
    name = listing.value or ""
    by_name, by_numbers = named_meaning(name), guess_meaning(values)
    other: Advice | None = None
    if listing.meaning:
        meaning, reason = listing.meaning, "as the file indicates"
    elif by_name == "time" and by_numbers != "time" and _are_durations(name, values):
        meaning, reason, other = "length", "since they look like travel times", _read_as("time")
    elif by_name:
        meaning, reason = by_name, "judging by the name"
    else:
        meaning, reason = by_numbers, "judging by the numbers"
        if meaning == "probability":  # strengths are often scaled to at most 1
            other = _read_as("strength")
        elif name == "combined_score" and len(values) and 0 <= values.min() <= values.max() <= 1000:
            other = Advice("read them as STRING's probabilities", {"out_of": 1000})
        elif meaning == "strength" and name.isdecimal() and (values % 1).any():
            other = _read_as("length")  # as uneven fractions under no name often are
    where = f" in column {name}" if name.isdecimal() else f" under {quoted(name)}" if name else ""
    said = f"The values{where} are read as {PLURALS[meaning]}, {reason}."
    if other:
        remarks.ask(said, other)
    else:
        remarks.note(f"{said} The weights option changes that.")
    return meaning


def _read_as(meaning: str) -> Advice:
    return Advice(f"read them as {PLURALS[meaning]}", {"weights": meaning})


def _are_durations(name: str, values: Floats) -> bool:
    """A "time" that is small, positive and in no order is a time taken, not a moment."""
    if "time" not in words(name) or "stamp" in words(name) or len(values) == 0:
        return False
    return bool(values.min() > 0 and values.max() < 1500 and (np.diff(values) < 0).any())
