"""The results that a visitor has brought, and their form in a link."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count
from pathlib import PurePath
from typing import Any

from graphs import InputError
from graphs.errors import Advice
from graphs.wording import listed
from graphshed.sources.own_result import OwnResult
from graphshed.sources.source import File, Loaded, Source
from graphshed.state.parameters import read_values, to_text
from reducers.pairing.options import OPTIONS
from reducers.parameters import Parameter

_NAMES = Parameter("results", "labels", (), "", "")


@dataclass(frozen=True)
class OwnResults:
    all: tuple[OwnResult, ...] = ()  # the one that Explore shows comes first
    graph: str = ""  # the title of the graph that they were last held against

    @property
    def shown(self) -> OwnResult | None:
        return self.all[0] if self.all else None

    def adding(self, files: Iterable[File], original: Source) -> "OwnResults":
        """A file takes the place of an earlier result of its name, but never the original's."""
        new: dict[str, OwnResult] = {}
        for file in files:
            stem, suffix = PurePath(file.name).stem, PurePath(file.name).suffix
            names = (f"{stem} ({n}){suffix}" if n > 1 else file.name for n in count(1))
            name = next(each for each in names if each != original.title and each not in new)
            new[name] = OwnResult(Source(file=replace(file, name=name)))
        others = (each for each in self.all if each.source.title not in new)
        return OwnResults((*new.values(), *others), original.title)

    def showing(self, title: str) -> "OwnResults":
        return replace(self, all=tuple(sorted(self.all, key=lambda r: r.source.title != title)))

    def with_options(self, **changes: Any) -> "OwnResults":
        """Of the one that is shown."""
        shown = (each.with_options(**changes) for each in self.all[:1])
        return replace(self, all=(*shown, *self.all[1:]))

    def following(self, advice: Advice, loaded: Loaded) -> "OwnResults":
        """Files that one tool made need the same mend."""

        def mended(result: OwnResult) -> OwnResult:
            outcome = result.outcome(loaded)
            is_due = isinstance(outcome, InputError) and advice in outcome.advice
            return result.with_options(**advice.options) if is_due else result

        return replace(self, all=tuple(map(mended, self.all)))

    def for_graph(self, loaded: Loaded) -> "OwnResults":
        """When another graph is opened, those that have nothing to do with it go."""
        if self.graph == loaded.source.title:
            return self

        def belongs(result: OwnResult) -> bool:
            outcome = result.outcome(loaded)
            return not (self.graph and isinstance(outcome, InputError) and not outcome.advice)

        return OwnResults(tuple(filter(belongs, self.all)), loaded.source.title)

    def query(self) -> dict[str, str]:
        names = tuple(each.source.title for each in self.all)
        query = {_NAMES.name: to_text(names)} if names else {}
        for number, each in enumerate(self.all, 1):
            query |= {f"{name}_{number}": to_text(value) for name, value in each.options}
        return query

    @staticmethod
    def read(query: Mapping[str, str], notices: list[str], own: Iterable[Source]) -> "OwnResults":
        """`own` are the visitor's uploads."""
        names = read_values(query, [_NAMES], notices).get(_NAMES.name, ())
        held = {each.title: OwnResult(each.as_read()) for each in own}
        if gone := [name for name in names if name not in held]:
            notices.append(
                f"This link was made with results that this server does not hold for you: "
                f"{listed(gone)}. Upload them to see the same view."
            )

        def options(number: int) -> dict[str, Any]:
            given = {o.name: query[key] for o in OPTIONS if (key := f"{o.name}_{number}") in query}
            return read_values(given, OPTIONS, notices)

        numbered = enumerate(dict.fromkeys(names), 1)
        return OwnResults(
            tuple(held[x].with_options(**options(n)) for n, x in numbered if x in held)
        )
