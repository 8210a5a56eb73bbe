"""What two columns would give as the ends of edges, and how unlike a real graph that is."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from graphs.formats.shared.numbers import is_missing, share_measured, share_of_fractions
from graphs.runtime.lazy import lazy


class Fault(NamedTuple):
    cost: float
    sentence: str = ""  # for one that is grave enough to be told even when no reading is better


class Cells:
    """One column, in rows taken from all through the table."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.texts, self.counts = texts, Counter(texts)
        self.names = self.counts.keys() - {""}

    @lazy
    def is_whole(self) -> bool:
        return all(map(str.isdecimal, self.names))

    @lazy
    def is_text(self) -> bool:
        return not self.is_whole and share_measured(self.texts[:50]) < 0.5

    @lazy
    def is_measured(self) -> bool:
        """Whether it holds amounts or dates, which name nothing."""
        if self.is_whole or self.is_text:
            return False
        return (
            share_of_fractions([text for text in self.texts[:200] if text not in ("", "0")]) > 0.2
        )

    @lazy
    def gaps(self) -> int:
        return sum(self.counts[text] for text in self.counts if len(text) < 5 and is_missing(text))


def faults(first: Cells, second: Cells) -> list[Fault]:
    pairs = [pair for pair in zip(first.texts, second.texts, strict=True) if all(pair)]
    rows, names = len(pairs), len(first.names | second.names)
    if not pairs:
        return [Fault(9)]
    loops = sum(u == v for u, v in pairs) / rows
    found = [Fault(3 * (1 - rows / len(first.texts)))]
    if first.is_measured or second.is_measured:
        found.append(Fault(3, "Some node names are fractions, dates or negative numbers"))
    if first.names.isdisjoint(second.names):
        found.append(Fault(0.6))
    if first.gaps + second.gaps:
        found.append(Fault(0.7))
    if rows < 4:
        return found
    found.append(Fault(3 * loops, "Most rows join a node to itself" * (loops > 0.5)))
    found.append(Fault(0.5 * (1 - len(set(pairs)) / rows)))
    if names <= 2 + (rows > 9) and loops > 0.15:
        found.append(Fault(3, f"The ends hold only {names} different names"))
    elif min(len(first.names), len(second.names)) <= min(3, rows / 3):
        found.append(Fault(1.6))
    if names == 2 * rows:
        found.append(Fault(1.2))  # no two edges meet
    elif names == len(first.names) + len(second.names) and len(first.names) == rows:
        found.append(Fault(0.6))  # the first column names the rows
    return found
