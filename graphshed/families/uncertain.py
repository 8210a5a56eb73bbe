"""How the sparsifiers of uncertain graphs are shown."""

from graphs import Reduction
from graphs.kernels.probabilities import METHODS, available
from graphs.reduction import Descent
from graphs.wording import percent
from graphshed.families.family import EDGE_SHARES, Fix, Lesson, Presentation, Sweeping
from graphshed.families.survival import KEPT_SCORES, survival
from graphshed.plots.plot import Plot
from graphshed.plots.uncertain import cut_plot, objective_plot, probability_plot
from graphshed.sources.source import Loaded, Source
from metrics.comparison import Comparison


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    said = survival(reduction, comparison)
    if (entropy := comparison.scores.get("entropy_ratio")) is not None:
        said += f" Of the uncertainty, {percent(entropy)} is left."
    return said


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
    headlines=("expected_degree_error", *KEPT_SCORES, "strength_kept", "entropy_ratio"),
    sentence=_sentence,
    lesson=Lesson(
        Source("uncertain_example"),
        "The paper's example",
        {"p": 0.6, "h": 1.0, "backbone": "random"},
        {
            "See EMD keep expected degrees with under half the edges": (
                "sample=proteins&algorithm=emd&p=0.45"
            ),
            "Set EMD beside GDB, and see how many edges it exchanges": (
                "sample=proteins&algorithm=emd&p=0.45&versus=gdb&view=difference"
            ),
            "See it fail: too few edges to hold the probability": (
                "sample=proteins&algorithm=emd&p=0.1"
            ),
        },
        {},
        by_chance=True,
    ),
    sweeping=Sweeping(
        ("gdb", "emd", "ni", "spanner"),
        (EDGE_SHARES,),
        {"expected_degree_error": 0.1, "entropy_ratio": 0.5},
    ),
    plots=_plots,
    fixes=_fixes,
    rivals=lambda graph: {"emd": {}, "gdb": {}, "spanner": {}},
    has_worlds=True,
)
