"""Score a reduction."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial

from graphs import InputError, Reduction
from metrics.families import FAMILIES
from metrics.profile import Profiles
from metrics.properties import Evidence, Property, Verdict, verdict
from metrics.score import Score, Undefined


@dataclass(frozen=True)
class Comparison:
    """Scores by name. One that is not in `sampled` is exact."""

    scores: dict[str, float]
    sampled: dict[str, str]  # how it was sampled
    errors: dict[str, float]  # one standard error of a sampled score
    omitted: dict[str, str]  # why a score is undefined here
    shares: dict[str, float] = field(default_factory=dict)  # of each property, how much was kept
    unjudged: dict[str, str] = field(default_factory=dict)  # why a property has no verdict
    share_errors: dict[str, float] = field(default_factory=dict)  # one standard error of a share
    remarks: dict[str, str] = field(default_factory=dict)  # what to read a share with

    @property
    def verdicts(self) -> dict[str, Verdict]:
        """Whether each property survived "well", "partly" or "poorly"."""
        return {name: verdict(share) for name, share in self.shares.items()}


def scores_of(family: str) -> dict[str, Score]:
    return {score.name: score for score in FAMILIES[family].scores}


def properties_of(family: str) -> dict[str, Property]:
    return {each.name: each for each in FAMILIES[family].properties}


def as_measured(reduction: Reduction) -> Reduction:
    """The reduction itself, or its undirected form if its family's measures ignore direction."""
    follows = FAMILIES[reduction.family].follows_direction
    return reduction if follows else reduction.on_pairs or reduction


def profiles(reduction: Reduction, exact: bool = False) -> Profiles:
    return FAMILIES[reduction.family].profiles(as_measured(reduction), exact)


def compare(
    reduction: Reduction, names: Iterable[str] | None = None, *, exact: bool = False
) -> Comparison:
    """The scores of the reduction's family: those in `names`, or else all but the slow ones.

    Large graphs have their distances sampled unless `exact` is set. A property gets its verdict
    when the scores that it rests on are among those taken. A score that has no value here is
    in `omitted` with the reason, and a name that the family does not know raises `InputError`.

    Half of a star's edges leave 15 of its 55 pairs of nodes connected:

    >>> import networkx as nx
    >>> import graphshed as gs
    >>> comparison = gs.compare(gs.reduce(nx.star_graph(10), "random", p=0.5))
    >>> round(comparison.scores["reachable_pairs_kept"], 3)
    0.273
    >>> comparison.verdicts["connectivity"]
    'poorly'
    """
    if not isinstance(reduction, Reduction):
        raise InputError(
            "compare takes the result of reduce or of pair. For two graphs, write "
            "gs.compare(gs.pair(original, reduced))."
        )
    known, reduction = scores_of(reduction.family), as_measured(reduction)
    if names is None:
        names = [
            name
            for name, score in known.items()
            if not score.on_demand and score.applies(reduction)
        ]
    result = Comparison({}, {}, {}, {})
    for name in [names] if isinstance(names, str) else names:
        if name not in known:
            raise InputError(
                f"There is no score {name!r} for {reduction.algorithm}. "
                f"Choose from {', '.join(known)}."
            )
        try:
            if not known[name].applies(reduction):
                raise Undefined(f"The result of {reduction.algorithm} has no such score.")
            measured = known[name].measure(reduction, exact)
            if not math.isfinite(measured.value):
                raise Undefined("It has no finite value on this graph.")
        except Undefined as reason:
            result.omitted[name] = str(reason)
            continue
        result.scores[name] = float(measured.value)
        if measured.sampled:
            result.sampled[name] = measured.sampled
        if measured.error is not None:
            result.errors[name] = float(measured.error)
    both = partial(profiles, reduction, exact)
    _judge(Evidence(reduction, result.scores, result.errors, both, exact), result)
    return result


def scores_behind(judged: Property, reduction: Reduction) -> list[Score]:
    """Those that the property's share rests on here. With none, the result has no such row."""
    known = scores_of(reduction.family)
    return [
        known[name] for name in judged.scores if name in known and known[name].applies(reduction)
    ]


def quick_scores(reduction: Reduction, headlines: Iterable[str]) -> list[str]:
    """What a scorecard of these headlines needs for all but its late rows."""
    known, names = scores_of(reduction.family), []
    judged = {each.scores[0]: each for each in properties_of(reduction.family).values()}
    for name in headlines:
        needed = scores_behind(judged[name], reduction) if name in judged else [known[name]]
        if all(score.applies(reduction) and not score.is_late for score in needed):
            names += [score.name for score in needed]
    return list(dict.fromkeys(names))


def _judge(evidence: Evidence, result: Comparison) -> None:
    for name, each in properties_of(evidence.reduction.family).items():
        needed = [score.name for score in scores_behind(each, evidence.reduction)]
        reasons = [result.omitted[score] for score in needed if score in result.omitted]
        if reasons and not each.needs_values:
            result.unjudged[name] = reasons[0]
        if not needed or not set(needed) <= result.scores.keys():
            continue
        try:
            share, error, remark = each.share(evidence)
        except Undefined as reason:
            result.unjudged[name] = str(reason)
            continue
        result.shares[name] = min(max(float(share), 0.0), 1.0)
        if error > 1e-9:
            result.share_errors[name] = float(error)
        if remark:
            result.remarks[name] = remark
