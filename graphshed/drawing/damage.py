"""What each node lost."""

import numpy as np

from graphs import Reduction
from graphs.kernels.components import components
from graphs.runtime.arrays import Floats, Mask
from graphshed.drawing.colouring import Colouring
from graphshed.plots.palette import DAMAGE
from metrics.profile import Profiles
from metrics.statistics import centred_ranks

# The least loss of each grade, how it is written, and what it is a loss of.
_GRADES = {
    "": ((0.1, 0.25, 0.5), "{:.0%}", "degree lost beyond its share"),
    "pagerank": ((0.05, 0.15, 0.3), "{:.0%}", "share of the nodes that passed it in PageRank"),
    "clustering": ((0.1, 0.25, 0.5), "{:g}", "clustering lost"),
}


def cut_off(reduction: Reduction, profiles: Profiles) -> Mask:
    """Of `profiles.nodes`, those that are not in the largest piece left of their component."""
    was, now = components(reduction.original)[profiles.nodes], components(reduction.measured)
    if len(was) == 0:
        return np.zeros(0, np.bool_)
    main = np.full(was.max() + 1, len(now))
    np.minimum.at(main, was, now)  # components are numbered from the largest down
    is_alone = (np.bincount(now)[now] == 1) & (np.bincount(was)[was] > 1)
    return (now != main[was]) | is_alone


def losses(profiles: Profiles, measure: str) -> Floats:
    """For each of `profiles.nodes`; a gain is negative."""
    before, after = profiles.before, profiles.after
    if measure == "pagerank":
        ranks = [centred_ranks(side.pagerank) for side in (before, after)]
        return (ranks[0] - ranks[1]) / max(len(profiles.nodes), 1)
    if measure == "clustering":
        return before.clustering - after.clustering
    due = before.degree / profiles.degree_scale
    owed = due if profiles.worlds else np.floor(due + 1e-9)  # rounding down is no loss
    return (owed - after.degree) / due.clip(1e-9)


def damage(reduction: Reduction, profiles: Profiles, measure: str = "") -> Colouring:
    """A node that is cut off shows as that, whatever else it lost."""
    grades, names, title = np.zeros(len(profiles.nodes), np.uint8), ["", "", ""], ""
    if measure in _GRADES:
        least, form, title = _GRADES[measure]
        grades[:] = np.searchsorted(least, losses(profiles, measure) + 1e-9)
        names = [f"{form.format(each)} or more" for each in least]
    apart = cut_off(reduction, profiles)
    index = np.zeros(reduction.original.n, np.uint8)
    index[profiles.nodes] = np.where(apart, len(DAMAGE) - 1, grades)
    return Colouring(
        index, DAMAGE, title, ("little or none" if title else "connected", *names, "cut off")
    )
