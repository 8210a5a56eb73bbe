"""Work out what a result is, and so which family's scores it gets."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from graphs import Graph, InputError, Reduction
from graphs.errors import Advice, Doubt
from graphs.kernels.components import components
from graphs.kernels.direction import undirected
from graphs.kernels.edge_lookup import find_edges
from graphs.reduction import Pairing, Selection
from graphs.runtime.arrays import Mask, frozen
from graphs.wording import counted, in_a_list, listed
from reducers.budget import share_of
from reducers.catalogue import OWN, own_entry
from reducers.pairing.aligning import aligned
from reducers.pairing.matching import AS_LENGTHS, SWAP, matched, wrong_order
from reducers.pairing.options import OPTIONS
from reducers.running import FAMILIES
from reducers.shortcuts.candidates import pose

_FEW = 20  # new edges, which are taken for shortcuts however small the graph is
_MOST_SHORTCUTS = 500  # since what each saves is measured in turn

Options = Mapping[str, Any]


def pair(original: Graph, result: Graph, **given: Any) -> Reduction:
    """The reduction that turns `original` into `result`. `given` are of `OPTIONS`."""
    options = replace(own_entry(""), name="pair", parameters=OPTIONS).complete(given)
    nodes = matched(original, result, options["match"])
    original, reduced, notes = aligned(original, result, nodes)
    whole = Reduction(original, reduced, OWN, "shedding", {"seed": options["seed"]}, tuple(notes))
    is_listed = np.bincount(nodes[nodes >= 0], minlength=original.n) > 0
    if options["family"] == "auto":
        _refuse_wrong_order(whole)
    family = _family_of(whole, is_listed, options)
    if objection := FAMILIES[family].baseline.objection(original):
        raise InputError(objection)
    paired = _SCORED_AS[family](replace(whole, family=family), is_listed, options)
    chosen = {o.name: options[o.name] for o in OPTIONS if options[o.name] != o.default}
    pairing = Pairing(result.name, _kind_of(paired), int((~is_listed).sum()), chosen)
    notes = [_summary(paired, pairing.kind), *paired.notes, *_doubts(paired)]
    return replace(paired, notes=tuple(notes), pairing=pairing)


def _only_adds(paired: Reduction) -> bool:
    counts = paired.counts
    return counts["added"] > 0 == counts["dropped"] == counts["changed"]


def _refuse_wrong_order(whole: Reduction) -> None:
    counts = whole.counts
    if not counts["dropped"] and counts["added"] > max(_FEW, whole.original.m / 4):
        refusal = wrong_order(whole.original, whole.reduced)
        raise InputError(
            f"{refusal} If those edges were added, say how to score them (family: shedding).",
            advice=[SWAP, Advice("score it as it is", {"family": "shedding"})],
        )


def _family_of(whole: Reduction, is_listed: Mask, options: Options) -> str:
    original, reduced, counts = whole.original, whole.reduced, whole.counts
    if options["family"] != "auto":
        return str(options["family"])
    if options["terminals"] is not None:
        return "terminals"
    if options["missing"] == "removed" and not is_listed.all():
        return "terminals" if _bypasses(whole, is_listed) else "nodes"
    if _is_with_shortcuts(whole, options["missing"]):
        return "shortcuts"
    if options["missing"] == "auto" and original.degrees[~is_listed].any():
        if _bypasses(whole, is_listed):
            return "terminals"
        # A file that can list a node with no edge would have listed the others too.
        if (reduced.degrees[is_listed] == 0).any() or _is_induced(whole, is_listed):
            return "nodes"
    is_refitted = counts["changed"] and not counts["added"]
    is_uncertain = original.meaning == reduced.meaning == "probability"
    return "uncertain" if is_refitted and is_uncertain else "shedding"


def _is_induced(whole: Reduction, is_listed: Mask) -> bool:
    """Whether it has all the original's edges among its nodes."""
    among = int(is_listed[whole.original.edges].all(axis=1).sum())
    return 0 < among == whole.reduced.m - whole.counts["added"]


