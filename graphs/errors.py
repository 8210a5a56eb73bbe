"""What users are told when something is wrong, or may be."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from graphs.wording import counted


@dataclass(frozen=True)
class Advice:
    """Other options to read a file with. It is shown only once it is known to work."""

    action: str  # such as "read it as a matrix"
    options: Mapping[str, Any]
    size: tuple[int, int] | None = None  # the nodes and edges that it gives

    @property
    def gives(self) -> str:
        if self.size is None:
            return ""
        return f"{counted(self.size[0], 'node')} and {counted(self.size[1], 'edge')}"

    def __str__(self) -> str:
        outcome = f", which gives {self.gives}" if self.gives else ""
        return f"You can {self.action} ({_named(self.options)}){outcome}."


def _named(options: Mapping[str, Any]) -> str:
    return ", ".join(
        f"{name}: {json.dumps(value) if name == 'split' else as_typed(value)}"
        for name, value in options.items()
    )


def as_typed(option: Any) -> str:
    """As it is written on the command line or in a link."""
    if isinstance(option, list):
        return json.dumps(option, ensure_ascii=False, separators=(",", ":"))
    return ("no", "yes")[option] if isinstance(option, bool) else str(option)


class InputError(ValueError):
    """Something the user can put right. The message names the cause and the way out."""

    def __init__(self, *message: object, advice: Iterable[Advice] = ()) -> None:
        super().__init__(*message)
        self.cause, self.advice = str(self), tuple(advice)

    def tell(self, advice: Iterable[Advice]) -> None:
        self.advice = tuple(advice)
        self.args = (" ".join([self.cause, *map(str, self.advice)]),)


class Question(str):
    """A note on a guess that nothing in the file speaks against, but that the user may correct."""

    cause: str
    advice: tuple[Advice, ...]

    def __new__(cls, sentence: str, *advice: Advice) -> Self:
        made = super().__new__(cls, sentence)
        made.cause, made.advice = sentence, advice
        return made

    def telling(self, advice: Iterable[Advice]) -> Self:
        advice = tuple(advice)
        told = type(self)(" ".join([self.cause, *map(str, advice)]), *advice)
        told.cause = self.cause
        return told


class Doubt(Question):
    """A note that needs a person's decision."""


class Guess(Doubt):
    """The file was read without evidence that this is the graph that its owner means."""

    @classmethod
    def of(cls, sentence: str, options: Mapping[str, Any], *advice: Advice) -> Self:
        """`options` are those that would confirm it."""
        return cls(f"{sentence} If that is right, say so ({_named(options)}).", *advice)
