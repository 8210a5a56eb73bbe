"""The error of any statistic of a sample, by leaving out each part of the sample in turn."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphs.runtime.arrays import Array
from graphs.runtime.work import report_progress
from metrics.score import Undefined


@dataclass(frozen=True)
class Parts:
    """An estimate in parts, each from its own random group of the sample. The rows add up to it."""

    rows: Array
    unsampled: float = 1.0  # the share of the population that is not in the sample


def whole(side: Parts | Array) -> Array:
    return side.rows.sum(axis=0) if isinstance(side, Parts) else side


def standard_error(
    statistic: Callable[..., Any], *sides: Parts | Array, biased: bool = False
) -> Any:
    """One standard error of `statistic(*sides)`, a number or an array. A plain array is exact.

    A group is left out on every side at once, so luck that the sides share cancels here too.
    For a statistic that noise pushes one way, say `biased`, and the error includes that push.
    """
    sampled = [side for side in sides if isinstance(side, Parts)]
    if not sampled:
        return 0 * statistic(*sides)
    groups = math.gcd(*(len(side.rows) for side in sampled))

    def without(group: int) -> Any:
        report_progress(group / groups, "Estimating errors")
        return statistic(*(_rest(side, group, groups) for side in sides))

    try:
        values = [without(group) for group in range(groups)]
    except Undefined:  # it all rests on one group, so it is as uncertain as it is large
        return abs(without(-1))
    square = squared_error(values, without(-1) if biased else None)
    return np.sqrt(square * max(side.unsampled for side in sampled))


def squared_error(values: list[Any], of_all: Any = None) -> Any:
    """From a statistic's values without each group. With its value `of_all`, bias counts too."""
    bias = 0 if of_all is None else (np.mean(values, axis=0) - of_all) * (len(values) - 1)
    return np.var(values, axis=0) * (len(values) - 1) + bias**2


def _rest(side: Parts | Array, group: int, groups: int) -> Array:
    if not isinstance(side, Parts):
        return side
    others = np.arange(len(side.rows)) % groups != group
    return side.rows[others].sum(axis=0) / others.mean()
