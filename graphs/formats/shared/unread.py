"""The parts of a file that its reader passes over, gathered so that one sentence names them.

Every reader reports here whatever it neither uses nor keeps. Only comments, drawing styles and a
program's own bookkeeping go unnamed.
"""

from dataclasses import dataclass, field

from graphs.errors import Doubt
from graphs.wording import in_a_list

_MOST_NAMED = 8


@dataclass
class _Part:
    line: int | None  # where it first stands
    may_hold_edges: bool
    count: int = 0


@dataclass
class Unread:
    _parts: dict[str, _Part] = field(default_factory=dict)

    def add(
        self, what: str, line: int | None = None, count: int = 1, *, may_hold_edges: bool = False
    ) -> None:
        """`what` can follow "the file's". If it may hold edges, it is a doubt and not a note."""
        if count > 0:
            self._parts.setdefault(what, _Part(line, may_hold_edges)).count += count

    def names(self) -> list[str]:
        return list(self._parts)[:_MOST_NAMED]

    def notes(self) -> list[str]:
        notes: list[str] = []
        if lesser := self._listed(may_hold_edges=False):
            notes.append(f"Passed over: {lesser}.")
        if greater := self._listed(may_hold_edges=True):
            notes.append(Doubt(f"Edges may be missing or wrong. Passed over: {greater}."))
        return notes

    def _listed(self, may_hold_edges: bool) -> str:
        parts = self._parts.items()
        named = [
            what + _where(part) for what, part in parts if part.may_hold_edges == may_hold_edges
        ]
        if len(named) > _MOST_NAMED:
            named[_MOST_NAMED:] = [f"{len(named) - _MOST_NAMED:,} more"]
        return in_a_list(named)


def _where(part: _Part) -> str:
    if part.count == 1:
        return f" (line {part.line})" if part.line else ""
    return (
        f" ({part.count:,}, the first on line {part.line})" if part.line else f" ({part.count:,})"
    )
