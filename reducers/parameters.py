"""Algorithm parameters as data: widgets, flags, links and validation all come from these."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

import numpy as np

from graphs import InputError

_IN_WORDS = {"bool": "true or false", "text": "a name", "labels": "a list of node labels"}


@dataclass(frozen=True)
class Parameter:
    """One parameter. `low` and `high` are inclusive; a default of None makes it optional.

    Kinds: "labels" is a list of node labels; "pairs" is a list of label pairs, each with a length
    if wanted, or else one of `choices`.
    """

    name: str
    kind: Literal["float", "int", "bool", "choice", "text", "labels", "pairs"]
    default: Any
    title: str
    help: str
    low: float = 0
    high: float | None = None
    choices: tuple[str, ...] = ()
    per_graph: bool = False  # whether a value makes sense only for the graph that it was set for
    replaces: str = ""  # the parameter whose place it takes, once it is set
    first_try: Any = None  # the value that the app then starts it at
    goes_with: str = ""  # the parameter without which it does nothing
    uses: tuple[tuple[str, str], ...] = ()  # a choice, and a kind of edge value that it then uses
    panel: str = ""  # the title of the folded panel that it is in, if not the usual one

    @property
    def allowed(self) -> str:
        """The values that it takes, in words."""
        if self.kind in ("float", "int"):
            number = "a whole number" if self.kind == "int" else "a number"
            if self.high is None:
                return f"{number} of at least {self.low:,}"
            return f"{number} from {self.low:,} to {self.high:,}"
        if self.kind in _IN_WORDS:
            return _IN_WORDS[self.kind]
        names = "one of " + ", ".join(self.choices)
        return names if self.kind == "choice" else f"a list of label pairs, or {names}"

    def check(self, value: Any) -> Any:
        """`value` in its plain, hashable form, or an InputError."""
        if value is None and self.default is None:
            return None
        plain = self._number(value) if self.kind in ("float", "int") else self._names(value)
        if self.kind == "bool":
            plain = bool(value) if isinstance(value, bool | np.bool_) else None
        if plain is None:
            shown = repr(value) if len(repr(value)) <= 60 else f"{repr(value)[:60]}…"
            raise InputError(f"{self.name} must be {self.allowed}, not {shown}.")
        return plain

    def _number(self, value: Any) -> float | None:
        if isinstance(value, bool) or not isinstance(value, Real):
            return None
        number: Any = value
        if not self.low <= number <= (2**63 - 1 if self.high is None else self.high):
            return None
        if self.kind == "int":
            return int(number) if number == int(number) else None
        # Through text, so that float32(0.29) is 0.29.
        return float(str(number)) if hasattr(number, "dtype") else float(number)

    def _names(self, value: Any) -> Any:
        if isinstance(value, str):
            return value if value in self.choices or self.kind == "text" else None
        if self.kind in ("choice", "text") or not isinstance(value, Iterable):
            return None
        if self.kind == "labels":
            return tuple(str(label) for label in value)
        rows = [
            tuple(row) if isinstance(row, Iterable) and not isinstance(row, str) else ()
            for row in value
        ]
        lengths = [[self._number(each) for each in row[2:]] for row in rows]
        if any(len(row) not in (2, 3) for row in rows) or any(None in each for each in lengths):
            return None
        return tuple(
            (str(row[0]), str(row[1]), *each) for row, each in zip(rows, lengths, strict=True)
        )


SEED = Parameter(
    "seed", "int", 0, "Seed", "The same seed gives the same random choices and the same result."
)
EDGE_SHARE = Parameter(
    "p", "float", 0.5, "Share of edges kept, p", "1 keeps every edge and 0 keeps none.", 0, 1
)
SAMPLING = Parameter(
    "sampling",
    "choice",
    "auto",
    "Sampling on large graphs",
    "With auto, a graph too large to search from every node is searched from a sample, and a note "
    "says so. With never, scores are exact however long they take.",
    choices=("auto", "never"),
)
