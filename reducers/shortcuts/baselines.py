"""The shortcuts paper's yardsticks, which never look at what an edge saves."""

from collections.abc import Callable
from typing import Any

import numpy as np

from graphs import Graph
from graphs.kernels.shortcuts.distances import Searches
from graphs.runtime.arrays import Floats, Ints, frozen
from graphs.runtime.memo import remembered
from reducers.catalogue import Algorithm, Outcome
from reducers.shortcuts import paper
from reducers.shortcuts.candidates import pose
from reducers.shortcuts.prediction import adamic_adar
from reducers.shortcuts.problem import Problem, highest


def farthest(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """The paper's Distance: the k candidates whose ends are the most hops apart."""
    problem = pose(graph, **source)
    k = problem.budget(k)
    return problem.outcome(highest(_hops_apart(problem), k))


def degree_product(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """The paper's Degree: the k candidates of highest deg(x)·deg(y)."""
    problem = pose(graph, **source)
    scores = problem.graph.degrees[problem.candidates].prod(axis=1)
    return problem.outcome(highest(scores, problem.budget(k)))


def top_predicted(graph: Graph, *, k: int | None, **source: Any) -> Outcome:
    """The paper's Top: the k candidates that the link predictor ranks highest."""
    problem = pose(graph, **source)
    k = problem.budget(k)
    if problem.predicted:
        return problem.outcome(np.arange(k))
    note = "These candidates come from no link predictor, so they were ranked by Adamic-Adar."
    return problem.outcome(highest(_likelihoods(problem), k), (note,))


def random_shortcuts(graph: Graph, *, k: int | None, seed: int, **source: Any) -> Outcome:
    """k candidates drawn uniformly. With one seed, a larger k adds to a smaller one."""
    problem = pose(graph, seed=seed, **source)
    # A stream of its own, apart from the one that drew the candidates.
    lots = np.random.default_rng((seed, 1)).random(len(problem.candidates))
    return problem.outcome(highest(lots, problem.budget(k)))


@remembered
def _hops_apart(problem: Problem) -> Ints:
    rows = Searches(problem.graph).ends(problem.candidates, "Measuring distances")
    hops = [from_x[np.arange(len(pairs)), pairs[:, 1]] for pairs, from_x, _ in rows]
    return frozen(np.concatenate(hops), np.int64)


@remembered
def _likelihoods(problem: Problem) -> Floats:
    return frozen(adamic_adar(problem.graph, problem.candidates))


def _entry(run: Callable[..., Outcome], title: str, summary: str) -> Algorithm:
    return Algorithm(
        name=run.__name__,
        title=title,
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
    _entry(farthest, "Farthest pairs", "Adds the candidates whose ends are the most hops apart."),
    _entry(degree_product, "Degree product", "Adds the candidates that join the largest hubs."),
    _entry(top_predicted, "Top predicted", "Adds the candidates that a link predictor likes best."),
    _entry(random_shortcuts, "Random shortcuts", "Adds candidates at random: the one to beat."),
)
