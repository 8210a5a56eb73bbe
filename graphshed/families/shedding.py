"""How edge shedding is shown."""

from contextlib import suppress
from typing import Any

from graphs import Graph, Reduction
from graphs.kernels.ties import has_strengths
from graphs.wording import percent
from graphshed.families.family import EDGE_SHARES, Goal, Lesson, Presentation, Sweeping
from graphshed.families.survival import KEPT_SCORES, heaviest_lost, survival
from graphshed.plots.cutting import cut_plots
from graphshed.plots.plot import Plot
from graphshed.plots.shedding import spectrum_plot
from graphshed.plots.strength import strength_plot
from graphshed.sources.source import Source
from metrics.comparison import Comparison
from metrics.same_nodes import strengths
from metrics.score import Undefined
from metrics.spectrum import spectra
from reducers.shedding.greedy_spanner import spanner_of


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    """A method with a guarantee leads with how it did on that."""
    promise = ""
    if reduction.algorithm == "greedy_spanner":
        worst = spanner_of(reduction.original, **reduction.params).worst
        promise = f"The worst stretch is {worst:.3g}."
    if reduction.algorithm == "spectral":
        with suppress(Undefined):
            both = spectra(reduction, False)
            off = f"{'about ' if both.sampled else ''}{percent(both.error())}"
            promise = f"The Laplacian's eigenvalues are off by {off} on average."
    return f"{promise} {survival(reduction, comparison)} {heaviest_lost(reduction)}".strip()


def _plots(reduction: Reduction, exact: bool) -> list[Plot]:
    if reduction.algorithm == "spectral":
        with suppress(Undefined):
            return [spectrum_plot(reduction, exact)]
        return []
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
        "choose a method for uncertain graphs, such as EMD."
    ]


_SHARES = Goal(
    "Leave each node as near as you can to {p:g} times its edges. Δ adds up how far they are off, "
    "so lower is better.",
    "degree_discrepancy",
)
_BESIDE_CRR = "sample=les_miserables&algorithm=faithful&p=0.4&versus=crr&view=damage"
_FAITHFUL = Lesson(
    Source("karate"),
    "The karate club",
    {"p": 0.7},
    {
        "Set Faithful beside CRR, and see whom CRR cuts off": _BESIDE_CRR,
        "See it fail: too few edges to keep everything": (
            "sample=les_miserables&algorithm=faithful&p=0.2"
        ),
    },
    {},
)
_SPECTRAL = Lesson(
    Source("villages"),
    "A town and its villages",
    {"p": 0.7},
    {
        "Drop seven edges in ten, and keep the spectrum within about a tenth": (
            "sample=shares&algorithm=spectral&p=0.3"
        ),
        "See it fail: a road map has no edges to spare": (
            "sample=roads&algorithm=spectral&p=0.5&view=damage"
        ),
    },
    {},
)
_SPANNER = Lesson(
    Source("small_map"),
    "A small map",
    {},
    {
        "Close roads, and make no journey twice as long": (
            "sample=roads&algorithm=greedy_spanner&stretch=2"
        ),
        "See it fail: the triangles all go": "sample=les_miserables&algorithm=greedy_spanner",
    },
    {},
)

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
            "Set Faithful beside CRR, and see whom CRR cuts off": _BESIDE_CRR,
            "See it fail: a road map has no edges to spare": (
                "sample=roads&algorithm=crr&p=0.5&view=damage"
            ),
        },
        {
            **dict.fromkeys(("crr", "bm2", "balanced"), _SHARES),
            "strongest": Goal("Keep as much of the total strength as you can.", "strength"),
        },
        {
            "A town and its villages": Source("villages"),
            "Women who met at events": Source("davis", project="source"),
        },
        own={"faithful": _FAITHFUL, "spectral": _SPECTRAL, "greedy_spanner": _SPANNER},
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
