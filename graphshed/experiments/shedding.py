"""Section 5 of the shedding paper."""

from collections.abc import Mapping, Sequence

from graphshed.analysis.plan import Plan, Variant, frozen_settings
from graphshed.experiments import shedding_tables as tables
from graphshed.experiments.claims import Beats, Near, Trend, Within
from graphshed.experiments.experiment import Experiment, Paper
from graphshed.plots.distributions import DISTRIBUTIONS
from graphshed.sources.source import Source
from reducers.shedding.paper import CITATION

Table = Mapping[str, Mapping[str, Sequence[float]]]  # by graph and algorithm

CRR, BM2, UDS = ALL = Variant("crr"), Variant("bm2"), Variant("uds")
SHEDDERS = CRR, BM2
TENTHS = tuple(tenth / 10 for tenth in range(1, 10))
_FEWER = (0.1, 0.5, 0.9)

_OTHER_RULES = "We measure UDS in another way, as the notes below say."
_EXPANDED = (
    "UDS merges nodes, and its p is a utility and not a share of the edges. We measure the graph "
    "that its summary expands to, and the paper has rules of its own for merged nodes, so the two "
    "sets of figures for UDS do not measure the same thing."
)


def _printed(
    table: Table, values: Sequence[float] = TENTHS
) -> dict[str, dict[Variant, list[float]]]:
    places = [TENTHS.index(p) for p in values]
    return {
        graph: {Variant(name): [row[place] for place in places] for name, row in rows.items()}
        for graph, rows in table.items()
    }


def _near(
    score: str, table: Table, values: Sequence[float], why: Mapping[Variant, str]
) -> list[Near]:
    """A claim for each column that the paper prints."""
    return [
        Near(
            f"The figures printed for {variant.title}. We allow a gap of 0.05.",
            score,
            (variant,),
            tuple(figures),
            0.05,
            on=(graph,),
            why=why[variant],
        )
        for graph, columns in _printed(table, values).items()
        for variant, figures in columns.items()
    ]


_UTILITY = Experiment(
    "utility",
    "Top-10% utility",
    "Tables 8 and 9",
    "How many of the top tenth of the nodes, by PageRank, are still at the top afterwards.",
    Plan(ALL, "p", TENTHS, scores=("paper_utility", "pagerank_top10")),
    (
        Beats("CRR keeps the top nodes better than BM2.", "paper_utility", (CRR,), (BM2,)),
        Beats("Both keep them better than UDS.", "paper_utility", SHEDDERS, (UDS,)),
        *_near(
            "paper_utility",
            tables.UTILITY,
            TENTHS,
            {CRR: "", BM2: "Its result depends on the order of the edges.", UDS: _OTHER_RULES},
        ),
    ),
    _printed(tables.UTILITY),
    (
        "The second plot has the score that the scorecard uses. It takes a full tenth of the nodes "
        "again, where the paper takes a tenth of those that keep an edge. At a low p the two can "
        "put CRR and BM2 in opposite orders, and neither is wrong.",
        _EXPANDED,
    ),
)

_DISTRIBUTIONS = Experiment(
    "distributions",
    "Five distributions",
    "Figures 12 to 17",
    "Degree, distance, betweenness, clustering and the hop plot of the original and of all three "
    "methods, at p = 0.5.",
    Plan(
        ALL,
        "p",
        (0.5,),
        scores=("degree_ks", "distance_emd", "betweenness_spearman", "clustering_error"),
        distributions=tuple(DISTRIBUTIONS),
    ),
    (
        Beats("CRR and BM2 keep the degrees better than UDS.", "degree_ks", SHEDDERS, (UDS,)),
        Beats("They keep the distances better.", "distance_emd", SHEDDERS, (UDS,)),
        Beats("They keep betweenness better.", "betweenness_spearman", SHEDDERS, (UDS,)),
        Beats("They keep clustering better.", "clustering_error", SHEDDERS, (UDS,)),
    ),
    notes=(
        "The paper judges these plots by eye. The verdicts here go by the KS distance between "
        "degrees, the earth mover's distance between distances, the rank correlation of "
        "betweenness, and the mean error of clustering.",
        "The authors' plots rescale clustering by 1/p, and distances by fitted constants. Ours "
        "rescale only the degrees of CRR and BM2, so our curves lie further from the original's.",
        _EXPANDED,
    ),
)

