"""What the shortcuts paper's algorithms share: citation, parameters and the sampling rule."""

from graphs import Graph, InputError
from graphs.kernels.shortcuts.sampling import source_count
from reducers.parameters import Parameter

CITATION = "Parotsidis, Pitoura and Tsaparas. Selecting shortcuts for a smaller world."
DEFAULT_K = 5

PARAMETERS = (
    Parameter(
        "k",
        "int",
        None,
        "Shortcuts added, k",
        f"How many of the candidates to add. Left out, it is {DEFAULT_K}, or all of them if there "
        "are fewer.",
        per_graph=True,
    ),
    Parameter(
        "candidates",
        "pairs",
        "adamic_adar",
        "Candidate edges",
        "The edges to choose from: the likeliest links by Adamic-Adar (shared neighbours) or by "
        "rooted PageRank (random walks), random pairs, the edges that a graph with times gained "
        "later, pairs that are near on a map but far apart by road, the centres of distant "
        "regions, or your own list of pairs, each with its length if you like.",
        choices=("adamic_adar", "rooted_pagerank", "random", "later_edges", "nearby", "distant"),
        per_graph=True,
    ),
    Parameter(
        "candidate_count",
        "int",
        None,
        "Number of candidates",
        "The most candidates to draw. Left out, it follows the size of the graph. Your own list "
        "is always used whole.",
        low=1,
        high=100_000,
        per_graph=True,
    ),
    Parameter(
        "split",
        "float",
        0.5,
        "Share of edges in the earlier snapshot",
        "For later edges only: the earliest edges make the graph, and those that follow are the "
        "candidates.",
        high=1,
    ),
    Parameter(
        "distance",
        "choice",
        "hops",
        "Measure paths in",
        "Hops count the edges on a path, as the paper does. Length adds up their lengths, and "
        "needs coordinates or a length for each candidate.",
        choices=("hops", "length"),
        per_graph=True,
        uses=(("length", "length"),),
    ),
    Parameter(
        "max_length",
        "float",
        None,
        "Greatest length of a shortcut",
        "For nearby candidates only. Left out, it is a tenth of the way across the map, or five "
        "usual edges if that is more.",
        per_graph=True,
    ),
    Parameter(
        "budget",
        "float",
        None,
        "Total length to build",
        "In place of k: add shortcuts up to this length in all, by what each saves for its length.",
        per_graph=True,
        replaces="k",
    ),
)


def check_hops(title: str, distance: str) -> None:
    if distance != "hops":
        raise InputError(f"{title} needs hops. Set distance to hops, or use Greedy for lengths.")


def effect_sources(graph: Graph, sampling: str) -> int:
    return graph.n if sampling == "never" else source_count(graph)


def sampling_notes(graph: Graph, sources: int) -> tuple[str, ...]:
    if sources == graph.n:
        return ()
    return (
        f"The candidates were scored from {sources:,} sampled sources of {graph.n:,} nodes. Set "
        "sampling to never for exact scores, which take much longer.",
    )
