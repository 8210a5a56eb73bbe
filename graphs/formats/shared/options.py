"""What the user can say about a file, and what reading says back."""

import codecs
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, ClassVar

from graphs.assemble import MERGES, check_direction, check_meaning
from graphs.attributes import number
from graphs.errors import Advice, Doubt, Guess, InputError, Question
from graphs.formats.shared.findings import Findings
from graphs.formats.shared.unread import Unread
from graphs.wording import quoted

Column = str | int | None

LAYOUTS = ("edges", "matrix", "bipartite", "together", "sequence", "observations")
SIMILARITIES = ("pearson", "spearman", "cosine", "jaccard")

_ROLES_BY_LAYOUT = {
    "matrix": ("source",),
    "together": ("source", "target", "split", "group"),
    "sequence": ("source", "split", "group", "order"),
    "observations": ("source", "target"),
}
_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `graphs.read`. None leaves the matter to a guess."""

    weights: str = "auto"
    source: Column = None
    target: Column | Sequence[str | int] = None
    value: Column = None
    header: bool | None = None
    layout: str = "auto"
    decimal: str | None = None
    day_first: bool | None = None
    encoding: str | None = None
    separator: str | None = None
    sheet: str | int | None = None
    member: str | None = None
    format: str | None = None
    directed: bool | str = False
    variable: str | None = None
    count_repeats: bool = False
    drop_zeros: bool = False
    out_of: float | str | None = None
    split: str | None = None
    group: Column = None
    order: Column = None
    similarity: str = "pearson"
    between: str = "columns"
    changes: bool = False
    merge: str | None = None
    node_key: Column = None
    nodes_from: str | None = None

    ROLES: ClassVar = ("source", "target", "split", "group", "order")

    def __post_init__(self) -> None:
        check_meaning(self.weights)
        check_direction(self.directed)
        for option, allowed in (
            ("header", (None, True, False)),
            ("layout", ("auto", *LAYOUTS)),
            ("similarity", SIMILARITIES),
            ("between", ("columns", "rows")),
            ("changes", (True, False)),
            ("merge", (None, *MERGES)),
            ("decimal", (None, ".", ",")),
            ("day_first", (None, True, False)),
        ):
            if (given := getattr(self, option)) not in allowed:
                choices = ", ".join(repr(choice) for choice in allowed if choice is not None)
                raise InputError(f"{option}={given!r} is not known. Use one of {choices}.")
        if self.out_of is not None and not number(self.out_of) > 0:
            raise InputError(f"out_of must be a number above 0, not {quoted(self.out_of)}.")
        if self.count_repeats and (self.out_of or self.weights not in ("auto", "strength", "none")):
            raise InputError(
                "With count_repeats the counts are the values. Leave the others unset."
            )
        if self.encoding:
            _check_encoding(self.encoding)
        if self.separator:
            separator = _SEPARATOR_NAMES.get(self.separator.lower(), self.separator)
            if set(separator) & set('"\r\n'):
                raise InputError("A quote or a line end cannot be the separator. Choose another.")
            object.__setattr__(self, "separator", separator)
        if not isinstance(self.target, str) and isinstance(self.target, Iterable):
            object.__setattr__(self, "target", list(self.target) or None)
        if self.split is not None:
            if not isinstance(self.split, str) or not self.split:
                raise InputError('split is the text between two names in a cell, such as ";".')
            names = _SEPARATOR_NAMES | {"newline": "\n", "\\n": "\n"}
            object.__setattr__(self, "split", names.get(self.split.lower(), self.split))
        if self.layout == "auto" and (self.group is not None or self.order is not None):
            raise InputError('group and order need a layout. Set it to "sequence" or "together".')

    @property
    def roles(self) -> tuple[str, ...]:
        """Those of ROLES that its layout uses."""
        return _ROLES_BY_LAYOUT.get(self.layout, ("source", "target", "split"))

    @property
    def leaves_layout_open(self) -> bool:
        return self.layout == "auto" and all(getattr(self, role) is None for role in self.ROLES)

    def given(self) -> dict[str, Any]:
        """The keyword arguments that differ from their defaults."""
        values = ((each.name, getattr(self, each.name), each.default) for each in fields(self))
        return {name: value for name, value, default in values if value != default}


def _check_encoding(encoding: str) -> None:
    try:
        codecs.lookup(encoding)
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"The encoding {quoted(encoding)} is not known. Use a name such as utf-8 or cp1252."
        ) from None


@dataclass
class Remarks:
    """What reading says back. The notes go in `Graph.notes`; the user should check the doubts."""

    notes: list[str] = field(default_factory=list)
    unread: Unread = field(default_factory=Unread)
    format: str = ""
    findings: Findings = field(default_factory=Findings)
    chosen: dict[str, Any] = field(default_factory=dict)  # the options that state the reading
    proposal: Mapping[str, Any] = field(default_factory=dict)  # a likelier reading, to offer
    sampled_rows: int | None = None  # if only the first rows were read

    @property
    def doubts(self) -> list[str]:
        return [note for note in self.notes if isinstance(note, Doubt)]

    def record(self, **findings: Any) -> None:
        self.findings = replace(self.findings, **findings)

    def stated(self, options: Options) -> dict[str, Any]:
        """The options, completed with what was chosen, and less any roles that went unused."""
        unused = Options.ROLES if "layout" in self.chosen else ()
        return {k: v for k, v in options.given().items() if k not in unused} | self.chosen

    def note(self, sentence: str) -> None:
        self.notes.append(sentence)

    def doubt(self, sentence: str, *advice: Advice) -> None:
        self.notes.append(Doubt(sentence, *advice))

    def check_count(self, declared: int, listed: int, what: str) -> None:
        """Every count that a file states of itself is checked here."""
        if declared != listed:
            self.doubt(f"The file declares {declared:,} {what} but lists {listed:,}.")

    def guess(self, sentence: str, confirming: Mapping[str, Any], *advice: Advice) -> None:
        self.notes.append(Guess.of(sentence, confirming, *advice))

    def ask(self, sentence: str, advice: Advice) -> None:
        self.notes.append(Question(sentence, advice))


class TableError(InputError):
    """A table that did not become a graph, with enough of it to choose other columns."""

    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
