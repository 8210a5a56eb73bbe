"""The stops of a slider over a column's values, and how many values lie at each."""

import math
from collections.abc import Collection
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

import numpy as np

from graphs.attributes import as_text
from graphs.columns import Column
from graphs.runtime.arrays import Floats

_BINS = 40
_SKEWED = 30  # the greatest value over the middle one, past which the stops are on a log scale
_DAY = 86_400
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Histogram(NamedTuple):
    stops: list[str]  # in order, as a condition would have them. They cover every value
    places: list[float]  # what each stop is as a value
    counts: list[int]  # of the values that are nearest to each


def histogram(column: Column) -> Histogram:
    values = column.values[np.isfinite(column.values)] / column.per_second
    low, high = float(values.min()), float(values.max())
    if column.kind == "date":
        step = _DAY if high - low > 2 * _DAY else 1
        ends = math.floor(low / step), math.floor(high / step) if step > 1 else math.ceil(high)
        places = np.unique(np.linspace(*ends, _BINS + 1).round()) * step
        form = "%Y-%m-%d" if step == _DAY else "%Y-%m-%d %H:%M:%S"
        stops = [(_EPOCH + timedelta(seconds=each)).strftime(form) for each in places.tolist()]
    else:
        places = (
            distinct if len(distinct := np.unique(values)) <= 3 * _BINS else _round_stops(values)
        )
        stops = list(map(as_text, places.tolist()))
    nearest = np.searchsorted((places[1:] + places[:-1]) / 2, values)
    counts = np.bincount(nearest, minlength=len(places))
    return Histogram(stops, (places * column.per_second).tolist(), counts.tolist())


def _round_stops(values: Floats) -> Floats:
    low, high, positive = values.min(), values.max(), values[values > 0]
    if low >= 0 and high > _SKEWED * np.median(positive):
        inner = [float(f"{each:.2g}") for each in np.geomspace(positive.min(), high, _BINS)]
    else:
        digits = 1 - math.floor(math.log10(high / _BINS - low / _BINS))
        step = round(high / _BINS - low / _BINS, digits - 1)
        first = math.floor(low / step)
        inner = [round((first + k) * step, digits) for k in range(2 * _BINS)]
    stops = np.array(inner)
    stops = stops.round() if not (values % 1).any() else stops
    return np.unique([low, *stops[(stops > low) & (stops < high)], high])


def short_labels(stops: Collection[str]) -> dict[str, str]:
    """Each number with the fewest digits, from four, that still tell all of them apart."""
    for digits in range(4, 17):
        labels = {
            stop: as_text(float(f"{float(stop):.{digits}g}")) if float(stop) % 1 else stop
            for stop in stops
        }
        if len(set(labels.values())) == len(labels):
            return labels
    return {stop: stop for stop in stops}
