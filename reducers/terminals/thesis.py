"""The source of the family, and the parameters that its algorithms share."""

from reducers.parameters import Parameter
from reducers.terminals.choosing import COUNT, NAMED, PICK

CITATION = (
    "Haakanson. Graph Compression for Preserving Shortest Path Distances. Thesis, 2022. Code at "
    "github.com/Horse-Lips/Approximate_Graph_Compression."
)

CHOICE = (COUNT, PICK, NAMED)

ORDER = Parameter(
    "order",
    "choice",
    "initial",
    "Order of removal",
    "Nodes of low degree go first: by their initial degree, as in the thesis, or by their live "
    "degree as the graph changes.",
    choices=("initial", "live"),
)


def stopping_early(default: float) -> tuple[Parameter, ...]:
    """The parameters of an algorithm that removes nodes one by one and can stop at any point."""
    share = Parameter(
        "p",
        "float",
        default,
        "Share of other nodes kept, p",
        "Terminals always stay. 0 removes every other node, and 1 removes none.",
        0,
        1,
    )
    return (share, *CHOICE, ORDER)
