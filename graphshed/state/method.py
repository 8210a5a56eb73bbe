"""The algorithm and parameters that a visitor has chosen."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import reducers
from graphs import Graph
from graphshed.analysis.default_method import Start
from graphshed.state.address import LONGEST_VALUE, read_values, to_text
from reducers.catalogue import Algorithm, Family
from reducers.parameters import SEED
from reducers.running import FAMILIES

_LANDING = "crr"


@dataclass
class Choice:
    """`values` holds only what was set, so it carries over between a family's algorithms."""

    algorithm: str = _LANDING
    values: dict[str, Any] = field(default_factory=dict)
    is_chosen: bool = False  # whether the visitor, or their link, named the algorithm
    start: Start | None = None  # what was set for them until then
    # The family and graph that the values were last fitted to. None after a link, whose
    # values stay as they are.
    fitted: tuple[object, ...] | None = ()
    fitted_values: Mapping[str, Any] = field(default_factory=dict)

    @property
    def entry(self) -> Algorithm:
        return reducers.ALGORITHMS[self.algorithm]

    @property
    def family(self) -> Family:
        return FAMILIES[self.entry.family]

    @property
    def params(self) -> dict[str, Any]:
        known = {each.name for each in (*self.entry.parameters, SEED)}
        wanted = known - self.entry.replaced(self.values).keys()
        return {name: value for name, value in self.values.items() if name in wanted}

    def get(self, name: str) -> Any:
        parameter = self.entry.parameter(name) or (SEED if name == "seed" else None)
        return self.values.get(name, parameter and parameter.default)

    def set(self, name: str, value: Any) -> None:
        if value is None:
            self.values.pop(name, None)
        else:
            self.values[name] = value

    def switch(self, algorithm: str, params: Mapping[str, Any] = {}, afresh: bool = False) -> None:
        if afresh or reducers.ALGORITHMS[algorithm] not in self.family.entries:
            self.values = {k: v for k, v in self.values.items() if k == "seed"}
        self.algorithm, self.is_chosen, self.start = algorithm, True, None
        for name, value in params.items():
            self.set(name, value)

    def suit(self, start: Start | None) -> None:
        """Until the visitor chooses an algorithm, it follows the graph. What they set stays."""
        if not self.is_chosen:
            own = self._own(self.start.params if self.start else {})
            self.algorithm, self.start = start.algorithm if start else _LANDING, start
            self.values = (start.params if start else {}) | own

    def fit(self, graph: Graph, starts: Callable[[Graph], Mapping[str, Any]]) -> None:
        """On coming to a family or a graph, `starts` gives what the visitor has not set."""
        now = self.entry.family, graph.fingerprint
        if self.fitted is None:
            self.fitted_values = {}
        elif self.fitted != now:
            own = self._own(self.fitted_values)
            self.fitted_values = {k: v for k, v in starts(graph).items() if k not in own}
            self.values = own | self.fitted_values
        self.fitted = now

    def _own(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """The values that the visitor set, as against those that were `given` to them."""
        return {k: v for k, v in self.values.items() if given.get(k) != v}

    def forget_graph(self) -> None:
        """Drop what made sense only for the last graph."""
        for entry in self.family.entries:
            for parameter in entry.parameters:
                if parameter.per_graph:
                    self.values.pop(parameter.name, None)

    def keep_to(self, labels: Collection[str]) -> None:
        """After an edit, drop the named nodes that are gone."""
        for parameter in self.entry.parameters:
            value = self.values.get(parameter.name)
            if parameter.kind == "labels" and value:
                self.set(parameter.name, tuple(each for each in value if each in labels) or None)

    def query(self) -> dict[str, str]:
        shown = {} if "p" in self.entry.replaced(self.values) else {"p": self.get("p")}
        shown = (shown if self.entry.parameter("p") else {}) | self.params
        texts = {name: to_text(value) for name, value in shown.items() if value is not None}
        return {"algorithm": self.algorithm} | {
            name: text if len(text) <= LONGEST_VALUE else "too-long-for-a-link"
            for name, text in texts.items()
        }

    def read(self, query: Mapping[str, str], notices: list[str], default: str = _LANDING) -> None:
        self.algorithm = query.get("algorithm", default)
        self.is_chosen, self.start, self.fitted = "algorithm" in query, None, None
        if self.algorithm not in reducers.ALGORITHMS:
            notices.append(
                f"There is no algorithm {self.algorithm[:60]!r}, so this is "
                f"{reducers.ALGORITHMS[default].title}."
            )
            self.algorithm = default
        self.values = read_values(query, (*self.entry.parameters, SEED), notices)
        if query.get("terminals") == "too-long-for-a-link" and self.values.pop("terminals", None):
            notices.append("The list of terminals was too long for a link, so they are drawn by k.")
