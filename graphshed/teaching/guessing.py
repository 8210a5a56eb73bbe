"""A student's own choice, scored beside the algorithm's and random's."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

import metrics
from graphs import Reduction
from graphs.kernels.ties import has_strengths
from graphs.reduction import Selection
from graphs.runtime.arrays import Ints, frozen
from graphs.wording import counted
from graphshed.analysis.baseline import baseline_of
from graphshed.analysis.previews import only_drops
from graphshed.families import FAMILIES
from graphshed.families.family import Goal, Table
from metrics.comparison import properties_of, scores_of
from metrics.properties import whole_percent
from reducers import ALGORITHMS
from reducers.shedding.narration import short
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


def goal_of(result: Reduction) -> Goal | None:
    goals = FAMILIES[result.family].lesson.of(result.algorithm).goals
    goal = goals.get(result.algorithm, goals.get(""))
    # The strongest of lengths are the shortest, which no property rewards.
    return (
        None if goal and goal.score == "strength" and not has_strengths(result.original) else goal
    )


def task(result: Reduction) -> dict[str, Any] | None:
    """What static/guessing.js asks of the student, with the numbers that it takes to do well."""
    if (offered := options(result)) is None:
        return None
    graph, goal, title = result.original, goal_of(result), ALGORITHMS[result.algorithm].title
    said = (
        "Keep the graph as like the original as you can, in its degrees, distances, clustering and "
        f"so on. Each is scored up to 100%. Beat {title} on more of them than it beats you."
    )
    shares, values, numbers = list[str](), list[str](), ""
    if goal and goal.score == "degree_discrepancy":
        shares = [f"{each:.4g}" for each in result.params["p"] * graph.degrees]
        numbers = "On nodes: the edges that you have given it, of its share."
    elif graph.weights is not None and not isinstance(result.details, Selection):
        values, numbers = list(map(short, graph.weights)), f"On edges: {graph.meaning}."
    return {
        "pairs": np.sort(offered[0]).tolist(),
        "count": offered[1],
        "goal": goal.text.format(**result.params) if goal else said,
        "shares": shares,
        "values": values,
        "numbers": numbers,
    }


def marks(result: Reduction, chosen: Sequence[int]) -> Table:
    """The goal's row and then the scorecard's, each with the word for how the student did."""
    own, theirs = metrics.compare(by_hand(result, chosen)), metrics.compare(result)
    luck, goal, rows = baseline_of(result), goal_of(result), {}

    def row(title: str, shown: list[str], lead: float) -> list[str]:
        return [
            title,
            *shown,
            "level" if shown[0] == shown[1] else "ahead" if lead > 0 else "behind",
        ]

    for name, each in properties_of(result.family).items():
        if name in own.shares and name in theirs.shares:
            shares = own.shares[name], theirs.shares[name], luck.shares.get(name, 0)
            shown = [f"{whole_percent(share)}%" for share in shares]
            rows[name] = row(each.title, shown, shares[0] - shares[1])
    known, first = scores_of(result.family), [goal.score] if goal else []
    for name in first if rows else FAMILIES[result.family].headlines:
        if name in own.scores and (score := known[name]).better:
            values = own.scores[name], theirs.scores[name], luck.scores[name]
            lead = (values[0] - values[1]) * (1 if score.better == "high" else -1)
            rows[name] = row(score.title, [format(value, score.format) for value in values], lead)
    header = ("", "You", ALGORITHMS[result.algorithm].title, "Random", "You are")
    return Table(
        "Your guess",
        header,
        [rows[name] for name in sorted(rows, key=lambda name: name not in first)],
    )


def verdict(result: Reduction, table: Table) -> str:
    title, words = table.header[2], [row[-1] for row in table.rows]
    if not (goal_of(result) and words):
        return (
            f"You are ahead of {title} on {counted(words.count('ahead'), 'score')}, behind on "
            f"{words.count('behind')} and level on {words.count('level')}."
        )
    what, own, theirs, _, word = table.rows[0]
    how = {"ahead": "ahead of", "level": "level with"}.get(str(word), word)
    return f"{what}: you have {own}, and are {how} {title}, which has {theirs}."
