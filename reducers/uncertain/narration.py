"""Turns what the GDB and EMD kernels logged into steps for the player.

A run makes up to millions of moves, nearly all too small to see. The first are told one by one and
the rest in batches, but every probability comes from the log, so a replay is exact.
"""

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from graphs.kernels.probabilities import entropy_of, probabilities
from graphs.runtime.arrays import Floats, Ints
from graphs.wording import counted
from reducers.steps import Pair, Step, ordered
from reducers.uncertain.objective import Objective

_VISIBLE = 0.005  # the drawing shows two decimals
_TOLD_SWEEPS = 3
_TOLD_ROUNDS = 3
_MOST_TOLD_STEPS = 1500


class Narrator:
    """Follows a run, keeping its own copy of the probabilities, and appends to `steps`."""

    def __init__(
        self, steps: list[Step], objective: Objective, h: float, backbone: str, kept: Ints
    ) -> None:
        self._steps, self._objective, self._h = steps, objective, h
        self._graph = graph = objective.graph
        self._pairs = [ordered(u, v) for u, v in graph.edges.tolist()]
        self._q = np.zeros(graph.m)
        self._kept: set[int] = set()
        self._written: dict[int, str] = {}
        self._round, self._fitted_round = 0, -1

        self._tell(
            "Each edge shows its probability, and their sum at a node is its expected degree. The "
            "aim is to keep those sums with fewer edges, and with less entropy, or uncertainty, "
            f"than these {entropy_of(probabilities(graph)):,.2f} bits.",
            put=dict(enumerate(probabilities(graph).tolist())),
        )
        expected = objective.discrepancy(np.zeros(graph.m)).tolist()
        steps[-1] = replace(
            steps[-1],
            node_working={node: f"{degree:.2f}" for node, degree in enumerate(expected)},
            numbers="On edges: probability. On nodes: expected degree.",
        )
        how = "drawn at random, the likelier more often"
        if backbone == "spanning":
            how = "starting with the likeliest that hold it together"
        self._tell(
            f"It keeps {len(kept)} of the {graph.m} edges, {how}. Each node shows δ, the expected "
            "degree that it now lacks. The error is the sum of the squares of these.",
            drop=sorted(self._kept.difference(kept.tolist())),
        )

    def finish(self) -> None:
        was, now = entropy_of(probabilities(self._graph)), entropy_of(self._q)
        off = np.abs(self._objective.discrepancy(self._q)).sum() / max(self._graph.n, 1)
        self._tell(
            f"In the end, a node's expected degree is off by {off:.2f} on average. The entropy "
            f"has gone from {was:,.2f} to {now:,.2f} bits: the lower it is, the more alike are the "
            "possible worlds."
        )

    def sweeps(self, kept: Ints, log: Floats) -> None:
        """Tell a descent. `log[sweep, place]` is the best step and the probability it led to."""
        edges, told = kept.tolist(), 0
        # GDB is all sweeps. In EMD they are a phase of each round, and once more at the very end.
        closing, self._fitted_round = self._fitted_round == self._round, self._round
        detailed = 0 if closing or self._round > 1 else 1 if self._round else _TOLD_SWEEPS
        lead = f"Round {self._round}, sweep" if self._round else "Sweep"
        if closing:
            lead = "The rounds are over. Final fit, sweep"
        while told < min(detailed, len(log)) and self._has_room(len(edges)):
            self._sweep(edges, log[told], f"{lead} {told + 1} over the edges")
            told += 1
        while told < len(log):
            # Batches double in length, as each sweep does less than the one before.
            last = len(log) if self._round else min(max(2 * told, 1), len(log))
            which = f"{lead} {last}" if last == told + 1 else f"{lead}s {told + 1} to {last}"
            moved = self._changes(edges, log[last - 1, :, 1])
            largest = max((abs(new - self._q[e]) for e, new in moved.items()), default=0.0)
            by = f"up to {largest:.2f}" if largest >= _VISIBLE else f"less than {_VISIBLE}"
            ending = " The error hardly falls now, so the sweeps stop." if last == len(log) else ""
            self._tell(
                f"{which}: every kept edge is adjusted in turn, each by {by}.{ending}",
                put=moved,
            )
            told = last

    def exchanges(self, before: Ints, after: Ints, log: Floats) -> None:
        """Tell an E-phase. `log[place]` is the neediest node, w, its gain and the old edge's."""
        self._round += 1
        moves = list(zip(before.tolist(), after.tolist(), log.tolist(), strict=True))
        if self._round > _TOLD_ROUNDS or not self._has_room(2 * len(moves)):
            gone = sorted(self._kept.difference(after.tolist()))
            self._tell(
                f"Round {self._round} offers every edge's place to the node that lacks the most, "
                f"and exchanges {len(gone)} of the {len(moves)}.",
                put=self._changes(after.tolist(), log[:, 1]),
                drop=gone,
            )
            return
        for stays, group in itertools.groupby(moves, key=lambda move: move[0] == move[1]):
            run = list(group)
            if stays and (len(run) > 1 or self._round > 1):
                self._staying({edge: row[1] for edge, _, row in run})
            else:
                for out, into, (top, w, gain, own_gain) in run:
                    self._exchange(out, into, int(top), w, gain, own_gain)

    def _sweep(self, edges: list[int], log: Floats, lead: str) -> None:
        moves = [(e, step, new) for e, (step, new) in zip(edges, log.tolist(), strict=True)]
        visible = {e for e, _, new in moves if abs(new - self._q[e]) >= _VISIBLE}
        for seen, group in itertools.groupby(moves, key=lambda move: move[0] in visible):
            run = list(group)
            if seen:
                for edge, step, new in run:
                    why = f"{lead}: {self._reason(edge, step, new)}"
                    self._tell(why, put={edge: new}, is_worked=True)
            else:
                who = f"{len(run)} edges in a row move"
                if len(run) == 1:
                    who = f"{self._name(run[0][0])} moves"
                put = {edge: new for edge, _, new in run}
                self._tell(
                    f"{lead}: {who} by less than {_VISIBLE}, which is too little to show.",
                    put=self._changes(put, put.values()),
                    looked_at=put,
                    tries=len(run),
                )

    def _reason(self, edge: int, step: float, new: float) -> str:
        old, delta = self._q[edge], self._objective.discrepancy(self._q)
        u, v = self._graph.edges[edge]
        rule = "their mean" if self._objective.weight[u] == self._objective.weight[v] else "a mean"
        if self._objective.far:
            rule = "their mean and a part of what other edges lack"
        seen = (
            f"the ends of {self._name(edge)} had δ = {_signed(delta[u])} and {_signed(delta[v])}. "
            f"Its best step is {rule}, {step:+.3f}"
        )
        if not 0 <= old + step <= 1:
            return f"{seen}, but a probability cannot pass {new:g}, so it stops there."
        if new != old + step:
            return (
                f"{seen}. That is towards a coin toss and would add entropy, so it goes only "
                f"h = {self._h:g} of the way, from {old:.2f} to {new:.2f}."
            )
        return f"{seen}, which takes it from {old:.2f} to {new:.2f}, and comes off both δ."

    def _exchange(
        self, out: int, into: int, top: int, w: float, gain: float, own_gain: float
    ) -> None:
        start, _, edge_ids = self._graph.adjacency
        rivals = [e for e in edge_ids[start[top] : start[top + 1]].tolist() if e not in self._kept]
        label = self._graph.labels[top]
        offer = f"Its {counted(len(rivals), 'unused edge')}, shaded, may take the free place"
        if not rivals:
            offer = "It has no other edge to offer"
        self._tell(
            f"Round {self._round}: {self._name(out)} is taken out on trial, and the square, {label}"
            f", is now the node that lacks the most. {offer}.",
            drop=[out],
            looked_at=rivals,
            node=top,
        )
        why = (
            f"{self._name(into)} takes the place at its best probability, {w:.2f}: that lowers "
            f"the error by {gain:.3g}, where putting {self._name(out)} back would lower it by "
            f"{own_gain:.3g}."
        )
        if into == out:
            why = (
                f"{self._name(out)} goes back at its best probability, {w:.2f}: that lowers the "
                f"error by {gain:.3g}, and no unused edge of node {label} does better."
            )
        self._tell(why, put={into: w}, node=top, is_worked=True)

    def _staying(self, run: dict[int, float]) -> None:
        who = f"{len(run)} edges in a row are taken out and go back at their best probabilities"
        if len(run) == 1:
            who = f"{self._name(*run)} is taken out and goes back at its best probability"
        self._tell(
            f"Round {self._round}: {who}, as the node that lacks the most has nothing better.",
            put=self._changes(run, run.values()),
            looked_at=run,
            tries=len(run),
        )

    def _tell(
        self,
        why: str,
        put: Mapping[int, float] | None = None,
        drop: Iterable[int] = (),
        looked_at: Iterable[int] = (),
        tries: int = 0,
        node: int | None = None,
        is_worked: bool = False,
    ) -> None:
        """With `is_worked`, the drawing shows the numbers before the step as well as after."""
        put, drop = put or {}, list(drop)
        moved = {
            e: f"{self._q[e]:.2f} → {put[e]:.2f}" for e in put if e in self._kept and is_worked
        }
        self._q[drop] = 0
        self._q[list(put)] = list(put.values())
        self._kept = self._kept.difference(drop).union(put)
        texts = enumerate(map(_signed, self._objective.discrepancy(self._q).tolist()))
        node_text = {u: text for u, text in texts if self._written.get(u) != text}
        working = {u: f"{self._written[u]} → {node_text[u]}" for u in node_text if is_worked}
        self._written |= node_text
        edge_text: dict[Pair, str] = {self._pairs[e]: "" for e in drop}
        self._steps.append(
            Step(
                why,
                self._objective(self._q),
                put={self._pairs[e]: value for e, value in put.items()},
                drop=tuple(self._pairs[e] for e in drop),
                looked_at=tuple(self._pairs[e] for e in looked_at if e not in put),
                node_text=node_text,
                edge_text=edge_text | {self._pairs[e]: f"{q:.2f}" for e, q in put.items()},
                sides=(() if node is None else (node,), ()),
                numbers="On edges: probability. On nodes: δ, the expected degree that is lacking.",
                tries=tries,
                node_working=working,
                edge_working={self._pairs[e]: text for e, text in moved.items()},
            )
        )

    def _changes(self, edges: Iterable[int], values: Iterable[float]) -> dict[int, float]:
        pairs = zip(edges, values, strict=True)
        return {e: float(new) for e, new in pairs if e not in self._kept or new != self._q[e]}

    def _has_room(self, count: int) -> bool:
        return len(self._steps) + count <= _MOST_TOLD_STEPS

    def _name(self, edge: int) -> str:
        return "–".join(self._graph.labels[node] for node in self._graph.edges[edge])


def _signed(value: float) -> str:
    return f"{value:+.2f}" if abs(value) >= _VISIBLE else "0"