def _bypasses(whole: Reduction, is_listed: Mask) -> bool:
    """Whether it has new lengths, and only beside removed nodes, as paths through those would."""
    original, reduced = whole.original, whole.reduced
    if reduced.meaning != "length" or FAMILIES["terminals"].baseline.objection(original):
        return False
    is_beside = np.zeros(original.n, np.bool_)
    is_beside[original.edges[~is_listed[original.edges].all(axis=1)]] = True
    new = reduced.edges[(whole.edge_origins < 0) | whole.is_changed]
    return (len(new) > 0 or original.meaning != "length") and bool(is_beside[new].all())


def _is_with_shortcuts(whole: Reduction, missing: str) -> bool:
    """Whether all that it does is add a few edges to the largest component, or to that alone."""
    if not 0 < whole.counts["added"] <= _MOST_SHORTCUTS or not whole.original.m:
        return False
    inside = components(whole.original) == 0
    part = _on_nodes(whole, inside, inside)
    is_rest_gone = missing != "alone" and part.reduced.m == whole.reduced.m
    is_rest_same = _only_adds(whole) and part.counts["added"] == whole.counts["added"]
    return _only_adds(part) and (is_rest_gone or is_rest_same)


def _on_nodes(whole: Reduction, before: Mask | None, after: Mask) -> Reduction:
    original = whole.original
    if before is not None and not before.all():
        original = original.with_nodes(before)
    return replace(whole, original=original, reduced=whole.reduced.with_nodes(after))


def _noting(paired: Reduction, note: str) -> Reduction:
    return replace(paired, notes=(*paired.notes, note))


def _on_pairs(whole: Reduction) -> Reduction:
    if not whole.original.directed:
        return whole
    pairs = replace(whole, original=undirected(whole.original), reduced=undirected(whole.reduced))
    return _noting(pairs, "Direction is dropped, since these scores do not follow it.")


def _as_shedding(whole: Reduction, is_listed: Mask, options: Options) -> Reduction:
    before, after, p = whole.original.m, whole.reduced.m, options["p"]
    paired = replace(
        whole, params={"p": _round_share(after, before) if p is None else p, **whole.params}
    )
    if absent := int((~is_listed).sum()):
        put_back = (
            f"Put back, with no edges: {counted(absent, 'node')} that the result does not list."
        )
        paired = _noting(paired, put_back)
    if after > before:
        paired = _noting(paired, "It has more edges than the original, so random keeps them all.")
    return paired


def _round_share(kept: int, count: int) -> float | None:
    """The p that was probably asked for: a round one, too round to give these edges by chance."""
    steps = 20 if count < 1000 else 100
    p = round(steps * kept / max(count, 1)) / steps
    return p if p <= 1 and share_of(count, p) == kept else None


def _as_uncertain(whole: Reduction, is_listed: Mask, options: Options) -> Reduction:
    if whole.reduced.meaning != "probability" or whole.counts["added"]:
        raise InputError(
            "The scores of uncertain graphs need a result with probabilities from 0 to 1, on the "
            "original's own edges. Score it as shedding instead."
        )
    return _as_shedding(_on_pairs(whole), is_listed, options)


def _as_sample(whole: Reduction, is_listed: Mask, options: Options) -> Reduction:
    return _on_nodes(whole, None, is_listed)


def _as_terminals(whole: Reduction, is_listed: Mask, options: Options) -> Reduction:
    terminals, index = options["terminals"], whole.original.index
    if unknown := [label for label in terminals or () if label not in index]:
        raise InputError(f"These terminals are not nodes of the original: {listed(unknown)}.")
    # An edge list cannot hold a terminal that has no edge.
    is_listed = is_listed | np.isin(np.arange(len(index)), [index[x] for x in terminals or ()])
    paired = _on_nodes(_on_pairs(whole), None, is_listed)
    if paired.reduced.meaning != "length":
        paired = replace(
            paired,
            reduced=paired.reduced.replace(weights=np.ones(paired.reduced.m), meaning="length"),
        )
    if terminals is None:
        terminals = paired.reduced.labels
        paired = _noting(paired, "No terminals were named, so all its nodes are taken for them.")
    terminals = tuple(dict.fromkeys(terminals))
    return replace(paired, terminals=terminals, params={"terminals": terminals, **paired.params})


