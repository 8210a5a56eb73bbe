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

    values: list[Any] = []
    try:
        for rest in zip(*(_rests(side, groups) for side in sides), strict=True):
            report_progress(len(values) / groups, "Estimating errors")
            values.append(statistic(*rest))
    except Undefined:  # it all rests on one group, so it is as uncertain as it is large
        return abs(statistic(*map(whole, sides)))
    square = squared_error(values, statistic(*map(whole, sides)) if biased else None)
    return np.sqrt(square * max(side.unsampled for side in sampled))


def squared_error(values: list[Any], of_all: Any = None) -> Any:
    """From a statistic's values without each group. With its value `of_all`, bias counts too."""
    bias = 0 if of_all is None else (np.mean(values, axis=0) - of_all) * (len(values) - 1)
    return np.var(values, axis=0) * (len(values) - 1) + bias**2


def _rests(side: Parts | Array, groups: int) -> Array | list[Array]:
    """The estimate without each group in turn."""
    if not isinstance(side, Parts):
        return [side] * groups
    parts = side.rows.reshape(len(side.rows) // groups, groups, *side.rows.shape[1:]).sum(axis=0)
    return (parts.sum(axis=0) - parts) * (groups / max(groups - 1, 1))
