"""Edge shedding: every node stays, and a share p of the edges stays with its values.

`uds` is the exception: it groups nodes, and its details are a `Summary`.
"""

from reducers.catalogue import Family
from reducers.shedding import (
    balanced,
    bm2,
    crr,
    disparity,
    effective_resistance,
    faithful,
    forest_fire,
    local_degree,
    local_similarity,
    simmelian,
    uds,
    uniform,
)

FAMILY = Family(
    "shedding",
    "Shed edges",
    "fewer edges, same shape",
    (
        crr.ENTRY,
        bm2.ENTRY,
        balanced.ENTRY,
        faithful.ENTRY,
        local_degree.ENTRY,
        local_similarity.ENTRY,
        forest_fire.ENTRY,
        simmelian.ENTRY,
        disparity.ENTRY,
        effective_resistance.ENTRY,
        uds.ENTRY,
        uniform.ENTRY,
    ),
)
