"""How shortcuts are shown."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from graphs import Graph, InputError, Reduction
from graphs.kernels.direction import undirected
from graphs.kernels.straight import ruler
from graphs.reduction import Selection
from graphs.wording import counted
from graphshed.families.family import Axis, Goal, Lesson, Presentation, Sweeping, Table
from graphshed.plots.shortcuts import saving_plot, shortcut_columns, shortcut_rows
from graphshed.sources.source import Source
from metrics.clustering import clustering
from metrics.comparison import Comparison
from metrics.length_savings import is_by_length
from reducers.shortcuts.candidates import candidate_total
from reducers.shortcuts.paper import DEFAULT_K


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    scores = comparison.scores
    before, after = scores["mean_distance_before"], scores["mean_distance_after"]
    added = counted(reduction.reduced.m - reduction.original.m, "shortcut")
    places = max(0, 3 - int(math.log10(max(before, 1)))) if is_by_length(reduction) else 3
    while places < 8 and after < before and round(before, places) == round(after, places):
        places += 1
    said = f"With {added}, the average path falls from {before:,.{places}f} to {after:,.{places}f}"
    said += " in length" if is_by_length(reduction) else " hops"
    if "effectiveness" in scores:
        offered = counted(len(reduction.details_as(Selection).candidates), "candidate")
        said += f", which is {scores['effectiveness']:.0%} of what all {offered} would save"
    return f"{said}."


def _pane(reduction: Reduction) -> tuple[str, str]:
    added = counted(reduction.reduced.m - reduction.original.m, "shortcut")
    return "With shortcuts", f"{counted(reduction.original.m, 'edge')} and {added}"


def _table(reduction: Reduction, exact: bool) -> Table | None:
    columns = shortcut_columns(reduction, exact)
    return Table("Shortcuts", list(columns), rows) if (rows := shortcut_rows(columns)) else None


def _starts(graph: Graph) -> dict[str, Any]:
    """Link predictors offer only pairs that are two hops apart, which on a map save nothing."""
    if graph.meaning == "length" and ruler(graph):
        return {"distance": "length", "candidates": "nearby"}
    if graph.meaning == "time":
        return {"candidates": "later_edges"}
    pairs = undirected(graph)
    if pairs.m > 3 * pairs.n or pairs.m == 0 or clustering(pairs).mean() > 0.2:
        return {}
    return {"candidates": "nearby" if graph.n > 30 and ruler(graph) else "distant"}


def most_shortcuts(graph: Graph, params: Mapping[str, Any]) -> int:
    try:
        return candidate_total(graph, **params)
    except InputError:  # the page shows it when the algorithm runs
        return DEFAULT_K


_SAVING = Goal(
    "Bring everybody closer. A choice scores the distance that it saves, summed over all pairs of "
    "nodes.",
    "distance_saved",
)
_ON_ROADS = "sample=roads&k=5&candidates=random"
_LESSON = Lesson(
    Source("cycle"),
    "The paper's example",
    {"k": 3, "candidates": (("2", "4"), ("4", "6"), ("10", "4"), ("9", "4"))},
    {
        "See five shortcuts cut the average journey by nearly a tenth": (
            "sample=roads&algorithm=greedy&k=5&candidates=nearby&distance=length"
        ),
        "See it fail: scored one at a time, the shortcuts crowd together": (
            f"{_ON_ROADS}&algorithm=edge_effect&versus=greedy"
        ),
    },
    {"": _SAVING},
)
_ESTIMATION = replace(
    _LESSON,
    tries={
        "See the estimate choose as well as the exact effect": (
            "sample=growing&algorithm=effect_estimation&k=10&candidates=later_edges"
            "&versus=edge_effect"
        ),
        "See it fail: scored one at a time, the shortcuts crowd together": (
            f"{_ON_ROADS}&algorithm=effect_estimation&versus=greedy"
        ),
    },
)
_PBG = replace(
    _LESSON,
    tries={
        "See PBG beat a random choice of a growing network's later edges": (
            "sample=growing&algorithm=pbg&k=10&candidates=later_edges"
        ),
        "See it fail: on a map, Greedy saves far more": f"{_ON_ROADS}&algorithm=pbg&versus=greedy",
    },
)

FAMILY = Presentation(
    "shortcuts",
    headlines=("mean_distance_before", "mean_distance_after", "distance_saved", "effectiveness"),
    sentence=_sentence,
    lesson=replace(_LESSON, own={"effect_estimation": _ESTIMATION, "pbg": _PBG}),
    sweeping=Sweeping(
        ("greedy", "edge_effect", "effect_estimation", "farthest"),
        (Axis("k", "Shortcuts added, k", 2, 18, most_shortcuts, ("budget",)),),
        {"effectiveness": 0.25},
    ),
    pane=_pane,
    wants_lengths=True,
    series="with shortcuts",
    download="Graph with shortcuts",
    drops_edges=False,
    matched="adding as many of the same candidates",
    plots=lambda reduction, exact: [saving_plot(reduction, exact)],
    table=_table,
    starts=_starts,
    unused=lambda params: [] if params.get("distance") == "length" else ["budget"],
    worked_out=lambda reduction: {"k": len(reduction.details_as(Selection).chosen)},
)
