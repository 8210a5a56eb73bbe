"""Attributes and positions, between records of any values and a graph's plain columns."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from graphs.base import Attribute, BaseGraph
from graphs.runtime.arrays import Floats

Attributes = dict[str, list[Attribute]]
Point = tuple[float, float]

NOWHERE = (math.nan, math.nan)


def number(value: Any) -> float:
    """`value` as a finite number, else NaN."""
    try:
        result = float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan
    return result if math.isfinite(result) else math.nan


def point(value: Any) -> Point:
    """A position from a sequence of coordinates, or from text such as "3,4!"."""
    try:
        x, y = (re.findall(r"[^\s,!()\[\]]+", value) if isinstance(value, str) else value)[:2]
    except (TypeError, ValueError, KeyError, IndexError):
        return NOWHERE
    return number(x), number(y)


def as_text(value: Attribute) -> str:
    """A whole number has no ".0", since formats that hold only floats mean 7 by 7.0."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    return "" if value is None else str(value)


def attribute_columns(records: Sequence[Mapping[Any, Any]]) -> Attributes:
    """The records' plain values by key. A column is all numbers or all text, with None for gaps."""
    columns: Attributes = {}
    for node, record in enumerate(records):
        for key, value in record.items():
            if (plain := _plain(value)) is not None:
                if str(key) not in columns:
                    columns[str(key)] = [None] * len(records)
                columns[str(key)][node] = plain
    for key, column in columns.items():
        if any(isinstance(value, str) for value in column):
            columns[key] = [None if value is None else as_text(value) for value in column]
    return columns


def _plain(value: Any) -> Attribute:
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, int) and 2**53 < abs(value) < 10**100:  # an identifier: keep each digit
        return str(value)
    if isinstance(value, Real):
        return None if math.isnan(number(value)) else float(value)
    return value.strip() or None if isinstance(value, str) else None


def usable_positions(positions: Floats | None) -> Floats | None:
    """NaN for half-known points, and None unless two known points differ."""
    if positions is None or len(positions) == 0:
        return None
    known = np.isfinite(positions[:, 0]) & np.isfinite(positions[:, 1])
    if not known.any() or (positions[known] == positions[known][0]).all():
        return None
    return np.where(known[:, None], positions + 0.0, np.nan)  # adding 0.0 turns -0.0 into 0.0


def node_records(
    graph: BaseGraph, attributes: Mapping[str, Sequence[Attribute]] | None = None
) -> Iterator[tuple[str, dict[str, Attribute], Point | None]]:
    """Each node's label, the attributes that it has, and its position if known."""
    columns = graph.attributes if attributes is None else attributes
    for node, label in enumerate(graph.labels):
        record = {key: column[node] for key, column in columns.items() if column[node] is not None}
        x, y = NOWHERE if graph.positions is None else graph.positions[node].tolist()
        yield label, record, (x, y) if math.isfinite(x) and math.isfinite(y) else None
