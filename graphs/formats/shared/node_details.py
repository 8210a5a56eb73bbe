"""Node names, attributes and positions, from whatever form a file gives them in."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from graphs.attributes import (
    Attributes,
    as_text,
    number,
    point,
    usable_positions,
)
from graphs.base import Attribute
from graphs.formats.shared.options import Remarks
from graphs.graph import Graph
from graphs.runtime.arrays import Floats

_NAME_KEYS = ("label", "name", "shared name", "shared_name", "display_name", "title")
_RESERVED = ("id", "label", "x", "y", "pos")


def key_like(columns: Mapping[str, Any], *wanted: str) -> str | None:
    """The key that is one of `wanted` in any letter case, taking them in order."""
    lowered = {key.lower(): key for key in reversed(list(columns))}
    return next((lowered[name] for name in wanted if name in lowered), None)


def take_names(columns: Attributes) -> list[str] | None:
    """Remove and return the column that names the nodes."""
    key = key_like(columns, *_NAME_KEYS)
    return None if key is None else [as_text(name) for name in columns.pop(key)]


def take_positions(columns: Attributes, remarks: Remarks) -> Floats | None:
    """Remove and return x and y; failing those, project latitude and longitude, which stay."""
    x, y = (key_like(columns, a, f"pos_{a}", f"{a}_coord", f"{a}coord", f"{a}pos") for a in "xy")
    if x and y and (positions := usable_positions(_pairs(columns[x], columns[y]))) is not None:
        del columns[x], columns[y]
        return positions
    if "_pos" in columns:  # graph-tool's, as "array([0.1, 0.2])"
        points = [point(as_text(each).removeprefix("array")) for each in columns["_pos"]]
        if (positions := usable_positions(np.array(points))) is not None:
            del columns["_pos"]
            return positions
    east = key_like(columns, "longitude", "lon", "lng", "long", "stop_lon", "longitude_deg")
    north = key_like(columns, "latitude", "lat", "stop_lat", "latitude_deg")
    if east and north:
        return usable_positions(projected(_pairs(columns[east], columns[north]), remarks))
    return None


def _pairs(xs: list[Attribute], ys: list[Attribute]) -> Floats:
    return np.array([(number(x), number(y)) for x, y in zip(xs, ys, strict=True)])


def projected(degrees: Floats, remarks: Remarks) -> Floats:
    """Longitude and latitude on a flat map that is true to scale at its middle latitude."""
    known = degrees[np.isfinite(degrees).all(axis=1)]
    if len(known) == 0 or (np.abs(known) > (360, 90)).any():
        return degrees
    east = degrees[:, 0]
    if np.ptp(known[:, 0] % 360) < min(np.ptp(known[:, 0]) - 1e-6, 180):  # across the date line
        east = east % 360
    remarks.note("Positions are projected from latitude and longitude.")
    middle = (known[:, 1].min() + known[:, 1].max()) / 2
    return np.column_stack((east * math.cos(math.radians(middle)), degrees[:, 1]))


def distinct_labels(ids: list[str], names: list[str] | None, remarks: Remarks) -> list[str]:
    """Each node's name, or its id where it has none. Nodes that share a name show their id too."""
    if names is None:
        return ids
    labels = [name or id for name, id in zip(names, ids, strict=True)]
    counts = Counter(labels)
    shared = [node for node, label in enumerate(labels) if counts[label] > 1]
    for node in shared:
        while labels[node] in counts:
            labels[node] += f" ({ids[node]})"
        counts[labels[node]] = 1
    if shared:
        remarks.note(f"Nodes that share a label, told apart by their id: {len(shared):,}.")
    return labels


def writable_attributes(graph: Graph) -> dict[str, tuple[Attribute, ...]]:
    """The attributes, with "_" after any name that the formats use for something else."""
    renamed: dict[str, tuple[Attribute, ...]] = {}
    for name, column in graph.attributes.items():
        key = name
        while key.lower() in _RESERVED or (key != name and key in {*graph.attributes, *renamed}):
            key += "_"
        renamed[key] = column
    return renamed
