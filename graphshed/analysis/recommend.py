"""Which reduction of a sweep to use."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

from graphshed.analysis.sweep import Run, Sweep
from graphshed.families import FAMILIES
from metrics.comparison import scores_of
from metrics.properties import verdict


@dataclass(frozen=True)
class Recommendation:
    run: Run  # of the seeds tried with this setting, the one that did worst
    # Each margin is a share of its limit, and is negative where the limit is met.
    missed: float  # the sum of the margins by which limits are missed
    closest: float  # the largest margin

    @property
    def met(self) -> bool:
        return self.missed == 0


def is_usable(run: Run) -> bool:
    """False for a result that is next to empty or in pieces, however well it scores.

    A summary's expansion hangs together whatever was merged, so its degrees have to hold too.
    """
    needed = ("connectivity", "degrees") if run.is_summary else ("connectivity",)
    lost = any(verdict(run.shares.get(name, 1)) == "poorly" for name in needed)
    return run.nodes > 2 and run.edges > 1 and not lost


def recommend(
    sweep: Sweep, limits: Mapping[str, float], at: float | None = None
) -> Recommendation | None:
    """The usable setting of fewest edges within `limits` on every seed, or else the closest.

    A limit is a least value for a score that is better high, and otherwise a greatest. Where the
    swept value is part of the task, as the number of terminals is, only runs `at` it count, or
    else those at its highest value.
    """
    plan, settings = sweep.plan, list(sweep.settings().values())
    axes = FAMILIES[plan.family].sweeping.axes
    if any(axis.sets_the_task for axis in axes if axis.name == plan.axis):
        settings = list(sweep.at_value(max(plan.values) if at is None else at).values())
    judged = [_judged(sweep, runs, limits) for runs in settings if all(map(is_usable, runs))]
    return min(judged, key=lambda f: (f.missed, f.run.edges, f.run.nodes, f.closest), default=None)


def best_at(sweep: Sweep, limits: Mapping[str, float], at: float) -> Recommendation | None:
    """Of the usable results at one value, the one that kept most of its properties on average.

    Those within `limits` come first. If none is, the choice is among all.
    """

    def order(runs: list[Run]) -> tuple[bool, float, int, float]:
        judged = _judged(sweep, runs, limits)
        kept = fmean(fmean(run.shares.values() or [0]) for run in runs)
        return not judged.met, -round(kept, 9), judged.run.edges, judged.closest

    usable = [runs for runs in sweep.at_value(at).values() if all(map(is_usable, runs))]
    return _judged(sweep, min(usable, key=order), limits) if usable else None


def _judged(sweep: Sweep, runs: list[Run], limits: Mapping[str, float]) -> Recommendation:
    scores = scores_of(sweep.plan.family)

    def shortfall(run: Run) -> tuple[float, float]:
        missed = [
            (run.scores[name] - limit)
            / (abs(limit) or 1)
            * (-1 if scores[name].better == "high" else 1)
            if name in run.scores
            else float("inf")
            for name, limit in limits.items()
        ]
        return sum(margin for margin in missed if margin > 1e-12), max(missed, default=0)

    worst = max(runs, key=shortfall)
    return Recommendation(worst, *shortfall(worst))
