"""Changes to a text that leave every other character where it was."""

from collections.abc import Iterator
from typing import AnyStr, Generic


class Edits(Generic[AnyStr]):
    def __init__(self, text: AnyStr) -> None:
        self.text: AnyStr = text
        self._edits: list[tuple[int, int, AnyStr]] = []

    def replace(self, start: int, end: int, new: str) -> None:
        self._edits.append((start, end, new.encode() if isinstance(self.text, bytes) else new))

    def insert(self, at: int, new: str) -> None:
        self.replace(at, at, new)

    def cut(self, start: int, end: int) -> None:
        """Take out a part, with the space before it."""
        while self.text[start - 1 : start].isspace():
            start -= 1
        self.replace(start, end, "")

    def result(self) -> AnyStr:
        return self.text[:0].join(self._pieces())

    def _pieces(self) -> Iterator[AnyStr]:
        done = 0
        for start, end, new in sorted(self._edits, key=lambda edit: edit[:2]):
            if start >= done:  # or else it lies in a part that was cut
                yield self.text[done:start]
                yield new
                done = end
        yield self.text[done:]
