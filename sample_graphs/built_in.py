"""The graphs that come with GraphShed."""

from collections.abc import Callable
from dataclasses import dataclass, field

from graphs import Graph
from sample_graphs import generators, stories, worked_examples

SMALLEST, LARGEST = 20, 1_000_000


@dataclass(frozen=True)
class Sample:
    """`make` takes a node count and a seed where `size`, the default count, is set."""

    title: str
    good_for: str
    make: Callable[..., Graph] = field(repr=False)
    size: int | None = None


def _shipped(function: str, weights: str) -> Callable[[], Graph]:
    def make() -> Graph:
        import networkx as nx

        return Graph.from_networkx(getattr(nx, function)(), weights=weights)

    return make


SAMPLES = {
    "les_miserables": Sample(
        "Les Misérables",
        "Characters who share chapters (Knuth, 1993). Hubs and cliques with names you know.",
        _shipped("les_miserables_graph", "strength"),
    ),
    "karate": Sample(
        "Karate club",
        "A club that split in two (Zachary, 1977). See whether the ties between the halves stay.",
        _shipped("karate_club_graph", "strength"),
    ),
    "florentine": Sample(
        "Florentine families",
        "Marriages around the Medici (Breiger and Pattison, 1986). Small enough to check by eye.",
        _shipped("florentine_families_graph", "none"),
    ),
    "davis": Sample(
        "Southern women",
        "Who went to which event (Davis, Gardner and Gardner, 1941). A graph with no triangles.",
        _shipped("davis_southern_women_graph", "none"),
    ),
    "commuters": Sample(
        "Island commuters (generated)",
        "Daily trips between the towns of five made-up islands. The heaviest are all on the rich "
        "one: see which methods keep the small islands on the map.",
        stories.commuters,
    ),
    "shares": Sample(
        "Share prices (generated)",
        "Correlations between sixty made-up firms. The market ties every pair, and hides five "
        "sectors that a backbone brings out.",
        stories.shares,
    ),
    "shedding_example": Sample(
        "Worked example: shedding",
        "The shedding paper's own example. At p = 0.4, BM2 gives its Δ of 4.4.",
        worked_examples.shedding_example,
    ),
    "uncertain_example": Sample(
        "Worked example: probabilities",
        "The uncertain-graph paper's own example. At p = 0.6, watch probability move.",
        worked_examples.uncertain_example,
    ),
    "villages": Sample(
        "Worked example: strengths",
        "Cartloads among a rich town and poor villages, for following the backbones by hand.",
        worked_examples.villages,
    ),
    "small_map": Sample(
        "Small map",
        "Twelve junctions with whole lengths, for following the terminal methods by hand.",
        worked_examples.small_map,
    ),
    "cycle": Sample(
        "Worked example: 11-cycle",
        "From the shortcuts paper: one shortcut can make another worth more, or less.",
        worked_examples.cycle,
    ),
    "communities": Sample(
        "Communities (generated)",
        "Dense groups with few bridges. Shows which methods keep the bridges.",
        generators.communities,
        300,
    ),
    "scale_free": Sample(
        "Scale-free (generated)",
        "A few hubs and many small nodes. Shows whether the heavy tail of degrees survives.",
        generators.scale_free,
        500,
    ),
    "small_world": Sample(
        "Small world (generated)",
        "A ring with a few long edges. Shows the trade between distances and clustering.",
        generators.small_world,
        200,
    ),
    "roads": Sample(
        "Roads (generated)",
        "A map with lengths. Shows how terminals keep their distances.",
        generators.roads,
        400,
    ),
    "proteins": Sample(
        "Proteins (generated)",
        "Likely edges inside complexes, doubtful ones between. For the uncertain-graph methods.",
        generators.proteins,
        200,
    ),
    "interests": Sample(
        "Shared interests (generated)",
        "A dense graph of unlikely edges, the kind on which the uncertain-graph paper was tested.",
        generators.interests,
        400,
    ),
    "growing": Sample(
        "Growing network (generated)",
        "Every edge has a date. Shows which of the later edges are the best shortcuts.",
        generators.growing,
        200,
    ),
}
