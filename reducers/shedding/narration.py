"""The steps that several shedding methods tell alike."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.ties import has_ties, tie_lengths
from graphs.reduction import Ranking
from graphs.runtime.arrays import Floats, Mask
from graphs.wording import counted
from reducers.shedding.paper import DISCREPANCIES, discrepancy, named, pair, signed, with_values
from reducers.steps import Step

EDGES_KEPT = "Edges kept"
_MOST_CUTS = 6

# Why an edge has its score: the rest of a sentence that opens with the edge's name.
Why = Callable[[Reduction, int], str]


def opening(graph: Graph, objective: float | None = None) -> Step:
    said = f"The graph starts with all its {counted(graph.m, 'edge')}."
    return Step(
        said, graph.m if objective is None else objective, with_values(graph, range(graph.m))
    )


def scored(why: Why, meaning: str = "") -> Callable[[Reduction], list[Step]]:
    """The narration of a method that scores every edge, and cuts. `meaning` is the score's."""
    return partial(cut_story, why=why, meaning=meaning)


def cut_story(
    reduction: Reduction, why: Why, meaning: str = "", ranking: Ranking | None = None
) -> list[Step]:
    graph, kept = reduction.original, np.asarray(reduction.kept)
    ranking, steps = ranking or reduction.details_as(Ranking), [opening(graph)]
    if graph.m == 0:
        return steps
    order = np.lexsort((kept, ranking.merit))
    worst, best, scores = int(order[0]), int(order[-1]), ranking.scores
    better = "Lower" if scores[best] < scores[worst] else "Higher"
    texts = {pair(graph, edge): short(scores[edge]) for edge in range(graph.m)}
    said = f"Each edge shows its {ranking.title}{meaning and ': '}{meaning}. {better} is better."
    steps.append(Step(said, graph.m, edge_text=texts, numbers=f"On edges: {ranking.title}."))
    for edge, word in reversed({worst: "worst", best: "best"}.items()):
        said = f"{named(graph, edge)} has the {word} score, {short(scores[edge])}"
        steps.append(
            Step(f"{said}: {why(reduction, edge)}.", graph.m, looked_at=(pair(graph, edge),))
        )
    if ranking.forest is not None:
        forest = tuple(pair(graph, edge) for edge in np.flatnonzero(ranking.forest).tolist())
        said = "The best edges that hold each component together are set aside, and go last."
        steps.append(Step(said, graph.m, looked_at=forest))
    dropped, left = order[~kept[order]], graph.m
    rivals = ranking.merit[kept if ranking.forest is None else kept & ~ranking.forest]
    for part in np.array_split(dropped, min(len(dropped), _MOST_CUTS)) if len(dropped) else ():
        left -= len(part)
        span = " to ".join(dict.fromkeys(map(short, scores[part[[0, -1]]])))
        said = f"The worst edge left goes: {named(graph, part[0])}, which scores {span}."
        if len(part) > 1:
            said = f"The {len(part)} worst edges left go. They score {span}."
        if ranking.merit[part[-1]] in rivals:
            said += " Some that stay score the same, and chance decides among equals."
        steps.append(Step(said, left, drop=tuple(pair(graph, edge) for edge in part)))
    rule = "p allows" if reduction.params.get("p") is not None else "the cut allows"
    return [*steps, Step(f"That leaves {counted(left, 'edge')}, as {rule}.", left)]


def short(number: float) -> str:
    return (
        f"{number:,.0f}"
        if abs(number) >= 100
        else f"{number:.2g}"
        if abs(number) < 1
        else f"{number:.3g}"
    )


def lengths_shown(graph: Graph) -> tuple[Floats, str]:
    """Each edge's length as a reader would work it out, and what it is. Hops have no name."""
    if graph.weights is None or not has_ties(graph):
        return np.ones(graph.m), ""
    if graph.meaning == "length":
        return graph.weights, "length"
    return tie_lengths(graph) / np.abs(graph.weights).max(), f"one over the {graph.meaning}"


def ends_of(reduction: Reduction, edge: int) -> list[tuple[int, str]]:
    return [(int(node), reduction.original.labels[node]) for node in reduction.original.edges[edge]]


def change(graph: Graph, p: float, before: Mask, after: Mask, why: str) -> Step:
    """From one set of kept edges to the next, with each node's discrepancy."""
    dis = discrepancy(graph, after, p)
    dropped: Iterable[int] = np.flatnonzero(before & ~after).tolist()
    return Step(
        why,
        float(np.abs(dis).sum()),
        put=with_values(graph, np.flatnonzero(after & ~before).tolist()),
        drop=tuple(pair(graph, edge) for edge in dropped),
        node_text=signed(dis, list(range(graph.n))),
        numbers=DISCREPANCIES,
    )
