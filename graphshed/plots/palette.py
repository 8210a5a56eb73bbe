"""The colours, chosen to stay apart for colour-blind viewers and on light and dark grounds."""

ORIGINAL = "#3D8FD1"
REDUCED = "#E8820C"
NEUTRAL = "#8C96A3"
KEPT = "#6F8196"
DROPPED = "#EE4B36"
ADDED = "#C2388F"
REWEIGHTED = "#1A9E77"
NEGATIVE = "#C0392B"
OWN = "#E0204E"  # the user's own result, among our methods
INKS = {
    "original": ORIGINAL,
    "reduced": REDUCED,
    "neutral": NEUTRAL,
    "kept": KEPT,
    "dropped": DROPPED,
    "added": ADDED,
    "reweighted": REWEIGHTED,
    "negative": NEGATIVE,
}
# From unhurt to badly hurt, and then cut off.
DAMAGE = ("#A9B4C2", "#F7DB54", "#EE8418", "#8A4FD8", "#E0204E")

# After Okabe and Ito's palette and Paul Tol's. Groups past these are NEUTRAL.
GROUPS = (
    "#3D8FD1",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#D55E00",
    "#7A68C9",
    "#56C4E0",
    "#A3A82B",
    "#A8457A",
    "#9C7A54",
)
# In a drawing, vermilion would be taken for a dropped edge.
NODE_GROUPS = (*GROUPS[:4], *GROUPS[5:], "#1F6F78")


def translucent(colour: str, alpha: float) -> str:
    return "rgba({}, {}, {}, {})".format(*channels(colour), alpha)


def channels(colour: str) -> tuple[int, ...]:
    return tuple(bytes.fromhex(colour[1:]))
