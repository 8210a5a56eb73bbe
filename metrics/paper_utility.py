"""The top-10% utility of the shedding paper's Tables 8 and 9."""

import numpy as np

from graphs import Reduction
from graphs.kernels.pagerank import pagerank
from metrics.score import Measured, Score, Undefined
from metrics.statistics import top_membership


def _tenth(count: int) -> int:
    return max(1, (count + 5) // 10)


def _utility(reduction: Reduction, exact: bool) -> Measured:
    """Section 5.1 takes a tenth of each graph's nodes, and a node with no edge left is gone."""
    original, measured = reduction.original, reduction.measured
    if original.m == 0:
        raise Undefined("No node had an edge to begin with.")
    if measured.m == 0:
        return Measured(0.0)
    wanted, taken = (_tenth(int(np.count_nonzero(side.degrees))) for side in (original, measured))
    before = top_membership(pagerank(original), wanted)
    after = top_membership(pagerank(measured), taken)
    return Measured(min(float(np.minimum(before, after).sum()) / wanted, 1.0))


PAPER_UTILITY = Score(
    "paper_utility",
    "Top-10% utility",
    "The shedding paper's own score. Of the original's top tenth by PageRank, the share found in "
    'the top tenth of the nodes that keep an edge. "Top tenth kept" takes a full tenth again, so '
    "cutting off many nodes costs more here, and the two can rank methods differently.",
    "high",
    ".3f",
    _utility,
    on_demand=True,
)
