"""Section 6 of the shortcuts paper."""

import contextlib
from dataclasses import replace
from typing import Any

from graphs import Graph, InputError
from graphshed.analysis.graph_axes import nodes_to_cut_from, varied
from graphshed.analysis.plan import Plan, Variant, frozen_settings
from graphshed.experiments.claims import Beats
from graphshed.experiments.experiment import Experiment, Paper
from graphshed.sources.source import Loaded, Source
from reducers.budget import share_of
from reducers.shortcuts.candidates import candidate_total
from reducers.shortcuts.paper import CITATION
from sample_graphs.built_in import SMALLEST

GREEDY, EFFECT, ESTIMATION, PBG, FARTHEST, DEGREE, TOP, RANDOM = map(
    Variant,
    [
        "greedy",
        "edge_effect",
        "effect_estimation",
        "pbg",
        "farthest",
        "degree_product",
        "top_predicted",
        "random_shortcuts",
    ],
)
_GAIN = "effectiveness"
_SOURCES: tuple[Any, ...] = ("rooted_pagerank", "adamic_adar", "random")
TABLE_3 = {
    GREEDY: (0.3503, 0.6463, None),
    EFFECT: (0.3319, 0.6451, None),
    ESTIMATION: (0.2968, 0.5905, None),
    PBG: (0.1811, 0.6140, None),
    TOP: (0.0907, 0.1785, None),
}


def _candidates(graph: Graph, count: int) -> tuple[dict[str, Any], str]:
    if graph.meaning == "time":
        said = "edges that were formed just after the halfway point of the graph's history"
        return {"candidates": "later_edges", "candidate_count": count}, said
    said = "random pairs, since the graph has no times to take later edges from"
    return {"candidates": "random", "candidate_count": count}, said


def _percents_of_the_candidates(plan: Plan, loaded: Loaded) -> tuple[Plan, str]:
    task, said = _candidates(loaded.graph, 1000)
    total = candidate_total(loaded.graph, **task)
    counts = dict.fromkeys(max(1, share_of(total, percent / 100)) for percent in range(1, 6))
    plan = replace(plan, values=tuple(counts), shared=frozen_settings(task))
    return plan, f"The candidates are {total:,} {said}."


def _fifths_of_the_nodes(plan: Plan, loaded: Loaded) -> tuple[Plan, str]:
    """Every size gets as many candidates, so that the times compare."""
    task, said = _candidates(loaded.graph, 200)
    nodes, totals = nodes_to_cut_from(loaded.graph), {}
    for size in (max(SMALLEST, nodes * fifth // 5) for fifth in range(1, 6)):
        with contextlib.suppress(InputError):  # so small a part may have no candidates
            totals[size] = candidate_total(varied(loaded, "size", size).graph, **task)
    total = min(totals.values(), default=1)
    task |= {"candidate_count": total, "k": max(1, share_of(total, 0.05))}
    plan = replace(plan, values=tuple(totals or [nodes]), shared=frozen_settings(task))
    return plan, f"At each size, the candidates are {total:,} {said}."


def _a_tenth_of_the_predictions(plan: Plan, loaded: Loaded) -> tuple[Plan, str]:
    """A small graph has fewer than 1,000 pairs two hops apart."""
    total = candidate_total(loaded.graph, candidates="adamic_adar", candidate_count=1000)
    task = {"candidate_count": total, "k": max(1, share_of(total, 0.1))}
    said = f"Each method chooses {task['k']} of {total:,} candidates."
    return replace(plan, shared=frozen_settings(task)), said


_CHOSEN = Experiment(
    "number_chosen",
    "Gain against the number chosen",
    "Figure 4",
    "Each method chooses 1 to 5% of the candidates. Its effectiveness is the hops that they save, "
    "over what all the candidates would save.",
    Plan((GREEDY, EFFECT, ESTIMATION, PBG, FARTHEST, DEGREE, RANDOM), "k", (), scores=(_GAIN,)),
    (
        Beats("Greedy is the best.", _GAIN, (GREEDY,), (EFFECT, ESTIMATION, PBG, FARTHEST, DEGREE)),
        Beats("Edge effect comes next.", _GAIN, (EFFECT,), (ESTIMATION, PBG, FARTHEST, DEGREE)),
        Beats(
            "Effect estimation is the best of the rest.",
            _GAIN,
            (ESTIMATION,),
            (PBG, FARTHEST, DEGREE),
        ),
        Beats("PBG and Farthest pairs beat a random choice.", _GAIN, (PBG, FARTHEST), (RANDOM,)),
    ),
    fit=_percents_of_the_candidates,
)

_SIZE = Experiment(
    "graph_size",
    "Gain and time against size",
    "Figures 5 and 6",
    "Four methods choose 5% of the candidates, on graphs of five sizes.",
    Plan((EFFECT, ESTIMATION, PBG, FARTHEST), "size", (), scores=(_GAIN, "seconds")),
    (
        Beats(
            "Edge effect gains the most at every size.",
            _GAIN,
            (EFFECT,),
            (ESTIMATION, PBG, FARTHEST),
        ),
        Beats(
            "It is also the slowest.",
            "seconds",
            (ESTIMATION, PBG, FARTHEST),
            (EFFECT,),
            why="Our candidates share one table of distances, where the paper searches for each.",
        ),
        Beats("Effect estimation is mostly quicker than PBG.", "seconds", (ESTIMATION,), (PBG,)),
    ),
    notes=(
        "The paper's sizes are snapshots in time. Here a generated graph is made anew at each "
        "size, and any other is cut down to the nodes nearest its largest hub.",
        "The paper gives the time for each candidate, and we give it for all of them.",
    ),
    fit=_fifths_of_the_nodes,
)

_PREDICTED = Experiment(
    "predicted_links",
    "Candidates from link prediction",
    "Table 3",
    "The candidates are the likeliest new links by rooted PageRank or by Adamic-Adar. Random "
    "pairs, whose ends lie further apart, are our addition.",
    Plan(tuple(TABLE_3), "candidates", _SOURCES, scores=(_GAIN,)),
    (
        Beats("Greedy is the best.", _GAIN, (GREEDY,), (EFFECT, ESTIMATION, PBG), at=_SOURCES[:2]),
        Beats(
            "Every method beats taking the likeliest links.",
            _GAIN,
            (GREEDY, EFFECT, ESTIMATION, PBG),
            (TOP,),
            at=_SOURCES[:2],
        ),
        Beats(
            "On Adamic-Adar's candidates, PBG beats effect estimation.",
            _GAIN,
            (PBG,),
            (ESTIMATION,),
            at=_SOURCES[1:2],
        ),
        Beats(
            "On rooted PageRank's, effect estimation beats PBG.",
            _GAIN,
            (ESTIMATION,),
            (PBG,),
            at=_SOURCES[:1],
            why="The paper puts this down to distance: only a quarter of its candidates were two "
            "hops apart. On the real graphs that we tried, 97% or more of ours are, and there PBG "
            "does well. The next line tests that reason.",
        ),
        Beats(
            "Where few candidates are two hops apart, effect estimation beats PBG.",
            _GAIN,
            (ESTIMATION,),
            (PBG,),
            at=_SOURCES[2:],
        ),
    ),
    {"Facebook": TABLE_3},
    fit=_a_tenth_of_the_predictions,
)

PAPER = Paper(
    "Shortcuts",
    CITATION,
    (_CHOSEN, _SIZE, _PREDICTED),
    ("CollegeMsg",),
    Source("growing", size=2000),
    "We do not have the paper's Facebook, DBLP and Internet snapshots.",
)
