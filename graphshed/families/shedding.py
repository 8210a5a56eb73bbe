"""How edge shedding is shown."""

import numpy as np

from graphs import Reduction
from graphs.wording import counted, in_a_list
from graphshed.choosing.source import Source
from graphshed.families.family import EDGE_SHARES, Lesson, Presentation, Sweeping
from metrics.comparison import Comparison, profiles


def _sentence(reduction: Reduction, comparison: Comparison) -> str:
    scores = comparison.scores
    both = profiles(reduction)
    lost = {  # each as a share of what there was to lose
        "degrees": scores["degree_discrepancy"]
        / (2 * reduction.original.m * reduction.params["p"] or 1e-9),
        "connectivity": 1 - min(scores["reachable_pairs_kept"], 1),
        "the top nodes": 1 - scores["pagerank_top10"],
    }
    if reduction.summary:  # a summary is meant to give back the whole degree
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
    said = [f"{in_a_list(names)} {verdict}" for verdict, names in verdicts if names]
    start = f"With {reduction.reduced.m / reduction.original.m:.0%} of the edges"
    if reduction.summary:
        start = f"Summarised in {counted(reduction.reduced.n, 'group')}"
    return f"{start}: {'; '.join(said)}."


def _caveats(reduction: Reduction) -> list[str]:
    if reduction.original.meaning != "probability":
        return []
    return [
        "These measures take every edge as certain. For expected values and possible worlds, "
        "choose the family Uncertain graphs."
    ]


FAMILY = Presentation(
    "shedding",
    headlines=(
        "degree_discrepancy",
        "distance_emd",
        "reachable_pairs_kept",
        "pagerank_top10",
        "clustering_error",
    ),
    sentence=_sentence,
    lesson=Lesson(
        Source("shedding_example"),
        "The paper's example",
        {"p": 0.4},
        {"sample": "communities", "algorithm": "crr", "p": "0.3"},
        "See CRR keep the bridges between communities and lose the triangles inside them",
        {
            "crr": "On edges: betweenness. On nodes: degree less p times the original.",
            "bm2": "On nodes: edges held / room, and later degree less p times the original.",
        },
    ),
    sweeping=Sweeping(
        ("crr", "bm2", "balanced", "faithful"),
        (EDGE_SHARES,),
        {"pagerank_top10": 0.9, "clustering_error": 0.2},
    ),
    caveats=_caveats,
)
