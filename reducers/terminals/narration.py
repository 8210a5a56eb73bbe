"""The player's steps, written by pausing a `Removal` after each node and seeing what changed."""

from collections.abc import Callable, Iterator, Mapping

from graphs.kernels.dijkstra import lengths_of
from graphs.wording import counted, in_a_list
from reducers.steps import Pair, Step, ordered
from reducers.terminals.problem import Problem
from reducers.terminals.removal import Removal

LENGTHS = "On edges: length."
EXACT = "Every two terminals are exactly as far apart as before."
_MOST_SUMS = 40  # on the drawing
_SUM_LETTERS = 110  # in a caption, beyond which it gives no further sum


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
        f"The aim is to keep the distances between the squares, the "
        f"{counted(len(problem.terminals), 'terminal')}. {plan}",
        objective,
        put=edges,
        edge_text=_labelled(edges),
        sides=marked(problem),
        numbers=LENGTHS,
    )


def closing(problem: Problem, removal: Removal, verdict: str, objective: float) -> Step:
    graph = problem.graph
    said = (
        f"That leaves {graph.n - removal.removed} of the {counted(graph.n, 'node')}, and "
        f"{counted(removal.edge_count, 'edge')} where there were {graph.m}. {verdict}"
    )
    return Step(said, objective, sides=marked(problem), numbers=LENGTHS)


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
        shortened_first = sorted(changed.items(), key=lambda each: each[0] not in before)
        sums = {
            (a, b): f"{written(near[a] / scale)} + {written(near[b] / scale)} = {written(length)}"
            for (a, b), length in shortened_first[:_MOST_SUMS]
        }
        unmoved = tuple(e for e in after if e not in changed and (into is None or into in e))
        value = objective()
        yield Step(
            _bypass(problem, v, near, before)
            if len(near) <= 2
            else _removal(problem, v, into, sums, before, len(changed), len(unmoved)),
            value,
            put=changed,
            drop=spokes,
            drop_nodes=(v,),
            looked_at=unmoved,
            node_text={} if into is None else dict.fromkeys(near, ""),
            edge_text=_labelled(changed),
            edge_working=sums,
            numbers=LENGTHS,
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
    rule = "a longer edge giving a better chance" if total else "all at length 0"
    return Step(
        f"Node {labels[v]} is next. It draws one of its {len(near)} neighbours, {rule}, and gets "
        f"{labels[into]}, whose chance was {chance[into]:.1%}.",
        value,
        looked_at=tuple(ordered(v, u) for u in near),
        node_text={u: f"{share:.1%}" for u, share in chance.items()},
        sides=marked(problem, v),
        numbers=f"{LENGTHS} On nodes: the chance to be drawn.",
    )


def _bypass(problem: Problem, v: int, near: dict[int, float], before: dict[Pair, float]) -> str:
    labels = problem.graph.labels
    if len(near) < 2:
        state = "is a dead end" if near else "has no edges"
        return f"Node {labels[v]} {state}, so no path passes through it and it simply goes."
    (a, first), (b, second) = sorted(near.items())
    x, y, both = (written(length / problem.scale) for length in (first, second, first + second))
    lies = f"Node {labels[v]} only links {labels[a]} to {labels[b]}"
    if not before:
        return f"{lies}, so one edge of length {x} + {y} = {both} takes its place."
    direct = written(before[a, b] / problem.scale)
    if first + second < before[a, b]:
        return f"{lies}, and as it goes their edge shortens from {direct} to {x} + {y} = {both}."
    return f"{lies}, and {x} + {y} is no shorter than their own edge of {direct}, so it just goes."


def _removal(
    problem: Problem,
    v: int,
    into: int | None,
    sums: Mapping[Pair, str],
    before: Mapping[Pair, float],
    changed: int,
    unmoved: int,
) -> str:
    labels = problem.graph.labels
    said = f"Node {labels[v]} goes, and each way through it becomes one edge."
    if into is not None:
        said = f"Node {labels[v]} merges into {labels[into]}, which takes over its edges."
    told = [
        f"{labels[a]}–{labels[b]} "
        + (f"falls from {written(before[a, b] / problem.scale)} to " if (a, b) in before else "is ")
        + sums[a, b]
        for a, b in sums
    ]
    while len(told) > 1 and sum(map(len, told)) > _SUM_LETTERS:
        told.pop()
    if more := changed - len(told):
        told.append(f"{more:,} more likewise")
    if told:
        said += f" So {in_a_list(told)}."
    if unmoved:
        said += f" The shaded {'edges were' if unmoved > 1 else 'edge was'} short enough already."
    return said
