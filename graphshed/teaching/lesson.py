"""A lesson's text, and a recorded run as data for the player."""

from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from graphs import Reduction
from graphs.layout import layout
from graphs.reduction import Selection
from graphshed.families import FAMILIES
from graphshed.plots import palette
from graphshed.teaching.larger import in_bigger_steps
from reducers.catalogue import Algorithm
from reducers.running import ALGORITHMS
from reducers.steps import Pair, Step


def lesson_sections(entry: Algorithm) -> list[str]:
    """The lesson's Markdown, cut at its headings."""
    name = entry.name if entry.name in FAMILIES[entry.family].lesson.own else entry.family
    text = (files("graphshed.families") / f"{name}.md").read_text(encoding="utf-8")
    return [f"#### {section}" for section in f"\n{text}".split("\n## ")[1:]]


def player_data(reduction: Reduction, steps: list[Step]) -> dict[str, Any]:
    """Plain data for static/player.js."""
    graph, lesson = reduction.original, FAMILIES[reduction.family].lesson

    def pairs(ends: Any) -> list[list[int]]:
        return [sorted(map(int, pair)) for pair in ends]

    def written(texts: Mapping[Pair, str]) -> list[tuple[list[int], str]]:
        return list(zip(pairs(texts), texts.values(), strict=True))

    details = reduction.details
    return {
        "graphKey": str(hash(layout(graph).places.tobytes())),
        "key": str(
            hash((graph.fingerprint, graph.labels, reduction.algorithm, *reduction.params.items()))
        ),
        "labels": graph.labels,
        "places": layout(graph).places.round(4).tolist(),
        "edges": pairs(graph.edges),
        "terminals": [graph.index[label] for label in reduction.terminals],
        "byChance": lesson.by_chance,
        "objective": ALGORITHMS[reduction.algorithm].objective,
        "candidates": pairs(details.candidates) if isinstance(details, Selection) else [],
        "ink": palette.INKS,
        "steps": [
            {
                "why": step.why,
                "objective": float(step.objective),
                "put": list(zip(pairs(step.put), step.put.values(), strict=True)),
                "drop": pairs(step.drop),
                "dropNodes": list(map(int, step.drop_nodes)),
                "lookedAt": pairs(step.looked_at),
                "nodeText": [(int(node), text) for node, text in step.node_text.items()],
                "edgeText": written(step.edge_text),
                "nodeWorking": [(int(node), text) for node, text in step.node_working.items()],
                "edgeWorking": written(step.edge_working),
                "numbers": step.numbers,
                "sides": [list(map(int, side)) for side in step.sides],
            }
            for step in in_bigger_steps(graph, steps)
        ],
    }
