"""Algorithm parameters as data: widgets, flags, links and validation all come from these."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any, Literal

import numpy as np

from graphs import InputError


@dataclass(frozen=True)
class Parameter:
    """One parameter. `low` and `high` are inclusive; a default of None makes it optional.

    Kinds: "labels" is a list of node labels; "pairs" is a list of label pairs or one of `choices`.
    """

    name: str
    kind: Literal["float", "int", "bool", "choice", "labels", "pairs"]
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
    panel: str = ""  # the title of the folded panel that it is in, if not the usual one

    @property
    def allowed(self) -> str:
        """The values that it takes, in words."""
        if self.kind in ("float", "int"):
            number = "a whole number" if self.kind == "int" else "a number"
            if self.high is None:
                return f"{number} of at least {self.low:,}"
            return f"{number} from {self.low:,} to {self.high:,}"
        if self.kind in ("bool", "labels"):
            return "true or false" if self.kind == "bool" else "a list of node labels"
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
            return value if value in self.choices else None
        if self.kind == "choice" or not isinstance(value, Iterable):
            return None
        if self.kind == "labels":
            return tuple(str(label) for label in value)
        pairs = tuple(
            tuple(map(str, pair))
            if isinstance(pair, Iterable) and not isinstance(pair, str)
            else ()
            for pair in value
        )
        return pairs if all(len(pair) == 2 for pair in pairs) else None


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
