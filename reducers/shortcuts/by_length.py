"""Greedy, its exchanges and the lone effects, with paths measured along lengths."""

from functools import partial

import numpy as np

from graphs import InputError
from graphs.kernels.shortcuts.lengths import TABLE_NODES, Gains, source_count
from graphs.runtime.arrays import Floats, Ints, Mask
from graphs.runtime.memo import recall
from graphs.runtime.work import report_progress
from reducers.shortcuts.problem import Problem

_MOST_EXACT = 15_000  # nodes, whose two tables take 3.6 GB
_TIE = 1e-9  # gains that differ by less than this share are equal, and the earlier one wins


def sources_for(problem: Problem, sampling: str) -> int:
    n = problem.graph.n
    if sampling == "never" and n > _MOST_EXACT:
        raise InputError(
            f"Exact gains by length take up to {_MOST_EXACT:,} nodes, and this graph has {n:,}. "
            f"Set sampling to auto, which samples above {TABLE_NODES:,}."
        )
    return n if sampling == "never" else source_count(problem.graph)


def gains_after(problem: Problem, chosen: list[int], sources: int) -> Gains:
    gains = Gains(problem.graph, problem.candidates, problem.real_lengths, sources)
    for candidate in chosen:
        gains.add(candidate)
    return gains


def leading(gains: Gains, allowed: Mask, count: int, costs: Floats | float = 1.0) -> Floats:
    """Each gain over its cost. One that is sure to be outside the best `count` is left at −1."""
    bounds, ratios = gains.bounds() / costs, np.full(len(allowed), -1.0)
    waiting = np.flatnonzero(allowed)[np.argsort(-bounds[allowed], kind="stable")]
    while len(waiting):
        some, waiting = waiting[:24], waiting[24:]
        ratios[some] = gains.of(some) / np.broadcast_to(costs, len(ratios))[some]
        waiting = waiting[bounds[waiting] >= np.sort(ratios)[-count:][0] * (1 - _TIE)]
    return ratios


def first_best(scores: Floats) -> int:
    return int((scores >= scores.max() * (1 - _TIE)).argmax())


def greedy(problem: Problem, k: int, sources: int) -> list[int]:
    """Under a budget it goes by the saving for each unit of length, until no more will fit."""
    gains, left = gains_after(problem, [], sources), np.ones(len(problem.candidates), np.bool_)
    chosen: list[int] = []
    while len(chosen) < k and (allowed := left & problem.fits(chosen)).any():
        report_progress(problem.share_spent(chosen, k), f"Choosing shortcut {len(chosen) + 1:,}")
        key = (greedy, problem.fingerprint, sources, problem.total, *chosen)
        scores = recall(key, partial(leading, gains, allowed, 1, problem.costs))
        if problem.total is not None and scores.max() <= 0:
            break
        chosen.append(best := first_best(scores))
        left[best] = False
        gains.add(best)
    return chosen


def exchanged(problem: Problem, chosen: list[int], sources: int) -> tuple[list[int], int, float]:
    """As in greedy_swap, with the number of exchanges and what they gained."""
    chosen, k, is_exact = list(chosen), len(chosen), sources == problem.graph.n
    swaps, turn, settled, gained = 0, 0, 0, 0.0
    while settled < k and (is_exact or turn < k):
        report_progress(settled / k, "Trying exchanges")
        place = turn % k
        others = chosen[:place] + chosen[place + 1 :]
        gains, allowed = gains_after(problem, others, sources), problem.fits(others)
        allowed[others], allowed[chosen[place]] = False, True
        scores, own = leading(gains, allowed, 1), gains.of(np.array([chosen[place]]))[0]
        if scores.max() > own * (1 + _TIE):
            chosen[place], swaps, settled = first_best(scores), swaps + 1, 0
            gained += scores.max() - own
        settled, turn = settled + 1, turn + 1
    return chosen, swaps, gained


def best_alone(problem: Problem, k: int, sources: int) -> Ints:
    def measure() -> Floats:
        allowed = problem.fits([])
        return leading(gains_after(problem, [], sources), allowed, k, problem.costs)

    scores = recall((best_alone, problem.fingerprint, sources, problem.total, k), measure)
    return problem.take(levelled(scores), k)


def levelled(scores: Floats) -> Floats:
    """With those that differ by rounding alone made equal."""
    order = np.argsort(scores)
    rises = np.diff(scores[order], prepend=-np.inf) > _TIE * np.abs(scores[order])
    levels = np.empty(len(scores))
    levels[order] = np.cumsum(rises)
    return levels
