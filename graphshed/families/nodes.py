"""How groups and samples are shown."""

from graphs import Reduction
from graphs.wording import counted, percent
from graphshed.families.family import Axis, Lesson, Presentation, Sweeping, Table, fewer_edges
from graphshed.families.survival import survival
from graphshed.plots.fewer_nodes import distribution_plots
from graphshed.sources.source import Source
from metrics.comparison import Comparison

_MOST_ROWS = 100


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    scores = comparison.scores
    if reduction.summary is None:
        return f"{survival(reduction, comparison)} {_bias(reduction, comparison)}".strip()
    if "strength_inside" not in scores:
        return f"There are {counted(reduction.reduced.n, 'group')}, and no strength between them."
    is_weighted = reduction.original.meaning in ("strength", "probability")
    what = "strength lies" if is_weighted else f"{reduction.original.noun}s lie"
    return (
        f"With {counted(reduction.reduced.n, 'group')}, "
        f"{percent(scores['strength_inside'])} of the "
        f"{what} inside the groups, where chance would put {percent(scores['inside_by_chance'])}."
    )


def _bias(reduction: Reduction, comparison: Comparison) -> str:
    scores = comparison.scores
    if "hub_bias" not in scores or reduction.reduced.n == reduction.original.n:
        return ""
    kept = f"keep {percent(scores['degree_kept'])} of their {reduction.original.noun}s"
    if reduction.algorithm == "random_nodes":
        return f"A uniform sample thins degrees by p: its nodes {kept}."
    who = {
        "random_walk": "A walk favours hubs: these",
        "top_nodes": "It favours hubs by design: these",
    }.get(reduction.algorithm, "These")
    return f"{who} nodes had {scores['hub_bias']:.2g} times the mean degree, and {kept}."


def _pane(reduction: Reduction) -> tuple[str, str]:
    original, reduced = reduction.original, reduction.reduced
    if reduction.summary:
        return "Groups", fewer_edges(reduction)[1]
    return (
        "Sample",
        f"{reduced.n:,} of {counted(original.n, 'node')}, {counted(reduced.m, reduced.noun)}",
    )


def _table(reduction: Reduction, exact: bool) -> Table | None:
    if reduction.summary is None:
        return None
    graph = reduction.reduced
    rows = list(zip(graph.labels, *graph.attributes.values(), strict=True))[:_MOST_ROWS]
    shown = [(name, f"{size:,}", f"{inner:,.6g}") for name, size, inner in rows]
    return Table(
        f"The largest groups, up to {_MOST_ROWS}", ("Group", "Members", "Strength inside"), shown
    )


FAMILY = Presentation(
    "nodes",
    headlines=(
        *("strength_inside", "inside_by_chance", "modularity"),
        *("degree_ks", "distance_ks", "component_gap", "top_retained", "clustering_ks", "hub_bias"),
    ),
    sentence=_sentence,
    lesson=Lesson(
        Source("florentine"),
        "The Florentine families",
        {},
        {
            "See five islands' commuters as five nodes": (
                "sample=commuters&algorithm=groups&by=island"
            ),
            "Set a walk beside a uniform sample, and see which holds together": (
                "sample=scale_free&algorithm=random_walk&p=0.2&versus=random_nodes"
            ),
            "See it fail: a uniform sample of a map is rubble": (
                "sample=roads&algorithm=random_nodes&p=0.3"
            ),
        },
        {},
    ),
    sweeping=Sweeping(
        ("top_nodes", "random_walk"),
        (
            Axis("p", "Share of nodes kept, p", 0.1, 0.9, replaces=("k",)),
            Axis("k", "Nodes or groups, k", 2, 18, lambda graph, _: graph.n, ("p", "by")),
        ),
        {"degree_ks": 0.3, "top_retained": 0.8},
    ),
    pane=_pane,
    series="sample",
    matched="keeping as many nodes",
    main_plots=distribution_plots,
    table=_table,
    unused=lambda params: ["k"] if params.get("by") else [],
)
