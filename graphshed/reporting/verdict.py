"""What survived a reduction, and what to bear in mind."""

from graphs import Reduction
from graphs.wording import in_a_list
from graphshed.analysis.study import Study
from graphshed.families import FAMILIES
from graphshed.reporting.scorecard import cards
from metrics.comparison import as_measured


def sentence(study: Study) -> str:
    if study.reduction.original.m == 0:
        return "This graph has no edges, so there is nothing to lose."
    said = study.family.sentence(study.reduction, study.comparison)
    if beaten := [card.title.lower() for card in cards(study) if card.no_better]:
        which = in_a_list(beaten) if len(beaten) <= 3 else f"{len(beaten)} of the scores"
        said += f" This is no better than random on {which}."
    return said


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
