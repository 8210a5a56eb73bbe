"""Where a result that was made elsewhere stands among our methods, at its own size."""

from operator import attrgetter
from statistics import fmean
from typing import NamedTuple

from graphshed.analysis.sweep import Run, Sweep
from graphshed.families import FAMILIES
from metrics.comparison import properties_of, scores_of
from metrics.properties import whole_percent

_NOTICEABLE = 0.02  # of a share, or relatively of a score


class Contest(NamedTuple):
    """On one property, between the user's result and the best of ours."""

    title: str
    algorithm: str
    ours: str
    theirs: str
    lead: int  # 1 if ours is ahead, -1 if theirs is, and 0 within the error


def rivals_of(sweep: Sweep, own: Run) -> dict[str, list[Run]]:
    """Those that could be asked for its size, and did not take much more."""
    same = {name: runs for (name, at), runs in sweep.settings().items() if at == own.job.value}
    size = attrgetter("nodes" if own.nodes < sweep.graph.n else "edges")
    return {name: runs for name, runs in same.items() if size(runs[0]) <= 1.05 * size(own)}


def contests(sweep: Sweep, own: Run) -> list[Contest]:
    """By the scorecard's properties, or in a family that has none by the scores that it aims at."""
    family, rivals = sweep.plan.family, rivals_of(sweep, own)
    if properties := properties_of(family):
        shares = {
            name: {
                algorithm: [run.shares[name] for run in runs if name in run.shares]
                for algorithm, runs in rivals.items()
            }
            for name in own.shares
        }
        return [
            _contest(properties[name].title, own.shares[name], each, _NOTICEABLE, 1, None)
            for name, each in shares.items()
            if any(each.values())
        ]
    judged = []
    for name in FAMILIES[family].sweeping.limits.keys() & own.scores.keys():
        score, value = scores_of(family)[name], own.scores[name]
        each = {a: [r.scores[name] for r in runs if name in r.scores] for a, runs in rivals.items()}
        margin = max(_NOTICEABLE * abs(value), 2 * own.errors.get(name, 0))
        if any(each.values()):
            sign = 1 if score.better == "high" else -1
            judged.append(_contest(score.title, value, each, margin, sign, score.format))
    return judged


def _contest(
    title: str,
    theirs: float,
    ours: dict[str, list[float]],
    margin: float,
    sign: int,
    form: str | None,
) -> Contest:
    def written(value: float) -> str:
        return format(value, form) if form else f"{whole_percent(value)}%"

    best = max((name for name in ours if ours[name]), key=lambda name: sign * fmean(ours[name]))
    mean = fmean(ours[best])
    gap, margin = sign * (mean - theirs), max(margin, (max(ours[best]) - min(ours[best])) / 2)
    return Contest(
        title.lower(), best, written(mean), written(theirs), (gap > margin) - (gap < -margin)
    )
