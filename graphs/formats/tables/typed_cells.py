"""A table's cells as numbers or text."""

import contextlib
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from graphs import columns
from graphs.base import Attribute
from graphs.errors import InputError
from graphs.formats.shared.formulas import unguarded
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.numbers import MISSING, are_dates, dates, is_missing, spelt
from graphs.runtime.arrays import Floats

_CODE = r"^(0\d+|\d{16,})$"
_TRIED = 1000
_BLANKS = ("", "NULL", "\\N")


def typed(texts: list[str], separator: str | None) -> list[Attribute]:
    """Numbers if every cell is one and none is a code such as 007, else text."""
    distinct = {text for text in texts if not is_missing(text)}
    if distinct and not any(re.match(_CODE, text) for text in distinct):
        for mark in ",." if separator == ";" and "," in "".join(distinct) else ".,":
            if all(spelt(text, mark) is not None for text in distinct):
                return [spelt(text, mark) for text in texts]
    return [None if text in _BLANKS else text for text in texts]


class TypedColumns(Mapping[str, Sequence[Any]]):
    """Some columns of a table, each worked out when it is first asked for."""

    def __init__(
        self, body: Grid, places: Mapping[str, int], separator: str | None, day_first: bool | None
    ) -> None:
        self._day_first = day_first
        self._body, self._places, self._separator = body, places, separator
        self._known: dict[str, list[Any]] = {}

    def __len__(self) -> int:
        return len(self._places)

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __contains__(self, name: object) -> bool:
        return name in self._places

    def __getitem__(self, name: str) -> list[Any]:
        if name not in self._known:
            encoded = self._body.columns([self._places[name]]).dictionary_encode()
            texts = encoded.dictionary.to_pylist()
            texts = texts if self._separator is None else list(map(unguarded, texts))
            values: list[Any] = typed(texts, self._separator)
            if all(re.fullmatch(r"-?[0-9]+", text) or is_missing(text) for text in texts):
                values = [int(each) if isinstance(each, float) else each for each in values]
            self._known[name] = np.array(values, object)[encoded.indices.to_numpy()].tolist()
        return self._known[name]

    def column(self, name: str) -> columns.Column:
        cells, are_times = self._body.columns([self._places[name]]), columns.names_a_time(name)
        if are_dates(cells):
            with contextlib.suppress(InputError):  # then they are text
                return columns.Column("date", dates(cells, self._body.place, self._day_first))
        if (plain := _plain_numbers(cells)) is not None:
            return columns.of_numbers(plain, are_times)
        encoded = cells.dictionary_encode()
        texts, codes = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
        is_text = any(isinstance(each, str) for each in typed(texts[:100], self._separator))
        values = texts if is_text else typed(texts, self._separator)
        if any(isinstance(each, float) for each in values):
            return columns.of_numbers(np.array(values, np.float64)[codes], are_times)
        is_blank = pc.is_in(encoded.dictionary, pa.array(_BLANKS, cells.type))
        codes = np.where(is_blank.to_numpy(zero_copy_only=False)[codes], -1, codes)
        if self._separator is not None and pc.any(pc.starts_with(encoded.dictionary, "'")).as_py():
            texts = list(map(unguarded, texts))
        return columns.Column("text", codes, texts)


def _plain_numbers(cells: pa.Array) -> Floats | None:
    """If they are all spelt as a program spells them, which is quick to read."""
    if len(cells) > _TRIED and _plain_numbers(cells[:_TRIED]) is None:  # failing is slow
        return None
    is_gap = pc.is_in(pc.utf8_lower(cells), pa.array(MISSING, cells.type))
    try:
        values = pc.if_else(is_gap, pa.scalar(None, cells.type), cells).cast(pa.float64())
    except pa.ArrowInvalid:
        return None
    if values.null_count == len(cells) or pc.any(pc.match_substring_regex(cells, _CODE)).as_py():
        return None
    numbers = values.to_numpy(zero_copy_only=False)
    return None if np.isinf(numbers).any() else numbers
