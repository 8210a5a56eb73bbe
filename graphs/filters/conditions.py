"""Conditions such as `Type=chemical` or `year=2001..2005`. They are data, and never run as code."""

import difflib
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from graphs.attributes import as_text, number
from graphs.columns import ISO_DATE, Column
from graphs.errors import InputError
from graphs.runtime.arrays import Mask
from graphs.wording import listed, quoted

_QUOTED = r""" "(?:[^"]|"")*" | '(?:[^']|'')*' """
_CONDITION = re.compile(
    rf"\s* ({_QUOTED} | (?:[^=<>!]|!(?!=))+) \s* (!=|>=|<=|==?|>|<) (.*)", re.X | re.S
)
_VALUE = re.compile(rf"\s* ({_QUOTED}) \s* (,|$) | ([^,]*) (,|$)", re.X)
_PLAIN = re.compile(r"""[^\s=<>!,"'](?:[^=<>!,"]*[^\s=<>!,"])?""")
_MOST_SEARCHED = 20_000  # values, for those that are near a wrong one


@dataclass(frozen=True)
class Condition:
    name: str
    operator: str  # =, !=, >, >=, < or <=
    values: tuple[str, ...]  # any of which will do. For numbers and dates, one may be low..high

    def __str__(self) -> str:
        return _written(self.name) + self.operator + ",".join(map(_written, self.values))

    def test(self, column: Column) -> Mask:
        """A blank passes only `name=""`, and `!=` anything else."""
        if self.operator in ("=", "!="):
            is_among = self._among_texts(column) if column.kind == "text" else self._among(column)
            return is_among if self.operator == "=" else ~is_among
        if column.kind == "text":
            raise InputError(
                f"{quoted(self.name)} holds text, such as {listed(column.texts[:2])}, so it cannot "
                f"be compared by {self.operator}. Use = or !=. If it holds dates such as "
                "01/02/2024, read the file with day_first set."
            )
        low, high = self.span(self.values[0], column)
        limit = high if self.operator in (">", "<=") else low
        compare = {">": np.greater, ">=": np.greater_equal, "<": np.less, "<=": np.less_equal}
        return compare[self.operator](column.values, limit)

    def span(self, value: str, column: Column) -> tuple[float, float]:
        """The least and the greatest number that `value` covers. A date covers its whole day."""
        first, dots, last = value.partition("..")
        if not dots:
            return self._span_of_one(value, column)
        if self.operator not in ("=", "!="):
            raise InputError(f"In {quoted(self)}, a range goes with = or !=.")
        low, high = self._span_of_one(first, column)[0], self._span_of_one(last, column)[1]
        if low > high:
            raise InputError(f"The range in {quoted(self)} runs backwards. Put its low end first.")
        return low, high

    def _span_of_one(self, text: str, column: Column) -> tuple[float, float]:
        text = text.strip()
        if column.kind == "date" and (ISO_DATE.fullmatch(text) or re.fullmatch(r"\d{4}", text)):
            if period := _period(text):
                start, end = (each * column.per_second for each in period)
                return start, max(start, math.nextafter(end, -math.inf))
        elif not math.isnan(value := number(text)):
            return value, value
        example = "a date such as 2024-02-29" if column.kind == "date" else "a number such as 2.5"
        raise InputError(f"In {quoted(self)}, {quoted(text)} should be {example}.")

    def _among(self, column: Column) -> Mask:
        passing = np.zeros(len(column.values), np.bool_)
        for value in self.values:
            if not value:
                passing |= column.is_blank
                continue
            low, high = self.span(value, column)
            is_in = (column.values >= low) & (column.values <= high)
            if column.kind == "number" and ".." not in value and not is_in.any():
                known = np.unique(column.values[~column.is_blank])
                near = np.sort(known[np.argsort(np.abs(known - low))[:5]]).tolist()
                raise self._unknown(value, list(map(as_text, near)))
            passing |= is_in
        return passing

    def _among_texts(self, column: Column) -> Mask:
        places = []
        for value in self.values:
            try:
                places.append(column.texts.index(value) if value else -1)
            except ValueError:
                raise self._unknown(value, near_names(value, column.texts)) from None
        return np.isin(column.values, places)

    def _unknown(self, value: str, near: Sequence[str]) -> InputError:
        others = f"The nearest values are {listed(near)}." if near else "It is always blank."
        return InputError(f"{quoted(self.name)} is never {quoted(value)}. {others}")


def parsed(text: str) -> Condition:
    if not isinstance(text, str) or not (match := _CONDITION.fullmatch(text)):
        raise InputError(
            f"{quoted(text)} is no condition. Write a name, one of = != > >= < <=, and a value, as "
            "in Type=chemical, weight>0 or year=2001..2005."
        )
    name, operator, rest = _unquoted(match[1].strip()), match[2].replace("==", "="), match[3]
    values = []
    for value in _VALUE.finditer(rest):
        values.append(_unquoted(value[1]) if value[1] else value[3].strip())
        if not (value[2] or value[4]):
            break
    if operator not in ("=", "!=") and len(values) > 1:
        raise InputError(f"In {quoted(text)}, {operator} takes one value. Write 1000 for 1,000.")
    return Condition(name, operator, tuple(values))


def all_parsed(texts: str | Iterable[str] | None) -> list[Condition]:
    if texts is None:
        return []
    if isinstance(texts, Iterable) and not isinstance(texts, str):
        return [parsed(text) for text in texts]
    return [parsed(texts)]


def near_names(wrong: str, names: Sequence[str]) -> list[str]:
    """The likeliest to be meant, or where none is like it, the first few."""
    by_folded = {name.casefold(): name for name in reversed(names[:_MOST_SEARCHED])}
    folded = wrong[:200].casefold()
    near = difflib.get_close_matches(folded, by_folded, 5)
    near += [name for name in by_folded if folded in name][:5]
    return [by_folded[name] for name in dict.fromkeys(near)][:5] or list(names[:8])


def _period(text: str) -> tuple[float, float] | None:
    """The start of a year, month, day or moment, and the start of the next, in Unix seconds."""
    import pandas as pd

    lengths = {4: pd.DateOffset(years=1), 7: pd.DateOffset(months=1), 10: pd.DateOffset(days=1)}
    try:
        start = pd.to_datetime(text, format="ISO8601", utc=True)
        return start.timestamp(), (start + lengths.get(len(text), pd.Timedelta(0))).timestamp()
    except (ValueError, OverflowError):
        return None


def _unquoted(text: str) -> str:
    mark = text[:1]
    is_quoted = mark in ("'", '"') and re.fullmatch(_QUOTED, text, re.X)
    return text[1:-1].replace(2 * mark, mark) if is_quoted else text


def _written(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else '"' + text.replace('"', '""') + '"'
