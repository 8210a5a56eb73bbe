"""Each node's value before against its value after, with the largest movers named."""

from collections.abc import Sequence

import numpy as np

from graphs.runtime.arrays import Floats, Ints
from graphs.wording import in_a_list
from graphshed.plots.plot import Plot, reduced

_MOST_POINTS = 500
_MOVERS = 3


def before_and_after(
    key: str,
    title: str,
    opening: str,
    labels: Sequence[str],
    sides: tuple[Floats, Floats],
    degrees: Floats,
    log: bool = False,
    ids: Ints | None = None,
) -> Plot:
    """Nodes at one spot are one larger point, which is named for the best connected of them."""
    before, after = sides
    ids = np.arange(len(before)) if ids is None else ids
    change = np.abs(after - before)
    moved = change > 1e-9 * np.maximum(before, after)
    by_change = np.lexsort((-degrees, -change.round(12)))
    spots = before[by_change].round(12) + 1j * after[by_change].round(12)
    _, first, counts = np.unique(spots, return_index=True, return_counts=True)
    order = np.argsort(first)
    nodes, counts = by_change[first[order]], counts[order]
    movers = nodes[moved[nodes]][:_MOVERS]

    def name(node: int, count: int) -> str:
        return labels[node][:60] + (f" with {count - 1:,} more" if count > 1 else "")

    caption = f"{opening} Nodes on the dashed line are unchanged, and a larger point is several."
    if len(movers):
        named = [
            f"{name(u, count)} ({before[u]:.2g} → {after[u]:.2g})"
            for u, count in zip(movers, counts, strict=False)
        ]
        caption += f" The largest changes are {in_a_list(named)}."
    if len(nodes) > _MOST_POINTS:
        shown = _thinned(before[nodes], counts)
        caption += (
            f" The points drawn hold {counts[shown].sum():,} of {len(before):,} nodes: those that "
            "are highest or changed most, and a random sample."
        )
        nodes, counts = nodes[shown], counts[shown]
    text = list(map(name, nodes.tolist(), counts.tolist()))
    series = reduced(
        before[nodes],
        after[nodes],
        name="nodes",
        style="points",
        symbol="circle",
        text=text,
        sizes=counts,
        nodes=ids[nodes],
    )
    names = [(before[u], after[u], labels[u]) for u in _apart(movers, sides, log)]
    axes = f"{title} before", f"{title} after"
    return Plot(
        key,
        title,
        caption,
        *axes,
        [series],
        log,
        log,
        diagonal=True,
        names=names,
        of_nodes=(ids, before, after),
    )


def _thinned(before: Floats, counts: Ints) -> Ints:
    """Of points in falling order of change, the ones to draw."""
    few = _MOST_POINTS // 10
    drawn = np.random.default_rng(0).choice(len(before), _MOST_POINTS - 3 * few, replace=False)
    return np.unique([*range(few), *np.argsort(-before)[:few], *np.argsort(-counts)[:few], *drawn])


def _apart(nodes: Ints, sides: tuple[Floats, Floats], log: bool) -> list[int]:
    """Those of the nodes whose names would not lie on an earlier one's."""
    if len(nodes) == 0:
        return []
    places = np.log(sides) if log else np.array(sides)
    places = places / np.ptp(places)
    chosen: list[int] = []
    for node in nodes.tolist():
        if (np.abs(places[:, chosen] - places[:, [node]]).T > (0.25, 0.08)).any(axis=1).all():
            chosen.append(node)
    return chosen
