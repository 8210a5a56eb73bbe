"""How a reduction around terminals is shown."""

from graphs import Reduction
from graphs.wording import counted
from graphshed.families.family import Axis, Fix, Lesson, Presentation, Sweeping, Table
from graphshed.plots.terminals import pair_columns, pair_plot
from graphshed.sources.source import Loaded, Source
from metrics.comparison import Comparison

_MOST_ROWS = 200


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    scores = comparison.scores
    gone = 1 - reduction.reduced.n / reduction.original.n
    among = f"the {counted(len(reduction.terminals), 'terminal')}"
    if "stretch_max" not in scores:
        said = "there is no stretch to measure"
        if not comparison.omitted.get("stretch_max", "No two").startswith("No two"):
            said = f"some of {among} have come apart"
    elif scores["stretch_max"] < 1 + 1e-9 and scores["stretch_mean"] > 1 - 1e-9:
        said = f"every distance measured between {among} is kept"
    else:
        said = (
            f"{among} are {scores['stretch_mean']:,.3g} times as far apart on average, "
            f"and {scores['stretch_max']:,.3g} times at worst"
        )
    never = int(scores["unconnected_pairs"])
    left_out = f" Left out: {counted(never, 'pair')} that no path ever joined." if never else ""
    if (before := reduction.original.m) < (after := reduction.reduced.m):
        said += f". But its {before:,} edges have become {after:,}"
    return f"With {min(gone, 0.999):.1%} of the nodes removed, {said}.{left_out}"


def _pane(reduction: Reduction) -> tuple[str, str]:
    nodes = f"{reduction.reduced.n:,} of {counted(reduction.original.n, 'node')}"
    return "Reduced", f"{nodes}, {counted(reduction.reduced.m, 'edge')}"


def _table(reduction: Reduction, exact: bool) -> Table | None:
    columns = pair_columns(reduction, exact)
    rows = [
        (a, b, *(f"{each:,.6g}" for each in numbers))
        for a, b, *numbers in zip(
            *(column[:_MOST_ROWS] for column in columns.values()), strict=True
        )
    ]
    title = f"Terminal pairs, the most stretched first, up to {_MOST_ROWS}"
    return Table(title, list(columns), rows) if rows else None


def _fixes(loaded: Loaded) -> list[Fix]:
    ignored = loaded.source.with_options(weights="none")
    return [Fix("Ignore the values", "Every edge counts 1.", ignored)]


def _worked_out(reduction: Reduction) -> dict[str, int]:
    return {"k": len(reduction.terminals)} if reduction.params["terminals"] is None else {}


FAMILY = Presentation(
    "terminals",
    headlines=("nodes_left", "edges_left", "stretch_mean", "stretch_max"),
    sentence=_sentence,
    lesson=Lesson(
        Source("small_map"),
        "A small road map",
        {"terminals": ("1", "4", "9", "12"), "p": 0.0},
        {
            "See a road map shrink to the routes between twelve places": (
                "sample=roads&size=1000&algorithm=spt&k=12"
            ),
            "See what exactness costs: Gauss ends with more edges than it began with": (
                "sample=scale_free&algorithm=gauss&k=12&p=0.2"
            ),
            "See it fail: once the hubs are merged, REC's distances are ruined": (
                "sample=scale_free&algorithm=rec&k=12&p=0"
            ),
        },
        {},
    ),
    sweeping=Sweeping(
        ("gauss", "rec_gauss", "spt", "nearest_terminal"),
        (
            Axis("p", "Share of other nodes kept, p", 0.0, 0.8),
            Axis(
                "k", "Number of terminals, k", 2, 18, lambda graph, _: graph.n, ("terminals",), True
            ),
        ),
        {"stretch_max": 1.1},
    ),
    pane=_pane,
    wants_lengths=True,
    matched="keeping as many nodes around the same terminals",
    plots=lambda reduction, exact: [pair_plot(reduction, exact)],
    table=_table,
    fixes=_fixes,
    worked_out=_worked_out,
)
