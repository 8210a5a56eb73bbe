"""The mean degree discrepancy of a reduction, beside what is known to bound it."""

import math
from dataclasses import dataclass

import numpy as np

from graphs import InputError, Reduction
from graphs.kernels.direction import split
from graphs.runtime.arrays import Ints


@dataclass(frozen=True)
class Bounds:
    """All are Δ/n."""

    achieved: float
    floor: float  # no subgraph does better, since degrees are whole numbers
    crr_bound: float  # Theorem 1 of the shedding paper, which takes p·m to be whole
    bm2_bound: float  # Theorem 2


def least_discrepancy(degrees: Ints, p: float) -> float:
    """The least Δ of any whole numbers that add up to the budget's edge ends."""
    wanted = p * degrees
    fractions = np.sort(wanted - np.floor(wanted))[::-1]
    ends = 2 * math.floor(p * degrees.sum() / 2 + 0.5 + 1e-9)
    rounded_up = ends - int(np.floor(wanted).sum())
    up, down = fractions[: max(rounded_up, 0)], fractions[max(rounded_up, 0) :]
    return float((1 - up).sum() + down.sum() + abs(rounded_up - len(up)))


def has_bounds(reduction: Reduction) -> bool:
    """Whether the reduction kept every node, and about a share p of the edges as they were."""
    kept, before, after = reduction.kept, reduction.original, reduction.reduced
    if kept is None or "p" not in reduction.params or reduction.terminals or after.n < before.n:
        return False
    return before.with_edges(kept).fingerprint == after.fingerprint


def discrepancy_bounds(reduction: Reduction) -> Bounds:
    """Δ/n for a reduction that sheds edges, with its floor and the two theorems' ceilings."""
    if not has_bounds(reduction):
        raise InputError(
            "The bounds on Δ are for methods that keep a share p of the edges as they are, which "
            f"{reduction.algorithm} does not. Choose one such as CRR or Balanced."
        )
    graph, p = split(reduction.original), reduction.share
    wanted, n = p * graph.degrees, max(graph.n, 1)
    return Bounds(
        achieved=float(np.abs(split(reduction.reduced).degrees - wanted).sum()) / n,
        floor=float(np.abs(wanted.round() - wanted).sum()) / n,
        crr_bound=4 * p * (1 - p) * graph.m / n,
        bm2_bound=0.5 + (1 - p) * graph.m / n,
    )
