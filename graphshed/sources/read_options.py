"""The options of `graphs.read` as data, for the Data page, the command line and links."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from graphs import InputError
from graphs.assemble import MERGES
from graphs.base import MEANINGS
from graphs.errors import as_typed
from graphs.formats.shared.options import LAYOUTS, SIMILARITIES


@dataclass(frozen=True)
class ReadOption:
    """`choices` maps what is typed to what `read` takes; without them, any text goes."""

    title: str
    help: str
    choices: Mapping[str, Any] = field(default_factory=dict)
    is_switch: bool = False  # its flag takes no value, and means yes
    argument: str = ""  # `read`'s name for it, where an algorithm's parameter has that name too


_YES_NO = {"yes": True, "no": False}

READ_OPTIONS = {
    "weights": ReadOption(
        "The weights mean",
        "Strengths weigh PageRank, lengths make distances, probabilities make possible worlds, "
        "and times order the edges. With none, the values are ignored.",
        {name: name for name in ("auto", *MEANINGS)},
    ),
    "directed": ReadOption(
        "Directed",
        "Each edge runs from its source to its target, and opposite edges stay apart.",
        _YES_NO,
        is_switch=True,
    ),
    "source": ReadOption("Source column", "One end of each edge, by heading or number from 1."),
    "target": ReadOption(
        "Target column", "The other end of each edge, or several columns of partners."
    ),
    "value": ReadOption("Value column", "The column or attribute with each edge's value."),
    "header": ReadOption("Header row", "Whether the first row names the columns.", _YES_NO),
    "layout": ReadOption(
        "Layout",
        "Edges: each row is an edge. Matrix: an adjacency matrix. Bipartite: two kinds of node. "
        "Together: all the names in a row or group are tied. Sequence: each row is tied to the "
        "next. Observations: columns of measurements are tied by their similarity.",
        {name: name for name in LAYOUTS},
    ),
    "split_cells": ReadOption(
        "Split cells at", "What divides the names in a cell that holds a list.", argument="split"
    ),
    "group": ReadOption(
        "Group column", "The column that says which rows belong together, or to one sequence."
    ),
    "order_by": ReadOption(
        "Order column", "The column that puts a sequence in order.", argument="order"
    ),
    "similarity": ReadOption(
        "Similarity", "How observations are compared.", {name: name for name in SIMILARITIES}
    ),
    "between": ReadOption(
        "Between",
        "Whether the columns or the rows of observations are the nodes.",
        {"columns": "columns", "rows": "rows"},
    ),
    "changes": ReadOption(
        "Compare changes", "Compare log differences, for series such as prices.", _YES_NO, True
    ),
    "merge": ReadOption(
        "Merge repeats by",
        "How the values of repeated and opposite edges become one.",
        {name: name for name in MERGES},
    ),
    "node_key": ReadOption("Node key", "The node table's key column, or row if row i is node i."),
    "nodes_from": ReadOption(
        "Node table from", "The workbook's sheet, or the archive's file, that is the node table."
    ),
    "separator": ReadOption("Separator", "What divides cells: tab, space, or any character."),
    "decimal": ReadOption("Decimal mark", "Whether a half is 0.5 or 0,5.", {".": ".", ",": ","}),
    "day_first": ReadOption("Day first", "Whether 01/02/2024 is in February.", _YES_NO),
    "encoding": ReadOption("Encoding", "The text's encoding, such as utf-8 or cp1250."),
    "format": ReadOption("Format", "The format's name or extension, such as csv or metis."),
    "sheet": ReadOption("Sheet", "The workbook's sheet that holds the edges."),
    "member": ReadOption("File in the archive", "The file to read inside a zip."),
    "variable": ReadOption("Variable", "The matrix to read from a NumPy, MATLAB or DL file."),
    "count_repeats": ReadOption(
        "Count repeats", "An edge's strength is the number of rows that list it.", _YES_NO, True
    ),
    "drop_zeros": ReadOption("Drop zeros", "A row whose value is 0 is no edge.", _YES_NO, True),
    "out_of": ReadOption(
        "Values out of", "Divide the values by this to get probabilities. For STRING it is 1000."
    ),
}


_NAMES = {option.argument or name: name for name, option in READ_OPTIONS.items()}
# Links and shells treat bare white space badly.
_SPACES = {" ": "space", "\t": "tab", "\n": "newline"}


def as_arguments(typed: Mapping[str, str]) -> dict[str, Any]:
    """Keyword arguments for `graphs.read`. Several targets are typed as a JSON list."""
    arguments = {}
    for name, text in typed.items():
        option = READ_OPTIONS[name]
        if option.choices and text not in option.choices:
            raise InputError(f"{name} must be one of {' '.join(option.choices)}, not {text!r}.")
        value = option.choices.get(text, text)
        if name == "target":
            value = _as_list(text) or text
        elif name in ("split_cells", "separator"):
            value = next((space for space, word in _SPACES.items() if word == text), text)
        arguments[option.argument or name] = value
    return arguments


def as_typed_options(arguments: Mapping[str, Any]) -> dict[str, str]:
    """The reverse of `as_arguments`. An argument that is None is left out."""
    typed = {}
    for argument, value in arguments.items():
        if value is None:
            continue
        if argument == "target" and (isinstance(value, tuple) or _as_list(value)):
            value = [value] if isinstance(value, str) else list(value)
        elif argument in ("split", "separator"):
            value = _SPACES.get(value, value)
        typed[_NAMES[argument]] = as_typed(value)
    return typed


def _as_list(text: Any) -> list[str | int] | None:
    """The columns, if the text is a JSON list of them."""
    try:
        columns = json.loads(text) if isinstance(text, str) and text.startswith("[") else None
    except (ValueError, RecursionError):
        return None
    return columns if columns and all(isinstance(each, str | int) for each in columns) else None
