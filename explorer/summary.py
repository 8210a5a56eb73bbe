"""A comparison in words: the headline scores, the sentence and the methods paragraph."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import metadata

import numpy as np

import reducers
from explorer.address import to_text
from explorer.drawing.scene import counted
from graphs import Graph, Reduction
from graphs.components import components
from metrics.comparison import Comparison, profiles, scores_of
from metrics.score import Score

FAMILY_TITLES = {
    "shedding": "Shed edges",
    "uncertain": "Uncertain graphs",
    "terminals": "Keep terminals",
    "shortcuts": "Add shortcuts",
}
HEADLINES = {
    "shedding": (
        "degree_discrepancy",
        "distance_emd",
        "reachable_pairs_kept",
        "pagerank_top10",
        "clustering_error",
    ),
    "uncertain": (
        "expected_degree_error",
        "cut_error",
        "entropy_ratio",
        "pagerank_top10",
        "clustering_error",
    ),
    "terminals": ("nodes_left", "edges_left", "stretch_mean", "stretch_max"),
    "shortcuts": ("mean_distance_before", "mean_distance_after", "distance_saved", "effectiveness"),
}


@dataclass(frozen=True)
class Figure:
    """One score, ready to show."""

    title: str
    value: str
    basis: str  # exact, how it was sampled, or why it is undefined
    help: str


def error_text(score: Score, error: float) -> str:
    """In the score's own format, unless that would round the error away."""
    shown = format(error, score.format)
    if error > 1e-9 and not shown.strip("0.%"):
        scale, unit = (100, "%") if "%" in shown else (1, "")
        shown = np.format_float_positional(error * scale, 1, fractional=False, trim="-") + unit
    return f"±{shown}"


def basis_of(score: Score, sampled: Mapping[str, str], errors: Mapping[str, float]) -> str:
    basis = sampled.get(score.name, "exact")
    return f"{error_text(score, errors[score.name])}, {basis}" if score.name in errors else basis


def figures(family: str, comparison: Comparison) -> dict[str, Figure]:
    shown = {}
    for name, score in scores_of(family).items():
        if name in comparison.omitted:
            shown[name] = Figure(score.title, "–", comparison.omitted[name], score.help)
        elif name in comparison.scores:
            basis = basis_of(score, comparison.sampled, comparison.errors)
            shown[name] = Figure(
                score.title, f"{comparison.scores[name]:{score.format}}", basis, score.help
            )
    return shown


def sentence(reduction: Reduction, comparison: Comparison) -> str:
    """What survived and what did not."""
    if reduction.original.m == 0:
        return "This graph has no edges, so there is nothing to lose."
    tell = {"uncertain": _uncertain, "terminals": _terminals, "shortcuts": _shortcuts}
    return tell.get(reduction.family, _shedding)(reduction, comparison.scores)


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def _shedding(reduction: Reduction, scores: Mapping[str, float]) -> str:
    both = profiles(reduction)
    lost = {  # each as a share of what there was to lose
        "degrees": scores["degree_discrepancy"]
        / (2 * reduction.original.m * reduction.params["p"] or 1e-9),
        "connectivity": 1 - min(scores["reachable_pairs_kept"], 1),
        "the top nodes": 1 - scores["pagerank_top10"],
    }
    if "groups" in reduction.details:  # a summary is meant to give back the whole degree
        lost["degrees"] = scores["degree_discrepancy"] / (2 * reduction.original.m)
    elif reduction.reduced.m == 0:
        lost["degrees"] = 1
    paths = both.before.distances
    if "distance_emd" in scores and (typical := np.average(paths.values, weights=paths.pairs)):
        lost["distances"] = scores["distance_emd"] / typical
    if both.before.clustering.any():
        lost["clustering"] = scores["clustering_error"] / both.before.clustering.mean()
    verdicts = (
        ("survived well", [name for name, loss in lost.items() if loss <= 0.2]),
        ("survived in part", [name for name, loss in lost.items() if 0.2 < loss <= 0.5]),
        ("mostly did not survive", [name for name, loss in lost.items() if loss > 0.5]),
    )
    said = [f"{_listed(names)} {verdict}" for verdict, names in verdicts if names]
    start = f"With {reduction.reduced.m / reduction.original.m:.0%} of the edges"
    if "groups" in reduction.details:
        start = f"Summarised in {counted(reduction.reduced.n, 'group')}"
    return f"{start}: {'; '.join(said)}."


