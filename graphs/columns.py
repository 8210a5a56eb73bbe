"""An attribute of many edges or nodes, in a form that is quick to compare."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

import numpy as np

from graphs.attributes import as_text
from graphs.runtime.arrays import Array, Floats, Mask

ISO_DATE = re.compile(r"\d{4}-\d\d(-\d\d([T ].+)?)?")
_UNIX_TIMES = 3e8, 5e9  # in seconds, the years 1979 to 2128
_PER_SECOND = (1, 1e3, 1e6, 1e9)


@dataclass(frozen=True, eq=False)
class Column:
    """`values` are floats with NaN for a blank; for text, places in `texts` with -1 for a blank."""

    kind: Literal["text", "number", "date"]
    values: Array
    texts: Sequence[str] = ()
    per_second: float = 1  # of dates, which count from 1970

    @property
    def is_blank(self) -> Mask:
        return self.values < 0 if self.kind == "text" else np.isnan(self.values)

    @property
    def nbytes(self) -> int:
        return self.values.nbytes + 60 * len(self.texts)


def of_numbers(numbers: Floats, are_times: bool = False) -> Column:
    """Times are dates if they count from 1970. Smaller ones are years, or ticks of some clock."""
    known = numbers[~np.isnan(numbers)] if are_times else numbers[:0]
    for unit in _PER_SECOND if len(known) else ():
        if known.min() >= _UNIX_TIMES[0] * unit and known.max() < _UNIX_TIMES[1] * unit:
            return Column("date", numbers, per_second=unit)
    return Column("number", numbers)


def of_cells(name: str, cells: Sequence[Any]) -> Column:
    """From values of any type, with None for a blank."""
    import pandas as pd

    column = pd.Series(cells, dtype=object)
    kind = pd.api.types.infer_dtype(column, skipna=True)
    if kind in ("integer", "floating", "mixed-integer-float", "decimal"):
        return of_numbers(column.to_numpy(np.float64, na_value=np.nan), names_a_time(name))
    if kind != "string":
        column = column.map(_spelt, na_action="ignore")
    codes, distinct = pd.factorize(column.mask(column == ""))
    texts = distinct.tolist()
    if texts and all(map(ISO_DATE.fullmatch, texts)):
        moments = pd.to_datetime(texts, format="ISO8601", utc=True, errors="coerce")
        if not moments.hasnans:
            seconds = (moments - pd.Timestamp(0, tz="UTC")).total_seconds()
            return Column("date", np.append(seconds, np.nan)[codes])
    return Column("text", codes, texts)


def names_a_time(name: str) -> bool:
    return bool(re.search("time|date", name, re.I))


def _spelt(cell: Any) -> str:
    if isinstance(cell, bool | np.bool_):
        return "true" if cell else "false"
    return cell.isoformat() if isinstance(cell, date) else as_text(cell)
