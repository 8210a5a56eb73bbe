"""What a table's columns hold, judged from rows taken from all through it."""

import re
from collections import Counter
from collections.abc import Set

import numpy as np

from graphs.formats.shared.numbers import is_missing, share_measured, share_of_fractions
from graphs.formats.shared.vocabulary import value_rank
from graphs.formats.tables.table import Table
from graphs.runtime.lazy import lazy

_ROWS = 1000
_COLUMNS = 100
_LIST_MARKS = ";|\n,/ "


class Column:
    """The cells of one column."""

    def __init__(self, table: Table, place: int) -> None:
        self._table, self.place = table, place
        self.heading, self.name = table.headings[place], table.columns[place]

    @lazy
    def texts(self) -> list[str]:
        body = self._table.body
        spread = np.linspace(0, len(body) - 1, _ROWS).astype(np.int64)
        rows = np.union1d(spread, np.arange(min(len(body), _ROWS)))
        return body[rows].columns([self.place]).to_pylist()

    @lazy
    def filled(self) -> list[str]:
        return [text for text in self.texts if not is_missing(text)]

    @lazy
    def names(self) -> set[str]:
        """pandas writes 7 as 7.0 in a column that has gaps."""
        return {text.removesuffix(".0") for text in self.filled}

    @lazy
    def is_whole(self) -> bool:
        return all(map(str.isdecimal, self.names))

    @lazy
    def is_text(self) -> bool:
        return not self.is_whole and share_measured(self.filled[:50]) < 0.5

    @lazy
    def is_measured(self) -> bool:
        """Whether it holds fractions or dates, which name nothing."""
        if self.is_whole or self.is_text:
            return False
        return share_of_fractions([text for text in self.filled[:200] if text != "0"]) > 0.2

    @property
    def is_distinct(self) -> bool:
        return len(self.names) > 0.95 * len(self.texts)

    @property
    def is_category(self) -> bool:
        """Whether it has only two or three values, each in many rows."""
        return len(self.names) <= min(3, len(self.texts) / 3)

    @property
    def may_name_nodes(self) -> bool:
        return not self.is_measured and (self.is_text or value_rank(self.heading) is None)

    @lazy
    def list_mark(self) -> str | None:
        """What divides the cells, if they hold lists of various lengths."""
        for mark in _LIST_MARKS:
            lengths = Counter(text.count(mark) for text in self.filled[:300])
            most = max(lengths.values(), default=0)
            if lengths[0] == lengths.total() or self.is_measured:
                continue
            if mark == " " and not all(map(str.isdecimal, self.pieces(mark))):
                continue
            if most < 0.85 * lengths.total() or mark in ";|":
                return mark
        return None

    def pieces(self, mark: str) -> set[str]:
        """The names in those of its cells that hold the mark."""
        lists = (text.split(mark) for text in self.filled if mark in text)
        return {re.sub(r"""^[\s\['"]+|[\s\]'"]+$""", "", n) for each in lists for n in each} - {""}


def filled_columns(table: Table) -> list[Column]:
    """The columns that hold anything, less the unnamed index that pandas and R put first."""
    columns = [Column(table, place) for place in range(min(table.width, _COLUMNS))]
    filled = [column for column in columns if any(table.cells(column.place)) or any(column.texts)]
    if len(filled) > 2 and table.header and not filled[0].heading:
        return filled[1:]
    return filled if len(filled) > 1 else columns[:2]


def overlap(first: Set[str], second: Set[str]) -> float:
    """The names that both have, as a share of the larger set."""
    return len(first & second) / max(len(first), len(second), 1)


def share_within(part: Set[str], whole: Set[str]) -> float:
    return len(part & whole) / max(len(part), 1)
