"""An algorithm with its parameters, as a visitor has them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from graphshed import families
from graphshed.analysis.default_method import default_method
from graphshed.sources.filters import Filters
from graphshed.sources.source import Loaded
from graphshed.state.parameters import read_values, to_text
from reducers.catalogue import OWN, Algorithm, Family, own_entry
from reducers.parameters import SEED
from reducers.running import ALGORITHMS, FAMILIES

LANDING = "crr"
# What a link to a sample has always meant when it names no algorithm. For any other it is LANDING.
_LINKED: dict[str | None, tuple[str, dict[str, Any]]] = {
    "commuters": ("disparity", {"p": 0.25, "connected": True}),
    "shares": ("tmfg", {}),
}
_LONGEST_VALUE = 3000  # servers refuse much longer addresses
_TOO_LONG = "too-long-for-a-link"


@dataclass(frozen=True)
class Method:
    """`values` holds only what was set, so it carries over between a family's algorithms."""

    algorithm: str = LANDING
    values: Mapping[str, Any] = field(default_factory=dict)
    suggested: frozenset[str] = frozenset()  # the values that the app set, to suit the graph
    is_chosen: bool = False  # whether the visitor, or their link, named the algorithm
    reason: str = ""  # until then, what about the graph it suits
    # The key of the graph that it was last fitted to. None after a link, whose values stay.
    graph: str | None = ""
    whole: str = ""  # stands for that graph before its filters
    nodes: int | None = None  # stands for that graph's labels
    earlier: tuple["Method", ...] = ()  # how each other family was left
    # Whether a result of the visitor's own is shown instead. The algorithm is then of its family.
    is_own: bool = False

    @property
    def entry(self) -> Algorithm:
        entry = ALGORITHMS[self.algorithm]
        return own_entry(entry.family) if self.is_own else entry

    @property
    def family(self) -> Family:
        return FAMILIES[self.entry.family]

    @property
    def params(self) -> dict[str, Any]:
        """The values that this algorithm runs with."""
        known = {each.name for each in (*self.entry.parameters, SEED)}
        known -= self.entry.replaced(self.values).keys()
        given = {name: value for name, value in self.values.items() if name in known}
        unused = families.FAMILIES[self.entry.family].unused(given)
        return {name: value for name, value in given.items() if name not in unused}

    def get(self, name: str) -> Any:
        parameter = self.entry.parameter(name) or (SEED if name == "seed" else None)
        return self.values.get(name, parameter and parameter.default)

    def with_values(self, **changes: Any) -> "Method":
        """None unsets a value."""
        values = {k: v for k, v in {**self.values, **changes}.items() if v is not None}
        return replace(self, values=values, suggested=self.suggested.difference(changes))

    def with_algorithm(self, algorithm: str) -> "Method":
        method = self.with_family(ALGORITHMS[algorithm].family)
        # What suited the graph under the app's own choice now goes with the visitor's.
        suggested = method.suggested if method.is_chosen else frozenset()
        method = replace(method, is_chosen=True, reason="", suggested=suggested)
        return replace(method, algorithm=algorithm)

    def with_family(self, family: str, first_values: Mapping[str, Any] = {}) -> "Method":
        """As the visitor left that family, or else its first algorithm with `first_values`."""
        if self.is_own:
            return replace(self, is_own=False).with_family(family, first_values)
        if family == self.entry.family:
            return self
        left = {each.entry.family: each for each in (*self.earlier, replace(self, earlier=()))}
        first = Method(FAMILIES[family].entries[0].name, first_values, is_chosen=True)
        method = left.pop(family, first).with_values(seed=self.values.get("seed"))
        return replace(method, earlier=tuple(left.values())).with_algorithm(method.algorithm)

    def starting_over(self, algorithm: str, values: Mapping[str, Any]) -> "Method":
        """With exactly these values, whatever would suit the graph."""
        method = self.with_algorithm(algorithm)
        return replace(method, values=values, suggested=frozenset(), graph=None, nodes=None)

    def for_graph(self, loaded: Loaded) -> "Method":
        """What the visitor set stays, if it can. The rest is chosen to suit the graph."""
        graph, source, is_linked = loaded.graph, loaded.source, self.graph is None
        if self.graph == loaded.key or (source.filters and not graph.m):
            return self
        # Under another filter the method stays, or the two parts' scores could not be compared.
        whole, nodes = repr(source.replace(filters=Filters())), hash(graph.labels)
        is_refiltered = whole == self.whole and not is_linked
        dropped = set() if is_refiltered else set(self.suggested)
        if self.nodes not in (None, nodes):
            per_graph = {p.name for e in self.family.entries for p in e.parameters if p.per_graph}
            dropped |= per_graph - self.suggested
        own = {name: value for name, value in self.values.items() if name not in dropped}
        if is_refiltered:
            return replace(self, values=own, graph=loaded.key, nodes=nodes)
        algorithm, reason, suited = self.algorithm, self.reason, dict[str, Any]()
        if not self.is_chosen and (not is_linked or source.file or source.project):
            algorithm, suited, reason = default_method(graph)
        elif not self.is_chosen:
            algorithm, suited = _LINKED.get(source.sample, (algorithm, suited))
        if not is_linked:
            suited = {**families.FAMILIES[ALGORITHMS[algorithm].family].starts(graph), **suited}
        return replace(
            self,
            algorithm=algorithm,
            values=suited | own,
            suggested=frozenset(suited.keys() - own.keys()),
            reason=reason,
            graph=loaded.key,
            whole=whole,
            nodes=nodes,
        )

    def after_edit(self, labels: Collection[str]) -> "Method":
        """For the same graph, edited: only the named nodes that are gone are dropped."""
        lists = (each.name for each in self.entry.parameters if each.kind == "labels")
        left = {
            name: tuple(x for x in self.get(name) or () if x in labels) or None for name in lists
        }
        return replace(self.with_values(**left), nodes=None)

    def query(self, whole: bool = False) -> dict[str, str]:
        has_share = self.entry.parameter("p") and "p" not in self.entry.replaced(self.values)
        shown = ({"p": self.get("p")} if has_share else {}) | self.params
        texts = {name: to_text(value) for name, value in shown.items() if value is not None}
        return {"algorithm": self.entry.name} | {
            name: text if whole or len(text) <= _LONGEST_VALUE else _TOO_LONG
            for name, text in texts.items()
        }

    @staticmethod
    def read(query: Mapping[str, str], notices: list[str], default: str = LANDING) -> "Method":
        algorithm = query.get("algorithm", default)
        if algorithm == OWN:
            return Method(is_own=True)
        if algorithm not in ALGORITHMS:
            title = ALGORITHMS[default].title
            notices.append(f"There is no algorithm {algorithm[:60]!r}, so this is {title}.")
            algorithm = default
        values = read_values(query, (*ALGORITHMS[algorithm].parameters, SEED), notices)
        if query.get("terminals") == _TOO_LONG and values.pop("terminals", None):
            notices.append("The list of terminals was too long for a link, so they are drawn by k.")
        is_chosen = "algorithm" in query or default != LANDING
        return Method(algorithm, values, is_chosen=is_chosen, graph=None)
