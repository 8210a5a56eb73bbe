"""The smallest reduction of a sweep that keeps what the user needs."""

from collections.abc import Mapping
from dataclasses import dataclass

from graphshed.sweeps.sweep import Run, Sweep
from metrics.comparison import scores_of


@dataclass(frozen=True)
class Recommendation:
    run: Run  # of the seeds tried with this setting, the one that did worst
    met: bool


def recommend(sweep: Sweep, limits: Mapping[str, float]) -> Recommendation | None:
    """The setting of fewest edges that is within `limits` on every seed, or else the closest.

    A limit is a least value for a score that is better high, and otherwise a greatest.
    """
    scores = scores_of(sweep.plan.family)

    def margins(run: Run) -> list[float]:
        """By how much each limit is missed, as a share of it; negative where it is met."""
        return [
            (run.scores[name] - limit)
            / (abs(limit) or 1)
            * (-1 if scores[name].better == "high" else 1)
            if name in run.scores
            else float("inf")
            for name, limit in limits.items()
        ]

    def shortfall(run: Run) -> tuple[float, float]:
        missed = margins(run)
        return sum(margin for margin in missed if margin > 1e-12), max(missed, default=0)

    worst = [max(runs, key=shortfall) for runs in sweep.settings().values()]
    if meeting := [run for run in worst if shortfall(run)[0] == 0]:
        return Recommendation(
            min(meeting, key=lambda run: (run.edges, run.nodes, shortfall(run))), True
        )
    return Recommendation(min(worst, key=shortfall), False) if worst else None