def _as_shortcuts(whole: Reduction, is_listed: Mask, options: Options) -> Reduction:
    whole = _on_pairs(whole)
    inside = components(whole.original) == 0
    paired = _on_nodes(whole, inside, inside)
    if not _only_adds(paired):
        raise InputError(
            "The scores of shortcuts need a result that adds edges to the original's largest "
            "component, and changes nothing else in it. Score it as shedding instead."
        )
    graph, reduced = paired.original, paired.reduced
    chosen = reduced.edges[graph.m :]
    values = None if reduced.weights is None else reduced.weights[graph.m :]
    task = {"candidates": options["candidates"], "distance": options["distance"], "budget": None}
    problem = pose(whole.original, candidate_count=None, split=1, seed=options["seed"], **task)
    # Random needs others to choose from, and the user's own need not be among those drawn.
    candidates, offered = problem.candidates.copy(), problem.shortcut_values()[0]
    places = find_edges(candidates, chosen, graph.n)
    others = places < 0
    places[others] = len(candidates) + np.arange(others.sum())
    candidates = np.concatenate((candidates, chosen[others]))
    if offered is not None and values is not None:
        offered = np.append(offered, values[others])
        offered[places] = values
    notes = problem.notes
    if others.any():
        notes = (*notes, f"Added to those candidates: {others.sum():,} of its own shortcuts.")
    return replace(
        paired,
        params={**task, **paired.params},
        notes=(*paired.notes, *notes),
        details=Selection(frozen(candidates), frozen(places), offered),
    )


_SCORED_AS: dict[str, Callable[[Reduction, Mask, Options], Reduction]] = {
    "shedding": _as_shedding,
    "uncertain": _as_uncertain,
    "terminals": _as_terminals,
    "shortcuts": _as_shortcuts,
    "nodes": _as_sample,
}


def _kind_of(paired: Reduction) -> str:
    counts, edges = paired.counts, f"{paired.original.noun}s"
    if paired.reduced.n < paired.original.n:
        return "a sample of the nodes" + (f", with new {edges}" if counts["added"] else "")
    if counts["added"]:
        return f"a graph with new {edges}"
    kind = f"a subset of the {edges}" if counts["dropped"] else f"the same {edges}"
    return kind + (", with new values" if counts["changed"] else "")


def _summary(paired: Reduction, kind: str) -> str:
    counts = in_a_list([f"{count:,} {name}" for name, count in paired.counts.items()])
    said = f"The result is {kind}. {paired.original.noun.capitalize()}s: {counts}."
    if removed := paired.original.n - paired.reduced.n:
        said += f" Taken as removed: {counted(removed, 'node')} of {paired.original.n:,}."
    return said


def _doubts(paired: Reduction) -> list[Doubt]:
    counts, reduced = paired.counts, paired.reduced
    if counts["kept"] == paired.original.m == reduced.m:
        return [Doubt("The two graphs are the same. The same file may have been given twice.")]
    if counts["added"] and not counts["dropped"]:
        said = (
            "The result has every edge of the original, and more. If it is really the original, "
            "the two are in the wrong order."
        )
        return [Doubt(said, SWAP)]
    if 2 * counts["added"] > reduced.m and not paired.terminals:
        said = (
            "Most of the result's edges are not in the original. If a tool has numbered the nodes "
            "afresh, these scores mean nothing."
        )
        return [Doubt(said)]
    if _keeps_the_lightest(paired):
        said = (
            "The result keeps mainly the edges of least value, as is usual for lengths, but the "
            "values are read as strengths."
        )
        return [Doubt(said, AS_LENGTHS)]
    return []


def _keeps_the_lightest(paired: Reduction) -> bool:
    """Whether the kept edges' mean rank is most of the way from chance's to the lowest possible."""
    values, kept = paired.original.weights, paired.kept
    if paired.original.meaning != "strength" or values is None or kept is None:
        return False
    if min(kept.sum(), (~kept).sum()) < 10 or values.min() < 0:
        return False
    ordered = np.sort(values)
    ranks = sum(np.searchsorted(ordered, values[kept], side) for side in ("left", "right"))
    return bool(1 - np.mean(ranks) / len(values) > 0.6 * (1 - kept.mean()))
