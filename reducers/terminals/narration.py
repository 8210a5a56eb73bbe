"""The player's steps, written by pausing a `Removal` after each node and seeing what changed."""

from collections.abc import Callable, Iterator, Mapping

from graphs.kernels.dijkstra import lengths_of
from graphs.wording import counted
from reducers.steps import Pair, Step, ordered
from reducers.terminals.problem import Problem
from reducers.terminals.removal import Removal


def written(length: float) -> str:
    return f"{length:,.0f}" if 1e4 <= length < 1e9 else f"{length:.4g}"


def marked(problem: Problem, *others: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """A step's `sides`: the terminals, and the nodes that it is about."""
    return tuple(problem.terminals.tolist()), others


def opening(problem: Problem, plan: str, objective: float) -> Step:
    """The step that puts every edge, with its length written on it."""
    graph = problem.graph
    lengths = (lengths_of(graph) / problem.scale).tolist()
    edges = {ordered(u, v): length for (u, v), length in zip(graph.edges, lengths, strict=True)}
    return Step(
        f"With {counted(len(problem.terminals), 'terminal')} to keep, {plan}.",
        objective,
        put=edges,
        edge_text=_labelled(edges),
        sides=marked(problem),
    )


def removals(removal: Removal, count: int, objective: Callable[[], float]) -> Iterator[Step]:
    """Advance `removal` to `count` nodes. A node takes a step, or two if it draws a neighbour."""
    problem, scale = removal.problem, removal.problem.scale
    value = objective()
    while removal.removed < count:
        v, into = removal.upcoming()
        near = removal.neighbours(v)
        spokes = tuple(ordered(v, u) for u in near)
        if into is not None:
            yield _drawing(problem, v, into, near, value)
        before = _edges_among(removal, near)
        removal.advance(removal.removed + 1)
        after = _edges_among(removal, near)
        changed = {e: length / scale for e, length in after.items() if length != before.get(e)}
        added = len(after) - len(before)
        effect = f"{counted(added, 'new edge')}, {len(changed) - added:,} shortened"
        value = objective()
        yield Step(
            _bypass(problem, v, near, before)
            if len(near) <= 2
            else _removal(problem, v, into, near, effect),
            value,
            put=changed,
            drop=spokes,
            drop_nodes=(v,),
            looked_at=tuple(e for e in after if e not in changed and (into is None or into in e)),
            node_text={} if into is None else dict.fromkeys(near, ""),
            edge_text=_labelled(changed) | dict.fromkeys(spokes, ""),
            sides=marked(problem) if into is None else marked(problem, into),
        )


def _labelled(edges: Mapping[Pair, float]) -> dict[Pair, str]:
    return {pair: written(length) for pair, length in edges.items()}


def _edges_among(removal: Removal, nodes: Mapping[int, float]) -> dict[Pair, float]:
    return {
        (u, w): length
        for u in nodes
        for w, length in removal.neighbours(u).items()
        if u < w and w in nodes
    }


def _drawing(problem: Problem, v: int, into: int, near: dict[int, float], value: float) -> Step:
    labels, total = problem.graph.labels, sum(near.values())
    chance = {u: length / total if total else 1 / len(near) for u, length in near.items()}
    rule = "in proportion to edge length" if total else "evenly, as all its lengths are 0"
    return Step(
        f"{labels[v]} draws one of its {len(near)} neighbours {rule}, and gets {labels[into]}, "
        f"whose chance was {chance[into]:.1%}.",
        value,
        looked_at=tuple(ordered(v, u) for u in near),
        node_text={u: f"{share:.1%}" for u, share in chance.items()},
        sides=marked(problem, v),
    )


def _bypass(problem: Problem, v: int, near: dict[int, float], before: dict[Pair, float]) -> str:
    labels = problem.graph.labels
    if len(near) < 2:
        state = "is a dead end" if near else "has no edges"
        return f"{labels[v]} {state}, so no path passes through it and it simply goes."
    (a, first), (b, second) = sorted(near.items())
    x, y, both = (written(length / problem.scale) for length in (first, second, first + second))
    lies = f"{labels[v]} only links {labels[a]} to {labels[b]}"
    if not before:
        return f"{lies}, so one edge of length {x} + {y} = {both} takes its place."
    direct = written(before[a, b] / problem.scale)
    if first + second < before[a, b]:
        return f"{lies}, and as it goes their edge shortens from {direct} to {x} + {y} = {both}."
    return f"{lies}, and {x} + {y} is no shorter than their own edge of {direct}, so it just goes."


def _removal(
    problem: Problem, v: int, into: int | None, near: dict[int, float], effect: str
) -> str:
    labels = problem.graph.labels
    if into is None:
        return (
            f"{labels[v]} is eliminated, and each pair of its {len(near)} neighbours gets the way "
            f"through it as an edge unless it has one as short: {effect}."
        )
    return (
        f"{labels[v]} merges into {labels[into]}, which takes over its other {len(near) - 1} "
        f"edges, each longer by {written(near[into] / problem.scale)}: {effect}."
    )
