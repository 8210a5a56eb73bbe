"""The annealer behind faithful shedding: in what order edges are offered flips, and how hot.

On a large graph two threads share each sweep. Nodes fall into four classes, and in each of three
rounds a thread takes the edges of two of them. No triangle can hold an edge of both threads, so
their changes add up exactly, and the result is the same on any number of cores.
"""

import copy
import math
from contextvars import copy_context
from typing import NamedTuple

import numpy as np

from graphs import Graph
from graphs.kernels.direction import split, undirected
from graphs.kernels.edge_lookup import find_edges
from graphs.kernels.triangles import node_triangles
from graphs.runtime.arrays import Array, Floats, Ints, Mask, frozen
from graphs.runtime.draws import new_state
from graphs.runtime.memo import remembered
from graphs.runtime.sorting import ascending
from graphs.runtime.work import called_off, in_parallel, report_progress, watching
from reducers.budget import top_edges
from reducers.shedding import flips
from reducers.shedding.flips import Forces, Kept
from reducers.shedding.lifelines import Lifelines

STAGES = 5  # of the cooling, for the player
_HOT, _COLD = 1.5, 0.15
_WORK = 6e7  # neighbours looked at in a whole run, where the limits on sweeps allow
_FEWEST_SWEEPS, _MOST_SWEEPS = 10, 60
_MOST_BOOST = 8  # of a guarded term
_DEGREE_LEAD = 0.2  # how far a guarded Δ must get, from what chance gives towards the floor
_SHARED_EDGES = 30_000  # from which a sweep is worth sharing
# The job that takes an edge, by the classes of its ends. Jobs 2r and 2r + 1 make round r.
_JOBS = np.array([[0, 0, 2, 4], [0, 0, 5, 3], [2, 5, 1, 1], [4, 3, 1, 1]])
_TASK = "Fitting the kept edges to the graph"


class Plan(NamedTuple):
    """What depends on the graph alone. Rows are grouped by job, and then by their first end."""

    rows: Array
    edge_ids: Ints
    cuts: Ints  # between the jobs
    clustering: Floats


class Aims(NamedTuple):
    """The terms of the sum in `flips`. The arrays of edges are in the graph's own order."""

    worth: Floats  # a and b
    guarded: Mask  # whether each of them rises while its sum is little better than chance makes it
    nudges: Floats  # how far each degree's target is from its share
    lifelines: Lifelines
    stakes: Floats
    bonus: Floats
    mixing: Floats  # adds up to 0 over the kept edges when communities mix as they did
    most_pull: float


@remembered
def plan_for(graph: Graph) -> Plan:
    pairs, (u, v) = undirected(graph), graph.edges.T
    size = pairs.degrees * graph.n + np.arange(graph.n)
    is_first = size[u] > size[v]
    big, small = np.where(is_first, u, v), np.where(is_first, v, u)
    jobs = _JOBS[u >> 4 & 3, v >> 4 & 3] * (graph.m >= _SHARED_EDGES)
    order, rows = ascending(jobs * graph.n + big), np.zeros(graph.m, flips.ROW)
    edges = graph.edges.take(order, axis=0)
    rows["ends"][:, 0], rows["ends"][:, 1] = big[order], small[order]
    rows["ports"], rows["twin"] = edges, graph.m
    if graph.directed:
        rows["ports"][:, 1] += graph.n
        rows["twin"] = find_edges(edges, edges[:, ::-1], graph.n, True) % (graph.m + 1)
    cuts = np.append(0, np.bincount(jobs, minlength=6).cumsum())
    clustering = node_triangles(pairs) / np.maximum(pairs.degrees * (pairs.degrees - 1) / 2, 1)
    return Plan(*map(frozen, (rows, order, cuts, clustering)))


