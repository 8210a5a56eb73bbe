"""The shortcuts paper's yardsticks, which never look at what an edge saves."""

from collections.abc import Callable
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.distances import Searches
from graphs.kernels.shortcuts.lengths import known_rows
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from reducers.catalogue import Algorithm, Outcome
from reducers.shortcuts import paper
from reducers.shortcuts.by_length import levelled
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.prediction import adamic_adar
from reducers.shortcuts.problem import Problem


def farthest(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """The paper's Distance: the k candidates whose ends are the farthest apart."""
    problem = pose(graph, **source)
    k = problem.budget(k)
    return problem.outcome(
        problem.take((_far_apart if problem.by_length else _hops_apart)(problem), k)
    )


def degree_product(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """The paper's Degree: the k candidates of highest deg(x)·deg(y)."""
    problem = pose(graph, **source)
    scores = problem.graph.degrees[problem.candidates].prod(axis=1)
    return problem.outcome(problem.take(scores, problem.budget(k)))


def top_predicted(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """The paper's Top: the k candidates that the link predictor ranks highest."""
    problem = pose(graph, **source)
    k = problem.budget(k)
    if problem.predicted:
        return problem.outcome(problem.take(-np.arange(len(problem.candidates)), k))
    note = "These candidates come from no link predictor, so they were ranked by Adamic-Adar."
    return problem.outcome(problem.take(_likelihoods(problem), k), (note,))


def random_shortcuts(graph: Graph, *, k: int | None, seed: int, **source: Any) -> Outcome:
    """k candidates drawn uniformly. With one seed, a larger k adds to a smaller one."""
    problem = pose(graph, seed=seed, **source)
    # A stream of its own, apart from the one that drew the candidates.
    lots = np.random.default_rng((seed, 1)).random(len(problem.candidates))
    return problem.outcome(problem.take(lots, problem.budget(k)))


@remembered
def _hops_apart(problem: Problem) -> Ints:
    rows = Searches(problem.graph).ends(problem.candidates, "Measuring distances")
    hops = [from_x[np.arange(len(pairs)), pairs[:, 1]] for pairs, from_x, _ in rows]
    return frozen(np.concatenate(hops), np.int64)


@remembered
def _far_apart(problem: Problem) -> Floats:
    first, second = problem.candidates.T
    rows = (row for some in known_rows(problem.graph, first) for row in some)
    return frozen(levelled(np.array([row[end] for row, end in zip(rows, second, strict=True)])))


@remembered
def _likelihoods(problem: Problem) -> Floats:
    return frozen(adamic_adar(problem.graph, problem.candidates))


def _entry(run: Callable[..., Outcome], title: str, gloss: str, summary: str) -> Algorithm:
    return Algorithm(
        name=run.__name__,
        title=title,
        gloss=gloss,
        family="shortcuts",
        summary=summary,
        use="Use it as a yardstick, since it never looks at what an edge saves.",
        citation=paper.CITATION,
        parameters=paper.PARAMETERS,
        run=run,
        values=("time",),
        baseline=run is random_shortcuts,
    )


ENTRIES = (
    _entry(
        farthest,
        "Farthest pairs",
        "joins the most distant",
        "Adds the candidates whose ends are the farthest apart.",
    ),
    _entry(
        degree_product,
        "Degree product",
        "joins the hubs",
        "Adds the candidates that join the largest hubs.",
    ),
    _entry(
        top_predicted,
        "Top predicted",
        "the likeliest links",
        "Adds the candidates that a link predictor likes best.",
    ),
    _entry(
        random_shortcuts,
        "Random shortcuts",
        "any candidates",
        "Adds candidates at random: the one to beat.",
    ),
)
