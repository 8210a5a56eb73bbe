"""What every reader produces: nodes and edges as the file lists them."""

from dataclasses import dataclass, field
from typing import Any

from graphs.attributes import Attributes
from graphs.base import Meaning
from graphs.formats.shared.numbers import Place
from graphs.records import Columns
from graphs.runtime.arrays import Floats, Ints, Mask

# The formats whose text is kept, so that it can be written back with only the edges changed.
EDITABLE = ("graphml", "gexf", "gml", "json")
# The format of a `Text` that stands for a table whose rows are not its edges.
STEP = "step"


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
    counted: str = ""  # what a listing is, if an edge's strength is the number of them
    sides: list[str] | None = None  # with two kinds of node: each one's text, without its side
    # The rest is kept for `Records`, which says what each is.
    two_way: Mask | bool = False
    edge_columns: Columns = field(default_factory=dict)
    node_columns: Columns = field(default_factory=dict)
    about: dict[str, Any] = field(default_factory=dict)
    extras: list[str] = field(default_factory=list)
    file: Any = None
    file_bytes: int = 0
