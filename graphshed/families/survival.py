"""The verdicts as a sentence, for the families that drop edges."""

import numpy as np

from graphs import Graph, Reduction
from graphs.kernels.components import components
from graphs.wording import counted, in_a_list, percent
from metrics.clustering import clustering
from metrics.comparison import Comparison, properties_of
from metrics.properties import is_close
from metrics.same_nodes import strengths

KEPT_SCORES = (
    "efficiency_kept",
    "reachable_pairs_kept",
    "pagerank_top10",
    "clustering_error",
    "communities_kept",
    "mixing_ratio",
)
_SAID = {"well": "survived well", "partly": "survived in part", "poorly": "mostly did not survive"}
_HEAVIEST = 5
_SCRAP = 0.1  # a piece with under this share of the nodes


def survival(reduction: Reduction, comparison: Comparison) -> str:
    judged, verdicts, said = properties_of(reduction.family), comparison.verdicts, []
    for verdict, words in _SAID.items():
        if names := [judged[name].title.lower() for name in verdicts if verdicts[name] == verdict]:
            said.append(f"{in_a_list(names)} {words}")
    original = reduction.original
    start = f"With {percent(reduction.reduced.m / original.m)} of the {original.noun}s kept"
    if reduction.reduced.n < original.n:
        start = f"With {percent(reduction.reduced.n / original.n)} of the nodes kept"
    if reduction.summary:
        start = f"Summarised in {counted(reduction.reduced.n, 'group')}"
    sentences = [_warning(original), f"{start}, {'; '.join(said) or 'there is nothing to judge'}."]
    errors = comparison.share_errors.items()
    if close := [name for name, error in errors if is_close(comparison.shares[name], error)]:
        sentences.append(
            f"It is a close call on {in_a_list([judged[name].title.lower() for name in close])}."
        )
    if look := comparison.remarks.get("bridges"):
        sentences.append(f"The {look} than they are.")
    return " ".join(filter(None, sentences))


def _warning(original: Graph) -> str:
    """What must be known first about a graph that has little to lose, often from a misread file."""
    sizes = np.bincount(components(original))
    sizes = sizes[sizes > 1]
    is_scrap = (sizes < _SCRAP * sizes.sum()) | ((sizes <= 3) & (len(sizes) > 1))
    if sizes[is_scrap].sum() > sizes.sum() / 2:
        return (
            f"The original is mostly scraps: {len(sizes):,} separate pieces, the largest of "
            f"{sizes.max():,} nodes. It has so little to lose that the scores mean little, so "
            "check how it was read."
        )
    if not clustering(original).any():
        return (
            "The original has no triangles, so the scores say little about how tightly knit it is."
        )
    return ""


def heaviest_lost(reduction: Reduction) -> str:
    """A sentence on those of the strongest few ties that were dropped, or "" if none were."""
    graph, kept, sizes = reduction.original, reduction.kept, strengths(reduction.original)
    if kept is None or sizes is None or graph.weights is None or graph.m <= 2 * _HEAVIEST:
        return ""
    order = np.argsort(-sizes, kind="stable")
    heaviest = order[:_HEAVIEST][sizes[order[:_HEAVIEST]] > sizes[order[_HEAVIEST]]]
    if len(lost := heaviest[~kept[heaviest]]) == 0:
        return ""
    u, v = (graph.labels[node][:40] for node in graph.edges[lost[0]])
    named = f"{u} {'→' if graph.directed else '–'} {v} ({graph.weights[lost[0]]:,.6g})"
    if len(heaviest) == 1:
        return f"It dropped the heaviest tie, {named}."
    among = "including " if len(lost) > 1 else ""
    return f"It dropped {len(lost)} of the {len(heaviest)} heaviest ties, {among}{named}."
