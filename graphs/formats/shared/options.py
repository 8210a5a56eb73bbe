"""What the user can say about a file, and what reading says back."""

import codecs
from dataclasses import dataclass, field

from graphs.assemble import check_direction, check_meaning
from graphs.attributes import number
from graphs.errors import Advice, Doubt, InputError, Question

Column = str | int | None

_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `graphs.read`. None leaves the matter to a guess."""

    weights: str = "auto"
    source: Column = None
    target: Column = None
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

    def __post_init__(self) -> None:
        check_meaning(self.weights)
        check_direction(self.directed)
        for option, allowed in (
            ("header", (None, True, False)),
            ("layout", ("auto", "edges", "matrix", "bipartite")),
            ("decimal", (None, ".", ",")),
            ("day_first", (None, True, False)),
        ):
            if (given := getattr(self, option)) not in allowed:
                choices = ", ".join(repr(choice) for choice in allowed if choice is not None)
                raise InputError(f"{option}={given!r} is not known. Use one of {choices}.")
        if self.out_of is not None and not number(self.out_of) > 0:
            raise InputError(f"out_of must be a number above 0, not {quoted(self.out_of)}.")
        if self.count_repeats and (
            self.out_of or self.value or self.weights not in ("auto", "strength")
        ):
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
    """Sentences for `Graph.notes`. The doubts are those that the user should check."""

    notes: list[str] = field(default_factory=list)

    @property
    def doubts(self) -> list[str]:
        return [note for note in self.notes if isinstance(note, Doubt)]

    def note(self, sentence: str) -> None:
        self.notes.append(sentence)

    def doubt(self, sentence: str, *advice: Advice) -> None:
        self.notes.append(Doubt(sentence, *advice))

    def ask(self, sentence: str, advice: Advice) -> None:
        self.notes.append(Question(sentence, advice))


class TableError(InputError):
    """A table that did not become a graph, with enough of it to choose other columns."""

    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()


def quoted(text: object) -> str:
    """The user's text for a message: short, on one line, and with no terminal controls."""
    whole = str(text)
    shown = "".join(letter if letter.isprintable() else " " for letter in whole[:60])
    return f'"{shown}…"' if len(whole) > 60 else f'"{shown}"'


def listed(names: list[str] | tuple[str, ...]) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - 8:,} more" if len(names) > 8 else ""
    return ", ".join(map(quoted, names[:8])) + more
