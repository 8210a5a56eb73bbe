"""A table's cells as numbers or text."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from graphs.base import Attribute
from graphs.formats.shared.formulas import unguarded
from graphs.formats.shared.grid import Grid
from graphs.formats.shared.numbers import is_missing, spelt


def typed(texts: list[str], separator: str | None) -> list[Attribute]:
    """Numbers if every cell is one and none is a code such as 007, else text."""
    distinct = {text for text in texts if not is_missing(text)}
    if distinct and not any(re.fullmatch(r"0\d+|\d{16,}", text) for text in distinct):
        for mark in ",." if separator == ";" and "," in "".join(distinct) else ".,":
            if all(spelt(text, mark) is not None for text in distinct):
                return [spelt(text, mark) for text in texts]
    return [None if text in ("", "NULL", "\\N") else text for text in texts]


class TypedColumns(Mapping[str, Sequence[Any]]):
    """Some columns of a table, each worked out when it is first asked for."""

    def __init__(self, body: Grid, places: Mapping[str, int], separator: str | None) -> None:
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
