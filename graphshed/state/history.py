"""The views behind the browser's history, so that Back and Forward undo and redo."""

import secrets
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field

from graphs.runtime.memo import size_of
from graphshed.sources.filters import Filters
from graphshed.sources.source import File
from graphshed.state.view import View

_MOST_VIEWS = 100
_SMALL_FILE = 200_000  # bytes, up to which a view may keep a file alive by itself


@dataclass
class History:
    """An entry whose view is no longer here is opened from its address."""

    entry: str = ""  # the name of the one that the browser is at
    views: dict[str, View] = field(default_factory=dict)
    arrivals: int = 0  # how many links, saved views and entries the visitor has gone to

    def record(self, view: View, held: Collection[File | None] = ()) -> None:
        """A change of graph, method or page starts an entry. `held` are the visitor's uploads."""
        last = self.views.get(self.entry)
        if not self.entry or (last and _landmark(last) != _landmark(view)):
            self.entry = secrets.token_hex(8)
        others = [pair for pair in self.views.items() if _is_light(pair[1], held)]
        self.views = dict(others[-_MOST_VIEWS:]) | {self.entry: view}

    def filters_before(self, view: View) -> Filters:
        """Those that this graph had before its present ones."""
        earlier = (each.source for each in reversed(self.views.values()))
        same = (each.filters for each in earlier if each.as_read() == view.source.as_read())
        return next((each for each in same if each != view.source.filters), Filters())

    def go_to(self, entry: str) -> View | None:
        """An empty name is for a link, which starts a new entry."""
        self.entry, self.arrivals = entry, self.arrivals + 1
        return self.views.get(entry)


def _landmark(view: View) -> Hashable:
    """A sketch is one graph through all its edits, which its editor can undo."""
    graph: Hashable = view.sketch.key if view.sketch else view.source.replace(in_link=False)
    if view.is_asking and view.opening and view.opening.source != view.source:
        graph = "form", view.opening.source
    shown = view.experiment if view.page == "compare" else "", view.method.entry.name
    return view.page, shown, None if view.shows_example else graph


def _is_light(view: View, held: Collection[File | None]) -> bool:
    files: tuple[File | None, ...]
    files = (view.source.file, view.source.nodes, view.wanted.file, view.wanted.nodes)
    files += tuple(each.source.file for each in view.results.all)
    return all(file in held or size_of(file.contents) <= _SMALL_FILE for file in files if file)