class Annealer:
    """Starts from a random choice of `budget` edges."""

    def __init__(self, graph: Graph, aims: Aims, budget: int, rng: np.random.Generator) -> None:
        self._plan, self._aims, self._rng = plan_for(graph), aims, rng
        order, p = self._plan.edge_ids, budget / graph.m
        self._rows = rows = _copied(self._plan.rows)
        rows["lifelines"] = aims.lifelines.of_edge.take(order, axis=0)
        rows["mixing"] = aims.mixing[order]
        rows["bonus"] = aims.bonus[order] - np.quantile(aims.bonus, 1 - p)
        luck = []
        for _ in range(min(10_000 // graph.m + 1, 8)):
            self.state = self._random_start(graph, budget)
            luck.append(self.errors)
        self.by_chance: Floats = np.mean(luck, axis=0)
        shares = p * split(graph).degrees
        avoidable = self.by_chance[0] - np.abs(shares - shares.round()).sum()
        self._goals = self.by_chance - np.array([_DEGREE_LEAD * avoidable, 0])
        self._worth, self._prices = aims.worth.copy(), np.zeros(2)
        self._spring = min(max(0.05, 20 / graph.m), 100 / graph.m)
        # A row costs as much as its second end has kept neighbours.
        work = 20 * graph.m + p * graph.degrees[rows["ends"][:, 1]].sum()
        self._sweeps = int(np.clip(_WORK / work, _FEWEST_SWEEPS, _MOST_SWEEPS))

    @property
    def kept(self) -> Ints:
        return self._plan.edge_ids[self.state.mask[:-1]]

    @property
    def errors(self) -> Floats:
        """Δ, and the sum of the nodes' errors of clustering."""
        delta = np.abs(self.state.surplus + self._aims.nudges).sum()
        return np.array([delta, self.state.nodes["error"].sum(dtype=np.float64)])

    def cool(self, log: list[Ints] | None = None) -> None:
        """`log` gets the kept edges at the start, and after each of the `STAGES`."""
        aims, sweeps = self._aims, self._sweeps
        logged = {sweeps * stage // STAGES for stage in range(STAGES)}
        for done, heat in enumerate(np.geomspace(_HOT, _COLD, sweeps).tolist()):
            if log is not None and done in logged:
                log.append(self.kept)
            self._sweep(aims.stakes, heat, done / sweeps)
            self._prices += 0.8 * self._spring * self.state.excess
            self._prices[1] = min(max(self._prices[1], -aims.most_pull), aims.most_pull)
            # It falls slower than it rises, or with few sweeps it would swing about the goal.
            over = np.tanh(10 * (self.errors / (self._goals + 1e-9) - 1))
            self._worth *= np.exp(aims.guarded * np.maximum(over, over / 4) * min(8 / sweeps, 0.5))
            self._worth = self._worth.clip(aims.worth, _MOST_BOOST * aims.worth)
        if log is not None:
            log.append(self.kept)

    def quenched(self, stakes: Floats) -> "Annealer":
        """A copy that took only the flips that help, at these stakes, and met the budget."""
        cold = copy.copy(self)
        cold.state = state = Kept(*map(_copied, self.state))
        for _ in range(min(self._sweeps // 20 + 1, 3)):
            cold._sweep(stakes, 0.0, 1.0)
        push, span, draws = 0.1, (0, len(self._rows)), new_state(self._rng)
        forces = self._forces(0.0)._replace(spring=0.0)
        while excess := state.excess[0]:  # a push hard enough pays for any flip towards the budget
            report_progress(1.0, _TASK)
            pushed = forces._replace(price=forces.price + math.copysign(push, excess))
            flips.sweep(self._rows, span, stakes, state, pushed, True, draws, called_off())
            push *= 2
        return cold

    def _forces(self, heat: float, jobs: int = 1) -> Forces:
        (price, mixing_price), spring = self._prices.tolist(), jobs * self._spring
        a, b = self._worth.tolist()
        return Forces(heat, a, b, price, spring, mixing_price, spring, self._aims.most_pull)

    def _sweep(self, stakes: Floats, heat: float, done: float) -> None:
        def run(job: tuple[tuple[int, int], Kept, Forces, Array]) -> None:
            span, state, forces, draws = job
            flips.sweep(self._rows, span, stakes, state, forces, False, draws, called_off())

        cuts, state, outer = self._plan.cuts.tolist(), self.state, copy_context()
        if len(self._rows) < _SHARED_EDGES:
            report_progress(done, _TASK)
            run(((0, len(self._rows)), state, self._forces(heat), new_state(self._rng)))
            return
        nodes, before = _copied(state.nodes), np.empty((len(state.nodes), 2), np.int32)
        before[:, 0], before[:, 1] = nodes["degree"], nodes["triangles"]
        for first in (0, 2, 4):
            # Each job answers for half of the excess, and has its own copy of what both can reach.
            state.excess[:] /= 2
            strands = state.strands.copy()
            other = state._replace(nodes=nodes, strands=strands.copy(), excess=state.excess.copy())
            jobs = [
                ((cuts[job], cuts[job + 1]), own, self._forces(heat, 2), new_state(self._rng))
                for job, own in enumerate((state, other), first)
            ]
            with watching(lambda *_: outer.run(report_progress, done, _TASK)):
                list(in_parallel(run, jobs, _TASK, 16 * len(self._rows)))
            flips.pool_changes(state.nodes, nodes, before)
            state.strands[:] += other.strands - strands
            state.excess[:] += other.excess

    def _random_start(self, graph: Graph, budget: int) -> Kept:
        """With room in each node's list for all its edges."""
        aims, p = self._aims, budget / graph.m
        chosen = top_edges(np.zeros(graph.m), budget, self._rng)
        nodes = np.zeros(graph.n, flips.NODE)
        nodes["clustering"] = self._plan.clustering
        nodes["start"] = np.cumsum(graph.degrees) - graph.degrees
        nodes["triangles"] = node_triangles(undirected(graph.with_edges(chosen)))
        neighbours, end_at, slot_of = np.zeros((3, 2 * graph.m), np.uint32)
        state = Kept(
            np.append(chosen[self._plan.edge_ids], False),
            -(p * split(graph).degrees + aims.nudges),
            neighbours,
            end_at,
            slot_of,
            nodes,
            np.zeros(len(aims.stakes), np.int32),
            np.zeros(2),
        )
        flips.fill(self._rows, state)
        flips.refresh_all(nodes)
        return state


def _copied(array: Array) -> Array:
    """NumPy would copy records field by field."""
    return array.view(np.uint8).copy().view(array.dtype)
