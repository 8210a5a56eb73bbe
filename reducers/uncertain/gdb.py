"""Gradient Descent Backbone: Algorithm 2 of the uncertain-graph paper, and its rule for cuts."""

import numpy as np

from graphs import Graph
from graphs.kernels.probabilities import probabilities
from graphs.runtime.arrays import Floats, Ints
from graphs.runtime.jit import kernel
from graphs.runtime.prefetch import AHEAD, CACHED_NODES, prefetch
from graphs.runtime.work import report_progress, spans
from reducers.budget import share_of
from reducers.catalogue import Algorithm, Outcome
from reducers.parameters import EDGE_SHARE, Parameter
from reducers.steps import Step
from reducers.uncertain import paper
from reducers.uncertain.backbone import choose_backbone, starting_probabilities
from reducers.uncertain.narration import Narrator
from reducers.uncertain.objective import Objective, objective_for

MOST_SWEEPS = 10_000
TOLERANCE = 1e-8  # a sweep that lowers the objective by less than this share of it is the last
NEGLIGIBLE = 1e-12  # and so is one that lowers it by less than this a node


def gdb(
    graph: Graph,
    *,
    p: float,
    backbone: str,
    discrepancy: str,
    h: float,
    cut_size: int,
    seed: int,
    steps: list[Step] | None = None,
) -> Outcome:
    """Choose p·m edges, then move each probability in turn to where the objective is least.

    The objective is convex and never rises, so with h > 0 it approaches the best that these edges
    allow. A sweep costs O(p·m), whatever the cut size.
    """
    kept = choose_backbone(graph, share_of(graph.m, p), backbone, np.random.default_rng(seed))
    q = starting_probabilities(graph, kept)
    objective = objective_for(graph, discrepancy, cut_size)
    narrator = None if steps is None else Narrator(steps, objective, h, backbone, kept)
    history = descend(objective, kept, q, h, narrator)
    if narrator is not None:
        narrator.finish()

    notes = []
    if discrepancy == "relative" and cut_size > 1:
        notes.append("The rule for cuts exists for absolute discrepancy only, so that was used.")
    if len(history) > MOST_SWEEPS:
        notes.append(
            f"The error was still falling slowly when the limit of {MOST_SWEEPS:,} sweeps was "
            "reached. A larger h gets there sooner."
        )
    return paper.outcome(graph, kept, q, *notes, objective=history)


def descend(
    objective: Objective,
    kept: Ints,
    q: Floats,
    h: float,
    narrator: Narrator | None,
    tolerance: float = TOLERANCE,
) -> list[float]:
    """Sweep the `kept` edges, changing `q`. Returns the objective at first and after each sweep."""
    graph = objective.graph
    ends, fitted = graph.edges.take(kept, axis=0).astype(np.uint32), q[kept]
    # Side by side, so that a node costs one cache line.
    delta, weight = np.column_stack((objective.discrepancy(q), objective.weight)).T
    fixed = (ends, probabilities(graph)[kept], weight, objective.far, h, tolerance)
    history, logs = [objective(q)], []
    for first, last in spans(MOST_SWEEPS, min(200, 5_000_000 // (len(kept) + 1))):
        report_progress(np.log1p(first) / np.log1p(MOST_SWEEPS), "Fitting probabilities")
        values = np.full(last - first + 1, history[-1])
        log = np.zeros((0 if narrator is None else last - first, len(kept), 2))
        done, settled = _sweep(*fixed, fitted, delta, values, log)
        history += values[1 : done + 1].tolist()
        logs.append(log[:done])
        if settled:
            break
    q[kept] = fitted
    if narrator is not None:
        narrator.sweeps(kept, np.concatenate(logs))
    return history


@kernel
def _sweep(
    ends: Ints,
    original: Floats,
    weight: Floats,
    far: float,
    h: float,
    tolerance: float,
    q: Floats,
    delta: Floats,
    values: Floats,
    log: Floats,
) -> tuple[int, bool]:
    """Fill `values[1:]` with the objective. Returns the sweeps made, and whether it has settled."""
    missing = 0.0  # Σr over all edges, dropped ones too
    for node in range(len(delta)):
        missing += delta[node] / 2
    for sweep in range(len(values) - 1):
        fall = 0.0
        for e in range(len(q)):
            if len(delta) > CACHED_NODES and e + AHEAD < len(q):
                for end in range(2):
                    prefetch(delta, ends[e + AHEAD, end])
            u, v = ends[e, 0], ends[e, 1]
            curvature = weight[u] + weight[v]
            step = (weight[u] * delta[u] + weight[v] * delta[v]) / curvature
            if far:
                step += far * (missing - delta[u] - delta[v] + original[e] - q[e])
            # Entropy rises exactly when q nears ½, which a step out of [0, 1] never does.
            less_certain = abs(q[e] + step - 0.5) < abs(q[e] - 0.5)
            new = min(max(q[e] + (h if less_certain else 1.0) * step, 0.0), 1.0)
            move, q[e] = new - q[e], new
            delta[u] -= move
            delta[v] -= move
            missing -= move
            fall += curvature * move * (2 * step - move)
            if len(log):
                log[sweep, e, 0], log[sweep, e, 1] = step, new
        values[sweep + 1] = max(values[sweep] - fall, 0.0)
        if fall <= tolerance * values[sweep] + NEGLIGIBLE * len(delta):
            return sweep + 1, True
    return len(values) - 1, False


ENTRY = Algorithm(
    name="gdb",
    title="GDB",
    gloss="expected degrees, by new chances",
    family="uncertain",
    summary="Picks a backbone of edges, then tunes their probabilities to keep expected degrees.",
    use="Use it when EMD is too slow.",
    citation=paper.CITATION,
    parameters=(
        EDGE_SHARE,
        paper.BACKBONE,
        paper.DISCREPANCY,
        paper.ENTROPY_STEP,
        Parameter(
            "cut_size",
            "int",
            1,
            "Largest cut kept",
            "Keeps the expected number of edges that leave every set of up to this many nodes. "
            "1 keeps expected degrees; more gives up some of that to keep the total.",
            low=1,
        ),
    ),
    run=gdb,
    needs=paper.NEEDS,
    values=("probability",),
    objective=paper.OBJECTIVE,
)
