"""The options of `graphs.read` as data, for the Data page, the command line and links."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from graphs import InputError
from graphs.base import MEANINGS


@dataclass(frozen=True)
class ReadOption:
    """`choices` maps what is typed to what `read` takes; without them, any text goes."""

    title: str
    help: str
    choices: Mapping[str, Any] = field(default_factory=dict)
    is_switch: bool = False  # its flag takes no value, and means yes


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
    "target": ReadOption("Target column", "The other end of each edge."),
    "value": ReadOption("Value column", "The column or attribute with each edge's value."),
    "header": ReadOption("Header row", "Whether the first row names the columns.", _YES_NO),
    "layout": ReadOption(
        "Layout",
        "Edges: each row is an edge. Matrix: an adjacency matrix. Bipartite: two kinds of node.",
        {name: name for name in ("edges", "matrix", "bipartite")},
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


def as_arguments(typed: Mapping[str, str]) -> dict[str, Any]:
    """Keyword arguments for `graphs.read`."""
    arguments = {}
    for name, text in typed.items():
        choices = READ_OPTIONS[name].choices
        if choices and text not in choices:
            raise InputError(f"{name} must be one of {' '.join(choices)}, not {text!r}.")
        arguments[name] = choices[text] if choices else text
    return arguments
