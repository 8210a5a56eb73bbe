"""Spectral sparsification: sample edges by effective resistance, and reweight those that stay."""

import numpy as np

from graphs import Graph, Reduction
from graphs.runtime.arrays import Floats, Mask
from graphs.wording import percent
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE
from reducers.shedding import effective_resistance
from reducers.shedding.narration import EDGES_KEPT, opening, short
from reducers.shedding.paper import named, pair
from reducers.steps import Step
from reducers.values import TIES

_LEAST_SCORE = 1e-5  # an estimate can round to 0, and every edge must have some chance
_MOST_DRAWS = 6  # steps of the player
_AS_STRENGTHS = "Each kept edge was given a strength: {} over its chance of being kept."
_REWEIGHTED = {
    "none": _AS_STRENGTHS.format("1"),
    "time": _AS_STRENGTHS.format("1"),
    "probability": _AS_STRENGTHS.format("its probability"),
    "strength": "Each kept edge's strength was divided by its chance of being kept.",
    "length": "Lengths act as resistances, so each was multiplied by its chance of being kept.",
}


def spectral(graph: Graph, *, p: float, seed: int) -> Outcome:
    """Keep each edge with a chance q, and divide its conductance by q.

    The Laplacian is then right in expectation, and chances in proportion to conductance times
    effective resistance keep it close.
    """
    chances = chances_of(graph, share_of(graph.m, p))
    kept = _draw(graph, chances, np.random.default_rng(seed))
    notes = [f"{_REWEIGHTED[graph.meaning]} So it stands for the dropped edges too."]
    if graph.n > effective_resistance.EXACT_NODES:
        notes.append(effective_resistance.ESTIMATED)
    return Outcome(_reweighted(graph.with_edges(kept), chances[kept]), tuple(notes))


def chances_of(graph: Graph, budget: int) -> Floats:
    """min(1, c·w·R) for each edge, with the c that makes them add up to the budget."""
    if budget in (0, graph.m):
        return np.full(graph.m, float(budget > 0))
    scores = effective_resistance.scores(graph).clip(_LEAST_SCORE)
    # Were the best k edges certain, the rest would need this c. Every wrong k gives a smaller one.
    rest = np.cumsum(np.sort(scores))[::-1][:budget]
    return (scores * ((budget - np.arange(budget)) / rest).max()).clip(max=1)


def _draw(graph: Graph, chances: Floats, rng: np.random.Generator) -> Mask:
    """Systematic sampling: lay the chances end to end, and keep the edge at every whole step.

    Each edge lies with the others of its smaller end, which so gets its due to within one edge.
    """
    kept, (u, v) = chances > 1 - 1e-9, graph.edges.T
    smaller = np.where(graph.degrees[u] <= graph.degrees[v], u, v)
    order = np.argsort(rng.permutation(graph.n)[smaller] + rng.random(graph.m))
    order = order[~kept[order]]
    steps = rng.random() + np.arange(round(chances[order].sum()))
    kept[order[np.searchsorted(np.cumsum(chances[order])[:-1], steps, "right")]] = True
    return kept


def _reweighted(sample: Graph, chances: Floats) -> Graph:
    if sample.weights is None or sample.meaning == "time":
        return sample.replace(weights=1 / chances, meaning="strength")
    if sample.meaning == "length":
        return sample.replace(weights=sample.weights * chances)
    return sample.replace(weights=sample.weights / chances, meaning="strength")


def _narrate(reduction: Reduction) -> list[Step]:
    graph, reduced, steps = reduction.original, reduction.reduced, [opening(reduction.original)]
    if graph.m == 0:
        return steps
    chances, scores = chances_of(graph, reduced.m), effective_resistance.scores(graph)
    said = (
        "Think of the edges as wires. The fewer ways a current has around an edge, the better its "
        f"chance of being kept. The chances add up to {reduced.m}, as p allows."
    )
    texts = {pair(graph, edge): percent(chances[edge]) for edge in range(graph.m)}
    steps.append(Step(said, graph.m, edge_text=texts, numbers="On edges: chance of being kept."))
    for edge in dict.fromkeys((int(scores.argmax()), int(scores.argmin()))):
        said = (
            f"Of a current between its ends, {named(graph, edge)} itself carries "
            f"{percent(min(scores[edge], 1))}. Its chance grows with that, and is "
            f"{texts[pair(graph, edge)]}."
        )
        steps.append(Step(said, graph.m, looked_at=(pair(graph, edge),)))
    order, left = np.argsort(chances), graph.m
    dropped = order[~np.asarray(reduction.kept)[order]]
    for part in np.array_split(dropped, min(len(dropped), _MOST_DRAWS)) if len(dropped) else ():
        left -= len(part)
        odds = " to ".join(dict.fromkeys(map(percent, chances[part[[0, -1]]])))
        said = f"Lots are drawn. Out goes {named(graph, part[0])}, whose chance was {odds}."
        if len(part) > 1:
            said = f"Lots are drawn. Out go {len(part)} edges, whose chances were {odds}."
        steps.append(Step(said, left, drop=tuple(pair(graph, edge) for edge in part)))
    values = {pair(reduced, e): float(w) for e, w in enumerate(np.asarray(reduced.weights))}
    said = f"{_REWEIGHTED[graph.meaning]} On average, any two parts stay as strongly tied."
    texts = {ends: short(value) for ends, value in values.items()}
    numbers = f"On edges: new {reduced.meaning}."
    was = {ends: short(1 if value is None else value) for ends, value in steps[0].put.items()}
    working = {ends: f"{was[ends]} → {text}" for ends, text in texts.items() if text != was[ends]}
    return [
        *steps,
        Step(said, left, values, edge_text=texts, numbers=numbers, edge_working=working),
    ]


ENTRY = Algorithm(
    name="spectral",
    title="Spectral sparsifier",
    gloss="cuts and the spectrum",
    family="shedding",
    summary="Samples edges by effective resistance, and reweights them to keep the Laplacian.",
    use="Use it when cuts, diffusion or spectral clustering should give the same answers.",
    citation=(
        "Spielman and Srivastava. Graph sparsification by effective resistances. SIAM Journal on "
        "Computing, 2011."
    ),
    parameters=(EDGE_SHARE,),
    run=spectral,
    objective=EDGES_KEPT,
    narrate=_narrate,
    direction="split",
    values=TIES,
)