_ALONE = "We put a node that has lost all its edges in no cluster, and the paper does not say."
_LINKS = Experiment(
    "link_prediction",
    "Link prediction",
    "Table 10",
    "Of the pairs two hops apart that node2vec and k-means put in one cluster, the share that they "
    "still do afterwards.",
    Plan(ALL, "p", _FEWER, scores=("link_prediction",)),
    (
        Trend("More edges keep more of the predictions.", "link_prediction", SHEDDERS, True),
        Beats(
            "At a low p, CRR and BM2 do better than UDS.",
            "link_prediction",
            SHEDDERS,
            (UDS,),
            at=_FEWER[:2],
            on=("ca-HepPh", "email-Enron"),
        ),
        *_near(
            "link_prediction",
            tables.LINK_PREDICTION,
            _FEWER,
            {CRR: _ALONE, BM2: _ALONE, UDS: _OTHER_RULES},
        ),
    ),
    _printed(tables.LINK_PREDICTION, _FEWER),
    (
        "Each run learns an embedding, so three of the paper's nine values of p are tried.",
        "The method is noisy: the original, embedded again, does not keep all of its own "
        "predictions. The paper lists the pairs in each graph apart, and we use the original's for "
        "both.",
        "The score does not see false predictions. A summary that joins most pairs, as UDS's can "
        "at p = 0.1, puts them all in one cluster and so gets nearly 100%.",
        _EXPANDED,
    ),
)

_TIME = Experiment(
    "reduction_time",
    "Reduction time",
    "Table 3",
    "The seconds that each method takes, with the betweenness that CRR and UDS begin with.",
    Plan(ALL, "p", TENTHS, scores=("seconds",)),
    (
        Beats("BM2 is the quickest.", "seconds", (BM2,), (CRR, UDS)),
        Beats("CRR is quicker than UDS when p is low.", "seconds", (CRR,), (UDS,), at=TENTHS[:5]),
        Trend(
            "UDS takes over twenty times as long at p = 0.1 as at 0.9.",
            "seconds",
            (UDS,),
            False,
            20,
            why="Our UDS finds all its merges once, whatever p is, and then only expands them.",
        ),
    ),
    _printed(tables.SECONDS),
    (
        "The paper's code is plain Python, and ours is compiled and runs on another machine. On a "
        "large graph our CRR also samples betweenness. Each time is measured once, so those under "
        "a hundredth of a second are mostly noise.",
    ),
)

_SWAPS = Experiment(
    "swaps",
    "CRR's swaps",
    "Figure 10",
    "How CRR's degree error and time change with the swaps tried for each edge, at p = 0.5.",
    Plan(
        (CRR,),
        "swaps_per_edge",
        (0, 1, 2, 4, 6, 8, 10, 15, 20),
        (0, 1, 2),
        frozen_settings({"p": 0.5}),
        ("degree_discrepancy", "seconds"),
    ),
    (Trend("More swaps lower the error.", "degree_discrepancy", (CRR,), False, at=(2, 10)),),
    notes=("The paper plots the error over the number of nodes, and settles on ten swaps.",),
)

_ERROR = Experiment(
    "degree_error",
    "Degree error",
    "Figure 11",
    "How far the nodes end from p times their degrees, which is what both methods try to lower.",
    Plan(SHEDDERS, "p", TENTHS, scores=("degree_discrepancy",)),
    (
        Within(
            "The error is at most 1 a node.", "degree_discrepancy", SHEDDERS, high=1, per_node=True
        ),
    ),
    notes=("The paper shows this for ca-GrQc alone. A denser graph has more error for each node.",),
)

PAPER = Paper(
    "Shedding edges",
    CITATION,
    (_UTILITY, _DISTRIBUTIONS, _LINKS, _TIME, _SWAPS, _ERROR),
    tuple(tables.UTILITY),
    Source("scale_free", size=2000),
)
