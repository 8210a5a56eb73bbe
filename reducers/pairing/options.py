"""What a user can say of a result that they bring."""

from dataclasses import replace

from reducers.parameters import SEED, Parameter
from reducers.shortcuts.paper import PARAMETERS

MATCH = Parameter(
    "match",
    "choice",
    "auto",
    "Match nodes by",
    "With auto, nodes are matched by label, unless the two graphs plainly name them differently.",
    choices=(
        *("auto", "label", "any_case", "letters_only", "ids"),
        *("plus_one", "minus_one", "place_from_0", "place_from_1"),
    ),
)
MISSING = Parameter(
    "missing",
    "choice",
    "auto",
    "Nodes that it leaves out",
    "Nodes that are alone lost all their edges, and count against the result. Nodes that were "
    "removed make it a sample of the nodes.",
    choices=("auto", "alone", "removed"),
)
FAMILY = Parameter(
    "family",
    "choice",
    "auto",
    "Score it as",
    "The family of methods whose scores it gets. With auto, that follows from what was changed.",
    choices=("auto", "shedding", "uncertain", "terminals", "shortcuts", "nodes"),
)
AIM = Parameter(
    "p",
    "float",
    None,
    "Share aimed at, p",
    "The share of each degree that should be left. Left out, it is the share of the edges kept.",
    high=1,
)
TERMINALS = Parameter(
    "terminals",
    "labels",
    None,
    "Terminals",
    "The nodes whose distances should be kept. Left out, they are all the nodes of the result.",
)
_OF_SHORTCUTS = {each.name: each for each in PARAMETERS}
CANDIDATES = replace(
    _OF_SHORTCUTS["candidates"],
    help="The edges that the shortcuts were chosen from, or the way to draw them. The shortcuts "
    "themselves are always among them.",
)
DISTANCE = _OF_SHORTCUTS["distance"]

OPTIONS = (MATCH, MISSING, FAMILY, AIM, TERMINALS, CANDIDATES, DISTANCE, SEED)
