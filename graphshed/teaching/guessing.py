"""A student's own choice, scored beside the algorithm's and random's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

import metrics
from graphs import Reduction
from graphs.reduction import Selection
from graphs.runtime.arrays import Ints, frozen
from graphshed.analysis.baseline import baseline_of
from graphshed.analysis.previews import only_drops
from graphshed.families import FAMILIES
from graphshed.families.family import Table
from metrics.comparison import properties_of, scores_of
from metrics.properties import whole_percent
from reducers import ALGORITHMS
from reducers.shortcuts.problem import with_chosen


def options(result: Reduction) -> tuple[Ints, int] | None:
    """The pairs to choose from and how many, where the result is no more than such a choice."""
    if isinstance(result.details, Selection):
        return result.details.candidates, len(result.details.chosen)
    if not (only_drops(result) and 0 < result.reduced.m < result.original.m):
        return None
    return result.original.edges, result.reduced.m


def by_hand(result: Reduction, chosen: Sequence[int]) -> Reduction:
    picks = frozen(chosen, np.int64)
    if isinstance(result.details, Selection):
        selection = replace(result.details, chosen=picks)
        return replace(result, reduced=with_chosen(result.original, selection), details=selection)
    return replace(result, reduced=result.original.with_edges(picks), details=None)


def marks(result: Reduction, chosen: Sequence[int]) -> Table:
    """The scorecard's rows, each with the word for how the student did."""
    own, theirs, luck = (
        metrics.compare(by_hand(result, chosen)),
        metrics.compare(result),
        baseline_of(result),
    )
    rows = []

    def row(title: str, shown: list[str], lead: float) -> None:
        rows.append(
            [title, *shown, "level" if shown[0] == shown[1] else "ahead" if lead > 0 else "behind"]
        )

    for name, each in properties_of(result.family).items():
        if name in own.shares and name in theirs.shares:
            shares = own.shares[name], theirs.shares[name], luck.shares.get(name, 0)
            row(each.title, [f"{whole_percent(share)}%" for share in shares], shares[0] - shares[1])
    known = scores_of(result.family)
    for name in [] if rows else FAMILIES[result.family].headlines:
        if (score := known[name]).better and name in own.scores:
            values = own.scores[name], theirs.scores[name], luck.scores[name]
            lead = (values[0] - values[1]) * (1 if score.better == "high" else -1)
            row(score.title, [format(value, score.format) for value in values], lead)
    title = ALGORITHMS[result.algorithm].title
    return Table("Your guess", ("", "You", title, "Random", "You are"), rows)