def _uncertain(reduction: Reduction, scores: Mapping[str, float]) -> str:
    original = reduction.original
    mean = 2 * float(np.sum(original.weights)) / original.n  # type: ignore[arg-type]
    error = scores["expected_degree_error"]
    said = f"a node's expected degree ({mean:.3g} on average) is off by {error:.2g}"
    if "entropy_ratio" in scores:
        said += f", and {scores['entropy_ratio']:.0%} of the uncertainty is left"
    return f"With {reduction.reduced.m / original.m:.0%} of the edges, {said}."


def _terminals(reduction: Reduction, scores: Mapping[str, float]) -> str:
    gone = 1 - reduction.reduced.n / reduction.original.n
    among = f"the {counted(len(reduction.terminals), 'terminal')}"
    if "stretch_max" not in scores:
        said = "there is no stretch to measure"
    elif scores["stretch_max"] < 1 + 1e-9:
        said = f"every distance measured between {among} is kept"
    else:
        said = (
            f"{among} are {scores['stretch_mean']:,.3g} times as far apart on average, "
            f"and {scores['stretch_max']:,.3g} times at worst"
        )
    never = int(scores["unconnected_pairs"])
    left_out = f" Left out: {counted(never, 'pair')} that no path ever joined." if never else ""
    return f"With {min(gone, 0.999):.1%} of the nodes removed, {said}.{left_out}"


def _shortcuts(reduction: Reduction, scores: Mapping[str, float]) -> str:
    before, after = scores["mean_distance_before"], scores["mean_distance_after"]
    added = counted(reduction.reduced.m - reduction.original.m, "shortcut")
    said = f"With {added}, the average path falls from {before:.3f} to {after:.3f} hops"
    if "effectiveness" in scores:
        offered = counted(len(reduction.details["candidates"]), "candidate")
        said += f", which is {scores['effectiveness']:.0%} of what all {offered} would save"
    return f"{said}."


def caveats(reduction: Reduction) -> list[str]:
    """The algorithm's notes, and how the measures treat the edge values."""
    notes, graph = list(reduction.notes), reduction.original
    if reduction.family == "shedding" and graph.meaning == "probability":
        notes.append(
            "These measures take every edge as certain. For expected values and possible worlds, "
            "choose the family Uncertain graphs."
        )
    if graph.meaning == "strength" and graph.weights is not None and (graph.weights < 0).any():
        notes.append("PageRank counts a negative strength by its size.")
    return notes


def size_line(graph: Graph) -> str:
    parts = int(components(graph).max(initial=-1)) + 1
    return f"{counted(graph.n, 'node')}, {counted(graph.m, 'edge')}, {counted(parts, 'component')}"


def version() -> str:
    try:
        return metadata.version("graphshed")
    except metadata.PackageNotFoundError:
        return "(run from source)"


def methods(title: str, reduction: Reduction, comparison: Comparison) -> str:
    """A paragraph that could go in a paper."""
    entry = reducers.ALGORITHMS[reduction.algorithm]
    shown = {name: to_text(value) for name, value in reduction.params.items() if value is not None}
    if "k" in reduction.params and reduction.params.get("terminals") is None:
        shown["k"] = str(len(reduction.terminals or reduction.details["chosen"]))
    params = ", ".join(f"{name} = {text}" for name, text in shown.items())
    sampled = sorted(set(comparison.sampled.values()))
    basis = (
        f"Scores are exact except where marked ({'; '.join(sampled)}); ± is one standard error."
        if sampled
        else "All scores are exact."
    )
    return (
        f"The graph {title} ({size_line(reduction.original)}) was processed with {entry.title} "
        f"({entry.name}: {params}) in GraphShed {version()}, giving "
        f"{counted(reduction.reduced.n, 'node')} and {counted(reduction.reduced.m, 'edge')}. "
        f"{entry.summary} PageRank uses damping 0.85. {basis}"
    )
