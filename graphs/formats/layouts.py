"""Read a table in the layout that was asked for or is likeliest, and say if that was a guess."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from graphs.errors import Advice, Doubt, Guess, InputError
from graphs.formats.guessing import evidence, proposals
from graphs.formats.guessing.columns import Column, filled_columns
from graphs.formats.guessing.ends import declared_ends, headed_ends
from graphs.formats.guessing.roles import GTFS, completed, is_stated
from graphs.formats.matrices.margins import AS_EDGES
from graphs.formats.matrices.matrix_table import read_matrix
from graphs.formats.shared.listing import Listing
from graphs.formats.shared.options import Options, Remarks
from graphs.formats.steps.observations import read_observations
from graphs.formats.steps.partners import read_partners
from graphs.formats.steps.sequence import read_sequence
from graphs.formats.steps.together import read_together
from graphs.formats.tables.edge_table import check_widths, read_edges
from graphs.formats.tables.table import Table
from graphs.formats.tables.titles import TWO_ROWS
from graphs.wording import quoted

_READERS: dict[str, Callable[[Table, Options, Remarks], Listing]] = {
    "matrix": read_matrix,
    "together": read_together,
    "sequence": read_sequence,
    "observations": read_observations,
}
_AS_MATRIX = Advice("read it as a matrix", {"layout": "matrix"})


def read_layout(table: Table, given: Options, remarks: Remarks) -> Listing:
    """`remarks.chosen` gets the options that state the reading, even if it then fails."""
    columns = filled_columns(table) if not is_stated(given) else []
    try:
        roles = completed(table, columns, given)
        remarks.chosen |= roles
        # A list of edges stays open to having two kinds of node, unless the user has said.
        is_open = given.layout == "auto" and roles["layout"] == "edges"
        changes: dict[str, Any] = dict.fromkeys(Options.ROLES) | roles
        options = replace(given, **(changes | {"layout": "auto"} if is_open else changes))
        reader = _reader(options)
        if reader is read_edges:
            check_widths(table, is_stated(given), remarks)
        listing = reader(table, options, remarks)
    except InputError as error:
        if given.leaves_layout_open and (step := proposals.proposed_step(table, columns)):
            remarks.proposal, error.advice = step.options, (step, *error.advice)
        raise
    if listing.value is not None:
        remarks.chosen["value"] = listing.value
    if listing.sides is not None:
        remarks.chosen["layout"] = "bipartite"
    if not is_stated(given) and roles is not GTFS:
        _check_evidence(table, columns, given, listing, remarks)
    return listing


def _reader(options: Options) -> Callable[[Table, Options, Remarks], Listing]:
    if options.layout in _READERS:
        return _READERS[options.layout]
    has_several = isinstance(options.target, list) and len(options.target) > 1
    return read_partners if options.split or has_several else read_edges


def _check_evidence(
    table: Table, columns: list[Column], given: Options, listing: Listing, remarks: Remarks
) -> None:
    chosen = remarks.chosen
    confirming = {k: v for k, v in chosen.items() if k in Options.ROLES or k == "layout"}
    taken = _described(chosen)
    if reason := _reason_to_ask(table, columns, given, listing, chosen):
        others = _other_readings(table, columns, given, remarks)
        remarks.guess(f"{reason}. {taken}", confirming, *others)
        return
    if chosen["layout"] != "matrix" and (listing.source, listing.target) != table.columns[:2]:
        remarks.note(taken)
    # A doubt about the header, or about one kind of node or two, is one about the whole reading.
    for place, note in enumerate(remarks.notes):
        if isinstance(note, Doubt) and any(map(_changes_the_shape, note.advice)):
            remarks.notes[place] = Guess.of(note.cause, confirming, *note.advice)


def _changes_the_shape(advice: Advice) -> bool:
    return "header" in advice.options or "layout" in advice.options


def _reason_to_ask(
    table: Table, columns: list[Column], given: Options, listing: Listing, chosen: dict[str, Any]
) -> str:
    if chosen["layout"] == "matrix":
        return evidence.against_matrix(table, listing)
    if listing.source is None or listing.target is None:
        return "The options do not say what each column is for"
    ends = table.columns.index(listing.source), table.columns.index(listing.target)
    if ends == declared_ends(table):
        return ""
    if TWO_ROWS in table.passed_over and given.layout == "auto":
        return "The table has two long rows, which are read as two columns"
    at = {column.place: column for column in columns}
    source, target = (at.get(end) or Column(table, end) for end in ends)
    return evidence.against_ends(table, columns, (source, target), listing, given.layout != "auto")


def _other_readings(
    table: Table, columns: list[Column], given: Options, remarks: Remarks
) -> list[Advice]:
    """The one that a form should open with goes in `remarks.proposal`."""
    if not given.leaves_layout_open:
        return []
    is_matrix = remarks.chosen["layout"] == "matrix"
    others = [step] if (step := proposals.proposed_step(table, columns)) else []
    ends = None if is_matrix or headed_ends(table, columns) else proposals.shared_names(columns)
    if ends and any(ends[role] != remarks.chosen[role] for role in ("source", "target")):
        others.append(Advice(f"take the ends from {_columns(ends)}", ends))
    if others:
        remarks.proposal = others[0].options
    return [*others, AS_EDGES if is_matrix else _AS_MATRIX]


def _described(chosen: dict[str, Any]) -> str:
    if chosen["layout"] == "matrix":
        return "The table is read as a matrix."
    what = "ends" if "target" in chosen else "nodes"
    return f"The {what} are taken from {_columns(chosen)}."


def _columns(roles: dict[str, Any]) -> str:
    targets = roles.get("target", [])
    names = dict.fromkeys([roles["source"], *([targets] if isinstance(targets, str) else targets)])
    shown = " and ".join(name if name.isdecimal() else quoted(name) for name in names)
    return f"column {shown}" if len(names) == 1 else f"columns {shown}"
