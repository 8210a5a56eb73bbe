"""Straight lines between nodes, in the units of the edges' lengths."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from graphs.base import PLURALS, AnyGraph, BaseGraph
from graphs.errors import InputError
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import quoted

_EARTH_KM = 6371.0088
_ON_THE_EARTH = {"metres": 1000.0, "kilometres": 1.0, "miles": 1 / 1.609344, "feet": 3280.84}
_EAST = ("longitude", "lon", "lng", "long", "stop_lon", "longitude_deg")
_NORTH = ("latitude", "lat", "stop_lat", "latitude_deg")


@dataclass(frozen=True)
class Ruler:
    points: Floats  # on the unit sphere if there are three columns; NaN where unknown
    scale: float = 1.0
    how: str = ""  # in words that can follow "its length is"

    def between(self, pairs: Ints) -> Floats:
        return self.of_chords(np.linalg.norm(np.subtract(*self.points[pairs.T]), axis=-1))

    def from_node(self, node: int) -> Floats:
        squares = sum((column - column[node]) ** 2 for column in self.points.T)
        return self.of_chords(np.sqrt(squares))

    def of_chords(self, chords: Any) -> Floats:
        if self.points.shape[1] == 3:
            chords = 2 * _EARTH_KM * np.arcsin((chords / 2).clip(max=1))
        return self.scale * chords


def ruler(graph: BaseGraph) -> Ruler | None:
    """None for a graph with no coordinates.

    Coordinates are degrees if the nodes have a latitude and longitude, or if that fits the lengths
    better. The lengths are in a known unit if none is under its straight line and most are near it.
    """
    rulers = [Ruler(points) for points in _readings(graph)]
    if not rulers or graph.meaning != "length" or graph.weights is None:
        return rulers[0] if rulers else None
    fits = []
    for each in rulers:
        straight = each.between(graph.edges)
        known = (straight > 0) & (graph.weights > 0)
        if known.any():
            fits.append(_fitted(each, graph.weights[known] / straight[known]))
    return min(fits, key=lambda fit: fit[0])[1] if fits else None


def with_lengths(graph: AnyGraph) -> AnyGraph:
    if (measure := ruler(graph.replace(weights=None, meaning="none"))) is None:
        raise InputError(
            "Lengths need positions for the nodes. Add a node table with x and y, or with latitude "
            "and longitude."
        )
    if (unplaced := np.isnan(measure.points).any(axis=1) & (graph.degrees > 0)).any():
        raise InputError(
            f"Nodes with an {graph.noun} but no position: {unplaced.sum():,}, such as "
            f"{quoted(graph.labels[unplaced.argmax()])}. Place them, or filter them out."
        )
    is_round = measure.points.shape[1] == 3
    line = "great circle" if is_round else "straight line"
    unit = "kilometres" if is_round else "the positions' unit"
    instead = f", in place of the {PLURALS[graph.meaning]}" if graph.weights is not None else ""
    note = f"Each {graph.noun}'s length is the {line} between its ends, in {unit}{instead}."
    lengths = measure.between(graph.edges)
    return graph.replace(weights=lengths, meaning="length", notes=(*graph.notes, note))


def _fitted(plain: Ruler, ratios: Floats) -> tuple[tuple[bool, float], Ruler]:
    """How badly it fits, and the ruler."""
    low, middle = np.quantile(ratios, [0.1, 0.5])
    is_round = plain.points.shape[1] == 3
    line = "the great circle" if is_round else "the straight line"
    spread = float(np.abs(np.log(ratios / middle)).mean()) + 0.02 * is_round
    for unit, scale in (_ON_THE_EARTH if is_round else {"the coordinates' unit": 1.0}).items():
        if low > 0.98 * scale and middle < 1.5 * scale:
            return (False, spread), Ruler(plain.points, scale, f"{line}, in {unit}")
    each = "kilometre" if is_round else "unit"
    how = f"{line}, at {middle:.3g} for each {each}, which is the median over the edges"
    return (True, spread), Ruler(plain.points, float(middle), how)


def _readings(graph: BaseGraph) -> list[Floats]:
    named = {name.lower(): values for name, values in graph.attributes.items()}
    columns = [
        next((named[name] for name in names if name in named), None) for names in (_EAST, _NORTH)
    ]
    are_numbers = all(column and not any(isinstance(x, str) for x in column) for column in columns)
    if are_numbers and (points := _on_sphere(np.array(columns, np.float64).T)) is not None:
        return [points]
    if graph.positions is None or np.isfinite(graph.positions).all(axis=1).sum() <= graph.n / 2:
        return []
    points = _on_sphere(graph.positions)
    return [graph.positions] if points is None else [graph.positions, points]


def _on_sphere(degrees: Floats) -> Floats | None:
    if (np.abs(degrees) > (360, 90)).any() or not np.isfinite(degrees).any():
        return None
    east, north = np.radians(degrees).T
    return np.column_stack(
        (np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north))
    )
