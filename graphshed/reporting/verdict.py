"""What survived a reduction, and what to bear in mind."""

import numpy as np

from graphs import Reduction
from graphs.kernels.components import components
from graphs.wording import in_a_list
from graphshed.analysis.study import Study
from graphshed.families import FAMILIES
from graphshed.reporting.scorecard import cards
from metrics.clustering import clustering
from metrics.comparison import as_measured, properties_of

_SCRAP = 0.1  # a piece with under this share of the nodes


def sentence(study: Study) -> str:
    if study.reduction.original.m == 0:
        return "This graph has no edges, so there is nothing to lose."
    said = study.family.sentence(study.reduction, study.comparison)
    if beaten := [card.title.lower() for card in cards(study) if card.no_better]:
        which = in_a_list(beaten) if len(beaten) <= 3 else f"{len(beaten)} of the scores"
        said += f" This is no better than random on {which}."
    return f"{_warning(study.reduction)} {said}".strip()


def _warning(reduction: Reduction) -> str:
    """What must be known first about a graph that has little to lose, often from a misread file."""
    original = reduction.original
    sizes = np.bincount(components(original))
    sizes = sizes[sizes > 1]
    is_scrap = (sizes < _SCRAP * sizes.sum()) | ((sizes <= 3) & (len(sizes) > 1))
    if sizes[is_scrap].sum() > sizes.sum() / 2:
        return (
            f"The original is mostly scraps: {len(sizes):,} separate pieces, the largest of "
            f"{sizes.max():,} nodes. It has so little to lose that the scores mean little, so "
            "check how it was read."
        )
    if "clustering" in properties_of(reduction.family) and not clustering(original).any():
        return (
            "The original has no triangles, so the scores say little about how tightly knit it is."
        )
    return ""


def caveats(reduction: Reduction) -> list[str]:
    """The algorithm's notes, and how the measures treat the edge values."""
    graph = reduction.original
    notes = [*reduction.notes, *FAMILIES[reduction.family].caveats(reduction)]
    if graph.meaning == "strength" and graph.weights is not None and (graph.weights < 0).any():
        notes.append(
            "PageRank and the strength kept count a negative strength by its size, and "
            "communities are found from the positive strengths alone."
        )
    if as_measured(reduction).original.directed:
        notes.append(
            "Clustering and communities ignore direction, and the other measures follow it."
        )
    return notes
