"""The edge budget, and cutting a ranking at it."""

from fractions import Fraction

import numpy as np

from graphs.runtime.arrays import Array, Mask


def as_typed(p: float) -> Fraction:
    """`p` as the decimal that was typed: in floating point, 0.29 * 100 is under 29."""
    return Fraction(repr(float(p)))


def share_of(count: int, p: float) -> int:
    """p·count, rounded half up."""
    return int(as_typed(p) * count + Fraction(1, 2))


def share_for(budget: int, count: int) -> float:
    """The shortest decimal p of which `share_of(count, p)` is `budget`."""
    shares = (round(budget / max(count, 1), digits) for digits in range(2, 17))
    return next(p for p in shares if share_of(count, p) == budget)


def top_edges(scores: Array, budget: int, rng: np.random.Generator) -> Mask:
    """The `budget` edges of highest score, with ties broken by `rng`.

    Scores that differ by rounding error alone are ties. With one seed, a smaller budget picks a
    subset of what a larger one picks.
    """
    if budget <= 0 or budget >= len(scores):
        return np.full(len(scores), budget > 0)
    cut = np.partition(scores, -budget)[-budget]
    tied = np.isclose(scores, cut, rtol=1e-10, atol=0)
    kept = (scores > cut) & ~tied
    candidates = np.flatnonzero(tied)
    lots = rng.random(len(scores))[candidates]
    wanted = budget - int(kept.sum())
    kept[candidates[np.argpartition(lots, wanted - 1)[:wanted]]] = True
    return kept
