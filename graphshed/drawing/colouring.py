"""Which colour each node gets."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from graphs import Graph
from graphs.runtime.arrays import Array, Ints
from graphshed.palette import GROUPS, NEUTRAL

_RAMP = ("#5B4BB5", "#3D8FD1", "#1FA8A0", "#7DB541", "#E0B100")
_COMMUNITIES = GROUPS * 8  # colours repeat, but each community keeps a number of its own


@dataclass(frozen=True)
class Colouring:
    index: Array  # each node's place in `colours`
    colours: tuple[str, ...]
    title: str
    names: tuple[str, ...] = ()  # of the colours, for a legend


def colouring(graph: Graph, community: Ints, attribute: str | None) -> Colouring:
    """By `attribute` if the graph has it, else by community. The last colour is for the rest."""
    if attribute is None or attribute not in graph.attributes:
        coloured = (community < len(_COMMUNITIES)) & (
            np.bincount(community)[community] > max(1, graph.n / 500)
        )
        index = np.where(coloured, community, len(_COMMUNITIES))
        return Colouring(index.astype(np.uint8), (*_COMMUNITIES, NEUTRAL), "community")
    values = graph.attributes[attribute]
    counts = Counter(value for value in values if value is not None)
    if len(counts) > len(GROUPS) and not any(isinstance(value, str) for value in counts):
        return _by_quantile(np.array(values, np.float64), attribute)
    common = [value for value, _ in counts.most_common(len(GROUPS))]
    common.sort(key=lambda value: (isinstance(value, str), value))
    place = {value: number for number, value in enumerate(common)}
    index = np.array([place.get(value, len(common)) for value in values], np.uint8)  # type: ignore[arg-type]
    names = [value if isinstance(value, str) else f"{value:g}" for value in common]
    rest = ["other"] if (index == len(common)).any() else []
    return Colouring(index, (*GROUPS[: len(common)], NEUTRAL), attribute, (*names, *rest))


def _by_quantile(values: Array, title: str) -> Colouring:
    cuts = np.nanquantile(values, np.linspace(0, 1, len(_RAMP) + 1))
    index = np.where(np.isnan(values), len(_RAMP), np.searchsorted(cuts[1:-1], values))
    names = tuple(f"{cuts[i]:.4g} to {cuts[i + 1]:.4g}" for i in range(len(_RAMP)))
    return Colouring(index.astype(np.uint8), (*_RAMP, NEUTRAL), title, names)
