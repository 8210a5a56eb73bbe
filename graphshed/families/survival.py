"""The verdicts as a sentence, for the families that drop edges."""

from collections.abc import Mapping

import numpy as np

from graphs import Reduction
from graphs.wording import counted, in_a_list, percent
from metrics.comparison import Comparison, properties_of
from metrics.properties import Verdict, is_close
from metrics.same_nodes import strengths

KEPT_SCORES = (
    "efficiency_kept",
    "reachable_pairs_kept",
    "pagerank_top10",
    "clustering_error",
    "communities_kept",
    "mixing_ratio",
)
_SAID = {"well": "survived", "partly": "survived only in part", "poorly": "mostly did not survive"}
_NAMED = 4  # more properties than this with one verdict are counted instead
_HEAVIEST = 5


def survival(reduction: Reduction, comparison: Comparison) -> str:
    judged = properties_of(reduction.family)
    sentences = [_what_is_gone(reduction)]
    sentences.append(_verdicts({judged[name].title: v for name, v in comparison.verdicts.items()}))
    if reduction.reduced.m == 0:
        sentences[-1] = sentences[-1].replace("mostly did", "did")
    errors = comparison.share_errors.items()
    if close := [name for name, error in errors if is_close(comparison.shares[name], error)]:
        sentences.append(
            f"It is a close call on {in_a_list([judged[name].title.lower() for name in close])}."
        )
    if (look := comparison.remarks.get("bridges")) and comparison.verdicts["bridges"] != "well":
        sentences.append(f"The {look} than they are.")
    return " ".join(sentences)


def _what_is_gone(reduction: Reduction) -> str:
    original, reduced = reduction.original, reduction.reduced
    if reduction.summary:
        return f"The nodes are merged into {counted(reduced.n, 'group')}."
    noun, share = f"{original.noun}s", 1 - reduced.m / original.m
    if reduced.n < original.n:
        noun, share = "nodes", 1 - reduced.n / original.n
    if share < 0:
        return f"There are more {noun} than before."
    amount = {"0%": "none of", "50%": "half", "100%": "all"}.get(percent(share))
    return f"{amount or f'{percent(share)} of'} the {noun} are gone.".capitalize()


def _verdicts(verdicts: Mapping[str, Verdict]) -> str:
    """The best first, but for a long list, which comes last as "the other 6 properties"."""
    named, rest = [], []
    for verdict, words in _SAID.items():
        titles = [title for title, its in verdicts.items() if its == verdict]
        if len(titles) > _NAMED:
            which = "all" if len(titles) == len(verdicts) else "the other"
            rest.append(f"{which} {len(titles)} properties {words}")
        elif titles:
            named.append(f"{in_a_list(titles)} {words}")
    return f"{'; '.join(named + rest) or 'there is nothing to judge'}.".capitalize()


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
        return f"The heaviest tie is gone: {named}."
    among = "are gone, including" if len(lost) > 1 else "is gone:"
    return f"{len(lost)} of the {len(heaviest)} heaviest ties {among} {named}."
