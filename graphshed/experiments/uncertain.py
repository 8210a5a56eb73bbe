"""Section 6 of the uncertain-graph paper."""

from graphshed.analysis.plan import Plan, Variant, frozen_settings
from graphshed.experiments.claims import Beats, Trend, Within
from graphshed.experiments.experiment import Experiment, Paper
from graphshed.sources.source import Source
from reducers.uncertain.paper import CITATION

SHARES = (0.08, 0.16, 0.32, 0.64)
_EVERY_CUT = 10**7  # more nodes than any graph here has


def _variant(algorithm: str, backbone: str, discrepancy: str = "") -> Variant:
    label = f"{algorithm.upper()} ({', '.join(filter(None, (discrepancy, backbone)))})"
    settings = {"discrepancy": discrepancy} if discrepancy else {}
    return Variant.of(algorithm, label, backbone=backbone, **settings)


_TWO_CUTS = Variant.of("gdb", "GDB (2-cuts, random)", backbone="random", cut_size=2)
_ALL_CUTS = Variant.of("gdb", "GDB (all cuts, random)", backbone="random", cut_size=_EVERY_CUT)
_TABLE_2 = {
    _variant("lp", "random"): (1.04, 2.56e-2, 4.22e-3, 2.70e-4),
    _variant("gdb", "random", "absolute"): (1.19, 2.68e-2, 4.38e-3, 3.92e-4),
    _variant("gdb", "random", "relative"): (1.21, 2.67e-2, 4.38e-3, 3.92e-4),
    _TWO_CUTS: (1.73, 4.25e-2, 4.74e-3, 6.04e-4),
    _ALL_CUTS: (5.78, 3.27, 2.17, 1.8),
    _variant("emd", "random", "absolute"): (1.33, 2.56e-2, 1.22e-3, 7.89e-13),
    _variant("emd", "random", "relative"): (1.35, 2.18e-2, 1.43e-3, 1.79e-12),
    _variant("lp", "spanning"): (2.27, 2.95e-4, 2.99e-5, 2.62e-12),
    _variant("gdb", "spanning", "absolute"): (3.54, 1.78e-3, 1.82e-4, 1.66e-4),
    _variant("gdb", "spanning", "relative"): (2.47, 4.11e-4, 2.99e-5, 2.62e-12),
    _variant("emd", "spanning", "absolute"): (2.53, 1.83e-4, 4.81e-12, 8.23e-13),
    _variant("emd", "spanning", "relative"): (2.55, 9.23e-5, 8.17e-13, 7.34e-13),
}


_PROGRAMS = tuple(each for each in _TABLE_2 if each.algorithm == "lp")
_OTHERS = tuple(each for each in _TABLE_2 if each not in (*_PROGRAMS, _ALL_CUTS))


# Section 6.1 picks the two variants that it then calls GDB and EMD.
GDB = Variant.of("gdb", "GDB", backbone="random")
EMD = Variant.of("emd", "EMD", discrepancy="relative")
PROPOSED, RIVALS = (GDB, EMD), (Variant("ni"), Variant("spanner"))
_PICKED = (
    "As in the paper, GDB is the variant with absolute discrepancy and a random backbone, and EMD "
    "the one with relative discrepancy and a spanning backbone."
)
_ERROR = "expected_degree_error"
_QUERIES = {
    "PageRank": ("pagerank_emd", "pagerank_variance"),
    "distance": ("distance_query_emd", "distance_variance"),
    "reliability": ("reliability_emd", "reliability_variance"),
    "clustering": ("clustering_emd", "clustering_variance"),
}

_VARIANTS = Experiment(
    "variants",
    "Twelve variants",
    "Table 2 and Figure 4",
    "LP, GDB and EMD, with absolute or relative discrepancy and a random or a spanning backbone.",
    Plan(tuple(_TABLE_2), "p", SHARES, scores=(_ERROR, "cut_error", "seconds")),
    (
        Beats(
            "From p = 0.16, EMD with relative discrepancy and a spanning backbone is the best.",
            _ERROR,
            (_variant("emd", "spanning", "relative"),),
            tuple(_TABLE_2)[:-1],
            at=SHARES[1:],
        ),
        Beats(
            "GDB for all cuts is the worst at degrees.",
            _ERROR,
            (*_PROGRAMS, *_OTHERS),
            (_ALL_CUTS,),
        ),
        Beats(
            "From p = 0.16, a spanning backbone is better than a random one.",
            _ERROR,
            (_variant("gdb", "spanning", "absolute"),),
            (_variant("gdb", "random", "absolute"),),
            at=SHARES[1:],
        ),
        Beats(
            "At p = 0.08, a random backbone is the better.",
            _ERROR,
            (_variant("gdb", "random", "absolute"),),
            (_variant("gdb", "spanning", "absolute"),),
            at=SHARES[:1],
        ),
        Beats(
            "At p = 0.08, GDB for all cuts keeps cuts best.",
            "cut_error",
            (_ALL_CUTS,),
            _OTHERS,
            at=SHARES[:1],
        ),
        Beats(
            "From p = 0.16, it keeps them worst.", "cut_error", _OTHERS, (_ALL_CUTS,), at=SHARES[1:]
        ),
        Beats(
            "GDB and EMD are quicker than LP.",
            "seconds",
            (*_OTHERS, _ALL_CUTS),
            _PROGRAMS,
            why="LP is quick on a small graph, and our GDB for cuts can run to 10,000 sweeps.",
        ),
    ),
    {"5,000 nodes of Flickr": _TABLE_2},
    ("Which row of Table 2 is which variant is our reading of the text of section 6.1.",),
)

