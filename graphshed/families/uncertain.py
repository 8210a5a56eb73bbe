"""How the sparsifiers of uncertain graphs are shown."""

import numpy as np

from graphs import Reduction
from graphs.kernels.probabilities import METHODS, available
from graphs.reduction import Descent
from graphshed.choosing.source import Loaded, Source
from graphshed.families.family import EDGE_SHARES, Fix, Lesson, Presentation, Sweeping
from graphshed.plots.plot import Plot
from graphshed.plots.uncertain import cut_plot, objective_plot, probability_plot
from metrics.comparison import Comparison

_NUMBERS = "On edges: probability. On nodes: δ, the expected degree still missing."


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    scores = comparison.scores
    original = reduction.original
    mean = 2 * float(np.sum(original.weights)) / original.n  # type: ignore[arg-type]
    error = scores["expected_degree_error"]
    said = f"a node's expected degree ({mean:.3g} on average) is off by {error:.2g}"
    if "entropy_ratio" in scores:
        said += f", and {scores['entropy_ratio']:.0%} of the uncertainty is left"
    return f"With {reduction.reduced.m / original.m:.0%} of the edges, {said}."


def _plots(reduction: Reduction, exact: bool) -> list[Plot]:
    descent = [objective_plot(reduction)] if isinstance(reduction.details, Descent) else []
    return [probability_plot(reduction), cut_plot(reduction), *descent]


def _fixes(loaded: Loaded) -> list[Fix]:
    graph, source, fixes = loaded.graph, loaded.source, []
    if graph.weights is not None and ((graph.weights >= 0) & (graph.weights <= 1)).all():
        if graph.meaning == "probability":
            return []
        read = source.with_options(weights="probability")
        fixes.append(Fix("Read the values as probabilities", "They all lie from 0 to 1.", read))
    for name in available(graph):
        title = METHODS[name].title
        label = title if name == "rescale" else f"Derive {title.lower()}"
        fixes.append(Fix(label, METHODS[name].help, source.replace(probabilities=name)))
    return [*fixes, Fix("Open the protein sample", "It has probabilities.", Source("proteins"))]


FAMILY = Presentation(
    "uncertain",
    headlines=(
        "expected_degree_error",
        "cut_error",
        "entropy_ratio",
        "pagerank_top10",
        "clustering_error",
    ),
    sentence=_sentence,
    lesson=Lesson(
        Source("uncertain_example"),
        "The paper's example",
        {"p": 0.6, "h": 1.0, "backbone": "random"},
        {"sample": "proteins", "algorithm": "emd", "p": "0.45"},
        "See EMD keep expected degrees with under half the edges",
        {"gdb": _NUMBERS, "emd": f"{_NUMBERS} The square is the node furthest off."},
        by_chance=True,
    ),
    sweeping=Sweeping(
        ("gdb", "emd", "ni", "spanner"),
        (EDGE_SHARES,),
        {"expected_degree_error": 0.1, "entropy_ratio": 0.5},
    ),
    plots=_plots,
    fixes=_fixes,
)
