"""One way to read a table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plan:
    """A cost of 0 is an ordinary list of edges. A difference of 1 puts a choice beyond doubt."""

    cost: float
    ends: tuple[int, int] | None = None  # None for a matrix; one column may hold both
    fault: str = ""  # a reason to doubt it, however poor the other plans are