_BY_H = tuple(
    Variant.of("gdb", f"h = {h:g}", backbone="random", h=h)
    for h in (0.0, 0.01, 0.05, 0.1, 0.5, 1.0)
)
_H = Experiment(
    "entropy_parameter",
    "The effect of h",
    "Figure 5",
    "GDB takes only the share h of a step that makes an edge less certain.",
    Plan(_BY_H, "p", SHARES, scores=(_ERROR, "entropy_ratio")),
    (
        Beats("h = 0 keeps the degrees worst.", _ERROR, _BY_H[1:], _BY_H[:1]),
        Beats("It leaves the least entropy.", "entropy_ratio", _BY_H[:1], _BY_H[1:]),
        Beats("h = 1 keeps the degrees best.", _ERROR, _BY_H[-1:], _BY_H[:-1]),
        Beats("It leaves the most entropy.", "entropy_ratio", _BY_H[:-1], _BY_H[-1:]),
    ),
    notes=(
        "Our GDB sweeps until the error stops falling. Any h above 0 then ends at nearly the same "
        "error, and a low h only takes more sweeps.",
    ),
)

_STRUCTURE = Experiment(
    "structure",
    "Degrees, cuts and entropy",
    "Figures 6, 8 and 9",
    "GDB and EMD against two sparsifiers that were made for certain graphs.",
    Plan(
        (*PROPOSED, *RIVALS),
        "p",
        SHARES,
        (0, 1, 2),
        scores=(_ERROR, "cut_error", "entropy_ratio", "seconds"),
    ),
    (
        Beats(
            "GDB and EMD keep expected degrees better than the rivals.", _ERROR, PROPOSED, RIVALS
        ),
        Beats("They keep cuts better.", "cut_error", PROPOSED, RIVALS),
        Beats("They leave less entropy.", "entropy_ratio", PROPOSED, RIVALS),
        Beats(
            "They are quicker.",
            "seconds",
            PROPOSED,
            RIVALS,
            why="Our Nagamochi-Ibaraki finds its forests in one scan and needs no reruns.",
        ),
    ),
    notes=(_PICKED,),
)

_DENSITY = Experiment(
    "density",
    "The effect of density",
    "Figures 7, 8 and 11",
    "Random edges are added until the graph has up to 90% of all pairs, and 16% of them are kept.",
    Plan(
        (*PROPOSED, *RIVALS),
        "density",
        (0.15, 0.3, 0.5, 0.9),
        shared=frozen_settings({"p": 0.16}),
        scores=(_ERROR, "cut_error", "entropy_ratio", "pagerank_emd", "distance_query_emd"),
    ),
    (
        Trend(
            "Every method's degree error grows with the density.",
            _ERROR,
            (*PROPOSED, *RIVALS),
            True,
        ),
        Beats("EMD keeps expected degrees best.", _ERROR, (EMD,), (GDB, *RIVALS)),
        Beats(
            "GDB and EMD answer PageRank queries better than the rivals.",
            "pagerank_emd",
            PROPOSED,
            RIVALS,
        ),
        Beats("They answer distance queries better.", "distance_query_emd", PROPOSED, RIVALS),
        Trend(
            "The error of distances falls with the density.",
            "distance_query_emd",
            (*PROPOSED, *RIVALS),
            False,
        ),
    ),
    notes=(_PICKED,),
    most_nodes=200,
)

_QUERY_ERRORS = Experiment(
    "queries",
    "Four queries",
    "Figure 10",
    "How far the answers to PageRank, distance, reliability and clustering queries move, over "
    "sampled possible worlds.",
    Plan((*PROPOSED, *RIVALS), "p", SHARES, scores=tuple(error for error, _ in _QUERIES.values())),
    tuple(
        Beats(
            f"GDB and EMD answer {query} queries better than the rivals.", error, PROPOSED, RIVALS
        )
        for query, (error, _) in _QUERIES.items()
    ),
    notes=(
        _PICKED,
        "The paper allows a few exceptions, and says that Nagamochi-Ibaraki does well on "
        "clustering. Its ranking is for dense graphs of unlikely edges. On a sparse graph of "
        "likely edges, such as Proteins, a rival often does better.",
    ),
)

_VARIANCE = Experiment(
    "variance",
    "The queries' variance",
    "Figure 12",
    "The variance of each query's answer, afterwards over before. At 0.25, a quarter of the worlds "
    "give the same precision.",
    Plan((*PROPOSED, *RIVALS), "p", SHARES, scores=tuple(each for _, each in _QUERIES.values())),
    (
        *(
            Within(f"GDB and EMD lower the variance of {query}.", variance, PROPOSED, high=1)
            for query, (_, variance) in _QUERIES.items()
        ),
        Within("The rivals mostly raise that of distance.", "distance_variance", RIVALS, low=1),
    ),
    notes=(
        _PICKED,
        "The paper repeats its sampling 100 times. We take the variance of one world's answer, "
        "over the number of worlds that give an answer.",
    ),
)

PAPER = Paper(
    "Uncertain graphs",
    CITATION,
    (_VARIANTS, _H, _STRUCTURE, _DENSITY, _QUERY_ERRORS, _VARIANCE),
    ("interests", "proteins"),
    Source("interests"),
    "We do not have the paper's Flickr and Twitter graphs.",
)
