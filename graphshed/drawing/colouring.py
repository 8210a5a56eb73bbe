"""Which colour each node gets."""

import contextlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Array, Ints
from graphshed.drawing.columns import as_text, node_columns, own_looks
from graphshed.plots.palette import NEUTRAL, NODE_GROUPS

_RAMP = ("#5B4BB5", "#3D8FD1", "#1FA8A0", "#7DB541", "#E0B100")
_COMMUNITIES = NODE_GROUPS * 8  # colours repeat, but each community keeps a number of its own


@dataclass(frozen=True)
class Colouring:
    index: Array  # each node's place in `colours`
    colours: tuple[str, ...]
    title: str
    names: tuple[str, ...] = ()  # of the colours, for a legend


def colouring(graph: Graph, community: Ints, by: str = "") -> Colouring:
    """By a column, the file's own colours, or else community. The last colour is for the rest."""
    columns, own = node_columns(graph), own_looks(graph)[0]
    if by in columns:
        return _by_value(columns[by].values(), columns[by].title)
    if by == "file" and own:
        return _as_given(own())
    coloured = (community < len(_COMMUNITIES)) & (
        np.bincount(community)[community] > max(1, graph.n / 500)
    )
    index = np.where(coloured, community, len(_COMMUNITIES))
    return Colouring(index.astype(np.uint8), (*_COMMUNITIES, NEUTRAL), "community")


def matched(community: Ints, like: Ints) -> Ints:
    """Each community, from the largest, takes the free number that most of its nodes had."""
    sizes, most = np.bincount(community), len(_COMMUNITIES)
    numbers, free = np.arange(len(sizes)) + most, np.ones(most, np.bool_)
    for group in np.flatnonzero(sizes[:most] > 1):
        had = np.bincount(like[(community == group) & (like < most)], minlength=most)
        numbers[group] = np.where(free, had * (4 * had >= sizes[group]), -1).argmax()
        free[numbers[group]] = False
    return numbers[community]


def _as_given(values: Sequence[Any]) -> Colouring:
    from PIL import ImageColor

    known = {}
    for text, _ in Counter(each for each in values if isinstance(each, str)).most_common(250):
        with contextlib.suppress(ValueError):
            known[text] = "#" + bytes(ImageColor.getrgb(text)[:3]).hex()
    place = {text: number for number, text in enumerate(known)}
    index = np.array([place.get(str(value), len(known)) for value in values], np.uint8)
    return Colouring(index, (*known.values(), NEUTRAL), "the file's own")


def _by_value(values: Sequence[Any], title: str) -> Colouring:
    counts = Counter(value for value in values if value is not None)
    if len(counts) > len(NODE_GROUPS) and not any(isinstance(value, str) for value in counts):
        return _by_quantile(np.array(values, np.float64), title)
    common = [value for value, _ in counts.most_common(len(NODE_GROUPS))]
    common.sort(key=lambda value: (isinstance(value, str), value))
    place = {value: number for number, value in enumerate(common)}
    index = np.array([place.get(value, len(common)) for value in values], np.uint8)
    names = [as_text(value)[:40] for value in common]
    rest = ["other"] if (index == len(common)).any() else []
    return Colouring(index, (*NODE_GROUPS[: len(common)], NEUTRAL), title, (*names, *rest))


def _by_quantile(values: Array, title: str) -> Colouring:
    cuts = np.nanquantile(values, np.linspace(0, 1, len(_RAMP) + 1))
    index = np.where(np.isnan(values), len(_RAMP), np.searchsorted(cuts[1:-1], values))
    names = tuple(f"{cuts[i]:.4g} to {cuts[i + 1]:.4g}" for i in range(len(_RAMP)))
    return Colouring(index.astype(np.uint8), (*_RAMP, NEUTRAL), title, names)
