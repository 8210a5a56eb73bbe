"""How edge shedding is shown."""

from typing import Any

from graphs import Graph, Reduction
from graphs.kernels.ties import has_strengths
from graphshed.families.family import EDGE_SHARES, Lesson, Presentation, Sweeping
from graphshed.families.survival import KEPT_SCORES, heaviest_lost, survival
from graphshed.plots.cutting import cut_plots
from graphshed.plots.plot import Plot
from graphshed.plots.strength import strength_plot
from graphshed.sources.source import Source
from metrics.comparison import Comparison
from metrics.same_nodes import strengths


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    return f"{survival(reduction, comparison)} {heaviest_lost(reduction)}".strip()


def _plots(reduction: Reduction, exact: bool) -> list[Plot]:
    sizes = strengths(reduction.original)
    weighted = sizes is not None and sizes.any()
    return [*cut_plots(reduction), *([strength_plot(reduction)] if weighted else [])]


def _rivals(graph: Graph) -> dict[str, dict[str, Any]]:
    whole = {"connected": True}
    weighted = {"disparity": whole, "lans": whole} if has_strengths(graph) else {}
    return {"faithful": {}, **weighted, "local_degree": whole, "balanced": {}}


def _caveats(reduction: Reduction) -> list[str]:
    if reduction.original.meaning != "probability":
        return []
    return [
        "These measures take every edge as certain. For expected values and possible worlds, "
        "choose the family Uncertain graphs."
    ]


FAMILY = Presentation(
    "shedding",
    headlines=("degree_discrepancy", *KEPT_SCORES, "strength_kept"),
    sentence=_sentence,
    lesson=Lesson(
        Source("shedding_example"),
        "The paper's example",
        {"p": 0.4},
        {
            "See every degree come right, and the triangles go": (
                "sample=communities&algorithm=balanced&p=0.4"
            ),
            "Set Faithful beside CRR, and see who is cut off": (
                "sample=communities&size=1000&algorithm=faithful&p=0.25&versus=crr&view=damage"
            ),
            "See it fail: a road map has no edges to spare": (
                "sample=roads&algorithm=crr&p=0.5&view=damage"
            ),
        },
        {
            "crr": "Each edge shows its betweenness, and each node "
            "how far its degree is from its target.",
            "bm2": "Each node shows its edges out of its room, and later "
            "how far its degree is from its target.",
        },
        {
            "A town and its villages": Source("villages"),
            "Women who met at events": Source("davis", project="source"),
        },
    ),
    sweeping=Sweeping(
        ("crr", "bm2", "balanced", "faithful"),
        (EDGE_SHARES,),
        {"efficiency_kept": 0.8, "pagerank_top10": 0.8},
    ),
    plots=_plots,
    caveats=_caveats,
    rivals=_rivals,
)
