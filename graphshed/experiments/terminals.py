"""Section 7 of the thesis on terminals."""

from dataclasses import replace

from graphs import Graph
from graphs.kernels.components import largest_component
from graphshed.analysis.plan import Plan, Variant, frozen_settings
from graphshed.experiments.claims import Beats, Within
from graphshed.experiments.experiment import Experiment, Paper
from graphshed.sources.source import Loaded, Source
from reducers.terminals.thesis import CITATION

GAUSS, SPT = Variant.of("gauss", "Gauss", p=0.0), Variant("spt", label="SPT")
REC = Variant.of("rec", "REC", p=0.0)
REC25, REC50, REC75 = (Variant.of("rec", f"REC{gone}", p=1 - gone / 100) for gone in (25, 50, 75))
INDEPENDENT = Variant.of("rec_independent", "RECIndSet", p=0.0)
RAND = Variant.of("rec_gauss", "Rand", p=0.0)
_STOPPING = Variant("rec")
_SEEDS = tuple(range(10))
_NEAR = 1.1
_LARGE = 50_000  # nodes
_REPEATS = (
    "The thesis averages ten runs on one set of terminals. Each of our runs draws a set, which all "
    f'the methods share. "Nearly exact" is taken as a mean stretch of at most {_NEAR}.'
)
_LOW_DEGREES = (
    "Nodes of low degree go first, and removing one of degree 1 or 2 changes no distance. They are "
    "74% of as20000102, so there the thesis's own pseudocode is exact until p = 0.26."
)


def _scaled(plan: Plan, graph: Graph) -> tuple[Plan, int]:
    """The thesis takes 40 terminals on its small graphs, and 10 on its large ones."""
    if graph.n > _LARGE:
        return replace(plan, seeds=plan.seeds[:2]), 10
    return plan, max(2, min(40, largest_component(graph).n // 4))


def _around_its_count(plan: Plan, loaded: Loaded) -> tuple[Plan, str]:
    plan, k = _scaled(plan, loaded.graph)
    counts = dict.fromkeys(
        max(2, count) for count in (k // 4, k // 2, k, min(2 * k, loaded.graph.n))
    )
    said = f"Each point is the mean of {len(plan.seeds)} runs."
    if loaded.graph.n > _LARGE:
        plan = replace(plan, variants=tuple(each for each in plan.variants if each != RAND))
        said += " Rand is left out, since it is too slow at this size, as the thesis also finds."
    return replace(plan, values=tuple(counts)), said


def _with_its_count(plan: Plan, loaded: Loaded) -> tuple[Plan, str]:
    plan, k = _scaled(plan, loaded.graph)
    return replace(
        plan, shared=frozen_settings({"k": k})
    ), f"There are {k} terminals, and {len(plan.seeds)} runs."


_VARIANTS = Experiment(
    "eight_variants",
    "Eight variants",
    "Figures 7.1, 7.3, 7.5 and 7.7",
    "Two exact methods and six forms of random contraction, against the number of terminals. "
    "REC25 contracts 25% of the other nodes.",
    Plan(
        (GAUSS, SPT, REC, REC25, REC50, REC75, INDEPENDENT, RAND),
        "k",
        (),
        _SEEDS,
        scores=("stretch_mean", "stretch_max", "seconds", "nodes_left"),
    ),
    (
        Within("Gauss and SPT are exact.", "stretch_max", (GAUSS, SPT), high=1 + 1e-9),
        Within("REC25 and REC50 are nearly exact.", "stretch_mean", (REC25, REC50), high=_NEAR),
        Within("REC75 is far from exact.", "stretch_mean", (REC75,), low=_NEAR, why=_LOW_DEGREES),
        Beats("Rand stretches distances less than REC.", "stretch_mean", (RAND,), (REC,)),
        Beats(
            "RECIndSet stretches them more than REC.",
            "stretch_mean",
            (REC,),
            (INDEPENDENT,),
            why="The thesis says this of its smallest graph.",
        ),
        Beats(
            "REC is quicker than the exact methods.",
            "seconds",
            (REC,),
            (GAUSS, SPT),
            why="Our Gauss gets the same graph from one search for each terminal, and never makes "
            "the cliques that slow it down in the thesis.",
        ),
    ),
    notes=(
        "The thesis fixes the terminals at 40 on its small graphs and 10 on its large ones, and "
        "gives its results only as plots. What it calls quality is our stretch.",
        _REPEATS,
    ),
    fit=_around_its_count,
)

_SHARES = tuple(tenth / 10 for tenth in range(10))
_EARLY = Experiment(
    "stopping_early",
    "Stopping early",
    "Figures 7.2, 7.4, 7.6 and 7.8",
    "REC stops when the share p of the other nodes is left.",
    Plan((_STOPPING,), "p", _SHARES, _SEEDS, scores=("stretch_mean", "stretch_max")),
    (
        Within(
            "With half of the nodes left, REC is nearly exact.",
            "stretch_mean",
            (_STOPPING,),
            high=_NEAR,
            at=_SHARES[5:],
        ),
        Within(
            "Past that, the stretch soon grows.",
            "stretch_mean",
            (_STOPPING,),
            low=_NEAR,
            at=_SHARES[:4],
            why=_LOW_DEGREES,
        ),
    ),
    notes=(_REPEATS,),
    fit=_with_its_count,
)

PAPER = Paper(
    "Terminals",
    CITATION,
    (_VARIANTS, _EARLY),
    ("as20000102", "Brightkite", "Gowalla"),
    Source("scale_free", size=2000),
)
