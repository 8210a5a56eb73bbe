"""What a catalogue entry is, what its function returns, and how entries form a family."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from graphs import Graph, InputError, Reduction
from graphs.base import Meaning
from graphs.kernels.direction import undirected
from graphs.reduction import Details
from reducers.budget import share_of
from reducers.parameters import EDGE_SHARE, SEED, Parameter
from reducers.steps import Step

OWN = "own"  # the algorithm of a result that was made elsewhere


@dataclass(frozen=True)
class Outcome:
    """An algorithm's result. `original` is set where it worked on part of the graph given.

    A `Summary` as `details` is all that it takes for groups of nodes to be drawn and measured.
    """

    reduced: Graph
    notes: tuple[str, ...] = ()
    original: Graph | None = None
    terminals: tuple[str, ...] = ()
    details: Details | None = None


@dataclass(frozen=True)
class Need:
    """Something an algorithm needs of a graph. `unmet` gives the cause and way out, or None."""

    text: str
    unmet: Callable[[Graph], str | None]


@dataclass(frozen=True)
class Algorithm:
    """A catalogue entry.

    `run(graph, *, seed, **parameters)` returns an `Outcome`. Where `objective` names what the
    algorithm is working on, it can be played: `narrate` tells the steps from the result, or
    without that, `run` also takes `steps`, a list that it fills. Every shedding method needs an
    `objective`, and one that ranks edges can narrate with `narration.scored`.
    """

    name: str
    title: str
    family: str
    summary: str
    citation: str
    parameters: tuple[Parameter, ...]
    run: Callable[..., Outcome] = field(repr=False)
    needs: tuple[Need, ...] = ()
    values: tuple[Meaning, ...] = ()  # the kinds of edge value that it uses
    # On a directed graph, `run` is given its undirected pairs, its `split` form, or the arcs.
    # In the split form each node's arcs in go to a copy of it, which suits a method of degrees.
    direction: Literal["pairs", "split", "arcs"] = "pairs"
    objective: str | None = None
    narrate: Callable[[Reduction], list[Step]] | None = field(default=None, repr=False)
    use: str = ""  # when to choose it, in a sentence that begins "Use it"
    baseline: bool = False  # the family's yardstick, always present in a sweep
    baseline_for: Callable[[Graph], bool] | None = None  # the graphs on which it is a second one
    listed_for: Callable[[Graph], bool] | None = None  # the graphs for which the app lists it
    gloss: str = ""  # what it keeps, in a few words that go beside its title
    heading: str = ""  # its purpose, under which it is listed
    exact_budget: bool = True  # whether it keeps exactly p·m edges, or adds exactly k

    def parameter(self, name: str) -> Parameter | None:
        return next((each for each in self.parameters if each.name == name), None)

    def complete(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter, checked, with defaults for those not given."""
        known = {each.name: each for each in (*self.parameters, SEED)}
        if unknown := [name for name in given if name not in known]:
            raise InputError(
                f"{self.name} has no parameter {unknown[0]!r}. It takes {', '.join(known)}."
            )
        replaced = self.replaced(given)
        for name, rival in replaced.items():
            if given.get(name) is not None:
                raise InputError(f"{rival} takes the place of {name}. Give only one of them.")
        return {
            name: None if name in replaced else each.check(given.get(name, each.default))
            for name, each in known.items()
        }

    def replaced(self, given: Mapping[str, Any]) -> dict[str, str]:
        """The parameters whose place another has taken, and that other's name."""
        rivals = (each for each in self.parameters if given.get(each.name) is not None)
        return {each.replaces: each.name for each in rivals if each.replaces}

    def edges_shared(self, graph: Graph) -> int | None:
        """How many edges, or pairs of nodes, p is a share of. None if p is no such share."""
        share = self.parameter("p")
        if share is None or share.title != EDGE_SHARE.title:
            return None
        return undirected(graph).m if self.direction == "pairs" else graph.m

    def ignores_values(self, graph: Graph, params: Mapping[str, Any]) -> bool:
        named = [
            kind for p in self.parameters for choice, kind in p.uses if params.get(p.name) == choice
        ]
        return graph.meaning not in ("none", *self.values, *named)

    def objection(self, graph: Graph) -> str | None:
        """Why the algorithm does not suit `graph`, or None if it does."""
        graph = undirected(graph) if self.needs and self.direction == "pairs" else graph
        return next(filter(None, (need.unmet(graph) for need in self.needs)), None)


def own_entry(family: str) -> Algorithm:
    """Stands for the unknown method, wherever a result's catalogue entry is wanted."""
    return Algorithm(
        name=OWN,
        title="Your result",
        family=family,
        summary="Was made outside GraphShed, and matched to the original by its nodes' labels.",
        citation="",
        parameters=(),
        run=Outcome,  # there is nothing to run
        values=("strength", "length", "probability", "time"),
        direction="arcs",
    )


def under(heading: str, *entries: Algorithm) -> list[Algorithm]:
    return [replace(entry, heading=heading) for entry in entries]


def as_many_edges(reduction: Reduction) -> dict[str, Any]:
    p, before, after = reduction.params.get("p"), reduction.original.m, reduction.reduced.m
    is_exact = p is not None and share_of(before, p) == after
    return {"p": p if is_exact else min(after / max(before, 1), 1)}


@dataclass(frozen=True)
class Family:
    """Algorithms that answer one question, and so can be compared. The first is the default."""

    name: str
    title: str
    purpose: str  # a few words that follow the title
    entries: tuple[Algorithm, ...]
    # The parameters with which the baseline changes a graph as much as a given reduction did.
    matching: Callable[[Reduction], dict[str, Any]] = field(default=as_many_edges, repr=False)

    def __post_init__(self) -> None:
        if strays := [entry.name for entry in self.entries if entry.family != self.name]:
            raise ValueError(f"{strays[0]} is listed under {self.name}, but names another family.")

    @property
    def baseline(self) -> Algorithm:
        return next(entry for entry in self.entries if entry.baseline)

    def baselines(self, graph: Graph) -> list[Algorithm]:
        others = [each for each in self.entries if each.baseline_for and each.baseline_for(graph)]
        return [*others, self.baseline]
