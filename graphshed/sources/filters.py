"""Which part of a graph is wanted, as a value."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace

from graphs.filters.conditions import Condition, parsed


@dataclass(frozen=True)
class Filters:
    """`Source.steps` gives the order in which they apply."""

    edges: tuple[str, ...] = ()  # conditions
    nodes: tuple[str, ...] = ()
    core: int | None = None
    largest: bool = False
    neighbourhood: str | None = None  # the label of the node at its middle
    hops: int = 1

    def __bool__(self) -> bool:
        return self != Filters(hops=self.hops)

    def conditions(self, things: str, name: str) -> list[str]:
        """Those on one attribute of the "edges" or of the "nodes"."""
        return [each for each in getattr(self, things) if parsed(each).name == name]

    def replacing(self, things: str, name: str, *conditions: str) -> "Filters":
        others = (each for each in getattr(self, things) if parsed(each).name != name)
        return replace(self, **{things: (*others, *conditions)})  # type: ignore[arg-type]

    def chips(self) -> dict[str, "Filters"]:
        """Each in a few words, with what is left when it is taken off."""
        chips = {
            title.format(_in_words(condition)): replace(self, **{things: rest})  # type: ignore[arg-type]
            for things, title in (("edges", "{}"), ("nodes", "Nodes with {}"))
            for condition in getattr(self, things)
            for rest in [tuple(each for each in getattr(self, things) if each != condition)]
        }
        if self.core:
            chips[f"{self.core}-core"] = replace(self, core=None)
        if self.largest:
            chips["Largest component"] = replace(self, largest=False)
        if self.neighbourhood is not None:
            near = "Neighbours" if self.hops == 1 else f"Within {self.hops} hops"
            chips[f"{near} of {self.neighbourhood}"] = replace(self, neighbourhood=None, hops=1)
        return chips

    def query(self) -> dict[str, str]:
        """One condition is written as it is, and several as a JSON list."""
        query = {}
        for name, conditions in (("edges_where", self.edges), ("nodes_where", self.nodes)):
            if len(conditions) == 1 and not conditions[0].startswith("["):
                query[name] = conditions[0]
            elif conditions:
                query[name] = json.dumps(conditions, ensure_ascii=False, separators=(",", ":"))
        if self.neighbourhood is not None:
            query |= {"neighbourhood": self.neighbourhood, "hops": str(self.hops)}
        return (
            query
            | ({"core": str(self.core)} if self.core else {})
            | ({"largest": "yes"} if self.largest else {})
        )


def size_limit(condition: Condition) -> str | None:
    """The x of `name!=-x..x`, which keeps the values whose size is over x."""
    low, _, high = condition.values[0].partition("..")
    is_by_size = condition.operator == "!=" and len(condition.values) == 1 and low == f"-{high}"
    return high if is_by_size else None


def _in_words(text: str) -> str:
    limit = size_limit(condition := parsed(text))
    return text if limit is None else f"{condition.name} over {limit} in size"


def conditions_in(query: Mapping[str, str], name: str) -> tuple[str, ...]:
    """As `Filters.query` writes them. One that is no condition raises `InputError`."""
    if not (text := query.get(name)):
        return ()
    try:
        texts = json.loads(text) if text.startswith("[") else [text]
    except (ValueError, RecursionError):
        texts = [text]
    return tuple(str(parsed(each)) for each in texts)
