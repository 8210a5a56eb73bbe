"""Edge shedding: every node stays, and a share p of the edges stays with its values.

There are two exceptions. `spectral` reweights the edges that it keeps. `uds` groups nodes, and its
details are a `Summary`.
"""

from reducers.catalogue import Family, under
from reducers.shedding import (
    balanced,
    bm2,
    crr,
    effective_resistance,
    faithful,
    forest_fire,
    greedy_spanner,
    local_degree,
    local_similarity,
    simmelian,
    spectral,
    uds,
    uniform,
)
from reducers.shedding.backbones import (
    disparity,
    lans,
    metric,
    noise_corrected,
    salience,
    sdsm,
    strongest,
    tmfg,
)

FAMILY = Family(
    "shedding",
    "Shed edges",
    "fewer edges, same shape",
    (
        *under("Keep the degrees", crr.ENTRY, bm2.ENTRY, balanced.ENTRY),
        *under("Keep a bit of everything", faithful.ENTRY),
        *under(
            "Keep the strong ties",
            disparity.ENTRY,
            noise_corrected.ENTRY,
            lans.ENTRY,
            tmfg.ENTRY,
            sdsm.ENTRY,
            strongest.ENTRY,
        ),
        *under(
            "Keep the paths",
            local_degree.ENTRY,
            metric.ENTRY,
            greedy_spanner.ENTRY,
            salience.ENTRY,
            spectral.ENTRY,
            effective_resistance.ENTRY,
            forest_fire.ENTRY,
        ),
        *under("Keep the groups", local_similarity.ENTRY, simmelian.ENTRY, uds.ENTRY),
        *under("Leave it to chance", uniform.ENTRY),
    ),
)
